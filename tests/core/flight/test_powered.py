"""Burns against closed forms and against scipy's integrator."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from support import EARTH_ORBIT, example, refusal, run, seconds, show

from workstation.core.astro.vectors import angle_between, norm, unit
from workstation.core.flight.pointing import centre_of_gravity, thrust_direction
from workstation.core.flight.thrust import Firing, Profile, gained, time_in
from workstation.core.flight.vehicles import Stack, apollo_stages
from workstation.core.schema.units import DEGREE, FOOT, LBF, POUND

ENGINES = {
    **dict.fromkeys(("SPS", "C1", "C2", "C3", "C4"), "C"),
    **dict.fromkeys(("DPS", "L1", "L2", "L3", "L4"), "L"),
    "APS": "A",
}


def flown(items, configuration="C", before=""):
    script = f"{EARTH_ORBIT}\nM55, CSM, {configuration}\n{before}\nM66, CSM, 1:00:00, {items}"
    return run(script).flight.maneuvers[0]


def stack_of(letters):
    return Stack(tuple(stage for stage in apollo_stages() if stage.letter in letters))


@pytest.mark.parametrize("thruster", ENGINES)
def test_every_engine_gains_the_velocity_asked_for(thruster):
    one = flown(f"{thruster}, 20, -10, 5, frame=LVLH", ENGINES[thruster])
    burn, setup = one.burn, one.result.setup
    wanted = np.array((20, -10, 5)) * FOOT @ setup.state.lvlh
    assert burn.dv_vector == pytest.approx(wanted, abs=1e-6)
    # The most that the gradient of gravity adds between the two paths, as they part.
    rate = setup.state.speed / setup.state.radius
    tide = norm(wanted) * (rate * (burn.end - burn.begin)) ** 2 / 3
    assert burn.burnout.v - setup.path.at(burn.end).v == pytest.approx(wanted, abs=tide)
    backward = thruster[-1] in "34"
    assert burn.axes[0] @ unit(wanted) == pytest.approx(-1 if backward else 1, abs=0.01)
    assert np.linalg.det(burn.axes) == pytest.approx(1)


def test_an_sps_burn_matches_scipy_flying_the_published_sequence():
    one = flown("SPS, dv=1000, ullage=15", before="FORCES, POINT, POINT, NO, NO")
    burn, mu = one.burn, one.result.setup.world.field(one.burn.before.body).mu
    aim, main = one.result.setup.state.lvlh[0], burn.cutoff - burn.ignition - 1.0
    sequence = [
        (14.0, 393.2, 1.444, burn.axes[0]),
        (0.533, 393.2 + 244.995, 1.444 + 0.6045, aim),
        (0.467, 393.2 + 20500, 1.444 + 65.2715, aim),
        (main + 0.6, 20500, 65.2715, aim),
    ]
    y = np.append(one.result.setup.path.at(burn.begin).vector, 63980 * POUND)
    for duration, lbf, flow, along in sequence:

        def rates(_, y, lbf=lbf, flow=flow, along=along):
            pull = -mu * y[:3] / norm(y[:3]) ** 3 + lbf * LBF / y[6] * along
            return [*y[3:6], *pull, -flow * POUND]

        y = solve_ivp(rates, (0, duration), y, rtol=1e-12, atol=1e-9).y[:, -1]
    assert burn.burnout.r == pytest.approx(y[:3], abs=1e-3)
    assert burn.burnout.v == pytest.approx(y[3:6], abs=1e-5)
    assert burn.stack.mass == pytest.approx(y[6], abs=1e-6)
    assert burn.stack.propellant("CSM_RCS") == pytest.approx((1228 - 15 * 1.444) * POUND)


@given(st.sampled_from(["SPS", "APS", "DPS", "L1"]), st.floats(-4, 2), st.sampled_from([0, 4]))
def test_time_to_go_is_exact_down_to_the_least_impulse(thruster, exponent, ullage):
    stack = stack_of({"SPS": "C", "DPS": "AD"}.get(thruster, "A"))
    profile = Profile(stack, Firing(thruster=thruster, ullage=0 if thruster == "L1" else ullage))
    dv = 10**exponent + gained(profile.ullage, stack.mass)[0]
    phases, fault = profile.for_gain(dv)
    assert not fault
    assert gained(phases, stack.mass)[0] == pytest.approx(dv, abs=1e-7)


def test_a_one_second_sps_burn_gives_the_onboard_computers_impulse():
    phases, _ = Profile(stack_of("C"), Firing(thruster="SPS")).for_time(1.0)
    impulse = sum(phase.thrust * phase.duration for phase in phases) / LBF
    assert impulse == pytest.approx(19885, rel=0.04)  # Colossus's constant, in lbf s


@pytest.mark.parametrize(
    ("feet", "idle_time", "throttles_at"),
    [(100, None, None), (110, None, 26), (110, 15, 15), (50, -15, 15)],
)
def test_the_dps_throttles_up_unless_the_burn_is_short(feet, idle_time, throttles_at):
    """At 10 % a full LM gains 105 ft/s in 95 s."""
    profile = Profile(stack_of("AD"), Firing(thruster="DPS", idle_time=idle_time))
    phases, _ = profile.for_gain(feet * FOOT)
    low = [phase for phase in phases if phase.thrust <= 1180.001 * LBF]
    if throttles_at:
        assert time_in(low, "main") == pytest.approx(throttles_at)
        assert phases[-2].thrust == pytest.approx(10500 * 0.925 * LBF)
    else:
        assert low == phases


def test_a_thrust_table_against_weight_matches_the_closed_form():
    """With thrust in proportion to weight, the acceleration is constant."""
    table = "THRUST, CSM, SPS, 21000, weight=70000\nTHRUST, CSM, SPS, 9000, weight=30000"
    burn = flown("SPS, dv=3000, ullage=0", before=table).burn
    at_full_thrust = burn.end - burn.ignition - 0.533
    assert at_full_thrust == pytest.approx(3000 / (0.3 * 32.174), abs=0.1)  # s, of 311


@pytest.mark.parametrize(("thruster", "letters"), [("SPS", "C"), ("SPS", "CA"), ("DPS", "CL")])
def test_thrust_passes_through_the_centre_of_gravity(thruster, letters):
    one = flown(f"{thruster}, 100, ullage=0", letters)
    setup, burn = one.result.setup, one.burn
    centre = centre_of_gravity(setup.stack, setup.stack.owner(setup.engine).module)
    arm = (centre - (setup.engine.pivot, 0, 0)) @ burn.axes
    assert angle_between(arm, burn.dv_vector) < 1e-9
    assert angle_between(burn.axes[0], burn.dv_vector) > 0.3 * DEGREE


def test_half_a_turn_of_docking_angle_reverses_the_docked_dps_trim():
    trims = [
        np.array(flown("DPS, 100", f"CL, docking_angle={angle}").burn.trim) / DEGREE - 6
        for angle in (0, 180)
    ]
    assert trims[0] == pytest.approx(-trims[1], abs=1e-9)


def test_heads_up_puts_the_z_axis_down_and_system_trim_is_stored():
    up, down = (flown(f"SPS, 100, heads={heads}, trim=S").burn for heads in "UD")
    vertical = unit(up.before.r)
    assert (up.axes[2] @ vertical, down.axes[2] @ vertical) == pytest.approx((-1, 1), abs=1e-3)
    assert np.array(up.trim) / DEGREE == pytest.approx((2.15, -0.95))


def test_a_manual_burn_follows_the_centre_of_gravity_and_an_inertial_one_does_not():
    fixed, manual = (flown(f"SPS, dv=6000, pitch=30, ullage=0, guidance={g}") for g in "IM")
    first = thrust_direction(fixed.burn.axes, fixed.result.setup.gimbals)
    assert angle_between(fixed.burn.dv_vector, first) < 1e-9
    centre = centre_of_gravity(manual.burn.stack, "C") - (manual.engine.pivot, 0, 0)
    assert angle_between(manual.burn.pushes[-1].aim, centre @ manual.burn.axes) < 0.01 * DEGREE
    assert angle_between(manual.burn.pushes[-1].aim, first) > DEGREE


def test_a_burn_started_off_attitude_is_steered_back_unless_it_is_short():
    long, short = (flown(f"SPS, {dv}, frame=LVLH, pitch=20, ullage=0") for dv in (300, 30))
    forward = long.result.setup.state.lvlh[0]
    assert long.burn.dv_vector == pytest.approx(300 * FOOT * forward, abs=1e-6)
    assert long.burn.dv > 301 * FOOT
    assert angle_between(short.burn.dv_vector, forward) > 15 * DEGREE


def test_the_sizes_of_a_direct_input():
    along = flown("SPS, dv=500, measure=XBT").burn
    assert along.dv_vector @ along.axes[0] == pytest.approx(500 * FOOT, abs=1e-6)
    assert flown("SPS, dv=500, measure=DVC").burn.dv_counter == pytest.approx(500 * FOOT, abs=1e-6)
    timed = flown("SPS, duration=12").burn
    assert (timed.begin, timed.cutoff, timed.end) == pytest.approx((3586, 3612, 3612.6))


def test_imu_components_and_angles_are_in_the_platforms_axes():
    align = "G01, CSM, MED, 0, 1, 0, 0, 0, 1, 1, 0, 0\nG00, CSM, MED, CSM, CUR"
    planning = run(f"{EARTH_ORBIT}\n{align}")
    platform = planning.mission.refsmmats[-1].matrix
    by_components = flown("C2, 0, 0, 5, frame=IMU", before=align).burn
    by_angles = flown("C2, dv=5, pitch=270, angles=IMU", before=align).burn
    for burn in (by_components, by_angles):
        assert burn.dv_vector == pytest.approx(5 * FOOT * platform[2], abs=1e-9)


def test_m40_holds_the_burn_for_m66():
    direct = flown("SPS, 66.5, -1.8, 180.5").maneuver.guidance
    assert flown("SPS", before="M40,P2,66.5,-1.8,180.5;").maneuver.guidance == direct
    assert flown("SPS", before="M40,P1,,,7;").burn.cutoff == pytest.approx(3607)


def test_abort_guidance_components_are_level_in_the_other_vehicles_plane():
    planning = run("M66, LM, 125:00:00, L2, 30, guidance=EA", example())
    burn = planning.flight.maneuvers[0].burn
    normal = planning.flight.path("CSM").at(burn.begin).normal
    assert (burn.dv_vector @ normal, burn.dv_vector @ unit(burn.before.r)) == pytest.approx(
        (0, 0), abs=1e-9
    )


def test_the_blowdown_obeys_the_rocket_equation_and_closes_the_vent():
    one = flown("BV, duration=300", "CS, 0:12:00")
    mass = one.result.setup.stack.mass / POUND
    ideal = 145 / 21.1 * 32.174 * math.log(mass / (mass - 21.1 * 300))
    assert one.burn.dv / FOOT == pytest.approx(ideal, rel=1e-5)
    assert one.burn.stack.vent_start is None
    assert "frame=LVLH" in refusal(f"{EARTH_ORBIT}\nM55, CSM, CS\nM66, CSM, 1:00:00, BV, 2")


def test_the_vent_adds_the_energy_of_its_thrust():
    quiet = run(f"{EARTH_ORBIT}\nFORCES, POINT, POINT, NO, NO\nM55, CSM, CS")
    before, after = (
        planning.flight.path("CSM").at(720 + 1300)
        for planning in (quiet, run("M55, CSM, , 0:12:00", quiet))
    )
    mu = quiet.flight.world.field(before.body).mu
    work = 172.5 / quiet.flight.stack("CSM", 0).mass * 1300 * before.speed
    energies = [state.speed**2 / 2 - mu / state.radius for state in (before, after)]
    assert energies[1] - energies[0] == pytest.approx(work, rel=0.01)


def test_running_dry_is_reported_on_that_maneuver():
    planning = run("M66, LM, 125:00:00, APS, 2000, ullage=0", example())
    (row,) = show(planning, "MPT")["rows"]
    assert "APS runs out of propellant after" in row["remark"]
    assert row["dv_remaining_m_s"] == pytest.approx(0, abs=1e-6)


def test_hitting_the_ground_is_reported_on_that_maneuver_and_ends_the_flight():
    low = "P13, CSM, 5500, 0, 270, 0, 0, 2, 125:00:00, L, MOON"
    planning = run(f"{low}\nM66, CSM, 125:01:00, SPS, dv=3000, pitch=-90", example())
    (one,) = planning.flight.maneuvers
    assert "hits the Moon at 125:01:" in one.fault
    assert one.burn.dv < 1000 * FOOT
    assert not planning.flight.path("CSM").covers(seconds("125:03:00"))


@pytest.mark.parametrize("items", ["SPS, 0", "C2, 1e-172", "SPS, 1e-160, frame=LVLH, guidance=I"])
def test_a_burn_of_nothing_is_flown_as_nothing(items):
    burn = flown(items).burn
    assert (burn.dv, burn.end) == pytest.approx((0, 3600), abs=1e-6)
    assert np.linalg.det(burn.axes) == pytest.approx(1)
