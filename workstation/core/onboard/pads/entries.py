"""How figures are written on a PAD."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from workstation.core.plan import attitudes
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.mission.purposes import purpose_label
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema.errors import Refusal
from workstation.core.schema.paper import Line, PaperForm
from workstation.core.schema.sheet import Readout, Row
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, FOOT


def digits(value: float | None, unit: float, width: int, places: int) -> str:
    return "N/A" if value is None else f"{value / unit:+z0{width}.{places}f}"


def each(values: Any, labels: Sequence[str], unit: float, width: int, places: int) -> list[Line]:
    values = [None] * len(labels) if values is None else values
    pairs = zip(values, labels, strict=True)
    return [(digits(value, unit, width, places), label) for value, label in pairs]


def whole_degrees(angles: Sequence[float], labels: Sequence[str]) -> list[Line]:
    return [(f"{round(a / DEGREE) % 360:03}", b) for a, b in zip(angles, labels, strict=False)]


def speeds(values: Any, noun: str, suffix: str = "") -> list[Line]:
    return each(values, (f"ΔVX{suffix}  {noun}", f"ΔVY{suffix}", f"ΔVZ{suffix}"), FOOT, 7, 1)


def minutes_and_seconds(duration: float) -> str:
    return "{}:{:02}".format(*divmod(round(duration), 60))


@dataclass(frozen=True)
class Clock:
    """The computers' own, which the crew keys times into. After an update it is not GET."""

    zero: float = 0.0

    @classmethod
    def of(cls, mission: Mission) -> "Clock":
        return cls(mission.programs.clock_zero)

    def time(self, get: float | None) -> str:
        return "N/A" if get is None else hms(get - self.zero, 0)

    def registers(self, get: float, label: str) -> list[Line]:
        """Hours, minutes and seconds, as the display's three registers take them."""
        sign = "-" if get < self.zero else "+"
        minutes, hundredths = divmod(round(abs(get - self.zero) * 100), 6000)
        return [
            (f"{sign}{minutes // 60:05}", f"HR  {label}"),
            (f"{sign}{minutes % 60:05}", "MIN"),
            (f"{sign}{hundredths / 100:06.2f}", "SEC"),
        ]

    @property
    def remark(self) -> str:
        offset = f"{'+-'[self.zero > 0]} {hms(abs(self.zero), 2)}"
        return f"Times are on the onboard clock, which reads GET {offset}." if self.zero else ""

    def form(self, title: str, lines: Sequence[Line], notes: Sequence[str] = ()) -> PaperForm:
        said = (note[0].upper() + note[1:] for note in (*notes, self.remark) if note)
        return PaperForm(title, lines, " ".join(said))


def on_paper(row: Row, paper: PaperForm) -> Readout:
    return Readout(row, text=paper.text, paper=paper)


class OfPurpose(attitudes.OfManeuver):
    """The PAD of one kind of maneuver. With no number it is of the next, or else the last."""

    purpose: ClassVar[str]
    planned_by: ClassVar[str]  # the MEDs

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        with contextlib.suppress(Refusal):
            return cls(vehicle=given.get("vehicle")).chosen(planning).row
        return {}

    def chosen(self, planning: Planning) -> FlownManeuver:
        flight, label = planning.flight, purpose_label(self.purpose)
        listed = flight.track(self.vehicle).maneuvers if self.vehicle else flight.maneuvers
        if not (fitting := [f for f in listed if f.maneuver.purpose == self.purpose]):
            raise Refusal(f"the plan has no {label}; plan one with {self.planned_by}", "maneuver")
        flown = next((f for f in fitting if f.end >= flight.mission.now), fitting[-1])
        if self.maneuver is not None:
            flown = flight.flown(flown.vehicle, self.maneuver)
        if flown not in fitting:
            raise Refusal(f"{flown.name} is no {label}; choose another", "maneuver")
        attitudes.result_of_burn(flown)
        return flown
