"""P10: the lift-off time, and the insertion vector that starts the vehicle's trajectory."""

import math
from contextlib import nullcontext, suppress
from datetime import timedelta

from workstation.core.astro.bodies import MU_EARTH, State
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.meds.launch import GuidanceRelease, LaunchDate, lost_what_ifs
from workstation.core.plan.mission import Items, Mission, launch
from workstation.core.plan.planning import Planning, Solved, Status
from workstation.core.plan.rules import set_anchor
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.launch.request import LaunchTargeting, ascent_of, target_for
from workstation.core.processors.launch.targets import Targets
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group
from workstation.core.schema.spelling import hms

_SLOT = LaunchTargeting.slot


def with_liftoff(mission: Mission, vehicle: str, gmt: float) -> Mission:
    """The clock vehicle's lift-off is range zero. Another's is stored."""
    if vehicle != launch.clock_vehicle(mission):
        return mission.with_setting(Liftoff(vehicle=vehicle, gmt=gmt))
    day = launch.launch_day(mission)
    moved = launch.with_range_zero(mission, day + timedelta(seconds=gmt), "gmt")
    if (old := moved.setting(Liftoff)) and old.vehicle == vehicle:
        moved = moved.but(constants={c: s for c, s in moved.constants.items() if s is not old})
    return moved.with_setting(LaunchDate.on(vehicle, day))


class Liftoff(launch.LiftoffItems, Med):
    """Set a vehicle's lift-off time. With a target in orbit, this also computes its guidance.

    GET counts from the lift-off of P80's vehicle, or else of the first table's.
    """

    code, title, group = "P10", "Lift-off time", Group.LAUNCH
    example = "CSM, 13:32:00"

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        mission = planning.mission
        vehicle = given.get("vehicle") or launch.clock_vehicle(mission)
        gmt = launch.gmt_of_get(mission, launch.launch_of(mission, vehicle).liftoff)
        return {"vehicle": vehicle, "gmt": gmt, "option": "NOTRAJ"}

    def apply(self, planning: Planning) -> Reply:
        if self.gmt is None:
            return self._from_solution(planning).apply(planning)
        vehicle = planning.mission.table(self.need("vehicle")).vehicle
        if self.target:
            planning.flight.path(self.target, "target")
        request = LaunchTargeting(chaser=vehicle, target=self.target)
        if self.option == "GMTLOR":
            guess = launch.get_of_gmt(planning.mission, self.gmt)
            return request.but(get=guess, by="RECOMMENDED").apply(planning)
        before = planning.mission
        planning = planning.with_mission(with_liftoff(before, vehicle, self.gmt)).without(_SLOT)
        liftoff = launch.launch_of(planning.mission, vehicle).liftoff
        request, notes = (
            request.but(get=liftoff, by="TIME"),
            [*lost_what_ifs(before, planning.mission)],
        )
        if planning.mission.range_zero != before.range_zero and planning.flight.flying:
            moment = q.UTC.show(planning.mission.range_zero)
            notes.append(f"GET now counts from {moment}; the vectors keep their UTC.")
        flown, targets = self.option == "TRAJ", None
        if target_for(planning.mission, vehicle):
            with nullcontext() if flown else suppress(Refusal):  # the time alone needs no target
                targets = request.solve(planning.flight)
        mission, targets_flight = planning.mission, planning.flight
        if flown:
            state = targets.insertion if targets else nominal_insertion(planning.flight, vehicle)
            mission = set_anchor(planning.flight, vehicle, state, "LAUNCH")
            speed = q.SPEED.say(state.speed)
            notes.append(f"The {vehicle} is inserted at {hms(state.get)}, at {speed}.")
        if not targets:
            return Reply(planning.with_mission(mission), tuple(notes))
        entry = Liftoff(vehicle=vehicle, gmt=self.gmt, target=targets.plans[0].target)
        mission, gmt = mission.with_setting(entry), self.gmt - launch.RELEASE_LEAD
        if flown:
            release = GuidanceRelease(system="IU2", gmt=gmt, azimuth=targets.azimuth)
            mission = mission.with_setting(release)
        planning = planning.with_mission(mission)
        if flown:
            solved = Solved(request, targets, targets_flight, transferred_to=mission)
        else:
            solved = Solved(request, targets, planning.flight)
        return Reply(
            planning.with_solution(_SLOT, solved), (*notes, *targets.notes), request.display
        )

    def _from_solution(self, planning: Planning) -> "Liftoff":
        solved = planning.solutions.get(_SLOT)
        if not solved or not isinstance(solved.request, LaunchTargeting):
            raise Refusal("P10 needs gmt=, or a lift-off time computed with LAUNCH", "gmt")
        if self.vehicle not in (None, solved.request.chaser):
            raise Refusal(f"LAUNCH was solved for the {solved.request.chaser}; give gmt=", "gmt")
        targets = solved.solution
        if solved.status(planning.mission) is Status.STALE or not isinstance(targets, Targets):
            targets = solved.request.solve(planning.flight)
        return Liftoff(
            vehicle=solved.request.chaser,
            gmt=launch.gmt_of_get(planning.mission, targets.liftoff),
            option=self.option or "TRAJ",
            target=targets.plans[0].target,
        )


def nominal_insertion(flight: Flight, vehicle: str) -> State:
    """With no target: along P12's azimuth, at K40's speed or else the circular one."""
    ascent, planned = ascent_of(flight), launch.launch_of(flight.mission, vehicle)
    speed = ascent.constants.speed or math.sqrt(MU_EARTH / ascent.radius)
    normal = ascent.plane_along(planned.liftoff, planned.azimuth, speed)
    return ascent.state(ascent.cutoff(planned.liftoff, normal), speed)
