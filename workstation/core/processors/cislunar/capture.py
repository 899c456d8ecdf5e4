"""The geometry of lunar orbit insertion: orbits of a given shape, and the drift of their plane."""

import math

from workstation.core.astro.bodies import MU_MOON, Body
from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import Array, cross, norm, rotate, unit
from workstation.core.flight import events
from workstation.core.flight.apsides import apsides, conic_speeds
from workstation.core.flight.coast import Coast
from workstation.core.processors.descent.site import Pass
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import NMI

Shape = tuple[float, float]  # heights of apolune and perilune
# A burn is kept this far inside the apsides, where its climb still has a hold on them.
MARGIN = 0.5 * NMI
TOLERANCE = 0.05 * NMI


def crossrange(passing: Pass) -> float:
    return Body.MOON.radius * passing.cross_range


def shaped(coast: Coast, get: float, normal: Array, shape: Shape, rising: bool) -> Array:
    """The velocity, from a coast's position, of the conic in this plane with these apsides."""
    r = coast.at(get, Body.MOON).r
    high, low = (coast.dynamics.world.moon_radius + height for height in shape)
    level, climb = conic_speeds(MU_MOON, norm(r), low, high)
    return level * unit(cross(normal, r)) + (climb if rising else -climb) * unit(r)


def heights(coast: Coast) -> Shape:
    high, low = apsides(coast.origin, coast.dynamics).heights
    if high is None:
        raise Refusal("the orbit after the burn is open; ask for a lower apolune", "apolune")
    return high, low


def next_perilune(coast: Coast, start: float) -> float:
    period = period_of(coast.origin)
    get = events.first_crossing(
        events.apsis(coast, Body.MOON), start, start + 1.5 * period, events.RISING
    )
    if get is None:
        raise Refusal("the first orbit hits the Moon; ask for a higher perilune", "perilune")
    return get


def carried_back(vector: Array, passing: Pass, normal: Array) -> Array:
    """Less the turn that the orbit's plane has made, by a pass, since it had this normal."""
    turn = cross(passing.state.normal, normal)
    size = norm(turn)
    return rotate(vector, turn / size, math.asin(min(size, 1.0))) if size else vector
