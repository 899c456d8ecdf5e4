"""Solving one plan's remaining burns again, and making them finite."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from workstation.core.astro.vectors import norm, triple
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.plan import rules
from workstation.core.plan.finite import BurnChoice, GuidedImpulse, finite_burn
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Processor
from workstation.core.plan.mission import Mission
from workstation.core.plan.origins import (
    BY_HAND,
    SAME_TIME,
    Planned,
    exchanged,
    planned,
    processors,
    restamped,
)
from workstation.core.plan.solution import Impulse, Plan
from workstation.core.plan.table import Maneuver
from workstation.core.plan.update import fly
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import FINE_DISTANCE

_SMALL_BURN = 20.0  # m/s
_CLOSED = 100.0  # m from the aim point


def solved(
    flight: Flight, mission: Mission, waiting: Sequence[Planned], rough: bool
) -> tuple[Flight, list[Planned]]:
    """Put back as many of one plan's burns as a single solution serves. Returns those too."""
    first = waiting[0].origin
    every = (b for b in planned(mission) if b.origin.serial == first.serial)
    tail = {b.origin.step: b for b in reversed(list(every)) if b.origin.step >= first.step}
    rest = [tail[step] for step in sorted(tail)]
    plan = _plan_for(flight, rest)
    done: list[Planned] = []
    served = list(takewhile(lambda pair: pair[0] in waiting, _served(flight, rest, plan)))
    if rough and served and all(likes := [_scaled(*pair) for pair in served]):
        mission = exchanged(flight.mission, (), filter(None, likes))
        return fly(mission, flight), [burn for burn, _ in served]
    for burn, impulse in served:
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


def _scaled(burn: Planned, impulse: Impulse) -> Planned | None:
    """The old burn with the impulse's components and a length in proportion, not yet flown."""
    old, dv = burn.maneuver, impulse.dv_lvlh
    if not isinstance(old.guidance, ExternalDeltaV) or impulse.aim or impulse.maneuver:
        return None
    size = math.hypot(*old.guidance.dv)
    if not size or norm(dv) > max(2 * size, _SMALL_BURN):
        return None  # another engine may suit it
    lead = ((burn.origin.get or 0.0) - old.ignition) * norm(dv) / size
    new = old.but(ignition=impulse.get - lead, guidance=ExternalDeltaV(dv=triple(dv)))
    return restamped(burn._replace(maneuver=new), get=impulse.get, trouble="")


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
    new = finite_burn(flight, impulse, next_get, choice)
    after = new.configuration or old.configuration
    return [new.but(origin=burn.origin, configuration=after, docking_angle=old.docking_angle)]
