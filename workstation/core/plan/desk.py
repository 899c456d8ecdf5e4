"""What is on the controller's desk: the flown mission and each processor's last solution."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from workstation.core.flight.path import Path
from workstation.core.plan.flight import Flight
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.solution import Plan, Solution
from workstation.core.plan.update import fly
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Request


def _alike(one: Mission, other: Mission) -> bool:
    """The Retarget switch has no bearing on a solution."""
    switch: dict[str, Items] = {"RETARGET": {}}
    return one is other or one.but(constants=one.constants | switch) == other.but(
        constants=other.constants | switch
    )


@dataclass(frozen=True, eq=False)
class Solved:
    request: Request
    solution: Solution
    flight: Flight  # that it was computed on
    chosen: int = 1  # the plan that is shown and drawn
    transferred_to: Mission | None = None

    def plan(self, number: int | None = None) -> Plan:
        plans, number = self.solution.plans, self.chosen if number is None else number
        if not 1 <= number <= len(plans):
            has = f"plans 1 to {len(plans)}" if plans else "no plans"
            raise Refusal(f"there is no plan {number}: {self.request.code} gave {has}", "plan")
        return plans[number - 1]

    def is_current(self, mission: Mission) -> bool:
        return _alike(self.flight.mission, mission)

    def status(self, mission: Mission) -> str:
        if self.is_current(mission):
            return "Current"
        transferred = self.transferred_to and _alike(self.transferred_to, mission)
        return "Transferred" if transferred else "Stale"


@dataclass(frozen=True, eq=False)
class Ghost:
    """Paths kept in sight for comparison: a pinned plan, or an ephemeris from elsewhere."""

    name: str
    paths: Mapping[str, Path]  # by vehicle
    span: tuple[float, float]
    flight: Flight | None = None  # of a pinned plan


@dataclass(frozen=True, eq=False)
class Desk:
    flight: Flight
    solutions: Mapping[str, Solved] = field(default_factory=dict)  # by slot, the newest last
    displays: Mapping[str, Request] = field(default_factory=dict)  # as last called up, by code
    ghost: Ghost | None = None

    @classmethod
    def of(cls, mission: Mission) -> "Desk":
        return cls(fly(mission))

    @property
    def mission(self) -> Mission:
        return self.flight.mission

    def with_mission(self, mission: Mission) -> "Desk":
        return replace(self, flight=fly(mission, self.flight))

    def with_solution(self, slot: str, solved: Solved) -> "Desk":
        return replace(self, solutions={**self.without(slot).solutions, slot: solved})

    def choosing(self, slot: str, number: int) -> "Desk":
        """With another of a solution's plans shown and drawn."""
        if slot not in self.solutions:
            return self
        self.solutions[slot].plan(number)
        return self.with_solution(slot, replace(self.solutions[slot], chosen=number))

    def without(self, slot: str) -> "Desk":
        return replace(self, solutions={s: v for s, v in self.solutions.items() if s != slot})

    def newest(self, *slots: str) -> str | None:
        """The slot that was filled last, among these or among all."""
        return next((s for s in reversed(list(self.solutions)) if s in slots or not slots), None)

    @property
    def preview(self) -> Solved | None:
        """The solution to draw dashed: the newest, while it still fits the mission."""
        solved = self.solutions.get(self.newest() or "")
        current = solved and solved.solution.plans and solved.is_current(self.mission)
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
            items = flown.maneuver.origin.items if flown.maneuver.origin else {}
            if (chaser := items.get("chaser")) in vehicles:
                named = items.get("target") in vehicles
                return str(chaser), items["target"] if named else self.mission.other(str(chaser))
        if maneuvers:
            return maneuvers[-1].vehicle, self.mission.other(maneuvers[-1].vehicle)
        candidates = reversed([*vehicles, *self.flight.flying])
        chaser = max(candidates, key=lambda v: bool(self.flight.stack(v, self.mission.now).engines))
        return chaser, self.mission.other(chaser)
