"""The Rendezvous Evaluation Table: one plan, burn by burn."""

from contextlib import suppress
from typing import Any

from workstation.core.astro.vectors import norm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display, Reply
from workstation.core.plan.mission import Purpose
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Impulse, Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.pair import COELLIPTIC, CountedPlan, offsets_at
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout

SLOTS = (Slot.SPQ, Slot.DKI, Slot.TWO_IMPULSE, Slot.CORRECTIVE, Slot.GEMINI, Slot.MEET)

CHASER = Column("chaser", "Chaser", q.TEXT, "The vehicle that maneuvers")
TARGET = Column("target", "Target", q.TEXT)
PLAN = Column("plan", "No.", q.INTEGER, "The plan's number, as a transfer takes it")
TOTAL = Column("total_dv", "Total ΔV", q.SPEED)
_FLOWN = "as the plan table flies it"


class RendezvousEvaluation(Display):
    """The impulses of the newest rendezvous plan, and the offsets that its finite burns leave."""

    code, title, med = "RET", "Rendezvous Evaluation", "U06"
    group = Group.RENDEZVOUS
    header = (
        Column("source", "Plan", q.TEXT, "The MED that computed it"),
        PLAN,
        CHASER,
        TARGET,
        Column("m_line", "M", q.NUMBER, "The maneuver-line count nearest the rendezvous"),
        TOTAL,
        c.MISS,
        c.STATUS,
        Column(
            "actual_height_difference", "Actual ΔH", q.FINE_DISTANCE, f"After NSR or CDH, {_FLOWN}"
        ),
        Column("actual_phase", "Actual phase", q.FINE_ANGLE, f"After NSR or CDH, {_FLOWN}"),
        Column(
            "actual_wedge",
            "Actual wedge",
            q.FINE_ANGLE,
            f"Between the planes after NSR or CDH, {_FLOWN}",
        ),
        Column(
            "actual_elevation",
            "Actual elevation",
            q.ANGLE,
            f"Of the target at TPI ignition, {_FLOWN}",
        ),
    )
    columns = (
        c.PURPOSE,
        c.VEHICLE,
        Column("count", "N", q.NUMBER, "The maneuver-line count"),
        c.GET,
        Column("since_previous", "ΔT", q.INTERVAL, "Since the same vehicle's burn before"),
        c.DV,
        c.DV_LVLH,
        c.PITCH,
        c.YAW,
        c.PHASE,
        c.DH,
        c.HA,
        c.HP,
    )

    plan: int | None = item(q.INTEGER, "Plan", "Its number; blank is the one chosen.", None, low=1)

    def apply(self, planning: Planning) -> Reply:
        """Calling up a plan chooses it, so it is drawn, and the number is not kept."""
        if self.plan is None or (slot := planning.newest(*SLOTS)) is None:
            return super().apply(planning)
        return RendezvousEvaluation().apply(planning.with_choice(slot, self.plan))

    def read(self, planning: Planning) -> Readout:
        slot = planning.newest(*SLOTS)
        if slot is None or not planning.solutions[slot].solution.plans:
            note = "No plans. Compute a rendezvous, such as K01 or K30."
            return Readout(actual_offsets(planning.flight, *planning.pair), note=note)
        solved = planning.solutions[slot]
        plan = solved.plan(self.plan)
        rows = [burn_row(solved.flight, plan, impulse) for impulse in plan.impulses]
        header = {
            "source": solved.request.code,
            "plan": self.plan or solved.chosen,
            "chaser": plan.chaser,
            "target": plan.target,
            "total_dv": plan.dv,
            "miss": plan.miss,
            "status": solved.status(planning.mission),
        }
        if isinstance(plan, CountedPlan):
            header["m_line"] = plan.m_line
            for row, count in zip(rows, plan.counts, strict=False):
                row["count"] = count
        return Readout(header | actual_offsets(planning.flight, *planning.pair), rows)


def burn_row(flight: Flight, plan: Plan, impulse: Impulse) -> dict[str, Any]:
    chaser, target = (plan.path(str(v), flight.path(str(v))) for v in (plan.chaser, plan.target))
    offsets, dv = offsets_at(chaser, target, impulse.get), impulse.dv_lvlh
    earlier = [i.get for i in plan.impulses if i.vehicle == impulse.vehicle and i.get < impulse.get]
    return (
        c.apsis_heights(impulse.apsides)
        | c.pitch_and_yaw(dv)
        | {
            "purpose": impulse.purpose,
            "vehicle": impulse.vehicle,
            "get": impulse.get,
            "since_previous": impulse.get - earlier[-1] if earlier else None,
            "dv": norm(dv),
            "dv_lvlh": dv,
            "phase": offsets.phase,
            "height_difference": offsets.height,
        }
    )


def actual_offsets(flight: Flight, chaser: str, target: str) -> dict[str, float]:
    """After the chaser's last coelliptic burn on the table, and at the TPI that follows it."""
    burns = [flown for flown in flight.track(chaser).maneuvers if flown.burn]
    found: dict[str, float] = {}
    if coelliptic := [flown for flown in burns if flown.maneuver.purpose in COELLIPTIC]:
        with suppress(Refusal):  # either path may have ended by then
            paths, end = (flight.path(chaser), flight.path(target)), coelliptic[-1].end
            after = offsets_at(*paths, end)
            found = {
                "actual_height_difference": after.height,
                "actual_phase": after.phase,
                "actual_wedge": after.wedge,
            }
            for tpi in [f for f in burns if f.maneuver.purpose == Purpose.TPI and f.begin >= end][
                :1
            ]:
                found["actual_elevation"] = offsets_at(*paths, tpi.maneuver.ignition).elevation
    return found
