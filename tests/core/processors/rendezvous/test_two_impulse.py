"""Authorities: closed forms on circular two-body orbits, and flying the solution."""

import math

import numpy as np
import pytest
from rendezvous_cases import MISSION, START, at, circle, pair
from support import SPQ, example, refusal, run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import period_of
from workstation.core.console import catalog
from workstation.core.processors.rendezvous.pair import offsets_at
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE, LBF, NMI, POUND

TARGET = circle(200)
PERIOD = period_of(TARGET)
MU = Body.EARTH.mu


def burns(planning):
    return np.array([row["dv_lvlh_m_s"] for row in show(planning, "RET")["rows"]])


def k30(laps, more=""):
    return f"K30, LM, CSM, {at(START)}, {at(START + laps * PERIOD)}{more}"


def test_a_transfer_of_exactly_180_degrees_is_hohmanns():
    low, high = circle(150).radius, TARGET.radius
    axis = (low + high) / 2
    laps = math.pi * math.sqrt(axis**3 / MU) / PERIOD
    planning = run(k30(laps), pair(circle(150, 180 - 360 * laps), TARGET))
    one = math.sqrt(MU / low) * (math.sqrt(high / axis) - 1)
    two = math.sqrt(MU / high) * (1 - math.sqrt(low / axis))
    assert burns(planning) == pytest.approx(np.array([[one, 0, 0], [two, 0, 0]]), abs=1e-3)  # m/s


@pytest.mark.parametrize("laps", [1, 3])
def test_a_transfer_of_whole_revolutions_is_the_phasing_orbit(laps):
    planning = run(k30(laps - 2 / 360), pair(circle(200, 2), TARGET))
    axis = TARGET.radius * (1 - 2 / 360 / laps) ** (2 / 3)
    dv = math.sqrt(MU * (2 / TARGET.radius - 1 / axis)) - TARGET.speed
    assert burns(planning) == pytest.approx(np.array([[dv, 0, 0], [-dv, 0, 0]]), abs=0.01)  # m/s


@pytest.mark.parametrize("laps", [0.3, 0.5, 1, 2])
def test_vehicles_that_are_together_need_nothing(laps):
    assert burns(run(k30(laps), pair(TARGET, TARGET))) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("laps", [0.5, 1])
@pytest.mark.parametrize("forces", [{}, {"mission": MISSION}], ids=["two-body", "full"])
@pytest.mark.parametrize("chaser", [(200, 0), (185, 0), (200, 1), (185, 1, 29.0)], ids=str)
def test_degenerate_geometry_arrives_or_says_what_to_do(chaser, forces, laps):
    try:
        planning = run(k30(laps), pair(circle(*chaser), TARGET, **forces))
    except Refusal as refused:
        assert "time" in str(refused)
    else:
        tpf = planning.solutions["TWO_IMPULSE"].plan().impulses[1].before
        assert np.linalg.norm(tpf.r - planning.flight.path("CSM").at(tpf.get).r) < 1  # m


def test_a_half_turn_that_has_to_leave_the_plane_is_pointed_out():
    planning = pair(circle(185, 80.5, 28.95), circle(200, 80))
    assert (
        "turns the plane" in run(k30(0.4975), planning).solutions["TWO_IMPULSE"].solution.notes[0]
    )
    assert not run(k30(0.36), planning).solutions["TWO_IMPULSE"].solution.notes


def test_stored_offsets_leave_a_coelliptic_orbit_and_a_request_overrides_them():
    planning = run("P51,15,4,26.6,130;", example())
    flight = run("K30, LM, CSM, 125:20:00, 126:10:00\nM72, plan=1", planning).flight
    assert [f.maneuver.purpose for f in flight.maneuvers] == ["NCC", "NSR"]
    for minutes in (0.5, 30, 60, 90):
        get = seconds("126:10:00") + 60 * minutes
        offsets = offsets_at(flight.path("LM"), flight.path("CSM"), get)
        assert offsets.height / NMI == pytest.approx(15, abs=0.1)
        assert offsets.phase / DEGREE == pytest.approx(4 - 0.07 * minutes, abs=0.03 + minutes / 300)
    direct = run("K30, LM, CSM, 126:00:00, 126:45:00, height=0, phase=0", planning)
    assert show(direct, "RET")["rows"][1]["height_difference_m"] == pytest.approx(0, abs=1)


@pytest.mark.parametrize("times", ["", ", CSM, -1:00:00, -1:00:00"])
@pytest.mark.parametrize(("height", "behind", "elevation"), [(185, 3, 26.6), (215, -60, 208)])
def test_the_angles_time_the_burns(times, height, behind, elevation):
    chaser = circle(height, behind)
    planning = run(f"K30, LM{times}, elevation={elevation}, travel=140", pair(chaser, TARGET))
    first, second = (row["get_s"] for row in show(planning, "RET")["rows"])
    angle = math.radians(elevation % 180)  # the law of sines, in the triangle with the centre
    phase = math.acos(chaser.radius * math.cos(angle) / TARGET.radius) - angle
    closing = math.tau / period_of(chaser) - math.tau / PERIOD
    assert first - START == pytest.approx((behind * DEGREE - phase) / closing, abs=0.01)
    assert second - first == pytest.approx(140 / 360 * PERIOD, abs=0.01)


@pytest.mark.parametrize(("vary", "key"), [("SECOND", "second_get_s"), ("FIRST", "first_get_s")])
def test_a_sweep_lists_the_thirteen_cheapest(vary, key):
    planning, times = pair(circle(185, 1), TARGET), {"FIRST": START, "SECOND": START + 2000}
    swept = run(f"K30, LM, CSM, {at(START)}, {at(START + 2000)}, {vary}, 50, 900", planning)
    costs = {}
    for get in times[vary] + 50 * np.arange(19):
        first, second = (times | {vary: get}).values()
        costs[get] = run(f"K30, LM, CSM, {at(first)}, {at(second)}", planning).preview.plan().dv
    rows = show(swept, "MULTIPLE")["rows"]
    assert [row[key] for row in rows] == sorted(costs, key=costs.get)[:13]
    table = run("M72,1,5;", swept).flight.maneuvers
    assert table[0].begin < rows[4]["first_get_s"] < table[0].end
    assert table[1].begin < rows[4]["second_get_s"] < table[1].end


def test_a_count_of_revolutions_is_kept_to():
    planning = pair(circle(6000, 5), circle(6020))
    line = f"K30, LM, CSM, {at(START)}, {at(START + 60000)}"
    for laps in (1, 2):
        transfer = run(f"{line}, revolutions={laps}", planning).preview.plan().impulses[0].after
        assert 60000 // period_of(transfer.origin) == laps
    assert "fewer revolutions" in refusal(f"{line}, revolutions=19", planning)


def test_the_single_solution_turns_the_burn_into_body_axes():
    planning = run(
        "M50, LM, lm_ascent=6000\nK30, LM\nK31,1,1,2,1,0,100;", pair(circle(185, 3), TARGET)
    )
    rows = show(planning, "SINGLE")["rows"]
    before, tpi = rows[2:4]
    forward, _, down = tpi["dv_lvlh_m_s"]
    sin, cos = math.sin(26.6 * DEGREE), math.cos(26.6 * DEGREE)
    body = np.array((forward * cos - down * sin, 0, forward * sin + down * cos))
    assert tpi["sight_pitch_rad"] / DEGREE == pytest.approx(26.6, abs=1e-3)
    assert tpi["dv_body_m_s"] == pytest.approx(body, abs=1e-4)
    assert tpi["burn_time_s"] == pytest.approx(abs(body) * 6000 * POUND / (198.5 * LBF), abs=0.1)
    closing = (tpi["range_m"] - before["range_m"]) / 100
    assert closing == pytest.approx(
        (tpi["range_rate_m_s"] + before["range_rate_m_s"]) / 2, abs=0.05
    )
    horizon = show(planning, "SINGLE, sight=2, pitch=-90")["rows"][3]["sight_pitch_rad"]
    assert horizon == pytest.approx(math.asin(Body.EARTH.radius / circle(185).radius))


def test_the_transfers_take_the_rtccs_positional_items():
    first = run("K30, LM, CSM, 126:00:00, 126:45:00\nM72,1,1,0,APS,EA,2,4;", example())
    tpi = first.flight.maneuvers[0].maneuver
    assert (tpi.firing.thruster, tpi.firing.jets, tpi.firing.ullage) == ("APS", 2, 4)
    again = run(f"{SPQ}\nM70,0,125:00:00,L2;", first).flight.maneuvers
    assert [f.maneuver.purpose for f in again] == ["CSI", "CDH", "TPI", "TPF"]
    assert {f.maneuver.firing.thruster for f in again} == {"L2"}
    kept = run("K30, LM, CSM, 127:30:00, 128:10:00, hold=1\nM72,1,1,0;", first)
    assert len(kept.flight.maneuvers) == 4


@pytest.mark.parametrize("code", ["K01", "K30", "MATCH", "GEMINI"])
def test_a_form_computes_with_its_defaults(code):
    med = catalog.med_named(code)
    assert med.build(med.suggest(example(), {})).solve(example().flight).plans[0].dv < 150  # m/s


def test_a_hold_point_stays_behind_the_target():
    planning = run("K30, LM, hold=2 km\nM72", pair(circle(185, 3), TARGET))
    later = planning.flight.maneuvers[-1].end + 2000
    offsets = offsets_at(planning.flight.path("LM"), planning.flight.path("CSM"), later)
    assert (offsets.phase * TARGET.radius, offsets.height) == pytest.approx((2000, 0), abs=30)  # m


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("K30, LM, CSM, 126:00:00, 125:00:00", "must come after"),
        ("K30, LM, LM, 126:00:00, 127:00:00", "different vehicles"),
        ("K30, LM, CSM, 126:00:00, 127:00:00, SECOND, 1, 9000", "larger step"),
        ("K30, LM, CSM, 126:00:00, 127:00:00, height=500", "under the ground"),
        ("K30, LM, elevation=208", "does not reach"),
        ("M72,2,1", "no solution to transfer"),
    ],
)
def test_refusals(line, words):
    assert words in refusal(line, example())
