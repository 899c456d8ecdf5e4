"""A file's segments as one path: which of them holds at each time, and its state there."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.sky import FIRST_GET, LAST_GET
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.tabulated import Table, legs_through
from workstation.core.formats.readers.continuity import SLACK, position_jumps
from workstation.core.formats.readers.source import Segment
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import System

FARTHEST = 5e9
NEAR = 1e-3  # seconds by which a time may miss a file's ends
_FEW_JUMPS = 0.1  # of the steps; more are a fault of the whole table
_LEAST_BURN = 1e-3  # m/s


@dataclass(frozen=True, eq=False)
class Stretch:
    """Smooth motion that holds from `start` to `stop`. Rows beyond serve for interpolation."""

    body: Body
    times: Array
    states: Array
    start: float
    stop: float


@dataclass(frozen=True, eq=False)
class ImportedPath:
    stretches: Sequence[Stretch]  # in order of time, with no overlap
    notes: tuple[str, ...]
    dynamics: Callable[[float], Dynamics]  # at a time

    @classmethod
    def of(
        cls, segments: Sequence[Segment], epoch: Epoch, dynamics: Callable[[float], Dynamics]
    ) -> "ImportedPath":
        stretches, notes = _split_at_jumps(
            [Stretch(s.body, s.times(epoch), s.states, *s.span(epoch)) for s in segments]
        )
        stretches, overlaps = _later_first([each for each in stretches if each.start <= each.stop])
        if overlaps:
            notes.append(
                f"The file gives two paths from {hms(min(overlaps))}; its later one is used."
            )
        return cls(stretches, tuple(notes), dynamics)

    def state_at(self, get: float) -> State:
        """After the burn, where the file has two states at one time."""
        for stretch in reversed(self.stretches):
            if stretch.start - NEAR <= get <= stretch.stop + NEAR:
                return self._interpolate(stretch, get)
        spans: list[list[float]] = []
        for each in self.stretches:
            if not spans or each.start > spans[-1][1] + NEAR:
                spans.append([each.start, each.stop])
            spans[-1][1] = each.stop
        if spans[0][0] == spans[-1][1]:
            raise Refusal(f"the file's one state is at {hms(spans[0][0])}; leave get= out", "get")
        covered = ", ".join(f"{hms(start)} to {hms(stop)}" for start, stop in spans[:6])
        raise Refusal(f"the file has no state at {hms(get)}; it covers {covered}", "get")

    def describe_burns(self, get: float) -> tuple[str, ...]:
        """The steps of velocity that one vector at that time leaves out."""
        times = [
            after.start
            for before, after in pairwise(self.stretches)
            if get + NEAR < after.start < min(before.stop + NEAR, LAST_GET)
            and self._is_burn(before, after)
        ]
        if not times:
            return ()
        count = f"{len(times)} later burns, from" if times[1:] else "a later burn, at"
        return (f"The file has {count} {hms(times[0])}, which only use=PATH follows.",)

    def tables(self) -> tuple[tuple[Table, ...], tuple[str, ...]]:
        """And a note, if the mission is too short for them."""
        if sum(len(each.times) for each in self.stretches) < 2:
            raise Refusal(
                "a path needs two states or more; give use=ANCHOR for a single one", "use"
            )
        if any(np.abs(each.states).max() > FARTHEST for each in self.stretches):
            raise Refusal("the file's path leaves the Earth-Moon system; cut it shorter", "file")
        nexts = [each.start for each in self.stretches[1:]] + [LAST_GET]
        tables = [self._table(*pair) for pair in zip(self.stretches, nexts, strict=True)]
        if not any(tables):
            raise Refusal("fewer than two of the file's states are in this mission's span", "file")
        cut = self.stretches[0].start <= FIRST_GET or self.stretches[-1].stop >= LAST_GET
        note = f"States before {hms(FIRST_GET)} or after {hms(LAST_GET)} are left out."
        return tuple(filter(None, tables)), (note,) * cut

    def _is_burn(self, before: Stretch, after: Stretch) -> bool:
        if before.body is not after.body or before.stop > before.times[-1] + NEAR:
            return False
        old, new = self._interpolate(before, before.stop), self._interpolate(after, after.start)
        return norm(new.v - old.v) > _LEAST_BURN and norm(new.r - old.r) < SLACK

    def _table(self, stretch: Stretch, following: float) -> Table | None:
        inside = (stretch.times > stretch.start + NEAR) & (stretch.times < stretch.stop - NEAR)
        inside &= (stretch.times > FIRST_GET) & (stretch.times < LAST_GET)
        rows = np.column_stack((stretch.times, stretch.states))[inside]
        for get in {stretch.start, stretch.stop}:
            if FIRST_GET < get < LAST_GET:
                end = self._interpolate(stretch, get)
                rows = np.vstack((rows, (end.get, *end.vector)))
        rows = rows[np.unique(rows[:, 0], return_index=True)[1]]
        if len(rows) == 1 and following - rows[0, 0] > NEAR:  # a table needs two rows
            get = rows[0, 0] + min(1.0, (following - rows[0, 0]) / 2)
            coast = Coast(self._interpolate(stretch, rows[0, 0]), self.dynamics(get))
            rows = np.vstack((rows, (get, *coast.at(get, stretch.body).vector)))
        return Table.of(stretch.body, rows[:, 0], rows[:, 1:]) if len(rows) > 1 else None

    def _interpolate(self, stretch: Stretch, get: float) -> State:
        times, body = stretch.times, stretch.body
        nearest = int(np.argmin(np.abs(times - get)))
        if abs(times[nearest] - get) <= NEAR:
            return State(float(times[nearest]), body, *stretch.states[nearest].reshape(2, 3))
        if get > times[-1]:
            return Coast(self._interpolate(stretch, times[-1]), self.dynamics(get)).at(get, body)
        gap = slice((after := int(np.searchsorted(times, get))) - 1, after + 1)
        return legs_through(body, times[gap], stretch.states[gap], self.dynamics(get))[0].at(
            get, body
        )


def _split_at_jumps(stretches: Sequence[Stretch]) -> tuple[list[Stretch], list[str]]:
    """No curve is drawn through a jump, which would have a speed that nothing flew: it coasts."""
    parts, found, notes = [], [], []
    for each in stretches:
        jumps = position_jumps(each.body, each.times, each.states)
        places = np.flatnonzero(jumps)
        if places.size > max(_FEW_JUMPS * jumps.size, 1):
            notes = [
                f"The file's positions miss its velocities by up to {_say(jumps.max())} a step; "
                "check its units and its frame, and that its times have enough digits."
            ]
            places = places[:0]
        found += [(jumps[place], each.times[place]) for place in places]
        for first, last in pairwise((0, *(places + 1), len(each.times))):
            start, stop = each.times[[first, min(last, len(each.times) - 1)]].tolist()
            start, stop, rows = max(start, each.start), min(stop, each.stop), slice(first, last)
            parts.append(Stretch(each.body, each.times[rows], each.states[rows], start, stop))
    if found:
        size, get = max(found)
        others = f", and by less at {len(found) - 1} other time(s)" if found[1:] else ""
        notes.append(f"The file's path jumps by {_say(size)} after {hms(get)}{others}.")
    return parts, notes


def _say(distance: float) -> str:
    return q.DISTANCE.say(distance, System.METRIC)


def _later_first(stretches: Sequence[Stretch]) -> tuple[list[Stretch], list[float]]:
    """Cut so that, where two overlap, the later in the file holds. Also when overlaps begin."""
    kept: list[Stretch] = []
    overlaps = []
    for new in stretches:
        after: list[Stretch] = []
        while kept and kept[-1].stop > new.start + NEAR:
            old = kept.pop()
            if old.start >= new.stop - NEAR:
                after.insert(0, old)
                continue
            overlaps.append(max(old.start, new.start))
            if old.stop > new.stop + NEAR:
                after.insert(0, replace(old, start=new.stop))
            if old.start < new.start - NEAR:
                kept.append(replace(old, stop=new.start))
        kept += [new, *after]
    return kept, overlaps
