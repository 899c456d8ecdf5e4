"""MEET's plans: a table, and a chart of delta-V against arrival."""

from collections.abc import Iterator, Sequence
from typing import Any

from workstation.core.astro.vectors import norm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.what_ifs.drifts import Hazard
from workstation.core.processors.rendezvous.evaluation import CHASER, PLAN, TARGET, TOTAL
from workstation.core.processors.rendezvous.meet.choosing import MeetPlan
from workstation.core.processors.rendezvous.meet.search import Method
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Chart, Column, Readout, Role, Series

_ARRIVAL = Column("arrival_get", "Arrival", q.GET, "The GET of the last impulse")
_ROLES: dict[Method, Role] = {
    Method.TWO_IMPULSE: "accent",
    Method.COELLIPTIC: "chaser",
    Method.DKI: "target",
}


class MeetPlans(Display):
    """The plans that MEET found, cheapest first. A click on a row or a point draws that plan."""

    code, title = "MEET", "Ways to Meet"
    group = Group.RENDEZVOUS
    header = (CHASER, TARGET, Column("chosen", "Chosen", q.INTEGER, "The plan drawn"), c.STATUS)
    columns = (
        PLAN,
        Column("method", "Method", q.TEXT, "The processor that solved it"),
        TOTAL,
        _ARRIVAL,
        Column("burns", "Burns", q.INTEGER, "How many"),
        Column("closing", "Closing", q.SPEED, "The speed at arrival, which the last burn stops"),
        Column("first_get", "First burn", q.GET, "The GET of the first impulse"),
        Column("lowest_height", "Lowest HP", q.DISTANCE, "The least periapsis on the way"),
        Column("miss", "Miss", q.LENGTH, "From the aim point, flown as finite burns"),
        Column("remark", "Hazard", q.TEXT, "On the way to a hold point"),
    )

    def read(self, planning: Planning) -> Readout:
        if not (solved := planning.solutions.get(Slot.MEET)):
            return Readout(note="No plans. Compute MEET, which needs only the chaser.")
        plans = [plan for plan in solved.solution.plans if isinstance(plan, MeetPlan)]
        header = {
            "chaser": plans[0].chaser,
            "target": plans[0].target,
            "chosen": solved.chosen,
            "status": solved.status(planning.mission),
        }
        rows = [_row(number, plan) for number, plan in enumerate(plans, 1)]
        return Readout(header, rows, [Chart(_ARRIVAL, TOTAL, list(_series(plans, solved.chosen)))])


def _row(number: int, plan: MeetPlan) -> dict[str, Any]:
    return {
        "choice": (Slot.MEET, number),
        "plan": number,
        "method": plan.method.label,
        "total_dv": plan.dv,
        "arrival_get": plan.arrival,
        "burns": len(plan.impulses),
        "closing": norm(plan.impulses[-1].dv),
        "first_get": plan.impulses[0].get,
        "lowest_height": min(i.apsides.periapsis.height for i in plan.impulses[:-1]),
        "miss": plan.miss,
        "remark": None if plan.intrusion is None else Hazard.KEEP_OUT,
    }


def _series(plans: Sequence[MeetPlan], chosen: int) -> Iterator[Series]:
    """A line through the plans that no earlier one undercuts, and the points of each method."""
    front = [p for p in plans if not any(o.dv < p.dv and o.arrival <= p.arrival for o in plans)]
    yield Series([p.arrival for p in front], [p.dv for p in front], role="muted", style="dashed")
    for method, role in _ROLES.items():
        if own := {number: p for number, p in enumerate(plans, 1) if p.method is method}:
            yield Series(
                [plan.arrival for plan in own.values()],
                [plan.dv for plan in own.values()],
                method.label,
                role,
                "points",
                [f"{number} (drawn)" if number == chosen else str(number) for number in own],
                choices=[(Slot.MEET, number) for number in own],
            )
