"""External delta-V guidance: the P30 burn."""

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, cross, norm, rotate, triple
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.powered import Burn, Setup, fly_phases, phases_for
from workstation.core.schema.value import Triple

_SIDEWAYS = np.array((0.0, 1.0, 0.0))


def _half_arc(setup: Setup, state: State, dv: Array) -> float:
    """Half the central angle that the onboard computer expects the burn to cover."""
    rate = norm(cross(state.r, state.v)) / state.radius**2
    return rate * norm(dv) * setup.stack.mass / setup.engine.thrust / 2


class ExternalDeltaV(Guidance):
    """Components in the local vertical at ignition, turned through half the burn arc."""

    law: str = "external"
    dv: Triple
    letter = "E"

    @classmethod
    def gaining(cls, setup: Setup, inertial: Array) -> "ExternalDeltaV":
        """The PAD components that gain this ICRF delta-V."""
        state = setup.path.at(setup.ignition)
        local = state.lvlh @ inertial
        return cls(dv=triple(rotate(local, _SIDEWAYS, _half_arc(setup, state, local))))

    def to_be_gained(self, setup: Setup) -> Array:
        state, pad = setup.path.at(setup.ignition), np.array(self.dv)
        return rotate(pad, _SIDEWAYS, -_half_arc(setup, state, pad)) @ state.lvlh

    def fly(self, setup: Setup) -> Burn:
        wanted = self.to_be_gained(setup)
        size = norm(wanted)
        phases, fault = phases_for(setup, size)
        return fly_phases(setup, phases, wanted / (size or 1), fault)
