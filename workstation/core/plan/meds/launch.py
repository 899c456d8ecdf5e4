"""MEDs that set the launch pad, the launch day and the azimuth."""

import calendar
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Self

from pydantic import model_validator

from workstation.core.astro.epoch import FIRST_YEAR, LAST_YEAR
from workstation.core.plan import launch, refsmmat
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Edit, Reply
from workstation.core.plan.mission import Items, Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DEGREE

_PADS = Choice({name: pad.title for name, pad in launch.pads().items()})
_SYSTEMS = Choice(
    {"CSM": "Spacecraft", "IU1": "First launch vehicle", "IU2": "Second launch vehicle"}
)


def storing(mission: Mission, code: str, items: Items) -> Mission:
    return mission.but(constants=mission.constants | {code: items})


def redated(desk: Desk, mission: Mission) -> Desk:
    """A ghost is drawn by GET, so it cannot outlast a move of range zero."""
    moved = mission.range_zero != desk.mission.range_zero
    return replace(desk.with_mission(mission), ghost=None if moved else desk.ghost)


class LaunchPad(Edit):
    """Choose a listed launch pad, or give the place of your own."""

    code, title, group = "LAUNCHPAD", "Launch pad", Group.LAUNCH
    example = "pad=39B"

    pad: str | None = item(_PADS, "Pad", "A listed pad; blank with a place of your own.", None)
    latitude: float | None = item(
        q.LATITUDE, "Latitude", "Geodetic.", None, low=-89 * DEGREE, high=89 * DEGREE, rare=True
    )
    longitude: float | None = item(
        q.LONGITUDE,
        "Longitude",
        "East positive.",
        None,
        low=-360 * DEGREE,
        high=360 * DEGREE,
        rare=True,
    )
    name: str | None = item(q.TEXT, "Name", "Of your own pad.", None, rare=True)

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return desk.mission.constants.get(cls.code, {"pad": next(iter(launch.pads()))})

    def edit(self, flight: Flight) -> Mission:
        if self.latitude is None and self.longitude is None:
            return storing(flight.mission, self.code, {"pad": self.need("pad")})
        if self.pad:
            raise Refusal("give a listed pad or a latitude and longitude, not both", "pad")
        self.need("latitude")
        self.need("longitude")
        return storing(flight.mission, self.code, self.given())


class LaunchDate(Edit):
    """Set the launch day. Range zero keeps its time of day, and vectors keep their UTC."""

    code, title, group = "P80", "Launch date", Group.LAUNCH
    example = "1, CSM, 7, 16, 1969"
    order = ("launches", "vehicle", "month", "day", "year", "offset")

    launches: int = item(
        q.INTEGER, "Launches", "Kept for the RTCC's item order.", 1, low=1, high=2, rare=True
    )
    vehicle: str | None = item(q.VEHICLE, "Vehicle", "GET counts from its lift-off.", None)
    month: int = item(q.INTEGER, "Month", "1 is January.", low=1, high=12)
    day: int = item(q.INTEGER, "Day", "Of the month.", low=1, high=31)
    year: int = item(q.INTEGER, "Year", "In four figures.", low=FIRST_YEAR, high=LAST_YEAR)
    offset: int = item(
        q.INTEGER, "Days of delay", "Added to the date.", 0, low=0, high=366, rare=True
    )

    @model_validator(mode="after")
    def _in_the_calendar(self) -> Self:
        if self.day > (last := calendar.monthrange(self.year, self.month)[1]):
            raise Refusal(f"month {self.month} of {self.year} has {last} days", "day")
        return self

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return date_items(launch.clock_vehicle(desk.mission), launch.launch_day(desk.mission))

    def apply(self, desk: Desk) -> Reply:
        return Reply(redated(desk, self.edit(desk.flight)))

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        vehicle = mission.table(self.vehicle or launch.clock_vehicle(mission)).vehicle
        day = datetime(self.year, self.month, self.day) + timedelta(days=self.offset)
        moment = day + (mission.range_zero - launch.launch_day(mission))
        moved = launch.with_range_zero(mission, moment, "day")
        return storing(moved, self.code, date_items(vehicle, day))


def date_items(vehicle: str, day: datetime) -> Items:
    return {"vehicle": vehicle, "month": day.month, "day": day.day, "year": day.year}


class GuidanceRelease(Edit):
    """Set the launch azimuth, and the time at which the platform is let go on the pad.

    The spacecraft's release also makes its launch REFSMMAT current.
    """

    code, title, group = "P12", "Guidance release and azimuth", Group.LAUNCH
    example = "CSM, 13:32:00, 72.058"

    system: str = item(_SYSTEMS, "Platform", "Whose guidance is released.", "CSM")
    gmt: float = item(
        launch.GMT,
        "GMT of release",
        "From the midnight that begins launch day.",
        low=launch.EARLIEST_GMT,
        high=launch.LATEST_GMT,
    )
    azimuth: float = item(
        q.FINE_ANGLE, "Azimuth", "Of the flight, clockwise from north.", low=0, high=360 * DEGREE
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        nominal = {"gmt": launch.gmt_of_get(desk.mission, 0.0), "azimuth": launch.DEFAULT_AZIMUTH}
        return desk.mission.constants.get(cls.code, nominal)

    def edit(self, flight: Flight) -> Mission:
        mission = storing(flight.mission, self.code, dict(self))
        if self.system != "CSM":
            return mission
        vehicle = "CSM" if "CSM" in mission.vehicles else launch.clock_vehicle(mission)
        planned = launch.launch_of(mission, vehicle)
        platform = planned.pad.platform(flight.sky, planned.release, self.azimuth)
        return refsmmat.store(mission, vehicle, "CUR", platform, planned.release, "Launch pad")
