"""Undo and redo, as a value. It keeps missions only, so a long history stays small."""

from dataclasses import dataclass
from typing import NamedTuple

from workstation.core.plan.mission import Mission
from workstation.core.schema.errors import Refusal

UNDO_LIMIT = 500


class Revision(NamedTuple):
    title: str  # of the command that leads from it, or for redo to it
    mission: Mission
    sets_time: bool  # whether that command changed present time or range zero

    def restore(self, present: Mission) -> Mission:
        """A clock that has run on since is left running, unless it would pass a restored burn."""
        old = self.mission
        if self.sets_time or old.present == present.present:
            return old
        passed = any(old.now <= maneuver.ignition < present.now for maneuver in old.maneuvers)
        return old if passed else old.but(present=present.present)


@dataclass(frozen=True)
class History:
    past: tuple[Revision, ...] = ()
    future: tuple[Revision, ...] = ()  # the next to redo is last

    def push(self, title: str, before: Mission, after: Mission) -> "History":
        sets_time = (before.present, before.range_zero) != (after.present, after.range_zero)
        return History((*self.past, Revision(title, before, sets_time))[-UNDO_LIMIT:])

    def undo(self, present: Mission) -> tuple["History", Mission]:
        if not self.past:
            raise Refusal("there is nothing to undo")
        step = self.past[-1]
        future = (*self.future, step._replace(mission=present))
        return History(self.past[:-1], future), step.restore(present)

    def redo(self, present: Mission) -> tuple["History", Mission]:
        if not self.future:
            raise Refusal("there is nothing to redo")
        step = self.future[-1]
        past = (*self.past, step._replace(mission=present))
        return History(past, self.future[:-1]), step.restore(present)
