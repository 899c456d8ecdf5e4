"""The maneuver line, and a vehicle's count of its crossings."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.vectors import Array, angle_about, norms, rotate, unit
from workstation.core.flight.dynamics import World
from workstation.core.flight.ellipse import Ellipse
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import regression
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

MOST_REVOLUTIONS = 2000
_HOP = 4.0  # revolutions over which an osculating ellipse cannot lose count
_PASSES = int(MOST_REVOLUTIONS / _HOP) + 20
_CLOSE = 1e-6  # s
_SAMPLES = 16


@dataclass(frozen=True, eq=False)
class Line:
    """A direction that turns with the node, and with the apsides if it is given their rate.

    Without that it is a fixed argument of latitude, which also exists on an equatorial orbit.
    """

    origin: State  # the chaser's, where the line is defined
    count: float  # there
    pole: Array
    regression: float
    apse_rate: float = 0.0

    @classmethod
    def through(cls, world: World, state: State, count: float) -> "Line":
        return cls(state, count, world.sky.pole(state.body, state.get), regression(world, state))

    @property
    def body(self) -> Body:
        return self.origin.body

    def direction(self, get: float) -> Array:
        elapsed, line = get - self.origin.get, unit(self.origin.r)
        if self.apse_rate:
            line = rotate(line, self.origin.normal, self.apse_rate * elapsed)
        return rotate(line, self.pole, self.regression * elapsed)

    def count_of(self, state: State, near: float) -> float:
        """The state's count, in the revolution that is nearest `near`."""
        turn = angle_about(self.direction(state.get), state.r, state.normal) / math.tau
        return near + math.remainder(self.count + turn - near, 1.0)

    def start(self, path: Path) -> "Place":
        """A vehicle when the line is defined, within half a count of the chaser."""
        state = path.at(self.origin.get, self.body)
        return Place(self, path, state, self.count_of(state, self.count))


@dataclass(frozen=True, eq=False)
class Place:
    """A point of a path with its count. Other places are reached from it, so no lap is lost."""

    line: Line
    path: Path
    state: State
    count: float

    @property
    def get(self) -> float:
        return self.state.get

    def on(self, path: Path) -> "Place":
        """The same place, on the path that follows a burn there."""
        return replace(self, path=path, state=path.at(self.get, self.line.body))

    def at_count(self, count: float) -> "Place":
        place = self
        for _ in range(_PASSES):
            ellipse = Ellipse.osculating(place.state, place.count)
            goal = min(max(count, place.count - _HOP), place.count + _HOP)
            if abs(duration := ellipse.time(place.count, goal)) < _CLOSE:
                return place
            place = self._moved(place.get + duration, goal)
        raise Refusal(f"count {count:g} is not reached; give one within {MOST_REVOLUTIONS} laps")

    def at_time(self, get: float) -> "Place":
        place = self
        for _ in range(_PASSES):
            if place.get == get:
                return place
            ellipse = Ellipse.osculating(place.state, place.count)
            hop = _HOP * ellipse.period
            goal = min(max(get, place.get - hop), place.get + hop)
            place = self._moved(goal, ellipse.count_after(place.count, goal - place.get))
        raise Refusal(
            f"that time is over {MOST_REVOLUTIONS} laps from the maneuver line's; "
            "define the line later with K10"
        )

    def mean_ellipse(self) -> Ellipse:
        """The ellipse that fits the next revolution, with its true period.

        The bulge moves osculating elements by 10 km in low orbit; these are free of that.
        """
        period = self.at_count(self.count + 1).get - self.get
        times = self.get + period * np.arange(_SAMPLES) / _SAMPLES
        positions, axes = self.path.sample(times, self.line.body)[:, :3], self.state.lvlh
        angles = np.arctan2(positions @ axes[0], -positions @ axes[2])
        basis = np.column_stack((np.ones(_SAMPLES), np.cos(angles), np.sin(angles)))
        level, *shape = np.linalg.lstsq(basis, 1 / norms(positions), rcond=None)[0].tolist()
        e = math.hypot(*shape) / level
        mu = (math.tau / period) ** 2 / (level * (1 - e * e)) ** 3
        return Ellipse(mu, 1 / level, e, self.count + math.atan2(shape[1], shape[0]) / math.tau)

    def _moved(self, get: float, near: float) -> "Place":
        progress.report()
        state = self.path.at(get, self.line.body)
        return Place(self.line, self.path, state, self.line.count_of(state, near))
