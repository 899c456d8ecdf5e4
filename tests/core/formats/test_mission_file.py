import pytest
from support import SPQ, example, run, show

from workstation.core.console.missions import open_mission
from workstation.core.formats import mission_file
from workstation.core.schema.errors import Refusal


def test_a_saved_mission_opens_whole(tmp_path):
    desk = run(f"{SPQ}\nM70", example())
    mission_file.save(desk.mission, tmp_path / "a.toml")
    opened = open_mission(tmp_path / "a.toml")
    assert opened.mission == desk.mission
    assert show(opened, "MPT") == show(desk, "MPT")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("version = 1", "version = 99", "newer release"),
        ("version = 1", "version = ", "damaged"),
        ('"rtcc-mission"', '"other"', "not a mission file"),
        ('"MOON"', '"MARS"', "body"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(Refusal, match=cause):
        mission_file.loads(mission_file.dumps(example().mission).replace(old, new))
