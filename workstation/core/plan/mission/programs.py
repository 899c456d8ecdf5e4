"""The flight programs. The Apollo frame's year and the addresses of loads belong to the rope."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from functools import cache, lru_cache

from workstation.core.plan.mission.settings import Setting
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.units import DAY
from workstation.resources import load_toml

USUAL_FLIGHT = "APOLLO11"  # whose addresses serve where no others are known
_SLIP = timedelta(days=90)  # a launch this near a flight's own is taken for that flight


class Erasable(StrEnum):
    """What a computer holds at a known address."""

    STATE_VECTOR, EXTERNAL_DV = "state_vector", "external_dv"
    REFSMMAT, DESIRED_REFSMMAT = "refsmmat", "desired_refsmmat"
    SITE, LANDING_TIME = "site", "landing_time"


@dataclass(frozen=True)
class Rope:
    name: str
    addresses: Mapping[Erasable, int]


@dataclass(frozen=True)
class FlightPrograms:
    title: str
    launches: tuple[date, ...]
    frame_year: int
    ropes: Mapping[str, Rope]  # by computer: CMC or LGC


@cache
def flights() -> dict[str, FlightPrograms]:
    table = load_toml("programs.toml")

    def rope(computer: str, entry: dict[str, int]) -> Rope:
        known = table["common"][computer] | entry
        return Rope(known.pop("rope"), {Erasable(name): at for name, at in known.items()})

    return {
        name: FlightPrograms(
            entry["title"],
            tuple(entry["launches"]),
            entry["frame"],
            {c: rope(c, entry[c]) for c in table["common"] if c in entry},
        )
        for name, entry in table["flights"].items()
    }


@lru_cache(maxsize=64)
def flight_launched_near(day: date) -> str | None:
    gap, name = min((abs(day - d), name) for name, f in flights().items() for d in f.launches)
    return name if gap <= _SLIP else None


_FLIGHTS = Choice({"DATE": "By the launch date"} | {n: f.title for n, f in flights().items()})


class ProgramItems(Setting):
    shapes_solutions = False
    instants = ("clock_zero",)

    flight: str = item(_FLIGHTS, "Flight", "Whose programs the computers run.", "DATE")
    frame_year: int = item(
        q.INTEGER,
        "Frame year",
        "The Besselian year of their axes; 0 is the programs' own.",
        0,
        low=0,
        high=2100,
        rare=True,
    )
    clock_zero: float = item(
        q.GET,
        "Clock zero",
        "The GET at which the computers' clocks read zero.",
        0.0,
        low=-30 * DAY,
        high=30 * DAY,
    )

    def flight_on(self, launch: date) -> str | None:
        """None if it goes by the date, and no flight was launched near that."""
        return flight_launched_near(launch) if self.flight == "DATE" else self.flight

    def year_on(self, launch: date) -> int | None:
        flight = self.flight_on(launch)
        return self.frame_year or (flights()[flight].frame_year if flight else None)


@cache
def by_date() -> ProgramItems:
    return ProgramItems()
