"""Where a coast passes the Moon, and how far that is from where it should."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from workstation.core.astro.bodies import MU_MOON, Body, State
from workstation.core.astro.elements import elements_of, mean_anomaly
from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.iterator import Goal, equal, iterate, nil
from workstation.core.astro.sky import LAST_GET, Sky
from workstation.core.astro.vectors import Array, angle_between, cross, dots, norm, norms, unit
from workstation.core.flight import events
from workstation.core.flight.coast import Coast
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, DEGREE, NMI

_LONGEST_COAST = 8 * DAY
_NEAR = {Body.MOON: 1.5e8, Body.EARTH: 3e8}  # a turning point farther off than this is no pass


def closest(coast: Coast, body: Body, start: float) -> State:
    """The next pass by a body. Failing that, where the coast ends or is given up."""
    for _ in range(2):
        times = coast.grid(start, min(start + _LONGEST_COAST / 2, LAST_GET))
        if times.size:
            y = coast.sample(times, body)
            closing = dots(y[:, :3], y[:, 3:]) < 0
            turns = np.flatnonzero(closing[:-1] & ~closing[1:] & (norms(y[1:, :3]) < _NEAR[body]))
            for i in turns[:1]:
                get = events.first_crossing(events.apsis(coast, body), times[i], times[i + 1])
                return coast.at(times[i] if get is None else get, body)
            start = times[-1]
    return coast.at(start, body)


def time_to_periapsis(state: State) -> float:
    """On the conic; negative once it is passed."""
    conic = elements_of(state)
    axis = abs(conic.semimajor or 1e30)
    return -mean_anomaly(conic.eccentricity, conic.true_anomaly) * math.sqrt(axis**3 / conic.mu)


def earth_moon_axes(sky: Sky, get: float) -> Array:
    """The Earth-Moon plane frame. Rows: toward the Earth, east, along the Moon's orbital pole."""
    moon = sky.origin(Body.MOON, get)
    x, z = -unit(moon[:3]), unit(cross(moon[:3], moon[3:]))
    return np.array((x, cross(z, x), z))


@dataclass(frozen=True, eq=False)
class Perilune:
    """The osculating hyperbola at the nearest point, which also serves a coast that hits the Moon.

    Angles are in the Earth-Moon plane frame, where the far side is at 180 degrees.
    """

    coast: Coast
    state: State

    @classmethod
    def of(cls, coast: Coast, start: float | None = None) -> "Perilune":
        return cls(coast, closest(coast, Body.MOON, coast.origin.get if start is None else start))

    @cached_property
    def get(self) -> float:
        return self.state.get + time_to_periapsis(self.state)

    @cached_property
    def axes(self) -> Array:
        return earth_moon_axes(self.coast.sky, self.state.get)

    @cached_property
    def apse(self) -> Array:
        """The eccentricity vector."""
        r, v = self.state.r, self.state.v
        return cross(v, cross(r, v)) / MU_MOON - unit(r)

    @property
    def height(self) -> float:
        return elements_of(self.state).periapsis - self.coast.dynamics.world.moon_radius

    @property
    def latitude(self) -> float:
        return float(latitude_longitude(self.axes @ self.apse)[0])

    @property
    def longitude(self) -> float:
        return float(latitude_longitude(self.axes @ self.apse)[1])

    @property
    def inclination(self) -> float:
        return elements_of(self.state, self.axes).inclination

    @cached_property
    def excess(self) -> Array:
        """The velocity of approach, far from the Moon."""
        square = self.state.speed**2 - 2 * MU_MOON / self.state.radius
        if square <= 0:
            raise Refusal("the vehicle is in orbit about the Moon, not approaching it")
        e, across = norm(self.apse), cross(self.state.normal, self.apse)
        return math.sqrt(square) * (self.apse + math.sqrt(max(e * e - 1, 0.0)) * across) / e**2

    @cached_property
    def aim_axes(self) -> Array:
        """Of the plane normal to the approach. Rows: the retrograde side, and north."""
        side = unit(cross(self.axes[2], self.excess))
        return np.array((side, cross(unit(self.excess), side)))

    @property
    def aim_point(self) -> Array:
        """Where the approach's asymptote meets that plane: nearly linear in a correction."""
        momentum = cross(self.state.r, self.state.v)
        return self.aim_axes @ cross(self.excess, momentum) / (self.excess @ self.excess)

    def aim_for(self, height: float, latitude: float) -> Array:
        """The aim point of the retrograde pass at this height and latitude."""
        radius, speed = self.coast.dynamics.world.moon_radius + height, norm(self.excess)
        along = 1 / (1 + radius * speed**2 / MU_MOON)  # the perilune's share along the approach
        rise = math.sin(latitude) - along * (self.excess @ self.axes[2]) / speed
        sine = rise / (math.sqrt(1 - along**2) * (self.aim_axes[1] @ self.axes[2]))
        sine = min(max(sine, -1.0), 1.0)
        size = radius * math.sqrt(1 + 2 * MU_MOON / (radius * speed**2))
        return size * np.array((math.sqrt(1 - sine**2), sine))

    def aim_toward(self, leaving: Array) -> Array:
        """The aim point of the pass that leaves in this direction."""
        turn = angle_between(self.excess, leaving)
        size = MU_MOON / (self.excess @ self.excess * math.tan(turn / 2))
        return -size * unit(self.aim_axes @ leaving)


def perilune_goals(height: float, latitude: float) -> list[Goal]:
    """The bands of MSC Internal Note 69-FM-250."""
    return [
        equal("perilune height", q.DISTANCE, height, 0.5 * NMI, "height"),
        equal("perilune latitude", q.FINE_ANGLE, latitude, 0.01 * DEGREE, "latitude"),
    ]


def reach_perilune(
    what: str,
    fly: Callable[[Array], Coast],
    guess: ArrayLike,
    steps: ArrayLike,
    target: tuple[float, float, float],
) -> Array:
    """The variables of `fly` that pass the Moon at a target's height, latitude and time."""
    height, latitude, get = target

    def measure(x: Array) -> tuple[float, ...]:
        perilune = Perilune.of(fly(x))
        return *(perilune.aim_point - perilune.aim_for(height, latitude)), perilune.get

    goals = [
        nil("perilune height", q.FINE_DISTANCE, 50.0, "height"),
        nil("perilune latitude", q.FINE_DISTANCE, 50.0, "latitude"),
        equal("perilune time", q.GET, get, 0.2),
    ]
    return iterate(what, measure, guess, steps, goals)
