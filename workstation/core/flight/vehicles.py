"""Stages and engines as data, and a stack of stages with its weights."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from pydantic import Field, NonNegativeFloat, PositiveFloat

from workstation.core.flight.dynamics import Dynamics, World
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.units import FOOT, LBF, POUND
from workstation.core.schema.value import Value
from workstation.resources import load_toml


class Engine(Value):
    name: str
    alias: str = ""
    title: str = ""
    tank: str
    thrust: PositiveFloat
    flow: PositiveFloat
    jets: int = 0  # of a reaction control system; none for a main engine
    blocked_by: str = ""  # the letter of a stage that sits under the nozzle

    @property
    def exhaust_speed(self) -> float:
        return self.thrust / self.flow


class Tank(Value):
    name: str
    propellant: NonNegativeFloat


class Stage(Value):
    """A piece that is never split, with its present mass and propellant."""

    letter: str = Field(pattern="^[A-KM-Z]$")  # L stands for A and D together
    name: str
    mass: PositiveFloat
    area: NonNegativeFloat
    tanks: tuple[Tank, ...] = ()
    engines: tuple[Engine, ...] = ()
    vent: tuple[tuple[float, float], ...] = ()

    def weighing(self, mass: float) -> "Stage":
        """A lighter stage has burned the difference from its tanks, the main one first."""
        excess = max(0.0, sum(tank.propellant for tank in self.tanks) - (mass - self.dry_mass))
        tanks = []
        for tank in self.tanks:
            burned = min(tank.propellant, excess)
            tanks.append(tank.but(propellant=tank.propellant - burned))
            excess -= burned
        return self.but(mass=mass, tanks=tuple(tanks))

    @property
    def dry_mass(self) -> float:
        return self.mass - sum(tank.propellant for tank in self.tanks)

    def drawing(self, name: str, amount: float) -> "Stage":
        if all(tank.name != name for tank in self.tanks):
            return self
        tanks = tuple(
            tank.but(propellant=max(0.0, tank.propellant - amount)) if tank.name == name else tank
            for tank in self.tanks
        )
        return self.but(mass=self.mass - amount, tanks=tanks)


@cache
def apollo_stages() -> tuple[Stage, ...]:
    def engine(entry: dict[str, Any]) -> Engine:
        return Engine(**entry | {"thrust": entry["thrust"] * LBF, "flow": entry["flow"] * POUND})

    return tuple(
        Stage(
            letter=entry["letter"],
            name=entry["name"],
            mass=entry["weight"] * POUND,
            area=entry["area"] * FOOT**2,
            tanks=tuple(Tank(name=n, propellant=lb * POUND) for n, lb in entry["tanks"].items()),
            engines=tuple(map(engine, entry["engines"])),
            vent=entry.get("vent", ()),
        )
        for entry in load_toml("vehicles.toml")["stages"]
    )


def letters_of(configuration: str) -> frozenset[str]:
    return frozenset(configuration.replace("L", "AD"))


def configuration_of(letters: Iterable[str]) -> str:
    ordered = sorted(
        letters, key=lambda letter: ("CSAD" + letter).index(letter) * 100 + ord(letter)
    )
    return "".join(ordered).replace("AD", "L")


@dataclass(frozen=True)
class Stack:
    """The stages that are flying as one."""

    stages: tuple[Stage, ...]
    k_factor: float = 1.0
    vent_start: float | None = None

    @property
    def letters(self) -> frozenset[str]:
        return frozenset(stage.letter for stage in self.stages)

    @property
    def configuration(self) -> str:
        return configuration_of(self.letters)

    @property
    def mass(self) -> float:
        return sum(stage.mass for stage in self.stages)

    @property
    def area(self) -> float:
        return max(stage.area for stage in self.stages)

    @property
    def engines(self) -> list[Engine]:
        """Those that can fire."""
        letters = self.letters
        return [e for stage in self.stages for e in stage.engines if e.blocked_by not in letters]

    def engine(self, name: str) -> Engine:
        for engine in self.engines:
            if name in (engine.name, engine.alias):
                return engine
        names = [engine.name for engine in self.engines]
        if not names:
            raise Refusal(f"configuration {self.configuration} has no engine", "thruster")
        raise unknown(f"thruster for configuration {self.configuration}:", name, names, "thruster")

    def propellant(self, tank: str) -> float:
        return sum(t.propellant for stage in self.stages for t in stage.tanks if t.name == tank)

    def dv_remaining(self, engine: Engine) -> float:
        return engine.exhaust_speed * math.log(
            self.mass / (self.mass - self.propellant(engine.tank))
        )

    def drawing(self, tank: str, amount: float) -> "Stack":
        return replace(self, stages=tuple(stage.drawing(tank, amount) for stage in self.stages))

    def keeping(self, letters: Iterable[str]) -> "Stack":
        kept = set(letters)
        return replace(self, stages=tuple(s for s in self.stages if s.letter in kept))

    def dynamics(self, world: World) -> Dynamics:
        vent: tuple[tuple[float, float], ...] = ()
        if (opens := self.vent_start) is not None:
            vent = tuple((opens + t, thrust) for stage in self.stages for t, thrust in stage.vent)
        return Dynamics(world, self.mass, self.area * self.k_factor, vent)
