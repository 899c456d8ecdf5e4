"""Docking, undocking and staging."""

from functools import cache
from itertools import combinations

import numpy as np
import pytest
from support import EARTH_ORBIT, SPQ, example, refusal, run, seconds, separation, show

from workstation.core.flight.vehicles import configuration_of
from workstation.core.schema.units import FOOT, POUND

WEIGHTS = {"C": 63980, "S": 200293, "A": 10900, "D": 22873}
PARTS = [kept for count in range(3) for kept in combinations("SAD", count)]


@cache
def docked():
    return run(f"{EARTH_ORBIT}M55, CSM, CSL\nUNDOCK, CSM, 0:30:00, CL\nM66, CSM, 1:00:00, SPS, 100")


def pounds(planning, vehicle, get):
    return planning.flight.stack(vehicle, get).mass / POUND


@pytest.mark.parametrize("kept", PARTS, ids="".join)
def test_any_part_of_the_stack_can_be_let_go(kept):
    letters = configuration_of(("C", *kept))
    planning = run(f"{EARTH_ORBIT}M55, CSM, CSL\nM66, CSM, 1:00:00, C2, 1, configuration={letters}")
    start = planning.flight.maneuvers[0].result.setup.stack.mass / POUND
    assert start == pytest.approx(sum(WEIGHTS[letter] for letter in ("C", *kept)))
    if "A" in kept:
        assert separation(planning, 4000) == (0, 0)
    else:
        assert pounds(planning, "LM", 4000) == pytest.approx(sum(WEIGHTS.values()) - start)
        assert separation(planning, 3660)[1] == pytest.approx(FOOT, abs=0.01)


def test_docked_vehicles_share_a_trajectory_until_they_part():
    planning = run("M66, LM, 2:00:00, L2, 0, 0, 2, configuration=L", docked())
    assert separation(planning, 7199) == (0, 0)
    assert separation(planning, 7210)[1] == pytest.approx(2 * FOOT, abs=0.005)
    unmoved = docked().flight.path("CSM").at(7210)
    assert planning.flight.path("CSM").at(7210).v == pytest.approx(unmoved.v, abs=1e-4)
    assert pounds(planning, "CSM", 7300) == pytest.approx(pounds(planning, "CSM", 7000) - 33773)


def test_the_ascent_engine_needs_the_descent_stage_gone():
    assert "thruster" in refusal("M66, LM, 2:00:00, APS, 50", docked())
    planning = run("UNDOCK, LM, 1:30:00\nM66, LM, 2:00:00, APS, 50, configuration=A", docked())
    assert planning.flight.maneuvers[-1].result.setup.stack.mass == pytest.approx(10900 * POUND)


def test_a_stage_with_the_engine_is_let_go_after_its_burn():
    planning = run("UNDOCK, LM, 1:30:00\nM66, LM, 2:00:00, DPS, 500, configuration=A", docked())
    flown = planning.flight.maneuvers[-1]
    assert flown.result.setup.stack.configuration == "L"
    assert planning.flight.stack("LM", flown.end).configuration == "A"


def test_overlap_and_freezing_hold_across_docked_tables():
    assert "inside CSM maneuver 2 (Burn)" in refusal("M66, LM, 1:00:05, L2, 1", docked())
    assert "frozen CSM Burn at 1:00:00" in refusal("M62,CSM,2,F\nUNDOCK, LM, 0:45:00", docked())


@pytest.mark.parametrize(("get", "moves_both"), [(5000.0, True), (9000.0, False)])
def test_a_vector_moves_both_vehicles_only_while_they_are_docked(get, moves_both):
    was = run("UNDOCK, LM, 2:00:00", docked())
    planning = run(f"P13, LM, 25500, 0, 70, 20, -50, 130, {get}s", was)
    before = [d.flight.path("LM").at(4000).key for d in (planning, was)]
    assert before[0] == before[1]
    ours, theirs = (d.flight.path("CSM").at(9500).r for d in (planning, was))
    assert (np.linalg.norm(ours - theirs) > 1e5) == moves_both


def test_a_first_vector_for_either_table_starts_the_stack():
    planning = run(f"{EARTH_ORBIT}M55, CSM, CL\nP13, LM, 25500, 0, 70, 20, -50, 130, 0:20:00")
    assert separation(planning, 600) == (0, 0)
    assert planning.mission.now == 1200


def test_docking_joins_the_weights_and_a_history_delete_keeps_them_joined():
    planning = run(f"{SPQ}\nM70\nDOCK, LM, 128:00:00\nM66, CSM, 129:00:00, SPS, 100", example())
    get = seconds("128:30:00")
    parts = [pounds(planning, vehicle, get - 3000 + 1100) for vehicle in ("LM", "CSM")]
    assert pounds(planning, "CSM", get) == pytest.approx(sum(parts))
    assert not any(flown.fault for flown in planning.flight.maneuvers)
    tidied = run("PRESENT, 128:30:00\nM62, LM, 5, DH", planning)
    assert len(tidied.flight.maneuvers) == 1
    for vehicle in ("LM", "CSM"):
        ours, was = (d.flight.path(vehicle).at(get + 7200) for d in (tidied, planning))
        assert ours.r == pytest.approx(was.r, abs=1e-3)


def test_docking_from_afar_is_remarked_on():
    (row,) = show(run("DOCK, LM, 125:00:00", example()), "MPT")["rows"]
    assert "nmi away at docking" in row["remark"]


def test_own_vehicles_whose_engines_share_a_name_each_fire_their_own():
    planning = run(
        f"""{EARTH_ORBIT}
        VEHICLE, TUG, 1000 kg
        VEHICLE, POD, 3000 kg
        ENGINE, TUG, MAIN, 400 N, 300, 200 kg
        ENGINE, POD, MAIN, 100 N, 300, 200 kg
        P16, CSM, TUG
        P16, CSM, POD
        DOCK, TUG, 0:12:01, POD
        M66, POD, 1:00:00, MAIN, 1 m/s"""
    )
    burn = planning.flight.maneuvers[-1].burn
    assert burn.cutoff - burn.ignition == pytest.approx(4000 / 100, rel=1e-3)


def test_a_table_keeps_its_own_stage():
    assert "must keep stage A" in refusal("UNDOCK, LM, 2:00:00, C", docked())


def test_each_table_has_its_own_k_factor_once_they_part():
    flight = run("M51, LM, k_factor=3\nUNDOCK, CSM, 2:00:00", docked()).flight
    assert [flight.stack("LM", get).k_factor for get in (7000, 7300)] == [1, 3]
    assert flight.stack("CSM", 7300).k_factor == 1


def test_a_docking_cannot_fall_in_the_other_vehicles_ullage():
    apart = run("UNDOCK, LM, 1:30:00\nM66, LM, 2:00:00, DPS, 50", docked())
    assert "LM maneuver 2 (Burn) at 1:59:45.5" in refusal("DOCK, CSM, 1:59:55", apart)
