"""Plans that go on from the end of another, and mean nothing without it: proximity legs."""

from collections.abc import Sequence

from workstation.core.plan.live.origins import PlannedBurn, planned_burns
from workstation.core.plan.mission import Mission, Origin

FOLLOWS = "follows"  # the item in which such a request keeps the other plan's serial


def followers_of(mission: Mission, origin: Origin) -> list[PlannedBurn]:
    """The burns of the plan that follows this one, then of the one after that, and so on."""
    left, found, serials = planned_burns(mission), [], {origin.serial}
    while more := [burn for burn in left if burn.origin.items.get(FOLLOWS) in serials]:
        left, serials = [b for b in left if b not in more], {b.origin.serial for b in more}
        found += more
    return found


def first_in_turn(waiting: Sequence[PlannedBurn]) -> PlannedBurn:
    """The earliest burn whose plan does not follow one that is still waiting."""
    serials = {burn.origin.serial for burn in waiting}
    return next((b for b in waiting if b.origin.items.get(FOLLOWS) not in serials), waiting[0])
