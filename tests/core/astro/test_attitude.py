"""Gimbal, ball and torquing angles against SciPy's rotations and MIT R-577's own equations."""

import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from workstation.core.astro import attitude
from workstation.core.astro.attitude import Angles, Gimbals, gimbal_matrix, gimbals_of
from workstation.core.astro.vectors import wrap
from workstation.core.onboard.optics import boresight_angles, line_of_sight, optics_angles

turns = st.floats(-math.tau, math.tau)
# The middle angle is drawn at gimbal lock and just beside it too.
middles = turns | st.sampled_from([s * math.pi / 2 + d for s in (1, -1) for d in (0, 1e-13, 1e-9)])
matrices = st.builds(Gimbals, turns, turns, middles).map(gimbal_matrix)


@given(turns, turns, turns)
def test_gimbal_matrix_is_the_pitch_yaw_roll_sequence(outer, inner, middle):
    expected = Rotation.from_euler("YZX", (inner, middle, outer)).as_matrix().T
    assert_allclose(gimbal_matrix(Gimbals(outer, inner, middle)), expected, atol=1e-14)


@given(turns, turns, st.floats(-1.57, 1.57))
def test_gimbal_angles_round_trip(outer, inner, middle):
    found = gimbals_of(gimbal_matrix(Gimbals(outer, inner, middle)))
    assert_allclose(wrap(np.subtract(found, (outer, inner, middle))), 0, atol=1e-11)


@given(matrices, st.booleans())
def test_matrices_round_trip_even_in_gimbal_lock(matrix, lm):
    imu, ball = attitude.imu_angles(matrix, lm), attitude.ball_angles(matrix, lm)
    assert_allclose(attitude.from_imu_angles(imu, lm), matrix, atol=1e-11)
    assert_allclose(attitude.from_ball_angles(ball, lm), matrix, atol=1e-11)


def test_the_lm_ball_yaws_against_the_outer_gimbal_and_rolls_with_the_middle():
    assert_allclose(
        wrap(np.array(attitude.ball_angles(gimbal_matrix(Gimbals(0.3, 0.5, 0)), True))),
        (0, 0.5, -0.3),
        atol=1e-12,
    )
    assert_allclose(
        attitude.ball_angles(gimbal_matrix(Gimbals(0, 0.5, 0.2)), True),
        Angles(0.2, 0.5, 0),
        atol=1e-12,
    )


def test_lock_is_warned_of_from_sixty_degrees():
    warned = [Gimbals(0, 0, math.radians(m)).near_lock for m in (59.9, 60.1, 299.9, 300.1)]
    assert warned == [False, True, True, False]


@given(matrices, matrices)
def test_torquing_about_y_then_z_then_x_reaches_the_desired_platform(present, desired):
    angles, platform = attitude.torquing_angles(present, desired), present
    for axis in (1, 2, 0):
        platform = Rotation.from_rotvec(angles[axis] * platform[axis]).apply(platform)
    assert_allclose(platform, desired, atol=1e-10)


@given(matrices, matrices, st.floats(0.05, 3.0))
def test_two_directions_give_back_the_rotation(rotation, place, apart):
    known = place[0], place[0] * math.cos(apart) + place[1] * math.sin(apart)
    found = attitude.matrix_from_pairs(known, (rotation @ known[0], rotation @ known[1]))
    assert_allclose(found, rotation, atol=1e-12)


@given(turns, st.floats(1e-3, 3.14))
def test_sextant_angles_round_trip(shaft, trunnion):
    found = optics_angles(line_of_sight(shaft, trunnion))
    assert_allclose(wrap(np.subtract(found, (shaft, trunnion))), 0, atol=1e-11)


def test_the_shaft_axis_is_that_of_the_flight_program():
    # Its star selection rounds the tilt to 32.523 degrees, which is 0.4 arcseconds less.
    assert_allclose(line_of_sight(0, 0), (0.5376381241, 0, 0.8431756920), atol=2e-6)


def test_the_sight_counts_toward_the_head_and_the_right_hand():
    near, far = math.sin(0.1), math.cos(0.1)
    assert_allclose(boresight_angles(np.array((far, 0, -near))), (0.1, 0))
    assert_allclose(boresight_angles(np.array((far, near, 0))), (0, 0.1))
    assert_allclose(boresight_angles(np.array((near, 0, far)), lm=True), (0.1, 0))
