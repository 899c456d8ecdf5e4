"""The parts of a vehicle's time in orbit that are a rendezvous."""

import math
from dataclasses import replace
from itertools import groupby, takewhile

from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import angle_between, norm
from workstation.core.plan.mission import Purpose
from workstation.core.plan.phases.kinds import Phase, PhaseKind
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.schema.units import DEGREE, HOUR

_PURPOSES = {Purpose.NCC, Purpose.NSR, Purpose.CSI, Purpose.CDH, Purpose.TPI, Purpose.TPF}
_COPLANAR = 10 * DEGREE
_LEAST_ORBIT = 2.0  # revolutions; a shorter coast beside a rendezvous is part of it
_LEAD = 0.25  # revolutions of coast that are shown before its first burn and after its last


def split_orbit(flight: Flight, orbit: Phase) -> list[Phase]:
    """An orbit as the rendezvous that are in it, and the orbits between them."""
    own = flight.tracks[orbit.vehicle].maneuvers
    burns = [f for f in own if orbit.start <= f.begin < orbit.stop and f.maneuver.firing.thruster]
    runs = _runs(flight, burns)
    if not runs:
        return _unplanned(flight, orbit)
    period = elements_of(flight.path(orbit.vehicle).at(orbit.start)).period or HOUR
    phases, since = [], orbit.start
    for run in runs:
        target = _target(flight, run[0]) or flight.mission.other(orbit.vehicle)
        earlier = [f.end for f in burns if since <= f.begin < run[0].begin]
        start = max([since, *earlier, run[0].begin - _LEAD * period])
        if not earlier and run[0].begin - since < _LEAST_ORBIT * period:
            start = since
        later = [f.begin for f in burns if f.begin > run[-1].begin]
        stop = min([orbit.stop, *later, run[-1].end + _LEAD * period])
        if not later and orbit.stop - run[-1].end < _LEAST_ORBIT * period:
            stop = orbit.stop
        docked = _docking(flight, orbit.vehicle, target, run[-1].end)
        if docked < min([orbit.stop, *later, run[-1].end + _LEAST_ORBIT * period]):
            stop = docked
        close = min(_close_from(flight, run, target, start), stop)
        phases += [
            replace(orbit, start=since, stop=start),
            replace(orbit, kind=PhaseKind.RENDEZVOUS, start=start, stop=close, target=target),
            replace(orbit, kind=PhaseKind.PROXIMITY, start=close, stop=stop, target=target),
        ]
        since = stop
    return [p for p in (*phases, replace(orbit, start=since)) if p.stop > p.start]


def _target(flight: Flight, flown: FlownManeuver) -> str | None:
    """The vehicle that a burn is made to meet, if any."""
    origin, mission = flown.maneuver.origin, flight.mission
    if not ((origin and origin.chaser) or flown.maneuver.purpose in _PURPOSES):
        return None
    named = origin.target if origin else None
    target = named if named in mission.vehicles else mission.other(flown.vehicle)
    return target if target in flight.flying and target != flown.vehicle else None


def _runs(flight: Flight, burns: list[FlownManeuver]) -> list[list[FlownManeuver]]:
    """The burns of each rendezvous. Another burn in the midst of one is part of it."""
    runs: list[list[FlownManeuver]] = []
    aimed = [(flown, target) for flown in burns if (target := _target(flight, flown))]
    for target, group in groupby(aimed, key=lambda entry: entry[1]):
        runs.append([])
        for flown, _ in group:
            last = runs[-1][-1] if runs[-1] else None
            if last and _docking(flight, flown.vehicle, target, last.end) < flown.begin:
                runs.append([])
            runs[-1].append(flown)
    return runs


def _close_from(flight: Flight, run: list[FlownManeuver], target: str, start: float) -> float:
    """When proximity operations begin: the last burns, if there are several at close range."""
    theirs, reach = flight.path(target), FlightLimits.stored(flight.mission).close_range

    def is_close(flown: FlownManeuver) -> bool:
        if flown.maneuver.purpose == Purpose.TPF or not flown.burn:
            return False
        ours = flown.burn.before
        return theirs.covers(ours.get) and norm(theirs.at(ours.get, ours.body).r - ours.r) < reach

    close = list(takewhile(is_close, reversed(run)))
    if len(close) < 2:
        return math.inf
    return start if len(close) == len(run) else close[-1].begin


def _docking(flight: Flight, vehicle: str, target: str, after: float) -> float:
    times = (since for since, _ in flight.tracks[vehicle].stacks if since >= after)
    return next((get for get in times if target in flight.docked_with(vehicle, get)), math.inf)


def _unplanned(flight: Flight, orbit: Phase) -> list[Phase]:
    """Vehicles that begin apart, in much the same plane, are taken to be about to meet."""
    vehicle, target = orbit.vehicle, flight.mission.other(orbit.vehicle)
    path, get = flight.flying.get(target), orbit.start
    if (
        not path
        or target == vehicle
        or not path.covers(get)
        or flight.path(vehicle).pieces(flight.span[0], get)[0].start < get
        or target in flight.docked_with(vehicle, get)
        or any(_target(flight, flown) for flown in flight.maneuvers)
    ):
        return [orbit]
    ours, theirs = flight.path(vehicle).at(get), path.at(get)
    if ours.body is not theirs.body or not elements_of(theirs).closed:
        return [orbit]
    if theirs.speed < 0.1 * ours.speed or angle_between(ours.normal, theirs.normal) > _COPLANAR:
        return [orbit]
    stop = min(_docking(flight, vehicle, target, get), orbit.stop)
    meeting = replace(orbit, kind=PhaseKind.RENDEZVOUS, stop=stop, target=target)
    return [p for p in (meeting, replace(orbit, start=stop)) if p.stop > p.start] or [orbit]
