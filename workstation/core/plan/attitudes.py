"""A planned burn as the crew has it: onboard targets, attitude, and the platform behind it."""

import numpy as np

from workstation.core.astro.vectors import Array, unit
from workstation.core.flight.guidance.external import AbortDeltaV, ExternalDeltaV, Steered
from workstation.core.flight.guidance.injection import Injection
from workstation.core.flight.pointing import body_axes, thrust_direction
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items, Mission, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import BurnResult, Flight, FlownManeuver
from workstation.core.plan.transfer import other_plane
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item

SLOT_OR_DESIRED = Choice({**refsmmat.SLOTS, "DES": "Desired for the burn"})
HEADS = Choice({"U": "Heads up", "D": "Heads down"}, {"UP": "U", "DOWN": "D"})
_FIRST_MOMENTS = 5.0  # s; long enough for any engine to have started
_HALF_ROLL = np.diag((1.0, -1.0, -1.0))  # the CSM sits so on the S-IVB


def is_lm(mission: Mission, vehicle: str) -> bool:
    """Whether its crew face +Z, which renames the gimbal angles."""
    return mission.table(vehicle).stage in "AD"


def result_of_burn(flown: FlownManeuver) -> BurnResult:
    if flown.result is None:
        raise Refusal(f"{flown.name} cannot be flown: {flown.why_not}", "maneuver")
    return flown.result


def has_targets(flown: FlownManeuver) -> bool:
    """Whether it is a burn in one direction, which an external delta-V can describe."""
    return bool(flown.burn and flown.burn.dv_counter is not None and not is_injection(flown))


def is_injection(flown: FlownManeuver) -> bool:
    """Whether the launch vehicle steers it."""
    return isinstance(flown.maneuver.guidance, Injection)


def chosen_maneuver(flight: Flight, vehicle: str | None, number: int | None) -> FlownManeuver:
    """With no number, the next that has a PAD, or the last if all are past."""
    listed = flight.track(vehicle).maneuvers if vehicle else flight.maneuvers
    if not listed:
        table = f"the {vehicle} table has" if vehicle else "the tables have"
        raise Refusal(f"{table} no maneuvers; transfer a solution, or use M66", "maneuver")
    listed = [flown for flown in listed if has_targets(flown) or is_injection(flown)] or listed
    upcoming = next((flown for flown in listed if flown.end >= flight.mission.now), listed[-1])
    return upcoming if number is None else flight.flown(upcoming.vehicle, number)


def suggested_maneuver(planning: Planning, given: Items) -> Items:
    vehicle = given.get("vehicle")
    try:
        flown = chosen_maneuver(planning.flight, vehicle, None)
    except Refusal:
        return {"vehicle": vehicle or planning.pair[0]}
    return flown.row


def pilot_of(mission: Mission, flown: FlownManeuver) -> str:
    """The vehicle whose engine fires. While docked it need not be the table's own."""
    if not (flown.result and flown.engine):
        return flown.vehicle
    stack = flown.result.setup.stack
    letters = stack.module(stack.owner(flown.engine).letter).letters
    crewed = (table.vehicle for table in mission.tables if table.stage in letters)
    return next(crewed, flown.vehicle)


def burn_attitude(flown: FlownManeuver) -> Array:
    """ICRF to the body axes at ignition of the vehicle whose crew monitors the burn."""
    result = result_of_burn(flown)
    burn = result.burn
    if burn.axes is not None:
        return _HALF_ROLL @ burn.axes if is_injection(flown) else burn.axes
    if not flown.engine or burn.cutoff <= burn.ignition:
        raise Refusal(f"{flown.name} has no burn, and so no attitude; choose another", "maneuver")
    # A law that steers in its own way starts along the acceleration that gravity does not explain.
    span = min(_FIRST_MOMENTS, burn.cutoff - burn.ignition)
    first, middle, last = (
        burn.path.at(burn.ignition + share * span, burn.before.body) for share in (0, 0.5, 1)
    )
    thrust = (last.v - first.v) / span + middle.body.mu * middle.r / middle.radius**3
    return result.setup.axes(unit(thrust))


def desired_refsmmat(flown: FlownManeuver, heads: str | None = None) -> Array:
    """The platform on which the burn's gimbal angles are zero (PIDREF), as planned or rolled."""
    axes, setup = burn_attitude(flown), result_of_burn(flown).setup
    if heads is None:
        return axes
    return body_axes(
        setup.state, thrust_direction(axes, setup.gimbals), setup.gimbals, heads == "U"
    )


def platform_for(
    mission: Mission, flown: FlownManeuver, slot: str | None, heads: str | None = None
) -> tuple[str, Array]:
    """The name and matrix to measure a burn against. With no slot: CUR, or failing that DES."""
    vehicle = pilot_of(mission, flown)
    if slot is None:
        slot = "CUR" if heads is None and refsmmat.stored(mission, vehicle) else "DES"
    if slot == "DES":
        return slot, desired_refsmmat(flown, heads)
    held = refsmmat.required(mission, vehicle, slot, flown.ignition)
    return held.name, held.matrix


class OfManeuver(Display):
    """A display of one maneuver."""

    vehicle: str | None = item(q.VEHICLE, "Table", "Blank is whichever maneuvers next.", None)
    maneuver: int | None = item(q.INTEGER, "Maneuver", "Its number; blank is the next.", None)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return suggested_maneuver(planning, given)

    def chosen(self, planning: Planning) -> FlownManeuver:
        return chosen_maneuver(planning.flight, self.vehicle, self.maneuver)


class AgainstPlatform(OfManeuver):
    """A display of a maneuver with its gimbal angles."""

    refsmmat: str | None = item(
        SLOT_OR_DESIRED, "REFSMMAT", "Blank is CUR, or DES if there is no current one.", None
    )
    heads: str | None = item(
        HEADS,
        "Heads",
        "Of the desired one; blank is as planned.",
        None,
        when={"refsmmat": ("DES",)},
    )

    def platform(self, planning: Planning) -> tuple[str, Array]:
        return platform_for(planning.mission, self.chosen(planning), self.refsmmat, self.heads)


def to_be_gained(flown: FlownManeuver) -> Array:
    """In ICRF."""
    result, law = result_of_burn(flown), flown.maneuver.guidance
    if not has_targets(flown):
        why = "is steered by its own guidance" if flown.engine else "has no burn"
        raise Refusal(f"{flown.name} {why}, and so has no P30 targets; choose another", "maneuver")
    return law.to_be_gained(result.setup) if isinstance(law, Steered) else result.burn.dv_vector


def external_dv(flown: FlownManeuver) -> Array:
    """The P30 components."""
    law = flown.maneuver.guidance
    if not isinstance(law, ExternalDeltaV):
        law = ExternalDeltaV.gaining(result_of_burn(flown).setup, to_be_gained(flown))
    return np.array(law.dv)


def abort_dv(flight: Flight, flown: FlownManeuver) -> Array:
    """The components for the LM's abort guidance system."""
    law, setup = flown.maneuver.guidance, result_of_burn(flown).setup
    if not isinstance(law, AbortDeltaV):
        plane = other_plane(flight, flown.vehicle, setup.begin)
        law = AbortDeltaV.gaining(setup, to_be_gained(flown), plane)
    return np.array(law.dv)
