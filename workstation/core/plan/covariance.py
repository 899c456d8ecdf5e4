"""A W matrix carried along a vehicle's planned trajectory. The covariance is W times its transpose.

Rows of W are position and velocity in ICRF. Carrying the square root keeps the covariance positive.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from workstation.core.astro import relative
from workstation.core.astro.bodies import ENTRY_HEIGHT, Body
from workstation.core.astro.geography import map_point
from workstation.core.astro.vectors import Array, cross, norm, perpendicular, unit
from workstation.core.flight.powered import Burn
from workstation.core.flight.transition import step_matrices
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import progress

_STEPS = 3  # to each of the integrator's
_FLOORS = {Body.EARTH: ENTRY_HEIGHT - 1, Body.MOON: 10.0}  # below these, flight is not free
_NUDGES = np.diag((1.0, 1.0, 1.0, 1e-3, 1e-3, 1e-3))


@dataclass(frozen=True)
class BurnErrors:
    """One sigma of what each burn adds, independently."""

    scale: float = 0.0  # of its size, as a fraction
    pointing: float = 0.0  # about each of two axes
    residual: float = 0.0  # along each axis, whatever its size
    # False: the burn is aimed by the planned state, as when the computer's vector is in error.
    # True: it is aimed in the vehicle's own local vertical, as a dispersed external delta-V is.
    local_vertical: bool = False

    def columns(self, dv: Array) -> Array:
        """What a burn adds to W."""
        side = perpendicular(dv)
        turns = self.pointing * norm(dv) * np.array((side, cross(unit(dv), side)))
        velocity = np.vstack((self.scale * dv, turns, self.residual * np.eye(3))).T
        return np.vstack((np.zeros_like(velocity), velocity))


PERFECT = BurnErrors()


def diagonal(position: float, velocity: float) -> Array:
    """The W matrix of independent errors, each one sigma along each axis."""
    return np.diag(np.repeat((position, velocity), 3).astype(float))


def rms(w: Array) -> tuple[Array, Array]:
    """Of position and of velocity, for one W or a stack of them (MIT R-577, 5.6.16)."""
    return np.linalg.norm(w[..., :3, :], axis=(-2, -1)), np.linalg.norm(
        w[..., 3:, :], axis=(-2, -1)
    )


def carry(
    flight: Flight,
    vehicle: str,
    start: float,
    w: Array,
    times: ArrayLike,
    errors: BurnErrors = PERFECT,
) -> Array:
    """The 6 by 6 W at each time, from its value at `start`, through every coast and burn.

    It is NaN before `start`, and from where the vehicle lands, enters or has no trajectory. With
    the identity for `w` and no burn errors, it is the state transition matrix.
    """
    times = np.array(times, dtype=float, ndmin=1)
    out, path = np.full((times.size, 6, 6), np.nan), flight.path(vehicle)
    stop = float(times.max(initial=start))
    flown = (f.burn for f in flight.track(vehicle).aboard)
    burns = [burn for burn in flown if burn and burn.dv_vector.any() and burn.ignition >= start]
    lit = {burn.ignition: burn for burn in burns}
    centred = {(burn.ignition + burn.cutoff) / 2: burn for burn in burns}
    nodes = np.unique(np.concatenate((path.grid(start, stop, _STEPS), times, [*lit, *centred])))
    carried, turned = {start: w}, np.zeros((3, 6))
    for first, last, leg in path.pieces(start, stop):
        progress.report()
        if first not in carried:
            break
        inside = nodes[(nodes >= first) & (nodes <= last)]
        fixed = flight.sky.fixed(leg.body, inside, leg.evaluate(inside)[:, :3])
        low = (
            map_point(leg.body, fixed, flight.world.moon_radius, flight.sky.figure)[2]
            < _FLOORS[leg.body]
        )
        if low.any() and not any(burn.begin <= first < burn.end for burn in burns):
            inside = inside[: np.argmax(low)]
        dynamics = flight.stack(vehicle, first).dynamics(flight.world)
        steps = step_matrices(leg, dynamics, leg.body, inside) if inside.size > 1 else ()
        for (get, until), step in zip(pairwise(inside.tolist()), steps, strict=True):
            if errors.local_vertical and get in lit:
                turned = _aim_slope(lit[get]) @ w
            if get in centred:  # what goes wrong with a burn acts, on average, at its middle
                w = _add_covariance(
                    w + np.vstack((0 * turned, turned)), errors.columns(centred[get].dv_vector)
                )
            carried[until] = w = step @ w
    for place, get in enumerate(times.tolist()):
        out[place] = carried.get(get, math.nan)
    return out


def _add_covariance(w: Array, more: Array) -> Array:
    """A square W with the covariance of both."""
    return np.linalg.qr(np.hstack((w, more)).T)[1].T if more.any() else w


def _aim_slope(burn: Burn) -> Array:
    """How a delta-V that is fixed in the local vertical changes with the state at ignition."""
    local, y = burn.before.lvlh @ burn.dv_vector, burn.before.vector
    change = local @ (relative.local_axes(y + _NUDGES) - relative.local_axes(y - _NUDGES))
    return np.asarray(change.T / (2 * np.diag(_NUDGES)))
