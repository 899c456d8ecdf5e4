"""An abort from the powered descent: P70 on the descent engine, and P71 on the ascent engine."""

from dataclasses import replace

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.lander.ascent import PoweredAscent
from workstation.core.flight.guidance.lander.stepping import LoggedBurn
from workstation.core.flight.powered import Setup
from workstation.core.flight.vehicles import Stack
from workstation.core.schema.units import FOOT

_RISES_BELOW = 25_000 * FOOT


class AbortAscent(PoweredAscent):
    """The ascent's steering, begun in flight."""

    law: str = "abort"
    stages: bool = False  # lets the descent stage go at ignition
    handed_on: bool = False  # another engine takes over when this one's tank is empty

    def staged(self, stack: Stack) -> Stack:
        return super().staged(stack) if self.stages else stack

    def start(self, setup: Setup) -> tuple[State, Array, bool]:
        state, ground = setup.path.at(setup.ignition, Body.MOON), setup.world.moon_radius
        beneath = setup.world.sky.fixed(Body.MOON, state.get, state.r * (ground / state.radius))
        return state, beneath, state.radius - ground < _RISES_BELOW

    def fly(self, setup: Setup) -> LoggedBurn:
        burn = super().fly(setup)
        return replace(burn, fault="") if self.handed_on and not burn.onward else burn
