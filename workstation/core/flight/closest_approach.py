"""How near two vehicles come."""

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norms
from workstation.core.flight.events import refine_least
from workstation.core.flight.path import Path


def closest_approach(
    ours: Path, theirs: Path, start: float, stop: float, passing: bool = False
) -> tuple[float, float] | None:
    """The time and the range; time spent docked does not count. `passing` leaves out the ends."""
    times = ours.grid(start, stop, 4)
    body = ours.at(times[0]).body if times.size else Body.EARTH

    def range_at(at: Array) -> Array:
        here, there = (path.sample(at, body, gaps=True) for path in (ours, theirs))
        ranges = norms(here[:, :3] - there[:, :3])
        return np.where(ranges > 0, ranges, np.inf)

    ranges = range_at(times)
    if passing:
        turns = np.flatnonzero((ranges[1:-1] < ranges[:-2]) & (ranges[1:-1] <= ranges[2:])) + 1
        found = [refine_least(range_at, times, turn, 5) for turn in turns.tolist()]
        return min(found, key=lambda approach: approach[1], default=None)
    known = np.isfinite(ranges).any()
    return refine_least(range_at, times, int(np.argmin(ranges)), 3) if known else None


def nearest_pass(ours: Path, theirs: Path, start: float, stop: float) -> tuple[float, float] | None:
    """As `closest_approach`, but each pass is refined, since a brief one falls between samples."""
    found = (closest_approach(ours, theirs, start, stop, passing) for passing in (False, True))
    return min(filter(None, found), key=lambda approach: approach[1], default=None)
