"""The File menu: opening and saving missions."""

from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Workspace
from workstation.views.widgets import action

_MISSIONS = "Missions (*.toml);;All files (*)"
Keys = QKeySequence.StandardKey


class FileMenu(QMenu):
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__("&File", window)
        self.workspace, self._window = workspace, window
        action(self, "&Open…", self._ask_open, Keys.Open)
        action(self, "&Save", self.save, Keys.Save)
        action(self, "Save &as…", self.save_as, "Ctrl+Shift+S")
        self.addSeparator()
        action(self, "&Quit", window.close, "Ctrl+Q")

    def open(self, name: str | Path) -> None:
        """A mission file or an example."""
        if self.may_leave():
            self.workspace.open(name)

    def save(self) -> bool:
        return self._write(self.workspace.path) if self.workspace.path else self.save_as()

    def save_as(self) -> bool:
        suggested = str(self.workspace.path or "mission.toml")
        name, _ = QFileDialog.getSaveFileName(
            self._window, "Save the mission", suggested, _MISSIONS
        )
        return bool(name) and self._write(Path(name))

    def may_leave(self) -> bool:
        """Ask about unsaved changes."""
        if self.workspace.history.isClean():
            return True
        choices = QMessageBox.StandardButton
        answer = QMessageBox.question(
            self._window,
            "Unsaved changes",
            "Save the changes to this mission?",
            choices.Save | choices.Discard | choices.Cancel,
        )
        return self.save() if answer == choices.Save else answer == choices.Discard

    def _ask_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Open a mission", "", _MISSIONS)
        if name:
            self.open(name)

    def _write(self, path: Path) -> bool:
        try:
            self.workspace.save(path)
        except Refusal as refusal:
            self.workspace.log("error", str(refusal))
            return False
        return True
