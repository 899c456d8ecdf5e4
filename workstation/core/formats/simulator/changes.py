"""What a new save has changed, and whether the next midcourse is worth making."""

from collections.abc import Iterator

from workstation.core.astro.vectors import norm
from workstation.core.onboard.midcourse import midcourse_advice, uncorrected_coast
from workstation.core.plan.mission import refsmmat
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import FOOT, POUND

_SAME_DV, _SAME_TIME, _SAME_MASS = 0.05 * FOOT, 0.05, 0.5 * POUND


def describe_changes(before: Flight, after: Flight) -> list[str]:
    old, new = before.mission, after.mission
    name = new.scenario.file if new.scenario else "the save"
    back = f", back from {hms(old.now)}" if new.now < old.now else ""
    notes = [f"Took {name}: present time is {hms(new.now)}{back}."]
    for vehicle in new.vehicles:
        if changes := list(_of_vehicle(before, after, vehicle)):
            notes.append(f"The {vehicle} {'; '.join(changes)}.")
    notes += _of_burns(before, after)
    known = {f.subject for f in old.scenario.findings if f.assumed} if old.scenario else set()
    for finding in new.scenario.findings if new.scenario else ():
        if finding.assumed and finding.subject not in known:
            notes.append(f"{finding.subject}, assumed: {finding.text}.")
    if new.programs.clock_zero != old.programs.clock_zero:
        notes.append(f"The onboard clock's zero is now GET {hms(new.programs.clock_zero, 2)}.")
    ahead = (f for f in after.maneuvers if f.engine and f.ignition >= new.now)
    advice = filter(None, (midcourse_advice(after, flown) for flown in ahead))
    coasting = uncorrected_coast(after, new.scenario.pilot) if new.scenario else ""
    return notes + list(filter(None, (next(advice, coasting),)))


def _of_vehicle(before: Flight, after: Flight, vehicle: str) -> Iterator[str]:
    get = after.mission.now
    if vehicle not in after.flying:
        return
    stack = after.weighed(vehicle, get)
    if vehicle not in before.flying:
        yield f"is new, in configuration {stack.configuration}"
        return
    was = before.weighed(vehicle, get)
    if was.letters != stack.letters:
        yield f"is now in configuration {stack.configuration}"
    elif any(other in after.docked_with(vehicle, get) for other in _listed_before(after, vehicle)):
        return  # all has been said of the vehicle that it is docked to
    if before.path(vehicle).covers(get) and after.path(vehicle).covers(get):
        now = after.path(vehicle).at(get)
        planned = before.path(vehicle).at(get, now.body)
        off = q.FINE_DISTANCE.say(norm(now.r - planned.r)), q.SPEED.say(norm(now.v - planned.v))
        moved = norm(now.r - planned.r) > 1 or norm(now.v - planned.v) > _SAME_DV
        yield f"is {f'{off[0]} and {off[1]} from ' * moved}where the plan had it"
    if was.letters == stack.letters and abs(change := stack.mass - was.mass) > _SAME_MASS:
        way = "more" if change > 0 else "less"
        yield f"weighs {q.MASS.say(stack.mass)}, {q.MASS.say(abs(change))} {way} than planned"
    old, new = (refsmmat.stored(flight.mission, vehicle, "CUR", get) for flight in (before, after))
    if new and (not old or old.rows != new.rows):
        yield f"has a new REFSMMAT, {new.name}"


def _listed_before(flight: Flight, vehicle: str) -> list[str]:
    vehicles = flight.mission.vehicles
    return vehicles[: vehicles.index(vehicle)]


def _of_burns(before: Flight, after: Flight) -> Iterator[str]:
    get = after.mission.now
    for flown in after.maneuvers:
        old = before.with_id(flown.maneuver.id)
        if not (old and old.burn and flown.burn and flown.engine):
            continue
        if before.mission.now <= flown.ignition < get:
            yield f"{flown.name} is past."
        elif flown.ignition >= get and (
            norm(flown.burn.dv_vector - old.burn.dv_vector) > _SAME_DV
            or abs(flown.ignition - old.ignition) > _SAME_TIME
        ):
            now, was = (f"{q.SPEED.say(f.dv)} at {hms(f.ignition)}" for f in (flown.burn, old.burn))
            yield f"{flown.name} is now {now}; it was {was}."
