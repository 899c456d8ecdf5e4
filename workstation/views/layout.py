"""Where each view sits in the main window."""

from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QTabWidget, QWidget

from workstation.core.plan.med import Med
from workstation.core.schema.errors import Refusal
from workstation.models import edits
from workstation.models.workspace import Workspace
from workstation.views.activity import Activity
from workstation.views.console import MessageLog, TypedLine
from workstation.views.forms.panel import MedPanel
from workstation.views.plots.ground_track import GroundTrack
from workstation.views.plots.pair_plot import Approach
from workstation.views.plots.relative_motion import RelativeMotion
from workstation.views.plots.strips import Strips
from workstation.views.plots.trade_map import TradeMapPane
from workstation.views.scene.pane import ScenePane
from workstation.views.tables.dock import DisplayTabs
from workstation.views.timeline.bar import Timeline
from workstation.views.widgets import column, row, widget_of

Area = Qt.DockWidgetArea
_TALL_SHARE = 0.55
_SIZE, _FRAME = QSize(1600, 940), QSize(16, 48)  # and room for any window manager's border


class Layout(QMainWindow):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.scene = ScenePane(workspace)
        self.ground_track = GroundTrack(workspace)
        self.relative_motion = RelativeMotion(workspace)
        self.strips, self.approach = Strips(workspace), Approach(workspace)
        self.timeline = Timeline(workspace)
        self.meds = MedPanel(workspace)
        self.trade_map = TradeMapPane(workspace, self.meds.form_of)
        self.plots = QTabWidget(documentMode=True)
        self.displays = DisplayTabs(workspace)
        self.log, self.typed_line = MessageLog(workspace), TypedLine(workspace)
        self.activity = Activity(workspace)
        self._splitters: list[QSplitter] = []
        self.docks: list[QDockWidget] = []
        self._shared = False  # the room, among the docks
        self._usual_height: int | None = None  # of the displays, while a tall one has more
        self.centre = QWidget()
        self._lay_out()
        workspace.form_wanted.connect(self.open_form)
        workspace.room_wanted.connect(self._make_room)
        workspace.reopen_wanted.connect(self.reopen)
        self.displays.form_wanted.connect(self.open_form)
        self.meds.setFocus()

    def open_form(self, med: type[Med], items: dict[str, Any]) -> None:
        self.docks[0].show()
        self.meds.open(med).fill(items)

    def reopen(self, id: int | None) -> None:
        """Show a maneuver in the form that made it."""
        try:
            flown = self.workspace.find(self.workspace.refer(id), self.workspace.planning)
            self.meds.open(edits.form_of(flown)[0]).reopen(flown.maneuver.id)
            self.docks[0].show()
        except Refusal as refusal:
            self.workspace.report(refusal)

    def showEvent(self, event: QShowEvent) -> None:
        if not self._shared:
            self._shared = True
            self._share_room()

    def _lay_out(self) -> None:
        vertical, horizontal = Qt.Orientation.Vertical, Qt.Orientation.Horizontal
        plots = self._split(vertical, {self.ground_track: 1, self.relative_motion: 1})
        self.plots.tabBar().setDrawBase(False)
        self.plots.addTab(plots, "Map and motion")
        self.plots.addTab(self.strips, "Strip charts")
        self.plots.addTab(self.approach, "Approach")
        self.plots.addTab(self.trade_map, "Trade map")
        pictures = self._split(horizontal, {self.scene: 4, self.plots: 3})
        centre = column(pictures, self.timeline)
        centre.setStretch(0, 1)
        self.centre.setLayout(centre)
        self.setCentralWidget(self.centre)
        self.setCorner(Qt.Corner.BottomLeftCorner, Area.LeftDockWidgetArea)
        console = column(self.log, row(self.activity), row(self.typed_line, margins=(4, 4, 4, 4)))
        self._dock("Plan", self.meds, Area.LeftDockWidgetArea)
        displays = self._dock("Displays", self.displays, Area.BottomDockWidgetArea)
        self._dock("Messages", widget_of(console), Area.BottomDockWidgetArea)
        room = self.screen().availableSize()
        self.resize(_SIZE.boundedTo(room - _FRAME))
        if self.size() != _SIZE:  # only the window manager knows how much its title bar takes
            self.setWindowState(Qt.WindowState.WindowMaximized)
        displays.setTitleBarWidget(QWidget())  # its tabs say what it is, and height is dear

    def _share_room(self) -> None:
        meds, displays, messages = self.docks
        side, horizontal = (290 if self.width() < 1500 else 330), Qt.Orientation.Horizontal
        self.resizeDocks([meds], [side], horizontal)
        self.resizeDocks(
            [displays, messages], [self.width() - 2 * side + 70, side - 70], horizontal
        )
        self.resizeDocks([displays], [round(0.27 * self.height())], Qt.Orientation.Vertical)

    def _make_room(self, tall: bool) -> None:
        """A display of charts or long text borrows height, and gives it back."""
        dock, wanted = self.docks[1], round(_TALL_SHARE * self.height())
        if tall and self._usual_height is None and dock.height() < wanted:
            self._usual_height = dock.height()
        elif not tall and self._usual_height is not None:
            wanted, self._usual_height = self._usual_height, None
        else:
            return
        self.resizeDocks([dock], [wanted], Qt.Orientation.Vertical)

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
        self.docks.append(dock)
        return dock
