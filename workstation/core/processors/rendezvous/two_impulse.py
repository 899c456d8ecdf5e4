"""The two-impulse processor: reach the target, or a point offset from it, and stay there."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from workstation.core.astro.elements import period_of
from workstation.core.plan.med import Processor, Reply, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.solution import Plan, Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous import timing
from workstation.core.processors.rendezvous.match import match_request
from workstation.core.processors.rendezvous.offsets import (
    LISTED,
    ToOffsets,
    cheapest,
    step_range,
    two_impulse_plan,
)
from workstation.core.processors.rendezvous.pair import cautions
from workstation.core.processors.rendezvous.trade import Trade, fill_map
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.units import DAY, DEGREE
from workstation.core.schema.unused import Unused

_SWEPT = {"vary": ("FIRST", "SECOND")}
_VARY = Choice(
    {"NONE": "Neither time", "SECOND": "The second time", "FIRST": "The first time"},
    {"0": "NONE", "1": "SECOND", "2": "FIRST"},
)


class TwoImpulse(ToOffsets):
    """One burn to intercept the target or a point offset from it, and a second to stay there.

    Either time may be swept, and then the 13 cheapest solutions are listed, the best first.
    """

    code, title = "K30", "Two-impulse transfer"
    example = "chaser=LM, first=126:00:00, second=126:45:00"
    order = ("chaser", "target", "first", "second", "vary", "step", "span")

    first: float | None = item(
        q.GET,
        "First burn",
        "When the transfer begins. Blank or negative waits for the elevation.",
        None,
    )
    second: float | None = item(
        q.GET, "Second burn", "When it ends. Blank or negative takes the travel angle.", None
    )
    vary: str = item(_VARY, "Sweep", "Which time to step through a range.", "NONE")
    step: float = item(
        q.SECONDS, "Step", "Of the swept time.", 60.0, low=0.1, high=DAY, when=_SWEPT
    )
    span: float = item(
        q.SECONDS,
        "Range",
        "From that burn's time; negative sweeps earlier.",
        600.0,
        low=-10 * DAY,
        high=10 * DAY,
        when=_SWEPT,
    )
    elevation: float | None = item(
        q.ANGLE,
        "Elevation",
        f"{c.ELEVATION_HELP} It times a blank first burn; blank is as in P51.",
        None,
        low=0,
        high=math.tau,
        rare=True,
    )
    threshold: float | None = item(
        q.GET,
        "Threshold",
        "The search for the elevation starts here; blank is after the chaser's last burn.",
        None,
        rare=True,
    )
    travel: float | None = item(
        q.ANGLE,
        "Travel angle",
        "Of the target. It times a blank second burn; blank is as in P51.",
        None,
        low=DEGREE,
        high=20 * math.tau,
        rare=True,
    )
    revolutions: int | None = item(
        q.INTEGER,
        "Revolutions",
        "Whole ones on the way; blank takes the cheapest count.",
        None,
        low=0,
        high=250,
        rare=True,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        """The cheapest times of a coarse map of the next revolution."""
        chaser = chosen_vehicle(planning, given, "chaser")
        start = next_free_time(planning, chaser)
        minutes = period_of(planning.flight.path(chaser).at(start)) / 60
        first = start + 60 * np.round(minutes * np.linspace(0, 0.5, 4))
        second = start + 60 * np.round(minutes * np.linspace(0.3, 1.4, 23))
        row, column = 0, 10
        with suppress(Refusal):
            offsets = cls(chaser=chaser).offsets(planning.mission)
            trade = Trade(chaser, planning.mission.other(chaser), offsets, 0.0, ("ANY", "ANY"))
            *_, grid = fill_map(planning.flight, trade, first, second)
            if np.isfinite(grid.allowed_dv).any():
                row, column = divmod(int(grid.allowed_dv.argmin()), second.size)
        return {"chaser": chaser, "first": float(first[row]), "second": float(second[column])}

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if self.first is not None and self.first >= 0:
            unused |= dict.fromkeys(("elevation", "threshold"), "first= times the first burn")
        if self.second is not None and self.second >= 0:
            unused["travel"] = "second= times the second burn"
        return unused

    def solve(self, flight: Flight) -> Solution:
        first, second = self._times(flight)
        offsets = self.offsets(flight.mission)

        def plan(times: tuple[float, float]) -> Plan:
            timed_by = (
                None if self.vary == "FIRST" else "first",
                None if self.vary == "SECOND" else "second",
            )
            return two_impulse_plan(self, flight, times, offsets, self.revolutions, timed_by)

        if self.vary == "NONE":
            pairs = [(first, second)]
        elif self.vary == "FIRST":
            pairs = [
                (get, second) for get in step_range(first, first + self.span, self.step, "step")
            ]
        else:
            pairs = [
                (first, get) for get in step_range(second, second + self.span, self.step, "step")
            ]
        plans, notes = cheapest(plan, pairs)
        return Solution(tuple(plans[:LISTED]), notes + cautions(plans[0]))

    def apply(self, planning: Planning) -> Reply:
        reply = super().apply(planning)
        return reply if self.vary == "NONE" else replace(reply, display="MULTIPLE")

    def resume_request(self, rest: Sequence[tuple[str, float]]) -> Processor | None:
        if len(rest) != 2:
            return match_request(self, rest)
        kept = {n: v for n, v in self.given().items() if n not in ("vary", "step", "span")}
        return TwoImpulse.build(kept | {"first": rest[0][1], "second": rest[1][1]})

    def _times(self, flight: Flight) -> tuple[float, float]:
        angles = c.TwoImpulseOffsets.under(self, flight.mission)
        # A negative time is the RTCC's way to leave one blank, unless it is a time yet to come.
        first, second = (
            None if get is None or get < min(0, flight.mission.now) else get
            for get in (self.first, self.second)
        )
        if first is None:
            after = self.first_free(flight) if self.threshold is None else self.threshold
            first = timing.elevation_time(
                *self.paths(flight, after, "threshold"), after, angles.elevation
            )
        if second is None:
            second = first + timing.travel_time(
                self.paths(flight, first, "first")[1], first, angles.travel
            )
        return first, second
