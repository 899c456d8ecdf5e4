"""The stars by which a crew checks an attitude, as PADs give them."""

import math
from typing import NamedTuple

from workstation.core.astro.attitude import Angles, gimbals_of, imu_angles, matrix_from_pairs
from workstation.core.astro.vectors import Array, angle_between
from workstation.core.onboard.optics import (
    MOST_TRUNNION,
    boresight_angles,
    line_of_sight,
    optics_angles,
)
from workstation.core.onboard.stars import Star, star_named
from workstation.core.onboard.view import View
from workstation.core.schema.units import DEGREE

# The sight tilts through this range of pitch, and its reticle is ten degrees wide.
_LOWEST, _HIGHEST, _WIDEST = -10 * DEGREE, 31.5 * DEGREE, 5 * DEGREE
SET_STARS = {"DENEB": "VEGA", "SIRIUS": "RIGEL", "NAVI": "POLARIS", "ACRUX": "ATRIA"}
_SET_MARK = 32.5 * DEGREE  # the telescope's 50 mark, at shaft 180 and trunnion 7.5 degrees


class SextantStar(NamedTuple):
    star: Star
    shaft: float
    trunnion: float


class BoresightStar(NamedTuple):
    star: Star
    up: float
    right: float


def in_sextant(view: View, axes: Array, star: Star) -> SextantStar:
    return SextantStar(star, *optics_angles(axes @ view.apparent(star.direction)))


def sextant_star(view: View, axes: Array) -> SextantStar | None:
    """The usable star that is nearest the shaft axis. `axes` takes ICRF to the vehicle."""
    seen = (in_sextant(view, axes, star) for star in view.usable_stars())
    reached = (each for each in seen if each.trunnion <= MOST_TRUNNION)
    return min(reached, key=lambda each: each.trunnion, default=None)


def boresight_star(view: View, axes: Array, lm: bool = False) -> BoresightStar | None:
    """The brightest usable star that the crewman's sight can reach."""
    seen = (
        BoresightStar(star, *boresight_angles(axes @ view.apparent(star.direction), lm))
        for star in view.usable_stars()
    )
    reached = (s for s in seen if _LOWEST <= s.up <= _HIGHEST and abs(s.right) <= _WIDEST)
    return min(reached, key=lambda each: each.star.magnitude, default=None)


def backup_alignment(
    view: View, platform: Array, chosen: str | None = None
) -> tuple[Star, Star, Angles] | None:
    """A pair and its gimbal angles: that chosen, or the first usable clear of gimbal lock."""
    usable = view.usable_stars()
    for first, second in (map(star_named, names) for names in SET_STARS.items()):
        relative = set_attitude(first, second) @ platform.T
        clear = first in usable and second in usable and not gimbals_of(relative).near_lock
        if first.name.upper() == chosen if chosen else clear:
            return first, second, imu_angles(relative)
    return None


def set_attitude(first: Star, second: Star) -> Array:
    """The body axes with one star on the telescope's 50 mark, and the other on its R line."""
    apart = angle_between(first.direction, second.direction)
    marks = line_of_sight(math.pi, _SET_MARK), line_of_sight(math.pi, _SET_MARK - apart)
    return matrix_from_pairs((first.direction, second.direction), marks)
