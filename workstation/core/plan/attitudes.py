"""A planned burn's attitude, and the platform that it is measured against."""

import math

import numpy as np

from workstation.core.astro.attitude import matrix_from_pairs
from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, cross, norm, unit
from workstation.core.plan import refsmmat
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight, Flown, Outcome
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items, Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.units import DEGREE

SLOT_OR_DESIRED = Choice({**refsmmat.SLOTS, "DES": "Desired for the burn"})
HEADS = Choice({"U": "Heads up", "D": "Heads down"}, {"UP": "U", "DOWN": "D"})
_VERTICAL = 0.1 * DEGREE


def is_lm(mission: Mission, vehicle: str) -> bool:
    """Whether its crew face +Z, which renames the gimbal angles."""
    return mission.table(vehicle).stage in "AD"


def outcome_of(flown: Flown) -> Outcome:
    if flown.outcome is None:
        raise Refusal(f"{flown.name} cannot be flown: {flown.why_not}", "maneuver")
    return flown.outcome


def chosen_maneuver(flight: Flight, vehicle: str | None, number: int | None) -> Flown:
    """With no number, the next maneuver, or the last if all are past."""
    listed = flight.track(vehicle).maneuvers if vehicle else flight.maneuvers
    if not listed:
        table = f"the {vehicle} table has" if vehicle else "the tables have"
        raise Refusal(f"{table} no maneuvers; transfer a solution, or use M66", "maneuver")
    upcoming = next((flown for flown in listed if flown.end >= flight.mission.now), listed[-1])
    return upcoming if number is None else flight.flown(upcoming.vehicle, number)


def suggested_maneuver(desk: Desk, given: Items) -> Items:
    vehicle = given.get("vehicle")
    try:
        flown = chosen_maneuver(desk.flight, vehicle, None)
    except Refusal:
        return {"vehicle": vehicle or desk.pair[0]}
    return {"vehicle": flown.vehicle, "maneuver": flown.number}


def body_axes(outcome: Outcome) -> Array:
    """ICRF to the thrusting vehicle at ignition."""
    return thrust_axes(thrust_direction(outcome), outcome.burn.before, heads_up=True)


def thrust_direction(outcome: Outcome) -> Array:
    burn = outcome.burn
    return unit(burn.dv_vector) if norm(burn.dv_vector) else burn.before.lvlh[0]


def thrust_axes(direction: Array, state: State, heads_up: bool) -> Array:
    """X along a direction and Y level. Straight up or down, Y is normal to the orbit."""
    side = cross(direction, unit(state.r))
    if norm(side) < math.sin(_VERTICAL):
        side = -state.normal
    z = unit(cross(direction, side)) * (1 if heads_up else -1)
    return np.array((direction, cross(z, direction), z))


def desired(outcome: Outcome, heads: str | None = None) -> Array:
    """The body axes at ignition (PIDREF), as planned or rolled about the thrust to a heads."""
    axes = body_axes(outcome)
    if heads is None:
        return axes
    thrust = thrust_direction(outcome)
    level = thrust_axes(thrust, outcome.burn.before, heads == "U")
    # The body's Z axis stays in the vertical plane of the thrust, whatever the trim.
    in_body = axes @ thrust, np.array((0.0, 0.0, 1.0))
    return matrix_from_pairs((thrust, level[2]), in_body)


def platform_for(
    mission: Mission, flown: Flown, slot: str | None, heads: str | None = None
) -> tuple[str, Array]:
    """The name and matrix to measure a burn against. With no slot: CUR, or failing that DES."""
    vehicle, ignition = flown.vehicle, flown.maneuver.ignition
    if slot is None:
        slot = "CUR" if heads is None and refsmmat.stored(mission, vehicle) else "DES"
    if slot == "DES":
        return slot, desired(outcome_of(flown), heads)
    if heads is not None:
        raise Refusal("heads goes only with DES; M58 turns the planned burn over", "heads")
    held = refsmmat.required(mission, vehicle, slot, ignition)
    return held.name, held.matrix


class OfManeuver(Display):
    """A display of one maneuver."""

    vehicle: str | None = item(q.VEHICLE, "Table", "Blank is whichever maneuvers next.", None)
    maneuver: int | None = item(q.INTEGER, "Maneuver", "Its number; blank is the next.", None)

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return suggested_maneuver(desk, given)

    def chosen(self, desk: Desk) -> Flown:
        return chosen_maneuver(desk.flight, self.vehicle, self.maneuver)
