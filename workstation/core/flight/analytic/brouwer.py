"""Brouwer's theory of J2 to J4 (Astronomical Journal 64, 1959), in Lyddane's form (68, 1963).

Periodic terms are of the first order and secular rates of the second. The osculating semi-major
axis alone comes from the energy integral, which makes it, and so the mean motion, good to the
second order too. Vectors are in axes whose Z is the body's pole.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from workstation.core.astro.elements import from_vectors, mean_anomaly
from workstation.core.astro.kepler import true_anomalies
from workstation.core.astro.vectors import Array, wrap
from workstation.core.flight.gravity import GravityField
from workstation.core.schema.errors import Refusal

MOST_ECCENTRIC = 0.85  # the limit of 1967
_PASSES = 30
_MIRROR = np.array((1.0, -1.0, 1.0))


@dataclass(frozen=True)
class Zonals:
    mu: float
    radius: float
    j2: float
    j3: float = 0.0
    j4: float = 0.0

    @classmethod
    def of(cls, field: GravityField) -> "Zonals":
        """The theory divides by J2, so it cannot carry a term that is not far smaller."""
        j2, j3, j4 = map(field.zonal, (2, 3, 4))
        return cls(field.mu, field.radius, j2, *(j * (abs(j) < 0.01 * abs(j2)) for j in (j3, j4)))

    def potential(self, radius: Array, sine: Array) -> Array:
        """The energy of a unit mass at rest, less that of a point mass's field."""
        ratio, square = self.radius / radius, sine * sine
        terms = (
            self.j2 * (3 * square - 1) / 2
            + self.j3 * ratio * sine * (5 * square - 3) / 2
            + self.j4 * ratio**2 * (3 - square * (30 - 35 * square)) / 8
        )
        return np.asarray(self.mu / radius * ratio**2 * terms)


@dataclass(frozen=True)
class MeanElements:
    """Brouwer's doubly primed elements. All but the inclination may be arrays over time."""

    semimajor: Any
    eccentricity: Any
    inclination: float
    node: Any
    periapsis_argument: Any
    mean_anomaly: Any


def secular_rates(field: Zonals, mean: MeanElements) -> tuple[float, float, float]:
    """Of the node, the argument of periapsis and the mean anomaly."""
    node, argument, anomaly = sum(_rates_by_order(field, mean))  # type: ignore[misc]
    return float(node), float(argument), float(anomaly)


def mean_elements(field: Zonals, r: Array, v: Array) -> MeanElements:
    """The mean elements whose osculating state is this one."""
    conic = from_vectors(field.mu, r, v)
    if conic.eccentricity >= MOST_ECCENTRIC or conic.periapsis < field.radius / 2:
        raise Refusal(
            f"the analytic theory needs an eccentricity under {MOST_ECCENTRIC} and a periapsis "
            "near or above the surface; choose a time when the vehicle is in such an orbit"
        )
    if conic.inclination > math.pi / 2:
        return _mirror(mean_elements(field, r * _MIRROR, v * _MIRROR))
    guess = wanted = _equinoctial(field.mu, r, v)
    for _ in range(_PASSES):
        a, k, h, q, p, longitude = guess
        node, apse = math.atan2(p, q), math.atan2(h, k)
        tilt = 2 * math.asin(math.hypot(q, p))
        mean = MeanElements(a, math.hypot(k, h), tilt, node, apse - node, longitude - apse)
        error = wanted - _equinoctial(field.mu, *np.split(_prograde(field, mean), 2))
        error[5] = wrap(error[5])
        if abs(error[0]) < 1e-12 * a and np.abs(error[1:]).max() < 1e-12:
            return mean
        guess = guess + error
    raise Refusal("the analytic theory finds no mean elements for this orbit; use the integrator")


def osculating(field: Zonals, mean: MeanElements) -> Array:
    """Position and velocity, as a row for each time."""
    if mean.inclination > math.pi / 2:
        return _prograde(field, _mirror(mean)) * np.tile(_MIRROR, 2)
    return _prograde(field, mean)


def _mirror(mean: MeanElements) -> MeanElements:
    """Lyddane's form fails at 180 deg, but a zonal field looks the same in a mirror."""
    return replace(mean, inclination=math.pi - mean.inclination, node=-mean.node)


def _equinoctial(mu: float, r: Array, v: Array) -> Array:
    conic = from_vectors(mu, r, v)
    e, sine = conic.eccentricity, math.sin(conic.inclination / 2)
    apse = conic.node + conic.periapsis_argument
    pairs = e * np.exp(1j * apse), sine * np.exp(1j * conic.node)
    longitude = apse + mean_anomaly(e, conic.true_anomaly)
    return np.array((conic.semimajor, *np.array(pairs).view(float), longitude))


def _rates_by_order(field: Zonals, mean: MeanElements) -> tuple[Array, Array, Array]:
    a, e2, c = mean.semimajor, mean.eccentricity**2, math.cos(mean.inclination)
    eta, c2, c4 = np.sqrt(1 - e2), c**2, c**4
    eta2, size = eta * eta, (field.radius / (a * (1 - e2))) ** 2
    g2, g4, n = field.j2 * size / 2, -3 / 8 * field.j4 * size**2, np.sqrt(field.mu / a**3)
    first = -3 * c * g2, 1.5 * (5 * c2 - 1) * g2, 1.5 * eta * (3 * c2 - 1) * g2
    second = (
        3 / 8 * g2**2 * c * (-5 + 12 * eta + 9 * eta2 - (35 + 36 * eta + 5 * eta2) * c2)
        + 5 / 4 * g4 * c * (5 - 3 * eta2) * (3 - 7 * c2),
        3 / 32 * g2**2 * (
            -35 + 24 * eta + 25 * eta2
            + (90 - 192 * eta - 126 * eta2) * c2
            + (385 + 360 * eta + 45 * eta2) * c4
        )
        + 5 / 16 * g4 * (21 - 9 * eta2 + (126 * eta2 - 270) * c2 + (385 - 189 * eta2) * c4),
        3 / 32 * g2**2 * eta * (
            -15 + 16 * eta + 25 * eta2
            + (30 - 96 * eta - 90 * eta2) * c2
            + (105 + 144 * eta + 25 * eta2) * c4
        )
        + 15 / 16 * g4 * eta * e2 * (3 - 30 * c2 + 35 * c4),
    )  # fmt: skip
    return np.array((0 * n, 0 * n, n)), n * np.array(first), n * np.array(second)


def _energy(field: Zonals, mean: MeanElements) -> Array:
    """Each order of the mean Hamiltonian is homogeneous in Delaunay's momenta: Euler's theorem."""
    total = np.sqrt(field.mu * mean.semimajor)
    angular = total * np.sqrt(1 - mean.eccentricity**2)
    momenta = np.array((angular * math.cos(mean.inclination), angular, total))
    orders = zip(_rates_by_order(field, mean), (2, 6, 10), strict=True)
    return -np.asarray(sum((rates * momenta).sum(axis=0) / degree for rates, degree in orders))


def _long_period(field: Zonals, mean: MeanElements) -> Array:
    """Changes of e, of i, of the mean longitude, of l times e, and of the node times sin(i/2)."""
    e, g, c, s = (
        mean.eccentricity,
        mean.periapsis_argument,
        math.cos(mean.inclination),
        math.sin(mean.inclination),
    )
    e2, c2, half = e * e, c * c, mean.inclination / 2
    eta, size = np.sqrt(1 - e2), field.radius / (mean.semimajor * (1 - e2))
    g2 = field.j2 * size**2 / 2
    g3, g4 = -2 * field.j3 * size / (field.j2 or 1), -3 / 4 * field.j4 * size**2 / (field.j2 or 1)
    # 1/(1 - 5 cos² i), faded out within a few degrees of the critical inclination.
    gap = 1 - 5 * c2
    k = -math.expm1(-100 * gap * gap) / gap if gap else 0.0
    swing = g2 / 8 * (1 - 11 * c2 - 40 * c2**2 * k) - 5 / 12 * g4 * (1 - 3 * c2 - 8 * c2**2 * k)
    lean = g2 / 8 * (1 - 15 * c2) * k - 5 / 12 * g4 * (1 - 7 * c2) * k
    even, more, most = 2 + 3 * e2, (2 + 5 * e2) * c2**2 * k, e2 * c2**3 * k * k
    of_g = -g2 / 16 * (2 + e2 - 11 * even * c2 - 40 * more - 400 * most)
    of_g = of_g + 5 / 24 * g4 * (2 + e2 - 3 * even * c2 - 8 * more - 80 * most)
    ck = c2 * k
    of_h = (
        e2 * c * (5 / 12 * g4 * (3 + 16 * ck + 40 * ck**2) - g2 / 8 * (11 + 80 * ck + 200 * ck**2))
    )
    odd_sine, odd_cosine = g3 / 4 * np.sin(g), g3 / 4 * np.cos(g)
    sine, cosine = np.sin(2 * g), np.cos(2 * g)
    return np.array((
        eta**2 * (e * swing * cosine + s * odd_sine),
        -e * c * (e * s * lean * cosine + odd_sine),
        (eta**3 * swing + of_g + of_h) * sine
        + e * s * (eta + 1 / (1 + eta) + c / (1 + c)) * odd_cosine,
        eta**3 * (e * swing * sine - s * odd_cosine),
        math.sin(half) * of_h * sine + e * c / (2 * math.cos(half)) * odd_cosine,
    ))  # fmt: skip


def _short_period(field: Zonals, mean: MeanElements) -> Array:
    """The same five changes."""
    e, c, s = mean.eccentricity, math.cos(mean.inclination), math.sin(mean.inclination)
    eta, f = np.sqrt(1 - e * e), true_anomalies(e, mean.mean_anomaly)
    g2 = field.j2 * (field.radius / (mean.semimajor * eta**2)) ** 2 / 2
    angles = [2 * mean.periapsis_argument + n * f for n in (1, 2, 3)]
    (s1, s2, s3), (c1, c2, c3), cos_f = np.sin(angles), np.cos(angles), np.cos(f)
    near, zonal = (1 + e * cos_f) / eta**2, 3 * c * c - 1
    cubic, both = cos_f * (3 + e * cos_f * (3 + e * cos_f)), (near * eta) ** 2 + near
    b = 2 * zonal * (both + 1) * np.sin(f) + 3 * s * s * ((1 - both) * s1 + (both + 1 / 3) * s3)
    centre, waves = f - mean.mean_anomaly + e * np.sin(f), 3 * s2 + 3 * e * s1 + e * s3
    of_h = -c / 2 * (6 * centre - waves)
    of_e = zonal * (e * eta + e / (1 + eta) + cubic) + s * s * (
        3 * (e + cubic) * c2 - eta**2 * (3 * c1 + c3)
    )
    return np.asarray(g2 * np.array((
        of_e / 2,
        c * s / 2 * (3 * c2 + 3 * e * c1 + e * c3),
        (eta**2 * e / (1 + eta) * b + 6 * (5 * c * c - 1) * centre + (3 - 5 * c * c) * waves) / 4
        + of_h,
        -(eta**3) / 4 * b,
        math.sin(mean.inclination / 2) * of_h,
    )))  # fmt: skip


def _prograde(field: Zonals, mean: MeanElements) -> Array:
    de, di, d_longitude, e_dl, sine_dh = _long_period(field, mean) + _short_period(field, mean)
    half = mean.inclination / 2
    shape = (mean.eccentricity + de + 1j * e_dl) * np.exp(1j * mean.mean_anomaly)
    plane = (math.sin(half) + math.cos(half) * di / 2 + 1j * sine_dh) * np.exp(1j * mean.node)
    e, anomaly, node, tilt = (
        np.abs(shape),
        np.angle(shape),
        np.angle(plane),
        2 * np.arcsin(np.abs(plane)),
    )
    longitude = mean.mean_anomaly + mean.periapsis_argument + mean.node + d_longitude
    f = true_anomalies(e, anomaly)
    u = longitude - node + f - anomaly
    line = np.array((np.cos(node), np.sin(node), 0 * node))
    top = np.array((-line[1] * np.cos(tilt), line[0] * np.cos(tilt), np.sin(tilt)))
    up, forward = line * np.cos(u) + top * np.sin(u), top * np.cos(u) - line * np.sin(u)
    ratio, energy, semilatus = 1 + e * np.cos(f), _energy(field, mean), mean.semimajor * (1 - e * e)
    for _ in range(2):  # the potential depends a little on the radius that it gives
        conic_energy = energy - field.potential(semilatus / ratio, up[2])
        semilatus = -field.mu / (2 * conic_energy) * (1 - e * e)
    velocity = np.sqrt(field.mu / semilatus) * (e * np.sin(f) * up + ratio * forward)
    return np.concatenate((semilatus / ratio * up, velocity)).T
