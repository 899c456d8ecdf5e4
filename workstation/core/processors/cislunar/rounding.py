"""LOI-2: the burn at a perilune that rounds the first lunar orbit off."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import MU_MOON
from workstation.core.astro.iterator import equal, iterate
from workstation.core.astro.vectors import Array, unit
from workstation.core.flight.coast import Coast
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.processors.cislunar.capture import (
    TOLERANCE,
    Shape,
    crossrange,
    heights,
    shaped,
)
from workstation.core.processors.descent.site import nearest_pass
from workstation.core.schema import quantities as q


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
        return state.lvlh[::2] @ shaped(self.orbit, self.get, state.normal, shape, True)

    def _burn(self, x: Array) -> Impulse:
        v = x @ self.orbit.at(self.get).lvlh[::2]
        return impulse_to(self.vehicle, "LOI2", self.orbit, self.get, v)
