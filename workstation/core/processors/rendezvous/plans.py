"""A rendezvous plan, and how the two vehicles stand at a time."""

from dataclasses import dataclass

from workstation.core.astro import relative
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam
from workstation.core.plan.solution import Plan

COELLIPTIC = ("NSR", "CDH")


@dataclass(frozen=True, eq=False)
class CountedPlan(Plan):
    """A plan whose burns are placed on a maneuver line."""

    m_line: float | None = None  # the count nearest the rendezvous
    counts: tuple[float | None, ...] = ()  # of each impulse


@dataclass(frozen=True)
class Offsets:
    height: float  # of the target's orbit above the chaser
    phase: float  # by which the target leads
    wedge: float  # between the planes
    elevation: float


def offsets_at(chaser: Path, target: Path, get: float) -> Offsets:
    ours = chaser.at(get)
    theirs, above = target.at(get, ours.body), abeam(target, ours)
    return Offsets(
        above.radius - ours.radius,
        float(relative.phase(ours.vector, theirs.vector)),
        float(relative.wedge(ours.vector, above.vector)),
        float(relative.elevation(ours.vector, theirs.vector)),
    )
