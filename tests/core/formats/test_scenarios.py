"""Opening and following a simulator's saves, on small scenarios written here."""

from datetime import datetime
from functools import cache

import numpy as np
import pytest
from samples.scenarios import csm, lm, memory, orbiting, p30, platform, scenario, vessel
from support import example, notes, refusal, run, show

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.sky import earth_about_sun
from workstation.core.astro.standard_frames import standard_axes
from workstation.core.console import missions, scripts
from workstation.core.console.rebuilding import script_of
from workstation.core.formats import mission_file
from workstation.core.onboard.uplinks import decode
from workstation.core.plan.mission import refsmmat
from workstation.core.schema.errors import Refusal
from workstation.core.schema.render import as_text

HOUR, FOOT = 3600, 0.3048
AT = 130 * HOUR
TURNED = np.array(((0.0, 1.0, 0.0), (0.0, 0.0, 1.0), (1.0, 0.0, 0.0)))


def lunar(get=AT):
    return example().flight.path("CSM").at(get)


@cache
def coasting(get):
    return example("apollo11").flight.path("CSM").at(get)


@pytest.fixture
def write(tmp_path):
    def written(text, name="save.scn"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return written


@pytest.fixture
def opened(write):
    return lambda text: missions.open_mission(write(text))


def summary(planning):
    return {row["subject"]: row for row in show(planning, "SCENARIO")["rows"]}


def test_a_docked_pair_has_one_path_and_the_weight_of_its_parts(opened):
    docked = scenario(AT, csm(orbiting(lunar()), "DOCKINFO 0:0,Lander"), lm("STATUS Orbiting Moon"))
    planning = opened(docked)
    mission, stack = planning.mission, planning.flight.stack("LM", AT + HOUR)
    assert mission.range_zero == datetime(1969, 7, 16, 13, 32)
    assert mission.now == pytest.approx(AT, abs=0.02)
    assert stack.configuration == "CL" and planning.flight.docked_with("CSM", AT) == ["LM"]
    assert stack.mass == pytest.approx(10721 + 9000 + 14800 + 2 * 133.084)
    assert stack.propellant("SPS") == 9000 and stack.propellant("CSM_RCS") == 610
    assert planning.flight.path("LM").at(mission.now).r == pytest.approx(lunar().r, abs=0.01)
    assert (mission.forces.figure, mission.forces.clock) == ("SPHERE", "SIMULATOR")
    assert summary(planning)["CSM REFSMMAT"]["source"] == "Assumed"
    assert mission_file.loads(mission_file.dumps(mission)) == mission
    assert run(script_of(mission)).mission == mission


def test_the_pilots_ship_comes_first_and_may_stand_on_the_moon(opened):
    landed = lm("STATUS Landed Moon", "POS 23.5 0.7", "PRPLEVEL 1:0.5 2:0.5")
    planning = opened(scenario(AT, csm(orbiting(lunar())), landed, focus="Lander"))
    assert planning.pair == ("LM", "CSM") and planning.mission.vehicles == ["LM", "CSM"]
    assert np.degrees(planning.mission.site.longitude) == pytest.approx(23.5)
    assert planning.flight.why_no_orbit("LM", AT + HOUR) == "is standing on the Moon"
    assert planning.flight.stack("LM", AT).propellant("DPS") == 0


def test_staged_and_stacked_vehicles_number_their_tanks_differently(opened):
    ascent = lm(orbiting(lunar()), "CONFIGURATION 2", "PRPLEVEL 0:0.5 1:0.5 2:0.1")
    capsule = vessel("Ship", "ProjectApollo/Saturn5", orbiting(lunar()), "STAGE 40", "CMMASS 5500")
    flight = opened(scenario(AT, capsule, ascent)).flight
    assert flight.stack("LM", AT).mass == pytest.approx(2300 + 133.084 + 240)
    assert flight.stack("CSM", AT).mass == 5500 and not flight.stack("CSM", AT).engines
    stowed = "LMDSCEMPTY 2100\nLMDSCFUEL 8000\nLMASCEMPTY 2300\nLMASCFUEL 2400"
    booster = (
        "STAGE 21\nS4EMPTYMASS 13000\nS4FUELMASS 100000\nPRPLEVEL 0:1 1:1 2:1 3:1 4:1 5:1 6:0.7"
    )
    parked = opened(scenario(HOUR, csm(orbiting(coasting(HOUR)), booster, stowed)))
    stack = parked.flight.stack("LM", HOUR)
    assert parked.mission.vehicles == ["CSM", "LM", "SIVB"] and stack.configuration == "CSL"
    assert stack.mass == pytest.approx(28721 + 83000 + 14800 + 2 * 133.084)
    assert stack.vent_start < HOUR


def test_a_saturn_on_the_pad_gives_the_pad_and_the_count(opened):
    planning = opened(scenario(-1200, csm("STATUS Landed Earth", "POS -80.6 28.6", "STAGE 5")))
    assert planning.mission.now == pytest.approx(-1200, abs=0.01) and not planning.flight.flying
    assert np.degrees(planning.mission.constants["LAUNCHPAD"].latitude) == pytest.approx(28.6)
    assert "on the pad" in summary(planning)["CSM"]["text"]


def test_an_sivb_is_the_target_when_there_is_no_lm(opened):
    where = orbiting(coasting(HOUR))
    booster = vessel("Stage", "ProjectApollo/nsat1stg2", where, "EMASS 12000", "FMASS 2000")
    text = scenario(HOUR, booster, csm(where, "APOLLONO 7"), lift_off=datetime(1968, 10, 11, 15))
    planning = opened(text)
    assert planning.pair == ("CSM", "SIVB") and planning.flight.stack("SIVB", HOUR).mass == 12000


def test_elements_are_carried_from_their_epoch_to_the_date(opened):
    """A quarter of a period after its epoch, a circular orbit has turned 90 degrees."""
    quarter = np.pi / 2 * np.sqrt(7e6**3 / 3.986004418e14)
    text = scenario(
        0, vessel("Hub", "Wheel", "STATUS Orbiting Earth", "ELEMENTS 7e6 0 30 40 40 40 DAY")
    )
    mjd = float(text.split("Date MJD ")[1].split()[0])
    planning = opened(text.replace("DAY", f"{mjd - quarter / 86400:.11f}"))
    state = planning.flight.path("HUB").at(planning.mission.now)
    conic = elements_of(state, standard_axes("ECLIPJ2000", np.zeros((1, 2))))
    angles = conic.inclination, conic.node, conic.latitude_argument
    assert np.degrees(angles) == pytest.approx((30, 40, 90), abs=1e-3)
    assert summary(planning)["HUB weight"]["source"] == "Assumed"


def test_a_vector_about_the_sun_is_mended_by_the_cmcs_own(opened):
    get, epoch = 60 * HOUR, example().mission.epoch
    true = coasting(get)
    earth = earth_about_sun(2400000.5, 40418 + (48720 + get) / 86400)
    solar = orbiting(State(get, Body.EARTH, true.r + earth[:3], true.v + earth[3:]))
    solar = solar.replace("Earth", "Sun")

    def error(*lines):
        planning = opened(scenario(get, csm(solar, *lines)))
        ours = planning.flight.path("CSM").at(get, true.body)
        return ours.r - true.r, summary(planning)["Vectors"]["text"]

    off, said = error()  # the two ecliptics differ, and this file was written in the other
    assert 1e3 < np.linalg.norm(off) < 1.2e5 and "good only to" in said
    axes = apollo_axes(epoch)
    own = memory(0o1170, axes @ (true.r + 0.8 * off), 29), memory(0o1176, axes @ true.v / 100, 7)
    mended, said = error(*own, memory(0o1204, get * 100, 28))
    assert mended == pytest.approx(0.8 * off, abs=50) and "to the CMC's own" in said


def test_apollo_17s_memory_is_read_at_its_own_addresses_frame_and_clock(opened):
    launch, ahead = datetime(1972, 12, 7, 5, 33), 9600
    epoch = run("MISSION, range_zero=1972-12-07T05:33:00").mission.epoch
    words = platform(epoch, TURNED, 0o1733), memory(0o24, (AT + ahead) * 100, 28)
    ship = csm(orbiting(lunar()), "APOLLONO 17", *words, p30(AT + ahead + 600, (30, 0, -3)))
    planning = opened(scenario(AT, ship, lift_off=launch))
    assert epoch.besselian_year == 1972
    assert refsmmat.current(planning.mission, "CSM") == pytest.approx(TURNED, abs=1e-7)
    pad, load = show(planning, "PAD"), show(planning, "V71DV")
    assert not planning.mission.maneuvers
    assert pad["header"]["ignition_get_s"] == pytest.approx(AT + 600, abs=0.05)
    assert pad["header"]["external_dv_m_s"] == pytest.approx((30, 0, -3), abs=1e-3)
    time = decode((int(row["word"], 8) for row in load["rows"][-2:]), 28) / 100
    assert time == pytest.approx(AT + ahead + 600, abs=0.011)
    assert load["header"]["program"] == "Artemis 072"
    keys = show(planning, "NEXT")["text"]
    assert "N33  V25E +00132E +00050E +00000E PRO" in keys
    assert "N81  V25E +00984E +00000E -00098E PRO" in keys


@pytest.mark.parametrize(
    ("launch", "load", "address", "year"),
    [
        ("1969-03-03", "V71REF, LGC", "01735", 1969),
        ("1969-05-18", "V71SITE", "02022", 1969),
        ("1969-11-14", "V71REF, CMC", "01735", 1970),
        ("1971-01-31", "V71REF, LGC", "01731", 1971),
        ("1972-12-07", "V71LAND, 110:00:00", "02026", 1972),
        ("1975-07-15", "V71REF, CMC", "01717", 1950),
        ("2024-08-01", "V71REF, CMC", "01735", 2025),
    ],
)
def test_the_program_goes_by_the_date_until_it_is_given(launch, load, address, year):
    planning = run(f"MISSION, range_zero={launch}T12:00:00\nSITE, 1, 23")
    mission = planning.mission
    for vehicle in mission.vehicles:
        mission = refsmmat.store(mission, vehicle, "CUR", TURNED, 0)
    shown = show(planning := planning.with_mission(mission), load)
    assert (shown["rows"][1]["word"], shown["header"]["frame_year"]) == (address, year)
    given = show(run("PROGRAM, APOLLO15", planning), "V71REF, CMC")
    assert (given["rows"][1]["word"], given["header"]["frame_year"]) == ("01733", 1972)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("END_SHIPS", "", "cut short"),
        ("Date MJD", "Data", "Date MJD"),
        ("0:0.5", "0:0,5", "not a number"),
        ("0:0.5", "0:50", "not a level"),
        ("CMMASS 5500", "CMMASS -1", "mass in kg"),
        ("Orbiting Moon", "Orbiting Mars", "only the Earth and the Moon"),
        ("STAGE 30", "EMEM1735 99", "not an octal word"),
    ],
)
def test_a_damaged_save_is_refused_with_the_cause(opened, old, new, words):
    with pytest.raises(Refusal, match=words):
        opened(scenario(AT, csm(orbiting(lunar()))).replace(old, new))


def test_a_mission_is_never_saved_over_a_scenario(write):
    path = write(text := scenario(AT, csm(orbiting(lunar()))), "flight.txt")
    with pytest.raises(Refusal, match="simulator's scenario"):
        mission_file.save(missions.open_mission(path).mission, path)
    assert path.read_text() == text


def test_an_empty_mission_takes_the_date_and_one_with_vectors_only_the_vector(write):
    path = write(scenario(AT, csm(orbiting(lunar())), lift_off=datetime(1969, 11, 14, 16, 22)))
    mission = run(f"IMPORT, vehicle=CSM, file={path}").mission
    assert mission.range_zero == datetime(1969, 11, 14, 16, 22) and mission.vehicles == [
        "CSM",
        "LM",
    ]
    path = write(scenario(AT, csm(orbiting(lunar()))))
    after = run(line := f"IMPORT, vehicle=CSM, file={path}", example()).mission
    assert after.stages == example().mission.stages and not after.scenario
    assert any("clock=SIMULATOR" in note for note in notes(line, example()))
    assert "no vessel for the LM" in refusal(f"IMPORT, vehicle=LM, file={path}", example())


@pytest.fixture
def corrected(opened):
    """A coast to the Moon with two live midcourses: the second has nothing left to do."""
    plan = "MCC, get=31:00:00, height=80\nM78\nMCC, get=55:00:00, height=80\nM78"
    return run(plan, opened(scenario(30 * HOUR, csm(orbiting(coasting(30 * HOUR))))))


def later(planning, get, kick=0.0, *lines, **more):
    state = planning.flight.path("CSM").at(get)
    return scenario(get, csm(orbiting(state.kicked(kick * state.lvlh[0])), *lines, **more))


def test_a_later_save_keeps_the_plan_and_solves_it_again(corrected, write):
    line = f"FOLLOW, file={write(later(corrected, 40 * HOUR, 1.0, sps=0.4)).parent}"
    after, said = run(line, corrected), " ".join(notes(line, corrected))
    first, second = after.flight.maneuvers
    assert [m.id for m in after.mission.maneuvers] == [m.id for m in corrected.mission.maneuvers]
    assert first.burn.dv == corrected.flight.maneuvers[0].burn.dv
    assert after.flight.weighed("CSM", 41 * HOUR).mass == pytest.approx(10721 + 7200)
    assert second.burn.dv > FOOT
    assert second.result.apsides.ahead.heights[1] == pytest.approx(80 * 1852, abs=200)
    assert "3.3 ft/s from where" in said and "(MCC) is past" in said and "is worth making" in said
    assert run(f"{line}\nUNDO", corrected).mission == corrected.mission


def test_a_midcourse_that_has_little_to_do_is_not_worth_making(corrected, write):
    said = notes(f"FOLLOW, file={write(later(corrected, 40 * HOUR))}", corrected)
    assert "is not worth making" in said[-1]


def test_going_back_to_an_earlier_save_makes_a_burn_a_plan_again(corrected, write):
    ahead = write(later(corrected, 40 * HOUR, 1.0, sps=0.4), "ahead.scn")
    back = write(later(corrected, 30.5 * HOUR), "back.scn")
    after = run(f"FOLLOW, file={ahead}\nFOLLOW, file={back}", corrected)
    assert show(after, "NEXT")["header"]["to_go_s"] == pytest.approx(1800, abs=30)
    assert after.flight.maneuvers[1].burn.dv < 0.05
    assert after.flight.weighed("CSM", 30.6 * HOUR).mass == pytest.approx(10721 + 9000)


def test_an_undocking_that_was_not_planned_starts_the_tables_again(opened, write):
    here = orbiting(lunar())
    planning = opened(scenario(AT, csm(here, "DOCKINFO 0:0,Lander"), lm(here)))
    planning = run("M66, CSM, 130:10:00, SPS, 10\nM66, CSM, 133:00:00, SPS, 20", planning)
    state = planning.flight.path("CSM").at(131 * HOUR)
    apart = write(
        scenario(131 * HOUR, csm(orbiting(state)), lm(orbiting(state.kicked(np.ones(3)))))
    )
    after = run(f"FOLLOW, file={apart}", planning)
    (kept,) = after.flight.maneuvers
    assert kept.maneuver.id == 2 and kept.result.setup.stack.configuration == "C"
    assert any("start again" in note for note in notes(f"FOLLOW, file={apart}", planning))


def test_a_save_of_another_flight_is_refused(corrected, write):
    other = scenario(AT, csm(orbiting(lunar())), lift_off=datetime(1969, 11, 14, 16, 22))
    assert "another flight" in refusal(f"FOLLOW, file={write(other)}", corrected)


def test_with_no_screen_the_summary_and_the_next_burn_are_printed(opened):
    planning = opened(scenario(AT, csm(orbiting(lunar()), p30(AT + 600, (30, 0, 0)))))
    text = "\n".join(map(as_text, scripts.overview(planning)))
    assert "Range zero" in text and "P30 MANEUVER" in text


def test_a_docked_vessel_that_is_not_in_the_file_is_named(opened):
    row = summary(opened(scenario(AT, csm(orbiting(lunar()), "DOCKINFO 0:0,Snoopy"))))["Vehicles"]
    assert row["source"] == "Assumed" and "Snoopy is docked to the CSM" in row["text"]


def test_a_pilots_ship_of_an_unknown_class_is_named_and_the_clock_assumed(opened):
    ship = vessel("Ship", "ProjectApollo/Block3", orbiting(lunar()))
    read = summary(opened(scenario(AT, ship, lm(orbiting(lunar())))))
    assert "Ship, which the pilot is in" in read["Vehicles"]["text"]
    assert read["Onboard clock"]["source"] == "Assumed"


def test_an_lm_with_no_tank_levels_is_not_read_as_empty(opened):
    text = scenario(AT, lm(orbiting(lunar()))).replace("PRPLEVEL 0:1 1:1 2:1", "")
    assert summary(opened(text))["LM descent stage weight"]["source"] == "Assumed"


def test_a_vessel_at_another_planet_is_left_out_by_name(opened):
    away = lm(orbiting(lunar()).replace("Moon", "Mars"))
    read = summary(opened(scenario(AT, csm(orbiting(lunar())), away)))
    assert "Lander's STATUS is Orbiting Mars" in read["Left out"]["text"]


def test_a_later_saves_site_is_not_ignored_in_silence(opened, write):
    def save(get, radius):
        site = f"RTCC_LSLAT 0.01\nRTCC_LSLNG 0.4\nRTCC_LSRADIUS {radius}"
        return scenario(get, csm(orbiting(lunar(get)), site))

    planning = opened(save(AT, 1735000))
    same, moved = (write(save(AT + 60, r), f"{r}.scn") for r in (1735000, 1736852))
    assert not any("site" in note for note in notes(f"FOLLOW, file={same}", planning))
    assert any("1.000 nmi from it" in note for note in notes(f"FOLLOW, file={moved}", planning))
