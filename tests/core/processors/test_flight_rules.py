"""Each flight rule has a plan that breaks it and one that meets it, at the default limits."""

import math
from functools import cache

import numpy as np
import pytest
from support import EARTH_ORBIT, SPQ, example, refusal, run, show

from workstation.core.astro.bodies import MU_EARTH, Body
from workstation.core.astro.terrain import terrain_radius_under
from workstation.core.flight.events import intervals, sunlight
from workstation.core.plan import coverage
from workstation.core.processors.flight_rules.rule import every_rule
from workstation.core.processors.overview.trouble import troubles_of
from workstation.core.schema.spelling import hms

RADIUS = 7000e3
RATE = math.sqrt(MU_EARTH / RADIUS**3)
BURN = "M66, vehicle=CSM, thruster=SPS, get="
JETS = "M66, vehicle=CSM, thruster=C2, ullage=0, get="


@cache
def lunar(script=""):
    return run(f"{SPQ}\nM70\n{script}", example())


def earth(script):
    return run(EARTH_ORBIT + script)


def apollo11(script=""):
    return run(script, example("apollo11"))


def close(metres, script):
    """On a two-body circle, the CSM behind the LM."""
    return run(
        "MISSION, range_zero=1969-07-16T13:32:00\n"
        "FORCES, earth=POINT, third_bodies=NO, drag=NO\n"
        f"ELEMENTS, LM, 0, semimajor={RADIUS} m, eccentricity=0, inclination=30\n"
        f"ELEMENTS, CSM, 0, semimajor={RADIUS} m, eccentricity=0, inclination=30, "
        f"anomaly={-metres / RADIUS} rad\n{script}"
    )


def intercept(seconds, metres=300, start=600):
    """From the V-bar to the target. The longer it takes, the more it bows out."""
    times = f"first={hms(start)}, second={hms(start + seconds)}"
    return close(metres, f"LIMITS, corridor=BEHIND\nK30, chaser=CSM, {times}\nM72, plan=1")


def at_sun_angle(angle):
    """A small burn at close range, when the target ahead is this far from the Sun, by day."""
    flight = close(1000, "").flight
    times = np.arange(600, 600 + math.tau / RATE, 5.0)
    ahead = flight.path("CSM").sample(times, Body.EARTH)[:, 3:] / (RATE * RADIUS)
    angles = np.degrees(np.arccos(ahead @ (sun := flight.sky.sun(0.0)) / np.linalg.norm(sun)))
    lit = sunlight(flight.path("CSM")).value(times) > 0
    get = times[lit][np.argmin(np.abs(angles[lit] - angle))]
    return close(1000, f"{JETS}{hms(get)}, dvy=0.1")


def docking(by_day):
    planning = close(1000, "")
    (start, stop), *_ = intervals(sunlight(planning.flight.path("CSM")), 600, 9000)
    return run(
        f"DOCK, vehicle=CSM, get={hms((start + stop) / 2 if by_day else stop + 600)}", planning
    )


def landing(revolutions):
    """The Sun rises a degree at the site in each revolution."""
    later = hms(101 * 3600 + revolutions * 7130)
    return apollo11(f"M62, CSM, 9, D\nM62, LM, 2, D\nK16, LM, mode=4, threshold={later}\nM86")


NO_STATIONS = "\n".join(
    f"STATION, {s.code}, active=NO" for s in coverage.network(example().mission)
)
ALIGNED = f"{BURN}1:00:00, dvx=100\nALIGN, CSM, NOMINAL, get=1:00:00\n"
PLANS = {  # that break it, and that meet it
    "A way home": (
        lambda: run("M66, CSM, get=125:00:00, thruster=SPS, dvy=2500", example()),
        apollo11,
    ),
    "Approach corridor": (lambda: intercept(900), lambda: intercept(120)),
    "Closing speed": (lunar, lambda: intercept(1500)),
    "Entry corridor": (
        lambda: apollo11("M62, CSM, 13, D\nADJUST, CSM, 12, dvx=-15, add=YES"),
        apollo11,
    ),
    "Gimbal lock": (lambda: earth(f"{ALIGNED}ADJUST, CSM, 1, dvy=300"), lambda: earth(ALIGNED)),
    "Keep-out sphere": (lambda: intercept(2900, 1000), lambda: intercept(120)),
    "Lighting at TPI": (
        lambda: run(f"{SPQ.replace('127:03:31', '127:40:00')}\nM70", example()),
        lunar,
    ),
    "Lighting at docking": (lambda: docking(False), lambda: docking(True)),
    "Lighting at landing": (lambda: landing(5), apollo11),
    "Lowest periapsis": (
        lambda: earth(f"{BURN}1:00:00, dvx=-90"),
        lambda: earth(f"{BURN}1:00:00, dvx=-30"),
    ),
    "Propellant reserve": (lambda: lunar("M66, LM, get=128:00:00, thruster=L2, dvy=900"), lunar),
    "Station contact": (lambda: lunar(NO_STATIONS), lunar),
    "Sun in the line of sight": (lambda: at_sun_angle(0), lambda: at_sun_angle(90)),
    "Time between burns": (
        lambda: earth(f"{BURN}1:00:00, dvx=30\n{BURN}1:08:00, dvx=30"),
        lambda: earth(f"{BURN}1:00:00, dvx=30\n{BURN}1:12:00, dvx=30"),
    ),
}


def rows(planning, title, items=""):
    return [row for row in show(planning, f"RULES{items}")["rows"] if row["rule"] == title]


@pytest.mark.parametrize("title", [rule.title for rule in every_rule()])
def test_each_rule_has_a_plan_that_breaks_it_and_one_that_meets_it(title):
    breaks, meets = (make() for make in PLANS[title])
    broken = [row for row in rows(breaks, title) if row["met"] is False]
    assert broken and {row["met"] for row in rows(meets, title)} == {True}
    marked = [t.get for t in troubles_of(breaks) if t.text.startswith(title)]
    assert marked == sorted(row["get_s"] for row in broken)


def test_a_limit_changes_the_verdict_and_leaves_solutions_current():
    assert all(row["met"] for row in rows(lunar("LIMITS, contact_speed=40"), "Closing speed"))
    planning = run(f"{SPQ}\nLIMITS, perilune=9 nmi\nWHATIF, LM, get=125:00:00", example())
    assert planning.preview and not all(row["met"] for row in rows(planning, "Lowest periapsis"))
    assert "must not be above sun_high" in refusal("LIMITS, sun_low=20")


def test_perilune_is_measured_over_the_terrain_under_the_path():
    (row,) = (r for r in rows(example(), "Lowest periapsis") if r["vehicle"] == "LM")
    flight = example().flight
    times = np.arange(*flight.span, 0.5)
    places = flight.path("LM").sample(times, Body.MOON)[:, :3]
    over = np.linalg.norm(places, axis=1) - terrain_radius_under(
        flight.sky.fixed(Body.MOON, times, places)
    )
    assert row["value"][0] == pytest.approx(over.min(), abs=150)  # slopes within a cell


def test_contact_time_agrees_with_the_event_search():
    flight, stations = (
        (planning := example("iss-rendezvous")).flight,
        coverage.network(planning.mission),
    )
    for row in rows(planning, "Station contact", ", every=YES"):
        begin = next(f.begin for f in flight.maneuvers if f.ignition == row["get_s"])
        spans = coverage.in_contact(flight.path("CAPSULE"), stations, begin - 5400, begin)
        assert row["value"][0] == pytest.approx(sum(b - a for a, b in spans), abs=30)


def test_apollo_11_lands_and_enters_as_it_was_flown():
    # The Apollo 11 Mission Report: the Sun 10.8 degrees up, and entry at -6.48 degrees.
    assert math.degrees(rows(apollo11(), "Lighting at landing")[0]["value"][0]) == pytest.approx(
        10.8, abs=0.2
    )
    assert math.degrees(rows(apollo11(), "Entry corridor")[0]["value"][0]) == pytest.approx(
        -6.48, abs=0.1
    )
    broken = {row["rule"] for row in show(apollo11(), "RULES")["rows"] if not row["met"]}
    assert broken <= {"Closing speed"}  # one TPF burn stands for the braking gates


def test_a_fast_pass_between_the_integrators_steps_is_found():
    # Two circles that cross at the node, where the vehicles pass 100 m apart at 1.3 km/s.
    planning = run(
        "MISSION, range_zero=1969-07-16T13:32:00\nFORCES, earth=POINT, third_bodies=NO, drag=NO\n"
        f"ELEMENTS, LM, 0, semimajor={RADIUS} m, eccentricity=0, inclination=30, anomaly=-40\n"
        f"ELEMENTS, CSM, 0, semimajor={RADIUS} m, eccentricity=0, inclination=40, "
        f"anomaly={math.radians(-40) - 100 / RADIUS} rad"
    )
    row = rows(planning, "Keep-out sphere")[0]
    assert not row["met"] and row["value"][0] == pytest.approx(
        100 * math.cos(math.radians(5)), abs=1
    )
    assert row["get_s"] == pytest.approx(math.radians(40) / RATE, abs=0.1)


def test_a_study_gives_the_share_of_runs_that_break_each_rule():
    planning = earth(f"{BURN}1:00:00, dvx=-60")
    perigee = rows(planning, "Lowest periapsis")[0]["value"][0]
    study = run(f"LIMITS, perigee={perigee} m\nDISPERSE, runs=40, cores=1, scale=2", planning)
    lows = [r["lowest_periapsis_m"] < perigee for r in show(study, "RUNS")["rows"]]
    share = rows(study, "Lowest periapsis")[0]["runs_broken"]
    assert share == pytest.approx(np.mean(lows), abs=1 / 40 + 1e-9) and 0.25 < share < 0.75
    assert rows(study, "Propellant reserve")[0]["runs_broken"] == 0
    assert rows(run("LIMITS, perigee=10", study), "Lowest periapsis")[0]["runs_broken"] is None
