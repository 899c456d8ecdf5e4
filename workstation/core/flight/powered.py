"""Powered flight: what is asked of an engine, and what came of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array
from workstation.core.flight.coast import Front, first_step, integrate
from workstation.core.flight.dynamics import World
from workstation.core.flight.path import Ending, Path, Piece, Span, Trajectory
from workstation.core.flight.vehicles import Engine, Stack
from workstation.core.schema.quantities import SPEED
from workstation.core.schema.value import Value

_MOST_CALLS = 50  # of the kernel, for one phase


class Firing(Value):
    """The engine of a maneuver, and how it is run."""

    thruster: str
    ullage: float = 0.0


@dataclass(frozen=True)
class Setup:
    """All that a guidance law is given. Equal setups fly alike, so their results are reused."""

    world: World
    path: Path  # the flight before the maneuver, as if it were not made
    stack: Stack
    firing: Firing
    ignition: float

    @property
    def engine(self) -> Engine:
        return self.stack.engine(self.firing.thruster)


@dataclass(frozen=True)
class Phase:
    """A span of steady thrust."""

    duration: float
    thrust: float
    flow: float
    tank: str


@dataclass(frozen=True, eq=False)
class Burn:
    """A maneuver as flown."""

    begin: float  # of any thrust; ullage comes before ignition
    ignition: float
    cutoff: float
    path: Path  # from `begin` to the burnout
    before: State  # at ignition
    burnout: State
    stack: Stack  # at burnout
    dv: float  # as an accelerometer adds it up
    dv_vector: Array  # ICRF
    fault: str = ""  # what kept the burn from doing all that was asked
    onward: Path | None = None  # what follows, if not a coast: standing on the ground, say

    @property
    def end(self) -> float:
        return self.burnout.get


@dataclass(frozen=True, eq=False)
class Stopped(Path):
    """What is left of a flight that has ended."""

    why: Ending

    def pieces(self, start: float, stop: float) -> list[Piece]:
        return []

    def ending(self, get: float) -> Ending:
        return self.why


def phases_for(setup: Setup, dv: float) -> tuple[list[Phase], str]:
    """The thrust that gains a delta-V, and a fault if the tank empties first."""
    engine, stack = setup.engine, setup.stack
    needed = -stack.mass * math.expm1(-dv / engine.exhaust_speed)
    used, fault = min(needed, stack.propellant(engine.tank)), ""
    if used < needed:
        fault = (
            f"{engine.name} runs out of propellant after "
            f"{SPEED.say(stack.dv_remaining(engine))} of {SPEED.say(dv)}"
        )
    return [Phase(used / engine.flow, engine.thrust, engine.flow, engine.tank)], fault


def gained(phases: Sequence[Phase], mass: float) -> tuple[float, float]:
    """The delta-V of some phases, and its centroid in seconds from their start."""
    total = moment = elapsed = 0.0
    for phase in phases:
        dv = -phase.thrust / phase.flow * math.log1p(-phase.flow * phase.duration / mass)
        total += dv
        moment += dv * (elapsed + mass / phase.flow) - phase.thrust / phase.flow * phase.duration
        elapsed += phase.duration
        mass -= phase.flow * phase.duration
    return total, moment / total if total else 0.0


def fly_phases(setup: Setup, phases: Sequence[Phase], aim: Array, fault: str = "") -> Burn:
    """Integrate thrust along a fixed inertial direction."""
    before = setup.path.at(setup.ignition)
    front, stack, spans = Front(before, first_step(before)), setup.stack, []
    for phase in phases:
        start, dynamics = front.state.get, stack.dynamics(setup.world)
        push = np.array((start, stack.mass, phase.flow, phase.thrust, *aim, 0, 0, 0))
        for _ in range(_MOST_CALLS):
            if front.ending or front.state.get >= start + phase.duration:
                break
            leg, front = integrate(dynamics, front, start + phase.duration, push)
            if leg:
                spans.append(Span(leg.start, leg))
        stack = stack.drawing(phase.tank, phase.flow * (front.state.get - start))
    dv = setup.engine.exhaust_speed * math.log(setup.stack.mass / stack.mass)
    return Burn(
        begin=before.get,
        ignition=before.get,
        cutoff=front.state.get,
        path=Trajectory(setup.world.sky, spans),
        before=before,
        burnout=front.state,
        stack=stack,
        dv=dv,
        dv_vector=dv * aim,
        fault=f"the vehicle {front.ending}" if front.ending else fault,
        onward=Stopped(front.ending) if front.ending else None,
    )
