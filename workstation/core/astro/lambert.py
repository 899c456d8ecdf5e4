"""Lambert's problem by Izzo's method (Celestial Mechanics and Dynamical Astronomy 121, 2015)."""

import math

import numpy as np

from workstation.core.astro.compiled import inner, kernel
from workstation.core.astro.vectors import Array, cross, norm
from workstation.core.schema.errors import Refusal

_COLLINEAR = 1e-7  # the sine of a transfer angle that no longer defines a plane
_PASSES = 60

Triple = tuple[float, float, float]


@inner
def _flight_time(x: float, lam: float, revolutions: int) -> float:
    e = 1 - x * x
    y = math.sqrt(1 - lam * lam * e)
    eta = y - lam * x
    if revolutions == 0 and abs(x - 1) < 0.02:  # Battin's series, where the closed form cancels
        s, term, total = (1 - lam - x * eta) / 2, 1.0, 1.0
        for k in range(14):
            term *= (3 + k) / (2.5 + k) * s
            total += term
        return (eta**3 * total * 4 / 3 + 4 * lam * eta) / 2
    root = math.sqrt(abs(e))
    psi = math.atan2(eta * root, x * y + lam * e) if e > 0 else math.asinh(eta * root)
    return ((psi + revolutions * math.pi) / root - x + lam * y) / e


@inner
def _slopes(x: float, time: float, lam: float) -> Triple:
    e = 1 - x * x
    y = math.sqrt(1 - lam * lam * e)
    k = (1 - lam * lam) * lam**3 / y**3
    first = (3 * time * x - 2 + 2 * lam**3 * x / y) / e
    second = (3 * time + 5 * x * first + 2 * k) / e
    return first, second, (7 * x * second + 8 * first - 6 * k * lam * lam * x / (y * y)) / e


@inner
def _quickest(lam: float, revolutions: int) -> float:
    """The x of least flight time."""
    x, low, high = 0.1, -1.0, 1.0
    for _ in range(_PASSES):
        first, second, _ = _slopes(x, _flight_time(x, lam, revolutions), lam)
        low, high = (x, high) if first < 0 else (low, x)
        step = first / second
        if abs(step) < 1e-12:
            break
        x = x - step if low < x - step < high else (low + high) / 2
    return x


@inner
def _root(time: float, lam: float, revolutions: int, x: float, slow: float, fast: float) -> float:
    """Householder's iteration, kept between an x that is too slow and one that is too fast."""
    for _ in range(_PASSES):
        if not min(slow, fast) < x < max(slow, fast):
            x = (slow + fast) / 2
        flown = _flight_time(x, lam, revolutions)
        late = flown - time
        if abs(late) < 1e-14 * time:
            break
        slow, fast = (x, fast) if late > 0 else (slow, x)
        d1, d2, d3 = _slopes(x, flown, lam)
        step = late * (d1 * d1 - late * d2 / 2) / (d1 * (d1 * d1 - late * d2) + d3 * late**2 / 6)
        x -= step
        if abs(step) < 1e-6 and abs(late) < 1e-5 * time:  # the error is now the step cubed
            break
    return x


@inner
def _solve_x(time: float, lam: float, revolutions: int, high: bool) -> tuple[float, float]:
    """x, and the least time for this many revolutions."""
    if revolutions == 0:
        least_energy = math.acos(lam) + lam * math.sqrt(1 - lam * lam)
        parabolic = 2 / 3 * (1 - lam**3)
        if time >= least_energy:
            x = (least_energy / time) ** (2 / 3) - 1
        elif time < parabolic:
            x = 2.5 * parabolic * (parabolic - time) / (time * (1 - lam**5)) + 1
        else:
            x = 2 ** (math.log(time / least_energy) / math.log(parabolic / least_energy)) - 1
        return _root(time, lam, revolutions, x, -1.0, 2 + 4 / time), 0.0
    turn = _quickest(lam, revolutions)
    least = _flight_time(turn, lam, revolutions)
    if time < least:
        return math.nan, least
    arc = revolutions * math.pi
    k = (8 * time / arc if high else (arc + math.pi) / (8 * time)) ** (2 / 3)
    return _root(time, lam, revolutions, (k - 1) / (k + 1), 1.0 if high else -1.0, turn), least


@inner
def _cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inner
def _unit(a: Triple) -> tuple[Triple, float]:
    size = math.sqrt(a[0] ** 2 + a[1] ** 2 + a[2] ** 2)
    return (a[0] / size, a[1] / size, a[2] / size), size


@kernel
def _solve_all(mu: float, problems: Array, revolutions: int, high: bool, out: Array) -> None:
    for i in range(problems.shape[0]):
        p = problems[i]
        up1, r1 = _unit((p[0], p[1], p[2]))
        up2, r2 = _unit((p[3], p[4], p[5]))
        chord = _unit((p[3] - p[0], p[4] - p[1], p[5] - p[2]))[1]
        normal, sine = _unit(_cross(up1, up2))
        half_cosine = _unit((up1[0] + up2[0], up1[1] + up2[1], up1[2] + up2[2]))[1] / 2
        half_sine = _unit((up1[0] - up2[0], up1[1] - up2[1], up1[2] - up2[2]))[1] / 2
        if not p[9] > 0 or half_sine < _COLLINEAR:
            continue
        if sine < _COLLINEAR:
            ahead = _cross(up1, up2)
            normal = _unit(_cross(up1, _cross((p[6], p[7], p[8]), up1)))[0]
            long_way = ahead[0] * p[6] + ahead[1] * p[7] + ahead[2] * p[8] < 0
        else:
            long_way = normal[0] * p[6] + normal[1] * p[7] + normal[2] * p[8] < 0
            if long_way:
                normal = (-normal[0], -normal[1], -normal[2])
        # Half angles keep lambda exact at 180°, where 1 - chord / s may round below zero.
        s, mean = (r1 + r2 + chord) / 2, math.sqrt(r1 * r2)
        lam = (-1 if long_way else 1) * mean * half_cosine / s
        scale = math.sqrt(2 * mu / s**3)
        x, least = _solve_x(p[9] * scale, lam, revolutions, high)
        y = math.sqrt(1 - lam * lam * (1 - x * x))
        gamma, rho = math.sqrt(mu * s / 2), (r1 - r2) / chord
        momentum = gamma * 2 * mean * half_sine / chord * (y + lam * x)
        climb1 = gamma * (lam * y - x - rho * (lam * y + x))
        climb2 = -gamma * (lam * y - x + rho * (lam * y + x))
        forward1, forward2 = _cross(normal, up1), _cross(normal, up2)
        for k in range(3):
            out[i, k] = (climb1 * up1[k] + momentum * forward1[k]) / r1
            out[i, 3 + k] = (climb2 * up2[k] + momentum * forward2[k]) / r2
        out[i, 6] = least / scale


def lambert_grid(
    mu: float,
    r1: Array,
    r2: Array,
    duration: Array | float,
    normal: Array,
    revolutions: int = 0,
    high: bool = False,
) -> Array:
    """Many problems at once, broadcast together.

    The last axis holds both velocities and the least flight time for that many revolutions.
    Velocities are NaN where there is no solution.
    """
    shape = np.broadcast_shapes(r1.shape[:-1], r2.shape[:-1], normal.shape[:-1], np.shape(duration))
    problems = np.empty((*shape, 10))
    problems[..., :3], problems[..., 3:6], problems[..., 6:9] = r1, r2, normal
    problems[..., 9] = duration
    out = np.full((*shape, 7), np.nan)
    _solve_all(float(mu), problems.reshape(-1, 10), revolutions, high, out.reshape(-1, 7))
    return out


def lambert(
    mu: float,
    r1: Array,
    r2: Array,
    duration: float,
    normal: Array | None = None,
    revolutions: int = 0,
    high: bool = False,
) -> tuple[Array, Array]:
    """The velocities at both ends of the conic from r1 to r2.

    Motion is anticlockwise about `normal`, which also gives the plane of a 180° transfer; without
    it the transfer goes the short way. `high` picks between the two multi-revolution conics.
    """
    if duration <= 0:
        raise Refusal("a transfer must end after it begins")
    if normal is None:
        normal = cross(r1, r2)
        if norm(normal) < _COLLINEAR * norm(r1) * norm(r2):
            raise Refusal("the plane of a 180 or 360 deg transfer is undefined; give its normal")
    out = lambert_grid(mu, r1, r2, duration, normal, revolutions, high)
    if out[6] > duration:
        raise Refusal(
            f"{revolutions} whole revolutions need at least {out[6]:.0f} s, "
            f"and the transfer has {duration:.0f} s; allow more time or fewer revolutions"
        )
    if not np.isfinite(out).all():
        raise Refusal(
            "the transfer ends straight above or below its start, where no single conic is "
            "defined; move either time by a minute or more"
        )
    return out[:3], out[3:6]
