"""The shapes of `resources/shapes.toml`, as triangles. It uses no Qt."""

import math
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from workstation.core.astro.vectors import Array, cross, norm, norms, perpendicular, units
from workstation.core.flight.vehicle_sizes import shape_data

_ROUND, _STRUT = 28, 12  # sides; fewer than a strut's are shaded flat


@dataclass(frozen=True, eq=False)
class Shape:
    corners: Array  # rows of position, normal and colour, three to a triangle
    nozzle: tuple[float, float] | None = None  # along X, and its radius
    jets: tuple[float, float] | None = None  # along X, and out from it

    @cached_property
    def reach(self) -> float:
        """From the docking port."""
        return float(norms(self.corners[:, :3]).max())


@cache
def shape_named(name: str) -> Shape:
    entry = shape_data()[name]
    corners = np.vstack([_part(part) for part in entry["parts"]])
    return Shape(corners, entry.get("nozzle"), entry.get("jets"))


def turn_profile(profile: Array, sides: int = _ROUND) -> Array:
    """Rows of x and radius, turned about X: each corner's position and normal."""
    # Each quadrilateral's six corners, as the step along the profile and the step round it.
    along, about = np.array(((0, 1, 1, 0, 1, 0), (0, 0, 1, 0, 1, 1)))
    band, side = (grid.reshape(-1, 1) for grid in np.mgrid[: len(profile) - 1, :sides])
    x, radius = profile[(band + along).ravel()].T
    dx, dr = np.diff(profile, axis=0)[band.repeat(6)].T
    angle = math.tau / sides * ((side + about).ravel() + 0.5)
    facing = angle if sides >= _STRUT else math.tau / sides * (side.repeat(6) + 1.0)
    normals = units(np.column_stack((dr, -dx * np.cos(facing), -dx * np.sin(facing))))
    return np.column_stack((x, radius * np.cos(angle), radius * np.sin(angle), normals))


def axes_along(x: Array, y: Array | None = None) -> Array:
    """Rows: X along the first vector, and Y as near the second as can be."""
    x = x / norm(x)
    z = cross(x, y) if y is not None else np.zeros(3)
    z = z / norm(z) if norm(z) > 1e-9 else perpendicular(x)
    return np.array((x, cross(z, x), z))


def _part(part: dict[str, Any]) -> Array:
    if "strut" in part:
        (start, end), radius = np.array(part["strut"], float), part["radius"]
        length = norm(end - start)
        rod = np.array(((0, 0), (0, radius), (length, radius), (length, 0)), float)
        corners = turn_profile(rod, _STRUT).reshape(-1, 2, 3) @ axes_along(end - start)
        corners[:, 0] += start
    elif "box" in part:
        cube = np.array(((0.5, 0), (0.5, 0.5**0.5), (-0.5, 0.5**0.5), (-0.5, 0)))
        corners = turn_profile(cube, 4).reshape(-1, 2, 3)
        corners[:, 0] *= part["box"]
    else:
        profile = np.array(part["profile"], float)
        corners = turn_profile(profile, part.get("sides", _ROUND)).reshape(-1, 2, 3)
    corners[:, 0] += part.get("at", 0.0)
    if "mirror" in part:
        corners = np.concatenate((corners, corners * (1, -1, 1)))
    angles = np.linspace(0, math.tau, part.get("around", 1), endpoint=False)
    turns = (axes_along(np.eye(3)[0], np.array((0, math.cos(a), math.sin(a)))) for a in angles)
    rows = np.concatenate([corners @ turn for turn in turns]).reshape(-1, 6)
    colour = np.array(list(bytes.fromhex(part["colour"][1:]))) / 255
    return np.column_stack((rows, np.broadcast_to(colour, (len(rows), 3))))
