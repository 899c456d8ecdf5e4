"""K00: the docking initiation request."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

from workstation.core.astro import relative
from workstation.core.astro.bodies import Body
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Processor, chosen_vehicle
from workstation.core.plan.mission import Items
from workstation.core.plan.rules import check_future
from workstation.core.plan.solution import Solution
from workstation.core.processors.docking.chase import Chase, Stop
from workstation.core.processors.docking.definition import ManeuverLine, free_from
from workstation.core.processors.docking.iteration import TIME_ITEMS
from workstation.core.processors.docking.line import MOST_REVOLUTIONS, Place
from workstation.core.processors.docking.planner import DockingPlan, Planner
from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous.coelliptic import resumed_tail
from workstation.core.processors.rendezvous.limits import check_dv
from workstation.core.processors.rendezvous.pair import cautions
from workstation.core.processors.rendezvous.terminal import ToTerminalPhase
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import TYPED, Context, Kind
from workstation.core.schema.request import item
from workstation.core.schema.spelling import tidy
from workstation.core.schema.units import DEGREE, FOOT, NMI, System

MOST_PLANS = 7
_SAFE = {Body.EARTH: 80 * NMI, Body.MOON: 5 * NMI}  # periapsis heights, if K05 gives none
_WIDEST_WEDGE = 30 * DEGREE
_LEAST_HEIGHT = 0.01 * NMI
_KEPT = {"chaser", "target", "height", "elevation", "travel", "hold"}  # when a plan is resumed
_KEPT |= {"min_periapsis", "limit", "max_dv", "spacing"}

Entry = float | Literal["NONE"] | None


class _Count(Kind):
    """A maneuver-line count, or NONE for no burn."""

    def parse(self, text: str, context: Context = TYPED) -> Any:
        if tidy(text) in ("none", "no"):
            return "NONE"
        try:
            return q.NUMBER.parse(text)
        except Refusal:
            raise Refusal(f"'{text[:60]}' should be a count such as 1.5, or NONE") from None

    def spell(self, value: Any, system: System = System.IMPERIAL) -> str:
        return value if isinstance(value, str) else q.NUMBER.spell(value)


def _count(label: str, about: str) -> Any:
    return item(_Count(), label, f"{about} Blank schedules it, and NONE leaves it out.", None)


def _time(burn: str, about: str = "In place of its count.") -> Any:
    return item(q.GET, f"{burn} time", about, None, rare=True)


class DockingInitiation(ToTerminalPhase):
    """Plan phasing, height, plane and coelliptic burns on the maneuver line, then the intercept."""

    code, title = "K00", "Docking initiation (DKI)"
    slot, display, transfer = "DKI", "RPT", "M70"
    order = ("chaser", "nc1", "nh", "nsr", "npc", "m", "plans", "height")
    example = "chaser=LM, m=4, plans=3"

    nc1: Entry = _count("NC1 count", "The phasing burn.")
    nh: Entry = _count("NH count", "The height burn.")
    nsr: float | None = item(
        q.NUMBER, "NSR count", "The coelliptic burn; blank is M - 1.", None, low=-1000, high=12000
    )
    npc: Entry = _count("NPC count", "The plane change, at the common node within 0.25 of it.")
    m: int | None = item(
        q.INTEGER,
        "M",
        "The count nearest the rendezvous. Blank is NSR + 1, or else the first cheap one.",
        None,
        low=-1000,
        high=12000,
    )
    plans: int = item(
        q.INTEGER, "Plans", "Each meets a revolution later.", MOST_PLANS, low=1, high=MOST_PLANS
    )
    height: float | None = item(
        q.DISTANCE, "Height at NSR", f"{c.HEIGHT_HELP} Blank is as in K05.", None
    )
    mode: int = item(
        q.INTEGER,
        "Mode",
        "1 phases at the apoapsis end, and falls back to 2, which phases at the periapsis end.",
        1,
        low=1,
        high=2,
        rare=True,
    )
    laps: int | None = item(
        q.INTEGER,
        "Laps to gain",
        "Added to the phase angle, taken within ±180 deg; blank suits the orbits.",
        None,
        low=-100,
        high=100,
        rare=True,
    )
    min_periapsis: float | None = item(
        q.DISTANCE,
        "Lowest periapsis",
        f"{c.LOWEST_HELP} Blank is K05's if that is set; else 80 nmi at the Earth and 5 at the "
        "Moon, or a little under the chaser's own if that is lower.",
        None,
        low=0,
        rare=True,
    )
    limit: float = item(
        q.SPEED, "Largest burn", "Of those before TPI.", 1000 * FOOT, low=0, rare=True
    )
    max_dv: float | None = item(
        q.SPEED, "Most ΔV", "Of a plan; blank is what the chaser has left.", None, low=0, rare=True
    )
    spacing: float | None = item(
        q.MINUTES, "Least spacing", "Between burns; blank is as in K05.", None, low=0, rare=True
    )
    threshold: float | None = item(
        q.GET, "Start", "No burn comes earlier; blank is after the chaser's last.", None, rare=True
    )
    nc1_time: float | None = _time("NC1")
    nh_time: float | None = _time("NH")
    nsr_time: float | None = _time("NSR")
    npc_time: float | None = _time("NPC", "The burn is at the nearest common node.")

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return {"chaser": chosen_vehicle(desk, given, "chaser")}

    def solve(self, flight: Flight) -> Solution:
        planner, m, notes = self._planner(flight), self.m, []
        if m is None and planner.nsr is None and planner.chase.terminal.by != "TIME":
            m = planner.best_m()
            m = math.ceil(planner.first) + 2 if m is None else m  # whose failure will say why
        plans: list[DockingPlan] = []
        faults: list[Refusal] = []
        for later in range(self.plans):
            progress.report(later / self.plans, "DKI plans")
            try:
                plan = planner.plan(m, later)
                check_dv(flight, plan, self.max_dv)
                plans.append(plan)
            except Refusal as refusal:
                faults.append(refusal)
                which = f"{later} revolutions later" if m is None else f"for M = {m + later}"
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

    def _planner(self, flight: Flight) -> Planner:
        stored, target = c.SequenceConstants.under(self, flight.mission), self.target_name(flight)
        start, theirs = self._start(flight, target)
        height = stored.height
        if abs(height) < _LEAST_HEIGHT:
            raise Refusal(
                "with no height difference the chaser would never close on the target; "
                "give one such as 15 nmi",
                "height",
            )
        terminal = self.terminal(flight.mission)
        if self.nh != "NONE" and (height > 0) != (terminal.elevation < math.pi):
            if self.elevation is not None:
                side, angles = ("below", "0 to 180") if height > 0 else ("above", "180 to 360")
                raise Refusal(
                    f"a chaser {side} the target sees it at {angles} deg; give such an elevation, "
                    "or change the sign of the height",
                    "elevation",
                )
            terminal = replace(terminal, elevation=(terminal.elevation + math.pi) % math.tau)
        ours, datum = start.mean_ellipse(), flight.world.datum(start.line.body)
        lowest = self.min_periapsis
        if lowest is None:
            own = max(ours.periapsis - datum - 2 * NMI, 0.0)
            lowest = stored.min_periapsis or min(_SAFE[start.line.body], own)
        chase = Chase(
            vehicle=self.chaser,
            start=start,
            ours=ours,
            tpi=theirs,
            theirs=theirs.mean_ellipse(),
            terminal=terminal,
            height=height,
            datum=datum,
            lowest=lowest,
            limit=self.limit,
            spacing=stored.spacing,
        )
        nsr = self._wish("nsr", start)
        phasing, raising, plane = (self._wish(name, start) for name in ("nc1", "nh", "npc"))
        entered = nsr if isinstance(nsr, Stop) else None
        return Planner(chase, target, phasing, raising, plane, entered, self.mode, self.laps)

    def _start(self, flight: Flight, name: str) -> tuple[Place, Place]:
        """The chaser's free flight and the target, counted, when planning begins."""
        given = self.given()
        times = {key: given[key] for key in (*TIME_ITEMS.values(), "tpi") if key in given}
        for key, get in times.items():
            check_future(flight.mission, key.removesuffix("_time").upper(), get, key)
        get = self.threshold
        if get is None:
            get = free_from(flight, self.chaser, min(times.values(), default=math.inf))
        coast, target = self.paths(flight, get, "threshold")
        ours, theirs = coast.at(get), target.at(get)
        if (wedge := float(relative.wedge(ours.vector, theirs.vector))) > _WIDEST_WEDGE:
            raise Refusal(
                f"the two planes are {q.ANGLE.say(wedge)} apart; bring them within "
                f"{q.ANGLE.say(_WIDEST_WEDGE)} first",
                "target",
            )
        line = ManeuverLine.of(flight.mission, self.chaser).place(flight, name, get).line
        if line.body is not ours.body:
            raise Refusal(
                f"the maneuver line was defined at the {line.body.label}; define it again with K10"
            )
        flown = flight.path(self.chaser) if line.origin.get < get else coast
        start = line.start(flown).at_time(get).on(coast)
        return start, Place(line, target, theirs, line.count_of(theirs, start.count))

    def _wish(self, name: str, start: Place) -> Stop | bool:
        count, get = getattr(self, name), getattr(self, f"{name}_time")
        if get is not None:
            return Stop(start.count, name.upper(), get)
        if not isinstance(count, float):
            return count is None
        if abs(count - start.count) > MOST_REVOLUTIONS:
            raise Refusal(f"{name} must be within {MOST_REVOLUTIONS} of the present count", name)
        return Stop(count, name.upper())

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
        asked = 1 if self.mode == 1 and self.nc1_time is None else 2
        if asked == 1 and (low := [str(n) for n, plan in enumerate(plans, 1) if plan.mode == 2]):
            notes.append(f"Phasing is at the periapsis end (mode 2) in plan {', '.join(low)}.")
        return notes
