"""From two optical marks to the platform's orientation (MIT R-577, section 5.6.2)."""

from dataclasses import dataclass

import numpy as np

from workstation.core.astro.attitude import Gimbals, gimbal_matrix, gimbals_of, matrix_from_pairs
from workstation.core.astro.vectors import (
    Array,
    angle_between,
    cross,
    norm,
    perpendicular,
    rotate,
    unit,
)
from workstation.core.onboard.optics import line_of_sight, optics_angles
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import ANGLE
from workstation.core.schema.units import DEGREE

_LEAST_APART = 2 * DEGREE


@dataclass(frozen=True, eq=False)
class Mark:
    """What the computer stores when the button is pressed, with what was sighted."""

    get: float
    name: str
    known: Array  # ICRF, as it appears at that time
    shaft: float
    trunnion: float
    gimbals: Gimbals

    @property
    def measured(self) -> Array:
        """In platform axes."""
        return line_of_sight(self.shaft, self.trunnion) @ gimbal_matrix(self.gimbals)


def star_angle_difference(first: Mark, second: Mark) -> float:
    """By how much the measured angle between the two differs from the known one (R54)."""
    measured = angle_between(first.measured, second.measured)
    return abs(measured - angle_between(first.known, second.known))


def present_platform(first: Mark, second: Mark) -> Array:
    """The REFSMMAT that the marks imply."""
    known, measured = (first.known, second.known), (first.measured, second.measured)
    for pair, what in ((known, f"{first.name} and {second.name}"), (measured, "the two marks")):
        if norm(cross(*pair)) < np.sin(_LEAST_APART):
            raise Refusal(
                f"{what} lie within {ANGLE.say(_LEAST_APART)} of one line, which leaves the turn "
                "about it unknown; sight on two stars that are 30 deg or more apart",
                "star2",
            )
    return matrix_from_pairs(known, measured)


def simulate_mark(
    get: float,
    name: str,
    known: Array,
    axes: Array,
    platform: Array,
    error: Array,
    sight: tuple[float, float] | None = None,
) -> Mark:
    """The mark that a crew would make, missing the star by the small vector `error`.

    With a fixed `sight`, given as shaft and trunnion, they turn the vehicle and not the optics.
    """
    aim = unit(known + error)
    if sight:
        along = line_of_sight(*sight) @ axes
        pivot = cross(along, aim)
        pivot = unit(pivot) if norm(pivot) > 1e-12 else perpendicular(aim)
        axes = np.array([rotate(row, pivot, angle_between(along, aim)) for row in axes])
    shaft, trunnion = sight or optics_angles(axes @ aim)
    return Mark(get, name, known, shaft, trunnion, gimbals_of(axes @ platform.T))
