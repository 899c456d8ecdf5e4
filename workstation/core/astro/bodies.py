"""The two central bodies, and a state about one of them."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from workstation.core.astro.vectors import Array, cross, norm, perpendicular
from workstation.core.schema.units import EARTH_RADIUS_UNIT, FOOT

MU_EARTH = 3.986004418e14
MU_MOON = 4.902778e12  # of the L1 field
MU_SUN = 1.32712440041e20
EARTH_RADIUS = EARTH_RADIUS_UNIT
MOON_RADIUS = 1738090.0
FISCHER_RADIUS = 6378166.0
FISCHER_FLATTENING = 1 / 298.3
EARTH_RATE = math.tau * 1.00273781191135448 / 86400
SPHERE_OF_INFLUENCE = 64373760.0  # the Moon's, as Apollo drew it: 40,000 statute miles
ENTRY_HEIGHT = 400_000 * FOOT


class Figure(NamedTuple):
    """The Earth's surface, which the air and entry interface follow."""

    radius: float  # at the equator
    flattening: float
    datum: float  # of the sphere that the heights of orbits count from


FISCHER = Figure(FISCHER_RADIUS, FISCHER_FLATTENING, EARTH_RADIUS)
SIMULATOR_SPHERE = Figure(6373338.0, 0.0, 6373338.0)  # NASSP's Earth has the launch pad's radius


class Body(StrEnum):
    EARTH = "EARTH"
    MOON = "MOON"

    @property
    def mu(self) -> float:
        return MU_EARTH if self is Body.EARTH else MU_MOON

    @property
    def radius(self) -> float:
        return EARTH_RADIUS if self is Body.EARTH else MOON_RADIUS

    @property
    def label(self) -> str:
        return self.value.capitalize()


@dataclass(frozen=True, eq=False, slots=True)
class State:
    """Position and velocity in ICRF axes, about a body, at a ground elapsed time."""

    get: float
    body: Body
    r: Array
    v: Array

    @property
    def radius(self) -> float:
        return norm(self.r)

    @property
    def speed(self) -> float:
        return norm(self.v)

    @property
    def vector(self) -> Array:
        return np.concatenate((self.r, self.v))

    @property
    def normal(self) -> Array:
        """Along the angular momentum. Straight up or down, any horizontal direction serves."""
        momentum = cross(self.r, self.v)
        size = norm(momentum)
        return momentum / size if size > 1e-6 else perpendicular(self.r)

    @property
    def lvlh(self) -> Array:
        """Rows: forward, opposite the angular momentum, down. It takes ICRF to local vertical."""
        up, normal = self.r / self.radius, self.normal
        return np.array((cross(normal, up), -normal, -up))

    @property
    def key(self) -> tuple[float, Body, bytes, bytes]:
        return self.get, self.body, self.r.tobytes(), self.v.tobytes()

    def kicked(self, dv: Array) -> "State":
        """After an impulse given in ICRF."""
        return State(self.get, self.body, self.r, self.v + dv)
