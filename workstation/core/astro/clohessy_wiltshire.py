"""Linear motion near a circular orbit (Clohessy and Wiltshire, J. Aerospace Sciences 27, 1960).

The axes are the local vertical's: forward, opposite the angular momentum, down.
"""

import math

import numpy as np

from workstation.core.astro.vectors import Array


def position_response(rate: float, duration: float) -> tuple[Array, Array]:
    """The matrices that take the first position, and the first velocity, to the last position."""
    turn = rate * duration
    sin, cos = math.sin(turn), math.cos(turn)
    by_position = ((1, 0, 6 * (turn - sin)), (0, cos, 0), (0, 0, 4 - 3 * cos))
    by_velocity = ((4 * sin - 3 * turn, 0, 2 - 2 * cos), (0, sin, 0), (2 * cos - 2, 0, sin))
    return np.array(by_position, float), np.array(by_velocity) / rate
