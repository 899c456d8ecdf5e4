"""The MEDs that put a rendezvous plan on the table."""

from workstation.core.plan.desk import Desk
from workstation.core.plan.med import Reply
from workstation.core.plan.transfer import Transfer
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item

TABLE = Choice(
    {"MULTIPLE": "Multiple solution (1)", "CORRECTIVE": "Corrective combination (2)"},
    {"1": "MULTIPLE", "2": "CORRECTIVE"},
)
TABLE_HELP = "1 is the multiple solution and 2 the corrective combination; blank is the newer."
_ORDER = ("delete_after", "thruster", "guidance", "jets", "ullage", "ten_percent")


def two_impulse_slot(desk: Desk, table: str | None) -> str | None:
    if table is None:
        return desk.newest("TWO_IMPULSE", "CORRECTIVE")
    return desk.newest("TWO_IMPULSE" if table == "MULTIPLE" else "CORRECTIVE")


class RendezvousTransfer(Transfer):
    def apply(self, desk: Desk) -> Reply:
        if self.delete_after == 0:  # the RTCC's way to say that nothing is deleted
            return self.but(delete_after=None).apply(desk)
        return super().apply(desk)


class TransferSequence(RendezvousTransfer):
    """Put the coelliptic sequence or a DKI plan on the table as finite burns."""

    code, title = "M70", "Transfer a rendezvous plan"
    slots, source = ("SPQ", "DKI", "GEMINI"), "K01 or K00"
    order = ("plan", *_ORDER)

    plan: int | None = item(
        q.INTEGER,
        "Plan",
        "0 is the coelliptic sequence, 1 to 7 a DKI plan and -1 the descent plan. "
        "Blank takes the rendezvous that is shown.",
        None,
        low=-1,
    )

    def pick(self, desk: Desk) -> tuple[str | None, int | None]:
        if self.plan is None:
            return super().pick(desk)
        if self.plan < 1:
            return ("DESCENT" if self.plan else "SPQ"), None
        return ("DKI" if "DKI" in desk.solutions else "SPQ"), self.plan


class TransferTwoImpulse(RendezvousTransfer):
    """Put a two-impulse solution on the table as finite burns."""

    code, title = "M72", "Transfer a two-impulse plan"
    slots, source = ("TWO_IMPULSE", "CORRECTIVE"), "K30 or K32"
    example = "plan=1"
    order = ("table", "plan", *_ORDER)

    table: str | None = item(TABLE, "Table", TABLE_HELP, None, rare=True)

    def pick(self, desk: Desk) -> tuple[str | None, int | None]:
        return two_impulse_slot(desk, self.table), self.plan
