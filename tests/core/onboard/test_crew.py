"""The crew's displays, against geometry worked out another way."""

import math
from datetime import datetime, timedelta
from functools import cache

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support import EARTH_ORBIT, SPQ, example, refusal, run, seconds, show

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import to_geodetic
from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.vectors import angle_between, norm, unit
from workstation.core.onboard.crew import compensation
from workstation.core.onboard.crew.idling import longest_step
from workstation.core.onboard.crew.orbit import entry_range_and_time
from workstation.core.schema.units import DEGREE, FOOT, G0, NMI

POINT_MASS = "FORCES, earth=POINT, third_bodies=NO, drag=NO\n"
ABORT = f"""
    MISSION, range_zero=1969-07-16T13:32:00
    P13, vehicle=CSM, get=0:08:00, latitude=0, longitude=-65, height=95, speed=20000, \
         path_angle=0.5, heading=90
    {POINT_MASS}"""


@cache
def rendezvous():
    return run(f"{SPQ}\nM70", example())


def header(planning, line):
    return show(planning, line)["header"]


def test_ground_track_gives_the_vector_back_with_the_crews_datums():
    first, second = show(run(EARTH_ORBIT), "P21, CSM, 0:12:00, count=2")["rows"]
    surface = run(EARTH_ORBIT).flight.sky.fixed(
        Body.EARTH, 720, 6375650 * unit(run(EARTH_ORBIT).flight.path("CSM").at(720).r)
    )
    assert first["latitude_rad"] == pytest.approx(to_geodetic(surface)[0], abs=1e-6)
    assert first["longitude_rad"] == pytest.approx(-50 * DEGREE)
    assert first["altitude_m"] == pytest.approx(120 * NMI + 6378165 - 6373338)
    assert second["get_s"] == 1320


def test_s_band_angles_turn_the_x_axis_onto_the_earth():
    level = header(run(EARTH_ORBIT), "R05, CSM, 0:20:00, pitch=-90")
    assert (level["rho_rad"], math.sin(level["gamma_rad"])) == pytest.approx((0, 0), abs=1e-9)
    for get, seen in (("128:40:00", True), ("129:25:00", False)):
        got = header(example(), f"R05, CSM, {get}, pitch=25")
        path = example().flight.path("CSM")
        body = Rotation.from_euler("y", 25, degrees=True)
        dish = body * Rotation.from_euler("ZY", (got["gamma_rad"], got["rho_rad"]))
        beam = dish.apply((1, 0, 0)) @ path.at(seconds(get)).lvlh
        assert angle_between(beam, -path.at(seconds(get), Body.EARTH).r) < 1e-9
        assert got["earth_in_view"] is seen


@pytest.mark.parametrize("pitch", [20, 130, -110, -15])
def test_theta_is_the_local_pitch_and_the_rate_is_that_of_the_range(pitch):
    before, now, after = (
        header(rendezvous(), f"R31, CSM, {get}, pitch={pitch}")
        for get in ("126:59:59", "127:00:00", "127:00:01")
    )
    assert now["theta_rad"] == pytest.approx(pitch % 360 * DEGREE)
    assert now["range_rate_m_s"] == pytest.approx(
        (after["range_m"] - before["range_m"]) / 2, abs=1e-4
    )


def test_phi_on_the_target_is_the_planned_elevation_at_tpi():
    assert header(rendezvous(), "R34, LM, 127:03:31")["phi_rad"] == pytest.approx(
        26.6 * DEGREE, abs=0.3 * DEGREE
    )
    # With the optics zeroed, the line is 32.523 deg from +Z toward +X, so forward and down.
    zeroed = header(rendezvous(), "R34, CSM, 127:00:00, roll=0, shaft=0, trunnion=0")
    assert zeroed["phi_rad"] == pytest.approx((270 + 32.523) * DEGREE, abs=0.001 * DEGREE)


def test_out_of_plane_sees_a_sideways_burn():
    both = EARTH_ORBIT + EARTH_ORBIT.split("\n")[2].replace("CSM", "LM") + "\n" + POINT_MASS
    planning = run(both + "P76, vehicle=LM, get=0:20:00, dvy=10")
    assert header(planning, "R36, LM, 0:20:00")["y_rate_m_s"] == pytest.approx(10 * FOOT)
    later = header(planning, "R36, LM, 0:20:30")
    assert later["y_m"] == pytest.approx(300 * FOOT, abs=0.05)
    assert later["psi_rad"] == pytest.approx(270 * DEGREE, abs=0.1 * DEGREE)


def test_the_final_attitude_puts_the_target_in_the_sextant():
    roll, pitch, yaw = np.degrees(header(rendezvous(), "R63, CSM, 127:00:00")["imu_rad"])
    line = f"R34, CSM, 127:01:00, frame=IMU, roll={roll}, pitch={pitch}, yaw={yaw}"
    seen = header(rendezvous(), line)
    assert seen["trunnion_rad"] == pytest.approx((55 - 32.523) * DEGREE, abs=0.001 * DEGREE)
    assert math.cos(seen["shaft_rad"]) == pytest.approx(1)
    assert "must be another" in refusal("SHOW, R63, CSM, target=CSM", rendezvous())


def test_time_of_free_fall_is_when_the_path_comes_down():
    planning = run(ABORT.replace("height=95", "height=60").replace("angle=0.5", "angle=1"))
    got = header(planning, "R30, CSM")
    radius = planning.flight.path("CSM").at(480 + got["free_fall_s"]).radius
    assert radius == pytest.approx(6373338 + 300_000 * FOOT, abs=0.01)
    assert got["to_periapsis_s"] is None
    orbit = header(run(EARTH_ORBIT + POINT_MASS), "R30, CSM, 0:30:00")
    lowest = run(EARTH_ORBIT + POINT_MASS).flight.path("CSM").at(1800 + orbit["to_periapsis_s"])
    assert lowest.radius - 6373338 == pytest.approx(orbit["periapsis_altitude_m"], abs=0.01)
    assert orbit["free_fall_s"] is None


@pytest.mark.parametrize(
    ("speed", "dive", "miles", "time"),
    [(20_000, 6, 390, 169), (25_000, 2.5, 802, 278), (30_000, 5, 757, 252), (36_000, 1, 2000, 667)],
)
def test_entry_range_is_that_of_the_fit_worked_by_hand(speed, dive, miles, time):
    distance, duration = entry_range_and_time(speed * FOOT, -dive * DEGREE)
    assert (distance / NMI, duration) == pytest.approx((miles, time), abs=0.5)


def test_splash_error_grows_by_sixty_miles_for_each_degree_that_the_target_is_nearer():
    planning = run(ABORT)
    far, near = (
        header(planning, f"R30, CSM, latitude=0, longitude={east}")["splash_error_m"]
        for east in (-40, -45)
    )
    assert near - far == pytest.approx(300 * NMI, abs=1)
    # It comes down past entry interface, by no more than the longest entry.
    path = planning.flight.path("CSM")
    entry = path.ending(4000).get - 0.01
    east = to_geodetic(planning.flight.sky.fixed(Body.EARTH, entry, path.at(entry).r))[1]
    beyond = header(planning, f"R30, CSM, latitude=0, longitude={east} rad")["splash_error_m"]
    assert 300 * NMI < beyond < 800 * NMI


def test_p76_with_its_pad_follows_the_real_burn():
    pad = header(rendezvous(), "TARGET_DV, LM, 1")
    parts = ", ".join(f"dv{a}={x} m/s" for a, x in zip("xyz", pad["dv_lvlh_m_s"], strict=True))
    told = run(f"P76, vehicle=LM, get={pad['get_s']}s, {parts}", example())
    ours, real = (
        planning.flight.path("LM").at(pad["get_s"] + 1800) for planning in (told, rendezvous())
    )
    assert norm(ours.r - real.r) < 10


def test_the_octal_words_read_back_as_the_vector_the_site_and_the_date():
    def read(row):
        words = [int(word, 8) for word in row["octal"].split()]
        signed = [word - 0o77777 if word > 0o37777 else word for word in words]
        return sum(word / 16384 ** (n + 1) for n, word in enumerate(signed))

    planning = example()
    values = np.array([read(row) for row in show(planning, "LGC_INIT, CSM, 128:10:00")["rows"]])
    state, axes = (
        planning.flight.path("CSM").at(seconds("128:10:00")),
        apollo_axes(planning.mission.epoch),
    )
    assert values[:3] * 2**27 == pytest.approx(axes @ state.r, abs=0.5)
    assert values[3:6] * 2**5 * 100 == pytest.approx(axes @ state.v, abs=2e-5)
    assert values[6] * 2**28 / 100 == seconds("128:10:00")
    assert norm(values[7:10]) * 2**27 == pytest.approx(planning.mission.site.radius, abs=1)
    launch = datetime(1969, 7, 1) + timedelta(seconds=values[10] * 2**42 / 100)
    assert launch == datetime(1969, 7, 16, 13, 32)


def test_a_meru_is_a_thousandth_of_fifteen_degrees_an_hour():
    planning = run(EARTH_ORBIT + "IMU, nbd_x=10, nbd_z=10, bias_y=0.0585")
    (row,) = show(planning, "COMPENSATION, CSM, 0:12:00, 1:12:00")["rows"]
    assert np.degrees(row["torquing_rad"]) == pytest.approx([-0.15041, 0, 0.15041], abs=1e-5)
    assert row["pulses"] == [-876, 0, 876]
    assert row["counts"] == [0, 36, 0]
    assert row["dv_m_s"] == pytest.approx([0, 0, 0], abs=1e-12)


def test_each_gyro_answers_to_the_accelerometers_that_r577_names():
    line = "IMU, adia_x=1, adia_y=2, adia_z=3, adsra_x=10, adsra_y=20, adsra_z=30, sfe_x=500"
    imu = compensation.ImuCoefficients.stored(run(EARTH_ORBIT + line).mission)
    by_axis = np.array([imu.torquing(G0 * axis, 0) for axis in np.eye(3)]).T / compensation.MERU
    assert by_axis == pytest.approx(np.array([(-1, 10, 0), (0, -2, 20), (0, -30, -3)]))
    assert imu.compensated(np.array((100.0, 0, 0)), 1)[0] == pytest.approx(100.05)


def test_pulses_wait_until_one_gyro_is_owed_more_than_two():
    pulse = compensation.GYRO_PULSE
    assert not compensation.sent(pulse * np.array((1.9, -1.5, 0)))[0].any()
    pulses, kept = compensation.sent(pulse * np.array((2.25, -1.5, 0)))
    assert (*pulses, *kept / pulse) == pytest.approx((2, -1, 0, 0.25, -0.5, 0))


def test_an_idle_vector_moves_by_whole_steps_once_four_are_due():
    def step(radius):
        return longest_step(State(0, Body.EARTH, np.array((radius, 0, 0)), np.zeros(3)))

    assert (step(6563e3), step(2e8)) == pytest.approx((252.16, 4000))
    shown = show(run(EARTH_ORBIT), "P00, CSM, 6:00:00")
    assert shown["rows"][0]["get_s"] == 720 + 1200
    for row in shown["rows"]:
        assert row["steps"] >= 4 and 0 <= row["get_s"] - row["vector_get_s"] < row["step_s"]
    assert "never moved back" in refusal(EARTH_ORBIT + "SHOW, P00, CSM, 1:00:00, since=2:00:00")
