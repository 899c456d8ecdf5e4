"""What the two-impulse requests share: an aim point that is offset from the target."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

from workstation.core.plan.mission import Mission, Purpose
from workstation.core.plan.planning import Slot
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous.pair import (
    Holding,
    Rendezvous,
    aim_state,
    check_reach,
    two_impulses,
)
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms

T = TypeVar("T")
P = TypeVar("P", bound=Plan)

LISTED = 13  # solutions in a table
MOST_TRIED = 600


def two_impulse_plan(
    request: Rendezvous,
    flight: Flight,
    times: tuple[float, float],
    offsets: tuple[float, ...],
    revolutions: int | None = None,
    timed_by: tuple[str | None, str | None] = (None, None),
) -> Plan:
    """To the offsets of `aim_state`. With no height or phase, the burns are TPI and TPF."""
    first, second = times
    if second <= first:
        raise Refusal(f"the second burn must come after the first at {hms(first)}", "second")
    chaser, target = request.paths(flight, first, timed_by[0] or "first")
    check_reach(chaser.at(first), second, "second")
    aim = aim_state(target, second, *offsets)
    purposes = (Purpose.NCC, Purpose.NSR) if any(offsets[:2]) else (Purpose.TPI, Purpose.TPF)
    one, two, miss = two_impulses(
        request.chaser, chaser, first, aim, purposes, timed_by, revolutions
    )
    return Plan((one, two), miss, request.chaser, request.target_name(flight))


def step_range(
    start: float, stop: float, step: float, name: str, most: int = MOST_TRIED
) -> list[float]:
    """From start towards stop. `name` is the item that holds the step."""
    count = math.floor(abs(stop - start) / step + 1e-9) + 1
    if count > most:
        raise Refusal(
            f"that makes {count} values, and {most} is the most; give a larger {name}", name
        )
    return [start + math.copysign(step * n, stop - start) for n in range(count)]


class ToOffsets(Holding):
    slot, display, transfer = Slot.TWO_IMPULSE, "RET", "M72"

    height: float | None = item(
        q.DISTANCE,
        "Height offset",
        f"{c.HEIGHT_HELP} Blank is as in P51, at first zero.",
        None,
        rare=True,
    )
    phase: float | None = item(
        q.ANGLE,
        "Phase offset",
        f"{c.PHASE_HELP} Blank is as in P51, at first zero.",
        None,
        low=-math.pi,
        high=math.pi,
        rare=True,
    )

    def offsets(self, mission: Mission) -> tuple[float, float, float]:
        stored = c.TwoImpulseOffsets.under(self, mission)
        return stored.height, stored.phase, self.hold


def cheapest(plan: Callable[[T], P], cases: Sequence[T]) -> tuple[list[P], tuple[str, ...]]:
    """The plans of the cases that have one, in order of cost, and a note about the others."""
    plans, refusals = [], []
    for done, case in enumerate(cases):
        progress.report(done / len(cases))
        try:
            plans.append(plan(case))
        except Refusal as refusal:
            refusals.append(refusal)
    if not plans:
        raise refusals[0]
    note = (f"{len(refusals)} of {len(cases)} cases have no solution: {r}." for r in refusals[:1])
    return sorted(plans, key=lambda plan: plan.dv), tuple(note)
