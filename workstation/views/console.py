"""The message log, and the line for typed MEDs."""

from collections import deque
from textwrap import indent

from PySide6.QtCore import QEvent, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QCompleter, QLineEdit, QPlainTextEdit

from workstation.core.console.lines import completions
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Level, Workspace
from workstation.views import theme
from workstation.views.widgets import sentence

_KEPT_LINES = 100_000
_COLOURS = {Level.COMMAND: "muted", Level.REFUSED: "muted", Level.ERROR: "warning"}


class MessageLog(QPlainTextEdit):
    """Its text is a script that rebuilds the mission: all but the commands are comments."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(readOnly=True, maximumBlockCount=_KEPT_LINES)
        self.setFont(theme.monospace())
        self.setPlaceholderText("Each action is echoed here as its typed line.")
        self.setAccessibleName("Message log")
        self._lines: deque[tuple[Level, str]] = deque(maxlen=_KEPT_LINES)
        for line in workspace.script:
            self._add(Level.COMMAND, line)
        workspace.logged.connect(self._add)
        workspace.log_cleared.connect(self._start)
        theme.current.changed.connect(self._recolour)

    def _start(self) -> None:
        self._lines.clear()
        self.clear()

    def _recolour(self) -> None:
        self.clear()
        for level, text in self._lines:
            self._write(level, text)

    def _add(self, level: Level, text: str) -> None:
        self._lines.append((level, text))
        self._write(level, text)

    def _write(self, level: Level, text: str) -> None:
        style, cursor = QTextCharFormat(), QTextCursor(self.document())
        style.setForeground(theme.colour(_COLOURS.get(level, "text")))
        cursor.movePosition(QTextCursor.MoveOperation.End)
        if not self.document().isEmpty():
            cursor.insertBlock()
        text = sentence(text) if level in (Level.NOTE, Level.ERROR) else text
        cursor.insertText(text if level is Level.COMMAND else indent(text, "# "), style)
        self.verticalScrollBar().setValue(self.verticalScrollBar().maximum())


class TypedLine(QLineEdit):
    """Up and Down recall earlier lines, and Tab completes a code or an item's name."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(placeholderText="Type a MED: SHOW, ORBIT")
        self.workspace = workspace
        self._history: list[str] = []
        self._place = 0
        self._offers = QStringListModel(self)
        self._completer = QCompleter(self._offers, self)
        self._completer.setWidget(self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.activated.connect(self.setText)
        self.setFont(theme.monospace())
        self.setAccessibleName("Typed MED")
        self.textEdited.connect(lambda: theme.styled(self, ""))

    def event(self, event: QEvent) -> bool:
        tab = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Tab
        if tab and event.type() == QEvent.Type.KeyPress and self.text():
            self._complete()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, popup = event.key(), self._completer.popup()
        entered = key in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if popup and popup.isVisible():
            if entered:
                event.ignore()  # the completer takes it
                return
            popup.hide()
        if entered:
            self._enter()
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            step = -1 if key == Qt.Key.Key_Up else 1
            self._place = min(max(self._place + step, 0), len(self._history))
            self.setText([*self._history, ""][self._place])
        else:
            super().keyPressEvent(event)

    def _complete(self) -> None:
        offers = completions(self.text())
        if len(offers) == 1:
            self.setText(offers[0])
        elif offers:
            self._offers.setStringList(offers)
            self._completer.complete()

    def _enter(self) -> None:
        if not (text := self.text()).strip():
            return
        self._history.append(text)
        self._place = len(self._history)
        self.clear()

        def answered(refusal: Refusal | None) -> None:
            if refusal and not self.text():  # give the line back, to be mended
                self.setText(text)
                theme.styled(self, "error")

        self.workspace.send_text(text, answered)
