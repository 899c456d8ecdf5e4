"""The onboard equations: radar fixes, and the Clohessy-Wiltshire impulses found from them.

A fix is the spacecraft from the target: X behind, Y above, Z along the angular momentum.
"""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.vectors import Array, norm


@dataclass(frozen=True)
class Computer:
    """It takes the target's orbit for a circle of this radius and angular rate."""

    radius: float
    rate: float

    def fix(self, sight: Array) -> Array:
        """From the target's position in the spacecraft's local vertical axes."""
        forward, right, down = sight
        level = math.hypot(forward, right)
        # Measured from the chord, so that a target on the same circle has no height.
        curve = level / (2 * self.radius)
        height = norm(sight) * math.sin(math.atan2(down, level) - curve) / math.cos(curve)
        return np.array((forward, height, right))

    def velocity(self, earlier: Array, ages: Array, last: Array) -> Array:
        """At the last fix: the mean of what each earlier one implies, given its age."""
        pairs = zip(earlier, ages, strict=True)
        return np.asarray(np.mean([self._departure(last, fix, -age) for fix, age in pairs], axis=0))

    def required(self, fix: Array, duration: float) -> Array:
        """The velocity that meets the target after a time."""
        return self._departure(fix, np.zeros(3), duration)

    def braking(self, fix: Array, duration: float) -> Array:
        """The impulse that will end that transfer."""
        return -self._departure(np.zeros(3), fix, -duration)

    def predicted(self, fix: Array, velocity: Array, duration: float) -> Array:
        from_position, from_velocity = self._transition(duration)
        return np.asarray(from_position @ fix + from_velocity @ velocity)

    def _departure(self, start: Array, end: Array, duration: float) -> Array:
        from_position, from_velocity = self._transition(duration)
        return np.asarray(np.linalg.solve(from_velocity, end - from_position @ start), dtype=float)

    def _transition(self, duration: float) -> tuple[Array, Array]:
        """How the position after a time depends on the position and the velocity before it."""
        angle = self.rate * duration
        s, c = math.sin(angle), math.cos(angle)
        from_position = ((1, 6 * (angle - s), 0), (0, 4 - 3 * c, 0), (0, 0, c))
        from_velocity = ((4 * s - 3 * angle, 2 * (1 - c), 0), (-2 * (1 - c), s, 0), (0, 0, s))
        return np.array(from_position), np.array(from_velocity) / self.rate


def in_lvlh(impulse: Array) -> Array:
    """From behind, above and along the angular momentum, to forward, right and down."""
    return -impulse[[0, 2, 1]]


def whole(values: Array, size: float) -> Array:
    """To the nearest whole unit of that size, halves away from zero."""
    return np.asarray(np.sign(values) * np.floor(np.abs(values) / size + 0.5) * size)
