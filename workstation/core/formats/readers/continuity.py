"""Where a table of states stops being one smooth path."""

import numpy as np
from numpy.typing import NDArray

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norms
from workstation.core.schema.errors import Refusal

Rows = NDArray[np.intp]
SLACK = 1e3  # metres, for numbers and times that were rounded
_WIDEST, _LONGEST = 0.3, 1200.0  # radians of orbit, and seconds: a longer step is not judged
_CROWDED = 3  # times with two places, from which on it is two objects and not a corrected vector


def position_jumps(body: Body, times: Array, states: Array) -> Array:
    """For each step, the metres that its velocities cannot explain; zero if they can.

    The trapezoid rule misses by at most half the step times the change of velocity, which it does
    for an impulse at either end.
    """
    h, r, v = np.diff(times), states[:, :3], states[:, 3:]
    miss = norms(np.diff(r, axis=0) - h[:, None] * (v[:-1] + v[1:]) / 2)
    rates = np.maximum(norms(v) / norms(r), np.sqrt(body.mu / norms(r) ** 3))
    judged = (h * np.maximum(rates[:-1], rates[1:]) < _WIDEST) & (h < _LONGEST)
    return miss * (judged & (miss > SLACK + h * norms(np.diff(v, axis=0)) / 2))


def rising_runs(body: Body, times: Array, states: Array) -> list[Rows]:
    """The rows of each run whose times rise. A time that is given twice, as for a burn, ends one.

    Rows may come in any order. Where time goes back to another path, that is a run of its own.
    """
    order = np.arange(len(times))
    if (np.diff(times) <= 0).all() and times[0] > times[-1]:
        order = order[::-1]
    ranked = order[np.argsort(times[order], kind="stable")]
    jumps = position_jumps(body, times[ranked], states[ranked]) > 0
    if (jumps & (np.diff(times[ranked]) == 0)).sum() >= _CROWDED and (
        2 * np.unique(times).size <= times.size + 1
    ):
        raise Refusal(
            "it gives several places for each time, as if for several objects; name them in a "
            "column headed Object, or give each its own segment or file"
        )
    shuffled = 4 * (np.diff(times[order]) < 0).sum() > times.size
    order = order if jumps.any() and not shuffled else ranked
    return np.split(order, np.flatnonzero(np.diff(times[order]) <= 0) + 1)
