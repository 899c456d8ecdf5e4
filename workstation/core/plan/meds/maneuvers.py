"""MEDs that add and remove maneuvers by hand."""

import numpy as np

from workstation.core.astro.vectors import norm
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.flight.powered import Firing
from workstation.core.plan import rules
from workstation.core.plan.desk import Desk
from workstation.core.plan.finite import suitable_engine
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Edit, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.table import Maneuver
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item


class DirectInput(Edit):
    """Put a burn on the table, given as the external delta-V of a P30 PAD."""

    code, title, group = "M66", "Direct input of a burn", Group.TABLE
    example = "vehicle=CSM, get=129:00:00, thruster=SPS, dvx=66.5, dvy=-1.8, dvz=180.5"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The plan table.")
    get: float = item(q.GET, "Ignition", "The GET of ignition.")
    thruster: str | None = item(q.THRUSTER, "Thruster", "Blank suits the burn's size.", None)
    dvx: float = item(q.SPEED, "ΔV X", "Forward.", 0.0, low=-2e4, high=2e4)
    dvy: float = item(q.SPEED, "ΔV Y", "Opposite the angular momentum.", 0.0, low=-2e4, high=2e4)
    dvz: float = item(q.SPEED, "ΔV Z", "Down.", 0.0, low=-2e4, high=2e4)
    ullage: float = item(q.SECONDS, "Ullage", "RCS thrust before ignition.", 0.0, low=0)

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        vehicle = chosen_vehicle(desk, given)
        return {"vehicle": vehicle, "get": next_free_time(desk, vehicle)}

    def edit(self, flight: Flight) -> Flight:
        stack, dv = flight.stack(self.vehicle, self.get), (self.dvx, self.dvy, self.dvz)
        own = flight.mission.table(self.vehicle).stage
        name = self.thruster or suitable_engine(stack, own, norm(np.array(dv))).name
        maneuver = Maneuver(
            ignition=self.get,
            firing=Firing(thruster=stack.engine(name).name, ullage=self.ullage),
            guidance=ExternalDeltaV(dv=dv),
        )
        return rules.add_maneuver(flight, self.vehicle, maneuver)


class EditTable(Edit):
    """Delete a maneuver and all after it."""

    code, title, group = "M62", "Delete maneuvers", Group.TABLE
    example = "LM, 1, D"

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")
    maneuver: int = item(q.INTEGER, "Maneuver", "Its number in that table.", low=1)
    action: str = item(Choice({"D": "Delete"}), "Action", "What to do.")

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(desk, given), "maneuver": 1, "action": "D"}

    def edit(self, flight: Flight) -> Flight:
        return rules.delete_from(flight, self.vehicle, self.maneuver)
