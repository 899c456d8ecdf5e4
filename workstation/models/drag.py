"""A drag of one burn: trials shown as fast as they are flown, then one step of undo."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QTimer

from workstation.core.console import lines, scripts
from workstation.core.plan import live, origins
from workstation.core.plan.desk import Desk
from workstation.core.plan.med import Med, Processor, Reply
from workstation.core.plan.meds.editing import Draggable
from workstation.core.schema.errors import Refusal
from workstation.models import edits, readings
from workstation.models.picture import BurnMark, Key, Picture, picture_of
from workstation.models.worker import Job
from workstation.models.workspace import Workspace

Told = Callable[[list[str], str], None]  # readings of a trial, and what is wrong with it


class Drag:
    """Every trial starts from the desk that the drag began on, so the way there does not matter."""

    def __init__(self, workspace: Workspace, burn: BurnMark, told: Told) -> None:
        self.workspace, self.burn, self._told = workspace, burn, told
        self._base: Desk | None = None
        self._wanted: Med | None = None
        self._asked: Med | None = None
        self._trying = False
        self._shown: Med | None = None  # the last trial that could be flown
        self._lines: list[str] = []
        workspace.dragging = True

    def to(self, request: Med) -> None:
        """Only the latest is tried, once the trial before it has been drawn."""
        self._wanted = request
        if not self._trying:
            self._try()

    def _try(self) -> None:
        request, self._trying = self._wanted, self._wanted != self._asked
        if not (request and self._trying):
            return

        def work() -> tuple[Desk, Picture, Key | None, list[str], str]:
            base = self._begun(self.workspace.desk)
            if isinstance(request, Draggable):
                desk = replace(base, flight=request.edit(base.flight, rough=True))
            else:
                desk = request.apply(base).desk
            picture, key = picture_of(desk).sharing(self.workspace.picture), self._key(desk)
            burn = next((b for b in picture.burns if self._is_ours(b, key)), None)
            found = readings.of_burn(picture, burn, self.workspace.system) if burn else []
            self.workspace.read_ahead(desk)
            return desk, picture, key, found, _trouble(base, desk, self.burn.get + live.ROUGH_REACH)

        def done(trial: tuple[Desk, Picture, Key | None, list[str], str]) -> None:
            desk, picture, key, self._lines, trouble = trial
            self._shown = request
            self.workspace.show(desk, picture)
            self.workspace.select(key)
            self._answered(trouble)

        self._asked = request
        self.workspace.worker.submit(Job("Dragging", work, done, self._refused, self))

    def finish(self) -> None:
        """Keep the last trial that could be flown, now solved in full."""
        workspace = self.workspace

        def make(desk: Desk) -> Reply:
            if not self._shown:  # every trial has been answered by now
                return Reply(self._begun(desk))
            workspace.log("echo", lines.spell(self._shown))
            try:
                return scripts.apply(self._begun(desk), self._shown)
            except Refusal as refusal:
                workspace.log("error", str(refusal))
                self._shown = None
                return Reply(self._begun(desk))

        def answered(_: Refusal | None) -> None:
            workspace.select(self._key(workspace.desk))
            if isinstance(self._shown, Processor):
                workspace.form_wanted.emit(type(self._shown), self._shown.given())

        self._try()
        workspace.dragging = False
        workspace.change(self._asked.title if self._asked else "Dragging", make, answered)

    def cancel(self) -> None:
        self._wanted = self._asked
        self.workspace.dragging = False
        self.workspace.change(
            "Cancelling the drag",
            lambda desk: Reply(self._begun(desk)),
            lambda _: self.workspace.select(self.burn.maneuver),
        )

    def _begun(self, desk: Desk) -> Desk:
        """Taken on the worker, where every earlier change has already been made."""
        self._base = self._base or desk
        return self._base

    def _key(self, desk: Desk) -> Key | None:
        key = self.burn.maneuver
        return edits.successor(self._base.flight, key, desk.flight) if key and self._base else None

    def _is_ours(self, burn: BurnMark, key: Key | None) -> bool:
        return burn.maneuver == key and burn.label == self.burn.label

    def _answered(self, trouble: str) -> None:
        self._told(self._lines, trouble)
        # Timers run after painting, which would otherwise share the interpreter with the worker.
        QTimer.singleShot(0, self._try)

    def _refused(self, error: Exception) -> None:
        self._answered(str(error))
        if not isinstance(error, Refusal):
            raise error


def _trouble(before: Desk, after: Desk, until: float) -> str:
    """The first thing that a trial has spoiled."""
    known = {"", *map(origins.trouble, before.flight.maneuvers)}
    spoiled = (
        flown
        for flown in after.flight.maneuvers
        if origins.trouble(flown) not in known and flown.ignition < until
    )
    return next((f"{flown.maneuver.purpose}: {origins.trouble(flown)}" for flown in spoiled), "")
