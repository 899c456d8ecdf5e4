"""MEDs for vehicles other than Apollo's."""

import re
import string

from workstation.core.flight.vehicles import Engine, Stage, Tank, apollo_stages
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Edit, chosen_vehicle
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.removal import without_table
from workstation.core.plan.table import PlanTable
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import G0


def check_name(name: str, item_name: str = "name") -> str:
    if name != q.VEHICLE.parse(name):
        raise Refusal(f"{name} is read as {q.VEHICLE.parse(name)}; choose another name", item_name)
    if not re.fullmatch(r"[A-Z0-9_-]{1,16}", name):
        raise Refusal(
            f"'{name[:60]}' cannot be a name; use 1 to 16 of A-Z, 0-9, - and _", item_name
        )
    return name


class DefineVehicle(Edit):
    """A spacecraft of your own, with its own plan table. Enter it again to change it."""

    code, title, group = "VEHICLE", "Define a vehicle", Group.VEHICLES
    example = "name=CAPSULE, weight=12000 kg, area=12 m2"

    name: str = item(q.WORD, "Name", "Of the vehicle and of its table.")
    weight: float = item(q.MASS, "Weight", "With its propellant.", low=0.01, high=1e8)
    area: float = item(q.AREA, "Area", "For drag, with a coefficient of 2.", 10.0, low=0, high=1e6)
    replaces: str | None = item(
        q.VEHICLE, "In place of", "A table to remove, with its plan; blank adds one.", None
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return {"name": "CAPSULE", "weight": 12000.0}

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        if check_name(self.name) in mission.vehicles and self.replaces != self.name:
            stage = mission.stage(mission.table(self.name).stage)
            if any(stage.letter == apollo.letter for apollo in apollo_stages()):
                raise Refusal(
                    f"the {self.name} is an Apollo vehicle; weigh it with M50, or give "
                    f"replaces={self.name} to put yours in its place",
                    "name",
                )
            return mission.with_stage(
                _checked(stage.but(mass=self.weight, area=self.area), "weight")
            )
        used = {stage.letter for stage in mission.stages} | {"L"}
        if not (free := [letter for letter in string.ascii_uppercase if letter not in used]):
            raise Refusal("a mission holds at most 25 stages; remove a vehicle first", "name")
        stage = Stage(letter=free[0], name=self.name, mass=self.weight, area=self.area)
        table = PlanTable(vehicle=self.name, stage=stage.letter, configuration=stage.letter)
        mission = mission.but(stages=(*mission.stages, stage))
        if self.replaces:
            return without_table(mission, mission.table(self.replaces, "replaces"), table)
        return mission.but(tables=(*mission.tables, table))


class DefineEngine(Edit):
    """Give a vehicle an engine with a tank of its own. Enter it again to change it."""

    code, title, group = "ENGINE", "Define an engine", Group.VEHICLES
    example = "vehicle=CSM, name=MAIN, thrust=1600 N, isp=300, propellant=1200 kg"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The vehicle that carries it.")
    name: str = item(q.WORD, "Name", "What thruster= calls it.", "MAIN")
    thrust: float = item(q.FORCE, "Thrust", "Steady, in vacuum.", low=1e-3, high=1e8)
    isp: float = item(q.SECONDS, "Specific impulse", "In vacuum.", low=10, high=1e5)
    propellant: float = item(q.MASS, "Propellant", "Part of the vehicle's weight.", low=0)
    jets: bool = item(
        q.FLAG, "Small jets", "A transfer prefers these for a burn of under a minute.", False
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        vehicle = given.get("vehicle", desk.mission.vehicles[-1])
        stage = desk.mission.stage(desk.mission.table(vehicle).stage)
        return {
            "vehicle": vehicle,
            "thrust": 1600.0,
            "isp": 300.0,
            "propellant": stage.dry_mass / 10,
        }

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        stage = mission.stage(mission.table(self.vehicle).stage)
        tank = Tank(name=f"{stage.letter}_{check_name(self.name)}", propellant=self.propellant)
        flow = self.thrust / (self.isp * G0)
        engine = Engine(
            name=self.name, tank=tank.name, thrust=self.thrust, flow=flow, jets=int(self.jets)
        )
        engines = (*(e for e in stage.engines if e.name != self.name), engine)
        fed = {e.tank for e in engines} - {tank.name}
        tanks = (*(t for t in stage.tanks if t.name in fed), tank)
        return mission.with_stage(_checked(stage.but(engines=engines, tanks=tanks), "propellant"))


class RemoveVehicle(Edit):
    """Remove a plan table, with its vectors and maneuvers."""

    code, title, group = "REMOVE", "Remove a vehicle", Group.VEHICLES
    example = "vehicle=LM"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The table to remove.")

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(desk, given)}

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        removed = mission.table(self.vehicle)
        if len(mission.tables) == 1:
            raise Refusal("a mission needs one table; define another with VEHICLE first", "vehicle")
        return without_table(mission, removed)


def _checked(stage: Stage, item_name: str) -> Stage:
    if stage.dry_mass <= 0:
        raise Refusal(
            f"the propellant, {q.MASS.say(stage.mass - stage.dry_mass)}, must be less than the "
            f"vehicle's weight, {q.MASS.say(stage.mass)}",
            item_name,
        )
    return stage
