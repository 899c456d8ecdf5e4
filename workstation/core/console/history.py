"""Undo and redo, as a value. It keeps missions only, so a long history stays small."""

from dataclasses import dataclass
from typing import NamedTuple

from workstation.core.plan.mission import Mission
from workstation.core.schema.errors import Refusal

UNDO_LIMIT = 500


class Revision(NamedTuple):
    title: str  # of the command that leads from it, or for redo to it
    mission: Mission


@dataclass(frozen=True)
class History:
    past: tuple[Revision, ...] = ()
    future: tuple[Revision, ...] = ()  # the next to redo is last

    def push(self, title: str, before: Mission) -> "History":
        return History((*self.past, Revision(title, before))[-UNDO_LIMIT:])

    def undo(self, present: Mission) -> tuple["History", Mission]:
        if not self.past:
            raise Refusal("there is nothing to undo")
        title, mission = self.past[-1]
        return History(self.past[:-1], (*self.future, Revision(title, present))), mission

    def redo(self, present: Mission) -> tuple["History", Mission]:
        if not self.future:
            raise Refusal("there is nothing to redo")
        title, mission = self.future[-1]
        return History((*self.past, Revision(title, present)), self.future[:-1]), mission
