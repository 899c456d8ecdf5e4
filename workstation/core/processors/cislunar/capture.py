"""The geometry of lunar orbit insertion: orbits of a given shape, and their pass over the site."""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import MU_MOON, Body, State
from workstation.core.astro.elements import period_of
from workstation.core.astro.geography import direction, horizon_axes, to_spherical
from workstation.core.astro.vectors import Array, angle_about, cross, norm, rotate, unit
from workstation.core.flight import events
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.plan.mission import Site
from workstation.core.schema.errors import Refusal

Shape = tuple[float, float]  # heights of apolune and perilune
_PASSES = 12


def shaped(coast: Coast, get: float, normal: Array, shape: Shape, rising: bool) -> Array:
    """The velocity, from a coast's position, of the conic in this plane with these apsides."""
    r = coast.at(get, Body.MOON).r
    high, low = (coast.dynamics.world.moon_radius + height for height in shape)
    level = math.sqrt(2 * MU_MOON * high * low / (high + low)) / norm(r)
    climb = math.sqrt(max(2 * MU_MOON * (1 / norm(r) - 1 / (high + low)) - level**2, 0.0))
    return level * unit(cross(normal, r)) + (climb if rising else -climb) * unit(r)


def heights(coast: Coast) -> Shape:
    high, low = apsides(coast.origin, coast.dynamics).heights
    if high is None:
        raise Refusal("the orbit after the burn is open; ask for a lower apolune", "apolune")
    return high, low


def next_perilune(coast: Coast, revolutions: int) -> float:
    period = period_of(coast.origin)
    start = coast.origin.get + (revolutions - 0.5) * period
    get = events.first_crossing(events.apsis(coast, Body.MOON), start, start + 1.5 * period, 1)
    if get is None:
        raise Refusal("the first orbit hits the Moon; ask for a higher perilune", "perilune")
    return get


@dataclass(frozen=True, eq=False)
class Overflight:
    """The moment when an orbit is abeam of the site."""

    state: State
    site: Array  # its direction then
    pole: Array
    crossrange: float  # of the site, left of the track
    azimuth: float

    @classmethod
    def near(cls, coast: Coast, site: Site, get: float) -> "Overflight":
        for _ in range(_PASSES):
            state, axes = coast.at(get, Body.MOON), coast.sky.axes(Body.MOON, get)
            up = direction(site.latitude, site.longitude) @ axes
            step = angle_about(state.r, up, state.normal) * state.radius / state.speed
            if abs(step) < 1e-4:
                break
            get += step
        azimuth = math.remainder(to_spherical(coast.sky, state).heading, math.tau)
        return cls(state, up, axes[2], site.radius * math.asin(up @ state.normal), azimuth)

    def carried_back(self, vector: Array, normal: Array) -> Array:
        """Less the turn that the orbit's plane has made since its normal was this one."""
        turn = cross(self.state.normal, normal)
        size = norm(turn)
        return rotate(vector, turn / size, math.asin(min(size, 1.0))) if size else vector

    def normal_for(self, azimuth: float) -> Array:
        """Of the plane that crosses the site on this heading."""
        heading = np.array((math.cos(azimuth), math.sin(azimuth), 0.0))
        return cross(self.site, heading @ horizon_axes(self.site, self.pole))
