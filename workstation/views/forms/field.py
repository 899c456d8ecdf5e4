"""One item of a MED, as a labelled editor with its unit and its error."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QObject, QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QFileDialog, QGridLayout, QLineEdit, QWidget

from workstation.core.plan.mission import Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Context, FilePath, Flag, Quantity, Time
from workstation.core.schema.request import Item
from workstation.core.schema.units import System
from workstation.models import glossary
from workstation.views import theme
from workstation.views.widgets import label, sentence, tool


def choices(item: Item, mission: Mission) -> Mapping[str, str] | None:
    """The words that an item can be, with what to show for each; None for free text."""
    if isinstance(item.kind, Choice):
        return item.kind.labels
    if isinstance(item.kind, Flag):
        return {"YES": "Yes", "NO": "No"}
    if item.kind is q.VEHICLE:
        return {name: name for name in mission.vehicles}
    if item.kind is q.THRUSTER:
        engines = (engine for stage in mission.stages for engine in stage.engines)
        return {e.name: f"{e.name}  {e.title}".strip() for e in engines}
    return None


class Field(QObject):
    edited = Signal()  # by the user
    entered = Signal()

    def __init__(self, item: Item, mission: Mission, parent: QObject) -> None:
        super().__init__(parent)
        self.item = item
        self.touched = False  # suggestions leave a field alone once the user has changed it
        self._value, self._text = None, ""  # what was set, kept exact while its text is unchanged
        self.editor: QLineEdit | QComboBox
        if choices(item, mission) is None:
            self.editor = QLineEdit()
            self.editor.textEdited.connect(self._touch)
            self.editor.returnPressed.connect(self.entered)
        else:
            self.editor = QComboBox(minimumContentsLength=3)
            policy = QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            self.editor.setSizeAdjustPolicy(policy)
            self.editor.activated.connect(self._touch)
        self.editor.setObjectName(item.name)
        self.editor.setAccessibleName(item.label)
        self.label, self.unit = label(item.label, wrap=True), label(kind="muted")
        self.error = label(kind="error", wrap=True)
        files = isinstance(item.kind, FilePath)
        self._after: QWidget = tool("…", "Choose a file", self._browse) if files else self.unit
        limits = f" {sentence(item.limits())}" if item.limits() else ""
        about = glossary.tooltip(item.label, item.help + limits)
        for widget in (self.label, self.editor):
            widget.setToolTip(f"{about}<p>Typed as <code>{item.name}=</code></p>")

    def place(self, grid: QGridLayout) -> None:
        line = grid.rowCount()
        grid.addWidget(self.label, line, 0)
        grid.addWidget(self.editor, line, 1, 1, 1 if isinstance(self.editor, QLineEdit) else 2)
        if isinstance(self.editor, QLineEdit):  # a list of choices has no unit, and needs the room
            grid.addWidget(self._after, line, 2)
        grid.addWidget(self.error, line + 1, 0, 1, 3)
        self.error.hide()

    def set_visible(self, visible: bool) -> None:
        for widget in (self.label, self.editor, self._after):
            widget.setVisible(visible and widget.parent() is not None)

    def text(self) -> str:
        if isinstance(self.editor, QLineEdit):
            return self.editor.text().strip()
        return self.editor.currentData() or ""

    def value(self, context: Context) -> Any:
        """In SI; None if blank."""
        return self.reader()(context)

    def reader(self) -> Callable[[Context], Any]:
        """What it holds now, to be read later and on any thread."""
        text, set_text, set_value = self.text(), self._text, self._value

        def read(context: Context) -> Any:
            try:
                return set_value if text == set_text else self.item.kind.parse(text, context)
            except Refusal as refusal:
                raise Refusal(str(refusal), self.item.name) from None

        return read if text or text == set_text else lambda _: None

    def set_value(self, value: Any, system: System, mission: Mission) -> None:
        kind = self.item.kind
        text = "" if value is None else kind.spell(value, system)
        if text and isinstance(kind, Quantity):
            text = f"{round(float(text), 9):z.8g}"
        elif text and isinstance(kind, Time):
            text = kind.spell(round(value, 2))
        self._value, self._text = value, text
        self.unit.setText("GET" if kind is q.GET else kind.unit(system))
        if isinstance(self.editor, QLineEdit):
            self.editor.setText(text)
            self.editor.setCursorPosition(0)
            self.editor.setPlaceholderText("" if self.item.required else "optional")
            return
        blank = {"": "—"} if self.item.default is None and not self.item.required else {}
        options = blank | dict(choices(self.item, mission) or {})
        with QSignalBlocker(self.editor):
            self.editor.clear()
            for word, shown in (
                options | {text: options.get(text, text)} if text else options
            ).items():
                self.editor.addItem(shown, word)
            self.editor.setCurrentIndex(max(0, self.editor.findData(text)))
        self.editor.view().setMinimumWidth(self.editor.view().sizeHintForColumn(0) + 24)

    def show_error(self, message: str) -> None:
        self.error.setText(message and sentence(message))
        self.error.setVisible(bool(message))
        theme.styled(self.editor, "error" if message else "")

    def _touch(self) -> None:
        self.touched = True
        self.show_error("")
        self.edited.emit()

    def _browse(self) -> None:
        writes = isinstance(self.item.kind, FilePath) and self.item.kind.writes
        ask = QFileDialog.getSaveFileName if writes else QFileDialog.getOpenFileName
        name, _ = ask(self.editor, self.item.label, self.text())
        if name and isinstance(self.editor, QLineEdit):
            self.editor.setText(name)
            self._touch()
