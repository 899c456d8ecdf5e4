"""Items that have no effect, and burns that go, are told of."""

import math

import pytest
from support import EARTH_ORBIT, example, notes, run

from workstation.core.plan.displays.orbit import OrbitDigitals


def test_a_direct_abort_has_no_use_for_a_perilune():
    said = notes("RTE, CSM, 30:00:00, route=DIRECT, perilune=100", example("apollo11"))
    assert any("perilune= does not apply" in note for note in said)


def test_a_contingency_insertion_names_the_burns_that_it_deletes():
    burns = "M66, LM, 126:00:00, dvx=5, purpose=TRIM\nM66, LM, 127:00:00, dvx=5, purpose=CDH\n"
    assert "Deleted the LM's TRIM and CDH." in notes(burns + "M01, POST, LM", example())
    assert not notes("M01, POST, LM", example())


@pytest.mark.parametrize(("short", "text"), [(1e-6, "0.00"), (1e-3, "359.94")])
def test_an_anomaly_never_reads_a_whole_turn(short, text):
    (column,) = (column for column in OrbitDigitals.header if column.label == "TAPP")
    assert column.kind.show(math.tau - short) == text


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("M55, CSM, C, vent_start=1:00:00", "no stage that vents"),
        ("M55, CSM, C, docking_angle=10", "nothing is docked"),
        ("M55, CSM, CSL\nM55, LM, L, docking_angle=10", "the CSM's table holds that"),
        ("M55, CSM, C, docking_angle=0", ""),
        ("M55, CSM, CSL, vent_start=1:00:00, docking_angle=10", ""),
    ],
)
def test_a_configuration_with_nothing_to_vent_or_dock(line, said):
    idle = [note for note in notes(line, run(EARTH_ORBIT)) if "no effect" in note]
    assert [said in note for note in idle] == [True] * bool(said)
