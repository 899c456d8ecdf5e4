"""The request for a Gemini terminal phase."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import norm, norms
from workstation.core.flight.path import Path
from workstation.core.plan.med import Processor, chosen_vehicle
from workstation.core.plan.mission import Items, Purpose
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Plan, Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous.gemini.flying import (
    LEAD,
    LEAST_GAP,
    Computer,
    Correction,
    Loop,
)
from workstation.core.processors.rendezvous.match import match_request
from workstation.core.processors.rendezvous.pair import Rendezvous
from workstation.core.processors.rendezvous.timing import elevation_time
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, FOOT, NMI
from workstation.core.schema.unused import Unused

_SINGULAR = 2 * DEGREE  # how near a multiple of 180 deg the equations may not be used
_RADAR_RANGE = 250 * NMI
_LEAST_BURN = 0.01 * FOOT


@dataclass(frozen=True, eq=False, kw_only=True)
class GeminiSolution(Solution):
    steps: tuple[Correction, ...]  # with those that round to nothing, which the plan leaves out
    computer: Computer
    rounded: bool


class GeminiTerminalPhase(Rendezvous):
    """Fly TPI, the corrections and braking as Gemini's computer found them from radar points."""

    code, title = "GEMINI", "Gemini terminal phase"
    slot, display, transfer = Slot.GEMINI, "TERMINAL", "M70"
    example = "chaser=LM, tpi=126:10:00"

    tpi: float | None = item(
        q.GET, "TPI time", "The initial impulse; blank waits for the elevation.", None
    )
    elevation: float | None = item(
        q.ANGLE, "Elevation", f"{c.ELEVATION_HELP} Blank is as in P51.", None, low=0, high=math.tau
    )
    travel: float | None = item(
        q.ANGLE,
        "Travel angle",
        f"{c.TRAVEL_HELP} Blank is as in P51.",
        None,
        low=10 * DEGREE,
        high=math.tau,
    )
    between: float = item(
        q.ANGLE,
        "Correction every",
        "The target's travel from one burn to the next.",
        48.2 * DEGREE,
        low=DEGREE,
        high=math.tau,
    )
    limit: float = item(
        q.ANGLE,
        "Last correction",
        "None is made with less travel than this to go.",
        30 * DEGREE,
        low=_SINGULAR,
        high=math.tau,
    )
    rounded: bool = item(
        q.FLAG, "Round as the crew did", "Fly each component to a whole ft/s.", True
    )
    radius: float | None = item(
        q.DISTANCE,
        "Target radius",
        "That the computer assumes; blank is the orbit's mean.",
        None,
        low=100 * NMI,
        high=1e5 * NMI,
        rare=True,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"chaser": chosen_vehicle(planning, given, "chaser")}

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if self.tpi is not None:
            unused["elevation"] = "tpi= times the burn"
        return unused

    def solve(self, flight: Flight) -> Solution:
        angles, tpi = c.TwoImpulseOffsets.under(self, flight.mission), self.tpi
        if tpi is None:
            free = self.first_free(flight)
            tpi = elevation_time(*self.paths(flight, free, "tpi"), free, angles.elevation)
        coast, target = self.paths(flight, tpi, "tpi")
        for flown in flight.track(self.chaser).aboard:
            if flown.begin < tpi and flown.end > tpi - LEAD:
                raise Refusal(
                    f"the radar needs {LEAD:.0f} s of free flight before TPI, but {flown.name} "
                    f"ends at {hms(flown.end)}; make TPI "
                    f"{q.GET.say_limit(flown.end + LEAD, upper=False)} or later",
                    "tpi",
                )
        radius = self.radius or _mean_radius(target, tpi)
        computer = Computer(radius, math.sqrt(target.at(tpi).body.mu / radius**3))
        arrival = tpi + angles.travel / computer.rate
        corrections = [
            arrival - angle / computer.rate for angle in self._to_go(angles.travel, computer)
        ]
        loop = Loop(self.chaser, target, computer, arrival, self.rounded)
        steps = loop.fly(flight.path(self.chaser), coast, tpi, corrections)
        burns = tuple(step.impulse for step in steps if norm(step.impulse.dv) > _LEAST_BURN)
        end = steps[-1].impulse.before
        miss = norm(target.at(arrival, end.body).r - end.r)
        if not burns:
            raise Refusal("the two are together already, so there is nothing to fly", "tpi")
        notes = []
        if (distance := norm(steps[0].points[0].fix)) > _RADAR_RANGE:
            notes.append(
                f"At {q.DISTANCE.say(distance)} the first point is beyond the radar's reach."
            )
        plan = Plan(burns, miss, self.chaser, self.target_name(flight))
        return GeminiSolution(
            (plan,), tuple(notes), steps=tuple(steps), computer=computer, rounded=self.rounded
        )

    def resume_request(self, rest: Sequence[tuple[str, float]]) -> Processor | None:
        return (
            self.build(self.given() | {"tpi": rest[0][1]})
            if rest and rest[0][0] == Purpose.TPI
            else match_request(self, rest)
        )

    def _to_go(self, travel: float, computer: Computer) -> list[float]:
        """The travel that is left at each correction."""
        count = math.floor((travel - self.limit) / self.between + 1e-9)
        left = [travel - n * self.between for n in range(1, count + 1)]
        if left and self.between <= (least := LEAST_GAP * computer.rate):
            raise Refusal(
                f"a correction's radar points take {LEAST_GAP:.0f} s; put more than "
                f"{q.ANGLE.say_limit(least, upper=False)} between corrections",
                "between",
            )
        for angle in (travel, *left):
            if abs(math.remainder(angle, math.pi)) < _SINGULAR:
                raise Refusal(
                    f"the onboard equations have no answer with {q.ANGLE.say(angle)} to go; keep "
                    f"{q.ANGLE.say(_SINGULAR)} clear of 180 and 360",
                    "travel" if angle == travel else "between",
                )
        return left


def _mean_radius(target: Path, get: float) -> float:
    state = target.at(get)
    times = get + np.linspace(0, period_of(state), 32, endpoint=False)
    return float(norms(target.sample(times, state.body)[:, :3]).mean())
