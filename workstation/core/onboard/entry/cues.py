"""What the crew watches for on the way in: the horizon in the window, and the radio blackout."""

import math

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, Body, State
from workstation.core.astro.vectors import Array, cross, norms, rotate
from workstation.core.flight.guidance.entry import capsule
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.processors.entry.history import first_time
from workstation.core.schema.units import DEGREE, FOOT, MINUTE

HORIZON_CHECK = 17 * MINUTE  # before the interface
_WINDOW_LINE = 31.7 * DEGREE  # from +X toward the crew's heads
# The height in feet below which S-band is lost, against the airspeed in ft/s. It is the NASSP
# simulator's fit to a figure of the Apollo 17 operational trajectory.
_BLACKOUT_TOP = (-3.335751e-4, 25.79422, -157_525.8)


def horizon_axes(state: State) -> Array:
    """Heads down and facing aft, with the horizon on the line of the commander's window."""
    forward, y, _ = state.lvlh
    dip = math.acos(Body.EARTH.radius / state.radius)
    x = rotate(-forward, y, dip - _WINDOW_LINE)
    return np.array((x, y, cross(x, y)))


def blackout(entry: Entered) -> tuple[float | None, float | None]:
    """When the S-band signal is lost, and when it first comes back."""
    log, pole = entry.log, entry.path.sky.pole(Body.EARTH, entry.begin)
    air = EARTH_RATE * np.cross(pole, log[:, capsule.POSITION : capsule.VELOCITY])
    speeds = norms(log[:, capsule.VELOCITY : capsule.ACCELERATION] - air)
    depth = FOOT * np.polyval(_BLACKOUT_TOP, speeds / FOOT) - log[:, capsule.HEIGHT]
    lost = np.maximum.accumulate(depth) >= 0
    return first_time(entry, depth, 0.0), first_time(entry, np.where(lost, -depth, -1.0), 0.0)
