"""What-ifs: missed and stopped burns, ghosts, their pages, adopting them and saving them."""

import math
from functools import cache

import numpy as np
import pytest
from support import EARTH_ORBIT, SPQ, example, refusal, run, show

from workstation.core.astro.bodies import MU_EARTH
from workstation.core.console import missions, rebuilding
from workstation.core.console.scripts import Console
from workstation.core.formats import mission_file
from workstation.core.plan import what_ifs
from workstation.core.plan.mission.what_if import AddedManeuver, WhatIf

RADIUS = 7000e3
RATE = math.sqrt(MU_EARTH / RADIUS**3)


@cache
def planned():
    return run(f"{SPQ}\nM70", example())


def behind(metres):
    """Two vehicles on one two-body circle, the CSM behind the LM."""
    return run(
        "MISSION, range_zero=1969-07-16T13:32:00\n"
        "FORCES, earth=POINT, third_bodies=NO, drag=NO\n"
        f"ELEMENTS, LM, 0, semimajor={RADIUS} m, eccentricity=0, inclination=30\n"
        f"ELEMENTS, CSM, 0, semimajor={RADIUS} m, eccentricity=0, inclination=30, "
        f"anomaly={-metres / RADIUS} rad"
    )


def kept(planning, name=None):
    return what_ifs.kept_branch(planning.flight, what_ifs.what_if_named(planning.mission, name))


@pytest.mark.parametrize("done", [0, 50])
def test_a_drift_agrees_with_clohessy_wiltshire(done):
    # Two radial kicks of 1 m/s in all: each m/s carries it 4 / n forward in half a revolution.
    burn = "M66, vehicle=CSM, thruster=C2, ullage=0, dvz=0.5 m/s, get="
    planning = run(f"{burn}0:10:00\n{burn}0:10:20\nLIMITS, keep_out=2500 m", behind(5000))
    rows = show(planning, f"DRIFT, chaser=CSM, duration=1:10:00, done={done}")["rows"]
    for row, kick in zip(rows, (0.5 * done / 100, 0.5 + 0.5 * done / 100), strict=True):
        # Half a burn is aimed 2 mrad off the vertical, which is worth 5 m.
        assert row["closest_m"] == pytest.approx(5000 - 4 * kick / RATE, abs=8 if done else 3)
        assert row["periapsis_height_m"] == pytest.approx(RADIUS - 6378165 - kick / RATE, abs=3)
        assert (row["remark"] is not None) == (5000 - 4 * kick / RATE < 2500)
    assert rows[1]["closest_get_s"] == pytest.approx(610 + math.pi / RATE, abs=15)


def test_a_drift_is_the_plan_with_those_burns_deleted():
    for row in show(planned(), "DRIFT, chaser=LM, duration=3:00:00")["rows"]:
        flight = run(f"M62, LM, {row['number']}, D", planned()).flight
        begin = planned().flight.flown("LM", row["number"]).begin
        times = np.arange(begin, begin + 3 * 3600, 0.5)
        ours, theirs = (
            flight.path(v).sample(times, flight.path(v).at(begin).body) for v in ("LM", "CSM")
        )
        ranges = np.linalg.norm((ours - theirs)[:, :3], axis=1)
        assert row["closest_m"] == pytest.approx(ranges.min(), abs=3)  # half a step at 10 m/s
        assert row["closest_get_s"] == pytest.approx(times[ranges.argmin()], abs=1)
        assert bool(row["remark"]) == (row["purpose"] == "TPF")


def test_a_descent_that_stops_hits_the_ground_and_a_missed_loi_comes_home():
    rows = {r["purpose"]: r for r in show(example("apollo11"), "DRIFT, chaser=LM")["rows"]}
    assert rows["PDI"]["remark"] is None and rows["PDI"]["part_way_hazard"] == "Hits the ground"
    assert rows["ASCENT"]["periapsis_height_m"] is None
    branch = kept(run("WHATIF, CSM, 6", example("apollo11")))  # LOI1
    assert branch.flight.mission.table("LM").maneuvers == ()  # it is docked, and never leaves
    assert branch.paths["CSM"].ending(branch.span[1] + 1).reason == "reaches entry interface"


@pytest.mark.parametrize("number", [3, 6])  # PDI is guided, and TPI is an external delta-V
def test_a_stopped_burn_keeps_to_the_rocket_equation(number):
    whole = example("apollo11").flight.flown("LM", number + (number == 6))
    part = kept(run(f"WHATIF, LM, {whole.number}, done=40", example("apollo11")))
    burn, full, mass = (
        part.flight.flown("LM", whole.number).burn,
        whole.burn,
        whole.result.setup.stack.mass,
    )
    assert burn.cutoff - burn.ignition == pytest.approx(0.4 * (full.cutoff - full.ignition))
    assert burn.burnout.r == pytest.approx(full.path.at(burn.cutoff).r, abs=1e-6)
    exhaust = [each.dv / math.log(mass / each.stack.mass) for each in (burn, full)]
    assert exhaust[0] == pytest.approx(exhaust[1], rel=0.02)  # it varies with the throttle


def test_a_kept_what_if_leaves_the_plan_alone_and_follows_it():
    planning = run("WHATIF, LM, 3", planned())
    assert planning.mission.tables == planned().mission.tables
    moved = run("ADJUST, LM, 1, dvx=45", planning)
    deleted = run("M62, LM, 3, D", moved).flight.path("LM").at(128 * 3600)
    assert kept(moved).paths["LM"].at(128 * 3600).r == pytest.approx(deleted.r, abs=1e-6)
    gone = show(run("M62, LM, 3, D", moved), "WHATIFS")["rows"][0]
    assert "no longer on the table" in gone["remark"]


def test_a_what_if_has_its_own_table_and_pad():
    planning = run("WHATIF, LM, 3, done=50, name=Short", planned())
    rows, whole = show(planning, "WHATIF, name=short")["rows"], show(planning, "MPT")["rows"]
    assert [row["purpose"] for row in rows] == ["CSI", "CDH", "TPI"]
    assert rows[2]["dv_m_s"] == pytest.approx(whole[2]["dv_m_s"] / 2, rel=0.01)
    pad = show(planning, "WHATIF, page=PAD, maneuver=2")
    assert pad["header"] == show(planning, "PAD, LM, 2")["header"] and "Short" in pad["note"]
    assert "takes no get" in refusal("SHOW, WHATIF, page=MPT, get=1:00:00", planning)
    assert "did you mean Short" in refusal("SHOW, WHATIF, name=Shirt", planning)


def test_adopting_is_one_step_of_undo_and_respects_frozen_burns():
    console = Console(run("RETARGET, YES\nWHATIF, LM, 3, done=50", planned()))
    before, expected = console.planning.mission, kept(console.planning).paths["LM"].at(128 * 3600)
    console.run("ADOPT")
    assert console.planning.mission.what_ifs == ()
    assert console.planning.flight.path("LM").at(128 * 3600).r == pytest.approx(
        expected.r, abs=1e-6
    )
    console.run("UNDO")
    assert console.planning.mission == before
    assert "frozen" in refusal("M62, LM, 3, F\nADOPT", console.planning)


def test_adopting_a_ghost_brings_the_pinned_plan_back():
    planning = run("GHOST\nM62, LM, 2, D\nM50, LM, lm_ascent=6000\nADOPT", planned())
    assert planning.mission == planned().mission


def test_its_own_burns_are_solved_again_when_the_plan_changes():
    coasting = run("M62, LM, 3, D", planned())
    intercept = run("K30, chaser=LM, first=127:05:00, second=127:45:00\nM72, plan=1", coasting)
    own = tuple(
        AddedManeuver(vehicle="LM", maneuver=m.but(id=0)) for m in intercept.mission.maneuvers[2:]
    )
    what_if = WhatIf(name="Late", vehicle="LM", get=127 * 3600, maneuvers=own)
    planning = planned().with_mission(what_ifs.keep(planned().mission, what_if))
    flight = kept(run("ADJUST, LM, 1, dvx=1, add=YES", planning)).flight
    ours, theirs = (flight.path(v).at(flight.maneuvers[-1].end) for v in ("LM", "CSM"))
    assert len(flight.maneuvers) == 4 and np.linalg.norm(ours.r - theirs.r) < 50


def test_what_ifs_and_ghosts_are_saved_and_rebuilt(tmp_path):
    file = tmp_path / "lm.oem"
    planning = run(
        f"GHOST\nEXPORT, LM, {file}\nIMPORT, LM, {file}, use=GHOST\nWHATIF, LM, 2, done=30\n"
        "WHATIF, LM, get=126:00:00\nMOVE, LM, 3, by=60",
        planned(),
    )
    mission_file.save(planning.mission, tmp_path / "kept.toml")
    opened = missions.open_mission(tmp_path / "kept.toml")
    assert opened.mission == planning.mission and len(opened.mission.what_ifs) == 4
    for page in ("WHATIFS", "DIFFERENCE", "COMPARE, name=Ghost"):
        assert show(opened, page) == show(planning, page)
    assert run(rebuilding.script_of(planning.mission)).mission == planning.mission


def test_a_move_of_range_zero_says_which_what_ifs_it_drops():
    console = Console(run(f"{EARTH_ORBIT}GHOST"))
    console.run("P80, 1, CSM, 7, 15, 1969")
    assert console.planning.mission.what_ifs == () and "'Ghost' is dropped" in console.notes[0]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("WHATIF, LM", "either the maneuver"),
        ("WHATIF, LM, 9", "no maneuver 9"),
        ("WHATIF, LM, get=126:00:00, done=10", "share of one burn"),
        ("WHATIF, LM, get=125:19:50", "falls inside"),
        ("WHATIF, LM, 1, done=100", "must be"),
        ("ADOPT", "no what-if"),
        ("SHOW, DRIFT, chaser=LM, target=LM", "its own target"),
    ],
)
def test_bad_requests_are_refused(line, words):
    assert words in refusal(line, planned())
