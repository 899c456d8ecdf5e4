"""Impulses that reach a point or an orbit on the full force model."""

import math

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of, period_of
from workstation.core.astro.lambert import lambert
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, angle_about, cross, norm, rotate, unit
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.path import Path
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import FINE_DISTANCE

ARRIVAL_TOLERANCE = 0.05
_ABEAM_PASSES = 12


def intercept(start: State, dynamics: Dynamics, aim: State) -> Coast:
    """The cheapest coast from `start`'s place and time to `aim`'s, of the natural revolutions."""
    trial_dynamics = dynamics.through_ground()

    def miss(v: Array, dynamics: Dynamics) -> Array:
        coast = Coast(State(start.get, start.body, start.r, v), dynamics)
        return (coast.at(aim.get, aim.body).r - aim.r) / ARRIVAL_TOLERANCE

    guess = _conic_guess(start, dynamics.sky.about(aim, start.body))
    flown = Coast(State(start.get, start.body, start.r, guess), dynamics)
    model = trial_dynamics if flown.ending(aim.get) else dynamics
    fit = solve(lambda v: miss(v, model), guess, 1e-3)
    if not fit.met:
        raise Refusal(
            f"the transfer misses by {FINE_DISTANCE.say(norm(fit.misses) * ARRIVAL_TOLERANCE)}; "
            "near 180 or 360 deg of travel it cannot be steered, so move either time"
        )
    coast = Coast(State(start.get, start.body, start.r, fit.x), dynamics)
    if ending := coast.ending(aim.get):
        raise Refusal(f"the transfer {ending}; allow it more time, or begin it at another point")
    return coast


def _conic_guess(start: State, aim: State) -> Array:
    duration, period = aim.get - start.get, elements_of(start).period
    laps = int(duration / period) if period else 0
    options, refusal = [], None
    for revolutions in range(laps + 1, max(0, laps - 1) - 1, -1):
        for high in (False, True) if revolutions else (False,):
            try:
                options.append(
                    lambert(
                        start.body.mu, start.r, aim.r, duration, start.normal, revolutions, high
                    )
                )
            except Refusal as error:
                refusal = error
    if refusal and not options:
        raise refusal
    return min(options, key=lambda v: norm(v[0] - start.v) + norm(aim.v - v[1]))[0]


def abeam(path: Path, state: State) -> State:
    """The path's state at the nearest time when it lies in the direction of `state`."""
    other = path.at(state.get, state.body)
    period_of(other)
    for _ in range(_ABEAM_PASSES):
        momentum = cross(other.r, other.v)
        step = angle_about(other.r, state.r, unit(momentum)) * other.radius**2 / norm(momentum)
        if abs(step) < 1e-7:
            break
        other = path.at(other.get + step, state.body)
    return other


def coelliptic_velocity(chaser: State, above: State) -> Array:
    """The velocity, in the chaser's plane, that keeps its height under the target's orbit constant.

    `above` is the target's state abeam of the chaser.
    """
    mu, target_axis = chaser.body.mu, elements_of(above).semimajor or math.inf
    axis = target_axis - (above.radius - chaser.radius)
    climb = float(above.r @ above.v) / above.radius * (target_axis / abs(axis)) ** 1.5
    level_square = mu * (2 / chaser.radius - 1 / axis) - climb**2
    if axis <= 0 or level_square <= 0:
        raise Refusal(
            "the two orbits differ too much for a coelliptic one; bring them closer first"
        )
    return np.array((math.sqrt(level_square), 0.0, -climb)) @ chaser.lvlh


def offset_state(target: Path, get: float, height: float, phase: float) -> State:
    """Coelliptic with the target and in its plane, a height below its orbit and an angle behind."""
    theirs = target.at(get)
    if not height and not phase:
        return theirs
    above = abeam(
        target, State(get, theirs.body, rotate(theirs.r, theirs.normal, -phase), theirs.v)
    )
    if height > above.radius - theirs.body.radius:
        raise Refusal(
            f"a height offset of {FINE_DISTANCE.say(height)} lies under the ground; "
            "give a smaller one",
            "height",
        )
    place = State(get, above.body, above.r * (1 - height / above.radius), above.v)
    return State(get, above.body, place.r, coelliptic_velocity(place, above))
