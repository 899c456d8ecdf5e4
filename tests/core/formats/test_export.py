import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oem import OrbitEphemerisMessage
from samples import texts
from support import EARTH_ORBIT, SPQ, example, refusal, run, seconds

from workstation.core.console import missions
from workstation.core.console.exporting import report
from workstation.core.console.rebuilding import script_of

TODAY = EARTH_ORBIT.replace("1969-07-16", "2024-05-09")
BURN = "M66, vehicle=CSM, get=1:00:00, thruster=SPS, dvx=300, ullage=0\n"


def apart(a, b, vehicle, get):
    ours = a.flight.path(vehicle).at(get)
    return np.linalg.norm(ours.r - b.flight.path(vehicle).at(get, ours.body).r)


def test_the_oem_library_reads_a_segment_for_each_leg(tmp_path):
    file = tmp_path / "plan.oem"
    planning = run(f"{TODAY}{BURN}EXPORT, vehicle=CSM, file={file}, start=0:20:00, stop=2:00:00")
    message = OrbitEphemerisMessage.open(file)
    assert len(message.segments) == 3
    assert "\t" not in file.read_text()
    last = message.states[-1]
    assert last.epoch.isot.startswith("2024-05-09T15:32:00.000")
    assert 1e3 * last.position == pytest.approx(planning.flight.path("CSM").at(7200).r, abs=1e-3)


@settings(max_examples=15)
@given(
    st.floats(150, 3000),
    st.floats(0, 180),
    st.sampled_from(["oem", "csv"]),
    st.sampled_from(["EARTH", "MOON"]),
)
def test_an_exported_path_reads_back(tmp_path_factory, height, inclination, extension, body):
    file = tmp_path_factory.mktemp("export") / f"path.{extension}"
    orbit = f"ELEMENTS, CSM, 0, {body}, apoapsis={height}, periapsis=150, inclination={inclination}"
    planning = run(f"{orbit}\n{BURN}EXPORT, vehicle=CSM, file={file}, stop=2:00:00")
    back = run(f"IMPORT, vehicle=CSM, file={file}, use=PATH")
    assert max(apart(planning, back, "CSM", get) for get in (33.3, 3605.0, 7000.1)) < 0.5  # m


def test_an_opm_carries_the_burns(tmp_path):
    file = tmp_path / "lm.opm"
    planning = run(f"{SPQ}\nM70\nEXPORT, vehicle=LM, file={file}", example())
    back = run(f"IMPORT, vehicle=LM, file={file}", example())
    assert len(back.flight.maneuvers) == 4
    assert apart(planning, back, "LM", seconds("127:55:00")) < 20  # m


@pytest.mark.parametrize("name", missions.examples())
def test_the_exported_script_rebuilds_each_example(name):
    planning = run(f"{SPQ}\nM70", example()) if name == missions.DEFAULT_EXAMPLE else example(name)
    assert run(script_of(planning.mission)).mission == planning.mission


def test_no_set_line_overrides_a_vector_or_a_burn_that_the_user_may_edit():
    script = script_of(run(f"{SPQ}\nM70", example()).mission)
    assert script.count("\nP14") == 2
    assert script.count("\nM66") == 4
    assert not re.search(r"path=\S*(anchors|ignition|guidance)", script)


def test_the_script_also_carries_an_imported_path_and_gravity_field(tmp_path):
    (tmp_path / "field.gfc").write_text(texts.GFC)
    planning = run(f"""{TODAY}EXPORT, vehicle=CSM, file={tmp_path}/a.oem, stop=5:00:00
        IMPORT, vehicle=LM, file={tmp_path}/a.oem, use=PATH
        IMPORT, file={tmp_path}/field.gfc
        VEHICLE, name=TUG, weight=900""")
    rebuilt = run(script_of(planning.mission)).mission
    assert (
        rebuilt.table("LM").anchors[0].ephemeris
        == planning.mission.table("LM").anchors[0].ephemeris
    )
    assert (rebuilt.forces, rebuilt.vehicles) == (planning.mission.forces, ["CSM", "LM", "TUG"])


def test_a_typed_name_stays_text_in_the_report():
    page = report(run(f'{SPQ}\nM70\nSET, title, """<b>&"""', example()))
    assert "&lt;b&gt;&amp;" in page
    assert "<b>" not in page
    assert "LM maneuver 4 (TPF)" in page


@pytest.mark.parametrize(
    ("items", "cause"),
    [
        ("file=a.doc", ".oem"),
        ("file=a.oem, step=0.01", "longer step"),
        ("file=no/such/a.oem", "cannot write"),
    ],
)
def test_a_bad_export_is_refused(items, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cause in refusal(f"EXPORT, vehicle=LM, {items}", example())
    assert not list(tmp_path.iterdir())
