"""The time slider under the three pictures, with play."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QLineEdit, QSlider, QWidget

from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Workspace
from workstation.views.widgets import icon, label, row, tool

_RATES = (1, 10, 60, 300, 1800, 10000)


class Timeline(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace, self._cursor = workspace, workspace.cursor
        self.play = tool("", "Play or pause", lambda: self._cursor.play(not self._cursor.playing))
        self.rate = QComboBox()
        for rate in _RATES:
            self.rate.addItem(f"{rate}×", rate)
        self.rate.setCurrentIndex(self.rate.findData(int(self._cursor.rate)))
        self.rate.activated.connect(self._rate_chosen)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setSingleStep(10)
        self.slider.setPageStep(600)
        self.slider.valueChanged.connect(self._cursor.move)
        self.time = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight)
        self.time.setFixedWidth(96)
        self.time.returnPressed.connect(self._time_typed)
        parts = self.play, self.rate, self.slider, self.time, label("GET", "muted")
        self.setLayout(row(*parts, margins=(6, 4, 10, 4)))
        for signal in (self._cursor.moved, self._cursor.span_changed, self._cursor.playing_changed):
            signal.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        with QSignalBlocker(self.slider):
            self.slider.setRange(*map(round, self._cursor.span))
            self.slider.setValue(round(self._cursor.get))
        self.time.setText(q.GET.show(self._cursor.get))
        self.play.setIcon(icon("pause" if self._cursor.playing else "play"))

    def _rate_chosen(self) -> None:
        self._cursor.rate = self.rate.currentData()

    def _time_typed(self) -> None:
        try:
            self._cursor.move(q.GET.parse(self.time.text(), self.workspace.context))
        except Refusal as refusal:
            self.workspace.log("error", str(refusal))
        self._follow()
