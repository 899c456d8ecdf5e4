"""A vehicle's Mission Plan Table: its start, its vectors and its maneuvers."""

import math
from enum import StrEnum
from itertools import pairwise
from typing import Any, Self

import numpy as np
from pydantic import Field, NonNegativeFloat, NonNegativeInt, PositiveFloat, model_validator

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.vectors import triple
from workstation.core.flight.guidance.law import AnyGuidance
from workstation.core.flight.tabulated import Table
from workstation.core.flight.thrust import Firing
from workstation.core.flight.vehicles import Stage
from workstation.core.plan.mission.purposes import purpose_label
from workstation.core.schema.errors import Refusal
from workstation.core.schema.value import Triple, Value


class Anchor(Value):
    """A state vector in ICRF."""

    get: float
    body: Body
    position: Triple
    velocity: Triple
    ephemeris: tuple[Table, ...] = ()  # followed in place of a coast, as far as it goes
    name: str = ""  # where it came from

    @classmethod
    def of(cls, state: State, name: str = "") -> "Anchor":
        r, v = triple(state.r), triple(state.v)
        return cls(get=state.get, body=state.body, position=r, velocity=v, name=name)

    @property
    def state(self) -> State:
        return State(self.get, self.body, np.array(self.position), np.array(self.velocity))


class Correction(Value):
    """Figures entered in flight. They hold from their time on, and leave earlier burns alone."""

    get: float
    masses: dict[str, PositiveFloat] = {}  # by stage letter; L is the whole LM
    areas: dict[str, NonNegativeFloat] = {}
    propellant: dict[str, NonNegativeFloat] = {}  # by tank
    # The identity of a maneuver that it follows. Its own time serves if that one is deleted.
    after: int | None = None

    def apply_to(self, stages: tuple[Stage, ...]) -> tuple[Stage, ...]:
        masses = dict(self.masses)
        ascent = next((masses.get("A", s.mass) for s in stages if s.letter == "A"), math.inf)
        if masses.get("L", 0.0) > ascent:
            masses["D"] = masses["L"] - ascent

        def corrected(stage: Stage) -> Stage:
            stage = stage.gauging(self.propellant)
            stage = stage.weighing(masses[stage.letter]) if stage.letter in masses else stage
            return stage.but(area=self.areas.get(stage.letter, stage.area))

        return tuple(map(corrected, stages))


class Origin(Value):
    """The request that made a maneuver, kept so that it can be reopened or solved again."""

    code: str
    items: dict[str, Any]
    plan: int = 1  # which of the request's plans was transferred
    step: int = 0  # the maneuver's place in that plan
    serial: int = 0  # shared by the maneuvers of one transfer
    get: float | None = None  # of the impulse
    timed_by: str | None = None  # the request's item that sets that time
    transfer: dict[str, Any] = {}  # the items of the MED that transferred it
    held: bool = False  # changed by hand, and so not solved again
    trouble: str = ""  # why it could not be solved again

    @property
    def chaser(self) -> str | None:
        return self.items.get("chaser")

    @property
    def target(self) -> str | None:
        return self.items.get("target")

    @property
    def names_engine(self) -> bool:
        """Whether the transfer chose it, as opposed to leaving it to suit the burn."""
        return "thruster" in self.transfer or "thrusters" in self.transfer

    @property
    def names_ullage(self) -> bool:
        return "ullage" in self.transfer or "ullages" in self.transfer


class Purpose(StrEnum):
    """Those that processors give and look for. A burn entered by hand may have any other."""

    DIRECT = "FC"  # the flight controller's own input
    DOCK, UNDOCK = "DO", "UD"
    NCC, NSR, CSI, CDH, PC, TPI, TPF = "NCC", "NSR", "CSI", "CDH", "PC", "TPI", "TPF"
    TLI, LOI1, LOI2, DOI, PDI = "TLI", "LOI1", "LOI2", "DOI", "PDI"
    LANDED, ASCENT, ENTRY = "LANDED", "ASCENT", "ENTRY"


class Confirmed(Value):
    """A burn as it was planned, and the items of M60 that have made it what it is."""

    firing: Firing
    guidance: AnyGuidance
    slip: float = 0.0  # from the planned ignition to the actual one
    items: dict[str, Any]


class Maneuver(Value):
    id: NonNegativeInt = 0  # lasts through moves, solving again and saving; 0 until it has one
    ignition: float
    purpose: str = Purpose.DIRECT.value
    firing: Firing
    guidance: AnyGuidance
    configuration: str | None = None  # afterwards, if it docks, undocks or stages
    docking_angle: float | None = None  # afterwards, if it docks
    stops_at: float | None = Field(default=None, gt=0, lt=1)  # a share of its time, if cut short
    residual: Triple | None = None  # what a guided burn left to be gained, in ICRF
    confirmed: Confirmed | None = None
    frozen: bool = False
    origin: Origin | None = None

    @property
    def label(self) -> str:
        """Its purpose as a message or a marker says it."""
        return purpose_label(self.purpose)


class PlanTable(Value):
    vehicle: str = Field(pattern=r"^[A-Z0-9_-]{1,16}$")
    stage: str  # the table follows this stage through dockings and separations
    configuration: str
    k_factor: float = 1.0
    vent_start: float | None = None
    docking_angle: float = 0.0
    # The first is the orbit before any maneuver. Each later one takes over at its own time.
    anchors: tuple[Anchor, ...] = ()
    maneuvers: tuple[Maneuver, ...] = ()
    corrections: tuple[Correction, ...] = ()

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        ignitions = [maneuver.ignition for maneuver in self.maneuvers]
        for times in (ignitions, [anchor.get for anchor in self.anchors[1:]]):
            if any(later < earlier for earlier, later in pairwise(times)):
                raise ValueError("maneuvers and vectors must be in order of time")
        return self

    def maneuver(self, number: int) -> Maneuver:
        if not 1 <= number <= len(self.maneuvers):
            holds = f"maneuvers 1 to {len(self.maneuvers)}" if self.maneuvers else "no maneuvers"
            raise Refusal(
                f"there is no maneuver {number}: the {self.vehicle} table has {holds}", "maneuver"
            )
        return self.maneuvers[number - 1]

    def with_maneuver(self, maneuver: Maneuver) -> "PlanTable":
        ordered = sorted((*self.maneuvers, maneuver), key=lambda m: m.ignition)
        return self.but(maneuvers=tuple(ordered))

    def without(self, number: int) -> "PlanTable":
        self.maneuver(number)
        return self.but(maneuvers=self.maneuvers[: number - 1] + self.maneuvers[number:])
