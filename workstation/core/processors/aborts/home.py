"""The way home from here: every abort that is open at a time, flown to splashdown."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Self

from workstation.core.plan import rules
from workstation.core.plan.med import Processor
from workstation.core.plan.mission import Items, Maneuver
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Impulse, Plan, Solution
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.plan.transfer import BurnChoice, GuidedImpulse, finite_burn
from workstation.core.processors.aborts.means import Means, MeansItems, lander_away
from workstation.core.processors.aborts.modes import MODES, Mode
from workstation.core.processors.aborts.ways import Goal, Search, Way
from workstation.core.processors.entry.request import entering
from workstation.core.processors.entry.splashdown import fly_to_splashdown
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import NMI

_GOALS = Choice({"CHEAPEST": "Least ΔV", "SOONEST": "Soonest"})


@dataclass(frozen=True, eq=False)
class FlownWay:
    way: Way
    plan: Plan
    burn: FlownManeuver | None
    entry: FlownManeuver

    @property
    def dv(self) -> float:
        return self.burn.burn.dv if self.burn and self.burn.burn else 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class WaysHome(Solution):
    ways: tuple[FlownWay, ...]  # the soonest first
    start: float
    means: Means


class WayHome(MeansItems, Processor):
    """Every way home from a time, if the plan is given up there: the soonest and the cheapest of
    each mode, within the propellant that is left. Each has been flown to a guided splashdown.

    Its transfer keeps a what-if, unless the plan has no later maneuver.
    """

    code, title, group = "HOME", "The way home from here", Group.LUNAR
    slot, display, transfer = Slot.HOME, "HOME", "M74"
    example = "get=56:00:00, thruster=DPS"
    order = ("get", "thruster", "lm", "longitude")

    get: float | None = item(
        q.GET, "From", "When the plan is given up. A burn that is under way stops.", None
    )
    longitude: float | None = item(
        q.LONGITUDE, "Landing longitude", "Lists each day's landing; blank lands anywhere.", None
    )
    maneuver: int | None = item(
        q.INTEGER, "Or from burn", "The number of one that is missed or stops.", None, rare=True
    )
    done: float = item(
        q.SHARE, "Done", "Of that burn's time, before it stops.", 0.0, low=0, high=0.999, rare=True
    )
    mode: str | None = item(MODES, "Mode", "Blank tries each that is open.", None, rare=True)
    goal: str | None = item(
        _GOALS,
        "Goal",
        "Blank gives both.",
        None,
        rare=True,
        when={"longitude": (None,), "entry": (None,)},
    )
    entry: float | None = item(
        q.GET, "Entry time", "With a longitude, the nearest.", None, rare=True
    )
    range: float | None = item(
        q.DISTANCE,
        "Entry range",
        "Blank is as in RTE or DEORBIT.",
        None,
        low=0,
        high=5000 * NMI,
        rare=True,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {} if given.get("maneuver") else {"get": planning.mission.now}

    def subject(self, planning: Planning) -> str:
        return self.crew_vehicle(planning.flight)

    def vector_time(self, flight: Flight) -> float:
        if self.maneuver is None:
            if self.done:
                raise Refusal("done is a share of one burn; give its number too", "maneuver")
            return float(self.need("get") if self.vector is None else self.vector)
        if self.get is not None or self.vector is not None:
            raise Refusal("give either a time or a burn's number, and not both", "maneuver")
        flown = flight.flown(entering(flight, self.vehicle), self.maneuver)
        if not self.done:
            return flown.begin
        if not (flown.burn and flown.engine):
            raise Refusal(f"{flown.name} has no burn that could stop part-way", "done")
        return flown.ignition + self.done * (flown.burn.cutoff - flown.ignition)

    def from_vector(self, plan: Flight) -> Self:
        items = {n: v for n, v in self.given().items() if n not in ("vector", "maneuver", "done")}
        return self.build({"get": self.vector_time(plan)} | items)

    def cautions(self, plan: Flight) -> tuple[str, ...]:
        vehicle = self.crew_vehicle(plan)
        if not (lander := lander_away(plan, vehicle, self.vector_time(plan))):
            return ()
        return (
            f"The {lander} is away, and these ways leave it at the Moon. To bring its crew too, "
            "start after the docking, or adopt an ABORT of the landing first.",
        )

    def search(self, flight: Flight) -> Search:
        vehicle, get = self.crew_vehicle(flight), self.need("get")
        stopped = (f for f in flight.track(vehicle).aboard if f.maneuver.stops_at or f.begin < get)
        start = max([get, *(flown.end for flown in stopped if flown.engine)])
        if why := flight.why_no_orbit(vehicle, start):
            raise Refusal(f"the {vehicle} {why} at {hms(start)}; choose an earlier time", "get")
        mode, goal = Mode(self.mode) if self.mode else None, Goal(self.goal) if self.goal else None
        means = self.means(flight, start)
        return Search(
            flight,
            vehicle,
            start,
            self.delay,
            means,
            self.longitude,
            self.entry,
            mode,
            goal,
            self.range,
        )

    def solve(self, flight: Flight) -> WaysHome:
        search, flown = self.search(flight), []
        rules.check_future(flight.mission, "the abort", search.start + self.delay, "get")
        for number, way in enumerate(ways := search.ways()):
            progress.report(number / len(ways), f"Flying {way.mode.label}")
            try:
                flown.append(self._fly(search, way))
            except Refusal as refusal:
                which = f"the {way.goal.lower()}" if way.goal else "one"
                search.reasons[way.mode] = f"{which} fails when flown: {refusal}".partition(";")[0]
        if not flown:
            raise Refusal(
                f"there is no way home from {hms(search.start)}. {search.why_not()}; "
                "try another engine, time or landing"
            )
        flown.sort(key=lambda each: each.entry.end)
        notes = (f"Not offered. {search.why_not()}.",) if search.reasons else ()
        plans = tuple(each.plan for each in flown)
        return WaysHome(plans, notes, ways=tuple(flown), start=search.start, means=search.means)

    def _fly(self, search: Search, way: Way) -> FlownWay:
        """With a finite burn and the entry, so that only what works is offered."""
        plan = way.home.plan
        impulse = replace(plan.impulses[0], purpose=way.mode.purpose, timed_by=None)
        make = partial(self._maneuvers, search.means, way, impulse)
        flight = self._with_maneuvers(search.means, way, impulse, search.flight, BurnChoice())
        made = [
            flown
            for flown in flight.maneuvers
            if flown.maneuver not in search.flight.mission.maneuvers
        ]
        if fault := next((flown.fault for flown in made if flown.fault), None):
            raise Refusal(fault)
        guided = GuidedImpulse(
            search.vehicle, impulse.purpose, impulse.before, impulse.after, make=make
        )
        alone = {"goal": way.goal.value} if way.goal else {"entry": way.home.entry.get}
        if way.mode is Mode.DEORBIT:
            alone = {}
        items = self.given() | {"mode": way.mode.value} | alone
        plan = replace(plan, impulses=(guided,), items=items, title=way.mode.label)
        entry = flight.track(search.vehicle).maneuvers[-1]
        return FlownWay(way, plan, next((flown for flown in made if flown.engine), None), entry)

    def _maneuvers(
        self, means: Means, way: Way, impulse: Impulse, flight: Flight, choice: BurnChoice
    ) -> list[Maneuver]:
        table = self._with_maneuvers(means, way, impulse, flight, choice).mission.table(
            impulse.vehicle
        )
        return [m for m in table.maneuvers if m not in flight.mission.maneuvers]

    def _with_maneuvers(
        self, means: Means, way: Way, impulse: Impulse, flight: Flight, choice: BurnChoice
    ) -> Flight:
        if way.mode is not Mode.COAST:
            choice = replace(choice, thruster=choice.thruster or self.thruster)
            burn = finite_burn(flight, impulse, None, choice, means.configuration)
            flight = rules.add_maneuver(flight, impulse.vehicle, burn)
        return fly_to_splashdown(flight, impulse.vehicle, way.home.range)
