"""A planning session: the flown mission and each processor's last solution."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from workstation.core.plan.mission import Mission
from workstation.core.plan.mission.what_if import WhatIf
from workstation.core.plan.solution import Plan, Solution
from workstation.core.plan.trajectory import Flight, fly
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Request


class Slot(StrEnum):
    """Where a solution is kept. Processors that answer the same question share one."""

    SPQ, DKI, LINE, GEMINI = "SPQ", "DKI", "LINE", "GEMINI"
    TWO_IMPULSE, CORRECTIVE = "TWO_IMPULSE", "CORRECTIVE"
    MEET, PROXIMITY = "MEET", "PROXIMITY"
    GPM, PERIGEE, LAUNCH = "GPM", "PERIGEE", "LAUNCH"
    TLI, MCC, LOI, DESCENT, LIFTOFF = "TLI", "MCC", "LOI", "DESCENT", "LIFTOFF"
    IMPACT, WINDOWS = "IMPACT", "WINDOWS"
    RTE, DEORBIT, HOME, ABORT = "RTE", "DEORBIT", "HOME", "ABORT"
    DISPERSIONS = "DISPERSIONS"


class Status(StrEnum):
    CURRENT, TRANSFERRED, STALE = "Current", "Transferred", "Stale"


@dataclass(frozen=True, eq=False)
class Aside:
    """How the flight that a solution was computed on leaves the plan."""

    what_if: WhatIf
    start: float
    plan: Mission
    request: Request  # as it was solved there, with no vector time


@dataclass(frozen=True, eq=False)
class Solved:
    request: Request
    solution: Solution
    flight: Flight  # that it was computed on
    chosen: int = 1  # the plan that is shown and drawn
    transferred_to: Mission | None = None
    aside: Aside | None = None  # if it has a vector time

    def plan(self, number: int | None = None) -> Plan:
        plans, number = self.solution.plans, self.chosen if number is None else number
        if not 1 <= number <= len(plans):
            has = f"plans 1 to {len(plans)}" if plans else "no plans"
            raise Refusal(f"there is no plan {number}: {self.request.code} gave {has}", "plan")
        return plans[number - 1]

    def status(self, mission: Mission) -> Status:
        inputs = self.solution.inputs
        if self.transferred_to and inputs(self.transferred_to) == inputs(mission):
            return Status.TRANSFERRED
        basis = self.aside.plan if self.aside else self.flight.mission
        return Status.CURRENT if inputs(basis) == inputs(mission) else Status.STALE


@dataclass(frozen=True, eq=False)
class Planning:
    flight: Flight
    solutions: Mapping[Slot, Solved] = field(default_factory=dict)  # by slot, the newest last
    displays: Mapping[str, Request] = field(default_factory=dict)  # as last called up, by code
    last_id: int = 0  # of any maneuver so far, so that an undone or deleted one's is not reused

    @classmethod
    def of(cls, mission: Mission) -> "Planning":
        return cls(fly(mission))

    @property
    def mission(self) -> Mission:
        return self.flight.mission

    def with_mission(self, mission: Mission) -> "Planning":
        return replace(self, flight=fly(mission, self.flight))

    def with_solution(self, slot: Slot, solved: Solved) -> "Planning":
        return replace(self, solutions={**self.without(slot).solutions, slot: solved})

    def with_equivalent(self, mission: Mission) -> "Planning":
        """`with_mission`, for a change that makes no solution stale, such as a clock's tick."""
        after, solutions = self.with_mission(mission), dict(self.solutions)
        for slot, solved in self.solutions.items():
            if (status := solved.status(self.mission)) is Status.CURRENT:
                solutions[slot] = (
                    replace(solved, aside=replace(solved.aside, plan=mission))
                    if solved.aside
                    else replace(solved, flight=after.flight)
                )
            elif status is Status.TRANSFERRED:
                solutions[slot] = replace(solved, transferred_to=mission)
        return replace(after, solutions=solutions)

    def with_choice(self, slot: Slot, number: int) -> "Planning":
        """With another of a solution's plans shown and drawn."""
        self.solutions[slot].plan(number)
        return self.with_solution(slot, replace(self.solutions[slot], chosen=number))

    def slot_of(self, code: str) -> Slot:
        """Of the solution that a MED computed."""
        for slot, solved in self.solutions.items():
            if solved.request.code == code:
                return slot
        raise Refusal(f"there is no {code} solution; compute one with {code}", "solution")

    def without(self, slot: Slot) -> "Planning":
        return replace(self, solutions={s: v for s, v in self.solutions.items() if s != slot})

    def newest(self, *slots: Slot) -> Slot | None:
        """The slot that was filled last, among these or among all."""
        return next((s for s in reversed(list(self.solutions)) if s in slots or not slots), None)

    @property
    def latest(self) -> Solved | None:
        return next(reversed(list(self.solutions.values())), None)

    @property
    def preview(self) -> Solved | None:
        """The solution to draw dashed: the newest, while it still fits the mission."""
        solved = self.latest
        current = solved and solved.solution.plans and solved.status(self.mission) is Status.CURRENT
        return solved if current else None

    @property
    def pair(self) -> tuple[str, str]:
        """The chaser and the target: of the newest rendezvous, else by who maneuvers last."""
        vehicles = self.mission.vehicles
        for solved in reversed(list(self.solutions.values())):
            for plan in solved.solution.plans[:1]:
                if plan.chaser in vehicles and plan.target in vehicles:
                    return str(plan.chaser), str(plan.target)
        maneuvers = self.flight.maneuvers
        for flown in reversed(maneuvers):
            if (origin := flown.maneuver.origin) and (chaser := origin.chaser) in vehicles:
                target = origin.target if origin.target in vehicles else self.mission.other(chaser)
                return chaser, target
        if maneuvers:
            return maneuvers[-1].vehicle, self.mission.other(maneuvers[-1].vehicle)
        if (scenario := self.mission.scenario) and scenario.pilot in vehicles:
            return scenario.pilot, self.mission.other(scenario.pilot)
        candidates = reversed([*vehicles, *self.flight.flying])
        last = max(candidates, key=lambda v: bool(self.flight.stack(v, self.mission.now).engines))
        return last, self.mission.other(last)
