"""The MEDs that put a rendezvous plan on the table."""

from collections.abc import Iterator
from dataclasses import replace

from workstation.core.plan.med import Reply
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import Transfer, next_serial
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms

TABLE = Choice(
    {"MULTIPLE": "Multiple solution (1)", "CORRECTIVE": "Corrective combination (2)"},
    {"1": "MULTIPLE", "2": "CORRECTIVE"},
)
TABLE_HELP = "1 is the multiple solution and 2 the corrective combination; blank is the newer."
_ORDER = ("delete_after", "thruster", "guidance", "jets", "ullage", "ten_percent")


def two_impulse_slot(planning: Planning, table: str | None) -> Slot | None:
    if table is None:
        return planning.newest(Slot.TWO_IMPULSE, Slot.CORRECTIVE)
    return planning.newest(Slot.TWO_IMPULSE if table == "MULTIPLE" else Slot.CORRECTIVE)


class RendezvousTransfer(Transfer):
    def apply(self, planning: Planning) -> Reply:
        reply = super().apply(planning)
        plan = reply.planning.solutions[self.chosen_plan(planning)[0]].plan()
        notes = _interference_notes(reply.planning.flight, plan, next_serial(planning.mission))
        return replace(reply, notes=(*reply.notes, *notes))


def _interference_notes(flight: Flight, plan: Plan, serial: int) -> Iterator[str]:
    """A plan is solved on a free coast, so what else the table does meanwhile makes it miss."""
    if not plan.chaser or not plan.impulses:
        return
    first, last = plan.impulses[0].get, plan.impulses[-1].get
    others = [
        flown.name
        for flown in flight.track(plan.chaser).aboard
        if first < flown.ignition < last
        and (flown.burn and flown.burn.dv)
        and not (flown.maneuver.origin and flown.maneuver.origin.serial == serial)
    ]
    if others:
        yield (
            f"The plan does not allow for {', '.join(others)}, and so will miss. Take that off "
            "with WITHDRAW and compute again, or undo and transfer with delete_after=."
        )
    for anchor in flight.mission.table(plan.chaser).anchors[1:]:
        if first < anchor.get < last:
            yield f"The {plan.chaser}'s vector at {hms(anchor.get)} takes over in mid-plan."


class TransferSequence(RendezvousTransfer):
    """Put a plan of MEET, SPQ or DKI, or a proximity leg, on the table as finite burns."""

    code, title = "M70", "Transfer a rendezvous plan"
    slots = (Slot.SPQ, Slot.DKI, Slot.GEMINI, Slot.MEET, Slot.PROXIMITY)
    source = "MEET, K01, K00 or a proximity leg"
    order = ("plan", *_ORDER)

    plan: int | None = item(
        q.INTEGER,
        "Plan",
        "0 is the coelliptic sequence, 1 to 7 a DKI plan and -1 the descent plan. "
        "After MEET, or with solution=, its number there. "
        "Blank takes the rendezvous that is shown.",
        None,
        low=-1,
    )

    def pick(self, planning: Planning) -> tuple[Slot | None, int | None]:
        if self.plan is None:
            return super().pick(planning)
        if self.plan < 1:
            return (Slot.DESCENT if self.plan else Slot.SPQ), None
        if (newest := planning.newest(*self.slots)) in (Slot.MEET, Slot.PROXIMITY):
            return newest, self.plan
        return (Slot.DKI if Slot.DKI in planning.solutions else Slot.SPQ), self.plan


class TransferTwoImpulse(RendezvousTransfer):
    """Put a two-impulse solution on the table as finite burns."""

    code, title = "M72", "Transfer a two-impulse plan"
    slots, source = (Slot.TWO_IMPULSE, Slot.CORRECTIVE), "K30 or K32"
    example = "plan=1"
    order = ("table", "plan", *_ORDER)

    table: str | None = item(TABLE, "Table", TABLE_HELP, None, rare=True)

    def pick(self, planning: Planning) -> tuple[Slot | None, int | None]:
        return two_impulse_slot(planning, self.table), self.plan
