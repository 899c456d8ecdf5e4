import io
import json
import os
import subprocess
import sys

import pytest
from support import SPQ

from workstation.cli import main


def test_run_prints_one_json_object_for_each_show(tmp_path, capsys):
    script = tmp_path / "plan.med"
    script.write_text(f"{SPQ}\nSHOW, RET\nM70\nSHOW, MPT\nSHOW, STATE, vehicle=LM, get=127:55:00")
    assert main(["run", str(script), "--mission", "apollo11-rendezvous", "--json"]) == 0
    ret, mpt, state = json.loads(capsys.readouterr().out)
    assert {"purpose", "get_s", "dv_lvlh_m_s"} <= set(ret["rows"][0])
    assert {"code", "ignition_get_s", "cutoff_get_s", "periapsis_height_m"} <= set(mpt["rows"][0])
    assert (state["header"]["body"], state["header"]["get_s"]) == ("MOON", 460500)


def test_a_refused_line_stops_the_script_and_saves_nothing(tmp_path, capsys):
    script, saved = tmp_path / "bad.med", tmp_path / "out.toml"
    script.write_text("# first\nM62, CSM, 1, D")
    assert main(["run", str(script), "--save", str(saved)]) == 2
    assert capsys.readouterr().err.startswith(f"{script}:2: there is no maneuver 1")
    assert not saved.exists()


def test_examples_are_listed_name_first(capsys):
    main(["examples"])
    assert "apollo11-rendezvous" in [row.split()[0] for row in capsys.readouterr().out.splitlines()]


def test_with_no_screen_the_plan_is_printed():
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    env = {name: value for name, value in os.environ.items() if name not in hidden}
    command = [sys.executable, "-m", "workstation"]
    done = subprocess.run(command, env=env, capture_output=True, text=True, check=True)
    assert "DISPLAY" in done.stdout
    assert "CSI" in done.stdout


@pytest.mark.parametrize("code_page", ["cp1252", "cp437", "ascii"])
def test_a_console_without_greek_gets_plain_letters(monkeypatch, code_page):
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), code_page))
    assert main(["meds"]) == 0
    stream.seek(0)
    text = stream.read()
    assert "dV" in text and "?V" not in text and "\\u" not in text
