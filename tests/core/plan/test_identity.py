"""A maneuver keeps its identity, and a changed value is validated."""

import math

import pytest
from support import SPQ, example, refusal, run

from workstation.core.formats import mission_file
from workstation.core.schema.errors import Refusal

LIVE = f"{SPQ}\nM70\nRETARGET, YES"


def ids(planning):
    return {maneuver.id: maneuver.purpose for maneuver in planning.mission.maneuvers}


@pytest.mark.parametrize(
    "script",
    [
        "MOVE, LM, 1, by=5 min",
        "MOVE, LM, 3, by=2 min\nADJUST, LM, 2, dvy=3",
        "REPLAN",
        "M62, LM, 1, D\nUNDO",
        f"BEGIN\nWITHDRAW, LM, 1, plan=YES\n{SPQ}\nM70\nEND",
        "RENAME, LM, EAGLE",
    ],
)
def test_identities_last(script):
    before = run(LIVE, example())
    assert ids(before) == {1: "CSI", 2: "CDH", 3: "TPI", 4: "TPF"}
    after = run(script, before)
    assert ids(after) == ids(before)
    assert mission_file.loads(mission_file.dumps(after.mission)) == after.mission


def test_identities_last_when_a_whole_lunar_mission_is_solved_again():
    assert ids(run("REPLAN", example("apollo11"))) == ids(example("apollo11"))


def test_an_undone_identity_is_not_given_to_another_burn():
    after = run("M66, LM, 125:00:00, dvx=1\nUNDO\nM66, LM, 126:00:00, dvx=1", example())
    assert list(ids(after)) == [2]


def test_a_copied_maneuver_in_a_file_gets_an_identity_of_its_own():
    text = mission_file.dumps(run(LIVE, example()).mission).replace("id = 2", "id = 1")
    assert [maneuver.id for maneuver in mission_file.loads(text).maneuvers] == [1, 5, 3, 4]


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("UNDO", "nothing to undo"),
        ("REDO", "nothing to redo"),
        ("BEGIN\nPRESENT, 0", "needs its END"),
        ("END", "no BEGIN"),
        ("UNDO, 2", "no items"),
        (f"{SPQ}\nM70, solution=K00", "no K00 solution"),
        (f"{SPQ}\nM65, solution=K01", "solutions of K20"),
        (f"{SPQ}\nCHOOSE, K01, 3", "no plan 3"),
    ],
)
def test_a_command_that_cannot_apply_says_why(script, cause):
    assert cause in refusal(script, example())


def test_a_changed_value_is_validated():
    mission = example().mission
    with pytest.raises(TypeError, match="presnt"):
        mission.but(presnt=1)
    for change in ({"present": math.nan}, {"tables": ()}, {"constants": {"K05": {"travel": -1}}}):
        with pytest.raises(Refusal, match=next(iter(change))):
            mission.but(**change)
