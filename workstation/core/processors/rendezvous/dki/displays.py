"""The Rendezvous Planning Table, and the maneuver line's crossings."""

import math
from contextlib import suppress
from typing import Any

from workstation.core.astro.vectors import norm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Slot
from workstation.core.processors.rendezvous.dki.chase import PHASING
from workstation.core.processors.rendezvous.dki.definition import ManeuverLine, latitude_argument
from workstation.core.processors.rendezvous.dki.planner import DockingPlan
from workstation.core.processors.rendezvous.evaluation import CHASER, PLAN, TARGET, TOTAL
from workstation.core.processors.rendezvous.pair import offsets_at
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout


class PlanningTable(Display):
    """The DKI plans side by side. Choose a row to draw that plan; RET lists its burns."""

    code, title = "RPT", "Rendezvous Planning"
    group = Group.RENDEZVOUS
    header = (
        CHASER,
        TARGET,
        Column("chosen", "Chosen", q.INTEGER, "The plan that is drawn, and that M70 takes"),
        c.STATUS,
    )
    columns = (
        PLAN,
        Column("m_line", "M", q.INTEGER, "The maneuver-line count nearest the rendezvous"),
        Column("mode", "Mode", q.INTEGER, "1 phases at the apoapsis end, 2 at the periapsis end"),
        Column("nc1", "NC1", q.NUMBER, "The count of the phasing burn"),
        Column("nh", "NH", q.NUMBER, "The count of the height burn"),
        Column("npc", "NPC", q.NUMBER, "The count of the plane change"),
        Column("nsr", "NSR", q.NUMBER, "The count of the coelliptic burn"),
        Column("nsr_get", "NSR GET", q.GET, "The time of the coelliptic burn"),
        Column("tpi_get", "TPI GET", q.GET, "Terminal phase initiation"),
        Column("tpf_get", "TPF GET", q.GET, "Terminal phase finalisation: the rendezvous"),
        Column("midcourse_dv", "ΔV to TPI", q.SPEED, "The chaser's burns before TPI"),
        TOTAL,
        Column("lowest_height", "Low HP", q.DISTANCE, "The lowest periapsis that a burn leaves"),
        Column("phase", "Phase", q.ANGLE, "The target's lead at the start, whole laps included"),
        Column(
            "liftoff_delay",
            "DTL",
            q.INTERVAL,
            "How much later the chaser could lift off and still meet at this M",
        ),
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.DKI)
        plans = [p for p in solved.solution.plans if isinstance(p, DockingPlan)] if solved else []
        if not solved or not plans:
            return Readout(note="No plans. Compute them with K00.")
        header = {
            "chaser": plans[0].chaser,
            "target": plans[0].target,
            "chosen": solved.chosen,
            "status": solved.status(planning.mission),
        }
        return Readout(header, [_plan_row(number, plan) for number, plan in enumerate(plans, 1)])


def _plan_row(number: int, plan: DockingPlan) -> dict[str, Any]:
    row: dict[str, Any] = {
        "choice": (Slot.DKI, number),
        "plan": number,
        "m_line": plan.m_line,
        "mode": plan.mode,
        "midcourse_dv": sum(norm(impulse.dv) for impulse in plan.impulses[:-2]),
        "total_dv": plan.dv,
        "lowest_height": min(i.apsides.periapsis.height for i in plan.impulses[:-2]),
        "phase": plan.phase,
        "liftoff_delay": plan.delay,
    }
    for impulse, count in zip(plan.impulses, plan.counts, strict=True):
        name = "nc1" if impulse.purpose in PHASING else impulse.purpose.lower()
        row |= {name: count, f"{name}_get": impulse.get}
    return row


class LineCrossings(Display):
    """The maneuver line, and when the chaser crosses each end as the plan table flies it."""

    code, title = "LINE", "Maneuver Line"
    group = Group.RENDEZVOUS
    header = (
        CHASER,
        TARGET,
        Column("get", "Defined at", q.GET, "When the chaser is on the line with the count NA"),
        Column("count", "NA", q.NUMBER, "The chaser's count then"),
        Column("target_count", "NAG", q.NUMBER, "The target's count then"),
        Column("latitude_argument", "U", q.ANGLE, "The line's argument of latitude"),
    )
    columns = (
        Column("count", "N", q.NUMBER, "The maneuver-line count"),
        c.GET,
        Column("height", "H", q.DISTANCE, "The chaser's height"),
        c.PHASE,
        c.DH,
    )

    revolutions: int = item(q.INTEGER, "Revolutions", "How many to list.", 7, low=1, high=200)

    def read(self, planning: Planning) -> Readout:
        flight, stored = planning.flight, ManeuverLine.stored(planning.mission)
        chaser = stored.chaser if stored.chaser in flight.flying else planning.pair[0]
        definition = ManeuverLine.of(planning.mission, chaser)
        target = definition.target or planning.mission.other(chaser)
        origin = definition.place(flight, target)
        line, path, theirs = origin.line, flight.path(chaser), flight.flying.get(target)
        header: dict[str, Any] = {
            "chaser": chaser,
            "target": target,
            "get": origin.get,
            "count": origin.count,
            "latitude_argument": latitude_argument(origin),
        }
        if theirs and theirs.covers(origin.get) and theirs.at(origin.get).body is line.body:
            header["target_count"] = line.start(theirs).count
        place, rows, note = line.start(path), [], ""
        first = math.ceil(2 * origin.count)
        try:
            for halves in range(first, first + 2 * self.revolutions + 1):
                place = place.at_count(halves / 2)
                height = place.state.radius - flight.world.datum(line.body)
                rows.append({"count": halves / 2, "get": place.get, "height": height})
                if theirs and "target_count" in header:
                    with suppress(Refusal):  # the target's path may end first
                        offsets = offsets_at(path, theirs, place.get)
                        rows[-1] |= {"phase": offsets.phase, "height_difference": offsets.height}
        except Refusal as refusal:
            note = f"The count stops here: {refusal}."
        return Readout(header, rows, note=note)
