"""Time of free fall against two-body motion integrated by SciPy."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from workstation.core.astro.bodies import MU_EARTH
from workstation.core.astro.elements import Elements
from workstation.core.astro.free_fall import fischer_radius, free_fall, time_to_next_periapsis
from workstation.core.astro.geography import from_geodetic
from workstation.core.astro.vectors import norm, unit

RADIUS = 6_464_778.0


def integrated(r, v, event, span):
    def rates(_, y):
        return np.concatenate((y[3:], -MU_EARTH * y[:3] / norm(y[:3]) ** 3))

    event.terminal, event.direction = True, -np.sign(span)
    start = np.concatenate((r, v))
    flown = solve_ivp(rates, (0, span), start, "DOP853", events=event, rtol=1e-12, atol=1e-7)
    return flown.t_events[0][0], flown.y_events[0][0]


@pytest.mark.parametrize("seed", range(40))
def test_ellipses_and_hyperbolas_agree_with_integration(seed):
    rng = np.random.default_rng(seed)
    e = (rng.uniform(0.05, 0.9), rng.uniform(1.001, 2), rng.uniform(0.05, 0.3), 1.0)[seed % 4]
    anomaly = rng.uniform(-1, 1) * (math.pi if e < 1 else 0.9 * math.acos(-1 / e))
    periapsis = RADIUS * rng.uniform(0.93, 0.995)
    r, v = Elements(MU_EARTH, periapsis * (1 + e), e, *rng.uniform(0, 3, 3), anomaly).vectors()
    passed = (anomaly < 0 and norm(r) < RADIUS) or (e >= 1 and anomaly > 0)
    time, y = integrated(r, v, lambda _, y: norm(y[:3]) - RADIUS, -1e6 if passed else 1e6)
    fall = free_fall(MU_EARTH, r, v, RADIUS)
    assert fall.time == pytest.approx(time, abs=1e-4)
    assert norm(RADIUS * fall.direction - y[:3]) < 0.5
    assert fall.speed == pytest.approx(norm(y[3:]), abs=1e-4)
    assert math.sin(fall.path_angle) == pytest.approx(unit(y[:3]) @ unit(y[3:]), abs=1e-8)
    span = -1e6 if e >= 1 and anomaly > 0 else 1e6
    time, _ = integrated(r, v, lambda _, y: -y[:3] @ y[3:], span)
    assert time_to_next_periapsis(MU_EARTH, r, v) == pytest.approx(time, abs=1e-4)


def test_an_orbit_that_stays_above_the_radius_never_falls():
    r = np.array((7e6, 0, 0))
    assert free_fall(MU_EARTH, r, np.array((0, math.sqrt(MU_EARTH / 7e6), 0)), RADIUS) is None


def test_the_ellipsoids_radius_is_erfas():
    point = from_geodetic(0.7, 2.0, 0.0)
    assert fischer_radius(unit(point), np.eye(3)[2]) == pytest.approx(norm(point), abs=1e-6)
