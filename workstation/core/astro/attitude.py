"""Attitudes as matrices and as the angles that the crew reads (MIT R-577, section 5.6.3).

A matrix's rows are one set of axes measured in another. A REFSMMAT takes ICRF to the platform,
body axes take ICRF to the vehicle, and `body @ refsmmat.T` takes the platform to the vehicle.
"""

import math
from typing import NamedTuple

import erfa
import numpy as np

from workstation.core.astro.vectors import Array, cross, unit, wrap
from workstation.core.schema.units import DEGREE

GIMBAL_LOCK_WARNING = 60 * DEGREE  # of the middle gimbal
_LOCKED = 1e-12  # the cosine of the middle angle, below which the other two are one rotation


class Gimbals(NamedTuple):
    """The platform's gimbal angles: about body X, platform Y, and the axis between."""

    outer: float
    inner: float
    middle: float

    @property
    def near_lock(self) -> bool:
        return bool(abs(wrap(self.middle)) >= GIMBAL_LOCK_WARNING)


class Angles(NamedTuple):
    roll: float
    pitch: float
    yaw: float


def gimbal_matrix(gimbals: Gimbals) -> Array:
    """Platform to vehicle. Its rows are the body axes in platform coordinates (CALCSMSC)."""
    outer, inner, middle = gimbals
    return np.asarray(erfa.rx(outer, erfa.rz(middle, erfa.ry(inner, np.eye(3)))))


def gimbals_of(matrix: Array) -> Gimbals:
    """The angles of a platform-to-vehicle matrix, from 0 to 2π (CALCGA).

    In gimbal lock the outer angle is taken as zero.
    """
    x, y, z = matrix
    level = math.hypot(x[0], x[2])
    inner = math.atan2(-x[2], x[0]) if level > _LOCKED else math.atan2(z[0], z[2])
    # Measured from the middle gimbal's axis, the outer angle absorbs any error in the inner one.
    axis = np.array((math.sin(inner), 0.0, math.cos(inner)))
    outer = math.atan2(axis @ y, axis @ z)
    return Gimbals(*map(_turn, (outer, inner, math.atan2(x[1], level))))


def imu_angles(matrix: Array, lm: bool = False) -> Angles:
    """The gimbal angles by name. The LM's crew face +Z, so their roll is the CSM's yaw."""
    outer, inner, middle = gimbals_of(matrix)
    return Angles(middle, inner, outer) if lm else Angles(outer, inner, middle)


def from_imu_angles(angles: Angles, lm: bool = False) -> Array:
    roll, pitch, yaw = angles
    return gimbal_matrix(Gimbals(yaw, pitch, roll) if lm else Gimbals(roll, pitch, yaw))


# The LM's ball turns in pitch, yaw and roll about the pilot's axes: forward +Z, right +Y, down -X.
_PILOT = np.array(((0.0, 0.0, 1.0), (0.0, 1.0, 0.0), (-1.0, 0.0, 0.0)))


def ball_angles(matrix: Array, lm: bool = False) -> Angles:
    """What the attitude ball (FDAI) reads. In the CSM these are the gimbal angles."""
    return imu_angles(_PILOT @ matrix @ _PILOT.T if lm else matrix)


def from_ball_angles(angles: Angles, lm: bool = False) -> Array:
    matrix = from_imu_angles(angles)
    return _PILOT.T @ matrix @ _PILOT if lm else matrix


def torquing_angles(present: Array, desired: Array) -> tuple[float, float, float]:
    """About X, Y and Z, within ±π. The gyros are torqued in the order Y, Z, X (CALCGTA)."""
    x, y, z = map(wrap, gimbals_of(desired @ present.T))
    return x, y, z


def triad(first: Array, second: Array) -> Array:
    """Rows: along the first vector, along their cross product, and the third of the set."""
    x, y = unit(first), unit(cross(first, second))
    return np.array((x, y, cross(x, y)))


def matrix_from_pairs(known: tuple[Array, Array], measured: tuple[Array, Array]) -> Array:
    """The rotation that takes two known directions to where they were measured (AXISGEN).

    It matches the first exactly, and the plane of the two.
    """
    return triad(*measured).T @ triad(*known)


def _turn(angle: float) -> float:
    """From 0 to 2π, with rounding just under zero kept at zero."""
    return 0.0 if -1e-12 < angle <= 0 else angle % math.tau
