"""What a search for a rendezvous starts from, and the first guesses that it gives."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from workstation.core.astro.elements import period_of
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.plan.mission import Items
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.pair import Rendezvous


class Method(StrEnum):
    TWO_IMPULSE, COELLIPTIC, DKI = "TWO_IMPULSE", "COELLIPTIC", "DKI"

    @property
    def label(self) -> str:
        return "DKI" if self is Method.DKI else self.capitalize().replace("_", "-")


@dataclass(frozen=True, eq=False)
class Search:
    flight: Flight
    vehicles: Items  # the chaser, target and hold point, as each processor takes them
    chaser: Coast
    target: Path
    start: float  # when the chaser is free
    first: float  # the earliest impulse
    last: float  # the latest impulse
    lowest: float  # the least height of a periapsis

    @cached_property
    def period(self) -> float:
        """The target's."""
        return period_of(self.target.at(self.start))


@dataclass(frozen=True, eq=False)
class Guess:
    """A processor's request, with what it is expected to give."""

    method: Method
    request: Rendezvous
    dv: float
    arrival: float


def ladder(most: int) -> list[int]:
    """Counts of revolutions up to `most`, in growing steps: a phasing burn falls as 1 / count."""
    counts = [1]
    while counts[-1] < most:
        counts.append(min(most, counts[-1] + 1 + counts[-1] // 3))
    return counts[: max(most, 0)]
