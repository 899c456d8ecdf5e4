"""What the tables say of impacts, engines, vectors and the past."""

import numpy as np
import pytest
from descent_cases import docked_orbit
from moonshot import OUTBOUND, parked, start
from support import EARTH_ORBIT, example, notes, refusal, run, show

from workstation.core.astro.bodies import Body
from workstation.core.console import missions
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE


def remarks(planning):
    return [row["remark"] for row in show(planning, "MPT")["rows"]]


def test_an_impact_is_remarked_on_with_its_time_and_place():
    start = run(docked_orbit() + "UNDOCK, LM, 104:10:00")
    script = "K20, vehicle=LM, code=HOT, get=105:00:00, opposite=-63\nM65"
    planning = run(script, start)
    path, times = planning.flight.path("LM"), np.arange(105 * 3600 + 200, 106 * 3600, 0.05)
    heights = np.linalg.norm(path.sample(times, Body.MOON, gaps=True)[:, :3], axis=1)
    last = times[~np.isnan(heights)][-1]
    x, y, _ = planning.flight.sky.fixed(Body.MOON, last, path.at(last).r)
    undocking, burn = remarks(planning)
    assert undocking is None and f"the LM hits the Moon at {hms(last)[:-2]}" in burn
    assert float(burn.split("longitude ")[1].split()[0]) == pytest.approx(
        np.arctan2(y, x) / DEGREE, abs=0.01
    )
    assert any(burn in note for note in notes(script, start))


def test_a_vector_that_leads_into_the_moon_is_noted():
    script = docked_orbit(speed=5000)
    assert "hits the Moon" in " ".join(notes(script, missions.blank_planning()))


def test_an_entry_is_remarked_on_unless_it_was_asked_for():
    assert "entry interface" in remarks(run(EARTH_ORBIT + "M66, CSM, 1:00:00, SPS, -400"))[0]
    assert remarks(run(EARTH_ORBIT + "DEORBIT, get=1:00:00\nM74")) == [None]


@pytest.mark.parametrize("name", missions.examples())
def test_no_example_has_a_remark(name):
    assert not any(remarks(example(name)))


def test_an_engine_that_the_booster_covers_is_remarked_on():
    burns = "\n".join(
        f"M66, CSM, {hour}:00:00, {engine}, 5"
        for hour, engine in enumerate(("SPS", "DPS", "C2"), 1)
    )
    freed = "\nM66, CSM, 4:00:00, SPS, 5, configuration=CL"
    found = remarks(run(f"{EARTH_ORBIT}M55, CSM, CSL\n{burns}{freed}"))
    assert [text and text.split(";")[0] for text in found] == [
        "SPS cannot fire with the S-IVB attached",
        "DPS cannot fire with the S-IVB attached",
        None,
        None,
    ]


def test_the_plan_table_names_each_tables_latest_vector():
    script = "P16, CSM, LM, 0:20:00\nELEMENTS, CSM, 0:30:00, apoapsis=130, periapsis=120, name=GDS1"
    header = show(run(EARTH_ORBIT + script), "MPT")["header"]
    assert (header["vector"], header["vector_get_s"]) == ("CSM GDS1", 1800)
    assert (header["other_vector"], header["other_vector_get_s"]) == ("LM P16", 1200)


def test_the_detailed_table_tells_of_a_vector_inside_the_burn():
    def note(planning):
        return run("U20, CSM, 1", planning).displays["DMT"].read(planning).note

    planning = run(EARTH_ORBIT + "M66, CSM, 1:00:00, SPS, 300")
    state = planning.flight.path("CSM").at(3610)
    numbers = [f"{x} m" for x in state.r] + [f"{v} m/s" for v in state.v]
    assert not note(planning)
    updated = run(f"P14, CSM, {', '.join(numbers)}, 1:00:10", planning)
    assert "1:00:10.0 is within the maneuver" in note(updated)


def test_an_injection_is_read_on_the_launch_vehicles_platform():
    """The platform stays as it was on the pad, X up. A level vehicle that has come an angle
    downrange of it has pitched down through that angle and a quarter turn more."""
    planning = run("P12, CSM, 13:31:43, 72.058\nTLI\nM75", parked())
    header, before = show(planning, "DMT")["header"], planning.flight.maneuvers[0].burn.before
    pad = np.array((np.cos(28.6 * DEGREE), np.sin(28.6 * DEGREE)))
    fixed = np.array((pad[0] * np.cos(-80.6 * DEGREE), pad[0] * np.sin(-80.6 * DEGREE), pad[1]))
    up = fixed @ planning.flight.sky.axes(Body.EARTH, -17.0)
    arc = np.arctan2(np.cross(up, before.r) @ before.normal, up @ before.r)
    _, pitch, yaw = header["imu_rad"]
    assert header["refsmmat"] == "S-IVB"
    assert pitch == pytest.approx((-arc - np.pi / 2) % (2 * np.pi), abs=1 * DEGREE)
    assert abs(np.sin(yaw)) < np.sin(3 * DEGREE)
    assert show(planning, "DMT, refsmmat=CUR")["header"]["refsmmat"] == "CUR001"


@pytest.mark.parametrize("line", ["RTE, get=20:00:00, route=DIRECT", "MCC, get=20:00:00"])
def test_a_burn_in_the_past_is_refused_with_both_times(line):
    message = refusal(f"PRESENT, 30:00:00\n{line}", example("apollo11"))
    assert "20:00:00.0 is in the past: present time is 30:00:00.0" in message


def test_imported_and_quick_start_vectors_have_names(tmp_path):
    planning = run(
        "ORBITS, range_zero=1969-03-03T16:00:00, target_periapsis=150, chaser_periapsis=135"
    )
    assert show(planning, "MPT")["header"]["vector"] == "CSM ORBITS"
    run(f"EXPORT, vehicle=CSM, file={tmp_path / 'a.oem'}, start=0, stop=0:10:00", planning)
    for use in ("ANCHOR", "PATH"):
        after = run(f"IMPORT, CSM, {tmp_path / 'a.oem'}, use={use}", planning)
        assert show(after, "MPT")["header"]["vector"] == "CSM OEM"


def test_a_half_built_plan_in_an_exported_script_is_not_remarked_on():
    planning = run(EARTH_ORBIT + "M66, CSM, 1:00:00, SPS, 5")
    line = "SET, path=tables.0.maneuvers.0.guidance.dv.0, value=-200"
    assert notes(line, planning) == []
    assert "entry interface" in show(run(line, planning), "MPT")["rows"][0]["remark"]


def test_a_descent_says_when_present_time_takes_the_place_of_its_threshold():
    planning = run(f"{docked_orbit()}\nK17, simulate=NO\nPRESENT, 105:00:00")
    said = notes("K16, vehicle=LM, mode=4, threshold=104:30:00", planning)
    assert "The threshold is past, so present time, 105:00:00.0, is taken." in said


def test_a_second_orbit_is_noted_when_there_is_no_second_burn():
    line = "LOI, revolutions=0, second_apolune=70, second_perilune=50"
    assert "leaves the second burn out" in notes(line, start(OUTBOUND))[0]
