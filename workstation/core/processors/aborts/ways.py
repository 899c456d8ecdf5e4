"""The ways home from one point: each mode's cheapest and soonest, or why there is none."""

import contextlib
import math
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property, lru_cache

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.entry.law import GuidedEntry
from workstation.core.flight.guidance.entry.phases import SLOW_ENTRY
from workstation.core.plan.solution import impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.aborts.means import Means
from workstation.core.processors.aborts.modes import Chance, Mode, chances_at, natural_entry
from workstation.core.processors.entry.aim import aim_entry
from workstation.core.processors.lunar_geometry.entry_interface import LUNAR_RANGE, Entry
from workstation.core.processors.return_to_earth.deorbit import ORBITAL_RANGE, Deorbit
from workstation.core.processors.return_to_earth.optimum import Soonest, cheapest
from workstation.core.processors.return_to_earth.request import ReturnToEarth
from workstation.core.processors.return_to_earth.targeting import Return, ReturnProblem
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import FOOT, MINUTE

_NEARLY_FREE = 8e6  # perigee radius of the coast round the Moon
_TRIM = 10.0  # m/s
_WORTH_A_BURN = 5 * MINUTE  # that a soonest return must gain on the cheapest


class Goal(StrEnum):
    CHEAPEST, SOONEST = "CHEAPEST", "SOONEST"


@dataclass(frozen=True, eq=False)
class Way:
    """An impulsive solution."""

    mode: Mode
    home: ReturnProblem
    goal: Goal | None = None  # None if a longitude or a time of entry decides it

    def splashdown(self, flight: Flight) -> float:
        law = GuidedEntry(latitude=0.0, longitude=0.0)
        return aim_entry(flight, self.home.entry.state, law, self.home.range).entry.end


@dataclass(frozen=True, eq=False)
class Search:
    """From a flight that makes no burn after `start`."""

    flight: Flight
    vehicle: str
    start: float
    delay: float
    means: Means
    longitude: float | None = None
    entry: float | None = None
    mode: Mode | None = None  # None is each that is open
    goal: Goal | None = None  # None is both
    range: float | None = None  # of the entry; None suits its speed
    reasons: dict[Mode, str] = field(default_factory=dict)  # why a mode gave no way
    too_dear: list[float] = field(default_factory=list)  # the delta-V of those beyond the means

    @cached_property
    def coast(self) -> Coast:
        return self.flight.coast(self.vehicle, self.start, "get")

    @property
    def is_free(self) -> bool:
        """Whether it may land anywhere, at any time."""
        return self.longitude is None and self.entry is None

    def ways(self, enough: bool = False) -> list[Way]:
        """With `enough`, only those of the first mode that has any."""
        found = self._without_burn()
        chances = chances_at(self.coast, self.vehicle, self.start, self.delay)
        for number, chance in enumerate(c for c in chances if self.mode in (None, c.mode)):
            if (enough and found) or (chance.fallback and chance.mode in {w.mode for w in found}):
                continue
            progress.report(number / len(chances), chance.mode.label)
            try:
                found += self._solve(chance)
            except Refusal as refusal:
                self.reasons.setdefault(chance.mode, str(refusal).partition(";")[0])
        for way in found:
            self.reasons.pop(way.mode, None)
        return _best_of(found) if self.is_free else found

    def why_not(self) -> str:
        said = "; ".join(f"{mode.label}: {reason}" for mode, reason in self.reasons.items())
        if said or self.mode:
            return said or f"the mode {Mode(str(self.mode)).label} is not open there"
        ending = self.coast.ending(self.start + self.delay + 60 * MINUTE)
        return f"there is no time for a burn, and the {self.vehicle} {ending or 'is off course'}"

    def _without_burn(self) -> list[Way]:
        wanted = self.is_free and self.mode in (None, Mode.COAST)
        if not (entry := natural_entry(self.coast, self.start) if wanted else None):
            return []
        still = impulse_to(
            self.vehicle, "COAST", self.coast, self.start, self.coast.at(self.start).v
        )
        usual = LUNAR_RANGE if entry.speed >= SLOW_ENTRY * FOOT else ORBITAL_RANGE
        distance = usual if self.range is None else self.range
        return [
            Way(Mode.COAST, ReturnProblem(still, entry, None, "STEEP", distance), Goal.CHEAPEST)
        ]

    def _solve(self, chance: Chance) -> list[Way]:
        request, mode = chance.request, chance.mode
        request = request if self.range is None else request.but(range=self.range)
        if not self.means.engine:
            raise Refusal(f"the {self.vehicle} has no engine")
        if isinstance(request, Deorbit):
            if self.entry is not None:
                raise Refusal("it cannot be given a time of entry")
            homes = request.but(longitude=self.longitude).solve(self.flight).homecomings
            return self._affordable([Way(mode, homes[0], Goal.CHEAPEST if self.is_free else None)])
        if not self.is_free:
            aimed = request.but(longitude=self.longitude, entry=self.entry)
            return self._affordable([Way(mode, h) for h in aimed.solve(self.flight).homecomings])
        search, x, _ = _cheapest(request, self.coast)
        limit, least = self.means.spendable, search.homecoming(x)
        ways = self._affordable([Way(mode, least, Goal.CHEAPEST)])
        # Before the Moon, a flyby can gain only minutes. It is PC+2 that hastens that route.
        if self.goal is Goal.CHEAPEST or mode is Mode.FLYBY or least.dv >= limit:
            return ways
        soonest = _soonest(request, self.coast, limit)
        if soonest.entry.get > least.entry.get - _WORTH_A_BURN:
            return ways
        return [*ways * (self.goal is None), Way(mode, soonest, Goal.SOONEST)]

    def _affordable(self, ways: list[Way]) -> list[Way]:
        assert self.means.engine
        if not (ways := [way for way in ways if way.mode is not Mode.DIRECT or not _is_flyby(way)]):
            raise Refusal("it is too late to turn back short of the Moon")
        if able := [way for way in ways if way.home.dv <= self.means.most]:
            return able
        home = min((way.home for way in ways), key=lambda home: home.dv)
        self.too_dear.append(home.dv)
        raise Refusal(
            f"it takes {q.SPEED.say(home.dv)} at {hms(home.impulse.get, 0)}, and "
            f"{self.means.engine.name} has {q.SPEED.say(self.means.most)}"
        )


def _is_flyby(way: Way) -> bool:
    return bool(way.home.perilune and abs(way.home.perilune.longitude) > math.pi / 2)


# A coast lasts from one update to the next, and every point before the Moon has the same PC+2.
@lru_cache(maxsize=64)
def _cheapest(request: ReturnToEarth, coast: Coast) -> tuple[Return, Array, tuple[float, float]]:
    search, leaves = request.routes(coast)[0]
    span = leaves, leaves + request.longest
    free = search.flyby and Entry.of(coast, request.get).state.radius < _NEARLY_FREE
    with contextlib.suppress(Refusal):
        if free:  # no burn at all is then the best first guess
            return search, cheapest(search, None, span, near=np.zeros(3)), span
    return search, cheapest(search, None, span), span


@lru_cache(maxsize=16)
def _soonest(request: ReturnToEarth, coast: Coast, limit: float) -> ReturnProblem:
    search, x, span = _cheapest(request, coast)
    return search.homecoming(Soonest(search, span, limit).solve(x))


def _best_of(ways: list[Way]) -> list[Way]:
    """One for each mode and goal. A burn that only trims a course which is good already is none."""

    def cost(way: Way) -> float:
        return way.home.entry.get if way.goal is Goal.SOONEST else way.home.dv

    def trims(way: Way) -> bool:
        return way.goal is Goal.CHEAPEST and (way.mode is not Mode.DIRECT or way.home.dv < _TRIM)

    best = {(way.mode, way.goal): way for way in sorted(ways, key=cost, reverse=True)}
    if (Mode.COAST, Goal.CHEAPEST) in best:
        return [way for way in best.values() if way.mode is Mode.COAST or not trims(way)]
    return list(best.values())
