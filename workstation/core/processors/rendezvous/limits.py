"""The constraints on a rendezvous plan: periapsis, spacing and delta-V."""

from itertools import pairwise

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import norm
from workstation.core.plan.solution import Impulse, Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.constants import SequenceConstants
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import NMI

_SAFE = {Body.EARTH: 80 * NMI, Body.MOON: 5 * NMI}  # periapsis heights, if K05 gives none
RIPPLE = 0.005  # of the radius: how far the true periapsis can lie under the osculating one


def usual_lowest(flight: Flight, body: Body, periapsis: float) -> float:
    """The least height of a periapsis, where a request gives none.

    It is K05's if that is set; else a safe one, or a little under this radius if that is lower.
    """
    own = max(periapsis - flight.world.datum(body) - 2 * NMI, 0.0)
    return SequenceConstants.stored(flight.mission).min_periapsis or min(_SAFE[body], own)


def check_periapsis(impulse: Impulse, lowest: float) -> None:
    state = impulse.after.origin
    datum = impulse.after.dynamics.world.datum(state.body)
    if elements_of(state).periapsis * (1 - RIPPLE) > datum + lowest:
        return
    if (height := impulse.apsides.periapsis.height) < lowest:
        raise Refusal(
            f"{impulse.purpose} leaves a periapsis of {q.DISTANCE.say(height)}, under the least "
            f"allowed, {q.DISTANCE.say(lowest)}; allow more time, or lower min_periapsis",
            "min_periapsis",
        )


def check_spacing(plan: Plan, spacing: float) -> None:
    for earlier, later in pairwise(i for i in plan.impulses if i.vehicle == plan.chaser):
        if later.get - earlier.get < spacing - 1e-6:
            raise Refusal(
                f"{later.purpose} at {hms(later.get)} must come at least "
                f"{q.MINUTES.say(spacing)} after {earlier.purpose} at {hms(earlier.get)}; "
                "move either, or lessen the spacing",
                "spacing",
            )


def check_dv(flight: Flight, plan: Plan, most: float | None) -> None:
    """Against a given total, or else each vehicle's against what its best engine has left."""
    if most is not None and plan.dv > most:
        raise Refusal(
            f"the plan needs {q.SPEED.say(plan.dv)}, over the {q.SPEED.say(most)} allowed; "
            "allow more time, or raise max_dv",
            "max_dv",
        )
    for vehicle in sorted({i.vehicle for i in plan.impulses}) if most is None else ():
        own = [i for i in plan.impulses if i.vehicle == vehicle]
        stack, needed = flight.stack(vehicle, own[0].get), sum(norm(i.dv) for i in own)
        left = max(map(stack.dv_remaining, stack.engines), default=needed)
        if needed > left:
            raise Refusal(
                f"the {vehicle} needs {q.SPEED.say(needed)} and has {q.SPEED.say(left)} left; "
                "allow more time, or give max_dv to see the plan all the same",
                "max_dv",
            )
