"""Against the Apollo 11 and 12 Mission Reports and the PADs that were read up."""

import numpy as np
import pytest
from descent_cases import (
    APOLLO11_SEPARATION,
    APOLLO11_STAY,
    APOLLO12_SEPARATION,
    last_burn,
    planning_of,
)
from support import run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import direction
from workstation.core.schema.units import DEGREE, FOOT, NMI, POUND

LANDED = APOLLO11_SEPARATION + "K16, vehicle=LM, mode=4, threshold=101:00:00\nM86"


@pytest.mark.parametrize(
    ("start", "threshold", "middle_of_burn", "dv", "pdi"),
    [
        (APOLLO11_SEPARATION, "101:00:00", "101:36:29", 76.4, "102:33:05"),
        (APOLLO12_SEPARATION, "109:00:00", "109:23:54.4", 72.4, "110:20:38.1"),
    ],
    ids=("apollo11", "apollo12"),
)
def test_doi_and_pdi_from_the_separation_state(start, threshold, middle_of_burn, dv, pdi):
    table = show(run(start + f"K16, vehicle=LM, mode=4, threshold={threshold}"), "DESCENT")
    (doi,) = table["rows"]
    assert doi["purpose"] == "DOI"
    assert doi["get_s"] == pytest.approx(seconds(middle_of_burn), abs=30)
    assert np.linalg.norm(doi["dv_lvlh_m_s"]) == pytest.approx(dv * FOOT, abs=2 * FOOT)
    assert table["header"]["ignition_get_s"] == pytest.approx(seconds(pdi), abs=30)


def test_apollo12_plane_change_before_liftoff():
    line = "K16, vehicle=LM, mode=7, threshold=119:20:00, threshold4=141:30:00"
    table = show(run(APOLLO12_SEPARATION + line), "DESCENT")
    (burn,) = table["rows"]
    assert burn["get_s"] == pytest.approx(seconds("119:47:22"), abs=120)
    assert burn["dv_m_s"] == pytest.approx(349.9 * FOOT, rel=0.05)


def test_apollo11_doi_pad_and_sun():
    table = show(planning_of(LANDED), "DESCENT")
    assert np.array(table["rows"][0]["dv_lvlh_m_s"]) / FOOT == pytest.approx((-75.8, 0, 9.8), abs=1)
    assert table["header"]["sun_elevation_rad"] == pytest.approx(10.8 * DEGREE, abs=0.3 * DEGREE)


def test_apollo11_touches_down_on_its_site_in_the_planned_time():
    planning = planning_of(LANDED)
    burn, sky = last_burn(planning), planning.flight.sky
    assert not burn.fault
    assert burn.cutoff - burn.ignition == pytest.approx(714, abs=15)
    site = 937.17 * NMI * direction(0.67408 * DEGREE, 23.47297 * DEGREE)
    for get in burn.end + np.array((0, 1000, 3e5, 2e6)):  # and it stays there as the Moon turns
        place = sky.fixed(Body.MOON, get, planning.flight.path("LM").at(get).r)
        assert np.linalg.norm(place - site) < 10


def test_apollo11_approach_begins_near_high_gate():
    rows = {row["event"]: row for row in show(planning_of(LANDED), "PROFILE")["rows"]}
    assert rows["P64"]["height_m"] == pytest.approx(7500 * FOOT, abs=600 * FOOT)
    assert rows["Touchdown"]["climb_m_s"] == pytest.approx(-3 * FOOT, abs=0.1 * FOOT)


def test_apollo11_ascent():
    planning = run("ASCENT, LM, 124:22:00.79, speed=5534.9, climb=32.2", planning_of(APOLLO11_STAY))
    burn = last_burn(planning)
    assert burn.cutoff - burn.ignition == pytest.approx(434.9, abs=5)
    assert burn.dv == pytest.approx(6070.1 * FOOT, rel=0.01)
    assert burn.stack.mass == pytest.approx(5928.6 * POUND, rel=0.015)
    forward, _, down = burn.burnout.lvlh @ burn.burnout.v / FOOT
    assert (forward, -down) == pytest.approx((5534.9, 32.2), abs=0.3)
    assert burn.burnout.radius - 937.17 * NMI == pytest.approx(60_000 * FOOT, abs=100 * FOOT)


def test_apollo11_liftoff_time_and_csi():
    planning = run(
        "K15, chaser=LM, threshold=124:00:00, tpi=126:57:00, window=NO", planning_of(APOLLO11_STAY)
    )
    (row,) = show(planning, "LIFTOFF")["rows"]
    assert row["liftoff_get_s"] == pytest.approx(seconds("124:22:00"), abs=20)
    assert row["csi_get_s"] == pytest.approx(seconds("125:19:34.7"), abs=60)
    assert row["csi_dv_m_s"] == pytest.approx(53.2 * FOOT, abs=3 * FOOT)
