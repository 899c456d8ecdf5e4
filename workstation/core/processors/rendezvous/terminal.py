"""The terminal phase that ends a DKI plan or a coelliptic sequence, and the items that set it."""

import math
from dataclasses import dataclass

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.solution import Impulse
from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous import timing
from workstation.core.processors.rendezvous.pair import Holding, aim_state, two_impulses
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.units import DAY, DEGREE

_TOGETHER = 10.0  # m
_LIGHTING = tuple(event for event in c.EVENTS if event != "LONGITUDE")


@dataclass(frozen=True)
class Terminal:
    """A request's terminal phase, with the blanks filled from K05."""

    elevation: float
    travel: float
    by: str = "TIME"  # or one of `constants.EVENTS`
    value: float = 0.0  # the time, the offset from the lighting event, or the longitude
    timed: str = "TPI"  # the burn that the lighting or the longitude times
    hold: float = 0.0  # how far behind the target TPF stops

    def tpi_after(self, target: Path, threshold: float) -> float:
        """The time that was entered, or else the first that suits after the threshold."""
        if self.by == "TIME":
            return self.value
        lead = timing.travel_time(target, threshold, self.travel) if self.timed == "TPF" else 0.0
        if self.by == "LONGITUDE":
            get = timing.longitude_time(target, threshold + lead, self.value)
        else:
            get = timing.lighting_time(target, threshold + lead, self.by, self.value)
        # The osculating period swings round the orbit, and the travel time takes it at TPI.
        for _ in range(3 if lead else 0):
            lead = timing.travel_time(target, get - lead, self.travel)
        return get - lead

    def lag(self, ours: State, theirs: State) -> float:
        """The central angle by which the chaser is behind the place that has the elevation."""
        return timing.elevation_lag(ours, theirs, self.elevation)

    def check_side(self, ours: State, theirs: State) -> None:
        """Refuse a TPI whose phase is right, but from which the elevation is not seen."""
        if norm(theirs.r - ours.r) < _TOGETHER:
            raise Refusal(
                "the two are together at TPI, where there is no elevation angle; "
                "part them first, by aiming for a height difference",
                "elevation",
            )
        seen = float(relative.elevation(ours.vector, theirs.vector))
        if abs(math.remainder(seen - self.elevation, math.tau)) > 0.1 * DEGREE:
            side, angles = (
                ("below", "0 to 180") if theirs.radius > ours.radius else ("above", "180 to 360")
            )
            raise Refusal(
                f"an elevation of {q.ANGLE.say(self.elevation)} cannot be reached: with these "
                f"times the chaser arrives {side} the target, where it sees {angles} deg; "
                "give such an angle, or move TPI",
                "elevation",
            )

    def burns(
        self, vehicle: str, coast: Coast, target: Path, tpi: float
    ) -> tuple[Impulse, Impulse, float]:
        """TPI, TPF and the miss."""
        aim = aim_state(target, tpi + timing.travel_time(target, tpi, self.travel), hold=self.hold)
        return two_impulses(vehicle, coast, tpi, aim, timed_by=("tpi", None))


class ToTerminalPhase(Holding):
    """The base of the requests that lead up to a terminal phase."""

    tpi_by: str | None = item(
        Choice({"TIME": "The clock"} | c.EVENTS),
        "TPI timed by",
        "Blank is the clock if a TPI time is given, and otherwise as in K05.",
        None,
    )
    tpi: float | None = item(
        q.GET,
        "TPI time",
        "Terminal phase initiation: starts the intercept.",
        None,
        when={"tpi_by": (None, "TIME")},
    )
    tpi_offset: float | None = item(
        q.MINUTES,
        "Offset",
        "From that event; negative is before it. Blank is K05's if the event is, else zero.",
        None,
        low=-DAY,
        high=DAY,
        when={"tpi_by": _LIGHTING},
    )
    longitude: float | None = item(
        q.LONGITUDE, "Longitude", "Under the target.", None, when={"tpi_by": ("LONGITUDE",)}
    )
    timed: str = item(
        Choice({"TPI": "The start of the intercept", "TPF": "The rendezvous"}),
        "Which times",
        "The burn that the lighting or the longitude applies to.",
        "TPI",
        when={"tpi_by": tuple(c.EVENTS)},
    )
    elevation: float | None = item(
        q.ANGLE,
        "Elevation at TPI",
        f"{c.ELEVATION_HELP} Blank is as in K05.",
        None,
        low=0,
        high=math.tau,
    )
    travel: float | None = item(
        q.ANGLE,
        "Travel angle",
        f"{c.TRAVEL_HELP} Blank is as in K05.",
        None,
        low=DEGREE,
        high=math.tau,
    )

    @classmethod
    def in_effect(cls, planning: Planning, given: Items) -> Items:
        terminal = cls.build(given).terminal_for(planning.mission)
        offset = {"tpi_offset": terminal.value} if terminal.by in _LIGHTING else {}
        return {"tpi_by": terminal.by} | offset

    def terminal_for(self, mission: Mission) -> Terminal:
        return self.terminal(mission)

    def terminal(self, mission: Mission) -> Terminal:
        stored, filled = (
            c.SequenceConstants.stored(mission),
            c.SequenceConstants.under(self, mission),
        )
        elevation, travel = filled.elevation, filled.travel
        by = self.tpi_by or ("LONGITUDE" if self.longitude is not None else stored.tpi_by)
        # A time always wins, so that moving a TPI that was found by lighting moves it.
        if by == "TIME" or self.tpi is not None:
            return Terminal(elevation, travel, "TIME", self.need("tpi"), hold=self.hold)
        if by == "LONGITUDE":
            if (value := filled.longitude) is None:
                raise Refusal(
                    "timing TPI by longitude needs longitude=, here or in K05", "longitude"
                )
        elif (value := self.tpi_offset) is None:
            value = stored.tpi_offset if by == stored.tpi_by else 0.0
        return Terminal(elevation, travel, by, value, self.timed, self.hold)
