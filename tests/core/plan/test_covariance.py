"""The W matrix against Clohessy and Wiltshire, and against dispersed plans that are flown."""

import math

import numpy as np
import pytest
from support import EARTH_ORBIT, SPQ, example, run, show

from workstation.core.astro.bodies import MU_EARTH, Body
from workstation.core.plan import covariance
from workstation.core.plan.mission import Anchor
from workstation.core.schema.units import DEGREE, FOOT

NUDGES = np.array((20, 20, 20, 0.02, 0.02, 0.02))


def flown_transition(planning, vehicle, get):
    """By flying the whole plan again from a nudged vector."""
    table, columns = planning.mission.table(vehicle), []
    (anchor,) = table.anchors
    for nudge, size in zip(np.diag(NUDGES), NUDGES, strict=True):
        ends = []
        for y in (anchor.state.vector + nudge, anchor.state.vector - nudge):
            moved = Anchor(get=anchor.get, body=anchor.body, position=y[:3], velocity=y[3:])
            flight = planning.with_mission(
                planning.mission.with_table(table.but(anchors=(moved,)))
            ).flight
            ends.append(flight.path(vehicle).at(get, Body.EARTH).vector)
        columns.append((ends[0] - ends[1]) / (2 * size))
    return anchor.get, np.array(columns).T


def disagreement(ours, theirs):
    """The worst error that a nudge leaves, as a share of what nudges do."""
    off, whole = ((m * NUDGES / NUDGES[:, None]) for m in (ours - theirs, theirs))
    return np.abs(off).max() / np.abs(whole).max()


def test_a_velocity_error_in_a_circular_orbit_grows_as_clohessy_and_wiltshire_say():
    radius = 7e6
    speed = math.sqrt(MU_EARTH / radius)
    planning = run(
        "MISSION, range_zero=1969-07-16T13:32:00\nFORCES, earth=POINT, third_bodies=NO, drag=NO\n"
        f"P14, vehicle=CSM, get=0, body=EARTH, frame=ICRF, x={radius} m, y=0, z=0, "
        f"vx=0, vy={speed} m/s, vz=0"
    )
    n, t = speed / radius, 9000.0
    s, c = math.sin(n * t), math.cos(n * t)
    got = show(planning, "RMS, CSM, 9000s, position=0, velocity=1")["header"]
    sigmas = math.hypot(4 * s - 3 * n * t, 2 * (1 - c)), abs(s), math.hypot(2 * (1 - c), s)
    assert got["position_sigma_m"] == pytest.approx(np.array(sigmas) * FOOT / n, abs=0.01)
    assert got["position_rms_m"] == pytest.approx(math.hypot(*sigmas) * FOOT / n, abs=0.01)


def test_through_four_burns_it_is_the_slope_of_the_plan_flown_again():
    planning, end = run(f"{SPQ}\nM70", example()), 128 * 3600.0
    start, flown = flown_transition(planning, "LM", end)
    aimed = covariance.BurnErrors(local_vertical=True)
    assert (
        disagreement(
            covariance.carry(planning.flight, "LM", start, np.eye(6), end, aimed)[0], flown
        )
        < 2e-4
    )
    assert (
        disagreement(covariance.carry(planning.flight, "LM", start, np.eye(6), end)[0], flown)
        > 2e-3
    )


def test_it_crosses_from_the_moon_to_the_earth():
    planning = run(
        "MISSION, range_zero=1969-07-16T13:32:00\nP13, vehicle=CSM, get=135:26:00, body=MOON, "
        "latitude=0, longitude=164, height=60, speed=8589, path_angle=5, heading=-63"
    )
    end = 160 * 3600.0
    assert planning.flight.path("CSM").at(end).body is Body.EARTH
    start, flown = flown_transition(planning, "CSM", end)
    assert (
        disagreement(covariance.carry(planning.flight, "CSM", start, np.eye(6), end)[0], flown)
        < 1e-5
    )


def test_a_burns_own_errors_are_those_of_burns_flown_wrong():
    def end(dv):
        line = f"M66, vehicle=CSM, get=0:30:00, thruster=SPS, dvx={dv[0]}, dvy={dv[1]}, dvz={dv[2]}"
        return run(EARTH_ORBIT + line).flight

    planned, errors = end((200, 0, 0)), covariance.BurnErrors(0.002, 0.1 * DEGREE)
    wrong = np.diag(200 * np.array((errors.scale, errors.pointing, errors.pointing)))
    misses = np.array([end(np.add(dv, (200, 0, 0))).path("CSM").at(5800).vector for dv in wrong])
    misses -= planned.path("CSM").at(5800).vector
    (w,) = covariance.carry(planned, "CSM", 720, np.zeros((6, 6)), 5800, errors)
    assert np.linalg.norm(w, axis=1) == pytest.approx(np.linalg.norm(misses, axis=0), rel=0.01)


def test_it_is_blank_before_it_is_set_and_after_entry():
    planning = run(
        EARTH_ORBIT + "M66, vehicle=CSM, get=0:30:00, thruster=SPS, dvx=-400, dvy=0, dvz=0"
    )
    w = covariance.carry(planning.flight, "CSM", 1000, np.eye(6), (900, 1000, 2000, 9000))
    assert np.isfinite(w[:, 0, 0]).tolist() == [False, True, True, False]
    assert show(planning, "RMS, CSM, 2:30:00")["header"]["position_rms_m"] is None
