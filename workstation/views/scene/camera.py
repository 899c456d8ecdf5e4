"""The camera. It subtracts its own position in float64, so a metre shows at the Moon's distance."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from workstation.core.astro.vectors import Array, cross, norm, perpendicular, unit

NEAREST, FARTHEST = 5.0, 2e10
_DOCKING_RANGE = 500.0
FIELD_OF_VIEW = math.radians(35)  # across the shorter side


@dataclass(frozen=True, eq=False)
class Camera:
    """Where the user has put the eye, about whatever is in focus."""

    distance: float = 1e7
    azimuth: float = 0.0
    elevation: float = 0.5
    pan: Array = field(default_factory=lambda: np.zeros(3))
    basis: Array = field(default_factory=lambda: np.eye(3))  # rows; it turns about the last

    @cached_property
    def axes(self) -> Array:
        """Rows: right, up and forward."""
        cos_a, sin_a = math.cos(self.azimuth), math.sin(self.azimuth)
        cos_e, sin_e = math.cos(self.elevation), math.sin(self.elevation)
        return (
            np.array(
                (
                    (-sin_a, cos_a, 0.0),
                    (-sin_e * cos_a, -sin_e * sin_a, cos_e),
                    (-cos_e * cos_a, -cos_e * sin_a, -sin_e),
                )
            )
            @ self.basis
        )

    def orbited(self, right: float, up: float) -> "Camera":
        elevation = min(max(self.elevation + up, -math.pi / 2), math.pi / 2)
        return replace(self, azimuth=self.azimuth + right, elevation=elevation)

    def panned(self, right: float, up: float) -> "Camera":
        """By angles, as the eye sees the focus move."""
        return replace(self, pan=self.pan + self.distance * np.array((right, up)) @ self.axes[:2])

    def zoomed(self, factor: float, floor: float = 0.0) -> "Camera":
        """Toward a floor, such as the surface of the body in focus."""
        height = max((self.distance - floor) * factor, NEAREST, floor * 1e-3)
        return replace(self, distance=min(floor + height, FARTHEST))

    def view(self, focus: Array, width: int, height: int) -> "View":
        eye = focus + self.pan - self.distance * self.axes[2]
        return View.of(eye, self.axes, FIELD_OF_VIEW, width, height, self.distance * 1e-4)


@dataclass(frozen=True, eq=False)
class Gaze:
    """Where the crew has turned from the line of sight, and how wide they look."""

    right: float = 0.0
    up: float = 0.0
    field: float = math.radians(75)

    def turned(self, right: float, up: float) -> "Gaze":
        up = min(max(self.up + up, -math.pi / 2), math.pi / 2)
        return replace(self, right=self.right + right, up=up)

    def zoomed(self, factor: float) -> "Gaze":
        return replace(self, field=min(max(self.field * factor, 0.02), 2.0))

    def view(
        self, eye: Array, sight: Array, upward: Array, dip: float, size: tuple[int, int]
    ) -> "View":
        """It leans toward the horizon, `dip` below the level, while the target stays in sight."""
        forward = unit(sight)
        right = cross(forward, upward)
        right = unit(right) if norm(right) > 1e-9 else perpendicular(forward)
        base = np.array((-forward, right, cross(right, forward)))
        above = math.asin(np.clip(forward @ upward, -1, 1)) + dip
        lean = math.copysign(min(abs(above) / 2, 0.36 * self.field), above)
        if (apart := norm(sight)) > 1.001:  # at docking the target is in the middle
            lean *= min(max(apart / _DOCKING_RANGE - 1, 0.0), 1.0)
        axes = Camera(1.0, -self.right, lean - self.up).axes @ base
        return View.of(eye, axes, self.field, *size, 0.1)


@dataclass(frozen=True, eq=False)
class View:
    """One frame's projection. Eye space is right, up and depth, in metres."""

    eye: Array
    axes: Array
    focal: float  # pixels
    size: Array
    near: float

    @classmethod
    def of(
        cls, eye: Array, axes: Array, field: float, width: int, height: int, near: float
    ) -> "View":
        focal = min(width, height) / 2 / math.tan(field / 2)
        return cls(eye, axes, focal, np.array((width, height), float), near)

    def on_glass(self, points: Array) -> Array:
        """Eye-space points that show at these widget coordinates, in front of everything."""
        flat = (np.atleast_2d(points) - self.size / 2) * (1, -1) / self.focal
        return 2 * self.near * np.column_stack((flat, np.ones(len(flat))))

    def to_eye(self, points: Array) -> Array:
        return (points - self.eye) @ self.axes.T

    def to_screen(self, seen: Array) -> Array:
        """Widget coordinates of eye-space points."""
        depth = np.maximum(seen[..., 2:], self.near)
        return self.size / 2 + self.focal * seen[..., :2] / depth * (1, -1)

    def margins(self, seen: Array) -> Array:
        """How far points are inside the near plane and the four sides, a little widened."""
        margins = self._planes @ seen.T
        margins[0] -= self.near
        return margins

    @cached_property
    def _planes(self) -> Array:
        x, y = (self.size / 2 + 20) / self.focal
        planes = np.array(((0, 0, 1), (1, 0, x), (-1, 0, x), (0, 1, y), (0, -1, y)), float)
        return planes / np.linalg.norm(planes, axis=1, keepdims=True)
