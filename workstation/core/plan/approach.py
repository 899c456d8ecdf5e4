"""How near two vehicles come."""

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import norms
from workstation.core.flight.path import Path

_PASSES, _SAMPLES = 2, 129  # each pass narrows the bracket 64 times


def closest_approach(
    ours: Path, theirs: Path, start: float, stop: float
) -> tuple[float, float] | None:
    """The time and the range. Time spent docked does not count."""
    times, found = ours.grid(start, stop, 4), None
    body = ours.at(times[0]).body if times.size else Body.EARTH
    for _ in range(1 + _PASSES):
        here, there = (path.sample(times, body, gaps=True) for path in (ours, theirs))
        ranges = norms(here[:, :3] - there[:, :3])
        ranges[~(ranges > 0)] = np.inf
        if not np.isfinite(ranges).any():
            break
        best = int(np.argmin(ranges))
        found = float(times[best]), float(ranges[best])
        times = np.linspace(times[max(best - 1, 0)], times[min(best + 1, times.size - 1)], _SAMPLES)
    return found
