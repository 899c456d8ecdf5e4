"""An entry's phases and events, and its charts."""

import math
from typing import Any

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import to_geodetic
from workstation.core.astro.vectors import Array, angle_between, dots, norm, norms, units, wrap
from workstation.core.flight.dynamics import World
from workstation.core.flight.guidance.entry import capsule
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.processors.entry.footprint import footprint
from workstation.core.schema import quantities as q
from workstation.core.schema.sheet import Chart, Column, Series

# By the log's mode.
PHASES = (
    "Initial roll",
    "Huntest",
    "Up-control",
    "Ballistic",
    "Final",
    "Guidance ends",
    "Drogues",
    "Mains",
)
THRESHOLD_LOAD = 0.05

TIME = Column("time", "From interface", q.SECONDS)
HEIGHT = Column("height", "Height", q.LENGTH, "Above the Fischer ellipsoid")
SPEED = Column("speed", "Speed", q.SPEED, "Inertial")
CLIMB = Column("climb", "Climb rate", q.SPEED)
LOAD = Column("load", "Load", q.LOAD, "Drag and lift together")
ROLL = Column("roll", "Roll", q.ANGLE, "0 is lift up, and positive is lift to the left")
LATITUDE = Column("latitude", "Latitude", q.LATITUDE, "Geodetic")
LONGITUDE = Column("longitude", "Longitude", q.LONGITUDE)


def history(entry: Entered) -> dict[str, Array]:
    """Each column's value at every step."""
    log = entry.log
    times, r = log[:, capsule.GET], log[:, capsule.POSITION : capsule.VELOCITY]
    v = log[:, capsule.VELOCITY : capsule.ACCELERATION]
    latitude, longitude, _ = to_geodetic(entry.path.sky.fixed(Body.EARTH, times, r))
    return {
        "get": times,
        "time": times - times[0],
        "height": log[:, capsule.HEIGHT],
        "speed": norms(v),
        "climb": dots(units(r), v),
        "load": log[:, capsule.LOAD],
        "roll": log[:, capsule.ROLL],
        "latitude": latitude,
        "longitude": longitude,
    }


def phase_starts(entry: Entered) -> list[tuple[int, str]]:
    modes = entry.log[:, capsule.MODE].astype(int)
    return [(int(row), PHASES[modes[row]]) for row in np.flatnonzero(np.diff(modes)) + 1]


def first_time(entry: Entered, values: Array, level: float) -> float | None:
    """When something that is known at every step first rises to a level."""
    if not (reached := np.flatnonzero(values >= level)).size:
        return None
    near = slice(max(reached[0] - 1, 0), reached[0] + 1)
    return float(np.interp(level, values[near], entry.log[near, capsule.GET]))


def events(entry: Entered) -> list[dict[str, Any]]:
    values = history(entry)
    found = [
        (0, "Entry interface"),
        *((int(row), "0.05 g") for row in np.flatnonzero(values["load"] >= THRESHOLD_LOAD)[:1]),
        (int(values["load"].argmax()), "Peak g"),
        *phase_starts(entry),
        (len(entry.log) - 1, "Skip-out" if entry.miss is None else "Splashdown"),
    ]
    return [
        {"event": name} | {column: series[row] for column, series in values.items()}
        for row, name in sorted(found, key=lambda event: event[0])
    ]


def ground_range(entry: Entered) -> float:
    """From the interface to the target."""
    start = entry.path.sky.fixed(Body.EARTH, entry.begin, entry.before.r)
    return norm(entry.law.place) * angle_between(start, entry.law.place)


def profile_charts(entry: Entered) -> list[Chart]:
    """Down to the drogues; the minutes under parachutes would only squeeze the rest."""
    values, starts = history(entry), phase_starts(entry)
    last = next((row for row, name in starts if name == "Drogues"), len(entry.log))
    time, roll = values["time"][:last], values["roll"]
    values["roll"] = np.where(np.abs(np.diff(roll, prepend=roll[0])) > math.pi, np.nan, roll)
    marks = [(float(time[row]), name) for row, name in starts if name in PHASES[:5]]
    return [
        Chart(TIME, column, [Series(time, values[column.name][:last], role="chaser")], marks)
        for column in (HEIGHT, SPEED, LOAD, ROLL)
    ]


def footprint_chart(entry: Entered, world: World) -> Chart:
    """A click on it is a new target."""
    values, law = history(entry), entry.law
    middle = float(wrap(values["longitude"][len(entry.log) // 2]))

    def unbroken(longitude: Any) -> Any:
        return middle + wrap(longitude - middle)

    edge = to_geodetic(footprint(world, entry.before, law) * Body.EARTH.radius)
    series = [
        Series(unbroken(edge[1]), edge[0], "In reach"),
        Series(unbroken(values["longitude"]), values["latitude"], role="chaser"),
        Series([unbroken(law.longitude)], [law.latitude], "", "target", "points", ["Target"]),
    ]
    return Chart(LONGITUDE, LATITUDE, series, equal=True, pick=("ENTRY", "longitude", "latitude"))
