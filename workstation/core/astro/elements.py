"""Osculating elements of any conic, with no singular eccentricity or inclination."""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, angle_about, cross, norm, perpendicular
from workstation.core.schema.errors import Refusal

_UNDEFINED = 1e-11  # an eccentricity, or the sine of an inclination, that is only rounding


@dataclass(frozen=True)
class Elements:
    """An undefined angle is zero, and the next one counts from there, so no phase is lost."""

    mu: float
    semilatus: float
    eccentricity: float
    inclination: float
    node: float
    periapsis_argument: float
    true_anomaly: float

    @property
    def closed(self) -> bool:
        return self.eccentricity < 1

    @property
    def semimajor(self) -> float | None:
        """Negative on a hyperbola, and None on a parabola."""
        return None if self.eccentricity == 1 else self.semilatus / (1 - self.eccentricity**2)

    @property
    def periapsis(self) -> float:
        return self.semilatus / (1 + self.eccentricity)

    @property
    def apoapsis(self) -> float | None:
        return self.semilatus / (1 - self.eccentricity) if self.closed else None

    @property
    def period(self) -> float | None:
        axis = self.semimajor
        return math.tau * math.sqrt(axis**3 / self.mu) if axis and self.closed else None

    @property
    def latitude_argument(self) -> float:
        return (self.periapsis_argument + self.true_anomaly) % math.tau

    def vectors(self) -> tuple[Array, Array]:
        e, anomaly, u = self.eccentricity, self.true_anomaly, self.latitude_argument
        _check_reachable(e, anomaly)
        node = np.array((math.cos(self.node), math.sin(self.node), 0.0))
        tilt = math.cos(self.inclination)
        top = np.array((-node[1] * tilt, node[0] * tilt, math.sin(self.inclination)))
        up = node * math.cos(u) + top * math.sin(u)
        forward = top * math.cos(u) - node * math.sin(u)
        ratio, speed = 1 + e * math.cos(anomaly), math.sqrt(self.mu / self.semilatus)
        return self.semilatus / ratio * up, speed * (e * math.sin(anomaly) * up + ratio * forward)


def from_vectors(mu: float, r: Array, v: Array) -> Elements:
    momentum, radius = cross(r, v), norm(r)
    size = norm(momentum)
    normal = momentum / size if size else perpendicular(r)
    tilt = math.hypot(normal[0], normal[1])
    node = math.atan2(normal[0], -normal[1]) if tilt > _UNDEFINED else 0.0
    u = angle_about(np.array((math.cos(node), math.sin(node), 0.0)), r, normal)
    semilatus = size**2 / mu
    e_cos, e_sin = semilatus / radius - 1, size * float(r @ v) / (mu * radius)
    eccentricity = math.hypot(e_cos, e_sin)
    anomaly = math.atan2(e_sin, e_cos) if eccentricity > _UNDEFINED else u
    return Elements(
        mu,
        semilatus,
        eccentricity,
        math.atan2(tilt, normal[2]),
        node % math.tau,
        (u - anomaly) % math.tau,
        anomaly % math.tau,
    )


def elements_of(state: State, axes: Array | None = None) -> Elements:
    """In ICRF, or referred to the equator of other axes."""
    if axes is None:
        return from_vectors(state.body.mu, state.r, state.v)
    return from_vectors(state.body.mu, axes @ state.r, axes @ state.v)


def period_of(state: State) -> float:
    """The period of an orbit that has to be closed."""
    if (alpha := 2 / state.radius - state.speed**2 / state.body.mu) <= 0:
        raise Refusal(
            f"the orbit about the {state.body.label} is open at that time; "
            "choose a time when the vehicle is in a closed orbit"
        )
    return math.tau / math.sqrt(state.body.mu * alpha**3)


def mean_anomaly(eccentricity: float, true_anomaly: float) -> float:
    """Within ±π on an ellipse; the hyperbolic mean anomaly beyond e = 1."""
    e = eccentricity
    _check_reachable(e, true_anomaly)
    sine = math.sqrt(abs(1 - e * e)) * math.sin(true_anomaly)
    if e < 1:
        eccentric = math.atan2(sine, e + math.cos(true_anomaly))
        return eccentric - e * math.sin(eccentric)
    sinh = sine / (1 + e * math.cos(true_anomaly))
    return e * sinh - math.asinh(sinh)


def _check_reachable(eccentricity: float, true_anomaly: float) -> None:
    if 1 + eccentricity * math.cos(true_anomaly) <= 0:
        limit = math.degrees(math.acos(-1 / eccentricity))
        raise Refusal(
            f"an orbit of eccentricity {eccentricity:g} reaches true anomalies "
            f"only within ±{limit:.4f} deg"
        )
