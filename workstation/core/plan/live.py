"""Live plans: a transferred burn remembers its request, and so can be solved again."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from workstation import core
from workstation.core.plan import rules
from workstation.core.plan.choices import MODES
from workstation.core.plan.desk import Desk
from workstation.core.plan.finite import BurnChoice, GuidedImpulse, finite_burn
from workstation.core.plan.flight import Flight, Flown
from workstation.core.plan.med import Constants, Processor, Reply
from workstation.core.plan.mission import Mission
from workstation.core.plan.solution import Impulse, Plan
from workstation.core.plan.table import Maneuver, Origin
from workstation.core.plan.update import fly
from workstation.core.schema import progress
from workstation.core.schema.discovery import subclasses_in
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import FINE_DISTANCE, FLAG
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import HOUR

BY_HAND = "hand"  # an origin's `timed_by`, once a burn that no item times has been moved
SAME_TIME = 0.01
ROUGH_REACH = 6 * HOUR
_CLOSED = 100.0  # m from the aim point


class Retarget(Constants):
    """While this is on, any change before a transferred burn solves it again from its request."""

    code, title, group = "RETARGET", "Keep plans live", Group.TABLE
    example = "YES"

    on: bool = item(FLAG, "Retarget", "Solve later burns again after every change.", False)


class Planned(NamedTuple):
    """A maneuver that a processor made."""

    vehicle: str
    maneuver: Maneuver
    origin: Origin


def trouble(flown: Flown) -> str:
    """Why a maneuver is not as it was meant to be, if it is not."""
    return flown.fault or (flown.maneuver.origin.trouble if flown.maneuver.origin else "")


def is_on(mission: Mission) -> bool:
    return Retarget.stored(mission).on


@cache
def processors() -> dict[str, type[Processor]]:
    return {med.code: med for med in subclasses_in(core, Processor) if "code" in vars(med)}


def planned(mission: Mission) -> list[Planned]:
    """In order of time."""
    found = [
        Planned(table.vehicle, maneuver, origin)
        for table in mission.tables
        for maneuver in table.maneuvers
        if (origin := maneuver.origin) and origin.get is not None and origin.code in processors()
    ]
    return sorted(found, key=lambda burn: burn.maneuver.ignition)


def is_live(mission: Mission, burn: Planned) -> bool:
    maneuver = burn.maneuver
    return not (burn.origin.held or maneuver.frozen or rules.is_executed(mission, maneuver))


def retarget(flight: Flight, since: float = -math.inf, rough: bool = False) -> Flight:
    """Solve again each live burn that ignites after a time.

    One that cannot be solved stays as it was, with the reason in its origin's `trouble`.
    `rough` is good enough to follow a drag: it leaves out the trimming of finite burns, and the
    plans that begin more than `ROUGH_REACH` later.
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
    if rough:
        near = {b.origin.serial for b in waiting if b.maneuver.ignition < since + ROUGH_REACH}
        waiting = [burn for burn in waiting if burn.origin.serial in near]
    while waiting:
        progress.report()
        ours = [burn for burn in waiting if burn.origin.serial == waiting[0].origin.serial]
        if ours[0].maneuver.guidance.law not in MODES and not resumable(ours):
            waiting.remove(ours[0])  # its own guidance takes it to its target, as a descent's does
            continue
        bare = fly(exchanged(mission, ours, ()), previous)
        try:
            previous, done = _solved(bare, mission, ours, rough)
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


def restamped(burn: Planned, **changes: object) -> Planned:
    origin = burn.origin.but(**changes)
    return Planned(burn.vehicle, burn.maneuver.but(origin=origin), origin)


def exchanged(mission: Mission, out: Iterable[Planned], into: Iterable[Planned]) -> Mission:
    """With some burns taken off their tables and others put on, unchecked."""
    for vehicle, maneuver, _ in out:
        table = mission.table(vehicle)
        mission = mission.with_table(table.without(table.maneuvers.index(maneuver) + 1))
    for vehicle, maneuver, _ in into:
        mission = mission.with_table(mission.table(vehicle).with_maneuver(maneuver))
    return mission


def _solved(
    flight: Flight, mission: Mission, waiting: Sequence[Planned], rough: bool
) -> tuple[Flight, list[Planned]]:
    """Put back as many of one plan's burns as a single solution serves. Returns those too."""
    first = waiting[0].origin
    every = (b for b in planned(mission) if b.origin.serial == first.serial)
    tail = {b.origin.step: b for b in reversed(list(every)) if b.origin.step >= first.step}
    rest = [tail[step] for step in sorted(tail)]
    plan = _plan_for(flight, rest)
    done: list[Planned] = []
    for burn, impulse in _served(flight, rest, plan):
        if burn not in waiting:
            break
        later = (
            i.get for i in plan.impulses if i.vehicle == impulse.vehicle and i.get > impulse.get
        )
        short = _shortfall(plan) if impulse is plan.impulses[-1] else ""
        fresh = restamped(burn, get=impulse.get, trouble=short)
        for maneuver in _made(flight, fresh, impulse, next(later, None), rough):
            flight = rules.add_maneuver(flight, impulse.vehicle, maneuver)
        done += [other for other in waiting if other.origin.step == burn.origin.step]
    if not done:
        raise Refusal(f"{first.code} no longer gives a {waiting[0].maneuver.purpose} burn")
    return flight, done


def resumable(rest: Sequence[Planned]) -> bool:
    """Whether a plan's processor can start from the first of these burns."""
    return _request_for(rest)[0] is not None


def _request_for(rest: Sequence[Planned]) -> tuple[Processor | None, int]:
    """With the number of the plan to take."""
    origin = rest[0].origin
    original = processors()[origin.code].build(origin.items)
    if origin.step or origin.timed_by == BY_HAND:
        times = [(burn.maneuver.purpose, burn.origin.get or 0.0) for burn in rest]
        if (resumed := original.resumed(times)) or origin.step:
            return resumed, 1
    return original, origin.plan


def _plan_for(flight: Flight, rest: Sequence[Planned]) -> Plan:
    origin, (request, number) = rest[0].origin, _request_for(rest)
    if not request:
        raise Refusal(f"{origin.code} cannot start from {rest[0].maneuver.purpose}; plan afresh")
    if not (plans := request.solution(flight).plans):
        raise Refusal(f"{request.code} gives no plan now")
    return plans[min(number, len(plans)) - 1]


def _served(flight: Flight, rest: Sequence[Planned], plan: Plan) -> list[tuple[Planned, Impulse]]:
    """Each burn with its new impulse, up to the first that something unforeseen comes before."""
    pairs: list[tuple[Planned, Impulse]] = []
    for burn, impulse in zip(rest, plan.impulses, strict=False):
        if not (isinstance(impulse, GuidedImpulse) or impulse.purpose == burn.maneuver.purpose):
            break
        if pairs and _disturbed(flight, impulse.vehicle, pairs[0][1].get, impulse.get):
            break
        moved = abs(impulse.get - (burn.origin.get or 0.0)) > SAME_TIME
        if pairs and moved and burn.origin.timed_by == BY_HAND:
            return pairs[:-1] or pairs  # the burn before has to aim for the time that was chosen
        pairs.append((burn, impulse))
    return pairs


def _shortfall(plan: Plan) -> str:
    """The last burn of a rendezvous can match velocity, but cannot mend a miss by itself."""
    if plan.target is None or plan.miss < _CLOSED:
        return ""
    miss = FINE_DISTANCE.say(plan.miss)
    return f"the rendezvous misses by {miss}; plan a new intercept with K30"


def _disturbed(flight: Flight, vehicle: str, start: float, stop: float) -> bool:
    """Whether another burn or a new vector falls between two times."""
    times = [
        flown.ignition for flown in flight.track(vehicle).aboard if flown.burn and flown.burn.dv
    ]
    times += [anchor.get for anchor in flight.mission.table(vehicle).anchors[1:]]
    return any(start < get < stop for get in times)


def _made(
    flight: Flight, burn: Planned, impulse: Impulse, next_get: float | None, rough: bool
) -> list[Maneuver]:
    old, choice = burn.maneuver, BurnChoice.of(burn.maneuver)
    for name in ("thruster", "ullage"):  # what the transfer left to suit the burn still does
        if not {name, f"{name}s"} & burn.origin.transfer.keys():
            choice = replace(choice, **{name: None})  # type: ignore[arg-type]
    choice = replace(choice, iterate=choice.iterate and not rough)
    if isinstance(impulse, GuidedImpulse):
        return [maneuver.but(origin=burn.origin) for maneuver in impulse.make(flight, choice)]
    if rough and not (impulse.aim or impulse.maneuver):
        # Untrimmed burns stray from the plan, and steering back to it would inflate the later ones.
        coast = flight.coast(impulse.vehicle, impulse.get)
        kicked = coast.kicked(impulse.get, impulse.dv_lvlh)
        impulse = Impulse(impulse.vehicle, impulse.purpose, coast.at(impulse.get), kicked)
    new = finite_burn(flight, impulse, next_get, choice)
    after = new.configuration or old.configuration
    return [new.but(origin=burn.origin, configuration=after, docking_angle=old.docking_angle)]


def _bare(maneuver: Maneuver) -> Maneuver:
    return maneuver.but(frozen=False, origin=None)


def _burns(mission: Mission) -> set[tuple[str, Maneuver]]:
    return {(t.vehicle, _bare(maneuver)) for t in mission.tables for maneuver in t.maneuvers}


def _setting(mission: Mission) -> object:
    """All that shapes the trajectories but the maneuvers."""
    tables = [table.but(maneuvers=()) for table in mission.tables]
    return mission.forces, mission.stages, mission.site, tables
