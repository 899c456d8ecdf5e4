"""A mission's launch: the pad, the day, lift-off, guidance release and the azimuth."""

import calendar
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cache
from typing import Self

import numpy as np
from pydantic import model_validator

from workstation.core.astro.bodies import Body
from workstation.core.astro.epoch import FIRST_YEAR, LAST_YEAR, Epoch
from workstation.core.astro.geography import direction, from_geodetic, horizon_axes
from workstation.core.astro.sky import FIRST_GET, LAST_GET, Sky
from workstation.core.astro.vectors import Array, cross
from workstation.core.plan.mission.model import Mission
from workstation.core.plan.mission.settings import Setting
from workstation.core.plan.mission.table import PlanTable
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Time
from workstation.core.schema.request import item
from workstation.core.schema.units import DAY, DEGREE
from workstation.resources import load_toml

GMT = Time(instant=False)  # from the midnight that begins launch day; it may pass 24 hours
EARLIEST_GMT, LATEST_GMT = FIRST_GET + DAY, LAST_GET - DAY
RELEASE_LEAD = 17.0  # the Saturn's platform is let go this long before lift-off
DEFAULT_AZIMUTH = 72 * DEGREE


@dataclass(frozen=True)
class Pad:
    title: str
    latitude: float  # geodetic
    longitude: float

    @property
    def fixed(self) -> Array:
        """The Earth-fixed position."""
        return from_geodetic(self.latitude, self.longitude, 0.0)

    def position(self, sky: Sky, get: float) -> Array:
        return self.fixed @ sky.axes(Body.EARTH, get)

    def platform(self, sky: Sky, get: float, azimuth: float) -> Array:
        """The launch REFSMMAT. Rows: downrange, to the right, and down the plumb line."""
        axes = sky.axes(Body.EARTH, get)
        horizon = horizon_axes(direction(self.latitude, self.longitude) @ axes, axes[2])
        downrange, down = direction(0.0, azimuth) @ horizon, -horizon[2]
        return np.array((downrange, cross(down, downrange), down))


@dataclass(frozen=True)
class Launch:
    pad: Pad
    liftoff: float  # GET
    release: float  # GET of guidance reference release
    azimuth: float


@cache
def pads() -> dict[str, Pad]:
    return {
        pad["name"]: Pad(pad["title"], pad["latitude"] * DEGREE, pad["longitude"] * DEGREE)
        for pad in load_toml("pads.toml")["pads"]
    }


_PADS = Choice({name: pad.title for name, pad in pads().items()})
_SYSTEMS = Choice(
    {"CSM": "Spacecraft", "IU1": "First launch vehicle", "IU2": "Second launch vehicle"}
)
_OPTIONS = Choice(
    {
        "NOTRAJ": "Set the time",
        "TRAJ": "Set the time and start the trajectory",
        "GMTLOR": "Only find the recommended time near it",
    }
)


class PadItems(Setting):
    pad: str | None = item(_PADS, "Pad", "A listed pad; blank with a place of your own.", None)
    latitude: float | None = item(
        q.LATITUDE, "Latitude", "Geodetic.", None, low=-89 * DEGREE, high=89 * DEGREE, rare=True
    )
    longitude: float | None = item(q.LONGITUDE, "Longitude", "East positive.", None, rare=True)
    name: str | None = item(q.TEXT, "Name", "Of your own pad.", None, rare=True)


class DateItems(Setting):
    subjects = ()  # the launch day outlasts the vehicle that it was entered for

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


class ReleaseItems(Setting):
    system: str = item(_SYSTEMS, "Platform", "Whose guidance is released.", "CSM")
    gmt: float = item(
        GMT,
        "GMT of release",
        "From the midnight that begins launch day.",
        low=EARLIEST_GMT,
        high=LATEST_GMT,
    )
    azimuth: float = item(
        q.FINE_ANGLE, "Azimuth", "Of the flight, clockwise from north.", low=0, high=360 * DEGREE
    )


class LiftoffItems(Setting):
    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the one that LAUNCH solved.", None)
    gmt: float | None = item(
        GMT,
        "GMT of lift-off",
        "From the midnight that begins launch day; blank takes the LAUNCH solution.",
        None,
        low=EARLIEST_GMT,
        high=LATEST_GMT,
    )
    option: str | None = item(
        _OPTIONS, "Option", "Blank is NOTRAJ with a time, and TRAJ without one.", None
    )
    target: str | None = item(
        q.VEHICLE, "Target", "Blank is the first other vehicle with a vector.", None, rare=True
    )


def pad_of(mission: Mission) -> Pad:
    stored = mission.setting(PadItems) or PadItems()
    if stored.latitude is not None and stored.longitude is not None:
        return Pad(stored.name or "Own pad", stored.latitude, stored.longitude)
    return pads()[stored.pad or next(iter(pads()))]


def launch_of(mission: Mission, vehicle: str | None = None) -> Launch:
    """As P10, P12 and LAUNCHPAD left it. Without them: pad 39A at GET 0, on 72 deg."""
    later, liftoff = mission.setting(LiftoffItems), 0.0
    if later and vehicle and later.vehicle == vehicle and later.gmt is not None:
        liftoff = get_of_gmt(mission, later.gmt)
    if release := mission.setting(ReleaseItems):
        return Launch(pad_of(mission), liftoff, get_of_gmt(mission, release.gmt), release.azimuth)
    return Launch(pad_of(mission), liftoff, liftoff - RELEASE_LEAD, DEFAULT_AZIMUTH)


def clock_vehicle(mission: Mission) -> str:
    """The vehicle whose lift-off GET counts from."""
    date = mission.setting(DateItems)
    return date.vehicle if date and date.vehicle in mission.vehicles else mission.vehicles[0]


def launch_day(mission: Mission) -> datetime:
    """The midnight that GMT counts from."""
    if date := mission.setting(DateItems):
        return datetime(date.year, date.month, date.day)
    return datetime.combine(mission.range_zero.date(), time())


def get_of_gmt(mission: Mission, gmt: float) -> float:
    return mission.epoch.get_of(launch_day(mission) + timedelta(seconds=gmt))


def gmt_of_get(mission: Mission, get: float) -> float:
    return (mission.epoch.utc_at(get) - launch_day(mission)).total_seconds()


def with_range_zero(mission: Mission, moment: datetime, item: str) -> Mission:
    """GET counts from another moment. Vectors, present time and stored times keep their UTC."""
    if moment == mission.range_zero:
        return mission
    shift = Epoch(moment).get_of(mission.range_zero)
    for table in mission.tables:
        if table.maneuvers:
            raise Refusal(
                f"the {table.vehicle}'s maneuvers are timed from {q.UTC.show(mission.range_zero)}; "
                "delete them to move range zero, or let P80 name another vehicle to count GET from",
                item,
            )
        if not all(FIRST_GET <= anchor.get + shift <= LAST_GET for anchor in table.anchors):
            raise Refusal(
                f"the {table.vehicle} has a vector more than 30 days before {q.UTC.show(moment)} "
                "or a year after it; choose a nearer date, or start afresh with MISSION",
                item,
            )
    tables = tuple(_shift_table(table, shift) for table in mission.tables)
    in_flight = mission.present is not None and any(table.anchors for table in tables)
    present = min(max(mission.now + shift, FIRST_GET), LAST_GET) if in_flight else mission.present
    refsmmats = tuple(r.but(get=r.get + shift) for r in mission.refsmmats)
    constants = {code: setting.later_by(shift) for code, setting in mission.constants.items()}
    # A file's path keeps its UTC too. Any other what-if is timed from the old range zero.
    files = tuple(
        what_if.but(ephemeris=tuple(table.later(shift) for table in what_if.ephemeris))
        for what_if in mission.what_ifs
        if what_if.ephemeris
    )
    moved = mission.but(range_zero=moment, tables=tables, present=present, what_ifs=files)
    return moved.but(refsmmats=refsmmats, constants=constants)


def _shift_table(table: PlanTable, shift: float) -> PlanTable:
    return table.but(
        anchors=tuple(
            a.but(get=a.get + shift, ephemeris=tuple(t.later(shift) for t in a.ephemeris))
            for a in table.anchors
        ),
        corrections=tuple(c.but(get=c.get + shift) for c in table.corrections),
    )
