"""Giving a table a new anchor vector."""

from itertools import pairwise

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import map_point
from workstation.core.astro.sky import check_span
from workstation.core.plan.mission import Anchor, Mission, stacking
from workstation.core.plan.trajectory import Flight
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import DISTANCE, SPEED
from workstation.core.schema.spelling import hms

_FARTHEST, _FASTEST = 5e9, 1e5


def set_anchor(flight: Flight, vehicle: str, state: State, name: str = "") -> Mission:
    """A new vector replaces the older ones, except those that earlier burns are flown from.

    It also serves every vehicle that is docked to this one at its time.
    """
    _check_vector(flight, state)
    _check_unguided(flight, vehicle, state.get)
    mission, new = flight.mission, Anchor.of(state, name)
    own = mission.table(vehicle)
    group = next(g for g in stacking.starting_groups(mission) if own in g)
    first, docked = stacking.starting_table(group), flight.docked_with(vehicle, state.get)
    # The times at which burns read the trajectory, this vehicle's or one that it flew with.
    sharing = {vehicle, *docked, *(table.vehicle for table in group)}
    burns = sorted(
        flown.begin
        for other in sharing
        for flown in flight.tracks[other].aboard
        if flown.begin < state.get or (other != vehicle and other not in docked)
    )
    for table in (own, *map(mission.table, docked)):
        starts = table is first or (table not in group and bool(table.anchors))
        start = table.anchors[: 1 if starts and burns else 0]
        older = [a for a in table.anchors[starts:] if a.get < state.get]
        kept = [
            a
            for a, b in pairwise((*older, new))
            if _is_flown_from(flight, table.vehicle, a, b, burns)
        ]
        if table is own:
            kept.append(new)
        else:
            kept += [
                a
                for a in table.anchors[starts:]
                if a.get >= state.get and vehicle not in flight.docked_with(table.vehicle, a.get)
            ]
        mission = mission.with_table(table.but(anchors=(*start, *kept)))
    if burns and first and len(group) > 1 and state.get <= first.anchors[0].get:
        # The group's start is known by being its earliest vector.
        earlier = flight.path(first.vehicle).at(min(burns[0], state.get - 1.0))
        base = Anchor.of(earlier, first.anchors[0].name)
        table = mission.table(first.vehicle)
        mission = mission.with_table(table.but(anchors=(base, *table.anchors[1:])))
    return mission


def _is_flown_from(
    flight: Flight, vehicle: str, old: Anchor, until: Anchor, burns: list[float]
) -> bool:
    inside = any(flown.begin < old.get < flown.end for flown in flight.tracks[vehicle].aboard)
    return inside or any(old.get <= begin < until.get for begin in burns)


def _check_unguided(flight: Flight, vehicle: str, get: float) -> None:
    for flown in flight.track(vehicle).aboard:
        if flown.burn and flown.burn.onward and not flown.fault and flown.begin < get < flown.end:
            raise Refusal(
                f"{hms(get)} falls inside {flown.name}, which is guided to the ground from "
                f"{hms(flown.begin)} to {hms(flown.end)}; give a vector from before it",
                "get",
            )


def _check_vector(flight: Flight, state: State) -> None:
    check_span(state.get, state.get)
    if not (abs(state.r).max() < _FARTHEST and abs(state.v).max() < _FASTEST):
        raise Refusal(
            f"the vector is beyond {DISTANCE.say(_FARTHEST)} or {SPEED.say(_FASTEST)}; check its "
            "units: a bare number is in nmi or ft/s, and a unit such as km or m/s may follow"
        )
    for body in Body:
        fixed = flight.sky.fixed(body, state.get, flight.sky.about(state, body).r)
        height = float(map_point(body, fixed, flight.world.moon_radius, flight.sky.figure)[2])
        if height < -1e-3:
            raise Refusal(
                f"the vector is {DISTANCE.say(-height)} inside the {body.label}; "
                "give a point above the surface, and check its units",
                "height",
            )
