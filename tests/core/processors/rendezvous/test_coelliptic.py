"""Authorities: closed forms on two-body orbits, and the geometry of the plan as flown."""

import math

import numpy as np
import pytest
from rendezvous_cases import MISSION, START, at, circle, pair
from support import SPQ, example, refusal, run, seconds, separation, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import period_of
from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.vectors import angle_about
from workstation.core.processors.rendezvous.pair import offsets_at
from workstation.core.processors.rendezvous.timing import is_lit
from workstation.core.schema.units import DEGREE, NMI

CSI = "K01, chaser=LM, csi=125:19:58, "
TIMED = CSI + "tpi=127:03:31, "
TARGET = circle(200)


def solved(line, planning=None):
    """The burns by purpose, and the offsets at any time with the plan flown."""
    planning = run(line, planning or example())
    plan = planning.preview.plan()
    paths = [plan.path(vehicle, planning.flight.path(vehicle)) for vehicle in ("LM", "CSM")]
    return {i.purpose: i for i in plan.impulses}, lambda get: offsets_at(*paths, get)


def test_solving_for_a_height_is_a_hohmann_transfer():
    chaser = circle(150, 10)
    burns, offsets = solved(f"K01, LM, CSM, {at(START)}, height=15", pair(chaser, TARGET))
    low, high, mu = chaser.radius, circle(185).radius, Body.EARTH.mu
    one = math.sqrt(mu / low) * (math.sqrt(2 * high / (low + high)) - 1)
    two = math.sqrt(mu / high) * (1 - math.sqrt(2 * low / (low + high)))
    assert burns["CSI"].dv_lvlh == pytest.approx([one, 0, 0], abs=1e-3)  # m/s
    assert burns["CDH"].dv_lvlh == pytest.approx([two, 0, 0], abs=1e-3)
    assert offsets(burns["TPI"].get).elevation / DEGREE == pytest.approx(26.6, abs=1e-3)


def test_cdh_at_an_angle_or_an_apsis():
    burns, offsets = solved(TIMED + "angle=150")
    csi, cdh = burns["CSI"].before, burns["CDH"].before
    assert angle_about(csi.r, cdh.r, csi.normal) / DEGREE == pytest.approx(150, abs=0.01)
    cdh = solved(TIMED + "apsis=2", run("FORCES, moon=POINT, third_bodies=no", example()))[0]["CDH"]
    assert cdh.before.r @ cdh.before.v / cdh.before.radius == pytest.approx(0, abs=1e-3)  # m/s
    heights = [offsets(burns["CDH"].get + t).height for t in (0, 1000, 2000)]
    assert np.ptp(heights) < 0.1 * NMI


def test_cdh_alone_and_the_terminal_phase_alone_wait_for_the_elevation():
    burns, offsets = solved("K01, chaser=LM, cdh=125:19:58, elevation=30")
    assert list(burns) == ["CDH", "TPI", "TPF"]
    assert offsets(burns["TPI"].get - 1e-6).elevation / DEGREE == pytest.approx(30, abs=1e-3)
    assert list(solved("K01, LM", pair(circle(185, 3), TARGET))[0]) == ["TPI", "TPF"]


def test_parallel_burns_stop_the_motion_across_the_targets_plane():
    for parallel, across in (("yes", 0), ("no", 3.9)):
        after = solved(TIMED + f"parallel={parallel}")[0]["CSI"].after.origin
        normal = example().flight.path("CSM").at(after.get).normal
        assert abs(after.v @ normal) == pytest.approx(across, abs=0.1)  # m/s


@pytest.mark.parametrize("who", ["CHASER", "TARGET"])
@pytest.mark.parametrize("after", ["node=1", "node=2", "plane_after=CDH", "plane_time=10:05:00"])
def test_a_plane_change_leads_the_nodal_regression(who, after):
    planning = pair(circle(160, 25, 29.0), TARGET, MISSION)
    line = f"K01, LM, CSM, 11:00:00, 11:45:00, 20:00:00, plane_change={who}, {after}"
    burns, offsets = solved(line, planning)
    assert burns["PC"].vehicle == {"CHASER": "LM", "TARGET": "CSM"}[who]
    assert (burns["PC"].get < burns["CSI"].get) == after.startswith("plane_time")
    assert offsets(burns["PC"].get + 1).wedge / DEGREE > 0.01
    assert offsets(burns["TPI"].get - 1).wedge / DEGREE < 1e-4
    assert abs(burns["TPI"].dv_lvlh[1]) < 0.2  # m/s, for the regression that is still to come


@pytest.mark.parametrize(("event", "lit_after"), [("SUNRISE", True), ("SUNSET", False)])
@pytest.mark.parametrize("timed", ["TPI", "TPF"])
def test_lighting_times_the_terminal_phase(event, lit_after, timed):
    burns, _ = solved(CSI + f"tpi_by={event}, tpi_offset=-10, timed={timed}")
    target, change = example().flight.path("CSM"), burns[timed].get + 600
    assert (is_lit(target, change - 1), is_lit(target, change + 1)) == (not lit_after, lit_after)


def test_midnight_longitude_and_the_stored_rule():
    target = example().flight.path("CSM")
    state = solved(CSI + "tpi_by=MIDNIGHT")[0]["TPI"].get
    state = target.at(state)
    away = angle_about(state.r, -target.sky.sun(state.get, Body.MOON), state.normal)
    assert away / DEGREE == pytest.approx(0, abs=0.5)
    for line in (CSI + "longitude=-100", f"K05, tpi_by=LONGITUDE, longitude=-100\n{CSI}"):
        state = target.at(solved(line)[0]["TPI"].get)
        east = latitude_longitude(target.sky.fixed(Body.MOON, state.get, state.r))[1]
        assert east / DEGREE == pytest.approx(-100, abs=1e-4)


def test_the_phase_rules_and_the_recycle():
    planning = pair(circle(200, -170, body=Body.MOON), circle(200, body=Body.MOON))
    line = (
        f"K01, LM, CSM, {at(START)}, tpi={at(START + 12 * period_of(circle(200, body=Body.MOON)))}"
    )
    falls_back = solved(f"{line}, elevation=208", planning)[0]["CSI"].dv_lvlh[0]
    assert falls_back > 0
    negative = solved(f"{line}, elevation=208, phase_rule=NEGATIVE", planning)[0]["CSI"].dv_lvlh[0]
    catches_up = solved(f"{line}, phase_rule=POSITIVE", planning)[0]["CSI"].dv_lvlh[0]
    assert (negative, catches_up < 0) == (pytest.approx(falls_back), True)
    assert "arrives above" in refusal(line, planning)
    assert solved(f"{line}, recycle=yes", planning)[0]["CSI"].dv_lvlh[0] == pytest.approx(
        catches_up
    )


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (TIMED + "min_periapsis=50", "periapsis of 46.3 nmi"),
        (f"K05, spacing=50\n{SPQ}", "at least 50.0 min after CDH"),
        (TIMED + "max_dv=100", "over the 100.0 ft/s"),
        (f"M50, LM, lm_ascent=5200\n{SPQ}", "left"),
        (TIMED + "parallel=yes, plane_change=CHASER", "leave out one"),
        (TIMED + "plane_change=CHASER, plane_after=CDH", "after TPI"),
        (TIMED + "cdh=125:00:00", "CDH must come after CSI"),
        (CSI + "tpi_by=LONGITUDE", "needs longitude"),
        ("K01, chaser=LM, apsis=1", "CDH must be given a time"),
        ("K01, chaser=LM, cdh=126:00:00, height=15", "takes CSI"),
    ],
)
def test_limits_and_refusals(line, words):
    assert words in refusal(line, example())


def test_identical_orbits_and_zero_phase():
    times = f"K01, LM, CSM, {at(START)}, tpi={at(START + 9000)}"
    assert "together" in refusal(times, pair(TARGET, TARGET))
    assert "arrives above" in refusal(times, pair(circle(185), TARGET))
    for chaser, elevation in ((circle(185), 208), (circle(200, 3), 26.6)):
        planning = run(f"{times}, elevation={elevation}\nM70,0;", pair(chaser, TARGET))
        assert separation(planning, planning.flight.maneuvers[-1].end)[0] < 100  # m


def test_the_evaluation_shows_the_offsets_that_the_finite_burns_leave():
    planned = run(SPQ, example())
    assert show(planned, "RET")["header"]["actual_height_difference_m"] is None
    sheet = show(run("M70\nU06,1;", planned), "RET")
    header, cdh = sheet["header"], sheet["rows"][1]
    assert header["actual_height_difference_m"] == pytest.approx(cdh["height_difference_m"], abs=20)
    assert header["actual_phase_rad"] / DEGREE == pytest.approx(cdh["phase_rad"] / DEGREE, abs=0.02)
    assert header["actual_elevation_rad"] / DEGREE == pytest.approx(26.6, abs=0.3)
    assert cdh["since_previous_s"] == seconds("126:17:55") - seconds("125:19:58")
