"""The MEDs that choose a plan and put it on the tables."""

import dataclasses
from collections.abc import Sequence
from typing import Any, ClassVar

from workstation.core.plan import rules
from workstation.core.plan.med import Med, Processor, Reply
from workstation.core.plan.mission import Maneuver, Mission, Origin
from workstation.core.plan.planning import Planning, Slot, Solved, Status
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer.choices import GUIDANCE, BurnChoice, BurnItems, check_ullage
from workstation.core.plan.transfer.finite import GuidedImpulse, finite_burn
from workstation.core.plan.transfer.unused import made_burns, unused_choices
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Kind
from workstation.core.schema.request import Group, item
from workstation.core.schema.unused import Unused

_EACH = "One for each burn in turn; a gap takes the choice for them all."
_ONCE = ("solution", "plan", "replace", "delete_after", "name")  # which a new solution does not use


def next_serial(mission: Mission) -> int:
    aside = (added.maneuver for what_if in mission.what_ifs for added in what_if.maneuvers)
    origins = (maneuver.origin for maneuver in (*mission.maneuvers, *aside))
    return max((origin.serial for origin in origins if origin), default=0) + 1


@dataclasses.dataclass(frozen=True, eq=False)
class ReplacingPlan(Plan):
    """A plan whose transfer first takes maneuvers off the chaser's table."""

    replaces: tuple[Maneuver, ...] = ()


def transfer_plan(
    flight: Flight, plan: Plan, origin: Origin, choices: Sequence[BurnChoice]
) -> Flight:
    """Add the plan's burns one at a time, each aimed from the trajectory that the last one left."""
    if isinstance(plan, ReplacingPlan) and plan.replaces:
        listed = flight.track(str(plan.chaser)).maneuvers
        numbers = (flown.number for flown in listed if flown.maneuver in plan.replaces)
        flight = rules.remove_maneuver(flight, str(plan.chaser), *numbers)
    for step, (impulse, choice) in enumerate(zip(plan.impulses, choices, strict=True)):
        later = (i.get for i in plan.impulses[step + 1 :] if i.vehicle == impulse.vehicle)
        if isinstance(impulse, GuidedImpulse):
            maneuvers = impulse.make(flight, choice)
        else:
            maneuvers = [finite_burn(flight, impulse, next(later, None), choice)]
        stamp = origin.but(step=step, get=impulse.get, timed_by=impulse.timed_by)
        for maneuver in maneuvers:
            flight = rules.add_maneuver(flight, impulse.vehicle, maneuver.but(origin=stamp))
    return flight


class Transfer(BurnItems, Med):
    """The base of the MEDs that put a solution on the table."""

    button = "Transfer"
    group = Group.TABLE
    slots: ClassVar[tuple[Slot, ...]]  # the solutions that it takes; the newest of them by default
    source: ClassVar[str]  # the MEDs that fill those slots, for a message

    order: ClassVar[tuple[str, ...]] = ("plan",)
    last = ("name",)

    plan: int | None = item(q.INTEGER, "Plan", "Which solution; blank takes the one shown.", None)
    iterate: bool = item(
        q.FLAG, "Iterate", "Trim each burn until it gives the impulsive orbit.", True, rare=True
    )
    thrusters: str | None = item(
        q.WORD, "Each thruster", f"As APS/L2//L1. {_EACH}", None, rare=True
    )
    guidances: str | None = item(q.WORD, "Each guidance", f"As EA/EP/I. {_EACH}", None, rare=True)
    ullages: str | None = item(q.WORD, "Each ullage", f"As 4/0/10. {_EACH}", None, rare=True)
    replace: int | None = item(
        q.INTEGER,
        "Replace",
        "The number of a maneuver to take out first; later ones are kept.",
        None,
        low=0,
        rare=True,
    )
    delete_after: float | None = item(
        q.GET, "Delete after", "First delete the maneuvers from then; 0 is none.", None, rare=True
    )

    solution: str | None = item(
        q.WORD, "Solution", "The MED that computed it; blank takes the newest.", None, rare=True
    )
    name: str | None = item(
        q.TEXT,
        "What-if",
        "The name to keep a solution by, if it has a vector time.",
        None,
        rare=True,
    )

    def choices(self, count: int) -> list[BurnChoice]:
        """For each burn of a plan."""
        shared = self.chosen()
        return [BurnChoice(**shared | own, iterate=self.iterate) for own in self._each(count)]

    def _each(self, count: int) -> list[dict[str, Any]]:
        """What the lists choose for each burn."""
        each: list[dict[str, Any]] = [{} for _ in range(count)]
        lists: dict[str, Kind] = {"thruster": q.THRUSTER, "guidance": GUIDANCE, "ullage": q.SECONDS}
        for field, kind in lists.items():
            name = f"{field}s"
            if len(words := (getattr(self, name) or "").split("/")) > max(count, 1):
                raise Refusal(f"{name} lists {len(words)} burns, but the plan has {count}", name)
            for chosen, word in zip(each, words, strict=False):
                chosen |= {field: kind.parse(word)} if word else {}
                check_ullage(chosen.get("ullage"), name)
        return each

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        assert after.latest
        impulses, burns = after.latest.plan().impulses, made_burns(before.flight, after.flight)
        unused = super().unused_items(before, after) | unused_choices(self.chosen(), burns)
        for step, chosen in enumerate(self._each(len(impulses))):
            own = [f for f in burns if f.maneuver.origin and f.maneuver.origin.step == step]
            unused |= {f"{name}s": why for name, why in unused_choices(chosen, own).items()}
        kept = {id(maneuver) for maneuver in after.mission.maneuvers}
        if self.delete_after and all(id(m) in kept for m in before.mission.maneuvers):
            unused["delete_after"] = "no maneuver comes after that time"
        if all(i.maneuver or i.aim or isinstance(i, GuidedImpulse) for i in impulses):
            unused["iterate"] = "this plan's burns are always aimed as finite burns"
        return unused

    def _clear_room(self, flight: Flight, plan: Plan) -> Flight:
        vehicles = list(dict.fromkeys(impulse.vehicle for impulse in plan.impulses))
        if self.replace and vehicles:
            flight = rules.remove_maneuver(flight, vehicles[0], self.replace)
        if after := self.delete_after:
            for vehicle in vehicles:
                late = [f.number for f in flight.track(vehicle).maneuvers if f.ignition >= after]
                flight = rules.remove_maneuver(flight, vehicle, *late) if late else flight
        return flight

    def complete_what_if(self, flight: Flight, vehicle: str) -> Flight:
        """With whatever must follow the plan's burns, since a what-if takes no later request."""
        return flight

    def pick(self, planning: Planning) -> tuple[Slot | None, int | None]:
        """The slot and the plan's number in it, where no solution is named."""
        return planning.newest(*self.slots), self.plan

    def chosen_plan(self, planning: Planning) -> tuple[Slot, int | None]:
        named = self.solution and (planning.slot_of(self.solution), self.plan)
        slot, number = named or self.pick(planning)
        if slot is None or slot not in planning.solutions:
            raise Refusal(f"there is no solution to transfer; compute one with {self.source}")
        if named and slot not in self.slots:
            raise Refusal(f"{self.code} transfers the solutions of {self.source}", "solution")
        return slot, number

    def apply(self, planning: Planning) -> Reply:
        slot, number = self.chosen_plan(planning)
        solved, notes = planning.solutions[slot], []
        if solved.status(planning.mission) is Status.TRANSFERRED:
            raise Refusal(f"the {solved.request.code} solution is on the table already")
        number = solved.chosen if number is None else number
        flight = planning.flight
        if self.replace or self.delete_after:
            flight = self._clear_room(flight, solved.plan(number))
        stale = solved.status(flight.mission) is not Status.CURRENT
        if stale and isinstance(solved.request, Processor):
            solution = solved.request.solution(flight)
            solved = Solved(solved.request, solution, flight, solved.chosen)
            notes.append(f"The trajectory had changed, so {solved.request.code} was solved again.")
        plan = solved.plan(number)
        origin = Origin(
            code=plan.code or solved.request.code,
            items=dict(plan.items or solved.request.given()),
            plan=1 if plan.items else number,
            serial=next_serial(planning.mission),
            transfer={k: v for k, v in self.given().items() if k not in _ONCE},
        )
        flight = transfer_plan(flight, plan, origin, self.choices(len(plan.impulses)))
        solved = dataclasses.replace(solved, chosen=number, transferred_to=flight.mission)
        return Reply(
            dataclasses.replace(planning, flight=flight).with_solution(slot, solved),
            tuple(notes),
            "MPT",
        )


class ChoosePlan(Med):
    """Pick one of a solution's plans, as a click on its row does: to draw it and transfer it."""

    code, title, group = "CHOOSE", "Choose a plan", Group.TABLE
    example = "solution=K30, plan=1"

    solution: str = item(q.WORD, "Solution", "The MED that computed it.")
    plan: int = item(q.INTEGER, "Plan", "Its number; 0 puts the solution away.", low=0)

    def apply(self, planning: Planning) -> Reply:
        slot = planning.slot_of(self.solution)
        return Reply(planning.with_choice(slot, self.plan) if self.plan else planning.without(slot))


class TableTransfer(Transfer):
    """The RTCC's lines for these begin with the table and the maneuver to replace."""

    order: ClassVar[tuple[str, ...]] = ("vehicle", "replace")

    vehicle: str | None = item(
        q.VEHICLE, "Table", "Checked against the solution's; may be blank.", None, rare=True
    )

    def chosen_plan(self, planning: Planning) -> tuple[Slot, int | None]:
        slot, number = super().chosen_plan(planning)
        if self.vehicle and (solved := planning.solutions[slot]):
            planned = solved.plan().impulses[0].vehicle
            if planned != planning.mission.table(self.vehicle).vehicle:
                raise Refusal(
                    f"the {solved.request.code} solution is the {planned}'s; name that table, or "
                    f"compute it for the {self.vehicle}",
                    "vehicle",
                )
        return slot, number
