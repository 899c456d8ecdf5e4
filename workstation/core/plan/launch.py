"""A mission's launch: the pad, the day, lift-off, guidance release and the azimuth."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cache

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.geography import direction, from_geodetic, horizon_axes
from workstation.core.astro.sky import FIRST_GET, LAST_GET, Sky
from workstation.core.astro.vectors import Array, cross
from workstation.core.plan.mission import Mission
from workstation.core.plan.table import PlanTable
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Time
from workstation.core.schema.quantities import UTC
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


def pad_of(mission: Mission) -> Pad:
    stored = mission.constants.get("LAUNCHPAD", {})
    if "latitude" in stored and "longitude" in stored:
        return Pad(stored.get("name") or "Own pad", stored["latitude"], stored["longitude"])
    return pads()[stored.get("pad", next(iter(pads())))]


def launch_of(mission: Mission, vehicle: str | None = None) -> Launch:
    """As P10, P12 and LAUNCHPAD left it. Without them: pad 39A at GET 0, on 72 deg."""
    later, release = mission.constants.get("P10", {}), mission.constants.get("P12", {})
    its_own = vehicle is not None and later.get("vehicle") == vehicle and "gmt" in later
    liftoff = get_of_gmt(mission, later["gmt"]) if its_own else 0.0
    return Launch(
        pad_of(mission),
        liftoff,
        get_of_gmt(mission, release["gmt"]) if "gmt" in release else liftoff - RELEASE_LEAD,
        release.get("azimuth", DEFAULT_AZIMUTH),
    )


def clock_vehicle(mission: Mission) -> str:
    """The vehicle whose lift-off GET counts from."""
    named = mission.constants.get("P80", {}).get("vehicle")
    return str(named) if named in mission.vehicles else mission.vehicles[0]


def launch_day(mission: Mission) -> datetime:
    """The midnight that GMT counts from."""
    stored = mission.constants.get("P80", {})
    if {"year", "month", "day"} <= stored.keys():
        return datetime(stored["year"], stored["month"], stored["day"])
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
                f"the {table.vehicle}'s maneuvers are timed from {UTC.show(mission.range_zero)}; "
                "delete them to move range zero, or let P80 name another vehicle to count GET from",
                item,
            )
        if not all(FIRST_GET <= anchor.get + shift <= LAST_GET for anchor in table.anchors):
            raise Refusal(
                f"the {table.vehicle} has a vector more than 30 days before {UTC.show(moment)} "
                "or a year after it; choose a nearer date, or start afresh with MISSION",
                item,
            )
    tables = tuple(_later(table, shift) for table in mission.tables)
    in_flight = mission.present is not None and any(table.anchors for table in tables)
    present = min(max(mission.now + shift, FIRST_GET), LAST_GET) if in_flight else mission.present
    refsmmats = tuple(r.but(get=r.get + shift) for r in mission.refsmmats)
    constants = {
        code: items | {"get": items["get"] + shift} if "get" in items else items
        for code, items in mission.constants.items()
    }
    return mission.but(
        range_zero=moment, tables=tables, present=present, refsmmats=refsmmats, constants=constants
    )


def _later(table: PlanTable, shift: float) -> PlanTable:
    return table.but(
        anchors=tuple(
            a.but(get=a.get + shift, ephemeris=tuple(t.later(shift) for t in a.ephemeris))
            for a in table.anchors
        ),
        corrections=tuple(c.but(get=c.get + shift) for c in table.corrections),
    )
