"""K15's plans, transferred and then measured on the trajectory as flown."""

import math

import pytest
from descent_cases import APOLLO11_STAY, last_burn, planning_of
from support import refusal, run, seconds, separation, show

from workstation.core.astro import relative
from workstation.core.flight.targeting import abeam
from workstation.core.schema.units import DEGREE, FOOT, NMI

K15 = "K15, chaser=LM, threshold=124:00:00"


def check_rendezvous(planning, row):
    flown = {each.maneuver.purpose: each for each in planning.flight.maneuvers}
    ours = planning.flight.coast("LM", flown["TPI"].begin - 1).at(row["tpi_get_s"])
    target = planning.flight.path("CSM")
    seen = relative.elevation(ours.vector, target.at(ours.get).vector)
    assert seen % math.pi == pytest.approx(26.6 * DEGREE, abs=0.05 * DEGREE)
    below = abeam(target, ours).radius - ours.radius
    assert below == pytest.approx(row["height_difference_m"], abs=0.2 * NMI)
    distance, speed = separation(planning, flown["TPF"].end + 1)
    assert distance < 100
    assert speed < 0.1
    return list(flown)


@pytest.mark.parametrize(
    "items", ["", ", csi_at=QUARTER", ", csi_at=DELAY, halves=3", ", halves=0", ", height=-10"]
)
def test_a_concentric_launch_meets_the_target(items):
    planning = run(f"{K15}, window=NO{items}\nM85", planning_of(APOLLO11_STAY))
    (row,) = show(planning, "LIFTOFF")["rows"]
    assert check_rendezvous(planning, row) == ["LANDED", "ASCENT", "CSI", "CDH", "TPI", "TPF"]


def test_a_direct_launch_meets_the_target():
    planning = run(f"{K15}, window=NO, profile=DIRECT\nM85", planning_of(APOLLO11_STAY))
    (row,) = show(planning, "LIFTOFF")["rows"]
    assert row["tpi_get_s"] - row["insertion_get_s"] == pytest.approx(2400)
    assert check_rendezvous(planning, row) == ["LANDED", "ASCENT", "TPI", "TPF"]


def test_the_window_keeps_its_limits_and_any_row_can_be_flown():
    planning = run(f"{K15}, max_dv=200", planning_of(APOLLO11_STAY))
    table = show(planning, "LIFTOFF")
    rows, header = table["rows"], table["header"]
    times = [row["liftoff_get_s"] for row in rows]
    assert header["opens_get_s"] < min(times) < times[0] < max(times) < header["closes_get_s"]
    assert 170 * FOOT < max(row["total_dv_m_s"] for row in rows) <= 200 * FOOT
    check_rendezvous(run(f"M85, plan={len(rows)}", planning), rows[-1])


def test_the_ascent_can_be_transferred_alone_and_leaves_the_descent_stage():
    planning = run(f"{K15}, window=NO, rendezvous=NO\nM85", planning_of(APOLLO11_STAY))
    assert planning.flight.maneuvers[-1].maneuver.purpose == "ASCENT"
    assert planning.flight.stack("LM", seconds("124:00:00")).configuration == "L"
    assert last_burn(planning).stack.configuration == "A"


@pytest.mark.parametrize(("latitude", "too_far"), [(0.9, False), (1.9, True)])
def test_yaw_steering_flies_out_half_a_degree(latitude, too_far):
    script = APOLLO11_STAY.replace("latitude=0.67408", f"latitude={latitude}")
    planning = run(script + "ASCENT, LM, 124:22:00")
    burn = last_burn(planning)
    normal = planning.flight.path("CSM").at(burn.end).normal
    start, end = (abs(math.asin(s.r @ normal / s.radius)) for s in (burn.before, burn.burnout))
    assert end == pytest.approx(max(start - 0.5 * DEGREE, 0), abs=0.002 * DEGREE)
    assert (start > 0.5 * DEGREE) == too_far
    assert abs(burn.burnout.lvlh[0] @ normal) * burn.burnout.speed < 0.05  # level and parallel


def test_an_ascent_that_runs_dry_says_so():
    planning = run("M49, vehicle=LM, aps=4000\nASCENT, LM, 124:22:00", planning_of(APOLLO11_STAY))
    assert "runs out of propellant" in last_burn(planning).fault
    assert "hits the Moon" in str(planning.flight.path("LM").ending(seconds("126:00:00")))


def test_refusals():
    stay, orbiting = planning_of(APOLLO11_STAY), run(APOLLO11_STAY.replace("SURFACE", "#"))
    assert "after CDH" in refusal(f"{K15}, tpi=125:00:00", stay)
    assert "odd number" in refusal(f"{K15}, halves=2", stay)
    assert "runs out of propellant" in refusal(f"M49, vehicle=LM, aps=4000\n{K15}", stay)
    assert "SURFACE" in refusal("K15, LM, 129:00:00, window=NO\nM85", orbiting)
    assert "SURFACE" in refusal("ASCENT, LM, 129:00:00", orbiting)
