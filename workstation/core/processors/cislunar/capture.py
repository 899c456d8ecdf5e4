"""Lunar orbits of a given shape, and LOI-2, the burn at a perilune that rounds the first off."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import MU_MOON, Body
from workstation.core.astro.elements import period_of
from workstation.core.astro.iterator import equal, iterate
from workstation.core.astro.vectors import Array, cross, norm, rotate, unit
from workstation.core.flight import events
from workstation.core.flight.apsides import apsides, apsis_passages, conic_speeds
from workstation.core.flight.coast import Coast
from workstation.core.plan.mission import Purpose
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.processors.lunar_geometry.site import Pass, nearest_pass
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import NMI

Shape = tuple[float, float]  # heights of apolune and perilune
# A burn is kept this far inside the apsides, where its climb still has a hold on them.
MARGIN = 0.5 * NMI
TOLERANCE = 0.05 * NMI


def crossrange(passing: Pass) -> float:
    return Body.MOON.radius * passing.cross_range


def velocity_for_shape(
    coast: Coast, get: float, normal: Array, shape: Shape, rising: bool
) -> Array:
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
    stop = start + 1.5 * period_of(coast.origin)
    for perilune in apsis_passages(coast, Body.MOON, start, stop, events.RISING):
        return perilune.get
    raise Refusal("the first orbit hits the Moon; ask for a higher perilune", "perilune")


def undo_plane_drift(vector: Array, passing: Pass, normal: Array) -> Array:
    """Less the turn that the orbit's plane has made, by a pass, since it had this normal."""
    turn = cross(passing.state.normal, normal)
    size = norm(turn)
    return rotate(vector, turn / size, math.asin(min(size, 1.0))) if size else vector


@dataclass(frozen=True, eq=False)
class Rounding:
    vehicle: str
    orbit: Coast
    get: float  # of the perilune
    shape: Shape | None  # circular, if not given

    def roughly(self) -> Impulse:
        """For the conic's apsides, which is enough to follow the plane."""
        return self._burn(self._conic())

    def exactly(self, site: Array | None = None, landing: float = 0.0) -> Impulse:
        """For the true apsides. The finite burn also keeps the pass over a site near a time."""
        planned = self.roughly()
        if self.shape:
            goals = [
                equal("apolune", q.DISTANCE, self.shape[0], TOLERANCE, "second_apolune"),
                equal("perilune", q.DISTANCE, self.shape[1], TOLERANCE, "second_perilune"),
            ]
            found = iterate(
                "LOI-2",
                lambda x: heights(self._burn(x).after),
                self._conic(),
                1e-2,
                goals,
                advice="the second orbit must reach above and below the first one's perilune",
            )
            planned = self._burn(found)

        def aim(after: Coast) -> Array:
            state = after.origin
            if self.shape:
                shape = (np.array(heights(after)) - self.shape) * 10 / TOLERANCE
            else:
                circular = math.sqrt(MU_MOON / state.radius)
                shape = np.array((state.speed - circular, unit(state.r) @ state.v)) / 1e-2
            # Half a revolution from the site it has no hold on the crossrange, so keep the plane.
            wide = 0.0 if site is None else crossrange(nearest_pass(after, site, landing))
            return np.array((*shape, state.v @ planned.after.origin.normal, wide / TOLERANCE))

        return replace(planned, aim=aim)

    def _conic(self) -> Array:
        """The new velocity, forward and down."""
        state = self.orbit.at(self.get)
        height = state.radius - self.orbit.dynamics.world.moon_radius
        shape = self.shape or (height, height)
        return state.lvlh[::2] @ velocity_for_shape(self.orbit, self.get, state.normal, shape, True)

    def _burn(self, x: Array) -> Impulse:
        v = x @ self.orbit.at(self.get).lvlh[::2]
        return impulse_to(self.vehicle, Purpose.LOI2, self.orbit, self.get, v)
