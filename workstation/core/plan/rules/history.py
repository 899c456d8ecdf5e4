"""The history delete: executed maneuvers are folded into the start of their tables."""

from workstation.core.flight.coast import Coast
from workstation.core.plan.mission import Anchor, Mission
from workstation.core.plan.mission.stacking import correction_time, starting_groups, starting_table
from workstation.core.plan.rules.maneuvers import describe_maneuver, is_executed
from workstation.core.plan.trajectory import Flight
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms


def delete_history(flight: Flight, vehicle: str, number: int) -> Mission:
    """Without a maneuver and all before it, and with the same trajectory from its burnout on.

    A vehicle that has been docked to this one loses its history up to the same time.
    """
    mission, last = flight.mission, flight.flown(vehicle, number)
    name, cut = describe_maneuver(mission, vehicle, number), last.end
    if not is_executed(mission, last.maneuver) or mission.now < cut:
        raise Refusal(
            f"{name} is not history: it ends at {hms(cut)}, and present time is "
            f"{hms(mission.now)}; move that on with PRESENT, or delete the maneuver with D"
        )
    mission = mission.but(present=mission.now)
    for member in _vehicles_docked_by(flight, vehicle, cut):
        table, stack = mission.table(member), flight.stack(member, cut)
        past = [f for f in flight.tracks[member].maneuvers if f.maneuver.ignition <= cut]
        if busy := [flown for flown in past if flown.end > cut or flown.ignition >= mission.now]:
            raise Refusal(
                f"{name} ends at {hms(cut)}, before {busy[0].name} is over at "
                f"{hms(busy[0].end)}; delete the history up to that one"
            )
        start = _start(flight, member, cut, name)
        mission = mission.with_table(
            table.but(
                configuration=stack.configuration,
                vent_start=stack.vent_start,
                docking_angle=stack.docking_angle,
                anchors=(
                    *start,
                    *(a for a in table.anchors[_starts(flight, member) :] if a.get > cut),
                ),
                maneuvers=table.maneuvers[len(past) :],
                corrections=tuple(
                    c for c in table.corrections if correction_time(flight.mission, c) > cut
                ),
            )
        )
        for stage in stack.stages:
            mission = mission.with_stage(stage)
    return mission


def _starts(flight: Flight, vehicle: str) -> bool:
    """Whether its first vector is a start, rather than one that takes over."""
    firsts = map(starting_table, starting_groups(flight.mission))
    return any(table and table.vehicle == vehicle for table in firsts)


def _start(flight: Flight, vehicle: str, cut: float, name: str) -> tuple[Anchor, ...]:
    if not flight.tracks[vehicle].trajectory:
        return ()
    path = flight.free_path(vehicle, cut)
    if not (isinstance(path, Coast) and path.covers(cut)):
        raise Refusal(
            f"after {name} the {vehicle} is not in free flight, so its table could not start "
            "there; delete the history up to a later maneuver"
        )
    return (Anchor.of(path.at(cut), "BURNOUT"),)


def _vehicles_docked_by(flight: Flight, vehicle: str, cut: float) -> list[str]:
    found = [vehicle]
    for name in found:
        for since, _ in flight.tracks[name].stacks:
            if since <= cut:
                found += [other for other in flight.docked_with(name, since) if other not in found]
    return found
