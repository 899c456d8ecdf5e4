"""Solving a form's request as its fields change, where that is quick."""

import time
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from workstation.core.console.scripts import Console
from workstation.core.plan.med import Processor
from workstation.core.plan.meds.editing import Withdraw
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.models import edits
from workstation.models.picture import Picture, picture_of
from workstation.models.worker import Job
from workstation.models.workspace import Workspace

_PAUSE_MS = 350  # in the typing, before a trial starts
_QUICK = 1.0  # seconds of processor time
_SLOW_TRIALS = 2  # in a row, after which it stops trying; the first may have been compiling

Trial = Callable[[Console], Picture | None]


class _TooSlow(BaseException):
    """Not an Exception, so that no solver swallows it."""


class Follower(QObject):
    """Runs a trial on a console of its own, so that half-typed values never reach the log."""

    paused = Signal()  # the user has stopped typing
    solved = Signal(object)  # what the trial returned
    refused = Signal(object)
    too_slow = Signal()

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self.paused)
        self._serial = self._slow = 0

    @property
    def waiting(self) -> bool:
        return self._timer.isActive()

    def restart(self) -> None:
        self.stop()
        if self._slow < _SLOW_TRIALS:
            self._timer.start()
        else:
            self.too_slow.emit()

    def stop(self) -> None:
        """Whatever is under way comes to nothing."""
        self._timer.stop()
        self._serial += 1

    def run(self, trial: Trial) -> None:
        serial = self._serial

        def work() -> Picture | _TooSlow | None:
            deadline = time.thread_time() + _QUICK

            def check(*_: object) -> None:
                if serial != self._serial or job.cancelled.is_set():
                    raise progress.Cancelled
                if time.thread_time() > deadline:
                    raise _TooSlow

            try:
                with progress.listening(check):
                    check()
                    result = trial(Console(self.workspace.committed))
                    check()
                    return result
            except _TooSlow as slow:
                return slow

        def done(result: Picture | _TooSlow | None) -> None:
            if serial == self._serial:
                self._slow = self._slow + 1 if isinstance(result, _TooSlow) else 0
                self.too_slow.emit() if self._slow else self.solved.emit(result)

        def failed(error: Exception) -> None:
            if not isinstance(error, Refusal):
                self.workspace.report(error)
            elif serial == self._serial:
                self.refused.emit(error)

        job = Job("Trial", work, done, failed, preview=Follower)
        self.workspace.worker.submit(job)


def picture_of_replacement(console: Console, id: int, changes: Items) -> Picture | None:
    """The plan on the table, with what Replace would put in its place drawn dashed."""
    before: Planning = console.planning
    if not (flown := before.flight.with_id(id)):
        return None
    request = edits.replacing_request(flown, changes)
    assert isinstance(request, Processor)
    console.send(Withdraw.build(flown.row | {"plan": True}))
    console.send(request)
    solved = replace(console.planning.solutions[request.slot], flight=before.flight)
    if flown.maneuver.origin and flown.maneuver.origin.plan <= len(solved.solution.plans):
        solved = replace(solved, chosen=flown.maneuver.origin.plan)
    picture = picture_of(before.with_solution(request.slot, solved))
    # No solution stands behind these burns, so they must offer nothing to drag.
    return replace(picture, burns=tuple(replace(burn, impulse=None) for burn in picture.burns))
