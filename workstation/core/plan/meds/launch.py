"""MEDs that set the launch pad, the launch day and the azimuth."""

from datetime import datetime, timedelta
from typing import Self

from workstation.core.plan.med import Edit, Reply
from workstation.core.plan.mission import Items, Mission, launch, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group
from workstation.core.schema.unused import Unused


def lost_what_ifs(before: Mission, after: Mission) -> tuple[str, ...]:
    """A note for each that a move of range zero has dropped."""
    left = {what_if.name for what_if in after.what_ifs}
    lost = (what_if.name for what_if in before.what_ifs if what_if.name not in left)
    return tuple(f"The what-if '{name}' is dropped, since range zero has moved." for name in lost)


class LaunchPad(launch.PadItems, Edit):
    """Choose a listed launch pad, or give the place of your own."""

    code, title, group = "LAUNCHPAD", "Launch pad", Group.LAUNCH
    example = "pad=39B"

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return (planning.mission.setting(cls) or cls(pad=next(iter(launch.pads())))).given()

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if self.pad:
            unused["name"] = "a listed pad has its own"
        return unused

    def edit(self, flight: Flight) -> Mission:
        if self.latitude is None and self.longitude is None:
            return flight.mission.with_setting(LaunchPad(pad=self.need("pad")))
        if self.pad:
            raise Refusal("give a listed pad or a latitude and longitude, not both", "pad")
        self.need("latitude")
        self.need("longitude")
        return flight.mission.with_setting(self)


class LaunchDate(launch.DateItems, Edit):
    """Set the launch day. Range zero keeps its time of day, and vectors keep their UTC."""

    code, title, group = "P80", "Launch date", Group.LAUNCH
    example = "1, CSM, 7, 16, 1969"
    order = ("launches", "vehicle", "month", "day", "year", "offset")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return cls.on(
            launch.clock_vehicle(planning.mission), launch.launch_day(planning.mission)
        ).given()

    def apply(self, planning: Planning) -> Reply:
        mission = self.edit(planning.flight)
        return Reply(planning.with_mission(mission), lost_what_ifs(planning.mission, mission))

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        unused["launches"] = "each table has its own launch, from P10"
        return unused

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        vehicle = mission.table(self.vehicle or launch.clock_vehicle(mission)).vehicle
        day = datetime(self.year, self.month, self.day) + timedelta(days=self.offset)
        moment = day + (mission.range_zero - launch.launch_day(mission))
        moved = launch.with_range_zero(mission, moment, "day")
        return moved.with_setting(self.on(vehicle, day))

    @classmethod
    def on(cls, vehicle: str, day: datetime) -> Self:
        return cls(vehicle=vehicle, month=day.month, day=day.day, year=day.year)


class GuidanceRelease(launch.ReleaseItems, Edit):
    """Set the launch azimuth, and the time at which the platform is let go on the pad.

    The spacecraft's release also makes its launch REFSMMAT current.
    """

    code, title, group = "P12", "Guidance release and azimuth", Group.LAUNCH
    example = "CSM, 13:32:00, 72.058"

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        nominal = {
            "gmt": launch.gmt_of_get(planning.mission, 0.0),
            "azimuth": launch.DEFAULT_AZIMUTH,
        }
        return (planning.mission.setting(cls) or cls.build(nominal)).given()

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission.with_setting(self.but(system=self.system))
        if self.system != "CSM":
            return mission
        vehicle = "CSM" if "CSM" in mission.vehicles else launch.clock_vehicle(mission)
        planned = launch.launch_of(mission, vehicle)
        platform = planned.pad.platform(flight.sky, planned.release, self.azimuth)
        return refsmmat.store(mission, vehicle, "CUR", platform, planned.release, "Launch pad")
