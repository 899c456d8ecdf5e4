"""Automatic optics and the sky chart, against plain geometry."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import EARTH_ORBIT, example, refusal, run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import to_geodetic
from workstation.core.astro.vectors import angle_between, unit
from workstation.core.onboard.optics import line_of_sight
from workstation.core.onboard.sky_chart import SkyChart

TILT = 32.5231


def angles(planning, items):
    header = show(planning, f"OPTICS, {items}")["header"]
    return header["shaft_rad"], header["trunnion_rad"]


def test_the_point_below_lies_along_z():
    planning = run(EARTH_ORBIT)
    place = np.degrees(
        to_geodetic(
            planning.flight.sky.fixed(Body.EARTH, 720, planning.flight.path("CSM").at(720).r)
        )[:2]
    )
    found = angles(planning, f"mode=LANDMARK, latitude={place[0]}, longitude={place[1]}")
    # The plumb line leans 0.12 degrees from the radius at this latitude.
    assert_allclose(np.degrees(found), (180, TILT), atol=0.25)


def test_the_lm_is_seen_at_the_elevation_of_the_relative_display():
    planning, when = example(), "get=125:30:00"
    elevation = show(planning, f"RELATIVE, chaser=CSM, {when}")["rows"][0]["elevation_rad"]
    sight = line_of_sight(*angles(planning, f"mode=LM, {when}, pitch={np.degrees(elevation)}"))
    assert abs(sight[2]) < 1e-9
    assert sight[0] > 0.999


def test_the_advanced_track_points_at_ground_that_is_flown_over_later():
    """From a 45 degree orbit, where the Moon's turn moves the track sideways."""
    planning = run("""
        MISSION, range_zero=1969-07-16T13:32:00
        FORCES, moon=POINT, third_bodies=NO
        P13, vehicle=CSM, get=80:00:00, body=MOON, latitude=0, longitude=0, height=60, \
             speed=5342, path_angle=0, heading=-45
    """)
    sky, path, now = planning.flight.sky, planning.flight.path("CSM"), seconds("80:00:00")
    state = path.at(now)
    own, later = (line_of_sight(*angles(planning, f"mode=TRACK, revolutions={n}")) for n in (0, 4))
    assert_allclose(own, (np.sin(np.pi / 3), 0, 0.5), atol=1e-12)
    assert abs(np.degrees(angle_between(later, np.array((0, 0, 1.0)))) - 60) < 2
    times = now + 4 * 7130 + np.arange(-600, 900.0)
    track = sky.fixed(Body.MOON, times, path.sample(times, Body.MOON)[:, :3]) @ sky.axes(
        Body.MOON, now
    )
    # The flight program turns the line of sight, not the ground, so it shows only which side.
    abeam = track[np.argmin(np.abs(track @ state.lvlh[0]))]
    assert np.sign(unit(abeam) @ state.lvlh[1]) == np.sign(later[1]) != 0


def test_the_chart_puts_a_star_at_its_shaft_and_trunnion():
    planning = example()
    readout = SkyChart().read(planning)
    points = {
        label: (x, y)
        for series in readout.charts[0].series
        for label, x, y in zip(series.labels, series.x, series.y, strict=False)
    }
    shaft, trunnion = angles(planning, "star=DIPHDA")
    assert_allclose(points["02 Diphda"], trunnion * np.array((np.sin(shaft), np.cos(shaft))))
    assert_allclose(np.degrees(points["+X"]), (0, 90 - TILT), atol=1e-3)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("OPTICS, mode=TRACK", "lunar orbit"),
        ("OPTICS, mode=LANDMARK", "needs latitude"),
        ("OPTICS, mode=LM", "has no vector"),
        ("OPTICS, mode=LM, target=CSM", "not apart"),
        ("OPTICS, roll=0", "no usable star"),
        ("SKY, frame=IMU", "no CUR REFSMMAT"),
        ("SKY, frame=BURN", "no maneuvers"),
    ],
)
def test_refusals(line, says):
    assert says in refusal(f"{EARTH_ORBIT}\nSHOW, {line}")
