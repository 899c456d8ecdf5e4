import errno
import os
import random
import subprocess
import sys
import time
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples.texts import damaged
from support import EARTH_ORBIT, SPQ, example, run, show

from workstation.core.console.missions import open_mission
from workstation.core.formats import mission_file
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms


def test_a_saved_mission_opens_whole(tmp_path):
    planning = run(f"{SPQ}\nM70", example())
    mission_file.save(planning.mission, tmp_path / "a.toml")
    opened = open_mission(tmp_path / "a.toml")
    assert opened.mission == planning.mission
    assert show(opened, "MPT") == show(planning, "MPT")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("version = 2", "version = 99", "newer release"),
        ("version = 2", "version = ", "damaged"),
        ('"rtcc-mission"', '"other"', "not a mission file"),
        ('"MOON"', '"MARS"', "body"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(Refusal, match=cause):
        mission_file.loads(mission_file.dumps(example().mission).replace(old, new))


@given(st.text(max_size=30), st.floats(-300, 300), st.floats(3600, 9000))
def test_any_name_and_numbers_survive_the_file(title, dv, get):
    mission = run(f"{EARTH_ORBIT}M66, CSM, {hms(get, 6)}, dvx={dv}").mission.but(title=title)
    assert mission_file.loads(mission_file.dumps(mission)) == mission


@pytest.mark.parametrize("retype", [str.upper, str.lower, lambda text: text.replace(" -", " −")])
def test_a_retyped_file_opens(retype):
    mission = run(f"{SPQ}\nM70", example()).mission
    assert mission_file.loads(retype(mission_file.dumps(mission))).tables == mission.tables


def test_a_damaged_file_only_ever_raises_a_refusal(tmp_path):
    rng, refused = random.Random(1), 0
    text = mission_file.dumps(run(f"{SPQ}\nM70", example()).mission)
    for _ in range(400):
        (tmp_path / "a.toml").write_text(damaged(text, rng), encoding="utf-8")
        try:
            show(open_mission(tmp_path / "a.toml"), "MPT")
        except Refusal:
            refused += 1
    assert 0 < refused < 400


def test_deep_nesting_is_refused():
    with pytest.raises(Refusal, match="nests"):
        mission_file.loads("a = " + "[" * 5000 + "]" * 5000)


def test_a_newer_file_is_never_overwritten(tmp_path):
    newer = mission_file.dumps(example().mission).replace("version = 2", "version = 3")
    (file := tmp_path / "a.toml").write_text(newer)
    with pytest.raises(Refusal, match="newer release"):
        mission_file.save(example().mission, file)
    assert file.read_text() == newer


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    mission_file.save(example().mission, file := tmp_path / "a.toml")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(Refusal, match="No space"):
        mission_file.save(example().mission.but(title="new"), file)
    assert mission_file.load(file) == example().mission
    assert list(tmp_path.iterdir()) == [file]


def test_a_kill_in_the_middle_of_saving_leaves_a_whole_file(tmp_path):
    program = """if True:
        import sys
        from pathlib import Path
        from workstation.core.formats.files import write_atomically
        for count in range(10000):
            write_atomically(Path(sys.argv[1]), str(count % 10) * 2_000_000)
            print(flush=True)
    """
    for attempt in range(6):
        command = [sys.executable, "-c", program, tmp_path / "a.toml"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as saver:
            saver.stdout.readline()
            time.sleep(attempt * 0.0013)
            saver.kill()
        left = (tmp_path / "a.toml").read_text()
        assert left == left[0] * 2_000_000


@pytest.mark.parametrize("version", range(1, mission_file.VERSION + 1))
def test_a_file_of_each_format_version_still_flies_to_splashdown(version):
    planning = open_mission(Path(__file__).parents[2] / "samples" / f"mission-v{version}.toml")
    assert len(planning.flight.maneuvers) == 21
    assert not any(flown.fault for flown in planning.flight.maneuvers)
    assert show(planning, "ENTRY")["header"]["miss_m"] < 2 * 1852
