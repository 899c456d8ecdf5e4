"""The MED that lets the service module go."""

from workstation.core.flight.guidance.entry.law import CM_MASS
from workstation.core.flight.guidance.jettison import ServiceModuleJettison
from workstation.core.flight.thrust import Firing
from workstation.core.plan import rules
from workstation.core.plan.med import Edit, next_free_time
from workstation.core.plan.mission import Items, Maneuver, Mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms


def _csm_table(mission: Mission) -> str:
    return next((t for t in mission.tables if t.stage == "C"), mission.tables[0]).vehicle


class Jettison(Edit):
    """Let the service module go, with its engines. A docked LM stays with the command module."""

    code, title, group = "JETTISON", "Jettison the service module", Group.TABLE
    example = "vehicle=CSM, get=138:01:48, weight=12367"

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "The table; blank is the CSM's.", None)
    get: float = item(q.GET, "Time", "Of the separation.")
    weight: float = item(
        q.MASS, "Weight", "Of the command module alone.", CM_MASS, low=2000, high=15000
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = _csm_table(planning.mission)
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle)}

    def edit(self, flight: Flight) -> Flight:
        vehicle = self.vehicle or _csm_table(flight.mission)
        stack = flight.stack(vehicle, self.get)
        csm = next((stage for stage in stack.stages if stage.letter == "C"), None)
        if not (csm and csm.engines):
            raise Refusal(
                f"the {vehicle} has no service module at {hms(self.get)}; "
                "choose the CSM, and a time before its jettison",
                "vehicle",
            )
        maneuver = Maneuver(
            ignition=self.get,
            purpose="SMJET",
            firing=Firing(),
            guidance=ServiceModuleJettison(mass=self.weight),
        )
        return rules.add_maneuver(flight, vehicle, maneuver)
