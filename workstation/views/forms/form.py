"""A MED's form, generated from its declaration."""

import contextlib
from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QGridLayout, QPushButton, QScrollArea, QWidget

from workstation.core.console import catalog
from workstation.core.plan.flight import Flown
from workstation.core.plan.med import Med, Processor
from workstation.core.plan.table import Maneuver
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models import edits
from workstation.models.workspace import Answer, Workspace
from workstation.views import theme
from workstation.views.forms.field import Field
from workstation.views.forms.ordering import in_form_order
from workstation.views.widgets import column, holding, label, row, sentence, tool


class Form(QWidget):
    changed = Signal()  # the user, or a gesture, has changed an item

    def __init__(
        self,
        workspace: Workspace,
        med: type[Med],
        send: Callable[[Med, Answer], None] | None = None,
    ) -> None:
        super().__init__()
        self.workspace, self.med = workspace, med
        self._send = send or workspace.send
        declared = med.declared()
        names = in_form_order(med)
        self.fields = {name: Field(declared[name], workspace.desk.mission, self) for name in names}
        self._context = workspace.context  # that the fields' texts are written in
        self._suggested: Mapping[str, Any] = {}
        self._suggested_for: object = None
        self.more = tool("More options", "Items that are seldom changed", self._lay_out)
        self.more.setCheckable(True)
        self.error = label(kind="error", wrap=True)
        self.button = theme.styled(QPushButton(med.button), "primary")
        self.button.clicked.connect(self.submit)
        self.transfer = QPushButton("Transfer")
        self.transfer.setToolTip("Put the solution on the Mission Plan Table")
        self.transfer.setEnabled(False)
        self.transfer.clicked.connect(self._transfer)
        self._reopened: Maneuver | None = None
        self._banner = label(kind="note", wrap=True)
        self._latest: Field | None = None  # the field of a time that had the focus last
        self._build()
        if application := QApplication.instance():
            application.focusChanged.connect(self._focused)  # type: ignore[attr-defined]
        workspace.changed.connect(self._follow)
        workspace.system_changed.connect(self._convert)
        self._suggest()
        self._follow()

    def values(self) -> dict[str, Any]:
        """The items to send: those that apply, less defaults that nobody chose."""
        entered = self._entered()
        return {
            name: value
            for name, field in self.fields.items()
            if field.item.applies(entered)
            and (value := field.value(self.workspace.context)) is not None
            and (field.touched or name in self._suggested or value != field.item.default)
        }

    def request(self) -> Med | None:
        """None if the items are at fault, which the form then shows."""
        try:
            return self.med.build(self.values())
        except Refusal as refusal:
            self._answered(refusal)
            return None

    def fill(self, values: Mapping[str, Any]) -> None:
        """Set items as if the user had."""
        for name, value in values.items():
            self.fields[name].set_value(value, self.workspace.system, self.workspace.desk.mission)
            self.fields[name].touched = True
        self._suggest()
        self.changed.emit()

    def reopen(self, maneuver: Maneuver, values: Mapping[str, Any]) -> None:
        """Show the request that made a maneuver, and offer to replace it."""
        self.reset()
        self._reopened = maneuver
        self.fill({n: f.item.default for n, f in self.fields.items()} | dict(values))
        self._follow()

    def take_time(self, get: float) -> str:
        """Into the field of a time that had the focus last, else the first. Returns its label."""
        times = [
            f for f in self.fields.values() if f.item.kind is q.GET and f.editor.isVisibleTo(self)
        ]
        if not times:
            raise Refusal(f"the {self.med.code} form has no time to fill in; open one that has")
        field = self._latest if self._latest and self._latest in times else times[0]
        self.fill({field.item.name: get})
        return field.item.label

    def reset(self) -> None:
        for field in self.fields.values():
            field.touched = False
        self._reopened = None
        self._answered(None)
        self._suggest()
        self._follow()
        self.changed.emit()

    def keep_up(self) -> None:
        """Suggest afresh, if the mission has changed."""
        if self.workspace.desk.mission is not self._suggested_for:
            self._suggest()

    def submit(self) -> None:
        if self._revised():
            self._replace()
        elif request := self.request():
            self._send(request, self._answered)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _build(self) -> None:
        grid = QGridLayout()
        grid.setHorizontalSpacing(8)
        grid.setVerticalSpacing(4)
        grid.setColumnMinimumWidth(0, 100)
        grid.setColumnStretch(1, 1)
        for field in self.fields.values():
            field.place(grid)
            field.entered.connect(self.submit)
            chooses = field.item.kind is q.VEHICLE or not field.item.kind.numeric
            field.edited.connect(self._suggest if chooses else self._lay_out)
            field.edited.connect(self.changed)
        about = label(self.med.description(), "muted", wrap=True)
        body = column(about, row(self.more, None), None, margins=(10, 0, 10, 0), spacing=8)
        body.insertLayout(1, grid)
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setWidget(holding(body))
        title = row(
            label(self.med.title, "title", wrap=True),
            label(self.med.code, "muted"),
            margins=(10, 8, 10, 4),
        )
        title.setStretch(0, 1)
        reset = tool("Reset", "Go back to the values that suit the mission", self.reset)
        buttons = row(self.button, self.transfer, None, reset)
        foot = column(self._banner, self.error, buttons, margins=(10, 6, 10, 8), spacing=6)
        self.setLayout(column(title, self._scroll, foot))
        self.error.hide()

    def _entered(self) -> dict[str, Any]:
        """Every field that can be read."""
        values = {}
        for name, field in self.fields.items():
            with contextlib.suppress(Refusal):
                values[name] = field.value(self._context)
        return values

    def _follow(self) -> None:
        if self.workspace.dragging:
            return
        desk, revised = self.workspace.desk, self._revised()
        self._banner.setVisible(bool(revised))
        self._banner.setText(
            f"Reopened from {revised.name}. Reset leaves it be." if revised else ""
        )
        self.button.setText("Replace" if revised else self.med.button)
        self.transfer.setVisible(bool(getattr(self.med, "transfer", None)) and not revised)
        if issubclass(self.med, Processor):
            solved = desk.solutions.get(self.med.slot)
            ready = (
                solved and solved.solution.plans and solved.status(desk.mission) != "Transferred"
            )
            self.transfer.setEnabled(bool(ready and self.med.transfer and not revised))
        if self.isVisible():
            self.keep_up()

    def _suggest(self) -> None:
        desk = self.workspace.desk
        chosen = {
            n: v for n, v in self._entered().items() if self.fields[n].touched and v is not None
        }
        preset = desk.mission.presets.get(self.med.code, {})
        try:
            suggested = self.med.suggest(desk, preset | chosen)
        except Refusal:
            suggested = {}  # Compute will say what is missing
        self._suggested, self._suggested_for = suggested | preset, desk.mission
        for name, field in self.fields.items():
            if not field.touched:
                value = self._suggested.get(name, field.item.default)
                field.set_value(value, self.workspace.system, desk.mission)
        self._lay_out()

    def _convert(self) -> None:
        for name, value in self._entered().items():
            self.fields[name].set_value(value, self.workspace.system, self.workspace.desk.mission)
        self._context = self.workspace.context

    def _lay_out(self) -> None:
        entered = self._entered()
        applying = [field for field in self.fields.values() if field.item.applies(entered)]
        for field in self.fields.values():
            field.set_visible(field in applying and (self.more.isChecked() or not field.item.rare))
        self.more.setVisible(any(field.item.rare for field in applying))

    def _focused(self, _: QWidget | None, widget: QWidget | None) -> None:
        for field in self.fields.values():
            if field.editor is widget and field.item.kind is q.GET:
                self._latest = field

    def _revised(self) -> Flown | None:
        """The reopened maneuver, while it stands unchanged on the table."""
        flown = self.workspace.desk.flight.maneuvers if self._reopened else []
        return next((f for f in flown if f.maneuver == self._reopened), None)

    def _replace(self) -> None:
        if (revised := self._revised()) and (request := self.request()):
            self.workspace.send_all("Replace", edits.replacing(revised, request), self._answered)

    def _transfer(self) -> None:
        assert issubclass(self.med, Processor) and self.med.transfer
        self.workspace.send(catalog.med_named(self.med.transfer).build({}), self._answered)

    def _answered(self, refusal: Refusal | None) -> None:
        culprit = self.fields.get(refusal.item or "") if refusal else None
        if culprit and not culprit.item.applies(self._entered()):
            culprit = None
        for field in self.fields.values():
            field.show_error(str(refusal) if field is culprit else "")
        self.error.setText(sentence(str(refusal)) if refusal else "")
        self.error.setVisible(bool(refusal) and not culprit)
        if culprit:
            self.more.setChecked(self.more.isChecked() or culprit.item.rare)
            self._lay_out()
            self._scroll.ensureWidgetVisible(culprit.editor)
