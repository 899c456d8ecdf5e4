"""Moving a processor's plan to the plan tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from workstation.core.plan.desk import Desk, Solved
from workstation.core.plan.finite import BurnChoice, finite_burn
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Med, Processor, Reply
from workstation.core.plan.rules import add_maneuver
from workstation.core.plan.solution import Plan
from workstation.core.plan.table import Origin
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import INTEGER, THRUSTER
from workstation.core.schema.request import Group, item


def transfer_plan(
    flight: Flight, plan: Plan, origin: Origin, choices: Sequence[BurnChoice]
) -> Flight:
    """Add the plan's burns one at a time, each aimed from the trajectory that the last one left."""
    for step, (impulse, choice) in enumerate(zip(plan.impulses, choices, strict=True)):
        later = (i.get for i in plan.impulses[step + 1 :] if i.vehicle == impulse.vehicle)
        maneuver = finite_burn(flight, impulse, next(later, None), choice)
        flight = add_maneuver(flight, impulse.vehicle, maneuver.but(origin=origin.but(step=step)))
    return flight


class Transfer(Med):
    """The base of the MEDs that put a solution on the table."""

    button = "Transfer"
    group = Group.TABLE
    slots: ClassVar[tuple[str, ...]]  # the solutions that it takes; the newest of them by default
    source: ClassVar[str]  # the MEDs that fill those slots, for a message

    plan: int | None = item(INTEGER, "Plan", "Which solution; blank takes the one shown.", None)
    thruster: str | None = item(
        THRUSTER, "Thruster", "For every burn; blank suits each burn's size.", None
    )

    def pick(self, desk: Desk) -> tuple[str | None, int | None]:
        """The slot and the plan's number in it."""
        return desk.newest(*self.slots), self.plan

    def apply(self, desk: Desk) -> Reply:
        slot, number = self.pick(desk)
        if slot is None or slot not in desk.solutions:
            raise Refusal(f"there is no solution to transfer; compute one with {self.source}")
        solved, notes = desk.solutions[slot], []
        if solved.transferred_to == desk.mission:
            raise Refusal(f"the {solved.request.code} solution is on the table already")
        if not solved.is_current(desk.mission) and isinstance(solved.request, Processor):
            solved = Solved(
                solved.request, solved.request.solve(desk.flight), desk.flight, solved.chosen
            )
            notes.append(f"The trajectory had changed, so {solved.request.code} was solved again.")
        number = solved.chosen if number is None else number
        plan = solved.plan(number)
        serials = [f.maneuver.origin.serial for f in desk.flight.maneuvers if f.maneuver.origin]
        origin = Origin(
            code=solved.request.code,
            items=solved.request.given(),
            plan=number,
            serial=max(serials, default=0) + 1,
        )
        choices = [BurnChoice(self.thruster)] * len(plan.impulses)
        flight = transfer_plan(desk.flight, plan, origin, choices)
        solved = replace(solved, chosen=number, transferred_to=flight.mission)
        return Reply(replace(desk, flight=flight).with_solution(slot, solved), tuple(notes), "MPT")
