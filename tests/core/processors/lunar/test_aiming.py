"""Injections, midcourses and insertions from goals, each checked by flying it."""

import math

import numpy as np
import pytest
from lunar_missions import first, ground_distance
from moonshot import OUTBOUND, entry, off_steep_line, parked, perilune, start
from support import refusal, run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.flight import events
from workstation.core.schema.units import DAY, FOOT, HOUR, NMI

APOLLO_17 = """
    MISSION, range_zero=1972-12-07T05:33:00
    SITE, latitude=20.1908, longitude=30.77168, radius=1734.8 km
    FLEET, series=J, booster=YES
    M55, vehicle=CSM, configuration=CSL, vent_start=0:12:30
    P13, vehicle=CSM, get=0:11:42.65, datum=GEODETIC, latitude=24.86, longitude=-54.4952, \
        height=92.082, speed=25603.9, path_angle=0.001, heading=104.718
    TLI, option=5, height=52, latitude=-11.12, arrival=86:18:08
    M75
    UNDOCK, CSM, 4:45:00, CL
"""
POLAR = """
    MISSION, range_zero=2028-03-05T23:30:00
    SITE, latitude=-89.5, longitude=130
    M55, vehicle=CSM, configuration=CSL
    K40, insertion_height=100, powered_time=705, arc=24
    P12, CSM, 23:30:00, 90
    P10, CSM, 23:30:00, TRAJ
"""
OUTWARD = f"{POLAR}\nTLI, option=2\nM75\nUNDOCK, CSM, 4:00:00, CL"
ELLIPSE = POLAR + "TLI, option=4, apogee=38000{}\nM75\nUNDOCK, CSM, 3:30:00, C"


def spent(planning, *purposes):
    return sum(f.burn.dv for f in planning.flight.maneuvers if f.maneuver.purpose in purposes)


def nearest_to_site(planning, near):
    """The time and the distance over the ground, by sampling the flown path."""
    site = planning.mission.site

    def distance(get):
        return ground_distance(planning, "CSM", get, site.latitude, site.longitude)

    for step in (120, 4, 0.1):
        near = min(near + step * np.arange(-31, 32), key=distance)
    return near, distance(near)


def test_tli_meets_a_perilune_with_no_free_return_when_apollo_17_did():
    planning = start(APOLLO_17)
    get, height, latitude = perilune(planning)
    assert get == pytest.approx(seconds("86:18:08"), abs=1)
    assert (height, latitude) == pytest.approx((52, -11.12), abs=0.1)
    assert first(planning, "TLI").end == pytest.approx(seconds("3:18:28"), abs=20)


def test_a_shaped_loi_and_a_docked_doi_put_the_perilune_before_the_site():
    planning = run(
        """
        MCC, get=35:30:00, option=SITE, landing=110:22:00, azimuth=-90, descent=YES
        M78
        LOI, descent=YES
        M78
        """,
        start(APOLLO_17),
    )
    doi, path = first(planning, "DOI"), planning.flight.path("CSM")
    assert spent(planning, "MCC") < 30 * FOOT
    assert (doi.engine.name, doi.burn.stack.configuration) == ("SPS", "CL")
    assert doi.burn.dv / FOOT == pytest.approx(197, abs=20)  # Apollo 17's DOI-1
    assert doi.result.apsides.heights[0] / NMI == pytest.approx(60, abs=4)
    over, distance = nearest_to_site(planning, seconds("110:22:00"))
    assert distance < NMI
    low = events.first_crossing(events.apsis(path, Body.MOON), over - HOUR / 2, over, events.RISING)
    assert (path.at(low).radius - 1734.8e3) / FOOT == pytest.approx(50_000, abs=300)
    cosine = path.at(low).r @ path.at(over).r / path.at(low).radius / path.at(over).radius
    assert math.degrees(math.acos(cosine)) == pytest.approx(15, abs=0.5)


def test_the_site_midcourse_beats_a_scan_of_perilunes():
    def total(aim):
        script = f"MCC, get=53:55:00, {aim}\nM78\nLOI, landing=102:45:00, azimuth=-80\nM78"
        return spent(run(script, start(OUTBOUND)), "MCC", "LOI1", "LOI2")

    best = total("option=SITE, landing=102:45:00, azimuth=-80")
    scanned = [total(f"height=58, latitude={latitude}") for latitude in (-6, -4, -2)]
    assert best < min(scanned) + 1 * FOOT


def test_a_polar_site_needs_no_plane_change():
    planning = run(
        "MCC, get=10:00:00, option=SITE, landing=96:00:00\nM78\nLOI\nM78", start(OUTWARD)
    )
    assert spent(planning, "LOI1") < 2950 * FOOT
    assert nearest_to_site(planning, 96 * HOUR)[1] < 0.5 * NMI


@pytest.mark.parametrize("tilt", [-90, 60, 180])
def test_a_tilt_gives_that_inclination(tilt):
    planning = run(f"MCC, get=10:00:00, tilt={tilt}\nM78", start(OUTWARD))
    get, height, _ = perilune(planning)
    moon, state = planning.flight.sky.origin(Body.MOON, get), planning.flight.path("CSM").at(get)
    pole = np.cross(moon[:3], moon[3:])
    inclination = math.degrees(math.acos(state.normal @ pole / np.linalg.norm(pole)))
    assert height == pytest.approx(60, abs=0.1)
    assert inclination == pytest.approx(180 - abs(tilt), abs=4)  # the approach's own declination


def test_a_latitude_out_of_reach_offers_the_polar_pass():
    assert "tilt=-90" in refusal("MCC, get=10:00:00, latitude=-70", start(OUTWARD))


@pytest.mark.parametrize(
    "line", ["TLI, height=3500", "MCC, get={}, option=FREE_RETURN, height=3500"]
)
def test_the_spacecraft_leaves_an_ellipse_on_its_own_engine(line):
    planning = start(ELLIPSE.format(", arrival=116:00:00"))
    get = show(run("TLI, height=3500", planning), "TLI")["header"]["ignition_get_s"]
    transfer = "M75" if line.startswith("TLI") else "M78"
    planning = run(f"{line.format(f'{get:.0f}s')}\n{transfer}", planning)
    assert planning.flight.maneuvers[-1].engine.name == "SPS"
    assert perilune(planning)[1] == pytest.approx(3500, abs=1)
    assert abs(off_steep_line(entry(planning))) < 0.2


def test_an_ellipse_that_points_elsewhere_is_told_so():
    line = "MCC, get=26:03:00, option=FREE_RETURN, height=3500"
    assert "does not point at the Moon" in refusal(line, start(ELLIPSE.format("")))


def test_a_given_perilune_needs_its_time():
    assert "needs arrival=" in refusal("TLI, option=5", parked())


def strike(planning, vehicle, latitude, longitude):
    get = planning.flight.path(vehicle).ending(planning.flight.maneuvers[-1].end + 6 * DAY).get
    return get, ground_distance(planning, vehicle, get, *np.radians((latitude, longitude)))


def test_the_spent_s_ivb_strikes_its_point_on_time():
    script = "IMPACT, SIVB, 8:00:00, -7, -8, arrival=87:00:00\nM78, thruster=SAPS"
    get, miss = strike(run(script, start(APOLLO_17)), "SIVB", -7, -8)
    assert get == pytest.approx(87 * HOUR, abs=2) and miss < 100


def test_a_point_behind_the_moon_is_refused():
    assert "it can reach" in refusal("IMPACT, SIVB, 8:00:00, 0, 120", start(APOLLO_17))


def test_the_ascent_stage_strikes_its_point_from_orbit():
    planning = run("OPEN, apollo11\nIMPACT, LM, 131:00:00, 2, 20")
    assert math.degrees(show(planning, "IMPACT")["header"]["descent_angle_rad"]) == pytest.approx(
        4, abs=0.02
    )
    planning = run("M78", planning)
    get = planning.flight.path("LM").ending(140 * HOUR).get
    assert ground_distance(planning, "LM", get, *np.radians((2, 20))) < 100
