"""One pass of the entry guidance: each phase's command of vertical lift."""

import math

import numpy as np

from workstation.core.astro.compiled import inner
from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.entry.huntest import exit_speed, hunt
from workstation.core.flight.guidance.entry.memory import (
    ATK,
    BALLISTIC,
    C1,
    D05,
    DONE,
    FINAL,
    GS,
    HS,
    HUNTEST,
    INITROLL,
    Q7F,
    UPCONTROL,
    Memory,
)
from workstation.core.flight.guidance.entry.targeting import command_roll

GMAX = 8 * GS
SLOW_ENTRY = 27000.0  # below this speed only the final phase steers
_DRAG_GAIN, _SINK_GAIN = 0.01, 0.001
_NO_LIFT_DOWN, _NO_REVERSAL = 175.0, 140.0  # above these drags
_VQUIT = 1000.0

# The final phase's reference: speed, climb rate, drag, the change of range with each of those two,
# range to go, and the change of range with L/D.
_REFERENCE = np.array([
    (994, -690.5, 41.13, 0.002508, -0.03467, 2.18, 12.13),
    (2103, -718.7, 60.0, 0.003582, -0.05551, 8.9, 21.82),
    (3922, -693.7, 81.5, 0.007039, -0.09034, 22.1, 43.28),
    (6295, -608.8, 93.9, 0.01446, -0.1410, 46.3, 96.70),
    (8531, -492.8, 98.5, 0.02479, -0.1978, 75.4, 187.44),
    (10101, -415.8, 102.3, 0.03391, -0.2372, 99.9, 282.2),
    (14014, -351.9, 118.7, 0.06139, -0.3305, 170.9, 329.4),
    (15951, -415.8, 125.2, 0.07683, -0.3605, 210.3, 465.5),
    (18357, -565.8, 120.4, 0.09982, -0.4956, 266.8, 682.7),
    (20829, -780.7, 95.4, 0.1335, -0.6483, 344.3, 980.5),
    (23090, -926.6, 28.1, 0.2175, -2.021, 504.8, 1385),
    (23500, -819.7, 6.4, 0.3046, -3.354, 643.0, 1508),
    (35000, -819.7, 6.4, 0.3046, -3.354, 794.3, 1508),
]).T.copy()  # fmt: skip


@inner
def look_up(x: float, xs: Array, ys: Array) -> float:
    """Linear, and level beyond the ends. Unlike `np.interp`, it makes no arrays."""
    i = 0
    while i < xs.size - 2 and x > xs[i + 1]:
        i += 1
    share = min(max((x - xs[i]) / (xs[i + 1] - xs[i]), 0.0), 1.0)
    return float(ys[i] + share * (ys[i + 1] - ys[i]))


@inner
def _limit_load(g: Memory) -> None:
    """Full lift up if the sink is too fast to pull out within the load limit."""
    if g.d > GMAX / 2:
        relief = (g.vsq - 1) * GS / GMAX + g.lad
        square = 2 * HS * (GMAX - g.d) * relief + (2 * HS * GMAX / g.v) ** 2
        if g.d > GMAX or g.rdot < -math.sqrt(max(square, 0.0)):
            g.ld = g.lad


@inner
def _accept(g: Memory, ld: float) -> None:
    g.ld = ld
    if abs(ld) >= 1:
        g.ld = math.copysign(g.lad, ld)
        _limit_load(g)
    elif g.d >= _NO_LIFT_DOWN:
        g.overtop, g.ld = True, max(ld, 0.0)


@inner
def _constant_drag(g: Memory) -> None:
    level, sink = (1 - g.vsq) * GS / g.d0, g.rdot + 2 * HS * g.d0 / g.v
    _accept(g, level + _DRAG_GAIN * (g.d - g.d0) - _SINK_GAIN * sink)


@inner
def _initial_roll(g: Memory) -> None:
    if g.inrl:
        if g.rdot >= -700:
            g.mode, g.vhunt = HUNTEST, g.v
        elif g.d > g.ka:
            _constant_drag(g)
    elif g.d >= D05:
        g.inrl, g.gonepast = True, False
        g.ka, g.d0 = GS * min(1.3 * (g.vsq - 1) ** 3 + 0.2, 1.5), 90 * (g.vsq - 1) + 40
        if g.v < SLOW_ENTRY:
            g.mode = BALLISTIC
        else:  # a shallow entry needs its lift down to be captured
            g.ld = -g.lad if g.v - 26600 + 19749550 * (g.rdot / g.v) ** 3 >= 0 else g.lad


@inner
def _up_control(g: Memory) -> None:
    g.noswitch = g.d >= _NO_REVERSAL
    if g.v >= g.v1:  # down-control, until the pull-out
        excess = g.v - g.v1
        drag = (g.v / g.v1) ** 2 * g.a0 - excess**2 * g.lad / (2 * C1 * HS)
        _accept(g, g.lad + _DRAG_GAIN * (g.d - drag) - _SINK_GAIN * (g.rdot + g.lad * excess))
    elif g.d < g.q7:
        g.mode = BALLISTIC
    elif g.rdot < 0 and g.v < g.vl + 500:
        g.mode = FINAL
    elif g.d >= g.a0:
        g.ld = g.lad
    else:
        speed = exit_speed(g, g.d)
        climb, slowed = g.lewd * (g.v1 - speed), max(g.vs1 - speed, 0.0)
        climb -= GS * slowed**2 * (1 + g.ahookdv * slowed / g.dvl) / (g.dhook * speed)
        if g.d >= 40:
            g.factor = min((g.d - g.q7) / (g.a1 - g.q7), 1.0)
        change = -0.0034 * g.factor * (3.4 * g.factor * (g.rdot - climb) + g.v - speed)
        if abs(change) > 0.1:
            change = math.copysign(0.1 + 0.1 * (abs(change) - 0.1), change)
        _accept(g, g.lewd + change)


@inner
def final_range(g: Memory) -> float:
    """The range that the reference L/D would give from here."""
    table, v = _REFERENCE, g.v
    sink = look_up(v, table[0], table[3]) * (g.rdot - look_up(v, table[0], table[1]))
    return (
        look_up(v, table[0], table[5])
        + sink
        + look_up(v, table[0], table[4]) * (g.d - look_up(v, table[0], table[2]))
    )


@inner
def _final(g: Memory) -> None:
    g.gonepast = g.gonepast or g.goneby
    g.ld = -g.lad
    if not g.gonepast:
        g.ld = g.lod + 4 * (ATK * g.theta - final_range(g)) / look_up(
            g.v, _REFERENCE[0], _REFERENCE[6]
        )
        if abs(g.ld) >= 1:
            g.ld = math.copysign(g.lad, g.ld)
    _limit_load(g)


@inner
def guide(g: Memory) -> None:
    """A phase that hands over does so within the pass. The result is the roll command."""
    g.overtop = False
    if g.mode == INITROLL:
        _initial_roll(g)
        if g.mode != HUNTEST:
            command_roll(g)
            return
    if g.mode == HUNTEST:
        g.mode = hunt(g)
        if g.mode == HUNTEST:
            _constant_drag(g)
    if g.mode == UPCONTROL:
        _up_control(g)
    if g.mode == BALLISTIC:
        if g.d > Q7F + 0.5:
            g.mode = FINAL
        elif g.d < D05:
            g.rollc = 0.0
    if g.mode == FINAL:
        if g.v < _VQUIT:
            g.mode = DONE
        else:
            _final(g)
    if g.mode != BALLISTIC and g.mode != DONE:
        command_roll(g)
