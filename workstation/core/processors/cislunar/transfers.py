"""The MEDs that put an injection, a midcourse, an insertion or a return on the table."""

from typing import ClassVar

from workstation.core.plan.desk import Desk
from workstation.core.plan.transfer import Transfer
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item

_RETURNS = Choice(
    {"RTE": "Return to Earth", "DEORBIT": "Deorbit"},
    {"RTEP": "RTE", "RTEM": "RTE", "TTFP": "DEORBIT", "TTFM": "DEORBIT"},
)


class TableTransfer(Transfer):
    """The RTCC's lines for these begin with the table and the maneuver to replace."""

    order: ClassVar[tuple[str, ...]] = ("vehicle", "replace")

    vehicle: str | None = item(
        q.VEHICLE, "Table", "Checked against the solution's; may be blank.", None, rare=True
    )

    def slot(self, desk: Desk) -> str | None:
        return desk.newest(*self.slots)

    def pick(self, desk: Desk) -> tuple[str | None, int | None]:
        slot = self.slot(desk)
        if self.vehicle and (solved := desk.solutions.get(slot or "")):
            planned = solved.plan().impulses[0].vehicle
            if planned != desk.mission.table(self.vehicle).vehicle:
                raise Refusal(
                    f"the {solved.request.code} solution is the {planned}'s; name that table, or "
                    f"compute it for the {self.vehicle}",
                    "vehicle",
                )
        return slot, self.plan


class TransferInjection(TableTransfer):
    """Put the injection on the table, as the steered J-2 burn with its targeting parameters."""

    code, title = "M75", "Transfer the injection"
    slots, source = ("TLI",), "TLI"


class TransferLunar(TableTransfer):
    """Put a translunar midcourse or a lunar orbit insertion on the table as finite burns."""

    code, title = "M78", "Transfer a midcourse or LOI"
    slots, source = ("MCC", "LOI"), "MCC or LOI"


class TransferReturn(TableTransfer):
    """Put a return to Earth or a deorbit on the table as a finite burn."""

    code, title = "M74", "Transfer a return or deorbit"
    slots, source = ("RTE", "DEORBIT"), "RTE or DEORBIT"
    order = ("vehicle", "replace", "solution")

    solution: str | None = item(_RETURNS, "Solution", "Blank takes the newest.", None, rare=True)

    def slot(self, desk: Desk) -> str | None:
        return self.solution or super().slot(desk)
