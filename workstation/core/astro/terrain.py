"""The Moon's terrain, from a grid of quarter-degree means: a cell is 7.6 km across."""

import math
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.vectors import Array
from workstation.resources import FOLDER

TERRAIN_DATUM = 1737.4e3  # the sphere that the grid's heights count from


@cache
def lunar_heights() -> Array:
    """Metres above the datum, in rows from 90° N and columns from 180° W."""
    with np.load(FOLDER / "terrain" / "moon.npz") as grid:
        heights = grid["height_m"].astype(np.float32)
    heights.flags.writeable = False
    return heights


def terrain_radius(latitude: ArrayLike, longitude: ArrayLike) -> Array:
    """From the Moon's centre to the ground, bilinear between the cells' centres."""
    heights = lunar_heights()
    rows, columns = heights.shape
    y = np.clip((0.5 - np.asarray(latitude) / math.pi) * rows - 0.5, 0, rows - 1)
    x = (np.asarray(longitude) / math.tau + 0.5) * columns - 0.5
    row, column = np.minimum(y.astype(int), rows - 2), np.floor(x).astype(int)
    west, east = column % columns, (column + 1) % columns
    north, south = (
        heights[line, west] + (x - column) * (heights[line, east] - heights[line, west])
        for line in (row, row + 1)
    )
    return TERRAIN_DATUM + north + (y - row) * (south - north)


def terrain_radius_under(fixed: Array) -> Array:
    """Of the ground under positions in the Moon's axes."""
    return terrain_radius(*latitude_longitude(fixed))
