"""The corrective combination: two burns that restore a coelliptic approach and its TPI time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from workstation.core.astro import relative
from workstation.core.astro.elements import period_of
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import offset_state
from workstation.core.plan.med import Processor, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Plan, Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous import timing
from workstation.core.processors.rendezvous.match import match_request
from workstation.core.processors.rendezvous.offsets import (
    LISTED,
    MOST_TRIED,
    cheapest,
    step_range,
    two_impulse_plan,
)
from workstation.core.processors.rendezvous.pair import Rendezvous, check_reach
from workstation.core.processors.rendezvous.terminal import Terminal
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, MINUTE, NMI
from workstation.core.schema.unused import Unused

_LEVEL = 0.1 * NMI  # a smaller height difference closes too slowly to time TPI
_VARY = Choice({"TIME": "The NSR time", "PHASE": "The TPI time"}, {"0": "TIME", "1": "PHASE"})
_BLANK = "Blank is P52's."


@dataclass(frozen=True, eq=False)
class CorrectivePlan(Plan):
    tpi: float = 0.0
    slip: float = 0.0  # of TPI, after the nominal one
    terminal_dv: float = 0.0


@dataclass(frozen=True, eq=False)
class CorrectiveSolution(Solution):
    nominal_tpi: float = 0.0


@dataclass(frozen=True)
class _Case:
    nsr: float
    height: float
    slip: float


class CorrectiveCombination(Rendezvous):
    """NCC and NSR reach a coelliptic orbit that leads to P52's TPI: the cheapest at each height.

    One search steps the NSR time and holds TPI. The other holds NSR and lets TPI slip.
    """

    code, title = "K32", "Corrective combination"
    slot, display, transfer = Slot.CORRECTIVE, "CORRECTIVE", "M72"
    example = "chaser=LM, ncc=125:19:58, nsr=126:10:00, height=15, phase=5"

    vary: str = item(_VARY, "Sweep", "What is stepped at each height.", "TIME")
    ncc: float = item(q.GET, "NCC time", "The corrective combination: the first burn.")
    min_height: float | None = item(q.DISTANCE, "Least ΔH", "At NSR; blank is the nominal.", None)
    max_height: float | None = item(q.DISTANCE, "Greatest ΔH", "At NSR; blank is the least.", None)
    height_step: float = item(q.DISTANCE, "ΔH step", "Between solutions.", NMI, low=1)
    earliest: float | None = item(
        q.GET, "Earliest NSR", "Blank is the nominal. It is the only one when TPI slips.", None
    )
    latest: float | None = item(
        q.GET, "Latest NSR", "Blank is the earliest.", None, when={"vary": ("TIME",)}
    )
    step: float = item(q.SECONDS, "Time step", "Of NSR, or of the slip.", MINUTE, low=0.1, high=DAY)
    slip: float = item(
        q.MINUTES,
        "Slip limit",
        "How far TPI may move either way.",
        5 * MINUTE,
        low=0,
        high=DAY,
        when={"vary": ("PHASE",)},
    )
    nsr: float | None = item(q.GET, "Nominal NSR", f"Its time. {_BLANK}", None, rare=True)
    height: float | None = item(
        q.DISTANCE, "Nominal ΔH", f"{c.HEIGHT_HELP} {_BLANK}", None, rare=True
    )
    phase: float | None = item(
        q.ANGLE,
        "Nominal phase",
        f"{c.PHASE_HELP} {_BLANK}",
        None,
        low=-math.pi,
        high=math.pi,
        rare=True,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        chaser, stored = (
            chosen_vehicle(planning, given, "chaser"),
            c.NominalNsr.stored(planning.mission),
        )
        items = {"chaser": chaser, "ncc": next_free_time(planning, chaser)}
        if stored.get is None or stored.height is None:
            return items
        heights = {"min_height": stored.height - 2 * NMI, "max_height": stored.height + 2 * NMI}
        return items | heights | {"earliest": stored.get - 300, "latest": stored.get + 300}

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if self.max_height is None:
            unused["height_step"] = "there is one height, with no max_height="
        if self.vary == "TIME" and self.latest is None:
            unused["step"] = "there is one time, with no latest="
        return unused

    def solve(self, flight: Flight) -> Solution:
        nsr, height, phase = self._nominal(flight)
        chaser, target = self.paths(flight, self.ncc, "ncc")
        angles = c.TwoImpulseOffsets.stored(flight.mission)
        terminal, notes = Terminal(angles.elevation, angles.travel), []
        if phase < 0 < height and terminal.elevation < math.pi / 2:
            phase = -phase
            notes.append("A chaser below must start behind, so the phase is taken as positive.")
        check_reach(chaser.at(self.ncc), nsr, "nsr")
        nominal = Coast(offset_state(target, nsr, height, phase), chaser.dynamics)
        tpi = timing.elevation_time(nominal, target, nsr, terminal.elevation)
        groups = self._cases(nsr, height)
        best, skipped = cheapest(lambda cases: self._best(flight, terminal, tpi, cases), groups)
        plans = sorted(best, key=lambda plan: plan.dv + plan.terminal_dv)
        return CorrectiveSolution(tuple(plans), (*notes, *skipped), tpi)

    def resume_request(self, rest: Sequence[tuple[str, float]]) -> Processor | None:
        if len(rest) != 2:
            return match_request(self, rest)
        times = {"ncc": rest[0][1], "earliest": rest[1][1], "latest": rest[1][1]}
        return CorrectiveCombination.build(self.given() | times)

    def _nominal(self, flight: Flight) -> tuple[float, float, float]:
        stored = c.NominalNsr.under(self, flight.mission)
        nsr = stored.get if self.nsr is None else self.nsr
        if nsr is None or stored.height is None or stored.phase is None:
            raise Refusal(
                "a corrective combination needs the nominal NSR's time, height and phase; "
                "enter them with P52, or here as nsr=, height= and phase=",
                "nsr",
            )
        if abs(stored.height) < _LEVEL:
            raise Refusal(
                "a nominal height offset of zero never closes; give one of a few nmi", "height"
            )
        return nsr, stored.height, stored.phase

    def _cases(self, nsr: float, height: float) -> list[list[_Case]]:
        least = height if self.min_height is None else self.min_height
        most = least if self.max_height is None else self.max_height
        heights = step_range(least, most, self.height_step, "height_step", LISTED)
        earliest = nsr if self.earliest is None else self.earliest
        if max(earliest, self.latest or earliest) <= self.ncc:
            raise Refusal(
                f"NSR at {hms(earliest)} must come after NCC at {hms(self.ncc)}; make NCC earlier, "
                "or enter a later NSR with P52",
                "ncc",
            )
        room = MOST_TRIED // len(heights)
        if self.vary == "PHASE":
            slips = step_range(-self.slip, self.slip, self.step, "step", room)
            return [[_Case(earliest, h, slip) for slip in slips] for h in heights]
        latest = earliest if self.latest is None else self.latest
        if latest < earliest:
            raise Refusal(f"the latest NSR must not come before {hms(earliest)}", "latest")
        times = step_range(earliest, latest, self.step, "step", room)
        return [[_Case(get, h, 0.0) for get in times] for h in heights]

    def _best(
        self, flight: Flight, terminal: Terminal, nominal: float, cases: list[_Case]
    ) -> CorrectivePlan:
        """Of the cases at one height, with the terminal phase that follows it."""
        chaser, target = self.paths(flight, self.ncc, "ncc")

        def plan(case: _Case) -> Plan:
            phase = _phase_for(chaser, target, case, nominal + case.slip, terminal)
            return two_impulse_plan(
                self, flight, (self.ncc, case.nsr), (case.height, phase), None, ("ncc", None)
            )

        found = cheapest(plan, cases)[0][0]
        nsr = found.impulses[1]
        tpi = timing.elevation_time(nsr.after, target, nsr.get, terminal.elevation)
        cost = Plan(terminal.burns(self.chaser, nsr.after, target, tpi)[:2]).dv
        return CorrectivePlan(**vars(found), tpi=tpi, slip=tpi - nominal, terminal_dv=cost)


def _phase_for(chaser: Coast, target: Path, case: _Case, tpi: float, terminal: Terminal) -> float:
    """The phase at NSR from which the elevation comes at TPI: linear drift, then a real flight."""
    if abs(case.height) < _LEVEL or (case.height > 0) != (terminal.elevation < math.pi):
        raise Refusal(
            f"from a height offset of {q.DISTANCE.say(case.height)} the target never reaches P51's "
            f"elevation of {q.ANGLE.say(terminal.elevation)}; change the heights or the elevation",
            "min_height",
        )
    if tpi <= case.nsr:
        raise Refusal(f"NSR must come before TPI at {hms(tpi)}; give an earlier time", "earliest")
    theirs = target.at(tpi)
    rate = 1.5 * math.tau / period_of(theirs) * case.height / theirs.radius
    phase = relative.phase_for_elevation(
        theirs.radius - case.height, theirs.radius, terminal.elevation
    )
    phase += rate * (tpi - case.nsr)
    trial = Coast(offset_state(target, case.nsr, case.height, phase), chaser.dynamics)
    return phase - terminal.lag(trial.at(tpi), theirs)
