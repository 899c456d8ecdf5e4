"""What each engine can still give."""

import math

from workstation.core.flight.engines import Engine
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.displays import columns as c
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import G0


class Reserves(c.AtTime):
    """A vehicle's weight, and the propellant and delta-V that each of its engines has left."""

    code, title = "DVREM", "Weight and ΔV remaining"
    group = Group.VEHICLES
    header = (
        c.VEHICLE,
        c.GET,
        Column("configuration", "Configuration", q.TEXT, "The letters of its stages, as in M55"),
        c.WEIGHT,
        Column("area", "Area", q.AREA, "For drag"),
        Column("k_factor", "K-factor", q.NUMBER, "The multiplier of the air's density"),
    )
    columns = (
        Column("thruster", "Thruster", q.TEXT),
        Column("title", "Engine", q.TEXT),
        Column("thrust", "Thrust", q.FORCE, "At this weight"),
        Column("isp", "Isp", q.SECONDS, "Specific impulse"),
        Column("propellant", "Propellant", q.MASS, "Usable; engines that share a tank share it"),
        Column("dv_remaining", "ΔV rem", q.SPEED, "If this engine alone burned it all"),
        Column(
            "dv_after_plan",
            "After plan",
            q.SPEED,
            "The same, once its stage has flown the whole plan",
        ),
    )

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        stack, rows = planning.flight.weighed(vehicle, get), []
        for engine in stack.engines:
            thrust, flow = engine.level(stack.module(stack.owner(engine).letter).mass)
            rows.append(
                {
                    "thruster": engine.name,
                    "title": engine.title or None,
                    "thrust": thrust,
                    "isp": thrust / flow / G0,
                    "propellant": stack.propellant(engine.tank),
                    "dv_remaining": stack.dv_remaining(engine),
                    "dv_after_plan": _after_plan(planning.flight, stack, engine),
                }
            )
        names = ("configuration", "mass", "area", "k_factor")
        header = {"vehicle": vehicle, "get": get} | {name: getattr(stack, name) for name in names}
        return Readout(header, rows)


def _after_plan(flight: Flight, stack: Stack, engine: Engine) -> float:
    """In the last stack that has the engine, on whichever table its stage has gone with."""
    letter, latest = stack.owner(engine).letter, (-math.inf, stack)
    for track in flight.tracks.values():
        for since, held in track.stacks:
            own = held.keeping(letter).stages
            if since >= latest[0] and any(e.name == engine.name for s in own for e in s.engines):
                latest = since, held
    return latest[1].dv_remaining(engine)
