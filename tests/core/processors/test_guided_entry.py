"""ENTRY as a user meets it: where it starts, what it says, and its footprint."""

import numpy as np
import pytest
from descent_cases import (
    APOLLO11_SEPARATION,
    APOLLO11_TARGET,
    apollo11_interface,
    last_burn,
    planning_of,
)
from support import EARTH_ORBIT, refusal, run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import to_geodetic
from workstation.core.console import catalog, scripts
from workstation.core.formats import mission_file
from workstation.core.plan.planning import Planning
from workstation.core.schema.units import DEGREE, NMI

NOMINAL = f"{apollo11_interface()}\n{APOLLO11_TARGET}"
DEORBIT = EARTH_ORBIT + "M66, vehicle=CSM, get=1:00:00, thruster=SPS, dvx=-400"


def readout(planning, code="ENTRY"):
    return catalog.display_named(code)().read(planning)


@pytest.mark.parametrize("height", [390_000, 399_990, 400_000, 400_002, 400_010, 410_000])
def test_it_starts_from_a_vector_near_the_interface(height):
    planning = run(f"{apollo11_interface(f'{height} ft')}\n{APOLLO11_TARGET}")
    header = show(planning, "ENTRY")["header"]
    assert header["miss_m"] < 2 * NMI
    crossing = seconds("195:03:05.7") + (height - 400_000) / 4085
    assert header["interface_get_s"] == pytest.approx(crossing, abs=0.05)


def test_it_is_the_last_leg_and_survives_the_mission_file(tmp_path):
    planning = planning_of(NOMINAL)
    path, end = planning.flight.path("CSM"), last_burn(planning).end
    assert "splashes down" in str(path.ending(end + 1))
    assert planning.flight.span[1] == end
    fixed = planning.flight.sky.fixed(Body.EARTH, end, path.at(end).r)
    assert to_geodetic(fixed)[2] == pytest.approx(0, abs=1)
    mission_file.save(planning.mission, tmp_path / "entry.toml")
    assert last_burn(Planning.of(mission_file.load(tmp_path / "entry.toml"))).end == end


def test_it_follows_the_interface_when_an_earlier_burn_moves_it():
    planning = run(f"{DEORBIT}\nENTRY")
    before = last_burn(planning)
    after = last_burn(run("M66, vehicle=CSM, get=1:05:00, dvx=-5", planning))
    assert before.miss < 2 * NMI
    assert after.miss < 2 * NMI
    assert 1 < before.begin - after.begin < 60
    lost = run("M66, vehicle=CSM, get=1:03:00, thruster=SPS, dvx=600", planning)
    assert "not flown" in readout(lost).note


@pytest.mark.parametrize(
    ("path_angle", "target", "words"),
    [(-6.48, "30, -140", "out of reach"), (-4, "13, -169", "kip-out"), (-8, "8, -175.5", "ver-g")],
)
def test_trouble_is_stated(path_angle, target, words):
    planning = run(f"{apollo11_interface(path_angle=path_angle)}\nENTRY, CSM, {target}")
    assert words in readout(planning).note
    assert words in show(planning, "MPT")["rows"][0]["remark"]
    assert (show(planning, "ENTRY")["header"]["miss_m"] is None) == (words == "kip-out")


@pytest.mark.parametrize("start", [NOMINAL, f"{DEORBIT}\nENTRY"], ids=("lunar", "orbital"))
def test_a_click_inside_the_footprint_lands_and_one_outside_does_not(start):
    planning = run("ENTRY, lod=0.19", planning_of(start))
    chart = readout(planning).charts[0]
    code, *names = chart.pick
    edge = np.column_stack((chart.series[0].x, chart.series[0].y))[:-1]
    left, right = edge[: len(edge) // 2], edge[len(edge) // 2 :][::-1]

    def clicked(point):
        request = catalog.med_named(code).build(dict(zip(names, point.tolist(), strict=True)))
        after = scripts.apply(planning, request).planning
        assert len(after.flight.maneuvers) == len(planning.flight.maneuvers)
        assert last_burn(after).law.lod == 0.19
        return last_burn(after).miss

    for n in (1, 3, 5):
        middle, half = (left[n] + right[n]) / 2, (right[n] - left[n]) / 2
        assert max(clicked(middle + share * half) for share in (-0.7, 0, 0.7)) < 5 * NMI
        assert min(clicked(middle + share * half) for share in (-1.4, 1.4)) > 5 * NMI


def test_the_charts_mark_the_phases():
    charts = readout(planning_of(NOMINAL), "ENTRYPLOT").charts
    assert [chart.y.name for chart in charts] == ["height", "speed", "load", "roll"]
    assert [name for _, name in charts[0].marks] == ["Huntest", "Up-control", "Final"]


def test_p62_gives_the_pad_attitude_and_tests_the_platform():
    planning = run("G03, CSM, 195:03:05.7, E\nG00, CSM, LCV, CSM, CUR", planning_of(NOMINAL))
    up = show(planning, "P62, get=195:03:34")["header"]
    down = show(planning, "P62, get=195:03:34, lift=DOWN")["header"]
    assert up["platform"] == "Good"
    off = (np.array(up["imu_rad"]) / DEGREE - (0, 152, 1) + 180) % 360 - 180  # Apollo 11's PAD
    assert np.abs(off).max() < 1.5
    assert (down["imu_rad"][1] - up["imu_rad"][1]) / DEGREE == pytest.approx(40, abs=0.2)


def test_a_lunar_return_with_no_target_flies_the_nominal_range():
    header = show(run("ENTRY", planning_of(apollo11_interface())), "ENTRY")["header"]
    assert header["range_m"] == pytest.approx(1285 * NMI, abs=NMI)  # as Apollo 11 planned
    assert header["miss_m"] < 2 * NMI


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (EARTH_ORBIT.replace("120", "250") + "ENTRY, CSM, 0, 0", "deorbit"),
        (APOLLO11_SEPARATION + "ENTRY, CSM, 0, 0", "no vector"),
        (apollo11_interface("200000 ft") + "ENTRY, CSM, 13, -169", "starts from above"),
        (apollo11_interface() + "ENTRY, CSM, 13", "needs longitude"),
        (apollo11_interface() + "M55, CSM, CL\nENTRY, CSM, 13, -169", "UNDOCK"),
        (apollo11_interface() + "M55, CSM, CL\nENTRY, LM, 13, -169", "heat shield"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_refusals(script, cause):
    assert cause in refusal(script)
