"""LAUNCH: choose a lift-off time to meet a target, and compute its guidance quantities."""

import math
from dataclasses import replace

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import period_of
from workstation.core.plan.med import Processor
from workstation.core.plan.mission import Items, Mission, launch
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.launch.ascent import Ascent
from workstation.core.processors.launch.constants import LaunchConstants
from workstation.core.processors.launch.targeting import Targeting
from workstation.core.processors.launch.targets import Targets, targets_for
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY

_RULES = Choice(
    {
        "YAW": "Least yaw steering",
        "PLANE": "The in-plane time",
        "RECOMMENDED": "GMTLO* + bias",
        "PHASE": "A phase angle",
        "TIME": "The time given",
    }
)


def target_for(mission: Mission, chaser: str) -> str | None:
    """The first other vehicle that has a vector of its own."""
    return next((t.vehicle for t in mission.tables if t.anchors and t.vehicle != chaser), None)


def ascent_of(flight: Flight) -> Ascent:
    mission = flight.mission
    return Ascent(flight.sky, launch.pad_of(mission), LaunchConstants.stored(mission))


class LaunchTargeting(Processor):
    """Find when to lift off to meet a vehicle in Earth orbit. Transfer starts its path."""

    code, title, group = "LAUNCH", "Launch targeting", Group.LAUNCH
    slot, display, transfer = Slot.LAUNCH, "SLV", "P10"
    plans_burns = False  # a launch starts its table, and may come before the target's vector
    example = "chaser=CSM, by=YAW"

    chaser: str = item(q.VEHICLE, "Chaser", "The vehicle that lifts off.")
    get: float | None = item(
        q.GET, "Lift-off near", "A GET or a UTC time; blank is its present lift-off.", None
    )
    by: str = item(_RULES, "Lift off for", "The nearest time that meets this is taken.", "YAW")
    phase: float | None = item(
        q.ANGLE,
        "Phase angle",
        "By which the target leads at insertion.",
        None,
        low=-math.tau,
        high=math.tau,
        when={"by": ("PHASE",)},
    )
    offset: float = item(
        q.SECONDS, "Offset", "Added to that time.", 0.0, low=-DAY, high=DAY, rare=True
    )
    target: str | None = item(
        q.VEHICLE, "Target", "Blank is the first other vehicle with a vector.", None, rare=True
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        mission = planning.mission
        grounded = (table.vehicle for table in mission.tables if not table.anchors)
        chaser = given.get("chaser") or next(grounded, launch.clock_vehicle(mission))
        return {"chaser": chaser, "get": launch.launch_of(mission, chaser).liftoff}

    def solve(self, flight: Flight) -> Targets:
        mission = flight.mission
        near = launch.launch_of(mission, self.chaser).liftoff if self.get is None else self.get
        target, targeting = self._targeting(flight, near)
        bias = targeting.ascent.constants.bias
        if self.by in ("YAW", "PLANE"):
            near = targeting.plane_time(near, biased=self.by == "YAW")
        elif self.by == "RECOMMENDED":
            near = targeting.zero_phase_time(near - bias) + bias
        elif self.by == "PHASE":
            near = targeting.phase_time(near, self.need("phase"))
        targets = targets_for(targeting, near + self.offset, self.chaser, target)
        if mission.present is not None and targets.liftoff < mission.present:
            past = f"Lift-off at {hms(targets.liftoff)} is before present time, {hms(mission.now)}."
            return replace(targets, notes=(*targets.notes, past))
        return targets

    def _targeting(self, flight: Flight, near: float) -> tuple[str, Targeting]:
        flight.track(self.chaser, "chaser")
        target = self.target or target_for(flight.mission, self.chaser)
        if target is None:
            raise Refusal(
                "launch targeting needs a target in Earth orbit; give another vehicle a vector "
                "with P13, P14 or IMPORT",
                "target",
            )
        if target == self.chaser:
            raise Refusal("the chaser and the target must be different vehicles", "target")
        path = flight.path(target, "target")
        if (theirs := path.at(near)).body is not Body.EARTH or period_of(theirs) > DAY / 2:
            raise Refusal(
                f"launch targeting needs a target in an Earth orbit of under 12 hours, and at "
                f"{hms(near)} the {target} is not in one; choose another target or time",
                "target",
            )
        dynamics = flight.stack(self.chaser, near).dynamics(flight.world)
        return target, Targeting(ascent_of(flight), path, dynamics)
