"""The analytic ephemeris generator, against the integrator and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from support import EARTH_ORBIT, example, refusal, run, separation, show

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import Elements
from workstation.core.astro.vectors import angle_between, norms, wrap
from workstation.core.flight.analytic import brouwer
from workstation.core.flight.coast import Coast
from workstation.core.flight.gravity import field_named
from workstation.core.plan.trajectory.theory import analytic_coast
from workstation.core.schema.units import DAY, DEGREE

EARTH = brouwer.Zonals.of(field_named(Body.EARTH, "J4"))
# Eccentricity and inclination, with every case in which a classical element fails.
ORBITS = [
    (0, 0),
    (0, 180),
    (0, 28.5),
    (0.001, 51.6),
    (0.01, 63.43),
    (0.01, 90),
    (0.05, 116.57),
    (0.1, 33),
]
PAIR = EARTH_ORBIT + (
    "P13, vehicle=LM, get=0:14:00, latitude=20, longitude=-50.5, height=135, speed=25450, "
    "path_angle=0, heading=70\n"
)


def coast_of(forces, e, inclination, height=250e3):
    dynamics = run(f"{EARTH_ORBIT}FORCES, {forces}").flight.coast("CSM", 720).dynamics
    angles = np.random.default_rng(round(inclination)).uniform(0, math.tau, 3)
    shape = (Body.EARTH.radius + height) * (1 + e), e, inclination * DEGREE
    r, v = Elements(EARTH.mu, *shape, *angles).vectors()
    axes = dynamics.sky.axes(Body.EARTH, 0.0)
    return Coast(State(0.0, Body.EARTH, r @ axes, v @ axes), dynamics)


def gap(ours, theirs, start=0.0, stop=DAY):
    times = np.linspace(start, stop, 600)
    return norms((ours.sample(times, Body.EARTH) - theirs.sample(times, Body.EARTH))[:, :3]).max()


@pytest.mark.parametrize(("e", "inclination"), ORBITS)
def test_a_day_without_drag_stays_near_the_integrator(e, inclination):
    flown = coast_of("drag=NO", e, inclination)
    print(f"e {e}, i {inclination}: {(worst := gap(analytic_coast(flown), flown)):.0f} m")
    assert 1 < worst < 500  # the Sun and Moon are in the integrator alone


def test_it_runs_backward_and_with_drag():
    flown = coast_of("drag=YES", 0.003, 33, height=190e3)
    worst = gap(analytic_coast(flown), flown, -DAY / 2)
    drag = gap(Coast(flown.origin, replace(flown.dynamics, drag_area=0)), flown)
    print(f"with drag: {worst:.0f} m of {drag:.0f} m")
    assert drag > 50e3 and worst < 0.02 * drag


def test_with_no_bulge_it_is_keplers_motion():
    flown = coast_of("earth=POINT, third_bodies=NO, drag=NO", 0.2, 40)
    assert gap(analytic_coast(flown), flown) < 0.1


@pytest.mark.parametrize(("e", "inclination"), [*ORBITS, (0.7, 28)])
def test_mean_elements_give_the_state_back_and_hold_still(e, inclination):
    flown = coast_of("third_bodies=NO, drag=NO", e, inclination)
    axes, means = flown.sky.axes(Body.EARTH, 0.0), []
    for state in map(flown.at, np.linspace(0, 9000, 7)):
        means.append(brouwer.mean_elements(EARTH, axes @ state.r, axes @ state.v))
        assert brouwer.osculating(EARTH, means[-1])[:3] == pytest.approx(axes @ state.r, abs=1e-3)
    assert np.ptp([mean.semimajor for mean in means]) < (0.5 if e < 0.5 else 5)  # third order
    assert np.ptp([mean.eccentricity for mean in means]) < 2e-5
    assert np.ptp([mean.inclination for mean in means]) < 1e-5


def test_landsats_orbit_is_sun_synchronous():
    mean = brouwer.MeanElements(7077.7e3, 0.001, 98.21 * DEGREE, 0, 0, 0)
    assert brouwer.secular_rates(EARTH, mean)[0] * 365.2422 * DAY == pytest.approx(
        math.tau, rel=0.005
    )


def ends(line, planning=None):
    return show(planning or run(PAIR), f"AEG, CSM, 0:20:00, {line}")["rows"][2:]


def test_each_update_stops_where_it_says_on_both_theories():
    period = show(run(PAIR), "AEG, CSM, 0:20:00")["header"]["nodal_period_s"]
    first, third = ends("LATITUDE, angle=200"), ends("LATITUDE, angle=200, revolutions=2")
    for soon, late in zip(first, third, strict=True):
        assert late["latitude_argument_rad"] == pytest.approx(200 * DEGREE, abs=1e-6)
        assert late["get_s"] - soon["get_s"] == pytest.approx(2 * period, abs=1)
    assert third[0]["get_s"] == pytest.approx(third[1]["get_s"], abs=0.05)
    assert [row["get_s"] for row in ends("TIME, until=5:00:00")] == [18000, 18000]


def test_anomaly_and_line_keep_to_the_moving_apsides():
    planning = run(EARTH_ORBIT.replace("25500", "26500"))
    for row in ends("ANOMALY, angle=180, revolutions=10", planning):
        state = planning.flight.path("CSM").at(row["get_s"])
        assert state.radius - Body.EARTH.radius == pytest.approx(row["apoapsis_height_m"], abs=100)
    # The vector is at perigee, so whole counts from there come back to perigee.
    for row in show(planning, "AEG, CSM, 0:12:00, LINE, counts=12")["rows"][2:]:
        assert abs(wrap(row["mean_anomaly_rad"])) < 0.15 * DEGREE
        assert row["get_s"] - 720 == pytest.approx(12 * 6050, rel=0.02)


def test_matches_find_the_other_vehicles_place():
    planning = run(PAIR)
    for vehicle, other, leads in (("CSM", "LM", True), ("LM", "CSM", False)):
        now, last, nearest = (
            show(planning, f"AEG, {vehicle}, 0:20:00, {update}, until=2:00:00")["rows"][3]
            for update in ("PHASE", "BEHIND", "NEAREST")
        )
        there, path = planning.flight.path(other).at(7200), planning.flight.path(vehicle)
        assert now["get_s"] == 7200 and (now["phase_rad"] > 0) == leads
        assert abs(now["phase_rad"]) == pytest.approx(
            angle_between(path.at(7200).r, there.r), abs=1e-4
        )
        assert last["get_s"] < 7200 and (nearest["get_s"] < 7200) == leads
        for row in (last, nearest):
            state = path.at(row["get_s"])
            assert abs(state.lvlh[0] @ there.r) < 0.1
            assert row["height_difference_m"] == pytest.approx(state.radius - there.radius, abs=0.1)


def test_the_setting_puts_the_theory_under_a_processor_and_not_under_the_table():
    plan = "K30, chaser=CSM, first=1:00:00, second=2:10:00\nM72"
    exact, analytic = run(PAIR + plan), run(f"{PAIR}THEORY, processors=ANALYTIC\n{plan}")
    misses = [separation(planning, 8100.0)[0] for planning in (exact, analytic)]
    assert misses[0] != misses[1] and misses[1] < 300
    coasts = [planning.flight.path("LM").at(8100).key for planning in (exact, analytic)]
    assert coasts[0] == coasts[1]
    assert analytic.solutions["TWO_IMPULSE"].plan().impulses[0].after.dynamics.world.analytic


def test_where_the_theory_fails_the_integrator_takes_over_and_the_display_refuses():
    falling = run(EARTH_ORBIT.replace("25500", "25000"))
    coast = falling.flight.coast("CSM", 720)
    assert analytic_coast(coast).ending(9000) == coast.ending(9000) is not None
    assert "does not hold" in refusal("SHOW, AEG, CSM", falling)
    assert "eccentricity under" in refusal(EARTH_ORBIT.replace("25500", "36000") + "SHOW, AEG, CSM")
    assert "four days" in refusal(EARTH_ORBIT + "SHOW, AEG, CSM, until=200:00:00")
    assert show(example(), "AEG, CSM, 128:30:00")["header"]["body"] == "MOON"


def test_the_mean_eccentricity_holds_while_the_perigee_goes_round():
    """J3 swings the osculating one by 0.001 over a turn of the apsides."""
    flown = coast_of("third_bodies=NO, drag=NO", 0.01, 40)
    axes = flown.sky.axes(Body.EARTH, 0.0)
    states = map(flown.at, np.linspace(0, 40 * DAY, 12))
    means = [brouwer.mean_elements(EARTH, axes @ state.r, axes @ state.v) for state in states]
    print(f"mean e varies by {(swing := np.ptp([mean.eccentricity for mean in means])):.1e}")
    assert swing < 2e-5
