"""The plane change that leaves two orbits coplanar when the vehicles meet, not when it is made.

The chaser burns into the plane of a phantom: a vehicle on its own orbit, turned into the target's
plane and then by the nodal regression that the two will not share while the phase closes.
"""

import math
from collections.abc import Callable
from itertools import islice
from typing import TypeVar

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import (
    Array,
    angle_about,
    cross,
    crosses,
    dots,
    norm,
    rotate,
    unit,
)
from workstation.core.flight import events
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import World
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam, regression
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

T = TypeVar("T")

# Regression goes as the 7/3 power of mean motion. So a chaser that makes up a lag regresses more
# than the target by 7/3 of what the target does in that lag, whatever orbits it takes.
EXTRA_REGRESSION = 7 / 3
_COPLANAR = 2e-7  # rad; under 2 m across a low orbit
_PASSES = 8


def plane_change(
    vehicle: str,
    coast: Coast,
    other: Path,
    threshold: float,
    bias: Array,
    node: int = 1,
    purpose: str = "NPC",
    timed_by: str | None = None,
) -> Impulse:
    """The burn at the `node`th common node after the threshold. `bias` is from `until_coplanar`."""
    start = coast.at(threshold)
    above = abeam(other, start)
    normal = meeting_normal(coast.dynamics.world, above, threshold - above.get)
    phantom = Coast(_turned_into(start, unit(normal + bias)), coast.dynamics)
    half = period_of(start) / 2

    def height(times: Array, y: Array) -> Array:
        theirs = phantom.sample(times, start.body, gaps=True)
        return dots(y[:, :3], crosses(theirs[:, :3], theirs[:, 3:]))

    get: float | None = threshold + (node - 0.5) * half  # planes that agree have no node
    if norm(cross(start.normal, phantom.origin.normal)) > _COPLANAR / 10:
        crossing = events.of_state(coast, start.body, height)
        nodes = events.crossings(crossing, threshold, threshold + (node + 1) * half)
        get = next(islice(nodes, node - 1, None), (None, False))[0]
    if get is None:
        raise Refusal(f"the {vehicle} reaches no common node after {hms(threshold)}; start earlier")
    velocity = parallel_to(coast.at(get), phantom.at(get).normal)
    return impulse_to(vehicle, purpose, coast, get, velocity, timed_by)


def parallel_to(state: State, normal: Array) -> Array:
    """The velocity, turned about the vertical until its level part is parallel to a plane."""
    up = unit(state.r)
    return rotate(state.v, up, angle_about(state.normal, normal, up))


def until_coplanar(fly: Callable[[Array], tuple[T, State, Path]]) -> T:
    """Fly a plan again and again, moving its phantom by what is left of the wedge at the end.

    `fly(bias)` passes the bias to `plane_change`. It returns its result, the state of the vehicle
    that changed plane at the time when the planes must agree, and the other vehicle's path.
    """
    bias, tried = np.zeros(3), []
    for _ in range(_PASSES):
        progress.report()
        result, ours, other = fly(bias)
        left = abeam(other, ours).normal - ours.normal
        tried.append((norm(left), result))
        if norm(left) < _COPLANAR:
            break
        bias = bias + left
    return min(tried, key=lambda entry: entry[0])[1]


def meeting_normal(world: World, above: State, lag: float) -> Array:
    """The plane that a chaser needs now, if the target passed abeam in `above`, `lag` s earlier.

    The plane abeam is one lag old, which takes one lag's worth off the extra regression.
    """
    pole = world.sky.pole(above.body, above.get)
    return rotate(above.normal, pole, (1 - EXTRA_REGRESSION) * regression(world, above) * lag)


def _turned_into(state: State, normal: Array) -> State:
    axis = cross(state.normal, normal)
    if not (sine := norm(axis)):
        return state
    angle = math.atan2(sine, state.normal @ normal)
    r, v = (rotate(vector, axis / sine, angle) for vector in (state.r, state.v))
    return State(state.get, state.body, r, v)
