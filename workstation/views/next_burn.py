"""The Next burn page: a window of its own, to be read from a second screen."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from workstation.core.onboard.next_burn import (
    NOTHING_AHEAD,
    NextBurn,
    coming_maneuver,
    countdown,
    next_burn,
)
from workstation.core.onboard.pads.entries import Clock as OnboardClock
from workstation.core.schema.errors import Refusal
from workstation.models.clock import Clock
from workstation.models.worker import Job
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.tables.paper_form import PaperFormView
from workstation.views.widgets import column, label, row, sentence, tool

_SIZE = 1100, 700


class NextBurnWindow(QWidget):
    def __init__(self, workspace: Workspace, clock: Clock, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.workspace = workspace
        self.burn: NextBurn | None = None
        self._read_for: object = None
        self.heading, self.countdown = label(), label(kind="note")
        self.time, self.notes = label(kind="muted"), label(wrap=True)
        self.keys, self.paper = label(wrap=True), PaperFormView(fitted=True)
        self.keys.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.keys.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.keys.setAccessibleName("Keystrokes")
        for text in (self.heading, self.time, self.keys):  # or large type would grow the window
            text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.running = tool("Real time", "Count down with the wall clock, from the last save")
        self.running.setCheckable(True)
        self.running.toggled.connect(clock.run)
        clock.running_changed.connect(self.running.setChecked)
        top = row(column(self.heading, self.time), self.countdown, self.running, spacing=16)
        top.setStretch(0, 1)
        body = row(self.paper, self.keys, spacing=16)
        body.setStretch(0, 3)
        body.setStretch(1, 2)
        whole = column(top, body, self.notes, margins=(20, 12, 20, 16), spacing=10)
        whole.setStretch(1, 1)
        self.setLayout(whole)
        self.setWindowTitle("Next burn")
        self.setMinimumSize(640, 420)
        self.resize(*_SIZE)
        workspace.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        unit = min(self.height() / _SIZE[1], self.width() / _SIZE[0])
        sizes: dict[QLabel, int] = {
            self.heading: 28,
            self.countdown: 72,
            self.time: 17,
            self.notes: 17,
        }
        for text, pixels in sizes.items():
            text.setStyleSheet(f"font-size: {round(pixels * unit)}px")
        font = theme.monospace()
        font.setPixelSize(round(15 * unit))
        self.keys.setFont(font)

    def _refresh(self) -> None:
        """A tick of the clock moves the countdown, and reads no PAD again."""
        if not self.isVisible() or self.workspace.dragging:
            return
        planning = self.workspace.committed
        coming = coming_maneuver(planning)
        over = bool(self.burn and self.burn.flown.end < planning.mission.now)
        state = dict(planning.mission) | {"present": None}, coming and coming.maneuver
        if state != self._read_for or over:
            self._read_for = state
            job = Job("Next burn", lambda: next_burn(planning), self._take, self._refused, self)
            self.workspace.worker.submit(job)
        self._count()

    def _take(self, burn: NextBurn | None) -> None:
        self.burn = burn
        self.heading.setText(burn.title if burn else "Next burn")
        self.paper.show_form(burn.paper if burn else None)
        self.keys.setText(burn.keys if burn else "")
        self.notes.setText(" ".join(burn.notes) if burn else NOTHING_AHEAD)
        self._count()

    def _refused(self, error: Exception) -> None:
        self._take(None)
        self.notes.setText(sentence(str(error)))
        if not isinstance(error, Refusal):
            raise error

    def _count(self) -> None:
        mission = self.workspace.committed.mission
        clock = OnboardClock.of(mission)
        parts = [f"Now {clock.time(mission.now)}"]
        if self.burn:
            parts.append(f"ignition {clock.time(self.burn.flown.ignition)}")
        if mission.scenario:
            parts.append(f"last save {clock.time(mission.scenario.get)}")
        self.time.setText("  ·  ".join(parts))
        self.countdown.setText(
            countdown(self.burn.flown.ignition - mission.now) if self.burn else ""
        )
