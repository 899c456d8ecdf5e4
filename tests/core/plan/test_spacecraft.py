import math

import pytest
from support import EARTH_ORBIT, SPQ, example, refusal, run, show

CAPSULE = f"""{EARTH_ORBIT}
    VEHICLE, name=capsule, weight=12000 kg
    ENGINE, vehicle=CAPSULE, thrust=1600 N, isp=300, propellant=1200 kg
    P13, vehicle=CAPSULE, get=0:12:00, latitude=20, longitude=-52, height=110, speed=25530, \
         path_angle=0, heading=70
"""


def test_a_third_vehicle_burns_by_the_rocket_equation():
    planning = run(CAPSULE + "M66, vehicle=CAPSULE, get=1:00:00, dvx=10 m/s")
    (row,) = show(planning, "MPT")["rows"]
    used = 12000 * -math.expm1(-10 / (300 * 9.80665))
    assert planning.mission.vehicles == ["CSM", "LM", "CAPSULE"]
    assert row["mass_kg"] == pytest.approx(12000 - used, abs=0.01)
    assert row["cutoff_get_s"] - row["ignition_get_s"] == pytest.approx(
        used * 2942 / 1600, abs=0.01
    )


def test_a_renamed_table_keeps_its_plan_and_its_forms():
    planned = run(f"{SPQ}\nM70", example())
    planning = run("RENAME, LM, Eagle", planned)
    assert planning.mission.presets["K01"]["chaser"] == "EAGLE"
    assert planning.flight.path("EAGLE").at(461000).key == planned.flight.path("LM").at(461000).key


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("VEHICLE, name=CAPSULE, weight=1000 kg", "propellant"),
        ("VEHICLE, name=<b>, weight=1000 kg", "cannot be a name"),
        ("VEHICLE, name=CSM, weight=1000 kg", "replaces=CSM"),
        ("RENAME, LM, CSM", "already"),
        ("REMOVE, LM\nREMOVE, CSM\nREMOVE, CAPSULE", "needs one table"),
    ],
)
def test_bad_definitions_are_refused(line, cause):
    assert cause in refusal(CAPSULE + line)
