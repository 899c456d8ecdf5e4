"""External delta-V guidance: the P30 burn, and the LM abort guidance system's."""

import math
from abc import abstractmethod
from typing import Self

import numpy as np

from workstation.core.astro.vectors import Array, cross, norm, rotate, triple, unit
from workstation.core.flight.guidance.law import Axes, Guidance
from workstation.core.flight.pointing import thrust_direction
from workstation.core.flight.powered import Burn, Setup, fly_aimed, phases_for
from workstation.core.flight.thrust import between, gains, time_in
from workstation.core.schema.errors import Refusal
from workstation.core.schema.value import Triple

_SIDEWAYS = np.array((0.0, 1.0, 0.0))
_SHORTEST_STEERED, _STEERING_DELAY = 6.0, 4.0
_NOTHING = 1e-12  # a delta-V too small to have a direction


class Steered(Guidance):
    """Thrust follows the velocity to be gained, and stops when there is none left."""

    dv: Triple
    axes: Axes | None = None  # the attitude at ignition, if it is not the one that suits the burn
    letter = "E"

    @abstractmethod
    def to_be_gained(self, setup: Setup) -> Array: ...

    def fly(self, setup: Setup) -> Burn:
        if not setup.engine.steerable:
            raise Refusal(f"{setup.engine.name} cannot be steered; give guidance=I", "guidance")
        wanted = self.to_be_gained(setup)
        size, held = norm(wanted), setup.profile.ullage
        first = wanted / size if size > _NOTHING else setup.state.lvlh[0]
        axes = np.array(self.axes) if self.axes else setup.axes(first)
        if self.axes:
            first = thrust_direction(axes, setup.gimbals)
            phases, fault = phases_for(setup, size)
            if time_in(phases, "main") < _SHORTEST_STEERED:
                aims = [axes[0] if phase.role == "ullage" else first for phase in phases]
                return fly_aimed(setup, phases, aims, axes, fault)
            held = between(phases, 0.0, time_in(phases, "ullage") + _STEERING_DELAY)
        # What is gained before steering starts is off the line, and the rest makes up for it.
        aims = [axes[0] if phase.role == "ullage" else first for phase in held]
        early = list(gains(held, setup.stack.mass))
        rest = wanted - sum(gain * aim for gain, aim in zip(early, aims, strict=True))
        phases, fault = phases_for(setup, sum(early) + norm(rest) if size > sum(early) else size)
        later = between(phases, sum(phase.duration for phase in held), math.inf)
        aims += [unit(rest) if norm(rest) > _NOTHING else first] * len(later)
        return fly_aimed(setup, [*held, *later], aims, axes, fault)


def _half_arc(setup: Setup, local: Array) -> float:
    """Half the central angle that the onboard computer expects the in-plane burn to cover."""
    state, engine = setup.state, setup.engine
    rate = norm(cross(state.r, state.v)) / state.radius**2
    duration = math.hypot(local[0], local[2]) * setup.stack.mass
    return rate * duration / (engine.onboard_thrust or engine.thrust) / 2


class ExternalDeltaV(Steered):
    """Components in the local vertical at ignition, turned through half the burn arc."""

    law: str = "external"

    @classmethod
    def gaining(cls, setup: Setup, inertial: Array) -> Self:
        """The PAD components that gain this ICRF delta-V."""
        local = setup.state.lvlh @ inertial
        return cls(dv=triple(rotate(local, _SIDEWAYS, _half_arc(setup, local))))

    def to_be_gained(self, setup: Setup) -> Array:
        pad = np.array(self.dv)
        return rotate(pad, _SIDEWAYS, -_half_arc(setup, pad)) @ setup.state.lvlh


class AbortDeltaV(Steered):
    """Components as ullage starts: Z down, and X level, along the other vehicle's plane."""

    law: str = "ags"
    plane: Triple | None = None  # the other vehicle's angular momentum; else the vehicle's own

    @classmethod
    def gaining(cls, setup: Setup, inertial: Array, plane: Triple | None = None) -> Self:
        return cls(dv=triple(_abort_axes(setup, plane) @ inertial), plane=plane)

    def to_be_gained(self, setup: Setup) -> Array:
        return np.array(self.dv) @ _abort_axes(setup, self.plane)


def _abort_axes(setup: Setup, plane: Triple | None) -> Array:
    own = setup.path.at(setup.begin).lvlh
    if plane is None or not (forward := cross(own[2], np.array(plane))).any():
        return own
    return np.array((unit(forward), cross(own[2], unit(forward)), own[2]))
