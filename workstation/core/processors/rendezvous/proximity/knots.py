"""Short transfers between points beside the target, solved on the forces that are flown."""

import math
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.clohessy_wiltshire import position_response
from workstation.core.astro.elements import period_of
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.processors.rendezvous.proximity.frame import point_of, resting_state, state_at
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

_TOLERANCE = 0.002  # m
# A burn cannot steer in a direction where it moves the arrival by less than this share of what it
# would in free space: across the plane after half a revolution, or in height after a whole one.
_LEAST_EFFECT = 0.03
_NEGLIGIBLE, _NEGLIGIBLE_SHARE = 1.0, 0.02  # of a miss there: metres, and a share of the range


class Pulse(StrEnum):
    """The purposes of proximity burns. Midcourses and gates are numbered."""

    MC, GATE, STOP = "MC", "GATE", "STOP"
    HOP, KEEP, AROUND, FINAL = "HOP", "KEEP", "AROUND", "FINAL"


# A leg of these kinds is a train of like pulses, which the views name once.
TRAINS = frozenset((Pulse.KEEP, Pulse.AROUND, Pulse.FINAL))


class Knot(NamedTuple):
    """A burn of a route: when, and the point where it is made."""

    purpose: str
    get: float
    point: Array
    timed_by: str | None = None


def fly_knots(
    vehicle: str, coast: Coast, target: Path, knots: Sequence[Knot], onward: State | None = None
) -> tuple[list[Impulse], float]:
    """Each burn aims at the next knot. The last stops, or takes the velocity of `onward`.

    The first is made wherever the coast is. Also returns the miss at the last.
    """
    impulses = []
    for knot, following in zip(knots, (*knots[1:], None), strict=True):
        progress.report()
        if following:
            velocity = _velocity_to(coast, knot.get, target, following)
        else:
            there = point_of(coast.at(knot.get), target)
            velocity = (onward or resting_state(target, knot.get, there)).v
        impulses.append(impulse_to(vehicle, knot.purpose, coast, knot.get, velocity, knot.timed_by))
        coast = impulses[-1].after
    return impulses, norm(point_of(impulses[-1].before, target) - knots[-1].point)


def _velocity_to(coast: Coast, get: float, target: Path, knot: Knot) -> Array:
    """Clohessy and Wiltshire give the first guess, and the directions that can be steered."""
    start, duration = coast.at(get), knot.get - get
    here, rate = point_of(start, target), math.tau / period_of(target.at(get))
    by_position, by_velocity = position_response(rate, duration)
    outputs, effects, inputs = np.linalg.svd(by_velocity)
    steered = effects > _LEAST_EFFECT * min(duration, 1 / rate)
    outputs, effects, inputs = outputs.T[steered], effects[steered], inputs[steered]
    still = state_at(target, get, here)
    across, theirs = inputs @ still.lvlh, target.at(knot.get).vector

    def miss(x: Array) -> Array:
        flown = Coast(State(get, start.body, start.r, still.v + x @ across), coast.dynamics)
        return relative.curvilinear(flown.at(knot.get).vector, theirs) - knot.point

    guess = outputs @ (knot.point - by_position @ here) / effects
    fit = solve(lambda x: outputs @ miss(x) / _TOLERANCE, guess, 1e-4)
    allowed = _NEGLIGIBLE + _NEGLIGIBLE_SHARE * max(norm(here), norm(knot.point))
    if not (fit.met and steered.all()) and (left := norm(miss(fit.x))) > allowed:
        raise Refusal(
            f"the transfer from {hms(get)} misses by {q.LENGTH.say(left)}: no burn can steer "
            "across the plane in half a revolution, or in height in a whole one; "
            "give another duration",
            "duration",
        )
    return still.v + fit.x @ across
