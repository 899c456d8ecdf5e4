"""The stage in its parking orbit, and the burns that the iterator tries from there."""

import math
from dataclasses import dataclass, replace

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.flight.coast import Coast
from workstation.core.flight.engines import Engine
from workstation.core.flight.guidance.injection import Injection
from workstation.core.flight.powered import Burn, Setup
from workstation.core.flight.thrust import Firing
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.tli.polynomial import Cutoff, polynomial_burn
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal

_HIGHEST_PARKING = 2e6
_ENGINE = "J2"


@dataclass(frozen=True)
class Aim:
    """The independent variables of the note."""

    ignition: float
    c3: float
    delta: float
    sigma: float


@dataclass(frozen=True, eq=False)
class Restart:
    parking: Coast
    stack: Stack
    shift: float

    @classmethod
    def of(cls, flight: Flight, vehicle: str, get: float, shift: float, item: str) -> "Restart":
        parking, stack = flight.coast(vehicle, get, item), flight.stack(vehicle, get)
        state = parking.at(get)
        height = (elements_of(state).apoapsis or math.inf) - Body.EARTH.radius
        if state.body is not Body.EARTH or height > _HIGHEST_PARKING:
            raise Refusal(
                f"at {q.GET.say(get)} the {vehicle} is not in an Earth parking orbit, under "
                f"{q.DISTANCE.say(_HIGHEST_PARKING)}; enter one, or choose a time when it is",
                item,
            )
        if all(engine.name != _ENGINE for engine in stack.engines):
            raise Refusal(
                f"configuration {stack.configuration} has no J-2; start the table with the S-IVB, "
                f"as in M55, {vehicle}, CSL",
                "vehicle",
            )
        return cls(parking, stack, shift)

    @property
    def engine(self) -> Engine:
        return self.stack.engine(_ENGINE)

    @property
    def firing(self) -> Firing:
        return Firing(thruster=_ENGINE)

    def polynomial(self, aim: Aim) -> Cutoff:
        start, mass = self.parking.at(aim.ignition), self.stack.mass
        return polynomial_burn(start, mass, self.engine, self.shift, aim.c3, aim.sigma, aim.delta)

    def guidance(self, aim: Aim) -> Injection:
        return Injection.onto(self.polynomial(aim).state, self.shift)

    def burn(self, ignition: float, guidance: Injection) -> Burn:
        world = self.parking.dynamics.world
        burn = guidance.fly(Setup(world, self.parking, self.stack, self.firing, ignition))
        if burn.fault:
            raise Refusal(f"the {burn.fault}; check the weights, or use option 3 or 4")
        return burn

    def after(self, burn: Burn) -> Coast:
        return Coast(burn.burnout, burn.stack.dynamics(self.parking.dynamics.world))

    def rough(self, aim: Aim) -> Coast:
        """The coast that follows the polynomial burn."""
        dynamics = replace(self.stack, vent_start=None).dynamics(self.parking.dynamics.world)
        return Coast(self.polynomial(aim).state, dynamics)

    def steered(self, aim: Aim) -> Coast:
        """The coast that follows the integrated burn onto the polynomial's conic."""
        return self.after(self.burn(aim.ignition, self.guidance(aim)))
