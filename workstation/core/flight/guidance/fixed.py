"""Burns that are not steered, and the maneuver that has no burn at all."""

import math
from typing import Literal, Self

import numpy as np
from pydantic import NonNegativeFloat, model_validator

from workstation.core.astro.vectors import Array, norm, triple, unit
from workstation.core.flight.guidance.law import Axes, Guidance
from workstation.core.flight.path import Trajectory
from workstation.core.flight.pointing import gimbal_angles, thrust_direction
from workstation.core.flight.powered import Burn, Setup, fly_aimed
from workstation.core.flight.thrust import Phase, Role
from workstation.core.schema.value import Triple

_RETRIM = 10.0  # seconds between looks at the centre of gravity


class FixedInertial(Guidance):
    """Thrust holds one direction: the one given, or the one that the given attitude makes."""

    law: str = "inertial"
    direction: Triple | None = None  # ICRF
    axes: Axes | None = None
    dv: NonNegativeFloat = 0.0
    # MAG is all of it, XBT its part along the body's X axis, and DVC that part until cutoff.
    measure: Literal["MAG", "XBT", "DVC"] = "MAG"
    duration: NonNegativeFloat | None = None  # from ignition to cutoff, in place of `dv`
    letter = "I"

    @model_validator(mode="after")
    def _aimed(self) -> Self:
        if not (self.axes or any(self.direction or ())):
            raise ValueError("needs a direction or axes")
        return self

    @classmethod
    def gaining(cls, setup: Setup, inertial: Array) -> Self:
        size = norm(inertial)
        return cls(
            direction=triple(inertial / size if size > 1e-12 else setup.state.lvlh[0]), dv=size
        )

    def fly(self, setup: Setup) -> Burn:
        axes = np.array(self.axes) if self.axes else setup.axes(unit(np.array(self.direction)))
        phases, fault = self._phases(setup)
        return fly_aimed(setup, *self._aims(setup, phases, axes), axes, fault)

    def _phases(self, setup: Setup) -> tuple[list[Phase], str]:
        if self.duration is not None:
            return setup.profile.for_time(self.duration)
        along = abs(math.cos(setup.gimbals[0]) * math.cos(setup.gimbals[1]))
        weights: dict[Role, float] = {"main": along, "tailoff": along * (self.measure == "XBT")}
        return setup.profile.for_gain(self.dv, None if self.measure == "MAG" else weights)

    def _aims(
        self, setup: Setup, phases: list[Phase], axes: Array
    ) -> tuple[list[Phase], list[Array]]:
        aim = thrust_direction(axes, setup.gimbals)
        return phases, [axes[0] if phase.role == "ullage" else aim for phase in phases]


class Manual(FixedInertial):
    """The body holds its attitude, so thrust follows the centre of gravity as it moves."""

    law: str = "manual"
    letter = "M"

    def _aims(
        self, setup: Setup, phases: list[Phase], axes: Array
    ) -> tuple[list[Phase], list[Array]]:
        engine = setup.engine
        if engine.pivot is None or not setup.firing.computed_trim:
            return super()._aims(setup, phases, axes)
        slices, aims, used = [], [], 0.0
        for phase in phases:
            count = min(math.ceil(phase.duration / _RETRIM), 100)
            for _ in range(count):
                slices.append(phase.lasting(phase.duration / count))
                if phase.role == "ullage":
                    aims.append(axes[0])
                    continue
                drawn = phase.flow * phase.duration / count
                stack, used = setup.stack.drawing(engine.tank, used + drawn / 2), used + drawn
                aims.append(thrust_direction(axes, gimbal_angles(stack, engine)))
        return slices, aims


class Unpowered(Guidance):
    """A docking, undocking or staging with no burn."""

    law: str = "none"
    letter = "-"

    def fly(self, setup: Setup) -> Burn:
        get, state, nothing = setup.ignition, setup.state, Trajectory(setup.world.sky, ())
        return Burn(get, get, get, nothing, state, state, setup.stack, 0.0, np.zeros(3))
