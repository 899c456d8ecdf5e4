"""The cheapest return and the soonest, over every family of returns that a search can start in."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from workstation.core.astro.vectors import Array, norm
from workstation.core.processors.return_to_earth.guesses import first_guesses
from workstation.core.processors.return_to_earth.targeting import Return
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import HOUR, MINUTE

T = TypeVar("T")

SHORTEST_TRIP = 15 * MINUTE
_PRECISION = MINUTE  # of the soonest entry
_NEAR = HOUR  # a solution serves as the first guess for an entry within this time of its own
_FAST_TEI, _EDGE = 36 * HOUR, 2.0
_CLOSE_TO_PERILUNE, _LEAP = HOUR, 8 * HOUR


def those_that_work(attempts: Sequence[Callable[[], T]]) -> Iterator[T]:
    """Their results in turn. If there is none, the first one's refusal is raised."""
    refusals = []
    for attempt in attempts:
        try:
            yield attempt()
        except Refusal as refusal:
            refusals.append(refusal)
    if len(refusals) == len(attempts):
        raise refusals[0]


def cheapest(
    search: Return,
    entry: float | None,
    span: tuple[float, float],
    longitude: float | None = None,
    near: Array | None = None,
) -> Array:
    """The search's variables for the least delta-V, entering at a time or else within a span."""
    times = span if entry is None else (entry, entry)

    def solved(guess: Callable[[], Array]) -> Array:
        x = search.exactly(guess(), times, longitude)
        search.homecoming(x)  # which refuses a path through the Moon
        return x

    guesses = first_guesses(search, entry, span[1]) if near is None else [near.copy]
    return min(those_that_work([partial(solved, g) for g in guesses]), key=lambda x: norm(x[:3]))


def check_affordable(dv: float, limit: float) -> None:
    if dv > limit:
        raise Refusal(
            f"the return could not meet the delta-V of at most {q.SPEED.say(limit)}: "
            f"the cheapest takes {q.SPEED.say_limit(dv + 0.1, upper=False)}; allow that much",
            "dv_limit",
        )


@dataclass(frozen=True, eq=False)
class Soonest:
    """The earliest entry within a delta-V.

    The optimiser can stall, or cross to another route. So its answer stands only once the cheapest
    return for an earlier entry has been tried and is too dear, and bisection takes over if not.
    """

    search: Return
    span: tuple[float, float]
    limit: float

    def solve(self, least: Array | None = None) -> Array:
        """`least` is the cheapest return, if that is known."""
        x = cheapest(self.search, None, self.span) if least is None else least
        check_affordable(norm(x[:3]), self.limit)
        x = self._optimise(x)
        # Close to the Moon, a much faster flyby may clear it where a slightly faster one does not.
        close = self.search.flyby and self.span[0] - self.search.get < _CLOSE_TO_PERILUNE
        for lead in (_LEAP, _PRECISION) if close else (_PRECISION,):
            if (sooner := self._entering(self._entry(x) - lead, x)) is not None:
                return self._bisect(self._hasten(sooner))
        return x

    def _optimise(self, least: Array) -> Array:
        """The optimiser's own answer, from the cheapest return."""
        # A fast TEI leaves from another part of the revolution than a slow one, and the way there
        # may lie across the end of the revolution that is searched.
        with contextlib.suppress(Refusal):
            if self.search.until:
                (guess,) = first_guesses(self.search, self.span[0] + _FAST_TEI, self.span[1])
                fast = self.search.exactly(guess(), self.span, None, self.limit)
                if (
                    self._serves(fast)
                    and self.search.get + _EDGE < fast[3] < self.search.until - _EDGE
                ):
                    return fast
                if self._serves(fast):
                    return min(fast, self._hasten(least), key=self._entry)
        return self._hasten(least)

    def _entry(self, x: Array) -> float:
        return self.search.homecoming(x).entry.get

    def _serves(self, x: Array) -> bool:
        on_route = self.search.homecoming(x).perilune or not self.search.flyby
        return bool(on_route) and norm(x[:3]) <= self.limit

    def _hasten(self, x: Array) -> Array:
        with contextlib.suppress(Refusal):
            if self._serves(better := self.search.exactly(x, self.span, None, self.limit)):
                return better
        return x

    def _entering(self, get: float, known: Array) -> Array | None:
        near = known if abs(get - self._entry(known)) < _NEAR else None
        with contextlib.suppress(Refusal):
            if get > self.span[0] + SHORTEST_TRIP:
                x = cheapest(self.search, get, self.span, near=near)
                return x if self._serves(x) else None
        return None

    def _bisect(self, x: Array) -> Array:
        """Back by growing steps until one fails, and then by halves."""
        step, growing = _PRECISION, True
        while step >= _PRECISION:
            sooner = self._entering(self._entry(x) - step, x)
            x, growing = (x, False) if sooner is None else (sooner, growing)
            step *= 2 if growing else 0.5
        return x
