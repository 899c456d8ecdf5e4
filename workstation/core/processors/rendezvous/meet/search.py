"""What a search for a rendezvous starts from, and the first guesses that it gives."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import Array
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import regression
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

    @cached_property
    def pole(self) -> Array:
        return self.flight.sky.pole(self.chaser.origin.body, self.start)

    @cached_property
    def node_per_phase(self) -> float:
        """How far the chaser's node moves for each radian of phase that it gains.

        The bulge turns the node at a rate that goes as the 7/3 power of the mean motion.
        """
        rate = regression(self.flight.world, self.target.at(self.start))
        return 7 / 3 * rate * self.period / math.tau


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
