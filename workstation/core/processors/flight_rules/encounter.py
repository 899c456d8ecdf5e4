"""Two vehicles at close quarters: their range, the keep-out sphere and the approach corridor."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norms, unit, units
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.trajectory import Flight

ARRIVED = 5.0  # m; nearer than this the vehicles are together, and have no direction

_STEP = 0.02  # of the range: the most that the chaser moves between two close samples
_PASSES, _MOST_PARTS, _MOST_SAMPLES = 6, 16, 100_000
_BEHIND = (-1.0, 0.0, 0.0)


class Samples(NamedTuple):
    times: Array
    ranges: Array
    closing: Array  # the speed at which the range falls


class Visit(NamedTuple):
    """From entering the keep-out sphere until arriving at the target, or leaving again."""

    times: Array
    offsets: Array  # of the chaser from the target, in the target's local vertical axes
    arrives: bool


@dataclass(frozen=True, eq=False)
class Encounter:
    flight: Flight
    chaser: str
    target: str
    start: float
    stop: float
    planned_axis: Array | None = None  # of the corridor, if another flight has settled it

    @cached_property
    def limits(self) -> FlightLimits:
        return FlightLimits.stored(self.flight.mission)

    @cached_property
    def samples(self) -> Samples:
        """Wherever both exist. They are close together only where the vehicles are."""
        reach = max(self.limits.close_range, self.limits.keep_out)
        paths = [self.flight.path(name) for name in (self.chaser, self.target)]
        times = np.union1d(*(path.grid(self.start, self.stop) for path in paths))
        for left in reversed(range(_PASSES)):
            ours, theirs = (path.sample(times, Body.EARTH, gaps=True) for path in paths)
            known = np.isfinite(ours[:, 0] + theirs[:, 0])
            times, ours, theirs = times[known], ours[known], theirs[known]
            ranges, rates = relative.range_and_rate(ours, theirs)
            speeds = norms(ours[:, 3:] - theirs[:, 3:])
            travel = np.maximum(speeds[:-1], speeds[1:]) * np.diff(times)
            nearest = np.maximum((ranges[:-1] + ranges[1:] - 1.2 * travel) / 2, ARRIVED)
            parts = np.where(nearest < reach, np.ceil(travel / (_STEP * nearest)), 1)
            parts = parts.clip(1, _MOST_PARTS).astype(int)
            if not left or not parts.size or parts.max() == 1 or parts.sum() > _MOST_SAMPLES:
                break
            places = np.concatenate(((0,), np.cumsum(parts)))
            times = np.interp(np.arange(places[-1] + 1), places, times)
        return Samples(times, ranges, -rates)

    @cached_property
    def visits(self) -> list[Visit]:
        """Backing away after undocking is no visit."""
        times, ranges, _ = self.samples
        inside = (ranges > ARRIVED) & (ranges < self.limits.keep_out)
        edges = np.flatnonzero(np.diff(inside, prepend=False, append=False)).reshape(-1, 2)
        return [
            Visit(
                times[first:last],
                self.offsets(times[first:last]),
                bool(last < ranges.size and ranges[last] <= ARRIVED),
            )
            for first, last in edges.tolist()
            if not first or ranges[first - 1] > ARRIVED
        ]

    @cached_property
    def axis(self) -> Array:
        """Of the corridor, from the target, in its local vertical axes."""
        for chosen in (self.limits.corridor_axis, self.planned_axis):
            if chosen is not None:
                return chosen
        for visit in reversed(self.visits):
            if visit.arrives:
                return unit(visit.offsets[-1])
        # With no arrival, it points to where the last close burn leaves the chaser.
        times, ranges, _ = self.samples
        ends = [f.end for f in self.flight.track(self.chaser).maneuvers if f.engine and f.burn]
        for get in reversed(ends if times.size else []):
            if ARRIVED < np.interp(get, times, ranges, 0, 0) < self.limits.close_range:
                return unit(self.offsets(np.array((get,)))[0])
        return np.array(_BEHIND)

    def offsets(self, times: Array) -> Array:
        target = self.flight.path(self.target)
        body = target.at(times[0]).body
        ours = self.flight.path(self.chaser).sample(times, body, gaps=True)
        return relative.seen_from(target.sample(times, body, gaps=True), ours)

    def off_axis(self, visit: Visit) -> Array:
        return np.arccos(np.clip(units(visit.offsets) @ self.axis, -1, 1))
