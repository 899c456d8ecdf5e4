"""What is kept of a run: plain numbers, small enough to send between processes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from workstation.core.astro import relative
from workstation.core.astro.geography import map_point
from workstation.core.astro.vectors import triple
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.flight.guidance.lander.descent import Landing
from workstation.core.flight.path import Path
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.dispersions.study import Study, is_safe, orbit_of
from workstation.core.schema.errors import Refusal
from workstation.core.schema.value import Triple

END = -1  # in place of a maneuver's place: the end of the study


class Failure(NamedTuple):
    place: int
    reason: str


class BurnFigures(NamedTuple):
    ignition: float
    dv: float
    periapsis: float | None  # afterwards, if it is meant to be safe


@dataclass
class Run:
    """A figure that the run did not reach is left out. One that failed keeps those that it did."""

    number: int
    failure: Failure | None = None
    figures: dict[str, float | Triple] = field(default_factory=dict)  # by the displays' names
    burns: dict[int, BurnFigures] = field(default_factory=dict)
    offsets: dict[int, Triple] = field(default_factory=dict)  # curvilinear, from the target
    landings: dict[int, tuple[float, float]] = field(default_factory=dict)  # longitude, latitude
    broken: frozenset[tuple[str, str]] | None = None  # flight rules and vehicles, if checked


def planned_run(study: Study) -> Run:
    return measure_run(study, 0, study.flight, dict(enumerate(study.planned)), ())


def measure_run(
    study: Study,
    number: int,
    flight: Flight,
    flown: Mapping[int, FlownManeuver],
    failures: Sequence[Failure],
) -> Run:
    run, lows = Run(number, next(iter(failures), None)), list[float]()
    place = END
    try:
        for place, maneuver in flown.items():
            lows += _burn(run, study, flight, place, maneuver)
        place = END
        if len(run.burns) == len(study.planned):
            run.figures["dv"] = sum(burn.dv for burn in run.burns.values())
            lows += _end(run, study, flight)
    except Refusal as refusal:
        run.failure = run.failure or Failure(place, str(refusal))
    # A run that stopped early may not have come to its lowest orbit, unless it is low already.
    if lows and ("dv" in run.figures or min(lows) < study.lowest):
        run.figures["lowest_periapsis"] = min(lows)
    return run


def _burn(run: Run, study: Study, flight: Flight, place: int, flown: FlownManeuver) -> list[float]:
    """Returns the heights of periapsis before and after, where those count."""
    if not (flown.result and (burn := flown.burn)):
        return []
    lows = {
        after: orbit.periapsis.height
        for after in (False, True)
        if (place, after) in study.orbits and (orbit := orbit_of(flown, after))
    }
    run.burns[place] = BurnFigures(burn.ignition, burn.dv, lows.get(True))
    if isinstance(burn, Entered | Landing) and burn.miss is not None:
        end = burn.burnout
        fixed = flight.sky.fixed(end.body, end.get, end.r)
        latitude, longitude, _ = map_point(
            end.body, fixed, flight.world.moon_radius, flight.sky.figure
        )
        run.landings[place] = float(longitude), float(latitude)
        run.figures["splashdown_miss" if isinstance(burn, Entered) else "landing_miss"] = burn.miss
    if place in study.rendezvous:
        if place in study.elevations:
            get = study.tpi_time(place, flown.result.setup.path, flight.path(study.pair[1]))
            run.figures |= {} if get is None else {"tpi_get": get}
        run.offsets[place] = _offset(study, flight, burn.end)
    if study.rendezvous[-1:] == [place]:
        meant = _offset(study, study.flight, study.planned[place].end)
        run.figures["miss"] = math.dist(run.offsets[place], meant)
    return list(lows.values())


def _end(run: Run, study: Study, flight: Flight) -> list[float]:
    """Returns the height of periapsis, if no burn has given one."""
    if not study.ends_in_flight:
        return []
    meant = study.flight.path(study.vehicle).at(study.stop)
    state = _last_path(study, flight, study.vehicle).at(study.stop, meant.body)
    run.figures["position_error"] = error = triple(meant.lvlh @ (state.r - meant.r))
    run.figures["velocity_error"] = triple(meant.lvlh @ (state.v - meant.v))
    if not study.rendezvous:
        run.figures["miss"] = math.hypot(*error)
    if study.ends_near:
        run.offsets[END] = _offset(study, flight)
    if study.orbits:
        return []
    plan, ours = (
        apsides(end, whose.stack(study.vehicle, study.stop).dynamics(whose.world))
        for end, whose in ((meant, study.flight), (state, flight))
    )
    return [ours.periapsis.height] if is_safe(plan) else []


def _offset(study: Study, flight: Flight, get: float | None = None) -> Triple:
    """At a time, or else at the end."""
    paths = (
        flight.path(name) if get is not None else _last_path(study, flight, name)
        for name in study.pair
    )
    ours, theirs = (path.at(study.stop if get is None else get) for path in paths)
    return triple(relative.curvilinear(flight.sky.about(ours, theirs.body).vector, theirs.vector))


def _last_path(study: Study, flight: Flight, vehicle: str) -> Path:
    """After every burn, even one that has slipped past the end. A coast runs backward too."""
    ends = [flown.end for flown in flight.track(vehicle).aboard if flight is not study.flight]
    path = flight.free_path(vehicle, max([study.stop, *ends]))
    return path if isinstance(path, Coast) else flight.path(vehicle)
