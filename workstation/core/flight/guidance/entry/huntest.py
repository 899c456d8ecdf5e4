"""Huntest: the search for a pull-up whose predicted range is the range to the target."""

import math

from workstation.core.astro.compiled import inner
from workstation.core.flight.guidance.entry.memory import (
    ATK,
    C1,
    FINAL,
    GS,
    HS,
    HUNTEST,
    LEWD,
    LEWD_STEP,
    Q7F,
    RE,
    UPCONTROL,
    VSAT,
    Memory,
)

_VLMIN = 18000.0  # an exit slower than this is left to the final phase
_VCORLIM = 1000.0  # the speed that is lost in rolling from lift down
_TOLERANCE, _ROUNDS = 25.0, 20


@inner
def exit_speed(g: Memory, drag: float) -> float:
    """The speed at which the planned pull-up has climbed to this drag."""
    return g.fact1 * (1 - math.sqrt(max(g.fact2 * drag + g.alp, 0.0)))


@inner
def plan_pull_up(g: Memory) -> int:
    """The climb at L/D = LEWD from the pull-out to the exit. Returns the mode that it suits."""
    lift = g.lad if g.rdot < 0 else g.lewd
    g.v1 = g.v + g.rdot / lift
    g.a0 = (g.v1 / g.v) ** 2 * (g.d + g.rdot**2 / (2 * C1 * HS * lift))
    g.a1 = g.a0 if g.rdot < 0 else g.d
    if g.ld < 0:
        g.v1 -= _VCORLIM
    g.alp = 2 * C1 * HS * g.a0 / (g.lewd * g.v1**2)
    if g.alp >= 1:
        return FINAL
    g.fact1, g.fact2 = g.v1 / (1 - g.alp), g.alp * (g.alp - 1) / g.a0
    g.vl = exit_speed(g, g.q7)
    g.gammal1 = g.lewd * (g.v1 - g.vl) / g.vl
    if g.vl < _VLMIN:
        return FINAL
    if g.vl > VSAT:
        return HUNTEST
    g.vs1 = min(g.v1, VSAT)
    g.dvl = g.vs1 - g.vl
    g.dhook = ((1 - g.vs1 / g.fact1) ** 2 - g.alp) / g.fact2
    g.ahookdv = (g.dhook / g.q7 - 1) / 4
    droop = GS * g.dvl / (g.dhook * g.vl)
    g.gammal = g.gammal1 - droop * g.dvl * (1 + g.ahookdv) / g.vl
    if g.gammal < 0:  # the climb levels off first, and that becomes the exit
        g.vl += g.gammal * g.vl / (g.lewd - (3 * g.ahookdv + 2) * droop)
        g.q7 = ((1 - g.vl / g.fact1) ** 2 - g.alp) / g.fact2
        g.gammal = 0.0
    g.gammal1 = (g.gammal1 + g.gammal) / 2
    return UPCONTROL


@inner
def predicted_ranges(g: Memory) -> tuple[float, float, float, float, float]:
    """Of the ballistic arc, the final phase, the climb, the exit angle and the dive to pull-out."""
    square, cosine = (g.vl / VSAT) ** 2, 1 - g.gammal**2 / 2
    eccentricity = math.sqrt(max(1 + (square - 2) * square * cosine**2, 1e-30))
    return (
        2 * ATK * math.asin(min(max(square * cosine * g.gammal / eccentricity, -1.0), 1.0)),
        500 * g.lad - 1152 + 0.07 * g.vl,
        ATK * HS / RE * math.log(g.a0 * g.vl**2 / (g.q7 * g.v1**2)) / g.gammal1,
        7050 * (0.0349 - g.gammal),
        -ATK * g.rdot * g.v / (g.a0 * g.lad * RE),
    )


@inner
def _begin_again(g: Memory) -> None:
    """Not in the flight program, whose search can run LEWD down toward zero.

    There the pull-up's model has no exit, or a pull-out faster than the vehicle was before it, and
    huntest would hand over to a phase that cannot fly the range.
    """
    g.lewd, g.dlewd, g.diffold, g.hind, g.q7 = LEWD, LEWD_STEP, 0.0, False, Q7F


@inner
def hunt(g: Memory) -> int:
    """The mode to go on in; HUNTEST means constant drag for another pass."""
    for _ in range(_ROUNDS):
        mode = plan_pull_up(g)
        if g.hind and g.lewd < LEWD and (mode == FINAL or g.v1 > g.vhunt):
            _begin_again(g)
            break
        if mode != UPCONTROL:
            return mode
        arc, final, climb, angle, dive = predicted_ranges(g)
        long_by = arc + final + climb + angle + dive - ATK * g.theta
        if abs(long_by) < _TOLERANCE:
            return UPCONTROL
        change = g.diffold - long_by
        g.diffold, g.q7 = long_by, Q7F
        if not (abs(change) > 0 and (g.hind or long_by < 0)):
            break
        g.dlewd *= long_by / change
        if g.lewd + g.dlewd <= 0:
            g.dlewd = -g.lewd / 2
        if g.lewd + g.dlewd >= 1:
            g.lewd = 1.0
            break
        g.lewd += g.dlewd
        g.hind = True
    return HUNTEST
