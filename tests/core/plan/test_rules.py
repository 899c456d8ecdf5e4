"""The ground rules of the plan tables, each with its message."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from support import EARTH_ORBIT, refusal, run, show

from workstation.core.console import scripts
from workstation.core.flight.powered import resume_burn
from workstation.core.plan import rules
from workstation.core.schema.units import DEGREE, FOOT, NMI, POUND


@cache
def three():
    burns = "M66, CSM, 1:00:00, SPS, 100\nM66, CSM, 2:00:00, SPS, 200\nM66, CSM, 3:00:00, C2, 5"
    return run(EARTH_ORBIT + burns)


def column(planning, key):
    return [row[key] for row in show(planning, "MPT")["rows"]]


def notes(script, planning):
    return " ".join(note for step in scripts.run(planning, script) for note in step.reply.notes)


@pytest.mark.parametrize(
    ("script", "parts"),
    [
        ("M66, CSM, 0:05:00, C2, 5", ["Burn ignition at 0:05:00", "present time is 0:12:00"]),
        ("M66, CSM, 1:00:05, C2, 5", ["1:00:05", "CSM maneuver 1 (Burn)", "0:59:46.0 to 1:00:09"]),
        (
            "M66, CSM, 1:00:20, SPS, 50",
            ["begins at 1:00:06", "CSM maneuver 1 (Burn) ends at 1:00:"],
        ),
        ("M66, CSM, 1:59:30, C2, 5", ["Burn at 1:59:30", "until 1:59:5", "(Burn) at 1:59:46"]),
        ("CAPACITY, 3\nM66, CSM, 4:00:00, C2, 5", ["Burn at 4:00:00", "full with 3"]),
        ("M62,CSM,2,F\nM62,CSM,1,F", ["CSM maneuver 1 (Burn) at 1:00:00", "frozen already"]),
        ("M62,CSM,2,U", ["CSM maneuver 2 (Burn) at 2:00:00", "not frozen"]),
        ("M62,CSM,2,F\nM62,CSM,2,D", ["CSM maneuver 2 (Burn) at 2:00:00", "is frozen"]),
        ("M62,CSM,2,F\nM08,CSM,2,D", ["CSM maneuver 2 (Burn) at 2:00:00", "is frozen"]),
        ("M62,CSM,2,F\nM66,CSM,4:00:00,C2,5,replace=1", ["1 (Burn) at 1:00:00", "is frozen"]),
        (
            "M62,CSM,2,F\nM66, CSM, 1:30:00, C2, 5",
            ["Burn at 1:30:00", "frozen CSM Burn at 2:00:00"],
        ),
        ("PRESENT, 1:30:00\nM62,CSM,1,D", ["1 (Burn) at 1:00:00", "executed", "is 1:30:00"]),
        ("PRESENT, 1:30:00\nM62,CSM,2,DH", ["2 (Burn) at 2:00:00", "not history", "is 1:30:00"]),
        ("PRESENT, 1:00:05\nM62,CSM,1,DH", ["1 (Burn) at 1:00:00", "ends at 1:00:", "is 1:00:05"]),
        ("M60, CSM, 1, dvx=90", ["1 (Burn) at 1:00:00", "not been executed", "is 0:12:00"]),
        ("PRESENT, 1:30:00\nM60, CSM, 1, 1:40:00", ["at 1:00:00", "at 1:40:00", "is 1:30:00"]),
        ("PRESENT, 2:30:00\nM60, CSM, 1, 2:10:00", ["at 1:00:00", "change places", "2:10:00"]),
        ("M62,CSM,4,D", ["no maneuver 4", "1 to 3"]),
        ("M66, CSM, 4:00:00, configuration=CL", ["Dock at 4:00:00", "needs L"]),
        ("M66, LM, 4:00:00, DPS, 5", ["LM has no vector"]),
        ("M66, CSM, 4:00:00, SPS, 50, ullage=0.5", ["longer than 1 s"]),
        ("M66, CSM, 4:00:00, SPS, dv=50, guidance=EP", ["guidance I or M"]),
        ("M66, CSM, 4:00:00, SPS, 50, guidance=I", ["EP or EA", "frame=LVLH"]),
        ("M66, CSM, 4:00:00, SPS, 50, duration=4", ["leave the others out"]),
        ("M66, CSM, 4:00:00, SPS, 50, frame=IMU", ["no CUR REFSMMAT"]),
        ("M49, CSM, 70000", ["cannot hold"]),
    ],
)
def test_a_broken_rule_is_refused_with_the_maneuver_and_the_times(script, parts):
    message = refusal(script, three())
    assert all(part in message for part in parts), message


def test_the_capacity_is_a_hundred_and_a_full_table_can_still_be_edited():
    assert rules.Capacity.stored(three().mission).maneuvers == 100
    planning = run("CAPACITY, 3\nM66, CSM, 4:00:00, C2, 5, replace=1", three())
    assert column(planning, "ignition_get_s") == [7200, 10800, 14400]


def test_freezing_reaches_back_and_unfreezing_forward():
    planning = run("M62,CSM,3,F\nM62,CSM,2,U", three())
    assert column(planning, "status") == ["Frozen", None, None]


def test_the_codes_name_table_vehicle_engine_guidance_number_and_purpose():
    planning = run(
        f"""{EARTH_ORBIT}
        M55, CSM, CSL
        M66, CSM, 0:30:00, BV, duration=10
        M66, CSM, 1:00:00, SPS, 50, configuration=CL
        M66, CSM, 2:00:00, DPS, dv=50, guidance=M
        M66, LM, 3:00:00, APS, 50, configuration=A, purpose=MCC"""
    )
    assert column(planning, "code") == ["CSJI01FC", "CCSE02UD", "CLDM03FC", "LLAE01MCC"]


def test_replacing_an_early_burn_keeps_the_later_ones_unless_asked():
    kept = run("M66, CSM, 1:10:00, SPS, 150, replace=1", three())
    assert kept.mission.table("CSM").maneuvers[1:] == three().mission.table("CSM").maneuvers[1:]
    assert column(kept, "mass_kg")[2] < column(three(), "mass_kg")[2]
    alone = run("M66, CSM, 1:10:00, SPS, 150, replace=1, delete_later=YES", three())
    assert column(alone, "ignition_get_s") == [4200]


def test_a_moved_burn_takes_its_place_in_order():
    flight = run("MOVE, CSM, 1, get=2:30:00", three()).flight
    assert [round(f.burn.dv / FOOT) for f in flight.maneuvers] == [200, 100, 5]


def test_present_time_executes_maneuvers_and_logs_each_burnout_once():
    burnout = three().flight.maneuvers[0].burn.burnout
    log = notes("PRESENT, 1:30:00\nPRESENT, 1:40:00", three())
    assert log.count("is executed") == 1
    assert f"{burnout.r[0] / NMI:.3f}" in log and f"{burnout.v[2] / FOOT:.3f}" in log
    assert column(run("PRESENT, 2:30:00", three()), "status") == ["Executed", "Executed", None]


def test_a_history_delete_leaves_the_trajectory_and_the_weights():
    planning = run("PRESENT, 2:30:00\nM62,CSM,2,DH", three())
    assert column(planning, "mass_kg") == column(three(), "mass_kg")[2:]
    assert planning.mission.now == 9000
    ours, was = (d.flight.path("CSM").at(20000) for d in (planning, three()))
    assert ours.r == pytest.approx(was.r, abs=1e-3)


def test_residuals_are_taken_from_the_planned_delta_v_in_the_jets_axes():
    planned = three().flight.maneuvers[0].burn
    planning = run("PRESENT, 1:30:00\nM60, CSM, 1, residual_x=1, residual_y=2", three())
    lost = planned.axes @ (planned.dv_vector - planning.flight.maneuvers[0].burn.dv_vector) / FOOT
    roll = 7.25 * DEGREE
    assert lost == pytest.approx((1, 2 * np.cos(roll), -2 * np.sin(roll)), abs=1e-6)


def test_a_confirmation_by_duration_keeps_the_attitude_and_takes_the_time():
    planned = three().flight.maneuvers[0].burn
    planning = run("PRESENT, 1:30:00\nM60, CSM, 1, 1:00:02, duration=5", three())
    burn = planning.flight.maneuvers[0].burn
    assert (burn.begin, burn.cutoff) == pytest.approx((3588, 3607))
    assert burn.axes == pytest.approx(planned.axes)


def test_an_orientation_change_rolls_the_vehicle_and_keeps_the_delta_v():
    was = three().flight.maneuvers[0].burn
    burn = run("M58,CSM,1,D,C;", three()).flight.maneuvers[0].burn
    assert burn.axes[1] @ was.axes[1] == pytest.approx(-1, abs=0.01)
    assert burn.dv_vector == pytest.approx(was.dv_vector, abs=1e-6)


def test_a_weight_entered_in_flight_leaves_earlier_burns_alone():
    planning = run("PRESENT, 1:30:00\nM50, CSM, 50000\nM49, CSM, 1500", three())
    first, second, _ = planning.flight.maneuvers
    assert first.result is three().flight.maneuvers[0].result
    assert second.result.setup.stack.mass == pytest.approx(50000 * POUND)
    assert second.result.setup.stack.propellant("SPS") == pytest.approx(1500 * POUND)


def test_propellant_follows_the_weight_both_ways_until_it_is_entered():
    def load(script):
        return show(run(EARTH_ORBIT + script), "DVREM, CSM")["rows"][0]["propellant_kg"] / POUND

    assert load("M50, CSM, 30000\nM50, CSM, 60000") == pytest.approx(40200 - 3980)
    assert load("M49, CSM, 20000\nM50, CSM, 45000") == pytest.approx(20000)


def test_delta_v_remaining_is_the_rocket_equations():
    sps = show(run(EARTH_ORBIT), "DVREM, CSM")["rows"][0]
    ideal = 20500 / 65.2715 * 9.80665 * np.log(63980 / (63980 - 40200))
    assert sps["dv_remaining_m_s"] == pytest.approx(ideal)


def test_drag_is_in_proportion_to_area_and_k_factor():
    def at(items):
        return run(f"{EARTH_ORBIT}M51, CSM, {items}").flight.path("CSM").at(6000).r

    free = at("k_factor=0")
    assert at("100, k_factor=3") - free == pytest.approx(3 * (at("100") - free), rel=0.02)


def vector_line(state, kick=0.0):
    numbers = [f"{x!r} m" for x in state.r.tolist()] + [
        f"{v!r} m/s" for v in (state.v + kick).tolist()
    ]
    return f"P14, CSM, {', '.join(numbers)}, {state.get}s"


@pytest.mark.parametrize("get", [3590.0, 3600.0, 3605.0])
def test_a_vector_inside_a_burn_is_followed_by_the_rest_of_that_burn(get):
    was = three().flight
    planning = run(vector_line(was.path("CSM").at(get), 1.0), three())
    assert planning.mission.table("CSM").maneuvers == was.mission.table("CSM").maneuvers
    ours, planned = planning.flight.maneuvers[0].burn, was.maneuvers[0].burn
    assert (ours.cutoff, ours.stack) == (planned.cutoff, planned.stack)
    assert ours.burnout.v - planned.burnout.v == pytest.approx([1, 1, 1], abs=2e-3)
    assert planning.flight.path("CSM").at(get - 1).key == was.path("CSM").at(get - 1).key


def test_a_burn_with_no_record_of_its_thrust_is_resumed_from_its_path():
    result = three().flight.maneuvers[1].result
    state = result.burn.path.at(7204.0).kicked(np.ones(3))
    exact = resume_burn(result.setup, result.burn, state).burnout
    sensed = resume_burn(result.setup, replace(result.burn, pushes=()), state).burnout
    assert sensed.v == pytest.approx(exact.v, abs=1e-3)
    assert sensed.r == pytest.approx(exact.r, abs=0.1)


def test_a_copied_trajectory_starts_from_the_burnout():
    planning = run("P16,CSM,LEM,,1;", three())
    burnout = planning.flight.maneuvers[0].burn.burnout
    assert planning.flight.path("LM").at(burnout.get).r == pytest.approx(burnout.r, abs=1e-6)
    assert "not both" in refusal("P16,CSM,LEM,1:00:00,1;", three())


def test_a_contingency_insertion_clears_the_table_and_raises_the_perigee():
    short = "P13, CSM, 25100, 0.6, 75, 30, -60, 100, 0:11:00"
    planning = run(f"M55, CSM, CSL\n{short}\nM01, PRE", run("M62,CSM,2,D", three()))
    (row,) = show(planning, "MPT")["rows"]
    assert (row["code"], row["configuration"]) == ("CCSI01COI", "C")
    assert row["periapsis_height_m"] == pytest.approx(75 * NMI, abs=5)
    flown = planning.flight.maneuvers[0]
    line, state = flown.burn.pushes[-1].aim, flown.result.setup.state
    assert np.linalg.norm(np.cross(state.r, line)) == pytest.approx(state.body.radius)  # grazing
    assert column(run("M01, POST", planning), "code") == []
    assert "not needed" in refusal("M01, PRE", three())
