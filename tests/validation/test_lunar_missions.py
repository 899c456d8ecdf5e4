"""The lunar processors and examples beside Apollo 11 and 12.

Flown figures are from the mission reports, SP-4029, the Saturn V flight evaluation report
(MPR-SAT-FE-69-9) and the PADs read up to the crews.
"""

import math
from functools import cache

import numpy as np
import pytest
from known_misses import known_miss
from moonshot import LUNAR_ORBIT, OUTBOUND, off_steep_line, perilune, start
from support import example, refusal, run, seconds, separation, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import angle_between
from workstation.core.console import missions
from workstation.core.schema.units import FOOT, NMI


@cache
def script(name):
    return (missions.EXAMPLES / f"{name}.med").read_text()


@cache
def before_injection():
    return run(script("apollo11").partition("\nTLI,")[0])


def named(planning, purpose):
    return next(flown for flown in planning.flight.maneuvers if flown.maneuver.purpose == purpose)


def test_the_hypersurface_gives_apollo_11s_injection():
    planning = run("M68, CSM, 1", before_injection())
    header, burn = show(planning, "TLI")["header"], named(planning, "TLI").burn
    assert burn.ignition == pytest.approx(seconds("2:44:16.2"), abs=10)
    assert burn.cutoff - burn.ignition == pytest.approx(346.9, abs=3)
    assert burn.dv == pytest.approx(3182.0, abs=10)
    assert math.degrees(header["inclination_rad"]) == pytest.approx(31.383, abs=0.05)
    assert math.degrees(header["descending_node_rad"]) == pytest.approx(121.847, abs=0.05)
    pole = planning.flight.sky.pole(Body.EARTH, burn.end)
    assert math.degrees(angle_between(burn.burnout.normal, pole)) == pytest.approx(31.383, abs=0.05)
    assert (header["revolution"], header["target_update"]) == (2, False)


@pytest.mark.parametrize("opportunity", [1, 2])
def test_either_opportunitys_presettings_lead_to_the_nominal_perilune(opportunity):
    _, height, latitude = perilune(run(f"M68, CSM, {opportunity}", before_injection()))
    assert height == pytest.approx(60, abs=40)
    assert latitude == pytest.approx(0.262, abs=0.2)


def test_the_presettings_may_count_from_the_pad():
    plain = show(run("TLI, option=1", before_injection()), "TLI")["header"]
    line = "HYPER1, pad_ascension=0.986867544 rad\nTLI, option=1"
    from_pad = show(run(line, before_injection()), "TLI")["header"]
    assert from_pad["ignition_get_s"] == pytest.approx(plain["ignition_get_s"], abs=2)


def test_the_free_return_finds_the_presettings_energy_and_the_nominal_perilune():
    sheet = show(run("TLI, option=2", before_injection()), "TLI")
    assert sheet["header"]["c3_m2_s2"] == pytest.approx(-1_437_086, abs=2200)  # 0.1 m/s
    assert math.degrees(sheet["rows"][0]["longitude_rad"]) == pytest.approx(179.816, abs=0.05)


def test_apollo_12s_free_return_is_found_from_its_insertion_vector():
    """With the default weights, and the nominal perilune of its launch vehicle."""
    insertion = (
        "P13, vehicle=CSM, get=0:11:43.91, latitude=32.5128, longitude=-53.1311, height=99.8, "
        "speed=25565.9, path_angle=-0.014, heading=88.58"
    )
    planning = run(f"""
        MISSION, range_zero=1969-11-14T16:22:00
        M55, vehicle=CSM, configuration=CSL, vent_start=0:12:38
        {insertion}
    """)
    assert "TLIDATA" in refusal("TLI", planning)
    burn = named(run("TLIDATA, height=1851.7, latitude=-1.963\nTLI\nM75", planning), "TLI").burn
    assert burn.cutoff == pytest.approx(seconds("2:53:03.9"), abs=15)


@pytest.mark.parametrize(
    ("where", "line", "pad"),
    [
        # TEI-30 and the flyby abort: delta-V, landing latitude, and time at 0.05 g.
        (LUNAR_ORBIT, "get=134:30:00, longitude=-172.37", (3283.6, 11.03, "195:04:52")),
        (OUTBOUND, "get=70:54:59, longitude=-165", (7.8, -2.65, "144:56:47")),
    ],
)
def test_returns_match_the_pads(where, line, pad):
    dv, latitude, get = pad
    (row,) = show(run(f"RTE, {line}, entry={get}", start(where)), "RTE")["rows"]
    assert row["dv_m_s"] / FOOT == pytest.approx(dv, abs=15)  # the states are rounded
    assert math.degrees(row["landing_latitude_rad"]) == pytest.approx(latitude, abs=0.5)
    assert row["entry_get_s"] == pytest.approx(seconds(get), abs=120)


@pytest.mark.parametrize(
    ("name", "insertion", "departure"), [("apollo11", 2917.5, 3279.0), ("apollo12", 2889.5, 3042.0)]
)
def test_the_examples_fly_like_the_missions(name, insertion, departure):
    planning = example(name)
    assert not [flown.fault for flown in planning.flight.maneuvers if flown.fault]
    assert [len(table.anchors) for table in planning.mission.tables] == [1, 0]
    assert named(planning, "LOI1").burn.dv / FOOT == pytest.approx(insertion, rel=0.02)
    assert named(planning, "TEI").burn.dv / FOOT == pytest.approx(departure, rel=0.02)
    assert separation(planning, named(planning, "TPF").end + 1)[0] < 100
    assert abs(off_steep_line(named(planning, "ENTRY").burn.before)) < 0.05
    assert show(planning, "ENTRY")["header"]["miss_m"] < 3 * NMI


@known_miss("11 and 14 % low: ours is at perilune, and the flown ones had a larger radial part")
@pytest.mark.parametrize(("name", "dv"), [("apollo11", 158.8), ("apollo12", 165.2)])
def test_the_examples_second_insertion_burn(name, dv):
    assert named(example(name), "LOI2").burn.dv / FOOT == pytest.approx(dv, rel=0.02)


@pytest.mark.parametrize("name", ["apollo11", "apollo12"])
def test_each_script_still_gives_the_mission_kept_beside_it(name):
    """If not, save it again: rtcc run NAME.med --save NAME.toml."""
    fresh, kept = run(script(name)), example(name)
    for part in ("site", "stages", "constants", "presets"):
        assert getattr(fresh.mission, part) == getattr(kept.mission, part)
    for ours, theirs in zip(fresh.flight.maneuvers, kept.flight.maneuvers, strict=True):
        assert ours.code == theirs.code
        assert ours.ignition == pytest.approx(theirs.ignition, abs=2)
        assert ours.burn.dv == pytest.approx(theirs.burn.dv, abs=0.3)
        assert np.linalg.norm(ours.burn.burnout.r - theirs.burn.burnout.r) < 5e3
