"""The waypoints of a route, and the commands that the pointer gives about them."""

from typing import NamedTuple

from workstation.core.astro.vectors import norm
from workstation.core.console.scripts import Console
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.processors.rendezvous.proximity import route
from workstation.core.processors.rendezvous.proximity.holding import Hop
from workstation.core.processors.rendezvous.proximity.knots import Pulse
from workstation.models import edits
from workstation.models.picture import BurnMark, Picture
from workstation.models.workspace import Reference, Workspace

_MARGIN = 60.0  # s


class Waypoint(NamedTuple):
    burn: BurnMark  # that stops there
    ahead: float
    above: float


def waypoints_of(planning: Planning, picture: Picture) -> list[Waypoint]:
    """The chaser's: those on the table, and that of a hop which is only previewed."""
    found = []
    for burn in picture.burns:
        if burn.label == Pulse.STOP and burn.vehicle == picture.chaser:
            hop: object
            if burn.impulse:
                hop = planning.preview and planning.preview.request
            else:
                hop = (flown := planning.flight.with_id(burn.maneuver)) and route.waypoint_of(flown)
            if isinstance(hop, Hop):
                found.append(Waypoint(burn, hop.ahead, hop.above))
    return found


def close_span(picture: Picture) -> tuple[float, float] | None:
    """From the chaser's first burn at close range to a while after its last."""
    target, reach = (
        picture.path(picture.target),
        FlightLimits.stored(picture.flight.mission).close_range,
    )
    times = [
        burn.get
        for burn in picture.burns
        if burn.vehicle == picture.chaser and target and target.covers(burn.get)
        if 0 < norm(target.at(burn.get, burn.state.body).r - burn.state.r) < reach
    ]
    return (min(times) - _MARGIN, max(times) + _MARGIN) if times else None


def move_gesture(
    planning: Planning, burn: BurnMark, subject: Reference, ahead: float, above: float
) -> edits.Gesture:
    place = {"ahead": ahead, "above": above}
    if burn.maneuver:
        return edits.Gesture(route.EditWaypoint, place, subject)
    assert planning.preview
    return edits.Gesture(Hop, planning.preview.request.given() | place)


def add(workspace: Workspace, ahead: float, above: float) -> None:
    """At the end of the route, or before its final approach."""
    place = {"ahead": ahead, "above": above}

    def command(console: Console) -> None:
        chaser, target = console.planning.pair
        if last := route.before_approach(console.planning.flight, chaser):
            console.send(route.EditWaypoint.build(last.row | place | {"action": "ADD"}))
            return
        with console.one_step("Add a waypoint"):
            console.send(Hop.build({"chaser": chaser, "target": target} | place))
            edits.transfer(console, Hop)

    workspace.submit(Hop.title, command)


def delete(workspace: Workspace, id: int) -> None:
    edits.Gesture(route.EditWaypoint, {"action": "DELETE"}, workspace.refer(id)).send(workspace)
