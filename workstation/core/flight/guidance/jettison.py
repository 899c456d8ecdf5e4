"""Letting the service module go, which leaves the CSM's stage as the command module alone."""

from dataclasses import replace

from pydantic import PositiveFloat

from workstation.core.flight.guidance.fixed import Unpowered
from workstation.core.flight.vehicles import Stack, Stage
from workstation.core.schema.units import INCH
from workstation.resources import load_toml


class ServiceModuleJettison(Unpowered):
    law: str = "jettison"
    mass: PositiveFloat  # of the command module

    def staged(self, stack: Stack) -> Stack:
        stages = (self._command_module(s) if s.letter == "C" else s for s in stack.stages)
        return replace(stack, stages=tuple(stages))

    def _command_module(self, csm: Stage) -> Stage:
        entry = load_toml("vehicles.toml")["command_module"]
        centre = (self.mass, *(inches * INCH for inches in entry["centre"]))
        return csm.but(
            name=entry["name"],
            mass=self.mass,
            tanks=(),
            engines=(),
            balance=(centre,),
            unweighed=None,
        )
