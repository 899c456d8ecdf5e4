"""The descent of landers of other weights, the short rendezvous, and times that follow."""

import math
import re

import pytest
from lunar_missions import build, first, landing_miss
from moonshot import start
from support import example, refusal, run, separation, show

from workstation.core.schema.units import FOOT, HOUR, MINUTE, NMI

IN_ORBIT = """
    MISSION, range_zero=1969-07-16T13:32:00
    SITE, latitude=0.67408, longitude=23.47297, radius=937.17
    M55, vehicle=CSM, configuration=CL
    P13, vehicle=CSM, get=100:39:52.9, body=MOON, latitude=0.99, longitude=31.86, height=62.7, \
        speed=5332.7, path_angle=-0.13, heading=-106.89, north=EARTH
"""
LANDED = """
    MISSION, range_zero=1969-07-16T13:32:00
    SITE, latitude={}, longitude={}, radius=937.17
    P13, vehicle=CSM, get=122:00:00, body=MOON, latitude=0, longitude={}, height=60, speed=5345, \
        path_angle=0, heading={}
    SURFACE, vehicle=LM, get=122:00:00
"""
K16 = "K16, vehicle=LM, mode=4, threshold=101:00:00"


def loaded(weight, propellant):
    return run(f"M50, CSM, lm={weight}\nM49, LM, dps={propellant}", start(IN_ORBIT))


@pytest.mark.parametrize("weight", [25_000, 30_000, 35_000, 36_237, 40_000, 50_000])
def test_a_lander_with_the_propellant_lands(weight):
    planning = run(f"{K16}\nM86", loaded(weight, 0.55 * weight))
    assert not first(planning, "PDI").fault and landing_miss(planning) < 10


def test_the_propellant_that_is_said_to_be_missing_is_just_enough():
    _, (note,) = build(loaded(36_237, 17_000), K16)
    missing = float(re.search(r"so ([\d.]+) lb is missing", note)[1])
    assert not build(loaded(36_237, 17_000 + missing + 2), K16)[1]
    assert "missing" in build(loaded(36_237, 17_000 + missing - 20), K16)[1][0]


def test_with_dwell_orbits_the_docked_csm_makes_doi():
    script = "K17, dwell=11\nK16, vehicle=CSM, mode=4, threshold=101:00:00\nM86"
    planning = run(script, start(IN_ORBIT))
    doi, pdi = first(planning, "DOI"), first(planning, "PDI")
    assert (doi.vehicle, doi.engine.name, doi.burn.stack.configuration) == ("CSM", "SPS", "CL")
    assert pdi.ignition - doi.ignition > 20 * HOUR and landing_miss(planning) < 10


def test_the_short_rendezvous_matches_apollo_17s_ascent_pad():
    """As read to the crew: 5,540.8 ft/s, and TPI 54:21 after lift-off, to a CSM at 62.5 nmi."""
    script = LANDED.format(0, 23, 0, -90).replace(
        "height=60, speed=5345", "height=62.5, speed=5338"
    )
    planning = run(f"{script}\nFLEET, J\nK15, LM, 123:00:00, profile=SHORT, window=NO\nM85")
    ascent, tpi, tpf = planning.flight.maneuvers[1:]
    speed = show(planning, "LIFTOFF")["header"]["insertion_speed_m_s"]
    assert speed / FOOT == pytest.approx(5540.8, abs=5)
    assert tpi.maneuver.origin.get - ascent.ignition == pytest.approx(54 * MINUTE + 21, abs=15)
    assert separation(planning, tpf.end)[0] < 50


def test_the_launch_display_gives_the_cross_range_and_the_wedge():
    line = "K15, LM, 123:00:00, profile=SHORT, window=NO"
    planning, (note, *_) = build(run(LANDED.format(3.5, 23, 0, -90)), line)
    header = show(planning, "LIFTOFF")["header"]
    assert header["cross_range_m"] / NMI == pytest.approx(math.radians(3.5) * 937.17, abs=0.5)
    assert math.degrees(header["wedge_rad"]) == pytest.approx(3.5 - 0.5, abs=0.05)
    assert "mode 7" in note


def test_an_orbit_with_no_sunrise_still_gets_a_tpi():
    along_the_terminator = LANDED.format(-89.9, 0, 3, 0)
    planning, notes = build(run(along_the_terminator), "K15, LM, 123:00:00, window=NO")
    (row,) = show(planning, "LIFTOFF")["rows"]
    assert any("stays in sunlight" in note for note in notes)
    assert row["tpi_get_s"] - row["cdh_get_s"] == pytest.approx(40 * MINUTE, abs=3 * MINUTE)


@pytest.mark.parametrize("line", ["MOVE, LM, 4, by=7120", "ASCENT, LM, 130:17:00"])
def test_a_later_lift_off_takes_its_rendezvous_and_the_docking_with_it(line):
    before = run("RETARGET, YES", example("apollo11"))
    after, remarks = build(before, line)

    def from_lift_off(planning):
        ascent = first(planning, "ASCENT").ignition
        later = [f for f in planning.flight.maneuvers if f.ignition > ascent]
        return [(f.maneuver.purpose, f.ignition - ascent) for f in later[:6]]

    assert not remarks
    assert first(after, "ASCENT").ignition > first(before, "ASCENT").ignition + HOUR
    for (purpose, was), (same, now) in zip(
        from_lift_off(before), from_lift_off(after), strict=True
    ):
        assert purpose == same and now == pytest.approx(was, abs=3 * MINUTE)
    assert separation(after, first(after, "TPF").end)[0] < 50


def test_a_tpi_before_cdh_offers_a_time_that_follows():
    planning = run(LANDED.format(0, 23, 0, -90))
    assert "coelliptic=" in refusal("K15, LM, 125:00:00, tpi=125:30:00", planning)
    (row,) = show(run("K15, LM, 125:00:00, window=NO, coelliptic=45", planning), "LIFTOFF")["rows"]
    assert row["tpi_get_s"] - row["cdh_get_s"] == pytest.approx(45 * MINUTE, abs=3 * MINUTE)
