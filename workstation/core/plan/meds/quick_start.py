"""A mission from nothing but a date and two orbits."""

import math
from datetime import datetime

from workstation.core.astro.bodies import ENTRY_HEIGHT
from workstation.core.flight.apsides import apsides
from workstation.core.flight.shaping import state_with_heights
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.meds.elements import ClassicalElements
from workstation.core.plan.meds.setup import NewMission, NewMissionReply
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules import set_anchor
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DEGREE, NMI

_HEIGHTS = {"EARTH": (160 * NMI, 140 * NMI), "MOON": (60 * NMI, 45 * NMI)}  # target and chaser
_HIGHEST = 5e8
_WORTH_A_NOTE = NMI


class TwoOrbits(Med):
    """Start afresh with the CSM as target and the LM as chaser, both low at range zero.

    The heights are those that are flown, as HA and HP show them.
    """

    code, title, group = "ORBITS", "New mission from two orbits", Group.MISSION
    button = "Create"
    example = "range_zero=2030-01-01T12:00:00, target_periapsis=160, chaser_periapsis=140, phase=5"

    range_zero: datetime = item(q.UTC, "Date", "The UTC date and time that GET counts from.")
    body: str = item(q.BODY, "Body", "That both vehicles orbit.", "EARTH")
    target_periapsis: float = item(
        q.DISTANCE, "Target periapsis", "The CSM's least height.", low=0, high=_HIGHEST
    )
    target_apoapsis: float | None = item(
        q.DISTANCE, "Target apoapsis", "Blank is a circle.", None, low=0, high=_HIGHEST
    )
    chaser_periapsis: float = item(
        q.DISTANCE, "Chaser periapsis", "The LM's least height.", low=0, high=_HIGHEST
    )
    chaser_apoapsis: float | None = item(
        q.DISTANCE, "Chaser apoapsis", "Blank is a circle.", None, low=0, high=_HIGHEST
    )
    inclination: float = item(
        q.ANGLE, "Inclination", "Of the target, to the equator.", 30 * DEGREE, low=0, high=math.pi
    )
    phase: float = item(
        q.ANGLE, "Phase", "By which the target leads.", 5 * DEGREE, low=-math.tau, high=math.tau
    )
    wedge: float = item(
        q.ANGLE,
        "Wedge",
        "The chaser's inclination less the target's.",
        0.0,
        low=-1,
        high=1,
        rare=True,
    )
    node: float = item(q.ANGLE, "Node", "The longitude of the ascending node.", 0.0, rare=True)
    name: str = item(q.TEXT, "Name", "Shown in the title bar and on reports.", "", rare=True)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        body = given.get("body", "EARTH")
        target, chaser = _HEIGHTS[body]
        return {
            "range_zero": datetime.now().replace(hour=12, minute=0, second=0, microsecond=0),
            "target_periapsis": target,
            "chaser_periapsis": chaser,
            "phase": (5 if body == "EARTH" else 7) * DEGREE,
        }

    def apply(self, planning: Planning) -> Reply:
        planning = NewMission(range_zero=self.range_zero, name=self.name).apply(planning).planning
        if not 0 <= self.inclination + self.wedge <= math.pi:
            raise Refusal("the wedge takes the chaser's inclination outside 0 to 180 deg", "wedge")
        notes = []
        for role, vehicle, tilt, lead in (
            ("target", "CSM", 0.0, self.phase),
            ("chaser", "LM", self.wedge, 0.0),
        ):
            low, high = self._heights(role)
            orbit = ClassicalElements(
                vehicle=vehicle,
                get=0.0,
                body=self.body,
                frame="EQUATOR",
                periapsis=low,
                apoapsis=high,
                inclination=self.inclination + tilt,
                node=self.node,
                argument=lead,
            )
            flight = planning.flight
            dynamics = flight.stack(vehicle, 0.0).dynamics(flight.world)
            state = state_with_heights(orbit.state(flight), dynamics, high, low)
            planning = planning.with_mission(set_anchor(flight, vehicle, state, self.code))
            flown = apsides(state, dynamics).ahead.heights
            pairs = zip(("HA", "HP"), flown, (high, low), strict=True)
            notes += [
                f"The {vehicle}'s {name} is {q.DISTANCE.say(got)} as flown: the forces on it do "
                f"not keep to {q.DISTANCE.say(wanted)}."
                for name, got, wanted in pairs
                if got is not None and abs(got - wanted) > _WORTH_A_NOTE
            ]
        mission = planning.mission.but(presets={"K01": {"chaser": "LM"}})
        return NewMissionReply(planning.with_mission(mission), tuple(notes))

    def _heights(self, role: str) -> tuple[float, float]:
        low, high = getattr(self, f"{role}_periapsis"), getattr(self, f"{role}_apoapsis")
        if self.body == "EARTH" and low <= ENTRY_HEIGHT:
            least = q.DISTANCE.say_limit(ENTRY_HEIGHT, upper=False)
            raise Refusal(
                f"that is inside the atmosphere; give more than {least}",
                f"{role}_periapsis",
            )
        if high is not None and high < low:
            raise Refusal("the apoapsis must be no lower than the periapsis", f"{role}_apoapsis")
        return low, low if high is None else high
