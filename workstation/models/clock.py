"""Present time running with the wall clock."""

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

from workstation.core.plan.meds.present import ClockTick, PresentTime
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Workspace

_TICK_MS = 1000


class Clock(QObject):
    """A tick is no step of undo, unless it executes a burn."""

    running_changed = Signal(bool)

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self._start = self._set = 0.0  # present time at the start, and as it was last set here
        self._elapsed = QElapsedTimer()
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self.tick)
        workspace.opened.connect(lambda: self.run(False))

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def run(self, running: bool) -> None:
        if running == self.running:
            return
        if running:
            self._restart(self.workspace.planning.mission.now)
            self.workspace.cursor.move(self._start)
            self._timer.start()
        else:
            self._timer.stop()
            self.workspace.in_turn(self.workspace.log_clock)
        self.running_changed.emit(running)

    def tick(self) -> None:
        workspace = self.workspace
        if workspace.dragging or workspace.worker.busy:
            return
        if (
            now := workspace.planning.mission.now
        ) != self._set:  # typed, or undone: run on from there
            self._restart(now)
        get = round(self._start + self._elapsed.elapsed() / 1000, 1)
        executes = any(now <= m.ignition < get for m in workspace.planning.mission.maneuvers)
        request = PresentTime(get=get) if executes else ClockTick(get=get)
        workspace.send(request, lambda refusal: self._ticked(now, get, refusal))

    def _restart(self, now: float) -> None:
        self._start = self._set = now
        self._elapsed.start()

    def _ticked(self, before: float, get: float, refusal: Refusal | None) -> None:
        if refusal:
            self.run(False)
            return
        self._set, cursor = get, self.workspace.cursor
        if cursor.get == before:  # it keeps up, until the user takes it elsewhere
            cursor.move(get)
