"""The coast after a burn that is missed or stops part-way, and how near it comes to harm."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from workstation.core.astro.bodies import Body
from workstation.core.astro.sky import LAST_GET
from workstation.core.flight.apsides import Apsides, revolves
from workstation.core.flight.closest_approach import nearest_pass
from workstation.core.flight.path import Ending, Path
from workstation.core.plan.mission.what_if import WhatIf
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.plan.what_ifs.branches import Branch, fly_what_if
from workstation.core.schema import progress
from workstation.core.schema.quantities import SHARE


class Hazard(StrEnum):
    KEEP_OUT = "Enters the keep-out sphere"
    GROUND = "Hits the ground"
    AIR = "Falls into the air"


@dataclass(frozen=True, eq=False)
class Drift:
    plan: Flight
    flown: FlownManeuver  # as planned
    target: str
    branch: Branch
    stop: float

    @property
    def path(self) -> Path:
        return self.branch.flight.path(self.flown.vehicle)

    @property
    def target_path(self) -> Path | None:
        ours = self.target == self.flown.vehicle
        return None if ours else self.branch.flight.flying.get(self.target)

    @cached_property
    def closest(self) -> tuple[float, float] | None:
        """The time and the range."""
        if not (theirs := self.target_path):
            return None
        return nearest_pass(self.path, theirs, self.branch.start, self.stop)

    @cached_property
    def ending(self) -> Ending | None:
        return self.path.ending(self.stop + 1)

    @cached_property
    def apsides(self) -> Apsides | None:
        """None for a vehicle that stays on the ground."""
        flight, vehicle = self.branch.flight, self.flown.vehicle
        get = max([self.branch.start, *(flown.end for flown in flight.track(vehicle).aboard)])
        return flight.apsides_at(vehicle, get) if self.path.covers(get) else None

    @cached_property
    def hazard(self) -> Hazard | None:
        """Meeting the air is none after a deorbit burn, or on the way back from the Moon."""
        if self.closest and self.closest[1] < FlightLimits.stored(self.plan.mission).keep_out:
            return Hazard.KEEP_OUT
        if not self.ending or not (pieces := self.path.pieces(self.branch.start, self.stop)):
            return None
        if pieces[-1].leg.body is Body.MOON:
            return Hazard.GROUND
        planned = self.plan.free_path(self.flown.vehicle, self.flown.end)
        meant = planned.ending(min(2 * self.stop - self.branch.start, LAST_GET))
        first = self.path.at(self.branch.start)
        return Hazard.AIR if first.body is Body.EARTH and revolves(first) and not meant else None


def burns_of(plan: Flight, vehicle: str) -> list[FlownManeuver]:
    """Those of its own table that fire an engine."""
    return [f for f in plan.track(vehicle, "chaser").maneuvers if f.engine and f.burn and f.burn.dv]


def what_if_missed(
    plan: Flight, flown: FlownManeuver, done: float = 0.0, name: str | None = None
) -> WhatIf:
    purpose = flown.maneuver.purpose
    if sum(maneuver.purpose == purpose for maneuver in plan.mission.maneuvers) > 1:
        purpose += f" {flown.number}"
    usual = f"{purpose} stops at {SHARE.say(done)}" if done else f"No {purpose}"
    return WhatIf(name=name or usual, vehicle=flown.vehicle, missed=flown.maneuver.id, done=done)


def drift_of(
    plan: Flight, flown: FlownManeuver, target: str, duration: float | None, done: float = 0.0
) -> Drift:
    """With no duration, for two revolutions."""
    progress.report()
    branch = fly_what_if(plan, what_if_missed(plan, flown, done))
    stop = branch.span[1] if duration is None else min(branch.start + duration, LAST_GET)
    ending = branch.flight.path(flown.vehicle).ending(stop)
    return Drift(plan, flown, target, branch, ending.get if ending else stop)
