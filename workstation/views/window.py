"""The main window: the layout with its menus, its title, and what it remembers."""

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QCloseEvent

from workstation.core.schema.units import System
from workstation.models.workspace import Workspace
from workstation.views import NAME
from workstation.views.file_menu import FileMenu
from workstation.views.hover_help import HoverHelp
from workstation.views.layout import Layout
from workstation.views.menus import Menus
from workstation.views.simulator_menu import SimulatorMenu

_LAYOUT = 4  # raise it when a saved layout would no longer fit the docks


class MainWindow(Layout):
    def __init__(self, workspace: Workspace, remember: bool = False) -> None:
        super().__init__(workspace)
        self._settings = QSettings() if remember else None
        self.file_menu = FileMenu(workspace, self)
        HoverHelp(self)
        self.menus = Menus(self, self.file_menu)
        self.simulator = SimulatorMenu(self)
        self.menuBar().insertMenu(self.menus.examples.menuAction(), self.simulator)
        workspace.status_changed.connect(self._retitle)
        self._retitle()
        self._recall()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.timeline.clock.run(False)
        if self.workspace.pending:  # what they change has to be asked about too
            self.workspace.note("Closing once the commands are done; Cancel stops one.")
            self.workspace.in_turn(lambda: QTimer.singleShot(0, self.close))
        if self.workspace.pending or not self.file_menu.may_leave():
            event.ignore()
            return
        self.workspace.cursor.play(False)
        self.workspace.worker.stop()
        self.displays.enlarge.setChecked(False)
        if self._settings:
            self._settings.setValue("geometry", self.saveGeometry())
            self._settings.setValue("light", self.menus.light.isChecked())
            self._settings.setValue("metric", self.menus.units.preferred is System.METRIC)
            self._settings.setValue("docks", self.saveState(_LAYOUT))
            for number, splitter in enumerate(self._splitters):
                self._settings.setValue(f"splitter{_LAYOUT}-{number}", splitter.saveState())

    def _retitle(self) -> None:
        path, mission = self.workspace.path, self.workspace.committed.mission
        self.setWindowTitle(f"{path.name if path else mission.title or 'Mission'}[*] – {NAME}")
        self.setWindowModified(self.workspace.modified)

    def _recall(self) -> None:
        if self._settings and self._settings.contains("geometry"):
            self.menus.light.setChecked(bool(self._settings.value("light", False, bool)))
            if self._settings.value("metric", False, bool):
                self.menus.units.prefer(System.METRIC)
            self.restoreGeometry(self._settings.value("geometry"))
            self._shared = self.restoreState(self._settings.value("docks"), _LAYOUT)
            for number, splitter in enumerate(self._splitters):
                if state := self._settings.value(f"splitter{_LAYOUT}-{number}"):
                    splitter.restoreState(state)
