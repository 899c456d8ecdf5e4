"""The Simulator menu: following a flight's saves, and the Next burn page."""

from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMenu

from workstation.core.formats.simulator.summary import SaveSummary, summary_notes
from workstation.core.plan.meds.programs import Programs
from workstation.models.save_watch import SaveWatch, take_save
from workstation.views.layout import Layout
from workstation.views.next_burn import NextBurnWindow
from workstation.views.widgets import action

_SAVES = "Simulator saves (*.scn);;All files (*)"
_LAST_FOLDER = "saves"


class SimulatorMenu(QMenu):
    def __init__(self, window: Layout) -> None:
        super().__init__("Simu&lator", window)
        self._window, self.workspace = window, window.workspace
        self.watch = SaveWatch(self.workspace, self)
        self.page: NextBurnWindow | None = None
        action(self, "&Take a save…", self._ask_save)
        action(self, "Follow the &quick-save folder…", self._ask_folder)
        action(self, "Follow one &file…", self._ask_file)
        self.stop = action(self, "&Stop following", self.watch.stop)
        self.addSeparator()
        action(self, "&Next burn", self.show_next_burn, "Ctrl+B")
        action(self, "&What was read", lambda: self.workspace.send(SaveSummary()))
        action(self, "Flight &programs…", lambda: window.open_form(Programs, {}))
        self.watch.changed.connect(self._follow)
        self._follow()
        if (mission := self.workspace.committed.mission).scenario and not self.workspace.path:
            for note in summary_notes(mission):  # it was opened from the command line
                self.workspace.note(note)
            self.workspace.display_wanted.emit(SaveSummary.code)

    def show_next_burn(self) -> None:
        self.page = self.page or NextBurnWindow(
            self.workspace, self._window.timeline.clock, self._window
        )
        self.page.show()
        self.page.raise_()

    def _follow(self) -> None:
        path = self.watch.path
        self.stop.setEnabled(path is not None)
        self.stop.setText(f"&Stop following {path.name.replace('&', '&&') if path else ''}".strip())

    def _ask_save(self) -> None:
        if path := self._choose("Take a save"):
            take_save(self.workspace, path)

    def _ask_file(self) -> None:
        if path := self._choose("Follow a scenario file"):
            self.watch.start(path)

    def _ask_folder(self) -> None:
        if path := self._choose("Follow a folder of saves", folder=True):
            self.watch.start(path)

    def _choose(self, title: str, folder: bool = False) -> Path | None:
        start = str(QSettings().value(_LAST_FOLDER, ""))
        if folder:
            name = QFileDialog.getExistingDirectory(self._window, title, start)
        else:
            name, _ = QFileDialog.getOpenFileName(self._window, title, start, _SAVES)
        if name:
            QSettings().setValue(_LAST_FOLDER, name if folder else str(Path(name).parent))
        return Path(name) if name else None
