"""Present time running with the wall clock."""

from dataclasses import replace

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

from workstation.core.console import catalog, lines, scripts
from workstation.core.plan.desk import Desk, Solved
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.rules import is_executed
from workstation.core.schema.errors import Refusal
from workstation.models.worker import Job
from workstation.models.workspace import Workspace

_TICK_MS = 1000


class Clock(QObject):
    """A tick is no step of undo and no line of the log, unless it executes a burn."""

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
            self._restart(self.workspace.desk.mission.now)
            self.workspace.cursor.move(self._start)
            self._timer.start()
        else:
            self._timer.stop()
            self.workspace.log("echo", lines.spell(_present(self.workspace.desk.mission.now)))
        self.running_changed.emit(running)

    def tick(self) -> None:
        workspace = self.workspace
        if workspace.dragging or workspace.worker.busy:
            return
        if (now := workspace.desk.mission.now) != self._set:  # typed, or undone: run on from there
            self._restart(now)
        request = _present(get := round(self._start + self._elapsed.elapsed() / 1000, 1))
        mission = workspace.desk.mission
        passed = (f.maneuver for f in workspace.desk.flight.maneuvers)
        if any(is_executed(mission.but(present=get), m) != is_executed(mission, m) for m in passed):
            workspace.send(request, lambda refusal: self._ticked(now, get, refusal))
            return

        def done(reply: Reply) -> None:
            workspace.drift(reply.desk, replace(workspace.picture, flight=reply.desk.flight))
            for note in reply.notes:
                workspace.log("note", note)
            self._ticked(now, get, None)

        def work() -> Reply:
            reply = scripts.apply(before := workspace.desk, request)
            return replace(reply, desk=_carried(before, reply.desk))

        workspace.worker.submit(Job("Present time", work, done, self._failed, Clock))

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

    def _failed(self, error: Exception) -> None:
        self.workspace.log("error", str(error))
        self.run(False)


def _present(get: float) -> Med:
    return catalog.med_named("PRESENT").build({"get": get})


def _carried(before: Desk, after: Desk) -> Desk:
    """The passing of time alone makes no solution stale."""

    def carried(solved: Solved) -> Solved:
        if solved.is_current(before.mission):
            return replace(solved, flight=after.flight)
        transferred = solved.transferred_to == before.mission
        return replace(solved, transferred_to=after.mission) if transferred else solved

    return replace(after, solutions={slot: carried(s) for slot, s in after.solutions.items()})
