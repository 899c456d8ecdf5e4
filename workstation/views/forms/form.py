"""A MED's form, generated from its declaration."""

import contextlib
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QGridLayout, QPushButton, QScrollArea, QWidget
from shiboken6 import isValid

from workstation.core.console.scripts import Console
from workstation.core.plan.med import Med, Processor
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Status
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models import edits
from workstation.models.workspace import Reference, Workspace
from workstation.views import theme
from workstation.views.forms.field import Field
from workstation.views.widgets import column, label, row, sentence, tool, widget_of

GetOf = Callable[[datetime], float]


class Form(QWidget):
    changed = Signal()  # the user, or a gesture, has changed an item
    accepted = Signal()  # its command has run

    def __init__(self, workspace: Workspace, med: type[Med], afresh: bool = False) -> None:
        super().__init__()
        self.workspace, self.med, self._afresh = workspace, med, afresh
        self._unsent = False  # whether it has been changed since its button was pressed
        self._sent: list[Med] = []  # the request of that press, once its command has run
        declared = med.declared()
        names = in_form_order(med)
        self.fields = {
            name: Field(declared[name], workspace.planning.mission, self) for name in names
        }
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
        self._reopened: Reference | None = None
        self._banner = label(kind="note", wrap=True)
        self._latest: Field | None = None  # the field of a time that had the focus last
        self._build()
        if application := QApplication.instance():
            application.focusChanged.connect(self._focused)  # type: ignore[attr-defined]
        workspace.changed.connect(self._follow)
        workspace.status_changed.connect(self._offer_transfer)
        self.changed.connect(lambda: setattr(self, "_unsent", True))
        workspace.system_changed.connect(self._convert)
        self._suggest()
        self._follow()

    def values(self) -> dict[str, Any]:
        return self._reader()(self.workspace.context.get_of)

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
            self.fields[name].set_value(
                value, self.workspace.system, self.workspace.planning.mission
            )
            self.fields[name].touched = True
        self._suggest()
        self.changed.emit()

    def reopen(self, id: int) -> None:
        """Show the request that made a maneuver, as that changes, and offer to replace it."""
        self.reset()
        self._reopened = self.workspace.refer(id)
        self._suggest()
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
        self._unsent, self._sent = False, []

    def keep_up(self) -> None:
        """Suggest afresh, if the mission has changed."""
        if self.workspace.planning.mission is not self._suggested_for:
            self._suggest()

    def submit(self) -> None:
        subject = self._reopened if self._revised() else None
        read, self._unsent = self._reader(only_touched=bool(subject)), False
        sent: list[Med] = []
        self._sent = sent

        def command(console: Console) -> None:
            items = read(console.get_of)
            if subject:
                edits.replace_plan(console, self.workspace.find(subject, console.planning), items)
            else:
                console.send(self.med.build(items))
                sent.extend([latest.request] if (latest := console.planning.latest) else [])

        self.workspace.submit(self.med.title, command, self._ended, self._afresh)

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
        self._scroll.setWidget(widget_of(body))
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

    def _reader(self, only_touched: bool = False) -> Callable[[GetOf | None], Items]:
        """The items to send: those that apply, less defaults that nobody chose.

        A UTC is read later, against the range zero that the commands before this one leave.
        """
        entered, context = self._entered(), self.workspace.context
        readers = {
            name: field.reader()
            for name, field in self.fields.items()
            if field.item.applies(entered)
            and (field.touched or (name in self._suggested and not only_touched))
        }

        def read(get_of: GetOf | None) -> Items:
            items = {name: each(replace(context, get_of=get_of)) for name, each in readers.items()}
            return {n: value for n, value in items.items() if value is not None or only_touched}

        return read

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
        revised = self._revised()
        self._banner.setVisible(bool(revised))
        self._banner.setText(
            f"Reopened from {revised.name}. Reset leaves it be." if revised else ""
        )
        self.button.setText("Replace" if revised else self.med.button)
        self.transfer.setVisible(bool(getattr(self.med, "transfer", None)) and not revised)
        self._offer_transfer()
        if self.isVisible():
            self.keep_up()

    def _offer_transfer(self) -> None:
        """A command that is pending may yet give the solution."""
        if issubclass(self.med, Processor) and self.med.transfer:
            solved = (planning := self.workspace.committed).solutions.get(self.med.slot)
            ours = solved and solved.request.code == self.med.code and solved.solution.plans
            ready = solved and ours and solved.status(planning.mission) is not Status.TRANSFERRED
            self.transfer.setEnabled(bool(ready or self.workspace.pending))

    def _suggest(self) -> None:
        planning = self.workspace.planning
        chosen = {
            n: v for n, v in self._entered().items() if self.fields[n].touched and v is not None
        }
        preset = planning.mission.presets.get(self.med.code, {})
        try:
            suggested = self.med.suggest(planning, preset | chosen)
        except Refusal:
            suggested = {}  # Compute will say what is missing
        revised = self._revised()
        self._suggested = edits.form_of(revised)[1] if revised else suggested | preset
        self._suggested_for = planning.mission
        for name, field in self.fields.items():
            if not field.touched:
                value = self._suggested.get(name, field.item.default)
                field.set_value(value, self.workspace.system, planning.mission)
        self._lay_out()

    def _convert(self) -> None:
        for name, value in self._entered().items():
            self.fields[name].set_value(
                value, self.workspace.system, self.workspace.planning.mission
            )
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

    def _revised(self) -> FlownManeuver | None:
        """The reopened maneuver, while it is on the table."""
        with contextlib.suppress(Refusal):
            flown = self._reopened and self.workspace.find(self._reopened, self.workspace.planning)
            return flown if flown and edits.form_of(flown)[0] is self.med else None
        return None

    def _transfer(self) -> None:
        """Only a solution of the items on show: a typed line may have computed another since."""
        med, sent, unsent = self.med, self._sent, self._unsent
        read_touched, read_all = self._reader(only_touched=True), self._reader()
        assert issubclass(med, Processor)

        def command(console: Console) -> None:
            computed = console.planning.solutions[console.planning.slot_of(med.code)].request
            if computed in sent:
                shown = read_touched(console.get_of) if unsent else {}
                why = "this was changed after Compute; press Compute again"
            else:
                shown = dict.fromkeys(computed.given()) | read_all(console.get_of)
                why = (
                    "the solution on show has another value here; press Compute again, "
                    f"or type {med.transfer} to take it as it is"
                )
            for name, value in shown.items():
                item, old = med.declared()[name], getattr(computed, name)
                texts = {
                    v is None or item.kind.spell(v)
                    for v in (item.default if value is None else value, old)
                }
                if len(texts) > 1:
                    raise Refusal(why, name)
            edits.transfer(console, med)

        self.workspace.submit("Transfer", command, self._answered)

    def _ended(self, refusal: Refusal | None) -> None:
        if isValid(self):  # its dialog may have been closed meanwhile
            self._answered(refusal)
            if not refusal:
                self.accepted.emit()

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


def in_form_order(med: type[Med]) -> list[str]:
    """Vehicles first and rare items last. Between them, each base class's items stay together.

    Inheritance would put shared items before a MED's own, so the classes come in the order in
    which the MED's example mentions them.
    """
    declared, mentioned = med.declared(), re.findall(r"(\w+)\s*=", med.example)
    names = list({**med.model_fields, **declared})
    owners = {
        name: next(
            (c for c in reversed(med.__mro__) if name in getattr(c, "model_fields", ())), med
        )
        for name in names
    }
    telling = [n for n in mentioned if n in owners and declared[n].kind is not q.VEHICLE]
    ranks = list(dict.fromkeys(owners[name] for name in (*telling, *names)))

    def place(name: str) -> tuple[bool, bool, bool, int]:
        item = declared[name]
        return (
            item.rare,
            item.kind is not q.VEHICLE,
            name != "get" or bool(item.when),
            ranks.index(owners[name]),
        )

    return sorted(names, key=place)
