"""When the terminal phase begins: by lighting, longitude or elevation, and how long it lasts."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.elements import period_of
from workstation.core.flight import events
from workstation.core.flight.path import Path
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, DEGREE

_ELEVATION_LAPS = 32


def travel_time(target: Path, get: float, angle: float) -> float:
    """The time in which the target's mean motion covers an angle."""
    return angle / math.tau * period_of(target.at(get))


def lighting_time(target: Path, after: float, event: str, offset: float = 0.0) -> float:
    """The first time from `after` that lies `offset` past a sunrise, sunset, midnight or noon."""
    period, since = period_of(target.at(after)), after - offset
    middle = event in ("MIDNIGHT", "NOON")
    start = since - period if middle else since
    changes = events.crossings(events.sunlight(target), start, since + 2.5 * period, per_step=4)
    found = (((a + b) / 2, lit) for (a, lit), (b, _) in pairwise(changes)) if middle else changes
    for get, lit in found:
        if lit == (event in ("SUNRISE", "NOON")) and get >= since:
            return get + offset
    raise Refusal(
        f"the target has no {event.lower()} in the two revolutions after {hms(after)}; "
        "time TPI by the clock or by longitude",
        "tpi_by",
    )


def longitude_time(target: Path, after: float, longitude: float) -> float:
    state = target.at(after)
    crossing = events.longitude(target, state.body, longitude)
    get = events.first_crossing(crossing, after, after + 3 * period_of(state))
    if get is None:
        raise Refusal(
            f"the target does not pass longitude {q.LONGITUDE.say(longitude)} in the three "
            f"revolutions after {hms(after)}; choose another, or give a TPI time",
            "longitude",
        )
    return get


def elevation_time(chaser: Path, target: Path, after: float, angle: float) -> float:
    """When the target next stands at an elevation angle."""
    ours = chaser.at(after)
    stop = after + _ELEVATION_LAPS * period_of(ours)
    for get, _ in events.crossings(events.elevation(chaser, target, ours.body, angle), after, stop):
        # A target far round the orbit also sinks through such angles, behind the body.
        if abs(elevation_lag(chaser.at(get), target.at(get), angle)) < DEGREE:
            return get
    seen = float(relative.elevation(ours.vector, target.at(after, ours.body).vector))
    raise Refusal(
        f"the target stands at {q.ANGLE.say(seen)} at {hms(after)} and does not reach "
        f"{q.ANGLE.say(angle)} in {_ELEVATION_LAPS} revolutions; a chaser below sees 0 to "
        "180 deg, and one above 180 to 360. Give another angle, or a time",
        "elevation",
    )


def elevation_lag(ours: State, theirs: State, angle: float) -> float:
    """The central angle by which the chaser is behind the place that has the elevation."""
    forward, _, down = (ours.lvlh @ theirs.r).tolist()
    wanted = relative.phase_for_elevation(ours.radius, math.hypot(forward, down), angle)
    return math.remainder(math.atan2(forward, -down) - wanted, math.tau)


def is_lit(path: Path, get: float) -> bool:
    return bool(events.sunlight(path).value(np.array((get,)))[0] > 0)


def lighting_of(path: Path, get: float) -> dict[str, Any]:
    """Day or night, and the next change if there is one within a day, as a display's fields."""
    lit = is_lit(path, get)
    change = events.first_crossing(events.sunlight(path), get, get + DAY)
    fields: dict[str, Any] = {"lighting": "DAY" if lit else "NIGHT"}
    if change is not None:
        fields |= {"next_lighting": "SUNSET" if lit else "SUNRISE", "until_lighting": change - get}
    return fields
