"""Weights, areas and propellant: in any order, at any time, and with the service module gone."""

import math
from itertools import permutations

import numpy as np
import pytest
from support import EARTH_ORBIT, notes, refusal, run, show

from workstation.core.formats import mission_file
from workstation.core.plan.planning import Planning
from workstation.core.schema.units import FOOT, HOUR, INCH, POUND

BURNS = "M66, CSM, 1:00:00, SPS, 200\nM66, CSM, 2:00:00, SPS, 100\n"
DOCKED = EARTH_ORBIT + "M55, CSM, CL\n"


def pounds(planning, hours, vehicle="CSM"):
    return planning.flight.stack(vehicle, hours * HOUR).mass / POUND


@pytest.mark.parametrize("start", ["", BURNS + "PRESENT, 1:30:00\n"], ids=["start", "in flight"])
@pytest.mark.parametrize(
    "lines",
    [
        ("M50, CSM, lm=33669.6", "M50, LM, lm_ascent=10776.6", "M49, LM, dps=17000"),
        ("M50, CSM, 40000", "M49, CSM, 15000", "M51, CSM, 140", "M49, CSM, csm_rcs=900"),
        ("M50, CSM, lm=30000, get=3:00:00", "M50, CSM, lm_ascent=9000, get=3:00:00"),
        ("M50, CSM, lm=30000, get=4:00:00", "UNDOCK, CSM, 3:00:00"),
        ("STATION, AAA, 1, 2", "STATION, BBB, 3, 4", "CG, CSM, 30000, y=2", "K05, height=10"),
    ],
)
def test_the_order_of_entry_does_not_matter(start, lines):
    planning = run(DOCKED + start)
    first, *others = (run("\n".join(order), planning).mission for order in permutations(lines))
    assert first != planning.mission
    assert all(mission == first for mission in others)


@pytest.mark.parametrize("start", ["", BURNS + "PRESENT, 1:30:00\n"], ids=["start", "in flight"])
@pytest.mark.parametrize("mistake", [20000, 70000])
def test_a_figure_that_is_entered_again_leaves_no_trace(start, mistake):
    planning, right = run(EARTH_ORBIT + start), "M50, CSM, 50000"
    assert run(f"M50, CSM, {mistake}\n{right}", planning).mission == run(right, planning).mission


def test_a_lighter_csm_with_a_known_sps_load_keeps_its_rcs():
    stack = run(EARTH_ORBIT + "M49, CSM, 15000\nM50, CSM, 40000").flight.stack("CSM", 0)
    loads = [stack.propellant(tank) / POUND for tank in ("SPS", "CSM_RCS")]
    assert loads == pytest.approx([15000, 1228])
    assert "too light" in notes("M49, CSM, 40000\nM50, CSM, 13000", run(EARTH_ORBIT))[0]


@pytest.mark.parametrize(
    ("first", "again", "read", "kept"),
    [
        ("SITE, 1, 2, 937", "SITE, 1, 3", lambda m: m.site.radius, 937 * 1852),
        ("VEHICLE, TUG, 900, 5 m2", "VEHICLE, TUG, 800", lambda m: m.stages[-1].area, 5),
        ("STATION, A, 1, 2, active=NO", "STATION, A, 3", lambda m: m.stations[0].active, False),
        (
            "ENGINE, CSM, X, 100, 300, 50, YES",
            "ENGINE, CSM, X, 200, 300, 50",
            lambda m: m.stage("C").engines[-1].jets,
            1,
        ),
    ],
)
def test_an_item_that_is_left_out_stays(first, again, read, kept):
    assert read(run(f"{EARTH_ORBIT}{first}\n{again}").mission) == kept


def test_a_future_weight_holds_from_its_time_whenever_the_burns_are_entered():
    weight = "M50, CSM, csm=50000, get=1:30:00\n"
    planning = run(EARTH_ORBIT + BURNS + weight)
    assert planning.mission == run(EARTH_ORBIT + weight + BURNS).mission
    first, second = (flown.result.setup.stack.mass / POUND for flown in planning.flight.maneuvers)
    assert (first, second) == pytest.approx((63980, 50000))
    (row,) = show(planning, "WEIGHTS")["rows"]
    assert (row["get_s"], row["mass_kg"]) == pytest.approx((5400, 50000 * POUND))
    cancelled = run("M50, CSM, get=1:30:00, cancel=YES", planning)
    assert cancelled.mission == run(EARTH_ORBIT + BURNS).mission


def test_a_weight_after_a_maneuver_moves_with_it():
    planning = run(EARTH_ORBIT + BURNS + "M50, CSM, 50000, maneuver=1\nMOVE, CSM, 1, 1:40:00")
    assert (pounds(planning, 1.5), pounds(planning, 1.8)) == pytest.approx((63980, 50000))
    assert mission_file.loads(mission_file.dumps(planning.mission)) == planning.mission
    tidied = run("PRESENT, 1:50:00\nM62, CSM, 1, DH", planning)
    assert pounds(tidied, 3) == pytest.approx(pounds(planning, 3))


def test_a_future_area_changes_the_drag_from_then_on():
    """Drag is linear in the area, so twice the area later doubles its later effect."""
    plain, bare, double = (
        run(f"{EARTH_ORBIT}M51, CSM, {area}, get=1:00:00").flight.path("CSM")
        for area in (129.4, 0, 258.8)
    )
    assert double.at(3500).r == pytest.approx(bare.at(3500).r, abs=1e-3)
    effect = plain.at(7000).r - bare.at(7000).r
    assert np.linalg.norm(effect) > 10
    assert double.at(7000).r - bare.at(7000).r == pytest.approx(2 * effect, rel=0.02)


def test_a_weight_from_before_the_vector_leaves_the_vector_exact():
    planning = run("M50, CSM, 30000, get=0:01:00", run(EARTH_ORBIT))
    (anchor,) = planning.mission.table("CSM").anchors
    assert tuple(planning.flight.path("CSM").at(anchor.get).r) == anchor.position
    assert pounds(planning, 1) == pytest.approx(30000)


def test_a_vehicle_of_your_own_takes_a_future_weight():
    planning = run(EARTH_ORBIT + "VEHICLE, TUG, 900\nP16, CSM, TUG\nM50, TUG, weight=700, get=1h")
    assert (pounds(planning, 0.5, "TUG"), pounds(planning, 2, "TUG")) == pytest.approx((900, 700))


def test_a_stage_that_has_gone_is_noted_and_changes_no_earlier_burn():
    planning = run(f"{EARTH_ORBIT}M55, CSM, CS\nUNDOCK, CSM, 0:30:00\n{BURNS}PRESENT, 1:30:00")
    assert "sivb= does not apply" in notes("M50, CSM, sivb=9000", planning)[0]
    assert run("M50, CSM, sivb=9000", planning).mission == planning.mission


def test_the_service_module_goes_and_the_lm_stays():
    planning = run(DOCKED + "JETTISON, CSM, 1:00:00, 12367\nM66, LM, 2:00:00, DPS, 50")
    assert pounds(planning, 1.5) == pounds(planning, 1.5, "LM") == pytest.approx(12367 + 33773)
    assert not any(flown.fault for flown in planning.flight.maneuvers)
    assert "thruster" in refusal("M66, CSM, 3:00:00, SPS, 5", planning)
    assert "no service module" in refusal("JETTISON, CSM, 3:00:00", planning)
    assert mission_file.loads(mission_file.dumps(planning.mission)) == planning.mission


def test_entry_takes_the_command_modules_weight():
    script = "DEORBIT, get=3:00:00\nM74\nJETTISON, CSM, 3:02:00, 12500\nENTRY"
    entry = run(EARTH_ORBIT + script).flight.maneuvers[-1].maneuver.guidance
    assert entry.mass == pytest.approx(12500 * POUND)


def test_the_gimbals_trim_through_a_centre_of_gravity_that_is_entered():
    planning = run(EARTH_ORBIT + "CG, CSM, 60000, 933.2, 0, 10, action=ONLY\n" + BURNS)
    pitch, yaw = planning.flight.maneuvers[0].result.setup.gimbals
    assert (pitch, yaw) == pytest.approx((-math.atan(10 / (933.2 - 833.2)), 0))
    (row,) = show(run("CG, CSM, 60000, y=3", planning), "CG")["rows"]
    assert row["centre_m"] == pytest.approx(np.array((933.2, 3, 10)) * INCH)
    assert "ahead of the SPS's gimbal" in refusal(f"CG, CSM, 60000, x={77 * FOOT}", planning)


@pytest.mark.parametrize("start", ["", BURNS + "PRESENT, 1:30:00\n"], ids=["start", "in flight"])
def test_an_ascent_weight_leaves_the_descent_stage_unless_the_whole_lm_was_entered(start):
    def lander(planning, letters):
        return planning.flight.stack("CSM", 1.6 * HOUR).keeping(letters).mass / POUND

    usual, line = run(DOCKED + start), "M50, LM, lm_ascent=10000"
    assert lander(run(line, usual), "D") == pytest.approx(lander(usual, "D"))
    assert "weighs 32873.0 lb" in notes(line, usual)[0]
    entered = mission_file.dumps(run("M50, LM, lm=32000", usual).mission)
    assert lander(run(line, Planning.of(mission_file.loads(entered))), "AD") == pytest.approx(32000)


def test_an_engine_that_was_jettisoned_is_said_to_be_gone():
    planning = run(DOCKED + "JETTISON, CSM, 1:00:00")
    assert "gone with the service module" in refusal("M66, CSM, 2:00:00, SPS, 5", planning)


def test_the_log_gives_a_docking_the_weight_of_the_plan_table():
    planning = run(DOCKED + "UNDOCK, CSM, 1:00:00\nDOCK, CSM, 1:10:00")
    weight = show(planning, "MPT")["rows"][-1]["mass_kg"] / POUND
    assert notes("PRESENT, 2:00:00", planning)[-1].endswith(f"weight {weight:.1f} lb.")
