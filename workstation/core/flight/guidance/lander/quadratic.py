"""The compiled landing guidance of Luminary 099: braking (P63), approach (P64), vertical (P65)."""

import math

from workstation.core.astro.compiled import inner
from workstation.core.astro.sky import MOON_AXES, sky_vector
from workstation.core.astro.vectors import Array
from workstation.core.flight.forces import dot, plus
from workstation.core.flight.guidance.lander.stepping import (
    CYCLE,
    GET,
    GRAVITY,
    MASS,
    POSITION,
    VELOCITY,
    command,
    step,
)
from workstation.core.flight.guidance.triples import crossed, direction_of, length, scaled, take
from workstation.core.schema.units import FOOT
from workstation.core.schema.value import Triple

PHASES = ("Ullage", "Ignition", "Throttle up", "Throttle down", "P64", "P65")
ULLAGE, TRIM, BRAKING, THROTTLED, APPROACH, VERTICAL = range(6)
DOWN, DRY, LOST = range(3)  # how a descent ends

TRIM_TIME = 26.0
BRAKING_TIME = 664.4  # the first guess of the time to go
# The engine runs at its full 92.5 % of rated thrust, or is throttled between 10 and 63 %.
LOW_THROTTLE, _THROTTLE_DOWN, _THROTTLE_UP = 1180 / 9712.5, 0.57 / 0.925, 0.63 / 0.925
_BRAKING_ENDS, _APPROACH_ENDS = -62.0, -12.0
_SINK_RATE = 3 * FOOT
_MOON_RATE = 2.66169949e-6
_LEAD = CYCLE / 2  # a command holds for a cycle, so it is the one for the cycle's middle

Aim = tuple[float, ...]  # `AimPoint.numbers`


@inner
def over_ground(
    sky: Array, place: Triple, get: float, r: Triple, v: Triple
) -> tuple[Triple, Triple]:
    """Where a Moon-fixed place is, and the vehicle's velocity over the ground."""
    site = pole = (0.0, 0.0, 0.0)
    for axis in range(3):
        pole = sky_vector(sky, get, MOON_AXES + axis)
        site = plus(site, place[axis], pole)
    return site, plus(v, -_MOON_RATE, crossed(pole, r))


@inner
def steer(
    aim: Aim,
    site: Triple,
    r: Triple,
    v: Triple,
    gravity: Triple,
    t: float,
    bend: float,
    most: float,
) -> tuple[float, Triple, float, Triple, Triple]:
    """One pass of the quadratic law, from the last time `t` (negative) before the aim point.

    `bend` is 1 where the frame follows the curve of a descent from off the plane, and 0 where it
    points straight at the site. Returns the new time, the thrust's direction and its acceleration,
    and the position and velocity in the guidance frame: up, right, forward.
    """
    offset, up = plus(r, -1.0, site), direction_of(site)
    right = direction_of(crossed(up, plus(offset, -bend * t / 4, v)))
    forward = crossed(up, right)
    x, y, z = dot(offset, up), dot(offset, right), dot(offset, forward)
    vx, vy, vz = dot(v, up), dot(v, right), dot(v, forward)
    to_x, to_z, to_vx, to_vz, to_ax, to_az, jerk = aim
    linear = 18 * to_vz + 6 * vz
    for _ in range(8):
        excess = ((jerk * t + 6 * to_az) * t + linear) * t + 24 * (to_z - z)
        t -= excess / ((3 * jerk * t + 12 * to_az) * t + linear)

    ahead = (t + _LEAD) / t
    a, b = 12 * ahead * (3 * ahead - 2) / (t * t), 6 * ahead * (4 * ahead - 3) / t
    c, d = 6 * ahead * (2 * ahead - 1) / t, 6 * ahead * (ahead - 1) + 1
    ax = a * (to_x - x) + b * to_vx + c * vx + d * to_ax - dot(gravity, up)
    ay = c * vy - a * y - dot(gravity, right)
    az = a * (to_z - z) + b * to_vz + c * vz + d * to_az - dot(gravity, forward)
    wanted = math.sqrt(ax * ax + ay * ay + az * az)
    if wanted > most:  # height and plane come first, and the braking gets what is left
        az = -math.sqrt(max(most * most - ax * ax - ay * ay, 0.0))
    thrust = direction_of(plus(plus(scaled(ax, up), ay, right), az, forward))
    return t, thrust, wanted, (x, y, z), (vx, vy, vz)


@inner
def descend(
    forces: tuple[Array, Array, Array],
    log: Array,
    place: Triple,
    aims: tuple[Aim, Aim],
    times: tuple[float, float, float],
    engine: tuple[float, float, float],
    opening: tuple[float, float, Triple],
) -> tuple[int, int]:
    """Fly from the log's first row to the ground. Returns the last row and how it ended.

    times: to go at throttle-up, added for the approach, and the vertical descent's time constant.
    engine: full thrust, exhaust speed, and the mass with the tank empty.
    opening: the ullage's length and thrust, and the direction held until throttle-up.
    """
    t, approach_time, nulling_time = times
    full, exhaust_speed, dry_mass = engine
    ullage, ullage_thrust, aim = opening
    throttle_up, ground = log[0, GET] + ullage + TRIM_TIME - 1e-3, length(place)
    phase, throttled = BRAKING, False
    for n in range(log.shape[0] - 1):
        get, mass, r = log[n, GET], log[n, MASS], take(log[n, POSITION:])
        site, v = over_ground(forces[0], place, get, r, take(log[n, VELOCITY:]))
        gravity, up, duration = take(log[n, GRAVITY:]), direction_of(r), CYCLE
        height, sink = length(r) - ground, -dot(v, up)
        if height < 0.01:
            return n, DOWN
        if mass < dry_mass + 1e-3:
            return n, DRY

        if n == 0 and ullage > 0:
            command(log, n, ULLAGE, ullage_thrust, aim)
            step(forces, log, n, ullage, exhaust_speed)
            continue
        if get < throttle_up:
            shown, thrust = TRIM, LOW_THROTTLE * full
        else:
            if phase == BRAKING and t > _BRAKING_ENDS:
                phase, t = APPROACH, t - approach_time
            elif phase == APPROACH and t > _APPROACH_ENDS:
                phase = VERTICAL
            if phase == VERTICAL:
                push = plus(scaled(-1.0, gravity), -1 / nulling_time, plus(v, _SINK_RATE, up))
                aim, wanted = direction_of(push), length(push)
            else:
                target, bend = (aims[0], 1.0) if phase == BRAKING else (aims[1], 0.0)
                t, aim, wanted, _, _ = steer(target, site, r, v, gravity, t, bend, full / mass)
                if not -3 * BRAKING_TIME < t < 0:
                    return n, LOST
                t += CYCLE
            throttled = mass * wanted <= full * (_THROTTLE_UP if throttled else _THROTTLE_DOWN)
            thrust = max(mass * wanted, LOW_THROTTLE * full) if throttled else full
            shown = THROTTLED if phase == BRAKING and throttled else phase

        if sink * duration > height:
            duration = height / sink
        command(log, n, shown, thrust, aim)
        step(
            forces, log, n, min(duration, (mass - dry_mass) * exhaust_speed / thrust), exhaust_speed
        )
    return log.shape[0] - 1, LOST
