"""The translunar midcourse and lunar orbit insertion, flown from the table as finite burns."""

import math

import numpy as np
import pytest
from moonshot import LUNAR_ORBIT, OUTBOUND, parked, perilune, return_height, start
from support import refusal, run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import direction
from workstation.core.schema.units import FOOT, NMI


@pytest.mark.parametrize(
    ("get", "height", "latitude"), [("30:00:00", 60, 0.3), ("70:00:00", 200, -8)]
)
def test_the_midcourse_reaches_height_latitude_and_time(get, height, latitude):
    line = f"MCC, get={get}, height={height}, latitude={latitude}, arrival=76:10:00"
    flown = perilune(run(f"{line}\nM78", start(OUTBOUND)))
    assert flown == pytest.approx((seconds("76:10:00"), height, latitude), abs=0.01, rel=1e-6)


def test_a_free_time_is_the_cheapest():
    def solved(more=""):
        sheet = show(run(f"MCC, get=30:00:00, height=300{more}", start(OUTBOUND)), "MCC")
        return sheet["header"]["dv_m_s"], sheet["rows"][0]["get_s"]

    least, get = solved()
    assert all(least < solved(f", arrival={get + slip:.0f}s")[0] for slip in (-120, 120))


def test_the_midcourse_restores_a_free_return():
    planning = run("MCC, get=30:00:00, option=FREE_RETURN, height=100\nM78", start(OUTBOUND))
    assert perilune(planning)[1:] == pytest.approx((100, 0), abs=0.01)
    assert return_height(planning) == pytest.approx(65.85, abs=1)


def test_a_midcourse_takes_a_high_ellipse_on_to_the_moon():
    script = "TLI, option=4, apogee=120000\nM75\nMCC, get=6:00:00"
    row = show(run(script, parked()), "MCC")["rows"][0]
    assert (row["event"], row["height_m"] / NMI) == ("Perilune", pytest.approx(60, abs=0.1))


def crossrange(planning, around):
    """The least distance in nmi between the site and the ground track, by brute force."""
    times = around + np.arange(-3600, 3600, 0.05)
    r = planning.flight.path("CSM").sample(times, Body.MOON)[:, :3]
    fixed, site = planning.flight.sky.fixed(Body.MOON, times, r), planning.mission.site
    under = fixed / np.linalg.norm(fixed, axis=1)[:, None]
    chords = np.linalg.norm(under - direction(site.latitude, site.longitude), axis=1)
    return chords.min() * site.radius / NMI


def apsides(planning):
    rows = show(planning, "MPT")["rows"]
    return [(row["apoapsis_height_m"] / NMI, row["periapsis_height_m"] / NMI) for row in rows[-2:]]


@pytest.mark.parametrize(
    ("site", "more"),
    [
        ("0.67408, 23.47297", ""),
        ("0.67408, 23.47297", ", azimuth=-92"),
        ("9, 15.5", ", apolune=250, perilune=50"),
    ],
)
def test_finite_insertion_reaches_its_orbit_over_the_site(site, more):
    planning = run(f"SITE, {site}, 937.17\nMCC, get=30:00:00, height=63\nM78", start(OUTBOUND))
    planning = run(f"LOI, landing=102:45:00{more}\nM78", planning)
    first, second = apsides(planning)
    assert first == pytest.approx((250, 50) if "apolune" in more else (170, 60), abs=0.05)
    assert second == pytest.approx((first[1], first[1]), abs=1.2)
    row = show(planning, "LOI")["rows"][0]
    assert crossrange(planning, row["site_get_s"]) < 0.1
    assert abs(row["site_get_s"] - seconds("102:45:00")) < 3700
    if "azimuth" in more:
        assert math.degrees(row["azimuth_rad"]) == pytest.approx(-92, abs=0.02)


def test_the_second_burn_takes_a_shape_and_other_plans_can_be_chosen():
    line = "LOI, perilune=55, second_apolune=65.7, second_perilune=50"
    planning = run(f"{line}\nM78, plan=3", start(OUTBOUND))
    assert np.array(apsides(planning)) == pytest.approx(np.array([(170, 55), (65.7, 50)]), abs=0.05)
    rows = show(planning, "LOI")["rows"]
    assert rows[2]["wedge_rad"] == pytest.approx(0, abs=1e-9)
    assert rows[0]["dv_m_s"] > rows[2]["dv_m_s"] == pytest.approx(2870 * FOOT, rel=0.01)


@pytest.mark.parametrize(
    ("where", "script", "words"),
    [
        (OUTBOUND, "MCC, get=30:00:00, arrival=29:00:00", "at least 10 min after"),
        (OUTBOUND, "MCC, get=30:00:00, option=FREE_RETURN, latitude=30", "could not meet"),
        (OUTBOUND, "LOI, apolune=61", "at least 5 nmi above"),
        (OUTBOUND, "LOI, apolune=40, perilune=20", "stays above the apolune"),
        (OUTBOUND, "LOI, landing=50:00:00", "after arrival"),
        (OUTBOUND, "LOI, second_apolune=50, second_perilune=40", "second orbit"),
        (LUNAR_ORBIT, "MCC, get=131:00:00", "not on its way"),
        (LUNAR_ORBIT, "LOI", "not on its way"),
    ],
)
def test_refusals(where, script, words):
    assert words in refusal(script, start(where))
