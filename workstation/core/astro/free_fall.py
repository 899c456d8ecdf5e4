"""Conic time of free fall to a radius, as the Command Module's computer found it.

The equations are those of MIT R-577, section 5.6.10.4. One form serves every kind of conic.
"""

import math
from dataclasses import dataclass

from workstation.core.astro.bodies import FISCHER_FLATTENING, FISCHER_RADIUS, State
from workstation.core.astro.vectors import Array, cross, norm, unit

_PARABOLIC = 1e-12  # an orbit that is closed only by rounding does not come back


@dataclass(frozen=True, eq=False)
class Fall:
    """Where a conic comes down through a radius."""

    time: float  # from now; negative if that point has been passed
    angle: float  # of travel to it, within ±π
    direction: Array  # of its position
    speed: float
    path_angle: float  # negative: it is descending


def free_fall(mu: float, r: Array, v: Array, radius: float) -> Fall | None:
    """None if the conic stays above the radius, or below it (CALCTFF, TFF/TRIG, VGAMCALC)."""
    alpha, semilatus = _conic(mu, r, v)
    square = radius * (2 - alpha * radius) - semilatus
    return _fall(mu, r, v, radius, -math.sqrt(square)) if square >= 0 else None


def time_to_next_periapsis(mu: float, r: Array, v: Array) -> float:
    """To the next one; negative on an open orbit that has passed it (CALCTPER)."""
    alpha, semilatus = _conic(mu, r, v)
    periapsis = semilatus / (1 + math.sqrt(abs(1 - semilatus * alpha)))
    return _fall(mu, r, v, periapsis, 0.0).time if periapsis else 0.0


def time_to_nearest_periapsis(state: State) -> float:
    """Negative once it is passed."""
    # The form for a climbing orbit stays exact near periapsis, so a falling one is run backward.
    way, mu = (1.0 if state.r @ state.v >= 0 else -1.0), state.body.mu
    time, (alpha, _) = (
        time_to_next_periapsis(mu, state.r, way * state.v),
        _conic(mu, state.r, state.v),
    )
    return way * (math.remainder(time, math.tau / math.sqrt(mu * alpha**3)) if alpha > 0 else time)


def fischer_radius(direction: Array, pole: Array) -> float:
    """Of the ellipsoid, under a unit vector (FISHCALC)."""
    ratio = 1 - FISCHER_FLATTENING
    return FISCHER_RADIUS * ratio / math.sqrt(1 - (1 - ratio**2) * (1 - (direction @ pole) ** 2))


def _conic(mu: float, r: Array, v: Array) -> tuple[float, float]:
    """The reciprocal of the semi-major axis, and the semi-latus rectum."""
    return 2 / norm(r) - float(v @ v) / mu, norm(cross(r, v)) ** 2 / mu


def _series(x: float) -> float:
    """T(x), which joins the ellipse's arctangent to the hyperbola's."""
    if abs(x) < 1e-3:
        return 1 / 3 - x * (1 / 5 - x * (1 / 7 - x * (1 / 9 - x / 11)))
    root = math.sqrt(abs(x))
    return (root - (math.atan(root) if x > 0 else math.atanh(root))) / (x * root)


def _fall(mu: float, r: Array, v: Array, end: float, q_end: float) -> Fall:
    """`q` is r·v over the root of mu."""
    alpha, semilatus = _conic(mu, r, v)
    start, root_mu = norm(r), math.sqrt(mu)
    q = float(r @ v) / root_mu
    # Two forms of one ratio, each chosen where it does not cancel.
    top, bottom = (q_end - q, 2 - alpha * (start + end)) if q >= 0 else (end - start, q_end + q)
    if alpha * top**2 < bottom**2:
        z = top / bottom
        x, y, side = alpha * z * z, semilatus * z * z, z * (start + q * z)
        time = z * (start + end - 2 * z * z * _series(x)) / root_mu
        if time < 0 <= q and alpha * start > _PARABOLIC:
            time += math.tau / (root_mu * alpha**1.5)
    elif top and alpha > 0:
        w = bottom / top
        x, y, side = w * w / alpha, semilatus / alpha, q + start * w
        turn = math.pi / math.sqrt(alpha) - q_end + q + 2 * (x * _series(x) - 1) * w / alpha
        time = turn / (alpha * root_mu)
        if q < 0 and end > start:
            time -= math.tau / (root_mu * alpha**1.5)
    else:
        time = x = y = side = 0.0
    angle = math.copysign(math.acos(max(-1.0, 1 - 2 * y / (start * end * (1 + x)))), side)
    ahead = cross(cross(r, v), r)
    direction = unit(r) * math.cos(angle) + ahead * math.sin(angle) / (norm(ahead) or 1)
    speed = math.sqrt(mu * (2 / end - alpha))
    return Fall(time, angle, direction, speed, math.atan2(q_end, math.sqrt(semilatus)))
