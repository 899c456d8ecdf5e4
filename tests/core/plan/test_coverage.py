"""Station contacts, sunrise and the checkout monitor, against closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import EARTH_ORBIT, example, refusal, run, seconds, show

from workstation.core.astro.bodies import EARTH_RADIUS, EARTH_RATE, MU_EARTH, Body
from workstation.core.astro.vectors import unit
from workstation.core.formats import mission_file
from workstation.core.plan import coverage
from workstation.core.schema.units import FOOT, NMI

RADIUS = EARTH_RADIUS + 400e3
RATE = np.sqrt(MU_EARTH / RADIUS**3)
EQUATORIAL = f"""
    MISSION, range_zero=1969-07-16T13:32:00
    FORCES, earth=POINT, third_bodies=NO, drag=NO
    P13, vehicle=CSM, get=0, latitude=0, longitude=-40, height=400 km, \
         speed={RATE * RADIUS} m/s, path_angle=0, heading=90
    STATION, SHIP, 0, 0, mask=5
"""


def test_an_overhead_pass_lasts_as_the_closed_form_says():
    (row,) = show(run(EQUATORIAL), "CONTACTS, CSM, 0, 1:00:00, SHIP")["rows"]
    mask, over_ground = np.radians(5), RATE - EARTH_RATE
    half = np.arccos(EARTH_RADIUS / RADIUS * np.cos(mask)) - mask
    expected = (np.radians(40) + np.array((-half, half))) / over_ground
    assert_allclose((row["aos_s"], row["los_s"]), expected, atol=0.01)
    assert np.degrees(row["max_elevation_rad"]) == pytest.approx(90, abs=0.1)
    assert row["min_range_m"] == pytest.approx(400e3, abs=5)


def test_night_lasts_as_long_as_the_crossing_of_the_earths_shadow():
    planning = run(EQUATORIAL)
    rows = [r for r in show(planning, "SUNRISE, CSM")["rows"] if r["event"].startswith("Sun")]
    assert [row["event"] for row in rows[:2]] == ["Sunset", "Sunrise"]
    tilt = unit(planning.flight.sky.sun(3000.0)) @ planning.flight.path("CSM").at(0).normal
    night = 2 * np.arccos(np.sqrt((1 - (EARTH_RADIUS / RADIUS) ** 2) / (1 - tilt**2))) / RATE
    assert rows[1]["get_s"] - rows[0]["get_s"] == pytest.approx(night, abs=1)
    lit = coverage.daylight(planning.flight.path("CSM"), 0, 6000)
    assert_allclose(lit, [(0, rows[0]["get_s"]), (rows[1]["get_s"], 6000)], atol=1e-3)


def test_the_header_gives_the_gaps_in_the_whole_networks_coverage():
    planning = example()
    header, path = show(planning, "CONTACTS, CSM")["header"], planning.flight.path("CSM")
    spans = coverage.in_contact(
        path, coverage.network(planning.mission), planning.mission.now, seconds("128:00:00")
    )
    assert_allclose(
        (header["next_los_s"], header["next_aos_s"]), (spans[0][1], spans[1][0]), atol=1e-3
    )


def test_stations_are_changed_switched_off_and_saved():
    planning = run(f"{EQUATORIAL}\nSTATION, ASC, mask=3\nSTATION, CYI, active=NO")
    used = {
        s.code: s
        for s in coverage.network(mission_file.loads(mission_file.dumps(planning.mission)))
    }
    assert "SHIP" in used and "CYI" not in used
    assert_allclose(np.degrees((used["ASC"].mask, used["ASC"].latitude)), (3, -7.944))
    assert "needs latitude" in refusal("STATION, NEW", planning)
    assert "unknown station" in refusal("SHOW, CONTACTS, CSM, station=XYZ", planning)


def test_the_checkout_monitor_gives_back_the_vector_that_was_typed():
    header = show(run(EARTH_ORBIT), "CHECKOUT, CSM, GMT, 13:44:00, frame=ECT")["header"]
    keys = ("latitude_rad", "longitude_rad", "right_ascension_rad", "heading_rad")
    assert_allclose(np.degrees([header[key] for key in keys]), (20, -50, 310, 70), atol=1e-5)
    assert_allclose((header["height_m"] / NMI, header["speed_m_s"] / FOOT), (120, 25500))
    tilt = np.arccos(np.cos(np.radians(20)) * np.sin(np.radians(70)))
    assert header["inclination_rad"] == pytest.approx(tilt)


@pytest.mark.parametrize(
    ("option", "key", "expected"),
    [
        ("LNG, 20W", "longitude_rad", np.radians(-20)),
        ("LAT, 0.5", "latitude_rad", np.radians(0.5)),
        ("FPA, -0.5", "path_angle_rad", np.radians(-0.5)),
        ("ALT, 30", "height_m", 30 * NMI),
        ("RAD, 1800 km", "radius_m", 1.8e6),
    ],
)
def test_the_checkout_monitor_finds_each_event(option, key, expected):
    header = show(example(), f"CHECKOUT, LM, {option}, 125:00:00")["header"]
    assert header[key] == pytest.approx(expected, rel=1e-6)
    assert 0 < header["get_s"] - seconds("125:00:00") < 7200


def test_the_earth_moon_plane_has_x_toward_the_earth():
    planning = example()
    header = show(planning, "CHECKOUT, CSM, frame=EMP")["header"]
    earth = unit(planning.flight.sky.origin(Body.EARTH, header["get_s"], Body.MOON)[:3])
    assert header["position_m"][0] == pytest.approx(
        planning.flight.path("CSM").at(header["get_s"]).r @ earth
    )
    assert np.degrees(header["inclination_rad"]) > 170


@pytest.mark.parametrize(
    ("items", "says"),
    [
        ("LAT, 60", "does not reach"),
        ("ALT", "needs value"),
        ("GET, soon", "not a time"),
        ("MVI, 3", "no maneuver 3"),
    ],
)
def test_checkout_refusals(items, says):
    assert says in refusal(f"U02, CSM, {items}", example())
