"""The closed loop: radar fixes on the real forces, and their Clohessy-Wiltshire impulses."""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.plan.mission import Purpose
from workstation.core.plan.solution import Impulse
from workstation.core.schema.units import FOOT

_INITIAL_AGES = np.arange(1250.0, 249.0, -100.0)  # of the eleven points, at the initial impulse
_CORRECTION_DELAYS = np.arange(200.0, 321.0, 20.0)  # of the seven points, after the last burn
_USED = 7  # the earliest points, from which the velocity is found
LEAD, LEAST_GAP = float(_INITIAL_AGES[0]), float(_CORRECTION_DELAYS[-1])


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


@dataclass(frozen=True, eq=False)
class Point:
    state: State  # the spacecraft's
    fix: Array


@dataclass(frozen=True, eq=False)
class Correction:
    """A burn, with what the computer had and said."""

    impulse: Impulse
    points: tuple[Point, ...]
    computed: Array  # before any rounding
    braking: Array  # as foreseen from here


@dataclass(frozen=True, eq=False)
class Loop:
    vehicle: str
    target: Path
    computer: Computer
    arrival: float
    rounded: bool

    def fly(
        self, before: Path, coast: Coast, tpi: float, corrections: list[float]
    ) -> list[Correction]:
        """`before` is the spacecraft's path up to TPI, and `coast` its free flight from there."""
        points = [self._point(before, get) for get in tpi - _INITIAL_AGES]
        earlier, ages = np.array([p.fix for p in points[:_USED]]), _INITIAL_AGES[:_USED]
        ahead, last = float(_INITIAL_AGES[-1]), points[-1].fix
        fix = self.computer.predicted(
            last, self.computer.velocity(earlier, ages - ahead, last), ahead
        )
        steps = [self._step(Purpose.TPI, coast, tpi, points, fix)]
        for number, get in enumerate(corrections, 1):
            burn = steps[-1].impulse
            points = [self._point(burn.after, t) for t in (*(burn.get + _CORRECTION_DELAYS), get)]
            steps.append(self._step(f"MC{number}", burn.after, get, points, points[-1].fix))
        braking = steps[-1].braking
        return [
            *steps,
            Correction(
                self._applied(Purpose.TPF, steps[-1].impulse.after, self.arrival, braking),
                (),
                braking,
                braking,
            ),
        ]

    def _point(self, path: Path, get: float) -> Point:
        ours = path.at(get)
        return Point(
            ours, self.computer.fix(ours.lvlh @ (self.target.at(get, ours.body).r - ours.r))
        )

    def _step(
        self, purpose: str, coast: Coast, get: float, points: list[Point], fix: Array
    ) -> Correction:
        used, left = points[:_USED], self.arrival - get
        actual = self.computer.velocity(
            np.array([p.fix for p in used]), np.array([get - p.state.get for p in used]), fix
        )
        dv = in_lvlh(self.computer.required(fix, left) - actual)
        braking = in_lvlh(self.computer.braking(fix, left))
        return Correction(self._applied(purpose, coast, get, dv), tuple(points), dv, braking)

    def _applied(self, purpose: str, coast: Coast, get: float, dv: Array) -> Impulse:
        after = coast.kicked(get, whole(dv, FOOT) if self.rounded else dv)
        return Impulse(
            self.vehicle, purpose, coast.at(get), after, "tpi" if purpose == Purpose.TPI else None
        )


def in_lvlh(impulse: Array) -> Array:
    """From behind, above and along the angular momentum, to forward, right and down."""
    return -impulse[[0, 2, 1]]


def whole(values: Array, size: float) -> Array:
    """To the nearest whole unit of that size, halves away from zero."""
    return np.asarray(np.sign(values) * np.floor(np.abs(values) / size + 0.5) * size)
