"""MEDs that define and remove vehicles and their engines."""

import re
import string

from workstation.core.flight.engines import Engine
from workstation.core.flight.vehicles import Stack, Stage, Tank, apollo_stages
from workstation.core.plan.med import Edit, chosen_vehicle
from workstation.core.plan.mission import Items, Maneuver, Mission, PlanTable
from workstation.core.plan.mission.settings import Setting
from workstation.core.plan.mission.stacking import starting_groups, starting_table
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import G0

_ROLES = ("vehicle", "chaser", "target")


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
    def suggest(cls, planning: Planning, given: Items) -> Items:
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
            changed = stage.but(
                mass=self.weight, area=self.given().get("area", stage.area), unweighed=None
            )
            return mission.with_stage(_checked(changed, "weight"))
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
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = given.get("vehicle", planning.mission.vehicles[-1])
        stage = planning.mission.stage(planning.mission.table(vehicle).stage)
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
        fitted = {engine.name: engine for engine in stage.engines}
        jets = self.given().get("jets", self.name in fitted and fitted[self.name].jets)
        engine = Engine(name=self.name, tank=tank.name, thrust=self.thrust, flow=flow, jets=jets)
        engines = tuple((fitted | {self.name: engine}).values())
        fed = {t.name: t for t in stage.tanks if any(e.tank == t.name for e in engines)}
        tanks = tuple((fed | {tank.name: tank}).values())
        changed = stage.but(engines=engines, tanks=tanks, unweighed=None)
        return mission.with_stage(_checked(changed, "propellant"))


class RemoveVehicle(Edit):
    """Remove a plan table, with its vectors and maneuvers."""

    code, title, group = "REMOVE", "Remove a vehicle", Group.VEHICLES
    example = "vehicle=LM"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The table to remove.")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given)}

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


class ThrustTable(Edit):
    """Set an engine's thrust. With a weight, it adds a row to the engine's table, which the main
    burn interpolates in; without one, the thrust is steady and the table is cleared."""

    code, title, group = "THRUST", "Engine thrust table", Group.VEHICLES
    example = "vehicle=CSM, thruster=SPS, thrust=20900, weight=40000"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The vehicle that carries the engine.")
    thruster: str = item(q.THRUSTER, "Thruster", "The engine.")
    thrust: float = item(q.FORCE, "Thrust", "At the usual throttle.", low=1e-3, high=1e8)
    isp: float | None = item(
        q.SECONDS, "Specific impulse", "Sets the flow; blank keeps it.", None, low=1, high=1e5
    )
    weight: float | None = item(
        q.MASS, "At weight", "Of that vehicle alone, with all its stages.", None, low=0.01, high=1e8
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        engines = planning.mission.stage(planning.mission.table(vehicle).stage).engines
        first = [{"thruster": engine.name, "thrust": engine.thrust} for engine in engines[:1]]
        return {"vehicle": vehicle} | (first[0] if first else {})

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        own = mission.stage(mission.table(self.vehicle).stage)
        stages = [own, *Stack(mission.stages).module(own.letter).stages]
        stages += map(mission.stage, sorted(flight.stack(self.vehicle, mission.now).letters))
        fitted = [(stage, engine) for stage in stages for engine in stage.engines]
        for stage, engine in fitted:
            if self.thruster in (engine.name, engine.alias):
                flow = self.thrust / (self.isp * G0 if self.isp else engine.exhaust_speed)
                new = engine.but(thrust=self.thrust, flow=flow, table=())
                if self.weight:
                    rows = [row for row in engine.table if row[0] != self.weight]
                    new = engine.but(table=tuple(sorted((*rows, (self.weight, self.thrust, flow)))))
                engines = tuple(new if each is engine else each for each in stage.engines)
                return mission.with_stage(stage.but(engines=engines))
        raise unknown("thruster", self.thruster, (e.name for _, e in fitted), "thruster")


def without_table(mission: Mission, old: PlanTable, successor: PlanTable | None = None) -> Mission:
    """A vehicle that started docked keeps the orbit, and a burn aimed at this one is fixed."""
    name = old.vehicle
    group = next(group for group in starting_groups(mission) if old in group)
    heir = next((t for t in group if t is not old), None) if starting_table(group) is old else None

    def unaimed(maneuver: Maneuver) -> Maneuver:
        """Solving it again would quietly take another vehicle as the target."""
        origin = maneuver.origin
        chaser, target = (origin.chaser, origin.target) if origin else (None, None)
        pair = (chaser, target or mission.other(chaser)) if chaser else ()
        return maneuver.but(origin=None) if name in pair else maneuver

    def kept(table: PlanTable) -> PlanTable:
        anchors = (old.anchors[:1] if table is heir else ()) + table.anchors
        return table.but(anchors=anchors, maneuvers=tuple(map(unaimed, table.maneuvers)))

    def unnamed(items: Items) -> Items:
        return {k: v for k, v in items.items() if k not in _ROLES or v != name}

    def about_it(items: Items, subjects: tuple[str, ...] = Setting.subjects) -> bool:
        return name in map(items.get, subjects)

    stored = (s for s in mission.constants.values() if not about_it(s.given(), s.subjects))
    tables = tuple(filter(None, (successor if t is old else kept(t) for t in mission.tables)))
    used = {stage.letter for stage in apollo_stages()}
    used.update(*(table.configuration + table.stage for table in tables))
    return mission.but(
        tables=tables,
        stages=tuple(stage for stage in mission.stages if stage.letter in used),
        refsmmats=tuple(r for r in mission.refsmmats if r.vehicle != name),
        constants={setting.code: setting.build(unnamed(setting.given())) for setting in stored},
        presets={c: unnamed(items) for c, items in mission.presets.items() if not about_it(items)},
    )
