"""The timeline with its controls: play, the rate, the cursor's time and the real-time switch."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models.clock import Clock
from workstation.models.troubles import Troubles
from workstation.models.workspace import Workspace
from workstation.views.timeline.phase_band import PhaseBand
from workstation.views.timeline.ruler import Ruler
from workstation.views.widgets import column, icon, row, tool

_RATES = (1, 10, 60, 300, 1800, 10000)
_FASTEST = 1e7


class Timeline(QWidget):
    def __init__(self, workspace: Workspace, troubles: Troubles) -> None:
        super().__init__()
        self.workspace, self._cursor = workspace, workspace.cursor
        self.ruler, self.clock = Ruler(workspace), Clock(workspace, self)
        self.play = tool(
            "", "Play or pause (Space)", lambda: self._cursor.play(not self._cursor.playing)
        )
        self.rate = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.rate.setToolTip("The rate of playback. Type any; a negative one plays backward.")
        self.rate.setAccessibleName("Rate of playback")
        self.rate.addItems([f"{rate}×" for rate in _RATES])
        self.rate.setFixedWidth(80)
        self.rate.activated.connect(self._rate_chosen)
        if editor := self.rate.lineEdit():
            editor.editingFinished.connect(self._rate_chosen)
        self.time = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight)
        self.time.setToolTip("The cursor's ground elapsed time. Type one, or a step such as +10m.")
        self.time.setAccessibleName("Time cursor")
        self.time.setFixedWidth(104)
        self.time.returnPressed.connect(self._time_typed)
        self.live = tool(
            "Real time", "Let present time run with the clock; burns are executed as it passes them"
        )
        self.live.setCheckable(True)
        self.live.clicked.connect(self.clock.run)
        self.clock.running_changed.connect(self.live.setChecked)
        self.whole = tool(
            "Whole mission",
            "Show the whole mission. Scroll on the timeline to zoom.",
            lambda: workspace.focus.choose(None),
        )
        self.band = PhaseBand(workspace, troubles, self.ruler)
        self.follow = tool("Follow", "Play on from phase to phase, each in its own views and pace")
        self.follow.setCheckable(True)
        self.follow.toggled.connect(lambda on: setattr(workspace.focus, "following", on))
        left = column(row(self.play, self.rate, spacing=2), row(self.live, self.follow, spacing=0))
        right = column(self.time, self.whole)
        middle = column(self.band, self.ruler)
        self.setLayout(row(left, middle, right, margins=(6, 3, 8, 0), spacing=2))
        self._cursor.rate_changed.connect(self._show_rate)
        for signal in (
            self._cursor.moved,
            self._cursor.window_changed,
            self._cursor.playing_changed,
        ):
            signal.connect(self._follow)
        self._follow()
        self._show_rate()

    def _follow(self) -> None:
        self.time.setText(q.GET.show(self._cursor.get))
        self.play.setIcon(icon("pause" if self._cursor.playing else "play"))
        self.whole.setEnabled(bool(self._cursor.zoomed))

    def _show_rate(self) -> None:
        self.rate.setCurrentText(f"{self._cursor.rate:g}×")

    def _rate_chosen(self) -> None:
        try:
            rate = q.NUMBER.parse(self.rate.currentText().strip().rstrip("×xX"))
            if not 0 < abs(rate) <= _FASTEST:
                raise Refusal(f"the rate must not be 0, or beyond ±{_FASTEST:.0f}")
            self._cursor.rate = rate
        except Refusal as refusal:
            self.workspace.report(refusal)
        self._show_rate()

    def _time_typed(self) -> None:
        try:
            self._cursor.move(q.GET.parse(self.time.text(), self.workspace.context))
        except Refusal as refusal:
            self.workspace.report(refusal)
        self._follow()
