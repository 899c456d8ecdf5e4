"""Live plans: a transferred burn remembers its request, and so can be solved again."""

import math
from collections.abc import Collection
from dataclasses import replace

from workstation.core.plan.choices import MODES
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Constants, Reply
from workstation.core.plan.mission import Mission
from workstation.core.plan.origins import (
    exchanged,
    is_live,
    planned,
    processors,
    restamped,
    trouble,
)
from workstation.core.plan.resolving import resumable, solved
from workstation.core.plan.table import Maneuver
from workstation.core.plan.update import fly
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import FLAG
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import HOUR

__all__ = [
    "Retarget",
    "exchanged",
    "follow",
    "is_live",
    "is_on",
    "planned",
    "processors",
    "resolved",
    "restamped",
    "retarget",
    "trouble",
]

ROUGH_REACH = 6 * HOUR


class Retarget(Constants):
    """While this is on, any change before a transferred burn solves it again from its request."""

    code, title, group = "RETARGET", "Keep plans live", Group.TABLE
    example = "YES"

    on: bool = item(FLAG, "Retarget", "Solve later burns again after every change.", False)


def is_on(mission: Mission) -> bool:
    return Retarget.stored(mission).on


def retarget(flight: Flight, since: float = -math.inf, rough: bool = False) -> Flight:
    """Solve again each live burn that ignites after a time.

    One that cannot be solved stays as it was, with the reason in its origin's `trouble`.
    `rough` is good enough to follow a drag: it leaves out the trimming of finite burns, and the
    plans that begin more than `ROUGH_REACH` after the first.
    """
    return resolved(flight.mission, flight, since, rough)


def resolved(
    mission: Mission, previous: Flight, since: float, rough: bool, spared: Collection[Maneuver] = ()
) -> Flight:
    """`retarget` for a mission that has not been flown yet, so that it is flown only once."""
    waiting = [
        burn
        for burn in planned(mission)
        if burn.maneuver.ignition > since and is_live(mission, burn) and burn.maneuver not in spared
    ]
    if rough and waiting:
        until = waiting[0].maneuver.ignition + ROUGH_REACH
        near = {b.origin.serial for b in waiting if b.maneuver.ignition < until}
        waiting = [burn for burn in waiting if burn.origin.serial in near]
    while waiting:
        progress.report()
        ours = [burn for burn in waiting if burn.origin.serial == waiting[0].origin.serial]
        if ours[0].maneuver.guidance.law not in MODES and not resumable(ours):
            waiting.remove(ours[0])  # its own guidance takes it to its target, as a descent's does
            continue
        bare = fly(exchanged(mission, ours, ()), previous)
        try:
            previous, done = solved(bare, mission, ours, rough)
        except Refusal as refusal:
            done = [burn for burn in ours if burn.origin.step == ours[0].origin.step]
            reason = f"it could not be solved again: {refusal}"
            mission = exchanged(mission, done, [restamped(b, trouble=reason) for b in done])
        else:
            mission = exchanged(previous.mission, (), [b for b in ours if b not in done])
        waiting = [burn for burn in waiting if burn not in done]
    return previous if mission == previous.mission else fly(mission, previous)


def follow(before: Desk, reply: Reply) -> Reply:
    """What Retarget does after any request, with a note of each burn that it has had to mark."""
    flight = _followed(before.flight, reply.desk.flight)
    known = {burn.origin.trouble for burn in planned(before.mission)}
    notes = [
        f"{burn.vehicle} {burn.maneuver.purpose}: {burn.origin.trouble}."
        for burn in planned(flight.mission)
        if burn.origin.trouble and burn.origin.trouble not in known
    ]
    desk = reply.desk if flight is reply.desk.flight else replace(reply.desk, flight=flight)
    return replace(reply, desk=desk, notes=(*reply.notes, *notes))


def _followed(before: Flight, after: Flight) -> Flight:
    old, new = before.mission, after.mission
    if new is old or not is_on(new):
        return after
    was, now = _burns(old), _burns(new)
    times = [maneuver.ignition for _, maneuver in was ^ now]
    since = min(times, default=math.inf) if _setting(old) == _setting(new) else -math.inf
    fresh = [b.maneuver for b in planned(new) if (b.vehicle, _bare(b.maneuver)) not in was]
    return resolved(new, after, since, False, fresh)


def _bare(maneuver: Maneuver) -> Maneuver:
    return maneuver.but(frozen=False, origin=None)


def _burns(mission: Mission) -> set[tuple[str, Maneuver]]:
    return {(t.vehicle, _bare(maneuver)) for t in mission.tables for maneuver in t.maneuvers}


def _setting(mission: Mission) -> object:
    """All that shapes the trajectories but the maneuvers."""
    tables = [table.but(maneuvers=()) for table in mission.tables]
    return mission.forces, mission.stages, mission.site, tables
