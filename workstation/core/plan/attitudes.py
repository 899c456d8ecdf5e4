"""A planned burn's attitude, and the platform that it is measured against."""

from workstation.core.astro.vectors import Array, unit
from workstation.core.flight.pointing import body_axes, thrust_direction
from workstation.core.plan import refsmmat
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight, Flown, Outcome
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items, Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item

SLOT_OR_DESIRED = Choice({**refsmmat.SLOTS, "DES": "Desired for the burn"})
HEADS = Choice({"U": "Heads up", "D": "Heads down"}, {"UP": "U", "DOWN": "D"})
_FIRST_MOMENTS = 5.0  # s; long enough for any engine to have started


def is_lm(mission: Mission, vehicle: str) -> bool:
    """Whether its crew face +Z, which renames the gimbal angles."""
    return mission.table(vehicle).stage in "AD"


def outcome_of(flown: Flown) -> Outcome:
    if flown.outcome is None:
        raise Refusal(f"{flown.name} cannot be flown: {flown.why_not}", "maneuver")
    return flown.outcome


def has_targets(flown: Flown) -> bool:
    """Whether it is a burn in one direction, which an external delta-V can describe."""
    return bool(flown.burn and flown.burn.dv_counter is not None)


def chosen_maneuver(flight: Flight, vehicle: str | None, number: int | None) -> Flown:
    """With no number, the next that has P30 targets, or the last if all are past."""
    listed = flight.track(vehicle).maneuvers if vehicle else flight.maneuvers
    if not listed:
        table = f"the {vehicle} table has" if vehicle else "the tables have"
        raise Refusal(f"{table} no maneuvers; transfer a solution, or use M66", "maneuver")
    listed = [flown for flown in listed if has_targets(flown)] or listed
    upcoming = next((flown for flown in listed if flown.end >= flight.mission.now), listed[-1])
    return upcoming if number is None else flight.flown(upcoming.vehicle, number)


def suggested_maneuver(desk: Desk, given: Items) -> Items:
    vehicle = given.get("vehicle")
    try:
        flown = chosen_maneuver(desk.flight, vehicle, None)
    except Refusal:
        return {"vehicle": vehicle or desk.pair[0]}
    return {"vehicle": flown.vehicle, "maneuver": flown.number}


def pilot_of(mission: Mission, flown: Flown) -> str:
    """The vehicle whose engine fires. While docked it need not be the table's own."""
    if not (flown.outcome and flown.engine):
        return flown.vehicle
    stack = flown.outcome.setup.stack
    letters = stack.module(stack.owner(flown.engine).letter).letters
    crewed = (table.vehicle for table in mission.tables if table.stage in letters)
    return next(crewed, flown.vehicle)


def burn_attitude(flown: Flown) -> Array:
    """ICRF to the thrusting vehicle's body axes at ignition."""
    outcome = outcome_of(flown)
    burn = outcome.burn
    if burn.axes is not None:
        return burn.axes
    if not flown.engine or burn.cutoff <= burn.ignition:
        raise Refusal(f"{flown.name} has no burn, and so no attitude; choose another", "maneuver")
    # A law that steers in its own way starts along the acceleration that gravity does not explain.
    span = min(_FIRST_MOMENTS, burn.cutoff - burn.ignition)
    first, middle, last = (
        burn.path.at(burn.ignition + share * span, burn.before.body) for share in (0, 0.5, 1)
    )
    thrust = (last.v - first.v) / span + middle.body.mu * middle.r / middle.radius**3
    return outcome.setup.axes(unit(thrust))


def desired(flown: Flown, heads: str | None = None) -> Array:
    """The platform on which the burn's gimbal angles are zero (PIDREF), as planned or rolled."""
    axes, setup = burn_attitude(flown), outcome_of(flown).setup
    if heads is None:
        return axes
    return body_axes(
        setup.state, thrust_direction(axes, setup.gimbals), setup.gimbals, heads == "U"
    )


def platform_for(
    mission: Mission, flown: Flown, slot: str | None, heads: str | None = None
) -> tuple[str, Array]:
    """The name and matrix to measure a burn against. With no slot: CUR, or failing that DES."""
    vehicle = pilot_of(mission, flown)
    if slot is None:
        slot = "CUR" if heads is None and refsmmat.stored(mission, vehicle) else "DES"
    if slot == "DES":
        return slot, desired(flown, heads)
    held = refsmmat.required(mission, vehicle, slot, flown.ignition)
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

    def platform(self, desk: Desk) -> tuple[str, Array]:
        return platform_for(desk.mission, self.chosen(desk), self.refsmmat, self.heads)
