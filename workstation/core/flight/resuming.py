"""The rest of a burn, flown from a vector that falls inside it."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import norm
from workstation.core.flight.coast import Coast, governing
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.path import Span, Trajectory
from workstation.core.flight.powered import Burn, Push, Setup, Stopped, fly_pushes

_SLICES = 60


def resumed(setup: Setup, burn: Burn, state: State) -> Burn:
    """The same thrust at the same times, so the weights and the delta-V are unchanged."""
    dynamics = setup.stack.dynamics(setup.world)
    pushes = burn.pushes or _sensed(dynamics, burn, state.get)
    spans, front = fly_pushes(dynamics, governing(dynamics, state), pushes)
    path = Trajectory(setup.world.sky, (Span(burn.begin, burn.path), *spans))
    burn = replace(burn, path=path, burnout=front.state)
    if state.get <= burn.ignition <= burn.end:
        burn = replace(burn, before=path.at(burn.ignition))
    if front.ending:
        return replace(burn, fault=f"the vehicle {front.ending}", onward=Stopped(front.ending))
    return burn


def _sensed(dynamics: Dynamics, burn: Burn, start: float) -> tuple[Push, ...]:
    """For a law that keeps no record of its thrust: how its path departs from free flight."""
    pushes = []
    for first, last in pairwise(np.linspace(start, burn.end, _SLICES + 1).tolist()):
        free = Coast(burn.path.at(first), replace(dynamics, solid=False)).at(last)
        dv = burn.path.at(last, free.body).v - free.v
        pushes.append(
            Push(first, last, dynamics.mass, 0.0, dynamics.mass * norm(dv) / (last - first), dv)
        )
    return tuple(pushes)
