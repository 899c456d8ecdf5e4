"""The request for an abort from the descent or the surface, with the rendezvous that follows."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self

from workstation.core.astro.bodies import Body
from workstation.core.flight.guidance.lander.descent import PoweredDescent
from workstation.core.flight.guidance.lander.surface import Surface
from workstation.core.plan.med import Processor
from workstation.core.plan.mission import Items, Purpose
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Solution
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.plan.what_ifs import fly_what_if, what_if_from
from workstation.core.processors.aborts.insertion import AbortProblem
from workstation.core.processors.lunar_ascent.window import LaunchWindow
from workstation.core.processors.rendezvous.coelliptic.request import request_from_csi
from workstation.core.processors.rendezvous.terminal import ToTerminalPhase
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import HOUR, MINUTE, NMI

_CASES = Choice(
    {"NO_PDI": "No PDI + 12 min", "T2": "T2, soon after landing", "T3": "T3, a revolution later"}
)
_ENGINES = Choice({"DPS": "Descent engine (P70)", "APS": "Ascent engine (P71)"})
_AFTER_PDI = {"NO_PDI": 12 * MINUTE, "T2": 21.4 * MINUTE, "T3": HOUR}  # as on Apollo 11


def planned_descent(flight: Flight, vehicle: str) -> FlownManeuver | None:
    listed = reversed(flight.track(vehicle, "chaser").maneuvers)
    return next(
        (f for f in listed if f.burn and isinstance(f.maneuver.guidance, PoweredDescent)), None
    )


def needed_descent(flight: Flight, vehicle: str) -> FlownManeuver:
    if flown := planned_descent(flight, vehicle):
        return flown
    raise Refusal(f"the {vehicle} has no powered descent; plan one with K16 and M86", "chaser")


class DescentAbort(ToTerminalPhase):
    """Back to the orbiting vehicle from the descent orbit, the powered descent or the surface.

    The insertion speed is the one that puts TPI on time and at the height. Give one of a time, a
    time since PDI, or a standard case. Its transfer keeps a what-if.
    """

    code, title, group = "ABORT", "Abort the landing", Group.DESCENT
    slot, display, transfer = Slot.ABORT, "ABORT", "M85"
    example = "chaser=LM, after=5"
    order = ("chaser", "get", "after", "case", "thruster")

    get: float | None = item(q.GET, "Time", "Of the abort, the phasing burn or the lift-off.", None)
    after: float | None = item(
        q.MINUTES, "Or since PDI", "From its ignition.", None, low=1, high=9 * HOUR
    )
    case: str | None = item(_CASES, "Or case", "One of those that the crew is given.", None)
    thruster: str = item(
        _ENGINES, "Engine", "In the powered descent. DPS stages if it runs dry.", "DPS"
    )
    height: float = item(
        q.DISTANCE,
        "Height difference",
        "Of the target's orbit above the chaser at TPI.",
        15 * NMI,
        low=NMI,
        high=50 * NMI,
        rare=True,
    )
    delay: float = item(
        q.MINUTES,
        "Delay",
        "From insertion to CSI.",
        50 * MINUTE,
        low=10 * MINUTE,
        high=2 * HOUR,
        rare=True,
    )
    apolune: float = item(
        q.DISTANCE,
        "Least apolune",
        "Rather than aim lower, it waits a revolution.",
        30 * NMI,
        low=10 * NMI,
        high=100 * NMI,
        rare=True,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        landers = (v for v in planning.mission.vehicles if planned_descent(planning.flight, v))
        timed = given.keys() & {"get", "case"}
        return {"chaser": next(landers, planning.pair[0])} | (
            {} if timed else {"after": 5 * MINUTE}
        )

    def _time(self, flight: Flight) -> float:
        if self.case == "T3" and self.get is not None:  # as its burns remember it
            return self.get
        if sum(each is not None for each in (self.get, self.after, self.case)) != 1:
            raise Refusal("give one of a time, a time since PDI, and a case", "get")
        if self.get is not None:
            return self.get
        return needed_descent(flight, self.chaser).ignition + (
            self.after or _AFTER_PDI[str(self.case)]
        )

    def vector_time(self, flight: Flight) -> float:
        get = self._time(flight)
        if self.vector is not None:
            return self.vector
        return needed_descent(flight, self.chaser).begin if self.case == "NO_PDI" else get

    def from_vector(self, plan: Flight) -> Self:
        items = {n: v for n, v in self.given().items() if n not in ("vector", "after", "case")}
        return self.build(
            items | {"get": self._time(plan)} | ({"case": "T3"} if self.case == "T3" else {})
        )

    def cautions(self, plan: Flight) -> tuple[str, ...]:
        get, target = self.vector_time(plan), self.target_name(plan)
        branch = fly_what_if(plan, what_if_from(plan, self.chaser, get, self.code))
        kept = [f for f in branch.flight.track(target).maneuvers if f.begin > get]
        return tuple(
            f"The {target} still makes its {f.maneuver.label} at {hms(f.ignition, 0)}. "
            "If that served only the landing, delete it once the abort is adopted."
            for f in kept
        )

    def solve(self, flight: Flight) -> Solution:
        get, descent = self._time(flight), planned_descent(flight, self.chaser)
        if self.case == "T3":
            return self._next_pass(flight, get)
        stopped = bool(descent and descent.maneuver.stops_at)
        if descent and stopped:  # it follows the descent, wherever that has moved
            get = descent.end
        self.paths(flight, get, "get")
        if flight.path(self.chaser).at(get).body is not Body.MOON:
            raise Refusal(f"the {self.chaser} is not at the Moon at {hms(get)}; use HOME", "get")
        powered = stopped or isinstance(flight.free_path(self.chaser, get), Surface)
        problem = AbortProblem(
            flight,
            self.chaser,
            self.target_name(flight),
            get,
            powered,
            self.thruster == "APS",
            self.terminal(flight.mission),
            self.height,
            self.delay,
            self.apolune,
        )
        plan = replace(problem.solve(), title="Abort")
        unused = {} if stopped else {"thruster": "the abort is not in the powered descent"}
        return Solution((plan,), unused=unused)

    def _next_pass(self, flight: Flight, get: float) -> Solution:
        """T3 is an ordinary lift-off."""
        own = ("thruster", "delay", "apolune", "get", "case")
        items = {n: v for n, v in self.given().items() if n not in own}
        request = LaunchWindow.build(items | {"threshold": get, "window": False})
        found = request.solve(flight)
        plan = replace(found.plans[0], code=request.code, items=request.given(), title="T3")
        unused = dict.fromkeys(("thruster", "delay", "apolune"), "T3 is K15's lift-off")
        return Solution((plan,), found.notes, unused=unused)

    def resume_request(self, rest: Sequence[tuple[str, float]]) -> Processor | None:
        """Once the orbit is reached, what is left is a rendezvous."""
        phasing = rest[0][0] in (Purpose.CSI, Purpose.CDH, Purpose.TPI, Purpose.TPF)
        return request_from_csi(self, rest) if phasing else None
