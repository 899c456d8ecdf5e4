"""The flight rule that there is a way home."""

import math
from collections.abc import Iterator

from workstation.core.astro.bodies import Body
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.processors.aborts.timeline import revolution, search_at
from workstation.core.processors.aborts.ways import Goal
from workstation.core.processors.flight_rules.review import Review
from workstation.core.processors.flight_rules.rule import Finding, Rule
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import System

_CAPSULE = "C"


class HasWayHome(Rule):
    """If the plan is given up after any burn that moves the capsule. Of the burns in one Earth
    orbit only the last is checked, since it leaves the least propellant."""

    title, kind, dispersed = "A way home", q.SPEED, False

    def check(self, review: Review) -> Iterator[Finding]:
        flight = review.flight
        for vehicle in (t.vehicle for t in flight.mission.tables if t.stage == _CAPSULE):
            burns = [f for f in flight.track(vehicle).aboard if f in review.burns]
            for flown in (f for f in burns if f is burns[-1] or not _stays_at_the_earth(f)):
                try:
                    _, search = search_at(
                        flight, vehicle=vehicle, get=flown.end, goal=Goal.CHEAPEST.value
                    )
                except Refusal:
                    continue  # it is no longer in flight, which the other rules speak of
                costs = [way.home.dv for way in search.ways(enough=True)] or search.too_dear
                spare = search.means.most - min(costs, default=math.inf)
                what = f"the ΔV to spare for a return after {flown.maneuver.label}"
                yield Finding(what, vehicle, flown.end, spare, 0.0, None, flown.maneuver.id)

    def say(self, finding: Finding, system: System = System.IMPERIAL) -> str:
        if math.isfinite(finding.value):
            return super().say(finding, system)
        return f"{self.title}: none is found after {finding.what.rpartition(' after ')[2]}"


def _stays_at_the_earth(flown: FlownManeuver) -> bool:
    state = flown.burn and flown.burn.burnout
    return bool(state and state.body is Body.EARTH and revolution(state))
