"""Questioning a vector that looks as if it were given in the wrong unit."""

import math

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import from_vectors
from workstation.core.schema import quantities as q
from workstation.core.schema import units

_READINGS = (("km", "km/s"), ("m", "m/s"), ("km", "m/s"), ("ft", "ft/s"), ("er", "er/h"))


def doubts(state: State) -> tuple[str, ...]:
    escape = math.sqrt(2 * state.body.mu / max(state.radius, 1.0))
    near = state.radius < 10 * state.body.radius
    if state.speed > max(3 * escape, 5e3):
        fault = "far above escape speed"
    elif near and state.speed < 0.15 * escape and state.radius > 1.02 * state.body.radius:
        fault = "so slow that it falls straight down"
    else:
        return ()
    return (f"Is the vector in the right units? At {q.SPEED.say(state.speed)} it is {fault}.",)


def other_reading(state: State) -> str:
    """The units in which a vector's bare numbers, taken as nmi and ft/s, would be an orbit."""
    for length, speed in _READINGS:
        r, v = (
            state.r / units.NMI * units.LENGTHS[length],
            state.v / units.FOOT * units.SPEEDS[speed],
        )
        if state.radius and max(*abs(r), *abs(v)) < 1e12:
            conic = from_vectors(state.body.mu, r, v)
            if conic.eccentricity < 1.1 and 0.9 < conic.periapsis / state.body.radius < 10:
                return f"In {length} and {speed} the numbers are an orbit: add those units."
    return ""
