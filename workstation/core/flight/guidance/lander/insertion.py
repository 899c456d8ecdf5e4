"""Descent orbit insertion: a burn that works out its own delta-V from the state that it finds."""

import math

from pydantic import PositiveFloat

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.powered import Burn, Setup


def apsis_velocity(state: State, opposite: float) -> Array:
    """The level velocity of the conic that has this radius half a revolution on."""
    radius = state.radius
    return math.sqrt(2 * state.body.mu * opposite / (radius * (radius + opposite))) * state.lvlh[0]


class DescentOrbit(Guidance):
    """Makes the burn point an apsis, with a radius half a revolution later."""

    law: str = "doi"
    radius: PositiveFloat  # of the conic; the planner has allowed for the Moon's real field
    lead: float  # from ignition to the middle of the burn
    letter = "D"

    def fly(self, setup: Setup) -> Burn:
        state = setup.path.at(setup.ignition + self.lead, Body.MOON)
        wanted = apsis_velocity(state, self.radius) - state.v
        return ExternalDeltaV.gaining(setup, wanted).fly(setup)
