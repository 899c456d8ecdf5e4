"""Renaming a table, and every stored request that speaks of it."""

from typing import Any

from workstation.core.console import catalog
from workstation.core.plan.med import Med, Reply, chosen_vehicle
from workstation.core.plan.meds.spacecraft import check_name
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import fly
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item


class RenameVehicle(Med):
    """Give a plan table another name."""

    code, title, group = "RENAME", "Rename a vehicle", Group.VEHICLES
    example = "vehicle=LM, name=EAGLE"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The table.")
    name: str = item(q.WORD, "New name", "Letters, digits, - and _.")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given)}

    def apply(self, planning: Planning) -> Reply:
        name = check_name(self.name)
        planning.mission.table(self.vehicle)
        if name in planning.mission.vehicles:
            raise Refusal(f"there is a table named {name} already; choose another name", "name")
        items = (item for med in catalog.everything() for item in med.declared().values())
        keys = {item.name for item in items if item.kind is q.VEHICLE}

        def renamed(value: Any, key: str = "") -> Any:
            if isinstance(value, dict):
                return {k: renamed(v, k) for k, v in value.items()}
            if isinstance(value, tuple):
                return tuple(renamed(v, key) for v in value)
            return name if key in keys and value == self.vehicle else value

        mission = Mission.model_validate(renamed(planning.mission.model_dump()))
        return Reply(Planning(fly(mission, planning.flight)))  # old solutions use the old name
