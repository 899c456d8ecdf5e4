"""What-ifs as the views draw them: those that are kept, and the drifts. It uses no Qt."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from workstation.core.flight.path import Path
from workstation.core.plan.displays import drift
from workstation.core.plan.planning import Planning
from workstation.core.plan.what_ifs import kept_branch
from workstation.core.plan.what_ifs.drifts import Drift, Hazard
from workstation.core.processors.rendezvous.proximity.knots import TRAINS
from workstation.core.schema.errors import Refusal


@dataclass(frozen=True)
class Ghost:
    """What a trace is, when it is not the plan."""

    name: str
    # The other vehicle's path in the same what-if, which range is measured to.
    target: Path | None = field(default=None, compare=False)
    kept: bool = True  # or else it is a drift, which is drawn faintly and sets no view's scale
    missed: tuple[int, float] | None = None  # a drift's burn, and the share of it that is done
    hazard: Hazard | None = None
    moment: tuple[float, float | None] | None = (
        None  # of closest approach with its range, or of impact
    )
    minor: bool = False  # another drift from the same train of pulses comes nearer


class GhostPath(NamedTuple):
    ghost: Ghost
    vehicle: str
    path: Path
    span: tuple[float, float]


def ghosts_of(planning: Planning) -> Iterator[GhostPath]:
    """One that cannot be flown is left out. SHOW, WHATIFS says why."""
    for what_if in planning.mission.what_ifs:
        with contextlib.suppress(Refusal):
            branch = kept_branch(planning.flight, what_if)
            target = None if what_if.ephemeris else branch.flight.flying.get(planning.pair[1])
            for vehicle, path in branch.paths.items():
                yield GhostPath(Ghost(what_if.name, target), vehicle, path, branch.span)
    with contextlib.suppress(Refusal):
        drifts = shown.drifts(planning) if (shown := drift.drawn(planning)) else []
        minor = set(_minor_drifts(drifts))
        for each in drifts:
            what_if, flown = each.branch.what_if, each.flown
            down = each.ending and each.hazard in (Hazard.GROUND, Hazard.AIR)
            moment = (each.stop, None) if down else each.closest
            target = each.branch.flight.flying.get(planning.pair[1])
            missed = flown.maneuver.id, what_if.done
            ghost = Ghost(what_if.name, target, False, missed, each.hazard, moment, each in minor)
            yield GhostPath(ghost, flown.vehicle, each.path, (each.branch.start, each.stop))


def _minor_drifts(drifts: Sequence[Drift]) -> Iterator[Drift]:
    """Of each train of pulses, all that enter the sphere but the one that comes nearest."""
    for purpose, train in groupby(drifts, lambda each: each.flown.maneuver.purpose):
        if purpose in TRAINS:
            near = {d: d.closest[1] for d in train if d.closest and d.hazard is Hazard.KEEP_OUT}
            yield from sorted(near, key=near.__getitem__)[1:]
