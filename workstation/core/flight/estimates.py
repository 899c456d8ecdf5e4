"""Conic estimates of two-impulse transfers, many at once, corrected for the real forces.

Oblateness moves a low orbit tens of kilometres a revolution, which would swamp a rendezvous burn.
So each aim is moved by as much as a conic differs from the real coast: what is left is only how
differently the forces treat the coast and the transfer.
"""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.lambert import lambert_grid
from workstation.core.astro.relative import local_axes
from workstation.core.astro.vectors import Array, dots, norms, turned
from workstation.core.flight.coast import Coast

_PASSES = 30


@dataclass(frozen=True, eq=False)
class Estimates:
    """By conic, the best first, and then by aim. Where there is no conic, the cost is infinite."""

    velocity: Array  # after the first burn
    cost: Array  # of both burns
    periapsis: Array  # radius
    lowest: Array  # radius, on the arc that is flown


def estimates(
    coast: Coast, start: State, times: Array, aims: Array, revolutions: int | None = None
) -> Estimates:
    """From a state of the coast to rows of aim states; those that clear the ground come first."""
    mu, durations = start.body.mu, times - start.get
    with np.errstate(invalid="ignore"):
        aims = _conic_aims(coast, start, times, aims)
        conics = _conics(start, durations, revolutions)
        ends = np.array(
            [lambert_grid(mu, start.r, aims[:, :3], durations, start.normal, *c) for c in conics]
        )
        out, back = ends[..., :3], ends[..., 3:6]
        cost = norms(out - start.v) + norms(aims[:, 3:] - back)
        cost[np.isnan(cost)] = np.inf
        rise, fall, square = out @ start.r, dots(back, aims[:, :3]), dots(out, out)
        semilatus = (start.radius**2 * square - rise**2) / mu
        e = np.sqrt(np.maximum(0, 1 - semilatus * (2 / start.radius - square / mu)))
        periapsis, radii = semilatus / (1 + e), norms(aims[:, :3])
        # With the same sense of climb at both ends, it has been round if the heights disagree.
        passes = np.where(rise * fall < 0, rise < 0, rise * (radii - start.radius) < 0)
        passes |= np.array([[laps > 0] for laps, _ in conics])
        lowest = np.where(passes, periapsis, np.minimum(start.radius, radii))
        order = np.lexsort((cost, ~(lowest > coast.dynamics.world.datum(start.body))), axis=0)
    best = order, np.arange(times.size)
    return Estimates(out[best], cost[best], periapsis[best], lowest[best])


def _conics(start: State, durations: Array, revolutions: int | None) -> list[tuple[int, bool]]:
    """The counts of whole revolutions that are near the natural one, each with its two branches."""
    if revolutions is None:
        period = elements_of(start).period or math.inf
        fewest, most = max(0, round(durations.min() / period) - 1), round(durations.max() / period)
        counts = range(fewest, max(most, 0) + 1)
    else:
        counts = range(revolutions, revolutions + 1)
    return [(laps, high) for laps in counts for high in ((False, True) if laps else (False,))]


def _conic_aims(coast: Coast, start: State, times: Array, aims: Array) -> Array:
    """Each aim, placed about the conic coast as it really lies about the true one."""
    real = coast.sample(times, start.body, gaps=True)
    conic = _conic_states(start, times)
    true_axes, conic_axes = local_axes(np.stack((real, conic)))
    turn = conic_axes.swapaxes(1, 2) @ true_axes
    r = turned(turn, aims[:, :3])
    r *= 1 + ((norms(conic[:, :3]) - norms(real[:, :3])) / norms(r))[:, None]
    moved = np.hstack((r, conic[:, 3:] + turned(turn, aims[:, 3:] - real[:, 3:])))
    return np.where(np.isnan(moved), aims, moved)


def _conic_states(start: State, times: Array) -> Array:
    """Rows of two-body state, by Laguerre's iteration on Kepler's equation; NaN off an ellipse."""
    mu, radius = start.body.mu, start.radius
    alpha = 2 / radius - start.speed**2 / mu
    if alpha <= 0:
        return np.full((times.size, 6), np.nan)
    rate = math.sqrt(mu * alpha**3)
    e_cos, e_sin = 1 - radius * alpha, float(start.r @ start.v) * math.sqrt(alpha / mu)
    turn = mean = rate * (times - start.get)
    for _ in range(_PASSES):
        sin, cos = np.sin(turn), np.cos(turn)
        slope, bend = 1 - e_cos * cos + e_sin * sin, e_cos * sin + e_sin * cos
        late = turn - bend + e_sin - mean
        if np.abs(late).max() < 1e-11:
            break
        turn = turn - 5 * late / (slope + np.sqrt(np.abs(16 * slope**2 - 20 * late * bend)))
    f, g = 1 - (1 - cos) / (radius * alpha), (mean - turn + sin) / rate
    f_rate, g_rate = -rate * sin / (slope * radius * alpha), 1 - (1 - cos) / slope
    return (np.array(((f, g), (f_rate, g_rate))).transpose(2, 0, 1) @ (start.r, start.v)).reshape(
        -1, 6
    )
