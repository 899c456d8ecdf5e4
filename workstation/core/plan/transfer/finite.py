"""An impulse made into a finite burn that does the same job."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, cross, norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.powered import Burn, Setup, phases_for
from workstation.core.flight.thrust import gained
from workstation.core.plan.mission import Maneuver
from workstation.core.plan.mission.stacking import burning_stack
from workstation.core.plan.solution import Impulse
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer.choices import BurnChoice, other_plane
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

_POSITION_TOLERANCE, _VELOCITY_TOLERANCE = 0.5, 1e-3
# A change of this size counts as one tolerance of miss. It keeps the correction small where the
# geometry cannot steer, as out of plane over half a revolution.
_DV_REGULARIZATION = 0.05
_OFF_THE_ORBIT = 100.0  # a burn that ends this far from the plan is matched to its orbit instead
_SIZE_TOLERANCE, _AXIS_TOLERANCE, _SLIP = 10.0, 1000.0, 10.0


@dataclass(frozen=True, eq=False)
class GuidedImpulse(Impulse):
    """One that makes its own maneuvers, from the trajectory as it is flown at the transfer."""

    make: Callable[[Flight, BurnChoice], Sequence[Maneuver]] = field(kw_only=True)


def finite_burn(
    flight: Flight,
    impulse: Impulse,
    next_get: float | None,
    choice: BurnChoice,
    configuration: str | None = None,
) -> Maneuver:
    """With the centroid of its thrust on the impulse, and aimed from the trajectory as flown.

    If it is iterated, a burn that has a successor is trimmed to pass through the plan's position
    at that one's time, and the last is trimmed to leave the plan's orbit. Stages that are not in
    `configuration` are let go as it begins.
    """
    if impulse.maneuver:
        return impulse.maneuver
    vehicle, get = impulse.vehicle, impulse.get
    flown = flight.coast(vehicle, get).at(get, impulse.before.body)
    guess = impulse.dv + impulse.before.v - flown.v
    own = flight.mission.table(vehicle).stage
    stack = burning_stack(flight.stack(vehicle, get), own, "", configuration)
    firing = choice.firing(stack, own, norm(guess))
    centred = flight.setup(vehicle, firing, get, configuration)
    plane = other_plane(flight, vehicle, get) if choice.guidance == "EA" else None

    def timed(dv: Array, slip: float) -> Setup:
        lead = gained(phases_for(centred, norm(dv))[0], centred.stack.mass)[1]
        begin = get + slip - lead
        if get >= flight.mission.now:  # too near present time to be centred, it starts then
            begin = max(begin, flight.mission.now)
        return replace(centred, ignition=begin + (get - centred.begin))

    def tried(dv: Array, slip: float = 0.0) -> Burn:
        setup = timed(dv, slip)
        burn = choice.gaining(setup, dv, plane).fly(setup)
        if burn.fault:
            raise Refusal(
                f"{impulse.purpose} at {hms(get)}: {burn.fault}; choose another thruster or plan"
            )
        return burn

    latest: Burn | None = None

    def planned(burn: Burn) -> State:
        return impulse.after.at(burn.end, burn.burnout.body)

    def misses(dv: Array) -> Array:
        nonlocal latest
        latest = burn = tried(dv)
        if next_get is None and not impulse.aim:
            return (burn.burnout.v - planned(burn).v) / _VELOCITY_TOLERANCE
        coast = Coast(burn.burnout, burn.stack.dynamics(flight.world))
        if impulse.aim:
            return impulse.aim(coast)
        point = impulse.after.at(next_get or get)
        miss = (coast.at(point.get, point.body).r - point.r) / _POSITION_TOLERANCE
        return np.concatenate((miss, (dv - guess) / _DV_REGULARIZATION))

    def orbit_misses(x: Array) -> Array:
        burn = tried(x[:3], float(x[3]))
        return np.append(_orbit_misses(burn.burnout, planned(burn)), x[3] / _SLIP)

    dv, slip = guess, 0.0
    if choice.iterate or impulse.aim:
        dv = solve(misses, guess, 1e-2, limit=12).x
    else:
        tried(guess)
    last = latest if next_get is None and not impulse.aim else None
    if last and norm(last.burnout.r - planned(last).r) > _OFF_THE_ORBIT:
        x = solve(orbit_misses, np.append(dv, 0.0), (1e-2, 1e-2, 1e-2, 0.1), limit=12).x
        dv, slip = x[:3], float(x[3])
    setup = timed(dv, slip)
    return Maneuver(
        ignition=setup.ignition,
        purpose=impulse.purpose,
        firing=firing,
        guidance=choice.gaining(setup, dv, plane),
        configuration=configuration,
    )


def _orbit_misses(ours: State, plan: State) -> Array:
    """Energy and momentum set the apsides, and count for most. Then the apse line and the plane."""
    mu, radius = plan.body.mu, plan.radius

    def integrals(state: State) -> tuple[float, Array, Array]:
        momentum = cross(state.r, state.v)
        eccentricity = cross(state.v, momentum) / mu - state.r / state.radius
        return 2 / state.radius - state.speed**2 / mu, momentum, eccentricity

    (size, momentum, shape), (planned_size, planned_momentum, planned_shape) = map(
        integrals, (ours, plan)
    )
    axis = 1 / max(abs(planned_size), 0.1 / radius)
    latus = (momentum @ momentum - planned_momentum @ planned_momentum) / mu
    apsides = np.array((2 * (size - planned_size) * axis**2, latus)) / _SIZE_TOLERANCE
    turned = np.concatenate((shape - planned_shape, ours.normal - plan.normal))
    return np.concatenate((apsides, turned * radius / _AXIS_TOLERANCE))
