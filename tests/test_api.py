import doctest
import subprocess
import sys
from pathlib import Path

import pytest

from workstation.api import Refusal, open_mission


def test_the_documented_examples_run():
    result = doctest.testfile(
        str(Path(__file__).parents[1] / "docs" / "python.md"), module_relative=False
    )
    assert (result.failed, result.attempted > 5) == (0, True)


def test_planning_loads_no_qt():
    program = """if True:
        import sys, workstation.api
        workstation.api.open_mission("apollo11-rendezvous").show("MPT")
        sys.exit(any("PySide" in name for name in sys.modules))
    """
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


@pytest.mark.parametrize("items", [{"dvxx": 1.0}, {"dvx": float("nan")}, {"dvx": [1]}])
def test_a_bad_argument_is_a_refusal(items):
    with pytest.raises(Refusal, match="dvx"):
        open_mission("apollo11-rendezvous").apply("M66", vehicle="LM", get=450000, **items)
