"""The span of a flight that is being checked, and what several rules need to know of it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from workstation.core.astro.vectors import norm
from workstation.core.flight.path import Path
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.flight_rules.encounter import Encounter


class FreeFlight(NamedTuple):
    vehicle: str
    path: Path  # it goes on past `stop`, as if the next maneuver were not made
    start: float
    stop: float


@dataclass(frozen=True, eq=False)
class Review:
    flight: Flight
    start: float
    stop: float
    planned: "Review | None" = None  # of the plan, if this is a dispersed run of it

    @cached_property
    def limits(self) -> FlightLimits:
        return FlightLimits.stored(self.flight.mission)

    @cached_property
    def maneuvers(self) -> list[FlownManeuver]:
        """Those in the span that could be flown."""
        return [f for f in self.flight.maneuvers if f.burn and self.start <= f.end <= self.stop]

    @cached_property
    def burns(self) -> list[FlownManeuver]:
        """Those that fire an engine."""
        return [f for f in self.maneuvers if f.engine and f.burn and f.burn.dv]

    @cached_property
    def far_burns(self) -> list[FlownManeuver]:
        """Those that are not flown by eye, close to another vehicle."""
        return [flown for flown in self.burns if self.nearest(flown) > self.limits.close_range]

    @cached_property
    def encounters(self) -> list[Encounter]:
        """One for each two vehicles. Outside the plan's own pair, the later to burn chases."""
        flight, pair = self.flight, Planning((self.planned or self).flight).pair
        axes = (
            {(e.chaser, e.target): e.axis for e in self.planned.encounters} if self.planned else {}
        )
        last = {flown.vehicle: flown.ignition for flown in (self.planned or self).burns}
        order = sorted(flight.flying, key=lambda vehicle: -last.get(vehicle, -math.inf))
        pairs = (pair if {a, b} == set(pair) else (a, b) for a, b in combinations(order, 2))
        return [Encounter(flight, *each, self.start, self.stop, axes.get(each)) for each in pairs]

    def nearest(self, flown: FlownManeuver) -> float:
        """The range at ignition to the nearest vehicle that the burn does not move."""
        assert flown.burn
        ours, flight = flown.burn.before, self.flight
        others = (p for v, p in flight.flying.items() if flown not in flight.tracks[v].aboard)
        states = (path.at(ours.get, ours.body) for path in others if path.covers(ours.get))
        return min((norm(theirs.r - ours.r) for theirs in states), default=math.inf)

    def free_flights(self) -> Iterator[FreeFlight]:
        """Each coast once, though docked vehicles share it."""
        burns = [flown.burn for flown in self.flight.maneuvers if flown.burn]
        seen = {id(path) for burn in burns for path in (burn.path, burn.onward)}
        for vehicle, trajectory in self.flight.flying.items():
            stops = [*(span.start for span in trajectory.spans[1:]), math.inf]
            for (start, path), stop in zip(trajectory.spans, stops, strict=True):
                pieces = id(path) not in seen and path.pieces(
                    max(start, self.start), min(stop, self.stop)
                )
                if pieces and (pieces[0].start < pieces[-1].stop or stop > self.stop):
                    seen.add(id(path))
                    yield FreeFlight(vehicle, path, pieces[0].start, pieces[-1].stop)
