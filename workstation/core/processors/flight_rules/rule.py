"""What a flight rule is, and the check of a flight against them all."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import ClassVar
from weakref import WeakKeyDictionary

from workstation import core
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.flight_rules.review import Review
from workstation.core.schema import progress
from workstation.core.schema.discovery import subclasses_in
from workstation.core.schema.kinds import Kind
from workstation.core.schema.units import System


@dataclass(frozen=True)
class NextStep:
    """A part of the flight that is still to be planned, and whose absence breaks a rule."""

    title: str
    why: str
    med: str  # the code of the one that plans it


@dataclass(frozen=True)
class Finding:
    """One figure of the plan, and the limits that it must lie within."""

    what: str  # the figure, as in "Sun's elevation at PDI"
    vehicle: str
    get: float
    value: float
    least: float | None = None
    most: float | None = None
    maneuver: int | None = None  # the identity of the one that it is about
    next_step: NextStep | None = None

    @classmethod
    def at(
        cls,
        flown: FlownManeuver,
        what: str,
        value: float,
        least: float | None = None,
        most: float | None = None,
    ) -> "Finding":
        return cls(what, flown.vehicle, flown.ignition, value, least, most, flown.maneuver.id)

    @property
    def margin(self) -> float:
        return min(
            math.inf if self.least is None else self.value - self.least,
            math.inf if self.most is None else self.most - self.value,
        )

    @property
    def met(self) -> bool:
        return bool(self.margin >= 0)


class Rule(ABC):
    title: ClassVar[str]
    kind: ClassVar[Kind]  # of its findings' figures
    dispersed: ClassVar[bool] = True  # whether it is quick enough to check in each dispersed run

    @abstractmethod
    def check(self, review: Review) -> Iterable[Finding]:
        """Every place where the rule applies, met or not."""

    def say(self, finding: Finding, system: System = System.IMPERIAL) -> str:
        """Of a finding that breaks it."""
        low = finding.least is not None and finding.value < finding.least
        side, limit = ("under", finding.least) if low else ("over", finding.most)
        value, bound = (self.kind.say(figure, system) for figure in (finding.value, limit))
        return f"{self.title}: {finding.what} is {value}, {side} {bound}"


@cache
def every_rule() -> tuple[Rule, ...]:
    rules = (rule() for rule in subclasses_in(core, Rule) if "title" in vars(rule))
    return tuple(sorted(rules, key=lambda rule: rule.title))


_checked: WeakKeyDictionary[Flight, dict[Rule, list[Finding]]] = WeakKeyDictionary()


def findings_of(flight: Flight) -> dict[Rule, list[Finding]]:
    """Over the whole plan. The display, the timeline and the outline share one check."""
    if flight not in _checked:
        review, found = Review(flight, *flight.span), {}
        for rule in every_rule():
            progress.report()
            found[rule] = list(rule.check(review))
        _checked[flight] = found
    return _checked[flight]


def broken_rules(review: Review) -> frozenset[tuple[str, str]]:
    """For a dispersed run: each rule's title, with the vehicle that breaks it."""
    rules = (rule for rule in every_rule() if rule.dispersed)
    return frozenset((r.title, f.vehicle) for r in rules for f in r.check(review) if not f.met)
