"""The launch MEDs and launch targeting, against closed forms and by flying the insertion."""

import math
from datetime import datetime
from functools import cache

import numpy as np
import pytest
from support import example, refusal, run, show

from workstation.core.astro import relative
from workstation.core.astro.bodies import EARTH_RADIUS, EARTH_RATE, MU_EARTH, Body
from workstation.core.astro.vectors import angle_between, unit
from workstation.core.console import scripts
from workstation.core.flight import events
from workstation.core.formats import mission_file
from workstation.core.plan.mission import launch, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.schema.units import NMI

TARGET = EARTH_RADIUS + 435e3
LATITUDE, LONGITUDE = math.radians(28.4656), math.radians(-80.620899)  # pad 39B, geocentric


@cache
def station(tilt=50.0, spherical=True):
    """A circular target that crosses the equator northward at 100 deg W, at GET 0."""
    return run(f"""
        MISSION, range_zero=1973-05-25T13:00:00
        FORCES, earth={"POINT" if spherical else "J4"}, third_bodies=NO, drag=NO
        P80, 1, LM, 5, 25, 1973
        LAUNCHPAD, 39B
        P13, vehicle=LM, get=0, latitude=0, longitude=-100, height=435 km, \
             speed={math.sqrt(MU_EARTH / TARGET)} m/s, path_angle=0, heading={90 - tilt}
    """)


def slv(script, planning=None):
    return show(run(script, planning or station()), "SLV")


def test_the_date_and_lift_off_set_range_zero_and_vectors_keep_their_utc():
    planning = run("P80,1,CSM,2,29,1972;\nP10,CSM,12:51:00;")
    assert planning.mission.range_zero == datetime(1972, 2, 29, 12, 51)
    before = run("P80, 1, CSM, 5, 25, 1973", station())
    after = run("P10, CSM, 37:10:00\nP10, CSM, 37:10:00", before)
    assert after.mission.range_zero == datetime(1973, 5, 26, 13, 10)
    assert after.flight.path("LM").at(0).r == pytest.approx(before.flight.path("LM").at(87000).r)
    assert launch.launch_of(run("P10, CSM, 14:00:00", station()).mission, "CSM").liftoff == (
        pytest.approx(3600)
    )


def test_guidance_release_aligns_the_platform_with_the_plumb_line_and_the_azimuth():
    planning = run("LAUNCHPAD, latitude=0, longitude=90\nP12, CSM, 13:32:00, 90")
    fixed = refsmmat.current(planning.mission, "CSM") @ planning.flight.sky.axes(Body.EARTH, 0.0).T
    assert fixed == pytest.approx(np.array(((-1, 0, 0), (0, 0, -1), (0, -1, 0))), abs=1e-9)


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("P80, 1, CSM, 2, 29, 1973", "has 28 days"),
        ("P80, 1, CSM, 1, 1, 1980", "more than 30 days"),
        (
            "M66, vehicle=LM, get=1:00:00, thruster=L1, dvx=5, dvy=0, dvz=0\nP10, LM, 13:05:00",
            "delete",
        ),
        ("LAUNCHPAD, latitude=5", "needs longitude="),
        ("P10", "needs gmt="),
        ("LAUNCH, LM", "needs a target"),
        ("LAUNCH, CSM, by=PHASE", "needs phase="),
        ("K40, height=200\nLAUNCH, CSM", "under the insertion height"),
    ],
)
def test_refusals_name_the_cause(script, words):
    assert words in refusal(script, station())


@pytest.mark.parametrize("heading", ["NORTH", "SOUTH"])
def test_the_in_plane_time_and_guidance_follow_spherical_trigonometry(heading):
    header = slv(f"K40, heading={heading}\nLAUNCH, CSM, 3:00:00, PLANE")["header"]
    tilt = math.radians(50)
    beyond = math.acos(
        math.cos(math.asin(math.sin(LATITUDE) / math.sin(tilt))) / math.cos(LATITUDE)
    )
    inertial = math.asin(math.cos(tilt) / math.cos(LATITUDE))
    if heading == "SOUTH":
        beyond, inertial = math.pi - beyond, math.pi - inertial
    in_plane = (math.radians(-100) + beyond - LONGITUDE) / EARTH_RATE
    assert header["liftoff_get_s"] == pytest.approx(in_plane - 360, abs=0.1)
    assert header["inclination_rad"] == pytest.approx(tilt, abs=1e-6)
    assert header["node_rad"] == pytest.approx(math.pi - beyond + 377 * EARTH_RATE, abs=1e-5)
    low, high, speed = EARTH_RADIUS + 81 * NMI, TARGET - 15 * NMI, header["speed_m_s"]
    assert speed == pytest.approx(math.sqrt(2 * MU_EARTH * high / (low * (low + high))), abs=0.01)
    east = speed * math.sin(inertial) - EARTH_RATE * EARTH_RADIUS * math.cos(LATITUDE)
    azimuth = math.atan2(east, speed * math.cos(inertial))
    assert math.degrees(header["azimuth_rad"] - azimuth) == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("limit", [0, 1, 14])
def test_insertion_is_an_arc_from_the_pad_with_the_wedge_that_steering_leaves(limit):
    planning = run(f"K40, lead=0, yaw_limit={limit}\nP10, CSM, 14:00:00, TRAJ", station())
    ours, theirs = (planning.flight.path(v).at(3600 + 615) for v in ("CSM", "LM"))
    pad = unit(launch.pad_of(planning.mission).position(planning.flight.sky, 3600))
    arc, steer = math.radians(18.8), math.radians(limit)
    wedge = math.asin(abs(pad @ theirs.normal) * math.cos(steer) / math.cos(arc)) - steer
    assert angle_between(pad, ours.r) == pytest.approx(arc)
    assert relative.wedge(ours.vector, theirs.vector) == pytest.approx(max(wedge, 0), abs=1e-7)
    assert (wedge > 0) == (limit < 14)


@pytest.mark.parametrize("match", ["APOGEE", "ANGLE, match_angle=150", "TIME, match_time=40"])
def test_gmtlo_star_puts_the_chaser_under_the_target_at_the_match(match):
    planning = run(f"K40, match={match}\nP10, CSM, 13:30:00, GMTLOR\nP10", station(spherical=False))
    ours, theirs = planning.flight.path("CSM"), planning.flight.path("LM")
    start = planning.mission.table("CSM").anchors[0].state
    get = start.get + 2400
    if match == "APOGEE":
        get = events.first_crossing(events.apsis(ours, Body.EARTH), start.get + 600, 1e4, -1)
    elif match.startswith("ANGLE"):
        turn = math.radians(150)
        direction = start.lvlh[0] * math.sin(turn) - start.lvlh[2] * math.cos(turn)
        get = events.first_crossing(events.passing(ours, Body.EARTH, direction), start.get, 1e4)
    ahead, _, below = relative.curvilinear(ours.at(get).vector, theirs.at(get).vector)
    assert abs(ahead) < 500
    assert below == pytest.approx(15 * NMI, abs=250)


def test_the_bias_and_a_wanted_phase_move_lift_off():
    star = slv("LAUNCH, CSM, 0:30:00, RECOMMENDED")["header"]["liftoff_get_s"]
    biased = slv("K40, bias=240\nLAUNCH, CSM, 0:30:00, RECOMMENDED")["header"]["liftoff_get_s"]
    assert biased - star == pytest.approx(240, abs=0.1)
    planning = run("LAUNCH, CSM, 0:30:00, PHASE, 75\nP10", station())
    ours = planning.mission.table("CSM").anchors[0].state
    phase = relative.phase(ours.vector, planning.flight.path("LM").at(ours.get).vector)
    assert math.degrees(phase) == pytest.approx(75, abs=0.01)


def test_the_nodal_bias_saves_the_plane_change():
    def plane_change(biased):
        script = f"K40, nodal_bias={biased}, height=80\nLAUNCH, CSM, 0:30:00, PHASE, 150\nP10"
        planning = run(
            f"{script}\nK00, CSM, npc=2.25, plans=1, longitude=0", station(spherical=False)
        )
        return next(r for r in show(planning, "RET")["rows"] if r["purpose"] == "NPC")["dv_m_s"]

    assert plane_change("NO") > 25
    assert plane_change("YES") < 2


def test_tdigm_carries_tigm_through_a_slip():
    planning = station(spherical=False)
    first, later = (
        slv(f"LAUNCH, CSM, {get}, TIME", planning)["header"] for get in ("0:20:00", "0:25:00")
    )
    predicted = first["node_rad"] + 300 * first["node_rate_rad_s"]
    assert math.degrees(later["node_rad"] - predicted) == pytest.approx(0, abs=0.005)


def test_the_window_closes_where_a_wedge_is_first_left():
    planning = run("K40, yaw_limit=1\nLAUNCH, CSM", station())
    (step,) = scripts.run(planning, "SHOW, SLVWINDOW")
    times = {row["event"]: row["get_s"] for row in show(planning, "SLV")["rows"]}
    for event, outward in (("Window opens", -2), ("Window closes", 2)):
        for shift, open_ in ((outward, False), (-outward, True)):
            script = f"K40, yaw_limit=1\nLAUNCH, CSM, {times[event] + shift}s, TIME"
            assert (slv(script)["header"]["wedge_rad"] == 0) == open_
    wedge = step.sheet.readout.charts[0].series[1]
    inside = (wedge.x > times["Window opens"]) & (wedge.x < times["Window closes"])
    assert np.array_equal(wedge.y == 0, inside)


@pytest.mark.parametrize("tilt", [0.0, 20.0])
def test_a_plane_that_misses_the_pad_gets_the_least_wedge(tilt):
    header = slv("K40, yaw_limit=0, lead=0\nLAUNCH, CSM", station(tilt))["header"]
    least = math.asin(math.sin(LATITUDE - math.radians(tilt)) / math.cos(math.radians(18.8)))
    assert header["wedge_rad"] == pytest.approx(least, abs=1e-5)


def test_with_no_target_the_azimuth_gives_apollo_11s_inclination():
    """Flown: 72.058 deg and 32.521 deg as published for the launch and the parking orbit."""
    planning = run(
        "K40, insertion_height=100\nP12, IU1, 13:31:43, 72.058\nP10, CSM, 13:32:00, TRAJ"
    )
    ours = planning.flight.path("CSM").at(615)
    tilt = angle_between(ours.normal, planning.flight.sky.pole(Body.EARTH, 615))
    assert math.degrees(tilt) == pytest.approx(32.521, abs=0.3)


def test_the_teletype_message_holds_the_vector_and_the_targets_after_reopening(tmp_path):
    mission_file.save(
        run("K40, tailoff=7 m/s\nLAUNCH, CSM\nP10", station()).mission, tmp_path / "a"
    )
    planning = Planning.of(mission_file.load(tmp_path / "a"))
    (step,) = scripts.run(planning, "K45, LM, 0")
    said = dict(line.split()[:2] for line in step.sheet.readout.text.splitlines() if " " in line)
    assert [float(said[name]) for name in ("CALAT", "CALON", "AZ", "IIGM1")] == [0, -100, 40, 50]
    assert float(said["RANGE"]) == pytest.approx(TARGET / 1e3)
    assert math.hypot(*(float(said[n]) for n in "XYZ")) == pytest.approx(TARGET / EARTH_RADIUS)
    inserted = planning.mission.table("CSM").anchors[0].state.speed
    assert float(said["VIGM1"]) == pytest.approx(inserted, abs=0.01)
    assert float(said["VIGM2"]) == pytest.approx(inserted - 7, abs=0.01)
    assert show(planning, "TELETYPE, LM, 4:00:00")["header"]["revolution"] == 3


def test_the_station_example_waits_at_rest_at_its_hold_point():
    planning = example("iss-rendezvous")
    for wait in (0, 1200):
        get = next(f.end for f in planning.flight.maneuvers if f.maneuver.purpose == "TPF") + wait
        ours, theirs = (planning.flight.path(v).at(get) for v in ("CAPSULE", "STATION"))
        offset = relative.curvilinear(ours.vector, theirs.vector)
        assert offset == pytest.approx((-2000, 0, 0), abs=20)
