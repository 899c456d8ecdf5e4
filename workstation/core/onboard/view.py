"""The sky from a vehicle: the three discs, what they hide, and where the stars appear."""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, angle_between, norm, unit, units
from workstation.core.onboard.stars import Star, directions, star_named, stars
from workstation.core.schema.units import DEGREE

_LIGHT_SPEED, _SUN_RADIUS = 299_792_458.0, 6.957e8
_SUN_CONE, _LIMB_GLARE = 15 * DEGREE, 5 * DEGREE
_BODY_CODES = {"46": "SUN", "47": "EARTH", "50": "MOON"}
VIEWING_CONE = 38 * DEGREE  # about the shaft axis, for an alignment
_CLOSEST_PAIR = 30 * DEGREE


@dataclass(frozen=True, eq=False)
class Disc:
    name: str
    direction: Array
    radius: float  # as an angle
    cone: float  # within which a star cannot be used


@dataclass(frozen=True, eq=False)
class View:
    discs: tuple[Disc, ...]
    aberration: Array  # the vehicle's velocity about the Sun, over the speed of light

    def apparent(self, direction: Array) -> Array:
        """Where a star, or each of an array of them, is seen."""
        return units(direction + self.aberration)

    def hidden_by(self, direction: Array, unless: str = "") -> str | None:
        """The first body whose cone holds the direction. A body does not hide itself."""
        near = (d.name for d in self.discs if angle_between(direction, d.direction) <= d.cone)
        return next((name for name in near if name != unless), None)

    def usable_stars(self) -> list[Star]:
        clear = np.ones(len(stars()), dtype=bool)
        for disc in self.discs:
            clear &= directions() @ disc.direction < math.cos(disc.cone)
        return [star for star, usable in zip(stars(), clear, strict=True) if usable]

    def find(self, word: str, item: str | None = None) -> tuple[str, Array]:
        """The name and apparent direction of a star or a body, given by code or by name."""
        for disc in self.discs:
            if disc.name.upper() == _BODY_CODES.get(word, word):
                return disc.name, disc.direction
        star = star_named(word, item)
        return str(star), self.apparent(star.direction)


def view_from(sky: Sky, state: State) -> View:
    """The directions, occultation cones and aberration of LOSSEM."""
    discs = []
    for body in Body:
        centre = -sky.about(state, body).r
        radius = math.asin(min(1.0, body.radius / norm(centre)))
        discs.append(Disc(body.label, unit(centre), radius, radius + _LIMB_GLARE))
    before, sun, after = sky.sun(state.get + np.array((-1.0, 0.0, 1.0)), state.body) - state.r
    aberration = (state.v - (after - before) / 2) / _LIGHT_SPEED
    discs.append(Disc("Sun", unit(unit(sun) + aberration), _SUN_RADIUS / norm(sun), _SUN_CONE))
    return View(tuple(discs), aberration)


def best_pair(usable: list[Star], shaft_axis: Array) -> tuple[Star, Star] | None:
    """The two stars that are farthest apart in the viewing cone, if far enough (PICAPAR)."""
    seen = [star for star in usable if star.direction @ shaft_axis >= math.cos(VIEWING_CONE)]
    pairs = [(a, b) for i, a in enumerate(seen) for b in seen[i + 1 :]]
    apart = [p for p in pairs if p[0].direction @ p[1].direction < math.cos(_CLOSEST_PAIR)]
    return min(apart, key=lambda p: float(p[0].direction @ p[1].direction), default=None)
