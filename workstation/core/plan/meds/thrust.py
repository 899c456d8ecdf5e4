"""An engine's thrust and flow against weight."""

from workstation.core.flight.vehicles import Stack
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Edit, chosen_vehicle
from workstation.core.plan.mission import Items, Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import unknown
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import G0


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
    def suggest(cls, desk: Desk, given: Items) -> Items:
        vehicle = chosen_vehicle(desk, given)
        engines = desk.mission.stage(desk.mission.table(vehicle).stage).engines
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
