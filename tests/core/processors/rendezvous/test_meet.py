"""MEET: against Hohmann's transfer, and what it leaves on the table."""

import math
from functools import cache

import pytest
from rendezvous_cases import MISSION, START, at, circle, pair
from support import SPQ, example, refusal, run, seconds, separation, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import period_of

FALLING = (
    "P13, LM, get=124:30:00, body=MOON, latitude=0, longitude=0, height=1, speed=100, "
    "path_angle=0, heading=90"
)
CODES = {"Two-impulse": "K30", "Coelliptic": "K01", "DKI": "K00"}


@cache
def found():
    return run("MEET, chaser=LM, latest=131:00:00", example())


def hohmann(mu, low, high):
    axis = (low + high) / 2
    ends = (math.sqrt(mu / r) * abs(math.sqrt(2 - r / axis) - 1) for r in (low, high))
    return sum(ends)


@pytest.mark.parametrize(
    ("body", "heights", "behind"),
    [
        (Body.EARTH, (120, 300), 200),
        (Body.EARTH, (215, 225), 9),
        (Body.EARTH, (400, 200), -60),
        (Body.MOON, (20, 80), 100),
    ],
)
def test_the_cheapest_between_coplanar_circles_is_near_hohmanns(body, heights, behind):
    ours, theirs = circle(heights[0], behind, body=body), circle(heights[1], body=body)
    gain = 360 / period_of(ours) - 360 / period_of(theirs)
    latest = START + behind / gain + 2 * period_of(theirs)
    planning = run(f"M55, LM, L\nMEET, LM, {at(latest)}", pair(ours, theirs))
    ratio = show(planning, "MEET")["rows"][0]["total_dv_m_s"] / hohmann(
        body.mu, ours.radius, theirs.radius
    )
    assert 0.999 < ratio < 1.1


def test_phasing_half_way_round_the_earth_allows_for_the_nodes_regression():
    """Kepler's third law gives the phasing orbit, and the J2 rate the wedge that it opens."""
    ours, theirs = circle(200, 180), circle(200)
    planning = run(f"M55, LM, L\nMEET, LM, {at(START + 86400)}", pair(ours, theirs, MISSION))
    laps, tilt = 86400 // period_of(theirs) - 1, ours.normal[2]
    phasing = 2 / 3 * 0.5 / laps
    node = 7 / 3 * 1.5 * 1.0826e-3 * (Body.EARTH.radius / ours.radius) ** 2 * tilt * math.pi
    apart = ours.speed * (phasing + node * math.sqrt(1 - tilt**2))  # with a plane change of its own
    cheapest = show(planning, "MEET")["rows"][0]
    assert cheapest["method"] == "Two-impulse" and cheapest["total_dv_m_s"] < apart


def test_plans_come_cheapest_first_in_time_and_by_every_method():
    rows = show(found(), "MEET")["rows"]
    costs = [row["total_dv_m_s"] for row in rows]
    assert costs == sorted(costs) and [row["plan"] for row in rows] == [*range(1, len(rows) + 1)]
    assert max(row["arrival_get_s"] for row in rows) < seconds("131:00:00")
    assert {row["method"] for row in rows} == set(CODES)


def test_its_coelliptic_plan_is_no_dearer_than_the_one_that_apollo_11_flew():
    flown = show(run(SPQ, example()), "RET")["header"]["total_dv_m_s"]
    rows = show(run("MEET, LM, 128:00:00, method=COELLIPTIC", example()), "MEET")["rows"]
    assert {row["method"] for row in rows} == {"Coelliptic"}
    assert rows[0]["total_dv_m_s"] < 1.05 * flown


def test_each_plan_is_transferred_as_live_burns_of_its_own_processor():
    for row in show(found(), "MEET")["rows"]:
        planning = run(f"M70, plan={row['plan']}", found())
        burns = planning.flight.maneuvers
        assert {f.maneuver.origin.code for f in burns} == {CODES[row["method"]]}
        again = run("REPLAN", planning).flight.maneuvers
        assert [f.ignition for f in again] == pytest.approx([f.ignition for f in burns], abs=1)
        assert sum(f.burn.dv for f in again) == pytest.approx(row["total_dv_m_s"], abs=0.2)
        moved = run("RETARGET, YES\nMOVE, LM, 1, by=30", planning)
        assert not any(f.maneuver.origin.trouble for f in moved.flight.maneuvers)
        assert separation(moved, moved.flight.maneuvers[-1].end)[0] < 10  # m


def test_m70_takes_the_newer_of_meet_and_the_coelliptic_sequence():
    assert run(f"{SPQ}\nM70, plan=1", found()).mission.maneuvers[0].purpose == "CSI"
    assert run("M70, plan=1", found()).mission.maneuvers[0].origin.code == "K30"


def test_it_keeps_to_the_start_the_hold_point_and_the_lowest_periapsis():
    line = "MEET, LM, 133:00:00, earliest=126:00:00, hold=2 km, min_periapsis=20"
    planning = run(f"{line}\nM70, plan=1", example())
    rows = show(planning, "MEET")["rows"]
    assert min(row["first_get_s"] for row in rows) > seconds("126:00:00")
    assert min(row["lowest_height_m"] for row in rows) > 20 * 1852
    end = planning.flight.maneuvers[-1].end
    assert separation(planning, end)[0] == pytest.approx(2000, abs=10)


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("MEET, LM, 124:00:00", "is free from 124:29:15"),
        ("MEET, LM, 124:45:00", "allow more time"),
        ("MEET, LM, 9000:00:00", "revolutions after"),
        (f"{FALLING}\nMEET, LM", "hits the Moon"),
        ("M66, CSM, 124:31:00, dvy=2000\nMEET, LM, 125:00:00, earliest=124:40:00", "planes are"),
        ("MEET, LM, target=LM", "different vehicles"),
        (f"{SPQ}\nM70\nMEET, LM", "is there already"),
        (f"{SPQ}\nM70\nMEET, LM, earliest=125:00:00", "(CSI) comes at"),
    ],
)
def test_a_refusal_says_why(script, words):
    assert words in refusal(script, example())


def test_a_plan_that_crosses_the_sphere_to_its_hold_point_is_marked_as_the_rules_mark_it():
    far = run("LIMITS, keep_out=900 m", pair(circle(200, behind=3), circle(220)))
    solved = run("MEET, chaser=LM, hold=1 km", far)
    rows = show(solved, "MEET")["rows"]
    assert any(row["remark"] for row in rows)
    for row in rows:
        rules = show(run(f"M70, plan={row['plan']}", solved), "RULES")["rows"]
        broken = any(rule["rule"] == "Keep-out sphere" and not rule["met"] for rule in rules)
        assert bool(row["remark"]) == broken
