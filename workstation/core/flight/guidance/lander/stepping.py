"""Powered flight at the Moon in steps of steady thrust, kept as the rows of a log."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.compiled import inner
from workstation.core.astro.vectors import Array
from workstation.core.flight.forces import acceleration, plus
from workstation.core.flight.guidance.triples import put, take
from workstation.core.flight.path import Leg
from workstation.core.flight.powered import Burn, Setup
from workstation.core.schema.value import Triple

CYCLE = 2.0  # of the LM's guidance

# A row is a state, with the thrust of the step that starts there.
GET, POSITION, VELOCITY, GRAVITY, MASS, PHASE, THRUST, AIM = 0, 1, 4, 7, 10, 11, 12, 13
_COLUMNS, _ROWS = 16, 800


@inner
def step(
    forces: tuple[Array, Array, Array], log: Array, n: int, duration: float, exhaust_speed: float
) -> None:
    """Fill the next row, by Nyström's fourth-order rule: nothing at the Moon depends on speed."""
    sky, field, p = forces
    h, get, mass, thrust = duration, log[n, GET], log[n, MASS], log[n, THRUST]
    r, v, aim = take(log[n, POSITION:]), take(log[n, VELOCITY:]), take(log[n, AIM:])
    burned = thrust / exhaust_speed * h
    first = plus(take(log[n, GRAVITY:]), thrust / mass, aim)
    halfway = plus(plus(r, h / 2, v), h * h / 8, first)
    middle = acceleration(sky, field, p, get + h / 2, halfway, v)
    middle = plus(middle, thrust / (mass - burned / 2), aim)
    r = plus(plus(r, h, v), h * h / 6, plus(first, 2.0, middle))
    gravity = acceleration(sky, field, p, get + h, r, v)
    last = plus(gravity, thrust / (mass - burned), aim)
    log[n + 1, GET], log[n + 1, MASS] = get + h, mass - burned
    put(log[n + 1, POSITION:], r)
    put(log[n + 1, VELOCITY:], plus(v, h / 6, plus(plus(first, 4.0, middle), 1.0, last)))
    put(log[n + 1, GRAVITY:], gravity)


@inner
def command(log: Array, n: int, phase: int, thrust: float, aim: Triple) -> None:
    log[n, PHASE], log[n, THRUST] = phase, thrust
    put(log[n, AIM:], aim)


def new_log(setup: Setup, start: State) -> tuple[tuple[Array, Array, Array], Array]:
    """The forces other than thrust, and a log with its first row filled."""
    forces = setup.stack.dynamics(setup.world).arguments(Body.MOON)
    log = np.zeros((_ROWS, _COLUMNS))
    r, v = tuple(start.r.tolist()), tuple(start.v.tolist())
    gravity = acceleration(*forces, float(start.get), r, v)
    log[0, :PHASE] = start.get, *r, *v, *gravity, setup.stack.mass
    return forces, log


@dataclass(frozen=True, eq=False, kw_only=True)
class LoggedBurn(Burn):
    """A powered descent or ascent, with each guidance cycle kept for its profile."""

    log: Array
    phases: tuple[str, ...]  # the names of the log's phase numbers
    site: Array  # Moon-fixed: the point that it aims at, or starts from
    propellant: float  # left for its engine


def as_flown(setup: Setup, log: Array, lit: int = 0) -> dict[str, Any]:
    """The fields of a `Burn` that the log settles. The main engine lights at row `lit`."""
    log[-1, PHASE:] = log[-2, PHASE:]
    times, mass, aims = log[:, GET], log[:, MASS], log[:-1, AIM:]
    push = log[:-1, THRUST, None] * aims

    # Thrust jumps between steps, so each is given its own two ends and the joints are dropped.
    ends = np.repeat(log[:, :MASS], 2, axis=0)[1:-1]
    ends[::2, GRAVITY:] += push / mass[:-1, None]
    ends[1::2, GRAVITY:] += push / mass[1:, None]
    sky = setup.world.sky
    both = Leg.through(sky, Body.MOON, ends[:, GET], ends[:, POSITION:GRAVITY], ends[:, VELOCITY:])
    path = Leg(sky, Body.MOON, times.copy(), both.steps[::2].copy(), both.coefficients[::2].copy())

    def state(row: int) -> State:
        r, v = log[row, POSITION:VELOCITY], log[row, VELOCITY:GRAVITY]
        return State(float(times[row]), Body.MOON, r, v)

    exhaust_speed, tank = setup.engine.exhaust_speed, setup.engine.tank
    stack = setup.stack.drawing(tank, float(mass[0] - mass[-1]))
    return {
        "begin": float(times[0]),
        "ignition": float(times[lit]),
        "cutoff": float(times[-1]),
        "path": path,
        "before": state(lit),
        "burnout": state(-1),
        "stack": stack,
        "propellant": stack.propellant(tank),
        "axes": setup.axes(aims[lit]),
        "dv": exhaust_speed * math.log(mass[0] / mass[-1]),
        "dv_vector": exhaust_speed * np.log(mass[:-1] / mass[1:]) @ aims,
        "masses": tuple(zip(times.tolist(), mass.tolist(), strict=True)),
        "log": log,
    }
