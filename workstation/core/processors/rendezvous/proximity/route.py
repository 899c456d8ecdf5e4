"""A route: the legs that follow one another on a table, and the moving of its waypoints."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from workstation.core.plan import rules
from workstation.core.plan.live import origins
from workstation.core.plan.live.origins import impulse_time
from workstation.core.plan.meds.editing import Draggable
from workstation.core.plan.mission import Items, Origin
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver, fly
from workstation.core.plan.transfer import next_serial, transfer_plan
from workstation.core.processors.rendezvous.proximity.final import FinalApproach
from workstation.core.processors.rendezvous.proximity.holding import Hop, offset_item
from workstation.core.processors.rendezvous.proximity.knots import Pulse
from workstation.core.processors.rendezvous.proximity.leg import PAUSE, Leg
from workstation.core.processors.rendezvous.transfers import TransferSequence
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item

_PLACED = {"action": ("MOVE", "ADD")}


class FlownLeg(NamedTuple):
    request: Leg
    origin: Origin
    burns: tuple[FlownManeuver, ...]  # none if it is new
    pause: float  # from the last impulse before it


def leg_request(flown: FlownManeuver) -> Leg | None:
    """The request of the leg that a maneuver belongs to, if it belongs to one."""
    origin = flown.maneuver.origin
    kind = origin and origins.processors().get(origin.code)
    return kind.build(origin.items) if origin and kind and issubclass(kind, Leg) else None


def waypoint_of(flown: FlownManeuver) -> Hop | None:
    """The hop that this maneuver ends."""
    request = leg_request(flown) if flown.maneuver.purpose == Pulse.STOP else None
    return request if isinstance(request, Hop) else None


def before_approach(flight: Flight, vehicle: str) -> FlownManeuver | None:
    """The burn after which a new waypoint belongs, if the route ends with a final approach."""
    burns, found = flight.track(vehicle).maneuvers, None
    for earlier, later in reversed(list(pairwise(burns))):
        if not isinstance(leg_request(later), FinalApproach):
            break
        found = earlier
    return found


class EditWaypoint(Draggable):
    """Move, add or delete a waypoint. The legs that follow it are solved again, in their turn."""

    code, title, group = "WAYPOINT", "Change a waypoint", Group.RENDEZVOUS
    example = "vehicle=LM, maneuver=6, ahead=-500 m"

    action: str = item(
        Choice({"MOVE": "Move it", "ADD": "Add one after it", "DELETE": "Delete it"}),
        "Action",
        "The maneuver is either burn of a hop. One can be added after any leg's last burn.",
        "MOVE",
    )
    ahead: float | None = offset_item(
        "Ahead", "Negative is behind; blank keeps it.", None, when=_PLACED
    )
    above: float | None = offset_item(
        "Above", "Negative is below; blank keeps it.", None, when=_PLACED
    )
    right: float | None = offset_item(
        "Right", "Negative is left; blank keeps it.", None, when=_PLACED
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        items = super().suggest(planning, given)
        stops = [
            f.number for f in planning.flight.track(items["vehicle"]).maneuvers if waypoint_of(f)
        ]
        return items | ({"maneuver": stops[-1]} if stops else {})

    def edit(self, flight: Flight, rough: bool = False) -> Flight:
        flown = flight.flown(self.vehicle, self.maneuver)
        place = {n: v for n, v in self.given().items() if n in ("ahead", "above", "right")}
        if not place and self.action != "DELETE":
            raise Refusal("give at least one of ahead=, above= and right=", "ahead")
        if self.action == "ADD":
            old = _legs_from(flight, self.vehicle, self.maneuver + 1)
            if old and old[0].origin.step:
                raise Refusal(f"{flown.name} is in mid-leg; name that leg's last burn", "maneuver")
            origin = flown.maneuver.origin
            vehicles = {"chaser": self.vehicle, "target": origin and origin.target}
            new = Origin(code=Hop.code, items={}, serial=next_serial(flight.mission))
            after = max(flown.end, flight.mission.now)
            added = FlownLeg(Hop.build(vehicles | place), new, (), PAUSE)
            return _replan(flight, old, [added, *old], after, rough)
        if not (isinstance(leg_request(flown), Hop) and (origin := flown.maneuver.origin)):
            raise Refusal(
                f"{flown.name} is not a burn of a hop; add a waypoint with HOP", "maneuver"
            )
        old = _legs_from(flight, self.vehicle, self.maneuver - origin.step)
        if not old or old[0].origin.serial != origin.serial or old[0].origin.step:
            raise Refusal(f"the hop of {flown.name} has lost its first burn; plan it afresh")
        hop, *later = old
        after = (hop.origin.get or 0.0) - hop.pause
        moved = [hop._replace(request=hop.request.but(**place))] if self.action == "MOVE" else []
        return _replan(flight, old, [*moved, *later], after, rough)


def _legs_from(flight: Flight, vehicle: str, number: int) -> list[FlownLeg]:
    """From a maneuver on, as far as the first that belongs to no leg."""
    burns, legs = flight.track(vehicle).maneuvers, []
    before = burns[number - 2] if number > 1 else None
    for _, group in groupby(burns[max(number, 1) - 1 :], key=_serial):
        own = tuple(group)
        if not ((request := leg_request(own[0])) and (origin := own[0].maneuver.origin)):
            break
        pause = impulse_time(own[0]) - impulse_time(before) if before else 0.0
        legs.append(FlownLeg(request, origin, own, pause))
        before = own[-1]
    return legs


def _replan(
    flight: Flight, old: Sequence[FlownLeg], new: Sequence[FlownLeg], after: float, rough: bool
) -> Flight:
    """Take legs off the table and put others on, each after its own pause."""
    for leg in reversed(old):
        flight = rules.remove_maneuver(flight, leg.request.chaser, *(f.number for f in leg.burns))
    for leg in new:
        items = {n: v for n, v in leg.request.given().items() if n not in leg.request.derived}
        start = round(after + leg.pause, 3) if leg.burns else float(math.ceil(after + leg.pause))
        if "arrive" in items:
            items["arrive"] += start - items["start"]
        request = leg.request.build(items | {"start": start})
        try:
            (plan,) = request.solution(flight).plans
            choices = TransferSequence.build(leg.origin.transfer).choices(len(plan.impulses))
            choices = [replace(each, iterate=each.iterate and not rough) for each in choices]
            origin = leg.origin.but(items=plan.items, held=False, trouble="")
            flight = _with_old_ids(transfer_plan(flight, plan, origin, choices), leg)
        except Refusal as refusal:
            raise Refusal(f"{request.code} could not be flown: {refusal}") from None
        after = plan.impulses[-1].get
    return flight


def _with_old_ids(flight: Flight, leg: FlownLeg) -> Flight:
    ids = defaultdict[str, list[int]](list)
    for flown in reversed(leg.burns):
        ids[flown.maneuver.purpose].append(flown.maneuver.id)
    table = flight.mission.table(leg.request.chaser)
    maneuvers = tuple(
        m.but(id=ids[m.purpose].pop())
        if m.origin and m.origin.serial == leg.origin.serial and ids[m.purpose]
        else m
        for m in table.maneuvers
    )
    return fly(flight.mission.with_table(table.but(maneuvers=maneuvers)), flight)


def _serial(flown: FlownManeuver) -> int | None:
    return flown.maneuver.origin.serial if flown.maneuver.origin else None
