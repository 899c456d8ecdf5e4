"""A mission that was planned whole from its goals is planned whole again when its site moves."""

from abc import abstractmethod
from dataclasses import replace

from workstation.core.plan import rules
from workstation.core.plan.med import Reply
from workstation.core.plan.mission import Mission
from workstation.core.plan.mission.settings import Setting
from workstation.core.plan.planning import Planning
from workstation.core.schema.errors import Refusal


class Goals(Setting):
    shapes_solutions = False

    @abstractmethod
    def replan(self, planning: Planning) -> Reply:
        """The mission that meets them, in place of the present plan."""


def follow_goals(before: Planning, reply: Reply, on: bool) -> Reply | None:
    """None leaves the burns to be solved again one by one."""
    old, new = before.mission, reply.planning.mission
    if not (goals := _goals_of(new)):
        return None
    if goals is not _goals_of(old):
        return reply if old.maneuvers != new.maneuvers else None  # all of it is fresh
    under_way = any(m.frozen or rules.is_executed(new, m) for m in new.maneuvers)
    if old.site == new.site or under_way:
        return None
    note = "The plan is still for the former site; BUILD plans it for this one."
    if on:
        try:
            again = goals.replan(reply.planning)
        except Refusal as refusal:
            note = f"The plan is still for the former site: {refusal}. Find a day with WINDOWS."
        else:
            note = "The whole mission was planned again for this site, from the same lift-off."
            return replace(again, notes=(*reply.notes, note, *again.notes))
    return replace(reply, notes=(*reply.notes, note))


def _goals_of(mission: Mission) -> Goals | None:
    return next((each for each in mission.constants.values() if isinstance(each, Goals)), None)
