"""File > New mission: two orbits for a rendezvous, or a flight to the Moon."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QTabWidget, QWidget

from workstation.core.plan.meds.quick_start import TwoOrbits
from workstation.models.workspace import Workspace
from workstation.views.forms.form import Form
from workstation.views.lunar_designer import LunarDesigner
from workstation.views.widgets import column, widget_of

_LUNAR_SIZE, _FRAME = QSize(1280, 760), QSize(30, 60)


class NewMissionDialog(QDialog):
    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent, modal=True)
        self.workspace, self.form = workspace, Form(workspace, TwoOrbits, afresh=True)
        self.form.accepted.connect(self.accept)
        self.form.button.setAutoDefault(False)  # Return in a field submits already
        self.lunar: LunarDesigner | None = None  # made when it is first wanted
        self.tabs, self._page = QTabWidget(documentMode=True), column()
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.addTab(widget_of(column(self.form, margins=(0, 8, 0, 0))), "Two orbits")
        self.tabs.addTab(widget_of(self._page), "To the Moon")
        self.tabs.currentChanged.connect(self._open_designer)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("New mission")
        self.setLayout(column(self.tabs))
        self.resize(400, 480)

    def _open_designer(self) -> None:
        if not self.lunar:
            self.lunar = LunarDesigner(self.workspace)
            self.lunar.built.connect(self.accept)
            self._page.addWidget(self.lunar)
            room = self.screen().availableGeometry()
            self.resize(_LUNAR_SIZE.boundedTo(room.size() - _FRAME))
            self.move(room.center() - self.frameGeometry().center() + self.pos())
