"""The scrolling body of a form: its fields, and what is typed or suggested in them."""

import contextlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QGridLayout, QScrollArea, QWidget

from workstation.core.console.blanks import values_in_effect
from workstation.core.plan.med import Med
from workstation.core.plan.mission import Items
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models import glossary
from workstation.models.workspace import Workspace
from workstation.views.forms.field import Field
from workstation.views.forms.order import in_form_order
from workstation.views.widgets import column, label, row, tool, widget_of

Reader = Callable[[Callable[[datetime], float] | None], Items]


class FieldSet(QScrollArea):
    edited = Signal()  # by the user
    chose = Signal()  # before `edited`, for an item that others are suggested from
    entered = Signal()
    variant_changed = Signal(str)  # the code that the items add up to, such as a GPM's

    def __init__(self, workspace: Workspace, med: type[Med], above: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self.workspace, self.med = workspace, med
        declared, mission = med.declared(), workspace.planning.mission
        self.fields = {name: Field(declared[name], mission, self) for name in in_form_order(med)}
        self.more = tool("More options", "Items that are seldom changed", self._lay_out)
        self.more.setCheckable(True)
        self._context = workspace.context  # that the fields' texts are written in
        self._suggested: Mapping[str, Any] = {}
        self._latest: Field | None = None  # the field of a time that had the focus last
        self._build(above)
        if application := QApplication.instance():
            application.focusChanged.connect(self._focused)  # type: ignore[attr-defined]
        workspace.system_changed.connect(self._convert)

    def reader(self, only_touched: bool = False) -> Reader:
        """The items to send: those that apply, less defaults that nobody chose.

        A UTC is read later, against the range zero that the commands before this one leave.
        """
        context = self.workspace.context
        readers = {field.item.name: field.reader() for field in self._to_send(only_touched)}

        def read(get_of: Callable[[datetime], float] | None) -> Items:
            items = {name: each(replace(context, get_of=get_of)) for name, each in readers.items()}
            return {n: value for n, value in items.items() if value is not None or only_touched}

        return read

    def chosen(self) -> Items:
        """What the user has entered, as far as it can be read."""
        values = self._values().items()
        return {name: v for name, v in values if self.fields[name].touched and v is not None}

    def fill(self, values: Mapping[str, Any]) -> None:
        for name, value in values.items():
            self._set(name, value)
            self.fields[name].touched = True

    def suggest(self, values: Mapping[str, Any]) -> None:
        """Into the fields that the user has left alone."""
        self._suggested = values
        for name, field in self.fields.items():
            if not field.touched:
                self._set(name, values.get(name, field.item.default))
        for name, words in self.med.open_choices(self._given()).items():
            if not self.fields[name].narrow(words):
                self.fill({name: words[0]})
                self.fields[name].narrow(words)
        self._lay_out()

    def time_field(self) -> Field:
        """The field of a time that had the focus last, else the first."""
        times = [
            f for f in self.fields.values() if f.item.kind is q.GET and f.editor.isVisibleTo(self)
        ]
        if not times:
            raise Refusal(f"the {self.med.code} form has no time to fill in; open one that has")
        return self._latest if self._latest and self._latest in times else times[0]

    def show_blanks(self) -> None:
        values = values_in_effect(self.med, self.workspace.planning, self._given())
        for name, field in self.fields.items():
            field.show_in_effect(values.get(name), self.workspace.system)
        self.variant_changed.emit(values.get("code", ""))

    def show_refusal(self, refusal: Refusal | None, scroll: bool) -> bool:
        """At the field that is at fault. Returns whether the user can see it there."""
        culprit = self.fields.get(refusal.item or "") if refusal else None
        if culprit and not culprit.item.applies(self._values()):
            culprit = None
        for field in self.fields.values():
            field.show_error(str(refusal) if field is culprit else "")
        if culprit and scroll:
            self.more.setChecked(self.more.isChecked() or culprit.item.rare)
            self._lay_out()
            self.ensureWidgetVisible(culprit.editor)
        return culprit is not None and (scroll or culprit.in_sight)

    def _build(self, above: QWidget) -> None:
        grid = QGridLayout()
        grid.setHorizontalSpacing(6)
        grid.setVerticalSpacing(4)
        grid.setColumnMinimumWidth(0, 96)
        grid.setColumnStretch(1, 1)
        for field in self.fields.values():
            field.place(grid)
            field.entered.connect(self.entered)
            chooses = field.item.kind in (q.LATITUDE, q.LONGITUDE) or not field.item.kind.numeric
            field.edited.connect(self.chose if chooses else self._lay_out)
            field.edited.connect(self.edited)
        about = label(self.med.description(), "muted", wrap=True)
        about.setToolTip(glossary.tooltip(about.text(), ""))
        parts = above, grid, row(self.more, None), about, None
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(widget_of(column(*parts, margins=(10, 0, 10, 0), spacing=6)))

    def _set(self, name: str, value: Any) -> None:
        self.fields[name].set_value(value, self.workspace.system, self.workspace.planning.mission)

    def _values(self) -> Items:
        """Of every field that can be read."""
        values = {}
        for name, field in self.fields.items():
            with contextlib.suppress(Refusal):
                values[name] = field.value(self._context)
        return values

    def _to_send(self, only_touched: bool = False) -> list[Field]:
        values = self._values()
        return [
            field
            for name, field in self.fields.items()
            if field.item.applies(values)
            and (field.touched or (name in self._suggested and not only_touched))
        ]

    def _given(self) -> Items:
        values, names = self._values(), (field.item.name for field in self._to_send())
        return {name: values[name] for name in names if values.get(name) is not None}

    def _convert(self) -> None:
        for name, value in self._values().items():
            self._set(name, value)
        self._context = self.workspace.context
        self._lay_out()

    def _lay_out(self) -> None:
        values = self._values()
        applying = [field for field in self.fields.values() if field.item.applies(values)]
        for field in self.fields.values():
            field.set_visible(field in applying and (self.more.isChecked() or not field.item.rare))
        self.more.setVisible(any(field.item.rare for field in applying))
        self.show_blanks()

    def _focused(self, _: QWidget | None, widget: QWidget | None) -> None:
        for field in self.fields.values():
            if field.editor is widget and field.item.kind is q.GET:
                self._latest = field
