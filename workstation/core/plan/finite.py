"""An impulse made into a finite burn that does the same job."""

from dataclasses import dataclass

import numpy as np

from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.flight.powered import Firing, Setup, gained, phases_for
from workstation.core.flight.vehicles import Engine, Stack
from workstation.core.plan.flight import Flight
from workstation.core.plan.solution import Impulse
from workstation.core.plan.table import Maneuver
from workstation.core.schema.errors import Refusal

_LONGEST_RCS_BURN = 60.0
_POSITION_TOLERANCE, _VELOCITY_TOLERANCE = 0.5, 1e-3
# A change of this size counts as one tolerance of miss. It keeps the correction small where the
# geometry cannot steer, as out of plane over half a revolution.
_RELUCTANCE = 0.05


@dataclass(frozen=True)
class BurnChoice:
    """What the controller may choose for each burn of a transfer."""

    thruster: str | None = None


def suitable_engine(stack: Stack, own_stage: str, dv: float) -> Engine:
    """The vehicle's gentlest jets that finish within a minute, else a main engine that can."""
    own = {"A": "AD"}.get(own_stage, own_stage)
    ours = [e for s in stack.stages if s.letter in own for e in s.engines if e in stack.engines]
    engines = ours or stack.engines
    if not engines:
        raise Refusal(f"configuration {stack.configuration} has no engine")
    able = [e for e in engines if stack.dv_remaining(e) >= dv]
    if not able:
        return max(engines, key=stack.dv_remaining)
    jets = [e for e in able if e.jets and dv * stack.mass / e.thrust <= _LONGEST_RCS_BURN]
    return min(jets, key=lambda e: e.thrust) if jets else max(able, key=lambda e: e.thrust)


def finite_burn(
    flight: Flight, impulse: Impulse, next_get: float | None, choice: BurnChoice
) -> Maneuver:
    """Centred on the impulse, and retargeted on the trajectory as flown.

    A burn that has a successor is trimmed to pass through the plan's position at that one's time.
    The last is trimmed to leave the plan's velocity.
    """
    if impulse.maneuver:
        return impulse.maneuver
    vehicle, body = impulse.vehicle, impulse.before.body
    guess = (
        impulse.dv + impulse.before.v - flight.coast(vehicle, impulse.get).at(impulse.get, body).v
    )
    stack, own = flight.stack(vehicle, impulse.get), flight.mission.table(vehicle).stage
    name = choice.thruster or suitable_engine(stack, own, norm(guess)).name
    firing = Firing(thruster=stack.engine(name).name)
    centred = flight.setup(vehicle, firing, impulse.get)

    def timed(dv: Array) -> Setup:
        lead = gained(phases_for(centred, norm(dv))[0], stack.mass)[1]
        return Setup(centred.world, centred.path, stack, firing, impulse.get - lead)

    def misses(dv: Array) -> Array:
        setup = timed(dv)
        burn = ExternalDeltaV.gaining(setup, dv).fly(setup)
        if burn.fault:
            raise Refusal(f"{impulse.purpose}: {burn.fault}; choose another thruster or plan")
        coast = Coast(burn.burnout, burn.stack.dynamics(flight.world))
        if impulse.aim:
            return impulse.aim(coast)
        if next_get is None:
            return (
                burn.burnout.v - impulse.after.at(burn.end, burn.burnout.body).v
            ) / _VELOCITY_TOLERANCE
        planned = impulse.after.at(next_get)
        miss = (coast.at(next_get, planned.body).r - planned.r) / _POSITION_TOLERANCE
        return np.concatenate((miss, (dv - guess) / _RELUCTANCE))

    dv = solve(misses, guess, 1e-2, limit=12).x
    setup = timed(dv)
    return Maneuver(
        ignition=setup.ignition,
        purpose=impulse.purpose,
        firing=firing,
        guidance=ExternalDeltaV.gaining(setup, dv),
    )
