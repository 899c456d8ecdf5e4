"""The one small-system solver behind targeting: Levenberg-Marquardt, with a limit."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import leastsq

from workstation.core.astro.vectors import Array
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

_FAILED = 1e6  # how much worse than the first guess a trial that cannot be flown counts


@dataclass(frozen=True, eq=False)
class Fit:
    x: Array
    misses: Array

    @property
    def met(self) -> bool:
        return bool(np.all(np.abs(self.misses) <= 1))


class _Met(Exception):
    pass


def solve(
    misses: Callable[[Array], ArrayLike], guess: ArrayLike, steps: ArrayLike, limit: int = 40
) -> Fit:
    """Drive every miss within ±1, or as near as least squares gets in `limit` trials.

    Each miss is measured in its own tolerance. `steps` are the finite-difference increments.
    A refusal at the guess is passed on; at a later trial it turns the search back.
    """
    start = np.array(guess, dtype=float, ndmin=1)
    size = np.broadcast_to(np.asarray(steps, dtype=float), start.shape)
    best = Fit(start, np.array(misses(start), dtype=float, ndmin=1))
    if best.met:
        return best
    count = max(start.size, best.misses.size)
    failed = np.full(count, _FAILED * np.abs(best.misses).max())
    known = {np.zeros_like(start).tobytes(): _pad(best.misses, count)}

    def trial(z: Array) -> Array:
        nonlocal best
        if (key := z.tobytes()) not in known:
            progress.report()
            known[key] = failed
            with contextlib.suppress(Refusal):
                x = start + z * size
                fit = Fit(x, np.array(misses(x), dtype=float, ndmin=1))
                if fit.met or fit.misses @ fit.misses < best.misses @ best.misses:
                    best = fit
                if fit.met:
                    raise _Met
                if np.isfinite(fit.misses).all():
                    known[key] = _pad(fit.misses, count)
        return known[key]

    def slope(z: Array, step: Array) -> Array:
        ahead = trial(z + step)
        return trial(z) - trial(z - step) if ahead is failed else ahead - trial(z)

    def jacobian(z: Array) -> Array:
        return np.column_stack([slope(z, step) for step in np.eye(z.size)])

    with contextlib.suppress(_Met):
        leastsq(
            lambda z: trial(z).copy(),
            np.zeros_like(start),
            Dfun=jacobian,
            full_output=True,
            ftol=1e-6,
            maxfev=limit,
            factor=1e7,
            diag=np.ones_like(start),
        )
    return best


def _pad(misses: Array, count: int) -> Array:
    """MINPACK wants at least as many misses as unknowns."""
    return np.concatenate((misses, np.zeros(count - misses.size)))
