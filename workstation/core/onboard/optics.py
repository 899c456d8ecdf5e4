"""Directions in the Command Module's body axes as the optics measure them (MIT R-577, 5.6.3.1)."""

import math

import erfa
import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.schema.quantities import ANGLE, FINE_ANGLE
from workstation.core.schema.sheet import Column
from workstation.core.schema.units import DEGREE

_TILT = (32 + 31 / 60 + 23.19 / 3600) * DEGREE  # of the shaft axis, from +Z toward +X
SEXTANT_BASE: Array = erfa.ry(_TILT, np.eye(3))  # body axes to the sextant's
SHAFT_AXIS = SEXTANT_BASE[2]
MOST_TRUNNION = 50 * DEGREE
COAS_TRUNNION = math.pi / 2 - _TILT  # with zero shaft, this is along +X

SHAFT = Column("shaft", "Shaft", ANGLE, "About the optics' axis, from the side of +X toward +Y")
TRUNNION = Column("trunnion", "Trunnion", FINE_ANGLE, "Away from the optics' axis")


def line_of_sight(shaft: float, trunnion: float) -> Array:
    """In body axes (SXTNB)."""
    off = math.sin(trunnion)
    sight = np.array((off * math.cos(shaft), off * math.sin(shaft), math.cos(trunnion)))
    return sight @ SEXTANT_BASE


def optics_angles(sight: Array) -> tuple[float, float]:
    """The shaft and trunnion angles of a direction in body axes (CALCSXA)."""
    x, y, z = SEXTANT_BASE @ sight
    return math.atan2(y, x) % math.tau, math.atan2(math.hypot(x, y), z)


def boresight_angles(sight: Array, lm: bool = False) -> tuple[float, float]:
    """Up and right in the crewman's sight (COAS), which faces +X, or in the LM +Z."""
    x, right, z = sight
    ahead, up = (z, x) if lm else (x, -z)
    return math.atan2(up, ahead), math.atan2(right, math.hypot(ahead, up))
