"""The compiled flight of a lifting point mass that rolls as guided, and ends under parachutes."""

import math

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, ENTRY_HEIGHT
from workstation.core.astro.compiled import inner
from workstation.core.astro.vectors import Array
from workstation.core.flight.atmosphere import density
from workstation.core.flight.forces import (
    EQUATOR,
    FLATTENING,
    acceleration,
    dot,
    geodetic_height,
    plus,
)
from workstation.core.flight.guidance.entry.memory import DT, VSAT, Memory
from workstation.core.flight.guidance.entry.phases import guide, look_up
from workstation.core.flight.guidance.entry.targeting import lift_direction, locate
from workstation.core.flight.guidance.triples import crossed, length, put, scaled, take
from workstation.core.schema.units import DEGREE, FOOT, G0
from workstation.core.schema.value import Triple

# The log has a row for each step. LOAD and DRAG are in g; RANGE is the guidance's angle to go.
GET, POSITION, VELOCITY, ACCELERATION = 0, 1, 4, 7
HEIGHT, LOAD, DRAG, ROLL, MODE, RANGE, COLUMNS = range(10, 17)
DROGUES, MAINS = 6, 7  # follow the guidance's own modes
LANDED, SKIPPED, ALOFT = range(3)

STEP = 0.5
DROGUE_HEIGHT, _MAIN_HEIGHT = 24000 * FOOT, 10000 * FOOT
_AREA = 129.4 * FOOT**2
# Drag areas, from two 16.5 ft ribbon canopies and three 83.5 ft ringsails; and the time to open.
_DROGUE_AREA, _MAIN_AREA = 2 * 0.55 * 214 * FOOT**2, 3 * 0.7 * 5476 * FOOT**2
_OPENING = 12.0
_ROLL_RATE, _ROLL_ACCELERATION = 20 * DEGREE, 9.1 * DEGREE

# Height and the speed of sound in the 1976 standard atmosphere.
_SOUND = np.array([
    (0, 340.3), (11e3, 295.1), (20e3, 295.1), (32e3, 303.1),
    (47e3, 329.8), (51e3, 329.8), (71e3, 293.7), (86e3, 274.1),
]).T.copy()  # fmt: skip


@inner
def _air(
    p: Array,
    aero: Array,
    loading: float,
    pole: Triple,
    r: Triple,
    v: Triple,
    roll: float,
    canopy: float,
) -> tuple[Triple, float, float]:
    """Drag and lift in air that turns with the Earth; the drag alone; and the height.

    The rows of `aero` are Mach number, drag coefficient and L/D. `loading` is the scale on the
    density, over the mass.
    """
    radius = length(r)
    height = geodetic_height(radius, dot(r, pole) / radius, p[EQUATOR], p[FLATTENING])
    wind = plus(v, -EARTH_RATE, crossed(pole, r))
    speed = length(wind)
    mach = speed / look_up(height, _SOUND[0], _SOUND[1])
    drag = (
        loading * density(height) * speed * (_AREA * look_up(mach, aero[0], aero[1]) + canopy) / 2
    )
    if canopy:
        return scaled(-drag, wind), drag * speed, height
    lift = drag * speed * look_up(mach, aero[0], aero[2])
    return plus(scaled(-drag, wind), lift, lift_direction(r, wind, roll)), drag * speed, height


@inner
def _roll_toward(g: Memory, roll: float, rate: float) -> tuple[float, float]:
    """A step of a roll that is limited in rate and acceleration, and brakes to stop on command."""
    h = STEP / 2
    for _ in range(2):
        error = g.rollc - roll
        if not g.overtop:
            error = (error + math.pi) % math.tau - math.pi
        braking = 0.9 * math.sqrt(2 * _ROLL_ACCELERATION * abs(error))
        wanted = math.copysign(min(_ROLL_RATE, braking, abs(error) / (2 * h)), error)
        rate += min(max(wanted - rate, -_ROLL_ACCELERATION * h), _ROLL_ACCELERATION * h)
        roll = (roll + rate * h + math.pi) % math.tau - math.pi
    return roll, rate


@inner
def enter(
    forces: tuple[Array, Array, Array],
    aero: Array,
    loading: float,
    g: Memory,
    target: Triple,
    pole: Triple,
    floor: float,
    log: Array,
) -> tuple[int, int]:
    """Fly from the log's first row down to a height. Returns the last row and how it ended."""
    sky, field, p = forces
    start = get = log[0, GET]
    r, v = take(log[0, POSITION:]), take(log[0, VELOCITY:])
    roll, rate, sensed = g.rollc, 0.0, (0.0, 0.0, 0.0)
    drogues = mains = math.inf  # when they open
    for n in range(log.shape[0]):
        if n and n % round(DT / STEP) == 0:
            locate(g, target, pole, get - start, r, scaled(1 / FOOT, v), length(sensed) / DT / FOOT)
            guide(g)
            sensed = (0.0, 0.0, 0.0)
        canopy = _DROGUE_AREA * min(max((get - drogues) / _OPENING, 0.0), 1.0) ** 2
        canopy += (_MAIN_AREA - _DROGUE_AREA) * min(max((get - mains) / _OPENING, 0.0), 1.0) ** 2
        before = roll
        roll, rate = _roll_toward(g, roll, rate)

        # Runge and Kutta's classical rule, with gravity taken once, at the middle of the step.
        # The first stage is also the row's record.
        h, r0, v0, a, speed = STEP, r, v, (0.0, 0.0, 0.0), v
        gravity = acceleration(sky, field, p, get + h / 2, plus(r, h / 2, v), v)
        for stage in range(4):
            share, weight = ((0.0, 1 / 6), (0.5, 1 / 3), (0.5, 1 / 3), (1.0, 1 / 6))[stage]
            at, speed = plus(r0, share * h, speed), plus(v0, share * h, a)
            banked = roll - (1 - share) * rate * STEP
            air, drag, height = _air(p, aero, loading, pole, at, speed, banked, canopy)
            a = plus(gravity, 1.0, air)
            if stage == 0:
                climb = dot(r0, v0) / length(r0)
                log[n, GET], log[n, HEIGHT], log[n, LOAD] = get, height, length(air) / G0
                log[n, DRAG], log[n, ROLL], log[n, RANGE] = drag / G0, before, g.theta
                log[n, MODE] = MAINS if get >= mains else DROGUES if get >= drogues else g.mode
                put(log[n, POSITION:], r0)
                put(log[n, VELOCITY:], v0)
                put(log[n, ACCELERATION:], a)
                if height < floor + 0.05:
                    return n, LANDED
                if height > ENTRY_HEIGHT + 1e3 and climb > 0 and length(v0) > 0.98 * VSAT * FOOT:
                    return n, SKIPPED
                if height + climb * h < floor:
                    h = (floor - height) / climb
                if height + climb * h < DROGUE_HEIGHT:
                    drogues = min(drogues, get + h)
                if height + climb * h < _MAIN_HEIGHT:
                    mains = min(mains, get + h)
            r, v = plus(r, weight * h, speed), plus(v, weight * h, a)
            sensed = plus(sensed, weight * h, air)
        get += h
    return log.shape[0] - 1, ALOFT
