"""K00: the docking initiation request."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from workstation.core.astro.elements import period_of
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Processor, chosen_vehicle
from workstation.core.plan.mission import Items
from workstation.core.plan.solution import Solution
from workstation.core.processors.docking.definition import free_from
from workstation.core.processors.docking.items import DockingItems
from workstation.core.processors.docking.iteration import TIME_ITEMS
from workstation.core.processors.docking.planner import DockingPlan, Planner
from workstation.core.processors.docking.posing import planner_for
from workstation.core.processors.rendezvous.coelliptic import resumed_tail
from workstation.core.processors.rendezvous.constants import SequenceConstants
from workstation.core.processors.rendezvous.limits import check_dv
from workstation.core.processors.rendezvous.pair import cautions
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

_KEPT = {"chaser", "target", "height", "elevation", "travel", "hold"}  # when a plan is resumed
_KEPT |= {"min_periapsis", "limit", "max_dv", "spacing"}


class DockingInitiation(DockingItems):
    """Plan phasing, height, plane and coelliptic burns on the maneuver line, then the intercept."""

    code, title = "K00", "Docking initiation (DKI)"
    slot, display, transfer = "DKI", "RPT", "M70"
    order = ("chaser", "nc1", "nh", "nsr", "npc", "m", "plans", "height")
    example = "chaser=LM, m=4, plans=3"

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        """A chaser that is above the target stays above it."""
        chaser, flying = chosen_vehicle(desk, given, "chaser"), desk.flight.flying
        target, items = given.get("target") or desk.mission.other(chaser), {"chaser": chaser}
        with suppress(Refusal, KeyError):
            get = free_from(desk.flight, chaser)
            if period_of(flying[chaser].at(get)) > period_of(flying[target].at(get)):
                items["height"] = -abs(SequenceConstants.stored(desk.mission).height)
        return items

    def solve(self, flight: Flight) -> Solution:
        planner, m, notes = planner_for(self, flight), self.m, []
        if m is None and planner.nsr is None and planner.chase.terminal.by != "TIME":
            m = planner.best_m()
            m = math.ceil(planner.first) + 3 if m is None else m  # whose failure will say why
        plans: list[DockingPlan] = []
        faults: list[Refusal] = []
        for later in range(self.plans):
            progress.report(later / self.plans, "DKI plans")
            try:
                plan = planner.plan(m, later)
                check_dv(flight, plan, self.max_dv)
                plans.append(replace(plan, items=self._alone(plan)))
            except Refusal as refusal:
                faults.append(refusal)
                by_m = m is not None and self.tpi is None
                which = f"for M = {(m or 0) + later}" if by_m else f"at step {later + 1}"
                notes.append(f"No plan {which}: {refusal}.")
        if not plans:
            raise self._advised(faults[0], planner)
        return Solution(tuple(plans), (*notes, *self._remarks(plans), *cautions(plans[0])))

    def resumed(self, rest: Sequence[tuple[str, float]]) -> Processor | None:
        times = dict(rest)
        timed = {TIME_ITEMS[purpose]: get for purpose, get in rest if purpose in TIME_ITEMS}
        if timed.keys() <= {"nsr_time"}:
            return resumed_tail(self, rest)
        if "NSR" not in times or "TPI" not in times:
            return None
        items = {name: value for name, value in self.given().items() if name in _KEPT}
        absent = {name: "NONE" for name in ("nc1", "nh", "npc") if f"{name}_time" not in timed}
        mode = 2 if "CH1" in times else 1
        return self.build(items | timed | absent | {"tpi": times["TPI"], "mode": mode, "plans": 1})

    def _alone(self, plan: DockingPlan) -> Items:
        """The items that give just this plan, with its schedule entered, to solve it again by."""
        items = self.given() | dict.fromkeys(("nc1", "nh", "npc"), "NONE") | {"plans": 1}
        for impulse, count in zip(plan.impulses[:-2], plan.counts, strict=False):
            timed = TIME_ITEMS[impulse.purpose]
            items[timed.removesuffix("_time")] = round(count or 0.0, 6)
            if timed in items:
                items[timed] = impulse.get
        items.pop("m", None)
        if self.tpi is not None:
            items["tpi"] = plan.impulses[-2].get
        elif plan.m_line != round(items["nsr"]) + 1:
            items["m"] = plan.m_line
        return items | ({"mode": 2} if plan.mode == 2 else {})

    def _advised(self, fault: Refusal, planner: Planner) -> Refusal:
        advice = "change the counts, or leave them blank to have them scheduled"
        if fault.item in ("m", "limit"):
            untimed = replace(planner.chase.terminal, by="SUNRISE")
            free = replace(planner, nsr=None, chase=replace(planner.chase, terminal=untimed))
            if (m := free.best_m()) is not None:
                advice = f"a rendezvous at M = {m}, with NSR at {m - 1}, would work"
            else:
                advice = "change the height, the lowest periapsis or the largest burn"
        elif fault.item not in (None, "nc1", "nh", "nsr", "npc"):
            return fault
        return Refusal(f"there is no plan: {fault}; {advice}", fault.item)

    def _remarks(self, plans: list[DockingPlan]) -> list[str]:
        notes = []
        for number, plan in enumerate(plans, 1):
            if plan.mode is None and self.nc1 != "NONE":
                notes.append(f"Plan {number} has no room for NC1, so the elevation sets its TPI.")
        low = [str(number) for number, plan in enumerate(plans, 1) if plan.mode == 2]
        if low and self.mode == 1:
            notes.append(f"Phasing is at the periapsis end (mode 2) in plan {', '.join(low)}.")
        if self.tpi is not None and self.m is not None:
            notes.append("The TPI time sets M, so m= was not used.")
        return notes
