"""An entry's phases and events, its footprint, and their charts."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, Body, State
from workstation.core.astro.geography import direction, to_geodetic
from workstation.core.astro.vectors import (
    Array,
    angle_about,
    angle_between,
    crosses,
    dots,
    norms,
    unit,
    units,
    wrap,
)
from workstation.core.flight.dynamics import World
from workstation.core.flight.guidance.entry import capsule
from workstation.core.flight.guidance.entry.law import REACHED, Entered, GuidedEntry
from workstation.core.flight.guidance.entry.phases import SLOW_ENTRY
from workstation.core.plan.mission import Anchor
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.sheet import Chart, Column, Series
from workstation.core.schema.units import DEGREE, FOOT, NMI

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
HEIGHT = Column("height", "Height", q.LENGTH, "Above the ground")
SPEED = Column("speed", "Inertial speed", q.SPEED, "At splashdown, mostly the Earth's turning")
AIRSPEED = Column("airspeed", "Airspeed", q.SPEED, "Through air that turns with the Earth")
CLIMB = Column("climb", "Climb rate", q.SPEED)
LOAD = Column("load", "Load", q.LOAD, "Drag and lift together")
ROLL = Column("roll", "Roll", q.ANGLE, "0 is lift up, and positive is lift to the left")
LATITUDE = Column("latitude", "Latitude", q.LATITUDE, "Geodetic")
LONGITUDE = Column("longitude", "Longitude", q.LONGITUDE)
_NMI = NMI / Body.EARTH.radius  # as a central angle
_SECONDS_A_RADIAN = 1300.0  # of flight; it only places the trial targets
_STEP, _MOST_STEPS, _BEYOND = 100 * _NMI, 40, 80 * _NMI
_NOMINAL = 23 * DEGREE  # of a lunar return, in space; about 1,285 nmi over the ground


def history(entry: Entered) -> dict[str, Array]:
    """Each column's value at every step."""
    log = entry.log
    times, r = log[:, capsule.GET], log[:, capsule.POSITION : capsule.VELOCITY]
    v = log[:, capsule.VELOCITY : capsule.ACCELERATION]
    latitude, longitude, _ = to_geodetic(
        entry.path.sky.fixed(Body.EARTH, times, r), entry.path.sky.figure
    )
    return {
        "get": times,
        "time": times - times[0],
        "height": log[:, capsule.HEIGHT],
        "speed": norms(v),
        "airspeed": norms(v - EARTH_RATE * crosses(entry.path.sky.pole(Body.EARTH, times), r)),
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


def threshold_time(entry: Entered) -> float | None:
    return first_time(entry, entry.log[:, capsule.LOAD], THRESHOLD_LOAD)


def drogue_time(entry: Entered) -> float | None:
    return first_time(entry, -entry.log[:, capsule.HEIGHT], -capsule.DROGUE_HEIGHT)


def events(entry: Entered) -> list[dict[str, Any]]:
    values = history(entry)
    times = values["get"]
    found = [
        (times[0], "Entry interface"),
        (threshold_time(entry), "0.05 g"),
        (times[values["load"].argmax()], "Peak g"),
        *((drogue_time(entry) if n == "Drogues" else times[r], n) for r, n in phase_starts(entry)),
        (times[-1], "Skip-out" if entry.miss is None else "Splashdown"),
    ]
    angles = {name: np.unwrap(values.pop(name)) for name in ("roll", "longitude")}
    return [
        {"event": name}
        | {column: np.interp(get, times, series) for column, series in values.items()}
        | {column: wrap(np.interp(get, times, series)) for column, series in angles.items()}
        for get, name in sorted((e for e in found if e[0] is not None), key=lambda e: e[0] or 0.0)
    ]


def ground_range(entry: Entered) -> float:
    """From the interface to the target, on the sphere that a return's entry range is laid on."""
    start = entry.path.sky.fixed(Body.EARTH, entry.begin, entry.before.r)
    return Body.EARTH.radius * angle_between(start, entry.law.place(entry.path.sky.figure))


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

    edge = to_geodetic(footprint(world, entry.before, law) * Body.EARTH.radius, world.sky.figure)
    series = [
        Series(unbroken(edge[1]), edge[0], "In reach"),
        Series(unbroken(values["longitude"]), values["latitude"], role="chaser"),
        Series([unbroken(law.longitude)], [law.latitude], "", "target", "points", ["Target"]),
    ]
    return Chart(LONGITUDE, LATITUDE, series, equal=True, pick=("ENTRY", "longitude", "latitude"))


@dataclass(frozen=True, eq=False)
class _Trials:
    """Places are Earth-fixed directions, named by angles along and right of the plane of entry."""

    world: World
    start: State
    law: GuidedEntry

    def _axes(self, along: float) -> Array:
        """Rows, in the Earth's axes as they are on arrival: up, forward and right at the start."""
        forward, right, down = self.start.lvlh
        get = self.start.get + _SECONDS_A_RADIAN * along
        return np.array((-down, forward, right)) @ self.world.sky.axes(Body.EARTH, get).T

    def place(self, along: float, right: float = 0.0) -> Array:
        return direction(right, along) @ self._axes(along)

    def landing(self, along: float, right: float = 0.0) -> Array | None:
        """Where the drogues open on a flight toward a place; None after a skip-out."""
        progress.report()
        target = self.place(along, right)
        log, down, _ = self.law.simulate(self.world, self.start, target, capsule.DROGUE_HEIGHT)
        get, r = log[-1, capsule.GET], log[-1, capsule.POSITION : capsule.VELOCITY]
        return unit(self.world.sky.fixed(Body.EARTH, get, r)) if down else None

    def along(self, place: Array) -> float:
        along = 0.0
        for _ in range(3):
            up, _, right = self._axes(along)
            along = angle_about(up, place, -right) % (360 * DEGREE)
        return along

    def right(self, place: Array, along: float) -> float:
        return float(np.arcsin(place @ self._axes(along)[2]))


def nominal_target(world: World, start: State, law: GuidedEntry) -> tuple[float, float]:
    """A latitude and longitude in the plane of the entry, with room to spare either way."""
    trials, along = _Trials(world, start, law), _NOMINAL
    if start.speed < SLOW_ENTRY * FOOT and (near := trials.landing(_STEP)) is not None:
        far = trials.landing(trials.along(near) + 15 * _STEP)
        along = (trials.along(near) + trials.along(near if far is None else far)) / 2
    latitude, longitude, _ = to_geodetic(trials.place(along) * Body.EARTH.radius, world.sky.figure)
    return float(latitude), float(longitude)


def footprint(world: World, start: State, law: GuidedEntry) -> Array:
    """The closed outline as Earth-fixed directions; empty if no target is reached."""
    return _outline(world, Anchor.of(start), law.but(latitude=0.0, longitude=0.0))


@lru_cache(maxsize=8)  # it does not depend on the target, so clicking about in it stays quick
def _outline(world: World, anchor: Anchor, law: GuidedEntry) -> Array:
    trials = _Trials(world, anchor.state, law)
    if (shortest := trials.landing(_STEP)) is None:
        return np.empty((0, 3))
    sides: dict[int, list[Array]] = {-1: [], 1: []}
    reach, failures = dict.fromkeys(sides, _BEYOND), 0
    for along in trials.along(shortest) + _STEP * np.arange(0.5, _MOST_STEPS):
        landed = trials.landing(along)
        if landed is None or angle_between(landed, trials.place(along)) > REACHED * _NMI / NMI:
            failures += 1
            if failures >= (2 if sides[1] else 8):
                break
            continue
        failures = 0
        for side, edge in sides.items():
            if (landed := trials.landing(along, side * (reach[side] + _BEYOND))) is not None:
                reach[side] = abs(trials.right(landed, along))
                edge.append(landed)
    return np.reshape([*sides[-1], *sides[1][::-1], *sides[-1][:1]], (-1, 3))
