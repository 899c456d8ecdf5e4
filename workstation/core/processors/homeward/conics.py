"""First guesses for a return, on conics that are patched at the Moon's centre."""

import math

from scipy.optimize import brentq

from workstation.core.astro.bodies import MU_EARTH, MU_MOON, Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, angle_about, cross, norm, rotate, unit
from workstation.core.processors.cislunar.entry_interface import line_momentum
from workstation.core.processors.cislunar.perilune import time_to_periapsis
from workstation.core.schema.errors import Refusal

_FASTEST_FALL = 12e3


def return_plane(r: Array, pole: Array, nearest: Array, inclination: float) -> Array:
    """The normal of the plane through r that is nearest another, within an inclination."""
    up = unit(r)
    flattest = unit(pole - (pole @ up) * up)
    widest = math.acos(min(math.cos(inclination) / float(flattest @ pole), 1.0))
    return rotate(flattest, up, min(max(angle_about(flattest, nearest, up), -widest), widest))


def falling(r: Array, normal: Array, duration: float, line: str) -> Array:
    """The velocity, about the Earth, of the conic from r that meets a line after this long."""
    radius, up = norm(r), unit(r)

    def velocity(climb: float) -> Array:
        level = 0.0
        for _ in range(4):
            level = line_momentum(line, climb**2 + level**2 - 2 * MU_EARTH / radius) / radius
        return climb * up + level * cross(normal, up)

    def lateness(climb: float) -> float:
        state = State(0.0, Body.EARTH, r, velocity(climb))
        time = time_to_periapsis(state)
        return (time if time > 0 else time + (elements_of(state).period or 1e12)) - duration

    escape = math.sqrt(2 * MU_EARTH / radius)
    if lateness(-_FASTEST_FALL) * lateness(escape) > 0:
        raise Refusal("no conic comes down in that time; allow it longer", "entry")
    return velocity(brentq(lateness, -_FASTEST_FALL, escape, xtol=1e-3))


def leaving_moon(
    sky: Sky, get: float, entry: float, line: str, inclination: float, tilt: float = 0.0
) -> Array:
    """The excess velocity that takes a vehicle from the Moon to a line at the time of entry.

    Its plane is as near as the inclination allows to the Moon's, turned through `tilt`.
    """
    moon = sky.origin(Body.MOON, get)
    r, v = moon[:3], moon[3:]
    wanted = rotate(cross(r, v), unit(r), tilt)
    normal = return_plane(r, sky.pole(Body.EARTH, get), wanted, inclination)
    return falling(r, normal, entry - get, line) - v


def departures(state: State, excess: Array) -> list[Array]:
    """The velocities, from a state's place, of the hyperbolas that leave with an excess velocity.

    The first goes the short way round the Moon, and the second the long (Battin, section 6.8).
    """
    speed, up, out = norm(excess), unit(state.r), unit(excess)
    root = math.sqrt(1 + 4 * MU_MOON / (state.radius * speed**2 * max(1 + float(up @ out), 1e-9)))
    return [speed / 2 * ((d + 1) * out + (d - 1) * up) for d in (root, -root)]


def departing(state: State, excess: Array) -> Array:
    """The one of those that is nearer the state's own velocity."""
    return min(departures(state, excess), key=lambda v: norm(v - state.v))
