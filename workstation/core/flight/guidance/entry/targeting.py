"""What each pass of the entry guidance begins and ends with: the target's place, and the roll."""

import math

from workstation.core.astro.bodies import EARTH_RATE
from workstation.core.astro.compiled import inner
from workstation.core.flight.forces import dot, plus
from workstation.core.flight.guidance.entry.memory import COS15, DT, FINAL, HS, RE, VSAT, Memory
from workstation.core.flight.guidance.triples import crossed, direction_of, length, scaled
from workstation.core.schema.value import Triple

KWE = 1546.70168  # the air's speed at the equator
_KTETA = 1000.0  # seconds to go for each radian
NOMINAL_TIME = 500.0
_LATBIAS = 0.00012


@inner
def carry_target(target: Triple, pole: Triple, duration: float) -> Triple:
    """A direction that is fixed to the Earth, after a time."""
    east, angle = crossed(pole, target), EARTH_RATE * duration
    return plus(plus(target, math.cos(angle) - 1, crossed(east, pole)), math.sin(angle), east)


@inner
def locate(
    g: Memory, target: Triple, pole: Triple, elapsed: float, r: Triple, v: Triple, sensed: float
) -> None:
    """Speed, sink and drag, and the range and cross range to where the target will be."""
    up = direction_of(r)
    if g.relvel:
        v = plus(v, KWE, crossed(up, pole))
    g.v, g.rdot, g.d = length(v), dot(v, up), sensed
    g.vsq = (g.v / VSAT) ** 2
    to_go = 0.0
    if not g.relvel:
        g.d *= 1 - (g.rdot / HS + 2 * g.d / g.v) * DT / 2  # from the pass's mean to its end
        to_go = g.theta * (RE / g.v if g.mode >= FINAL else _KTETA)
        g.relvel = g.mode >= FINAL and g.v < VSAT / 2
    aim, right = carry_target(target, pole, elapsed + to_go), direction_of(crossed(v, up))
    turn = crossed(aim, up)
    g.latang, g.goneby = dot(aim, right), dot(turn, right) < 0
    g.theta = math.atan2(length(turn), dot(aim, up))


@inner
def command_roll(g: Memory) -> None:
    """The roll that gives the vertical lift, reversed when the target drifts out of a deadband."""
    ld, least_bank = g.ld, COS15 * g.lad
    if not g.gonepast:
        vertical, drift = abs(ld) >= least_bank, g.k2roll * g.latang
        deadband = (g.lad / 24 * g.vsq + _LATBIAS) * (0.5 if vertical else 1.0)
        if vertical and drift < 0:
            ld = math.copysign(least_bank, ld)
        elif drift >= deadband and not g.noswitch:
            g.k2roll = -g.k2roll
    g.rollc = g.k2roll * math.acos(min(max(ld / g.lad, -1.0), 1.0))
    g.noswitch = False


@inner
def lift_direction(r: Triple, wind: Triple, roll: float) -> Triple:
    right = direction_of(crossed(wind, r))
    return plus(scaled(math.cos(roll), direction_of(crossed(right, wind))), -math.sin(roll), right)
