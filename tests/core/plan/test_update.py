import math

import pytest
from support import EARTH_ORBIT, SPQ, example, refusal, run, seconds, separation, show

from workstation.core.plan.trajectory import fly
from workstation.core.schema.units import FOOT

BURN = "M66, vehicle=CSM, get=1:00:00, thruster=SPS, dvx=300, ullage=0"


def test_a_burn_obeys_the_rocket_equation():
    (flown,) = run(EARTH_ORBIT + BURN).flight.maneuvers
    setup, burn = flown.result.setup, flown.burn
    assert burn.dv == pytest.approx(300 * FOOT, abs=0.03)
    ideal = setup.stack.mass * math.exp(-burn.dv / setup.engine.exhaust_speed)
    assert burn.stack.mass == pytest.approx(ideal, abs=2)  # kg
    assert burn.burnout.speed - burn.before.speed == pytest.approx(300 * FOOT, abs=0.2)


def test_an_update_reuses_earlier_legs_and_equals_one_from_scratch():
    first = run(EARTH_ORBIT + BURN)
    second = run("M66, vehicle=CSM, get=2:00:00, dvx=10", first)
    assert second.flight.maneuvers[0].result is first.flight.maneuvers[0].result
    assert fly(second.mission).path("CSM").at(9000).key == second.flight.path("CSM").at(9000).key


def test_a_two_impulse_plan_closes_when_flown():
    planning = run("K30, chaser=LM, first=125:20:00, second=126:50:00\nM72, plan=1", example())
    distance, speed = separation(planning, seconds("126:55:00"))
    assert distance < 100
    assert speed < 0.1


def test_a_stale_solution_is_solved_again_before_transfer():
    stale = run(f"{SPQ}\nM66, vehicle=LM, get=124:50:00, dvx=3", example())
    assert show(stale, "RET")["header"]["status"] == "Stale"
    assert separation(run("M70", stale), seconds("127:55:00"))[0] < 100


def test_deleting_the_first_maneuver_empties_the_table():
    assert show(run(f"{SPQ}\nM70\nM62,LEM,1,D;", example()), "MPT")["rows"] == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("P14, vehicle=LM, get=125:00:00, body=MOON, x=900, y=0, z=0, vx=0, vy=5, vz=0", "inside"),
        ("M66, vehicle=LM, get=100:00:00, dvx=5", "in the past"),
        (SPQ.replace("26.6", "208"), "cannot be reached"),
        ("M70", "no solution"),
        ("P14, LM, 1e300, 0, 0, 0, 5, 0, 125:00:00", "too large"),
        ("M66, vehicle=LM, get=125:00:00, thruster=SPS, dvx=5", "thruster"),
    ],
)
def test_bad_input_is_refused_with_its_cause(line, cause):
    assert cause in refusal(line, example())
