"""Gemini VI-A's M = 4 plan, against the flight and against a two-body case.

That case is from a second implementation written for this project, not an outside authority.
"""

import math

import pytest
from support import example, run, seconds, separation, show

from workstation.core.astro.bodies import EARTH_RADIUS, MU_EARTH
from workstation.core.schema.units import FOOT

PLAN = "K00, chaser=CSM, height=15, elevation=27.5, tpi=5:18:54, plans=1"


def two_body_case(phase):
    """The chaser at the perigee of 161.0 by 259.4 km at 359 s, and the target circular at 298."""
    low, high, target = (EARTH_RADIUS + height for height in (161e3, 259.4e3, 298e3))
    speed = math.sqrt(2 * MU_EARTH * high / (low * (low + high)))
    circular = math.sqrt(MU_EARTH / target)
    vector = "get=0:05:59, latitude=0, path_angle=0, heading=90"
    return run(f"""
        MISSION, range_zero=1965-12-15T13:37:26
        FORCES, earth=POINT, third_bodies=NO, drag=NO
        P13, vehicle=CSM, {vector}, longitude=0, height=161 km, speed={speed} m/s
        P13, vehicle=LM, {vector}, longitude={phase}, height=298 km, speed={circular} m/s
    """)


def burns(planning):
    return {row["purpose"]: row for row in show(planning, "RET")["rows"]}


@pytest.mark.parametrize("counts", ["nh=1.5, nc1=2, nsr=3", ""], ids=["entered", "scheduled"])
def test_the_two_body_case_agrees_to_a_foot_per_second(counts):
    rows = burns(run(f"{PLAN}, {counts}", two_body_case(17.2715)))
    assert list(rows) == ["NH", "NC1", "NSR", "TPI", "TPF"]
    for purpose, count, get, dv, low in (
        ("NH", 1.5, "1:34:41", 10.4, 161.0),
        ("NC1", 2.0, "2:19:05", 59.8, 222.7),
        ("NSR", 3.0, "3:48:31", 45.6, 270.2),
    ):
        row = rows[purpose]
        assert row["count"] == pytest.approx(count)
        assert row["dv_m_s"] == pytest.approx(dv * FOOT, abs=1 * FOOT)
        assert row["get_s"] == pytest.approx(seconds(get), abs=1)
        assert row["periapsis_height_m"] == pytest.approx(low * 1e3, abs=500)
        assert row["apoapsis_height_m"] == pytest.approx(270.2e3, abs=100)
    assert math.degrees(rows["TPI"]["phase_rad"]) == pytest.approx(0.4545, abs=1e-4)


def test_the_two_body_case_with_a_smaller_phase_angle():
    rows = burns(run(f"{PLAN}, nh=1.5, nc1=2, nsr=3", two_body_case(16.4739)))
    assert rows["NC1"]["dv_m_s"] == pytest.approx(78.7 * FOOT, abs=1 * FOOT)
    assert rows["NSR"]["dv_m_s"] == pytest.approx(26.7 * FOOT, abs=1 * FOOT)


def test_the_example_is_near_the_flight_and_arrives():
    """The flown figures are from mission summaries, and the example's target is reconstructed."""
    planning = run("K00, chaser=GEMINI6, nh=1.5, nc1=2, nsr=3, tpi=5:18:54", example("gemini6a"))
    rows = burns(planning)
    for purpose, get, dv in (
        ("NH", "1:34:02", 14),
        ("NC1", "2:18:00", 61),
        ("NSR", "3:47:37", 42.5),
        ("TPI", "5:18:54", 32),
    ):
        assert rows[purpose]["get_s"] == pytest.approx(seconds(get), abs=60)
        assert rows[purpose]["dv_m_s"] == pytest.approx(dv * FOOT, abs=4 * FOOT)
    assert [row["m_line"] for row in show(planning, "RPT")["rows"]] == list(range(4, 11))
    planning = run("M70", planning)
    assert separation(planning, planning.flight.maneuvers[-1].end, "GEMINI6", "GEMINI7")[0] < 100
