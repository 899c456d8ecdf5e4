"""Dormand and Prince's adaptive eighth-order method with dense output, compiled whole.

A step is kept as its start and length, and eight rows of coefficients: the state at its start
and the seven of the interpolant (Hairer, Nørsett and Wanner, section II.6).
"""

import math

import numpy as np
from scipy.integrate import DOP853

from workstation.core.astro.bodies import SPHERE_OF_INFLUENCE
from workstation.core.astro.compiled import inlined, inner
from workstation.core.astro.sky import EARTH_AXES, MOON, sky_vector
from workstation.core.astro.vectors import Array
from workstation.core.flight.forces import (
    AT_MOON,
    EQUATOR,
    FLATTENING,
    FLOOR,
    MU,
    SWITCHES,
    TOLERANCE,
    acceleration,
    dot,
    geodetic_height,
    plus,
)
from workstation.core.schema.value import Triple

RUNNING, FLOORED, SWITCHED, STALLED = range(4)
SCRATCH_ROWS = 17  # sixteen stages and a trial state

# Stages 0 to 11 make the step, 12 is the derivative at its end, and 13 to 15 serve dense output.
_A = np.zeros((16, 16))
_A[:12, :12], _A[12, :12], _A[13:] = DOP853.A, DOP853.B, DOP853.A_EXTRA
_C = np.concatenate((DOP853.C, [1.0], DOP853.C_EXTRA))
_E3, _E5, _D = (np.ascontiguousarray(table) for table in (DOP853.E3, DOP853.E5, DOP853.D))


@inlined
def _dense(coefficients: Array, step: int, x: float, first: int) -> Triple:
    """Position (first = 0) or velocity (3) at the fraction x of a step."""
    a = b = c = 0.0
    for row in range(7, 0, -1):
        factor = x if row % 2 else 1 - x
        a = (a + coefficients[step, row, first]) * factor
        b = (b + coefficients[step, row, first + 1]) * factor
        c = (c + coefficients[step, row, first + 2]) * factor
    start = coefficients[step, 0]
    return start[first] + a, start[first + 1] + b, start[first + 2] + c


@inner
def interpolate(edges: Array, steps: Array, coefficients: Array, times: Array, out: Array) -> None:
    last = steps.shape[0] - 1
    step = 0
    for i in range(times.size):
        if not edges[step] <= times[i] < edges[step + 1]:
            step, high = 0, last
            while step < high:
                middle = (step + high + 1) // 2
                step, high = (middle, high) if edges[middle] <= times[i] else (step, middle - 1)
        x = (times[i] - steps[step, 0]) / steps[step, 1]
        out[i, 0], out[i, 1], out[i, 2] = _dense(coefficients, step, x, 0)
        out[i, 3], out[i, 4], out[i, 5] = _dense(coefficients, step, x, 3)


@inlined
def _weighted(weights: Array, count: int, k: Array) -> tuple[Triple, Triple]:
    r = v = (0.0, 0.0, 0.0)
    for j in range(count):
        r = plus(r, weights[j], (k[j, 0], k[j, 1], k[j, 2]))
        v = plus(v, weights[j], (k[j, 3], k[j, 4], k[j, 5]))
    return r, v


@inner
def _stages(
    sky: Array, field: Array, p: Array, t: float, h: float, y: Array, k: Array, span: range
) -> None:
    """Fill these stages of k, leaving the last one's state in row 16."""
    r = v = (0.0, 0.0, 0.0)
    for i in span:
        dr, dv = _weighted(_A[i], i, k)
        r, v = plus((y[0], y[1], y[2]), h, dr), plus((y[3], y[4], y[5]), h, dv)
        k[i, 0], k[i, 1], k[i, 2] = v
        k[i, 3], k[i, 4], k[i, 5] = acceleration(sky, field, p, t + _C[i] * h, r, v)
    k[16, 0], k[16, 1], k[16, 2] = r
    k[16, 3], k[16, 4], k[16, 5] = v


@inner
def _error(p: Array, h: float, y: Array, k: Array) -> float:
    """The step's error over what is allowed, relative to the radius and the circular speed."""
    square = y[0] ** 2 + y[1] ** 2 + y[2] ** 2
    speed_square = p[MU] / math.sqrt(square)
    r5, v5 = _weighted(_E5, 13, k)
    r3, v3 = _weighted(_E3, 13, k)
    fifth = dot(r5, r5) / square + dot(v5, v5) / speed_square
    third = dot(r3, r3) / square + dot(v3, v3) / speed_square
    return float(abs(h) * fifth / math.sqrt(fifth + 0.01 * third + 1e-300) / p[TOLERANCE])


@inner
def _boundary(sky: Array, p: Array, t: float, r: Triple) -> int:
    """Which limit of this leg, if any, a position is beyond."""
    radius = math.sqrt(dot(r, r))
    if p[AT_MOON]:
        if radius < p[FLOOR]:
            return FLOORED
        return SWITCHED if p[SWITCHES] and radius > SPHERE_OF_INFLUENCE else RUNNING
    if radius - p[EQUATOR] < p[FLOOR]:
        sine = dot(r, sky_vector(sky, t, EARTH_AXES + 2)) / radius
        height = geodetic_height(radius, sine, p[EQUATOR], p[FLATTENING])
        return FLOORED if height < p[FLOOR] else RUNNING
    if p[SWITCHES] and radius > 2e8:
        apart = plus(r, -1.0, sky_vector(sky, t, MOON))
        return SWITCHED if dot(apart, apart) < SPHERE_OF_INFLUENCE**2 else RUNNING
    return RUNNING


@inner
def _first_crossing(
    sky: Array, p: Array, t: float, h: float, coefficients: Array, n: int, probes: int
) -> tuple[int, float]:
    """The first limit met within a step, and the fraction of the step just beyond it."""
    inside, beyond, status = 0.0, 1.0, RUNNING
    probe = 0
    while probe < probes + 45:
        probe += 1
        x = (inside + beyond) / 2 if status else probe / probes
        found = _boundary(sky, p, t + x * h, _dense(coefficients, n, x, 0))
        if found:
            status, beyond = found, x
        elif probe == probes and not status:
            break
        else:
            inside = x
    return status, beyond


@inner
def advance(
    sky: Array,
    field: Array,
    p: Array,
    clock: Array,
    y: Array,
    goal: float,
    exact: bool,
    k: Array,
    steps: Array,
    coefficients: Array,
) -> tuple[int, int]:
    """Step until the goal is passed (or hit, if `exact`), a limit is met or the buffers are full.

    `clock` holds the time and the next step's signed length. It and the state `y` are updated, so
    a later call goes on with the very steps that one long call would have taken.
    Returns the number of steps and a status.
    """
    t, h, n, status = clock[0], clock[1], 0, RUNNING
    fresh = True
    while n < steps.shape[0] and (goal - t) * h > 0 and status == RUNNING:
        final = exact and abs(h) >= abs(goal - t)
        if final:
            h = goal - t
        elif not abs(h) > 1e-7:
            status = STALLED
            break
        _stages(sky, field, p, t, h, y, k, range(0 if fresh else 1, 13))
        fresh = False
        error = _error(p, h, y, k)
        growth = 0.9 / math.sqrt(math.sqrt(math.sqrt(error)))
        if not error <= 1:
            h *= growth if growth > 0.2 else 0.2
            continue
        steps[n, 0], steps[n, 1] = t, h
        r_end, v_end = (k[16, 0], k[16, 1], k[16, 2]), (k[16, 3], k[16, 4], k[16, 5])
        for i in range(6):
            change = k[16, i] - y[i]
            coefficients[n, 0, i], coefficients[n, 1, i] = y[i], change
            coefficients[n, 2, i] = h * k[0, i] - change
            coefficients[n, 3, i] = 2 * change - h * (k[0, i] + k[12, i])
        _stages(sky, field, p, t, h, y, k, range(13, 16))
        for row in range(4):
            dr, dv = _weighted(_D[row], 16, k)
            for i in range(3):
                coefficients[n, 4 + row, i], coefficients[n, 4 + row, 3 + i] = h * dr[i], h * dv[i]

        # A periapsis can graze the floor between a step's ends, so such a step is probed inside.
        turns = h * (y[0] * y[3] + y[1] * y[4] + y[2] * y[5]) < 0 < h * dot(r_end, v_end)
        status, x = _first_crossing(sky, p, t, h, coefficients, n, 32 if turns else 1)
        if status:
            r_end, v_end = _dense(coefficients, n, x, 0), _dense(coefficients, n, x, 3)
        for i in range(3):
            y[i], y[3 + i] = r_end[i], v_end[i]
            k[0, i], k[0, 3 + i] = k[12, i], k[12, 3 + i]
        t = goal if final and not status else t + x * h
        h *= min(growth, 5.0)
        n += 1
    clock[0], clock[1] = t, h
    return n, status
