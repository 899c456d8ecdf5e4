"""The phase that a solution would bring about, before it is transferred."""

from collections.abc import Sequence

from workstation.core.astro.bodies import Body
from workstation.core.plan.phases.coasts import coast_changes
from workstation.core.plan.phases.kinds import Phase, PhaseKind
from workstation.core.plan.phases.mission import containing
from workstation.core.plan.solution import Impulse, Plan


def kind_after(impulse: Impulse) -> tuple[PhaseKind, Body]:
    """Of the coast that an impulse leads to."""
    get = impulse.after.origin.get
    return next(coast_changes(impulse.after, get, get))[1:]


def solution_phase(plan: Plan, stop: float, phases: Sequence[Phase]) -> Phase | None:
    """One that only carries on a phase of the table also takes in that phase's start."""
    if not plan.impulses:
        return None
    start, last = plan.impulses[0].get, plan.impulses[-1]
    kind, body = kind_after(last)
    old = containing(phases, start)
    if plan.target and kind is PhaseKind.ORBIT:
        kind = old.kind if old and old.target else PhaseKind.RENDEZVOUS
    if old and (old.kind, old.body) == (kind, body):
        start, stop = min(start, old.start), max(stop, old.stop) if old is phases[-1] else stop
    elif old and old.target and (kind, body) == (PhaseKind.ORBIT, old.body):
        stop = max(stop, old.stop)  # a burn in the midst of a rendezvous is part of it
        return Phase(
            old.kind, old.vehicle, body, min(start, old.start), stop, old.target, plan=plan
        )
    vehicle = plan.chaser if plan.chaser and plan.target else last.vehicle
    return Phase(kind, vehicle, body, start, max(stop, start + 1), plan.target, plan=plan)
