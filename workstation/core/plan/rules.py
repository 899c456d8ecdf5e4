"""The ground rules of the plan tables. Each edit gives a new mission, or is refused."""

from itertools import pairwise

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import map_point
from workstation.core.astro.sky import check_span
from workstation.core.plan.flight import Flight
from workstation.core.plan.mission import Mission
from workstation.core.plan.table import Anchor, Maneuver
from workstation.core.plan.update import fly
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import DISTANCE, SPEED
from workstation.core.schema.spelling import hms

_FARTHEST, _FASTEST = 5e9, 1e5


def check_future(mission: Mission, what: str, get: float, item: str | None = None) -> None:
    if get < mission.now:
        raise Refusal(
            f"{what} at {hms(get)} is in the past: present time is {hms(mission.now)}; "
            "choose a later time",
            item,
        )


def add_maneuver(flight: Flight, vehicle: str, maneuver: Maneuver) -> Flight:
    """Later maneuvers are kept and flown again."""
    mission = flight.mission
    flight.path(vehicle)
    check_future(mission, f"{maneuver.purpose} ignition", maneuver.ignition, "get")
    table = mission.table(vehicle).with_maneuver(maneuver)
    after = fly(mission.with_table(table), flight)
    added = next(flown for flown in after.maneuvers if flown.maneuver is maneuver)
    if not added.burn:
        raise Refusal(
            f"{maneuver.purpose} at {hms(maneuver.ignition)} cannot be flown: {added.fault}"
        )
    for later in after.maneuvers:
        moved = added in after.tracks[later.vehicle].aboard
        if moved and later is not added and added.begin <= later.maneuver.ignition < added.end:
            raise Refusal(
                f"{maneuver.purpose} would burn until {hms(added.end)}, past the start of the "
                f"{later.vehicle}'s {later.maneuver.purpose} at {hms(later.begin)}; move either"
            )
    return after


def delete_from(mission: Mission, vehicle: str, number: int) -> Mission:
    """A maneuver and all after it."""
    table = mission.table(vehicle)
    check_future(mission, f"{vehicle} maneuver {number}", table.maneuver(number).ignition)
    return mission.with_table(table.but(maneuvers=table.maneuvers[: number - 1]))


def set_anchor(flight: Flight, vehicle: str, state: State) -> Mission:
    """A new vector replaces the older ones, except those that earlier burns are flown from."""
    _check_vector(flight, state)
    table, new = flight.mission.table(vehicle), Anchor.of(state)
    burns = [flown.begin for flown in flight.track(vehicle).aboard if flown.begin < state.get]
    kept: list[Anchor] = []
    if burns:
        start = table.anchors[:1] or (Anchor.of(flight.path(vehicle).at(burns[0])),)
        later = (*(a for a in table.anchors[1:] if a.get < state.get), new)
        kept = [*start, *(a for a, b in pairwise(later) if any(a.get <= t < b.get for t in burns))]
    return flight.mission.with_table(table.but(anchors=(*kept, new)))


def _check_vector(flight: Flight, state: State) -> None:
    check_span(state.get, state.get)
    if not (abs(state.r).max() < _FARTHEST and abs(state.v).max() < _FASTEST):
        raise Refusal(
            f"the vector is beyond {DISTANCE.say(_FARTHEST)} or {SPEED.say(_FASTEST)}; check its "
            "units: a bare number is in nmi or ft/s, and a unit such as km or m/s may follow"
        )
    for body in Body:
        fixed = flight.sky.fixed(body, state.get, flight.sky.about(state, body).r)
        height = float(map_point(body, fixed, flight.world.moon_radius)[2])
        if height < -1e-3:
            raise Refusal(
                f"the vector is {DISTANCE.say(-height)} inside the {body.label}; "
                "give a point above the surface, and check its units",
                "height",
            )
