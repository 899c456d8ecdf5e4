"""The empirical burn of MSC Internal Note 68-FM-154: a cutoff state without an integration."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from workstation.core.astro.bodies import MU_EARTH, Body, State
from workstation.core.astro.vectors import Array, cross, rotate, unit
from workstation.core.flight.engines import Engine
from workstation.core.flight.guidance.injection import LOW_MIXTURE
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE, EARTH_RADIUS_UNIT, G0, HOUR
from workstation.resources import load_toml

_SPEED_UNIT = EARTH_RADIUS_UNIT / HOUR
_LUNAR_C3 = -5 * _SPEED_UNIT**2  # the lunar set serves above this energy
FITTED_DELTA, WIDEST_DELTA = 2 * DEGREE, 5 * DEGREE
_BEYOND = np.array((-2.15, 4.66, 0.923, -0.442, 6.33))  # the lunar set's slopes past its range
_FITTED_THRUST_TO_WEIGHT = 0.63, 0.80


@dataclass(frozen=True, eq=False)
class Cutoff:
    state: State
    dv: float
    duration: float
    warnings: tuple[str, ...]


@cache
def _terms(name: str) -> tuple[Array, Array]:
    table = np.array(load_toml("injection.toml")[name], dtype=float)
    return table[:, :5], table[:, 5:]


def _sums(name: str, *x: float) -> Array:
    powers, coefficients = _terms(name)
    return np.asarray(np.prod(np.array(x) ** powers, axis=1) @ coefficients)


def fit(c3: float, sigma: float, delta: float, weight_to_thrust: float, radius: float) -> Array:
    """Alpha, beta, eta + alpha, perigee radius and delta-V, from a circular orbit, in SI."""
    lunar = c3 > _LUNAR_C3
    if abs(delta) > (widest := WIDEST_DELTA if lunar else FITTED_DELTA):
        raise Refusal(
            f"the target lies {q.ANGLE.say(abs(delta))} out of the parking orbit's plane, and the "
            f"polynomial burn reaches only {q.ANGLE.say(widest)}; choose the other opportunity, "
            "another perilune in TLIDATA, or a parking orbit whose plane holds the target"
        )
    gain = (math.sqrt(c3 + 2 * MU_EARTH / radius) - math.sqrt(MU_EARTH / radius)) / _SPEED_UNIT
    x4, x5, fitted = weight_to_thrust, radius / EARTH_RADIUS_UNIT, min(abs(delta), FITTED_DELTA)
    turn = math.asin(math.sin(fitted) / math.sin(sigma + (0.314 if lunar else 0.13)))
    if lunar:
        x1 = gain - 1.75
        sums = _sums("lunar", x1, turn**2 - 0.0027, sigma - 0.148, x4, x5)
        more = -7.6940409e-5 + 6.4393915e-5 * x1 + 4.8483478e-5 * x4**2
        sums[1] += x4**2 * more / (sigma**2 + 4 * turn**4)
        sums += (abs(delta) - fitted) * _BEYOND
    else:
        x2, x3 = turn**2 / (turn + 0.006 * gain**2 or 1), sigma - 0.4
        sums = _sums("ellipse", gain, x2, x3, x4, x5)
        more = 3.1853394e-4 + gain * (1.3602553e-4 * x4 - 6.3648369e-5) - 2.6753068e-3 * x3**2
        sums[1] += gain * x4 * more / (sigma**2 + 3 * x2**2)
    return sums * (1, 1, 1, EARTH_RADIUS_UNIT, _SPEED_UNIT)


def polynomial_burn(
    start: State, mass: float, engine: Engine, shift: float, c3: float, sigma: float, delta: float
) -> Cutoff:
    """`delta` is the target vector's height above the orbit's plane, and the perigee lies `sigma`
    beyond that vector. The mixture ratio is low for the first `shift` seconds."""
    if c3 + 2 * MU_EARTH / start.radius <= start.speed**2:
        raise Refusal("the target has less energy than the parking orbit; ask for a higher one")
    # The fit starts from a circular orbit at full thrust; the differences delay it.
    to_circular = math.sqrt(MU_EARTH / start.radius) - start.speed
    first, second = to_circular * mass / engine.thrust, (1 - LOW_MIXTURE[0]) * shift
    loading = (mass - engine.flow * first) * G0 / engine.thrust
    alpha, beta, arc, perigee, dv = fit(c3, sigma, delta, loading, start.radius).tolist()
    rate = start.speed / start.radius
    alpha, beta = alpha + rate * (first + second), beta + rate * (0.75 * first + second)
    anomaly, dv = arc - alpha, dv + to_circular
    duration = second - mass / engine.flow * math.expm1(-dv / engine.exhaust_speed)

    up, pole = unit(start.r), start.normal
    target = rotate(up, pole, alpha) * math.cos(delta) + pole * math.sin(delta)
    normal = unit(cross(target, rotate(up, pole, beta)))
    normal *= math.copysign(1.0, normal @ pole)
    semilatus = perigee**2 * (c3 + 2 * MU_EARTH / perigee) / MU_EARTH
    e, out = semilatus / perigee - 1, rotate(target, normal, sigma + anomaly)
    ratio, speed = 1 + e * math.cos(anomaly), math.sqrt(MU_EARTH / semilatus)
    velocity = speed * (e * math.sin(anomaly) * out + ratio * cross(normal, out))
    state = State(start.get + duration, Body.EARTH, semilatus / ratio * out, velocity)
    return Cutoff(state, dv, duration, _warnings(delta, 1 / loading))


def _warnings(delta: float, thrust_to_weight: float) -> tuple[str, ...]:
    found, (low, high) = [], _FITTED_THRUST_TO_WEIGHT
    if abs(delta) > FITTED_DELTA:
        found.append(
            f"The target lies {q.ANGLE.say(abs(delta))} out of plane, so the polynomial burn is "
            f"extended beyond its {q.ANGLE.say(FITTED_DELTA)}."
        )
    if not low <= thrust_to_weight <= high:
        found.append(
            f"Thrust over weight is {thrust_to_weight:.2f}, so the polynomial burn is extended "
            f"beyond its range of {low:.2f} to {high:.2f}."
        )
    return tuple(found)
