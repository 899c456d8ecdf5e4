"""What the entry guidance keeps from one pass to the next, and the constants that it shares."""

from typing import Any

import numpy as np

DT = 2.0  # between passes
ATK = 3437.7468  # nautical miles in a radian
GS = 32.2
HS = 28500.0  # the atmosphere's scale height
RE = 21202900.0  # the radius at a typical entry height
VSAT = 25766.1973  # circular speed there
D05 = 0.05 * GS
Q7F = 6.0  # nominal drag at the exit from up-control
LEWD, LEWD_STEP = 0.15, -0.05  # the L/D that huntest's search starts from, and its first step
C1 = 1.25
COS15 = 0.965

INITROLL, HUNTEST, UPCONTROL, BALLISTIC, FINAL, DONE = range(6)

_NUMBERS = (
    "lad",  # the most L/D that the guidance relies on
    "lod",  # the final phase's reference L/D
    "v",
    "vsq",  # the square of the speed over the circular speed
    "rdot",
    "d",  # sensed acceleration
    "theta",  # central angle to the target
    "latang",  # of the target, right of the plane
    "ld",  # vertical L/D commanded
    "rollc",  # roll commanded: 0 is lift up, and positive puts it to the left
    "k2roll",  # its sign
    "ka",  # the drag at which the lift may first leave the vertical
    "d0",  # the level of constant drag
    "lewd",  # the L/D of the planned pull-up, then the last step in it and the range error before
    "dlewd",
    "diffold",
    "vhunt",  # the speed at which huntest began
    "v1",  # speed and drag at the pull-out
    "a0",
    "a1",
    "alp",  # the pull-up's speed as a function of drag
    "fact1",
    "fact2",
    "vl",  # speed, drag and path angle at the exit, and the mean path angle of the climb
    "q7",
    "gammal",
    "gammal1",
    "vs1",  # the correction for gravity once below circular speed
    "dvl",
    "dhook",
    "ahookdv",
    "factor",  # the up-control gain
)
_SWITCHES = (
    "gonepast",  # the target has been passed, or 0.05 g is still to come: no lateral steering
    "goneby",  # the target is behind
    "relvel",  # speeds are relative to the air
    "hind",  # the search for LEWD has begun
    "inrl",  # 0.05 g has been sensed
    "noswitch",  # no roll reversal in this pass
    "overtop",  # do not roll through lift down
)
_RECORD = np.dtype(
    [(name, float) for name in _NUMBERS] + [("mode", np.int64)] + [(n, bool) for n in _SWITCHES],
    align=True,
)

Memory = Any  # one record, with the fields above as attributes


def initial_memory(lad: float, lod: float, lift_up: bool = True) -> Memory:
    g = np.zeros(1, _RECORD).view(np.recarray)[0]
    g.lad, g.lod, g.q7, g.factor, g.gonepast = lad, lod, Q7F, 1.0, True
    g.ld, g.rollc = (lad, 0.0) if lift_up else (-lad, np.pi)
    g.lewd, g.dlewd = LEWD, LEWD_STEP
    return g
