"""The main window: where each view sits, and the menus."""

from typing import Any

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QCloseEvent, QKeySequence
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QWidget

from workstation.core.plan.med import Med
from workstation.core.schema.units import System
from workstation.models.workspace import Workspace
from workstation.views.activity import Activity
from workstation.views.application import NAME
from workstation.views.console import MessageLog, TypedLine
from workstation.views.file_menu import FileMenu
from workstation.views.forms.panel import MedPanel
from workstation.views.plots.ground_track import GroundTrack
from workstation.views.plots.relative_motion import RelativeMotion
from workstation.views.scene.pane import ScenePane
from workstation.views.tables.dock import DisplayTabs
from workstation.views.timeline import Timeline
from workstation.views.widgets import action, column, holding, row

Area = Qt.DockWidgetArea
_LAYOUT = 1  # raise it when a saved layout would no longer fit the docks


class MainWindow(QMainWindow):
    def __init__(self, workspace: Workspace, remember: bool = False) -> None:
        super().__init__()
        self.workspace = workspace
        self._settings = QSettings() if remember else None
        self.scene = ScenePane(workspace)
        self.ground_track = GroundTrack(workspace)
        self.relative_motion = RelativeMotion(workspace)
        self.timeline = Timeline(workspace)
        self.meds = MedPanel(workspace)
        self.displays = DisplayTabs(workspace)
        self.log, self.typed_line = MessageLog(workspace), TypedLine(workspace)
        self.activity = Activity(workspace)
        self.file_menu = FileMenu(workspace, self)
        self._splitters: list[QSplitter] = [self.meds]
        self._docks: list[QDockWidget] = []
        self._lay_out()
        self._add_menus()
        self.displays.form_wanted.connect(self.open_form)
        for signal in (workspace.changed, workspace.logged, workspace.history.cleanChanged):
            signal.connect(self._retitle)
        self._retitle()
        self._recall()

    def open_form(self, med: type[Med], items: dict[str, Any]) -> None:
        self._docks[0].show()
        self.meds.open(med).fill(items)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.file_menu.may_leave():
            event.ignore()
            return
        self.workspace.cursor.play(False)
        self.workspace.worker.stop()
        if self._settings:
            self._settings.setValue("geometry", self.saveGeometry())
            self._settings.setValue("docks", self.saveState(_LAYOUT))
            for number, splitter in enumerate(self._splitters):
                self._settings.setValue(f"splitter{_LAYOUT}-{number}", splitter.saveState())

    def _lay_out(self) -> None:
        vertical, horizontal = Qt.Orientation.Vertical, Qt.Orientation.Horizontal
        plots = self._split(vertical, {self.ground_track: 1, self.relative_motion: 1})
        pictures = self._split(horizontal, {self.scene: 4, plots: 3})
        centre = column(pictures, self.timeline)
        centre.setStretch(0, 1)
        self.setCentralWidget(holding(centre))
        self.setCorner(Qt.Corner.BottomLeftCorner, Area.LeftDockWidgetArea)
        console = column(self.log, row(self.activity), row(self.typed_line, margins=(4, 4, 4, 4)))
        meds = self._dock("Manual entries", self.meds, Area.LeftDockWidgetArea)
        displays = self._dock("Displays", self.displays, Area.BottomDockWidgetArea)
        messages = self._dock("Messages", holding(console), Area.BottomDockWidgetArea)
        room = self.screen().availableSize()
        self.resize(min(room.width(), 1600), min(room.height(), 940))
        self.resizeDocks([meds], [300], horizontal)
        self.resizeDocks([displays, messages], [self.width() - 550, 250], horizontal)
        self.resizeDocks([displays], [round(0.3 * self.height())], vertical)

    def _split(self, direction: Qt.Orientation, shares: dict[QWidget, int]) -> QSplitter:
        splitter = QSplitter(direction)
        for widget in shares:
            splitter.addWidget(widget)
        splitter.setSizes([1000 * share for share in shares.values()])
        self._splitters.append(splitter)
        return splitter

    def _dock(self, title: str, content: QWidget, area: Area) -> QDockWidget:
        dock = QDockWidget(title, self)
        dock.setObjectName(title)
        dock.setWidget(content)
        features = QDockWidget.DockWidgetFeature
        dock.setFeatures(features.DockWidgetClosable | features.DockWidgetMovable)
        self.addDockWidget(area, dock)
        self._docks.append(dock)
        return dock

    def _add_menus(self) -> None:
        workspace, bar = self.workspace, self.menuBar()
        bar.addMenu(self.file_menu)
        edit = bar.addMenu("&Edit")
        undo = workspace.history.createUndoAction(self, "&Undo")
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo = workspace.history.createRedoAction(self, "&Redo")
        redo.setShortcuts(QKeySequence.StandardKey.Redo)
        edit.addActions([undo, redo])
        edit.addSeparator()
        action(edit, "&Find a MED", self.meds.search.setFocus, "Ctrl+K")
        action(edit, "&Type a MED", self.typed_line.setFocus, "Ctrl+L")
        view = bar.addMenu("&View")
        metric = view.addAction("&Metric units")
        metric.setCheckable(True)
        metric.toggled.connect(
            lambda on: workspace.set_system(System.METRIC if on else System.IMPERIAL)
        )
        view.addSeparator()
        view.addActions([dock.toggleViewAction() for dock in self._docks])

    def _retitle(self) -> None:
        path, mission = self.workspace.path, self.workspace.desk.mission
        self.setWindowTitle(f"{path.name if path else mission.title or 'Mission'}[*] – {NAME}")
        self.setWindowModified(not self.workspace.history.isClean())

    def _recall(self) -> None:
        if self._settings and self._settings.contains("geometry"):
            self.restoreGeometry(self._settings.value("geometry"))
            self.restoreState(self._settings.value("docks"), _LAYOUT)
            for number, splitter in enumerate(self._splitters):
                if state := self._settings.value(f"splitter{_LAYOUT}-{number}"):
                    splitter.restoreState(state)
