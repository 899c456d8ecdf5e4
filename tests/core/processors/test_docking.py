"""The maneuver line and the DKI. Each plan is checked on its own flown path."""

import math
from functools import cache

import numpy as np
import pytest
from support import example, refusal, run, seconds, separation, show

from workstation.core.astro import relative
from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.geography import to_spherical
from workstation.core.flight import events
from workstation.core.flight.ellipse import Ellipse
from workstation.core.formats import mission_file
from workstation.core.plan.planning import Planning
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import NMI

LOW = "get=0:10:00, latitude=0, longitude=0, height=170 km, speed=7850 m/s, path_angle=0"


@cache
def pair(lead=25.0, heading=60.0, chaser=LOW, height=350, speed=7700):
    """A chaser at its perigee on the equator, and a target that was there `lead` deg ago."""
    ago = lead / 360 * 5490
    return run(f"""
        MISSION, range_zero=1969-07-16T13:32:00
        P13, vehicle=CSM, {chaser}, heading={heading}
        P13, vehicle=LM, get={hms(600 - ago, 3)}, latitude=0, longitude={ago * 360 / 86164}, \
             height={height} km, speed={speed} m/s, path_angle=0, heading=60
        PRESENT, 0:10:00
    """)


def planned(items="", planning=None):
    planning = run(f"K00, chaser=CSM, plans=1, {items}", planning or pair())
    return planning, planning.solutions["DKI"].plan()


def purposes(plan):
    return [impulse.purpose for impulse in plan.impulses]


def at_tpi(planning, plan):
    ours = plan.impulses[-2].before
    return ours, planning.flight.path(plan.target).at(ours.get)


def elevation(planning, plan):
    ours, theirs = at_tpi(planning, plan)
    return math.degrees(relative.elevation(ours.vector, theirs.vector))


def nsr_height(planning):
    return next(r for r in show(planning, "RET")["rows"] if r["purpose"] == "NSR")[
        "height_difference_m"
    ]


@pytest.mark.parametrize("e", [0.0, 0.01, 0.7])
def test_an_ellipse_keeps_count_through_keplers_equation(e):
    ellipse = Ellipse(3.986e14, 7e6, e, 0.3)
    assert ellipse.time(1.3, 3.8) == pytest.approx(2.5 * ellipse.period)
    for count in (-2.1, 0.3, 0.8, 7.45):
        assert ellipse.count_after(1.0, ellipse.time(1.0, count)) == pytest.approx(count, abs=1e-9)


def test_seven_plans_each_meet_the_height_and_the_elevation_a_revolution_later():
    planning = run("K00, CSM, m=4, height=12, elevation=30", pair())
    rows = show(planning, "RPT")["rows"]
    assert [(row["m_line"], round(row["nsr"], 6)) for row in rows] == [
        (m, m - 1) for m in range(4, 11)
    ]
    assert np.diff([row["tpi_get_s"] for row in rows]) == pytest.approx(5490, abs=30)
    for number in range(1, 8):
        chosen = run(f"U06, {number}", planning)
        assert nsr_height(chosen) == pytest.approx(12 * NMI, abs=1)
        assert elevation(chosen, chosen.solutions["DKI"].plan()) == pytest.approx(30, abs=0.01)
    chosen = run("M70, 3", planning)
    assert chosen.flight.maneuvers[-2].begin == pytest.approx(rows[2]["tpi_get_s"], abs=60)


def test_counts_are_crossings_of_one_argument_of_latitude():
    planning, plan = planned(
        "nc1=2, nh=3.5, nsr=5, npc=NONE", run("K10, CSM, argument=170", pair())
    )
    for impulse, wanted in zip(plan.impulses, (170, 350, 170), strict=False):
        axes = planning.flight.sky.axes(Body.EARTH, impulse.get)
        found = math.degrees(elements_of(impulse.before, axes).latitude_argument)
        assert found == pytest.approx(wanted, abs=0.15)
    assert next(mark.label for mark in plan.marks if mark.line).startswith("N = 1, 2")


def test_mode_1_falls_back_to_mode_2_and_then_to_a_refusal_that_names_an_m():
    high = "get=0:10:00, latitude=0, longitude=0, height=170 km, speed=7860 m/s, path_angle=0"
    planning, plan = planned("m=5", pair(35, chaser=high))
    assert (plan.mode, purposes(plan)[0]) == (2, "CH1")
    assert plan.counts[0] % 1 == pytest.approx(0.5)
    assert elevation(planning, plan) == pytest.approx(26.6, abs=0.01)
    message = refusal("K00, CSM, m=5, plans=1", pair(85))
    assert "in mode 1" in message and "in mode 2" in message
    m = int(message.split("M = ")[1].split(",")[0])
    assert planned(f"m={m}", pair(85))[1].m_line == m


def test_the_allowed_delay_is_where_plans_stop():
    """Lifting off later is the same as the target being further ahead."""
    rules = "m=5, laps=0, min_periapsis=85"
    plan = planned(rules)[1]
    edge = 25 + plan.delay / 5490 * 360
    assert planned(rules, pair(edge - 1))[1].delay == pytest.approx(15, abs=10)
    assert "periapsis" in refusal(f"K00, CSM, plans=1, {rules}", pair(edge + 1))


def test_tpi_by_lighting_and_rendezvous_by_longitude():
    planning, plan = planned("m=4, tpi_by=SUNSET, tpi_offset=5")
    sunlight, tpi = events.sunlight(planning.flight.path("LM")), plan.impulses[-2].get
    assert list(sunlight.value(np.array((tpi - 301, tpi - 299))) > 0) == [True, False]
    planning, plan = planned("m=4, longitude=100, timed=TPF")
    meeting = to_spherical(planning.flight.sky, plan.impulses[-1].before)
    assert math.degrees(meeting.longitude) == pytest.approx(100, abs=0.01)


@pytest.mark.parametrize("npc", ["", "npc=2.6"])
def test_the_plane_change_leaves_no_wedge_at_tpi(npc):
    planning, plan = planned(f"m=5, nh=1.5, nc1=2, {npc}", pair(heading=60.3))
    place = purposes(plan).index("NPC")
    assert abs(plan.impulses[place].dv_lvlh[1]) == pytest.approx(7750 * math.radians(0.3), rel=0.05)
    assert plan.counts[place] == pytest.approx(2.6 if npc else 3.5, abs=0.25)
    ours, theirs = at_tpi(planning, plan)
    assert relative.wedge(ours.vector, theirs.vector) < 2e-5  # the planes' wobble over the phase
    assert "NPC" not in purposes(planned("m=5, npc=NONE", pair(heading=60.3))[1])


def test_burns_can_be_left_out():
    planning, plan = planned("m=6, nh=NONE, npc=NONE", pair(40))
    assert purposes(plan) == ["NC1", "NSR", "TPI", "TPF"]
    assert elevation(planning, plan) == pytest.approx(26.6, abs=0.01)
    planning, plan = planned("nc1=NONE, npc=NONE, nsr=2")
    assert purposes(plan) == ["NH", "NSR", "TPI", "TPF"]
    assert nsr_height(planning) == pytest.approx(15 * NMI, abs=1)
    assert elevation(planning, plan) == pytest.approx(26.6, abs=0.01)
    assert purposes(planned("nsr=1, npc=NONE")[1]) == ["NSR", "TPI", "TPF"]


def test_a_chaser_above_takes_the_opposite_elevation():
    planning, plan = planned("height=-10", pair(-10))
    assert nsr_height(planning) == pytest.approx(-10 * NMI, abs=1)
    assert elevation(planning, plan) == pytest.approx(206.6, abs=0.01)


def test_at_the_moon_with_a_third_table_and_other_names():
    planning = run("VEHICLE, name=PROBE, weight=100 kg\nRENAME, LM, EAGLE", example())
    planning = run("K00, EAGLE, m=4, plans=1\nM70", planning)
    assert separation(planning, planning.flight.maneuvers[-1].end, "EAGLE", "CSM")[0] < 100


@pytest.mark.parametrize("lead", [0.0, 10.0, 180.0])
def test_identical_orbits_give_a_plan_that_arrives(lead):
    same = "get=0:10:00, latitude=0, longitude=0, height=350 km, speed=7700 m/s, path_angle=0"
    planning = run("M70", planned("", pair(lead, chaser=same))[0])
    assert separation(planning, planning.flight.maneuvers[-1].end)[0] < 100


@pytest.mark.parametrize("travel", [180, 360])
def test_a_half_or_whole_turn_from_tpi_is_solved_or_refused_clearly(travel):
    try:
        assert planned(f"m=4, travel={travel}")[1].miss < 1
    except Refusal as error:
        assert "180 or 360" in str(error)


@pytest.mark.parametrize(
    ("items", "words"),
    [
        ("height=0", "never close"),
        ("height=-10, elevation=26.6", "180 to 360"),
        ("height=150", "a negative one"),
        ("nsr=0", "is past"),
        ("nc1=4, nsr=3", "before NSR"),
        ("nsr=5, tpi=3:00:00", "before NSR"),
        ("nc1=soon", "a count such as"),
        ("m=4, limit=20", "over the limit"),
        ("m=4, max_dv=20", "allowed"),
        ("target=CSM", "different vehicles"),
        ("tpi=0:01:00", "in the past"),
    ],
)
def test_refusals_name_the_cause(items, words):
    assert words in refusal(f"K00, chaser=CSM, plans=1, {items}", pair())


def test_a_burn_moved_by_its_time_item_keeps_the_end_conditions():
    planning, plan = planned("m=5, npc=NONE")
    request = planning.solutions["DKI"].request
    for impulse in plan.impulses[:-1]:
        moved = request.but(**{impulse.timed_by: impulse.get + 200}).solve(planning.flight).plans[0]
        assert moved.impulses[purposes(moved).index(impulse.purpose)].get == impulse.get + 200
        assert elevation(planning, moved) == pytest.approx(26.6, abs=0.01)


@pytest.mark.parametrize("timing", ["m=5", "tpi=7:00:00", "nsr=3, m=6", "nsr_time=5:20:00"])
def test_each_plan_has_the_items_that_give_it_alone(timing):
    solved = run(f"K00, CSM, plans=2, {timing}", pair(heading=60.1)).solutions["DKI"]
    plan = solved.plan(2)
    (again,) = solved.request.build(plan.items).solve(solved.flight).plans
    assert [i.get for i in again.impulses] == pytest.approx([i.get for i in plan.impulses], abs=2)
    assert again.dv == pytest.approx(plan.dv, abs=0.05)


@pytest.mark.parametrize("number", range(1, 5))
def test_a_live_plan_still_arrives_when_a_burn_is_moved(number):
    script = "K00, CSM, m=5, npc=NONE, plans=2\nM70, 2\nRETARGET, YES"
    before = run(script, pair())
    planning = run(f"MOVE, vehicle=CSM, maneuver={number}, by=90", before)
    moved = planning.flight.flown("CSM", number).begin - before.flight.flown("CSM", number).begin
    assert moved == pytest.approx(90, abs=1)
    assert separation(planning, planning.flight.maneuvers[-1].end)[0] < 100


def test_it_plans_on_the_analytic_theory_too():
    analytic = planned("m=5", run("THEORY, processors=ANALYTIC", pair()))[1]
    assert analytic.dv == pytest.approx(planned("m=5")[1].dv, abs=1)


@pytest.mark.parametrize("fixed", range(6))
def test_what_is_left_of_a_plan_is_solved_again_to_the_same_burns(fixed):
    planning = run("K00, CSM, m=5, plans=2, hold=1\nU06, 2", pair(30, heading=60.1))
    solved = planning.solutions["DKI"]
    left = solved.plan().impulses[fixed:]
    planning = run(f"M70\nM62, CSM, {fixed + 1}, D", planning)
    again = (
        solved.request.resume_request([(i.purpose, i.get) for i in left])
        .solve(planning.flight)
        .plans[0]
    )
    assert purposes(again) == [impulse.purpose for impulse in left]
    for new, old in zip(again.impulses, left, strict=True):
        assert new.dv_lvlh == pytest.approx(old.dv_lvlh, abs=0.5)


def line(script, planning=None):
    return show(run(script, planning or pair()), "LINE")["header"]


def test_every_way_to_define_the_line():
    planning = pair()
    path = planning.flight.path("CSM")
    top = line("K10, CSM")["get_s"]
    assert path.at(top).radius > max(path.at(top + step).radius for step in (-5, 5))
    assert line("K10, CSM, TIME, 1:00:00, 3.5")["get_s"] == 3600
    later = line("K10, CSM, by=LATITUDE, argument=40, get=2:00:00")
    assert math.degrees(later["latitude_argument_rad"]) == pytest.approx(40, abs=1e-4)
    assert 7200 < later["get_s"] < 7200 + 5400
    inserted = planning.mission.table("LM").anchors[0].get
    assert line("K10, CSM, elapsed=1:00:00")["get_s"] == inserted + 3600
    oval = pair(speed=7750)  # whose apogee is opposite the node
    under = line("K10, CSM, by=TARGET", oval)["latitude_argument_rad"]
    assert math.degrees(under) == pytest.approx(180, abs=1)


@pytest.mark.parametrize(("get", "count"), [("0:45:00", 3.0), ("1:25:00", 3.5), ("0:20:00", 2.5)])
def test_relocation_to_the_apsides_moves_the_count_by_a_half_at_most(get, count):
    moved = line(f"K10, CSM, get={get}, count=3\nK10, relocate=APSIDES")
    assert moved["count"] == count
    assert abs(moved["get_s"] - seconds(get)) < 5400 / 4
    assert math.sin(moved["latitude_argument_rad"]) == pytest.approx(0, abs=0.02)


def test_nsr_on_the_optimum_line_is_horizontal():
    """The target's apsides lie across the chaser's, so on the chaser's own it is not."""
    oval = "P13, vehicle=LM, get=0:03:40, latitude=0, longitude=1.6, height=350 km, speed=7700 m/s"
    planning = run(f"{oval}, path_angle=0.15, heading=60", pair())

    def radial(relocate):
        relocated = run(f"K10, CSM, APOAPSIS, relocate={relocate}", planning)
        return abs(planned("nsr=1, npc=NONE", relocated)[1].impulses[0].dv_lvlh[2])

    assert radial("NONE") > 15
    assert radial("OPTIMUM") < 2


def test_the_line_survives_a_transfer_and_a_save(tmp_path):
    planning = run("K10, CSM\nK00, CSM, m=4, plans=1\nM70", pair())
    nsr = next(i for i in planning.solutions["DKI"].plan().impulses if i.purpose == "NSR")
    mission_file.save(planning.mission, tmp_path / "plan.toml")
    rows = show(Planning.of(mission_file.load(tmp_path / "plan.toml")), "LINE")["rows"]
    assert next(r for r in rows if r["count"] == 3)["get_s"] == pytest.approx(nsr.get, abs=0.5)


@pytest.mark.parametrize("count", [1.1, 1.5, 2.0, 2.25, 2.45, 2.9, 3.5])
def test_npc_is_within_a_quarter_count_even_for_a_tiny_wedge(count):
    """The rule of IBM's overview of the DKI. This wedge takes 0.4 ft/s."""
    planning = run(f"K00, chaser=GEMINI6, m=4, plans=1, npc={count}", example("gemini6a"))
    rows = {row["purpose"]: row for row in show(planning, "RET")["rows"]}
    assert abs(rows["NPC"]["count"] - count) <= 0.25
    assert abs(rows["TPF"]["dv_lvlh_m_s"][1]) < 0.15
