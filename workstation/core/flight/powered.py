"""Powered flight: what is asked of an engine, what came of it, and its rest after a vector."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, norm, unit
from workstation.core.flight.coast import Coast, Front, first_step, governing, integrate
from workstation.core.flight.dynamics import Dynamics, World
from workstation.core.flight.engines import Angles, Engine
from workstation.core.flight.path import Ending, Path, Piece, Span, Trajectory
from workstation.core.flight.pointing import body_axes, gimbal_angles
from workstation.core.flight.thrust import Firing, Phase, Profile, time_in
from workstation.core.flight.vehicles import Stack

_MOST_CALLS = 50  # of the kernel, for one phase
_SLICES = 60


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

    @cached_property
    def state(self) -> State:
        """At ignition, as if there were no ullage."""
        return self.path.at(self.ignition)

    @cached_property
    def profile(self) -> Profile:
        return Profile(self.stack, self.firing)

    @property
    def begin(self) -> float:
        """When ullage starts."""
        if not (self.firing.thruster and self.firing.ullage):
            return self.ignition
        return self.ignition - time_in(self.profile.ullage, "ullage")

    @cached_property
    def gimbals(self) -> Angles:
        return gimbal_angles(self.stack, self.engine, self.firing.computed_trim)

    def axes(self, aim: Array) -> Array:
        """The body axes that thrust along a unit vector, heads up or down."""
        return body_axes(self.state, aim, self.gimbals, self.firing.heads_up)


class Push(NamedTuple):
    """A phase as it was flown."""

    start: float
    stop: float
    mass: float
    flow: float
    thrust: float
    aim: Array


@dataclass(frozen=True, eq=False)
class Burn:
    """A maneuver as flown."""

    begin: float  # of any thrust; ullage comes before ignition
    ignition: float
    cutoff: float  # tailoff comes after it
    path: Path  # from `begin` to the burnout
    before: State  # at ignition
    burnout: State
    stack: Stack  # at burnout
    dv: float  # as an accelerometer adds it up
    dv_vector: Array  # ICRF
    fault: str = ""  # what kept the burn from doing all that was asked
    onward: Path | None = None  # what follows, if not a coast: standing on the ground, say
    axes: Array | None = None  # rows of the body's X, Y and Z at ignition, in ICRF
    trim: Angles | None = None  # pitch, and yaw or the LM's roll, as the crew sets the gimbals
    ullage_dv: float = 0.0  # gained before ignition
    tailoff_dv: float = 0.0
    dv_counter: float | None = None  # along the body's X axis until cutoff: the PAD's DVC
    pushes: tuple[Push, ...] = ()
    masses: tuple[tuple[float, float], ...] = ()  # GET and mass; it falls steadily between them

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


def mass_history(
    get: float, mass: float, phases: Sequence[Phase]
) -> tuple[tuple[float, float], ...]:
    """The time and the mass as the first phase begins, and as each ends."""
    history = [(get, mass)]
    for phase in phases:
        get, mass = get + phase.duration, mass - phase.flow * phase.duration
        history.append((get, mass))
    return tuple(history)


def phases_for(setup: Setup, dv: float) -> tuple[list[Phase], str]:
    """The thrust that gains a delta-V, ullage and tailoff included, and a fault if it cannot."""
    return setup.profile.for_gain(dv)


def fly_pushes(
    dynamics: Dynamics, state: State, pushes: Sequence[Push]
) -> tuple[list[Span], Front]:
    """Integrate whatever part of the pushes lies after a state."""
    front, spans = Front(state, first_step(state)), []
    for start, stop, mass, flow, thrust, aim in pushes:
        numbers = np.array((start, mass, flow, thrust, *aim.tolist(), 0, 0, 0))
        for _ in range(_MOST_CALLS):
            if front.ending or front.state.get >= stop:
                break
            leg, front = integrate(dynamics, front, stop, numbers)
            if leg:
                spans.append(Span(leg.start, leg))
        front = replace(front, step=first_step(front.state))  # a brief phase leaves a tiny one
    return spans, front


def fly_aimed(
    setup: Setup, phases: Sequence[Phase], aims: Sequence[Array], axes: Array, fault: str = ""
) -> Burn:
    """Integrate each phase along its own unit vector."""
    begin = setup.ignition - time_in(phases, "ullage")
    pushes, get, mass = [], begin, setup.stack.mass
    for phase, aim in zip(phases, aims, strict=True):
        pushes.append(Push(get, get + phase.duration, mass, phase.flow, phase.thrust, aim))
        get, mass = get + phase.duration, mass - phase.flow * phase.duration
    start = setup.state if begin == setup.ignition else setup.path.at(begin)
    spans, front = fly_pushes(setup.stack.dynamics(setup.world), start, pushes)
    end, path = front.state.get, Trajectory(setup.world.sky, spans)

    drawn: defaultdict[str, float] = defaultdict(float)
    dv = {"ullage": 0.0, "main": 0.0, "tailoff": 0.0}
    vector = np.zeros(3)
    for planned, push in zip(phases, pushes, strict=True):
        phase = planned if push.stop <= end else planned.lasting(max(0.0, end - push.start))
        drawn[phase.tank] += (phase.flow - phase.jet_flow) * phase.duration
        drawn[phase.jet_tank] += phase.jet_flow * phase.duration
        dv[phase.role] += (gain := phase.gain(push.mass))
        vector += gain * push.aim
    stack = setup.stack
    for tank, amount in drawn.items():
        stack = stack.drawing(tank, amount) if amount else stack
    tailoff = dv["tailoff"] * aims[-1] if aims else 0.0
    (pitch, yaw), engine = setup.gimbals, setup.engine
    zero = engine.trim_zero
    return Burn(
        begin=begin,
        ignition=setup.ignition,
        cutoff=min(end, setup.ignition + time_in(phases, "main")),
        path=path,
        before=path.at(min(setup.ignition, end)) if begin < min(setup.ignition, end) else start,
        burnout=front.state,
        stack=stack,
        dv=sum(dv.values()),
        dv_vector=vector,
        fault=f"the vehicle {front.ending}" if front.ending else fault,
        onward=Stopped(front.ending) if front.ending else None,
        axes=axes,
        trim=None if engine.pivot is None else (pitch - zero[0], yaw - zero[1]),
        ullage_dv=dv["ullage"],
        tailoff_dv=dv["tailoff"],
        dv_counter=abs(float((vector - tailoff) @ axes[0])),
        pushes=tuple(pushes),
        masses=mass_history(begin, setup.stack.mass, phases),
    )


def resume_burn(setup: Setup, burn: Burn, state: State) -> Burn:
    """The same thrust at the same times, so the weights and the delta-V are unchanged."""
    dynamics = setup.stack.dynamics(setup.world)
    pushes = burn.pushes or sensed_pushes(dynamics, burn, state.get)
    spans, front = fly_pushes(dynamics, governing(dynamics, state), pushes)
    path = Trajectory(setup.world.sky, (Span(burn.begin, burn.path), *spans))
    burn = replace(burn, path=path, burnout=front.state)
    if state.get <= burn.ignition <= burn.end:
        burn = replace(burn, before=path.at(burn.ignition))
    if front.ending:
        return replace(burn, fault=f"the vehicle {front.ending}", onward=Stopped(front.ending))
    return burn


def sensed_pushes(dynamics: Dynamics, burn: Burn, start: float) -> tuple[Push, ...]:
    """For a law that keeps no record of its thrust: how its path departs from free flight."""
    pushes = []
    for first, last in pairwise(np.linspace(start, burn.end, _SLICES + 1).tolist()):
        free = Coast(burn.path.at(first), replace(dynamics, solid=False)).at(last)
        dv = burn.path.at(last, free.body).v - free.v
        pushes.append(
            Push(first, last, dynamics.mass, 0.0, dynamics.mass * norm(dv) / (last - first), dv)
        )
    return tuple(pushes)


def final_thrust(setup: Setup, burn: Burn) -> Array:
    """Its direction in the last second before cutoff, from how the path departs from a coast."""
    start = burn.path.at(max(burn.cutoff - 1.0, burn.begin))
    free = Coast(start, setup.stack.dynamics(setup.world).through_ground()).at(burn.cutoff)
    return unit(burn.path.at(burn.cutoff, free.body).v - free.v)
