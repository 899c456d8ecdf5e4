"""What the controller may choose for a burn, and what suits it where nothing is chosen."""

from dataclasses import dataclass
from typing import Self

from workstation.core.astro.vectors import Array, triple
from workstation.core.flight.guidance.external import AbortDeltaV, ExternalDeltaV
from workstation.core.flight.guidance.fixed import FixedInertial, Manual
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.powered import Firing, Setup
from workstation.core.flight.thrust import ullage_jets
from workstation.core.flight.vehicles import Engine, Stack
from workstation.core.plan.flight import Flight
from workstation.core.plan.table import Maneuver
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import SECONDS
from workstation.core.schema.value import Triple

MODES = {"external": "EP", "ags": "EA", "inertial": "I", "manual": "M"}  # by guidance law
_LONGEST_RCS_BURN = 60.0


@dataclass(frozen=True)
class BurnChoice:
    """None leaves a choice to suit the burn. `Firing` explains the items."""

    thruster: str | None = None
    guidance: str | None = None  # EP, EA, I or M
    ullage: float | None = None
    jets: int = 4
    heads_up: bool = True
    computed_trim: bool = True
    idle_time: float | None = None
    throttle: float | None = None
    iterate: bool = True

    @classmethod
    def of(cls, maneuver: Maneuver) -> Self:
        """The choices that make another burn like this one."""
        items = dict(maneuver.firing) | {"thruster": maneuver.firing.thruster or None}
        iterate = maneuver.origin.transfer.get("iterate", True) if maneuver.origin else True
        return cls(**items, guidance=MODES.get(maneuver.guidance.law), iterate=iterate)

    def firing(self, stack: Stack, own_stage: str, dv: float) -> Firing:
        """How to run an engine of this stack for a burn of this size."""
        engine = stack.engine(self.thruster or suitable_engine(stack, own_stage, dv).name)
        start = sum(step.duration for step in engine.start)
        if engine.idle and self.idle_time and abs(self.idle_time) < start:
            raise Refusal(
                f"{engine.name} takes {SECONDS.say(start)} to reach its low setting; "
                "give a longer time at 10 %",
                "ten_percent",
            )
        return Firing(
            thruster=engine.name,
            ullage=self._ullage(stack, engine, dv),
            jets=self.jets,
            heads_up=self.heads_up,
            computed_trim=self.computed_trim,
            idle_time=self.idle_time if engine.idle else None,
            throttle=self.throttle if engine.idle else None,
        )

    def _ullage(self, stack: Stack, engine: Engine, dv: float) -> float:
        """By default the engine's usual time, unless that would make most of the burn."""
        if not (jets := ullage_jets(stack, engine, self.jets)):
            return 0.0
        if self.ullage is not None:
            return self.ullage
        small = 2 * jets.thrust * engine.ullage > dv * stack.mass
        return (
            0.0
            if small or jets.flow * engine.ullage > stack.propellant(jets.tank)
            else engine.ullage
        )

    def gaining(self, setup: Setup, dv: Array, plane: Triple | None = None) -> Guidance:
        """The targets that gain an ICRF delta-V. `plane` is the AGS's, from `other_plane`."""
        mode = self.guidance or ("EP" if setup.engine.steerable else "I")
        if mode == "EA":
            return AbortDeltaV.gaining(setup, dv, plane)
        if mode == "EP":
            return ExternalDeltaV.gaining(setup, dv)
        return (Manual if mode == "M" else FixedInertial).gaining(setup, dv)


def other_plane(flight: Flight, vehicle: str, get: float) -> Triple | None:
    """The normal to the other vehicle's orbit, if it is in flight about the same body."""
    other = flight.flying.get(flight.mission.other(vehicle))
    if not (other and other.covers(get)):
        return None
    state = other.at(get)
    return triple(state.normal) if state.body is flight.path(vehicle).at(get).body else None


def suitable_engine(stack: Stack, own_stage: str, dv: float) -> Engine:
    """The vehicle's gentlest jets that finish within a minute, else a main engine that can."""
    ours = {e.name for stage in stack.module(own_stage).stages for e in stage.engines}
    usual = [e for e in stack.engines if e.steerable and e.forward]
    engines = [e for e in usual if e.name in ours] or usual
    if not engines:
        raise Refusal(f"configuration {stack.configuration} has no engine")
    able = [e for e in engines if stack.dv_remaining(e) >= dv]
    if not able:
        return max(engines, key=stack.dv_remaining)
    jets = [e for e in able if e.jets and dv * stack.mass / e.thrust <= _LONGEST_RCS_BURN]
    return min(jets, key=lambda e: e.thrust) if jets else max(able, key=lambda e: e.thrust)
