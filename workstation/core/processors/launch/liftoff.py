"""P10: the lift-off time, and the insertion vector that starts the vehicle's trajectory."""

import math
from contextlib import nullcontext, suppress
from datetime import timedelta

from workstation.core.astro.bodies import MU_EARTH, State
from workstation.core.plan import launch
from workstation.core.plan.desk import Desk, Solved
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.meds.launch import date_items, redated, storing
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.rules import set_anchor
from workstation.core.processors.launch.request import LaunchTargeting, ascent_of, target_for
from workstation.core.processors.launch.targets import Targets
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms

_OPTIONS = Choice(
    {
        "NOTRAJ": "Set the time",
        "TRAJ": "Set the time and start the trajectory",
        "GMTLOR": "Only find the recommended time near it",
    }
)
_SLOT = LaunchTargeting.slot


def with_liftoff(mission: Mission, vehicle: str, gmt: float) -> Mission:
    """The clock vehicle's lift-off is range zero. Another's is stored."""
    if vehicle != launch.clock_vehicle(mission):
        return storing(mission, "P10", {"vehicle": vehicle, "gmt": gmt})
    day = launch.launch_day(mission)
    moved = launch.with_range_zero(mission, day + timedelta(seconds=gmt), "gmt")
    others = {c: v for c, v in moved.constants.items() if c != "P10" or v.get("vehicle") != vehicle}
    return storing(moved.but(constants=others), "P80", date_items(vehicle, day))


class Liftoff(Med):
    """Set a vehicle's lift-off time. With a target in orbit, this also computes its guidance.

    GET counts from the lift-off of P80's vehicle, or else of the first table's.
    """

    code, title, group = "P10", "Lift-off time", Group.LAUNCH
    example = "CSM, 13:32:00"

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the one that LAUNCH solved.", None)
    gmt: float | None = item(
        launch.GMT,
        "GMT of lift-off",
        "From the midnight that begins launch day; blank takes the LAUNCH solution.",
        None,
        low=launch.EARLIEST_GMT,
        high=launch.LATEST_GMT,
    )
    option: str | None = item(
        _OPTIONS, "Option", "Blank is NOTRAJ with a time, and TRAJ without one.", None
    )
    target: str | None = item(
        q.VEHICLE, "Target", "Blank is the first other vehicle with a vector.", None, rare=True
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        mission = desk.mission
        vehicle = given.get("vehicle") or launch.clock_vehicle(mission)
        gmt = launch.gmt_of_get(mission, launch.launch_of(mission, vehicle).liftoff)
        return {"vehicle": vehicle, "gmt": gmt, "option": "NOTRAJ"}

    def apply(self, desk: Desk) -> Reply:
        if self.gmt is None:
            return self._from_solution(desk).apply(desk)
        vehicle = desk.mission.table(self.need("vehicle")).vehicle
        if self.target:
            desk.flight.path(self.target, "target")
        request = LaunchTargeting(chaser=vehicle, target=self.target)
        if self.option == "GMTLOR":
            guess = launch.get_of_gmt(desk.mission, self.gmt)
            return request.but(get=guess, by="RECOMMENDED").apply(desk)
        before = desk.mission.range_zero
        desk = redated(desk, with_liftoff(desk.mission, vehicle, self.gmt)).without(_SLOT)
        liftoff = launch.launch_of(desk.mission, vehicle).liftoff
        request, notes = request.but(get=liftoff, by="TIME"), []
        if desk.mission.range_zero != before and desk.flight.flying:
            moment = q.UTC.show(desk.mission.range_zero)
            notes.append(f"GET now counts from {moment}; the vectors keep their UTC.")
        flown, targets = self.option == "TRAJ", None
        if target_for(desk.mission, vehicle):
            with nullcontext() if flown else suppress(Refusal):  # the time alone needs no target
                targets = request.solve(desk.flight)
        mission, targets_flight = desk.mission, desk.flight
        if flown:
            state = targets.insertion if targets else nominal_insertion(desk.flight, vehicle)
            mission = set_anchor(desk.flight, vehicle, state)
            speed = q.SPEED.say(state.speed)
            notes.append(f"The {vehicle} is inserted at {hms(state.get)}, at {speed}.")
        if not targets:
            return Reply(desk.with_mission(mission), tuple(notes))
        entry = {"vehicle": vehicle, "gmt": self.gmt, "target": targets.plans[0].target}
        mission = storing(mission, self.code, entry)
        if flown:
            release = {"gmt": self.gmt - launch.RELEASE_LEAD, "azimuth": targets.azimuth}
            mission = storing(mission, "P12", {"system": "IU2"} | release)
        desk = desk.with_mission(mission)
        if flown:
            solved = Solved(request, targets, targets_flight, transferred_to=mission)
        else:
            solved = Solved(request, targets, desk.flight)
        return Reply(desk.with_solution(_SLOT, solved), (*notes, *targets.notes), request.display)

    def _from_solution(self, desk: Desk) -> "Liftoff":
        solved = desk.solutions.get(_SLOT)
        if not solved or not isinstance(solved.request, LaunchTargeting):
            raise Refusal("P10 needs gmt=, or a lift-off time computed with LAUNCH", "gmt")
        if self.vehicle not in (None, solved.request.chaser):
            raise Refusal(f"LAUNCH was solved for the {solved.request.chaser}; give gmt=", "gmt")
        targets = solved.solution
        if solved.status(desk.mission) == "Stale" or not isinstance(targets, Targets):
            targets = solved.request.solve(desk.flight)
        return Liftoff(
            vehicle=solved.request.chaser,
            gmt=launch.gmt_of_get(desk.mission, targets.liftoff),
            option=self.option or "TRAJ",
            target=targets.plans[0].target,
        )


def nominal_insertion(flight: Flight, vehicle: str) -> State:
    """With no target: along P12's azimuth, at K40's speed or else the circular one."""
    ascent, planned = ascent_of(flight), launch.launch_of(flight.mission, vehicle)
    speed = ascent.constants.speed or math.sqrt(MU_EARTH / ascent.radius)
    normal = ascent.plane_along(planned.liftoff, planned.azimuth, speed)
    return ascent.state(ascent.cutoff(planned.liftoff, normal), speed)
