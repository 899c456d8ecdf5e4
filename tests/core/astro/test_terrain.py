"""Lunar terrain, against the surveyed radii of the Apollo sites."""

import math

import numpy as np
import pytest

from workstation.core.astro.geography import direction
from workstation.core.astro.terrain import terrain_radius, terrain_radius_under


# The laser reflectors' places. Apollo 15's lies in a bay between mountains 4 km high.
@pytest.mark.parametrize(
    ("latitude", "longitude", "radius", "within"),
    [(0.6734, 23.4731, 1735473, 150), (-3.6442, -17.4786, 1736336, 150),
     (26.1334, 3.6285, 1735477, 600)],
)  # fmt: skip
def test_radius_at_the_laser_reflectors(latitude, longitude, radius, within):
    place = np.radians((latitude, longitude))
    assert terrain_radius(*place) == pytest.approx(radius, abs=within)
    assert terrain_radius_under(2e6 * direction(*place)) == pytest.approx(terrain_radius(*place))


def test_no_step_at_the_antimeridian_and_no_gap_at_the_poles():
    latitudes = np.linspace(-math.pi / 2, math.pi / 2, 181)
    west, east = (terrain_radius(latitudes, side * (math.pi - 1e-9)) for side in (-1, 1))
    assert west == pytest.approx(east, abs=0.1)
    assert terrain_radius(0.3, -1.0) == pytest.approx(terrain_radius(0.3, math.tau - 1.0))
