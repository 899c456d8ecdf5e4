"""Importing files that these tests write. The numbers are closed forms or published cases."""

import math
import random

import erfa
import numpy as np
import pytest
from samples import texts
from support import EARTH_ORBIT, example, refusal, run, show

from workstation.core.astro.orientation import apollo_axes
from workstation.core.formats import files
from workstation.core.schema.errors import Refusal

AT_2024 = "MISSION, range_zero=2024-05-09T00:00:00\n"


@pytest.fixture
def line(tmp_path):
    def written(content, items=""):
        file = tmp_path / "given.txt"
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return f"IMPORT, vehicle=CSM, file={file}{items}"

    return written


def anchor(planning):
    return planning.mission.table("CSM").anchors[-1].state


@pytest.mark.parametrize("name", ["OEM", "OEM_XML", "OPM", "CSV", "HORIZONS"])
def test_each_format_gives_the_same_state(line, name):
    state = anchor(run(AT_2024 + line(getattr(texts, name))))
    assert state.get == pytest.approx(3600, abs=2e-3)
    assert state.vector == pytest.approx(texts.STATE, abs=1e-3)


@pytest.mark.parametrize(
    ("system", "ahead"), [("TAI", 37), ("GPS", 18), ("TT", 69.184), ("TDB", 69.1854)]
)
def test_time_systems_are_offset_from_utc(line, system, ahead):
    planning = run(AT_2024 + line(texts.OEM.replace("= UTC", f"= {system}")))
    assert anchor(planning).get == pytest.approx(3600 - ahead, abs=2e-4)


@pytest.mark.parametrize(
    ("frame", "km", "within"),
    [
        (
            "ITRF2000",
            "-1033.4793830 7901.2952754 6380.3565958 -3.225636520 -2.872451450 5.531924446",
            400,
        ),
        (
            "TEME",
            "5094.18016210 6127.64465950 6380.34453270 -4.746131487 0.785818041 5.531931288",
            1,
        ),
        (
            "TOD",
            "5094.51620300 6127.36527840 6380.34453270 -4.746088385 0.786078324 5.531931288",
            4,
        ),
        ("J2000", "5102.5096 6123.01152 6378.1363 -4.7432196 0.7905366 5.53375619", 1),
    ],
)
def test_frames_match_vallados_example(line, frame, km, within):
    """Authority: Vallado et al., AIAA 2006-6753. UT1 - UTC was -0.44 s, which is 260 m here."""
    head = texts.OEM.partition("META_STOP")[0].replace("ICRF", frame)
    state = anchor(run(line(f"{head}META_STOP\n2004-097T07:51:28.386009Z {km}")))
    assert np.linalg.norm(state.r - (5102508.958, 6123011.401, 6378136.928)) < within
    assert np.linalg.norm(state.v - (-4743.22016, 790.53650, 5533.75528)) < within / 500


def test_a_tle_and_its_omm_agree_and_an_object_can_be_chosen(line):
    first = anchor(run(AT_2024 + line(texts.TLE)))
    assert anchor(run(AT_2024 + line(texts.OMM))).vector == pytest.approx(first.vector, abs=0.01)
    assert anchor(run(AT_2024 + line(texts.TLE, ", object=tug"))).radius > first.radius + 2e5
    assert "checksum" in refusal(line(texts.TLE.replace("51.6", "51.7")))


def test_a_scenario_gives_the_vector_that_the_guidance_computer_held(line):
    """Authority: an Apollo 11 scenario's state, worked into the 1970 frame independently."""
    planning = run(line(texts.SCENARIO))
    axes = apollo_axes(planning.mission.epoch)
    assert axes @ anchor(planning).r == pytest.approx([-563988.4, -1617113.1, -688973.7], abs=2)
    assert axes @ anchor(planning).v == pytest.approx([-1552.290, 454.741, 201.053], abs=0.003)
    assert anchor(planning).get == pytest.approx(
        (40422.7969014309 - 40418) * 86400 - 48720, abs=0.02
    )


def test_a_gravity_field_is_cut_at_the_chosen_degree(line):
    field = run(line(texts.GFC, ", degree=2")).mission.forces.earth
    assert field.zonal(2) == pytest.approx(1.08263e-3, abs=1e-8)
    assert max(term[0] for term in field.terms) == 2


def test_an_opms_burn_goes_on_the_table_in_its_own_frame(line):
    (flown,) = run(AT_2024 + line(texts.OPM)).flight.maneuvers
    middle = flown.result.setup.path.at(7200)
    assert middle.lvlh @ flown.burn.dv_vector == pytest.approx([2, 0, -1], abs=0.05)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("name", ["OEM", "CSV", "OEM_XML"])
def test_encodings_line_ends_and_case_make_no_difference(line, name, encoding):
    text = getattr(texts, name).lower().replace(" -", "\t–").replace("\n", "\r\n\r\n")
    assert anchor(run(AT_2024 + line(text.encode(encoding)))).vector == pytest.approx(texts.STATE)


def test_a_spreadsheet_may_have_a_title_semicolons_and_decimal_commas(line):
    text = "Bahn der Kapsel;;\n;;\n" + texts.CSV.replace(",", ";").replace(".", ",")
    assert anchor(run(AT_2024 + line(text))).vector == pytest.approx(texts.STATE)


@pytest.mark.parametrize("date", ["9 May 2024", "09.05.2024", "2024/05/09"])
def test_a_spreadsheets_dates_are_read_before_its_get(line, date):
    text = "GET (s)," + texts.CSV.replace("2024-05-09", f"5,{date}")
    assert anchor(run(AT_2024 + line(text))).get == 3600


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (texts.CSV.replace(" (km)", ""), "units="),
        (texts.CSV.replace("2024-05-09", "05/09/2024"), "day or month first"),
        (texts.OEM.replace("EARTH", "MARS"), "centred on Mars"),
        (texts.OEM[:-25], "cut short"),
        (texts.OEM_XML.replace("<oem", '<!DOCTYPE oem [<!ENTITY a "b">]><oem'), "entities"),
        ("Dear reader", "none of"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(line, text, cause):
    assert cause in refusal(line(text))


def test_a_file_of_another_year_leaves_a_planned_mission_alone(line):
    assert "afresh=YES" in refusal(line(texts.OEM), example())
    assert run(line(texts.OEM, ", afresh=YES"), example()).mission.range_zero.year == 2024


def test_a_file_beyond_the_limit_is_refused_unread(line, monkeypatch):
    monkeypatch.setattr(files, "LARGEST_FILE", 100)
    assert "larger than" in refusal(line(texts.OEM))


@pytest.mark.parametrize(("step", "metres"), [(240, 0.5), (3600, 50)])
def test_a_path_is_recovered_between_sparse_states(tmp_path, step, metres):
    """The importing vehicle has the wrong drag, which alone would put it 14 km off."""
    truth, file = run(EARTH_ORBIT), tmp_path / "sparse.csv"
    run(f"EXPORT, vehicle=CSM, file={file}, stop=12:12:00, step={step}", truth)
    planning = run(f"IMPORT, vehicle=LM, file={file}, use=PATH", truth)
    times = np.linspace(720, 43000, 500)
    ours, theirs = (
        planning.flight.path(v).sample(times, anchor(truth).body) for v in ("LM", "CSM")
    )
    assert np.abs(ours - theirs)[:, :3].max() < metres
    assert np.abs(ours - theirs)[:, 3:].max() < metres / 50  # m/s


def test_a_ghost_shows_how_far_a_burn_takes_us_from_the_file(tmp_path):
    file = tmp_path / "before.oem"
    planning = run(f"{EARTH_ORBIT}EXPORT, vehicle=CSM, file={file}\nIMPORT, CSM, {file}, use=GHOST")
    assert show(planning, "DIFFERENCE")["header"]["greatest_m"] < 0.05
    planning = run("M66, vehicle=CSM, get=0:13:00, dvx=1 m/s", planning)
    # Clohessy-Wiltshire: a forward 1 m/s leaves it three periods' worth behind after a revolution.
    assert show(planning, "DIFFERENCE")["rows"][-1]["offset_m"][0] == pytest.approx(
        -3 * 5340, abs=300
    )


def test_classical_elements_give_the_closed_form_state():
    state = anchor(
        run("ELEMENTS, CSM, 0, semimajor=8000 km, eccentricity=0.1, inclination=90, node=90")
    )
    speed = math.sqrt(state.body.mu / 8e6 * 1.1 / 0.9)
    assert state.vector == pytest.approx([0, 7.2e6, 0, 0, 0, speed], abs=1e-6)
    half = anchor(
        run("ELEMENTS, CSM, 0, apoapsis=300, periapsis=100, anomaly=180, anomaly_kind=MEAN")
    )
    assert half.radius == pytest.approx(half.body.radius + 300 * 1852, abs=1e-3)
    assert erfa.sepp(half.r, (-1, 0, 0)) == pytest.approx(0, abs=1e-9)


def test_kilometres_typed_as_bare_numbers_are_questioned():
    from workstation.api import new_mission

    typed = new_mission("2024-05-09").run("P14, CSM, 6778, 0, 0, 0, 7.67, 0, 0")
    assert "In km and km/s" in typed.notes[0]


@pytest.mark.parametrize("name", texts.ALL)
def test_damaged_files_only_ever_raise_a_refusal(line, name):
    rng, refused = random.Random(name), 0
    for _ in range(120):
        try:
            run(AT_2024 + line(texts.damaged(getattr(texts, name), rng)))
        except Refusal:
            refused += 1
    assert 0 < refused < 120
