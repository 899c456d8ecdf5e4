"""From lunar orbit to a splashdown longitude, on conics."""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, MU_MOON, Body
from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, norm, norms, rotate, unit
from workstation.core.processors.lunar_geometry.conics import (
    excess_of,
    far_end,
    miss_distance,
    pseudo_position,
)
from workstation.core.schema.units import DEGREE, HOUR, NMI

RETURN_INCLINATION = 70 * DEGREE  # the greatest
USUAL_RETURN = 66 * HOUR  # the first landing tried is the one nearest this after TEI
_PERIGEE = Body.EARTH.radius + 21 * NMI
_PAST_PERIGEE = 8.4 * DEGREE  # to the landing
_MOON_J2 = 2.07e-4
_TILTS = np.linspace(-1.0, 1.0, 7)
_BEFORE = np.linspace(60, 170, 45)[:, None] * DEGREE  # from the burn on to the asymptote


@dataclass(frozen=True)
class WayHome:
    get: float  # of TEI, roughly
    entry: float
    dv: float


def drifted(sky: Sky, normal: Array, radius: float, start: float, stop: float) -> Array:
    """A lunar orbit's normal, after its node has regressed."""
    pole, rate = sky.pole(Body.MOON, start), math.sqrt(MU_MOON / radius**3)
    regression = 1.5 * _MOON_J2 * (Body.MOON.radius / radius) ** 2 * rate * float(normal @ pole)
    return rotate(normal, pole, -regression * (stop - start))


def escape_costs(excesses: Array, normal: Array, radius: float) -> Array:
    """The least burn from a circular orbit to each excess velocity (Battin, section 6.8)."""
    speed = norms(excesses)
    level = np.sqrt(1 - (excesses @ normal / speed) ** 2)
    cosine, circular = level * np.cos(_BEFORE), math.sqrt(MU_MOON / radius)
    root = np.sqrt(1 + 4 * circular**2 / (speed**2 * (1 + cosine)))
    forward = speed / 2 * (root + 1) * level * np.sin(_BEFORE)
    return np.sqrt(speed**2 + 3 * circular**2 - 2 * circular * forward).min(axis=0)


def departures(sky: Sky, get: float, trip: float, offset: Array) -> tuple[Array, Array]:
    """The excess velocities of returns in several planes, and the directions of their landings."""
    moon, pole = sky.origin(Body.MOON, get), sky.pole(Body.EARTH, get)
    up = unit(far := moon[:3] + offset)
    conic, east = far_end(norm(far), _PERIGEE, trip), unit(cross(pole, up))
    north = cross(up, east)
    tilts = _TILTS[:, None] * math.acos(math.cos(RETURN_INCLINATION) / float(north @ pole))
    ahead, arc = np.cos(tilts) * east + np.sin(tilts) * north, conic.anomaly + _PAST_PERIGEE
    relative = conic.level * ahead - conic.climb * up - moon[3:]
    return np.array([excess_of(v) for v in relative]), math.cos(arc) * up + math.sin(arc) * ahead


def way_home(
    sky: Sky, get: float, normal: Array, radius: float, trip: float, longitude: float
) -> WayHome:
    """The landing at a longitude whose trip is nearest this one."""
    offset = np.zeros(3)
    for _ in range(3):
        excesses, landings = departures(sky, get, trip, offset)
        costs = escape_costs(excesses, normal, radius)
        excess, landing = excesses[best := costs.argmin()], landings[best]
        aim = miss_distance(norm(excess), radius) * unit(cross(excess, normal))
        offset = pseudo_position(excess, aim, leaving=True)
        reached = float(latitude_longitude(sky.fixed(Body.EARTH, get + trip, landing))[1])
        trip += math.remainder(reached - longitude, math.tau) / EARTH_RATE
    return WayHome(get, get + trip, float(costs[best]))
