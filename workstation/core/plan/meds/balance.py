"""The centre-of-gravity tables: the MED that changes one, and its display."""

from workstation.core.flight.pointing import balance_at
from workstation.core.flight.vehicles import Stack, Stage
from workstation.core.plan.med import Display, Edit, Reply, chosen_vehicle
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema import units
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Quantity
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Column, Readout

STATION = Quantity("m", units.LENGTHS, ("in", 2), ("m", 3))
_TABLES = Choice(
    {"WHOLE": "The vehicle with all its stages", "ASCENT": "The LM's ascent stage alone"}
)
_ACTIONS = Choice(
    {"SET": "Add or change the row", "ONLY": "Make it the only row", "DELETE": "Delete the row"}
)
_SAME_ROW = 0.05 * units.POUND  # as near as a weight is shown
_WITH_A_PLACE = {"action": ("SET", "ONLY")}


def _stage_of(mission: Mission, vehicle: str, table: str) -> Stage:
    """The stage that holds the table: the descent stage has that of the whole LM."""
    own = mission.stage(mission.table(vehicle).stage)
    others = [s for s in Stack(mission.stages).module(own.letter).stages if s is not own]
    if table == "ASCENT" and not others:
        raise Refusal(f"the {vehicle} has one stage; leave table= out", "table")
    return others[0] if others and table == "WHOLE" else own


class CentreOfGravity(Edit):
    """Change a vehicle's table of centre of gravity against weight, from which gimbal trim is
    computed. It holds for every burn on the tables. Coordinates left out stay as they are."""

    code, title, group = "CG", "Centre-of-gravity table", Group.VEHICLES
    example = "vehicle=CSM, weight=40200, x=943.9, y=3.5, z=5.0"

    vehicle: str = item(q.VEHICLE, "Vehicle", "Whose table it is.")
    weight: float = item(q.MASS, "At weight", "Of that vehicle alone.", low=1, high=1e8)
    x: float | None = item(
        STATION, "X", "In body axes.", None, low=-100, high=100, when=_WITH_A_PLACE
    )
    y: float | None = item(
        STATION, "Y", "In body axes.", None, low=-10, high=10, when=_WITH_A_PLACE
    )
    z: float | None = item(
        STATION, "Z", "In body axes.", None, low=-10, high=10, when=_WITH_A_PLACE
    )
    table: str = item(_TABLES, "Table", "The LM has two.", "WHOLE")
    action: str = item(_ACTIONS, "Action", "What to do at that weight.", "SET")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        stage = _stage_of(planning.mission, vehicle, given.get("table", "WHOLE"))
        row = stage.balance[-1] if stage.balance else (stage.mass, 0.0, 0.0, 0.0)
        return {"vehicle": vehicle} | dict(zip(("weight", "x", "y", "z"), row, strict=True))

    def edit(self, flight: Flight) -> Mission:
        stage = _stage_of(flight.mission, self.vehicle, self.table)
        rows = [row for row in stage.balance if abs(row[0] - self.weight) > _SAME_ROW]
        if self.action != "DELETE":
            rows = [*(rows if self.action == "SET" else ()), self._row(stage)]
        elif len(rows) == len(stage.balance):
            raise Refusal(
                f"the table has no row at {q.MASS.say(self.weight)}; SHOW, CG lists them", "weight"
            )
        return flight.mission.with_stage(stage.but(balance=tuple(sorted(rows))))

    def _row(self, stage: Stage) -> tuple[float, float, float, float]:
        was = balance_at(stage, self.weight) if stage.balance else [self.need("x"), 0.0, 0.0]
        given = self.x, self.y, self.z
        x, y, z = (old if new is None else new for old, new in zip(was, given, strict=True))
        for engine in stage.engines:
            if engine.pivot is not None and x <= engine.pivot:
                raise Refusal(
                    f"x must be ahead of the {engine.name}'s gimbal, which is at "
                    f"{STATION.say(engine.pivot)}; a bare number is in inches",
                    "x",
                )
        return self.weight, x, y, z

    def apply(self, planning: Planning) -> Reply:
        stage = _stage_of(planning.mission, self.vehicle, self.table)
        trims = stage.port is not None or any(e.pivot is not None for e in stage.engines)
        notes = () if trims else (f"The {self.vehicle} has no gimbals, so no burn uses its table.",)
        return Reply(super().apply(planning).planning, notes)


class CentreOfGravityTable(Display):
    """A vehicle's centre of gravity against its weight. Between the rows it is interpolated."""

    code, title, group = "CG", "Centre of Gravity", Group.VEHICLES
    header = (Column("stage", "Held by", q.TEXT, "The stage that carries the rest"),)
    columns = (
        Column("mass", "Weight", q.MASS, "Of that vehicle alone"),
        Column("centre", "CG", STATION, "In the vehicle's body axes", XYZ),
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the first.", None)
    table: str = item(_TABLES, "Table", "The LM has two.", "WHOLE")

    def read(self, planning: Planning) -> Readout:
        mission = planning.mission
        stage = _stage_of(mission, self.vehicle or mission.vehicles[0], self.table)
        rows = [{"mass": mass, "centre": tuple(centre)} for mass, *centre in stage.balance]
        note = "" if rows else "No table. Enter one with CG."
        return Readout({"stage": stage.name}, rows, note=note)
