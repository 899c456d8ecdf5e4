"""P10: the lift-off time."""

from datetime import timedelta

from workstation.core.plan import launch
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Edit
from workstation.core.plan.meds.launch import date_items, storing
from workstation.core.plan.mission import Items, Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item


def with_liftoff(mission: Mission, vehicle: str, gmt: float) -> Mission:
    """The clock vehicle's lift-off is range zero. Another's is stored."""
    if vehicle != launch.clock_vehicle(mission):
        return storing(mission, "P10", {"vehicle": vehicle, "gmt": gmt})
    day = launch.launch_day(mission)
    moved = launch.with_range_zero(mission, day + timedelta(seconds=gmt), "gmt")
    return storing(moved, "P80", date_items(vehicle, day))


class Liftoff(Edit):
    """Set a vehicle's lift-off time."""

    code, title, group = "P10", "Lift-off time", Group.LAUNCH
    example = "CSM, 13:32:00"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The vehicle that lifts off.")
    gmt: float = item(
        launch.GMT,
        "GMT of lift-off",
        "From the midnight that begins launch day.",
        low=launch.EARLIEST_GMT,
        high=launch.LATEST_GMT,
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        mission = desk.mission
        return {"vehicle": launch.clock_vehicle(mission), "gmt": launch.gmt_of_get(mission, 0.0)}

    def edit(self, flight: Flight) -> Mission:
        return with_liftoff(flight.mission, flight.mission.table(self.vehicle).vehicle, self.gmt)
