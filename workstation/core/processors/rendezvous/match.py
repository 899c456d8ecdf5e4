"""One burn that stops beside the target, or that holds the present height under its orbit."""

from collections.abc import Sequence

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import norm
from workstation.core.flight.closest_approach import closest_approach
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam, coelliptic_velocity
from workstation.core.plan.med import Processor, chosen_vehicle
from workstation.core.plan.mission import Items, Purpose
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Plan, Solution, impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.pair import Holding, Rendezvous, aim_state
from workstation.core.processors.rendezvous.plane import parallel_to
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms
from workstation.core.schema.unused import Unused

_LAPS = 3  # searched for the closest approach
_FAR = 1000.0  # m


class MatchOrbit(Holding):
    """The second burn of a transfer, alone: match the target's velocity, or become coelliptic."""

    code, title = "MATCH", "Match the target's motion"
    slot, display, transfer = Slot.TWO_IMPULSE, "RET", "M72"
    example = "chaser=LM, burn=NSR, get=126:00:00"

    burn: str = item(
        Choice({"TPF": "Match velocity", "NSR": "Become coelliptic"}),
        "Burn",
        "TPF stops beside the target; NSR keeps the height under its orbit, parallel to its plane.",
        "TPF",
    )
    get: float | None = item(
        q.GET, "Time", "Blank is the closest approach of the next three revolutions.", None
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"chaser": chosen_vehicle(planning, given, "chaser")}

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if self.burn != Purpose.TPF:
            unused["hold"] = "that goes with burn=TPF"
        return unused

    def solve(self, flight: Flight) -> Solution:
        get = self.first_free(flight) if self.get is None else self.get
        chaser, target = self.paths(flight, get, "get")
        if self.get is None:
            get = _time_of_passing(chaser, target, get)
        ours, miss = chaser.at(get), 0.0
        if self.burn == Purpose.TPF:
            theirs = aim_state(target, get, hold=self.hold)
            velocity, miss = theirs.v, norm(theirs.r - ours.r)
        else:
            above = abeam(target, ours)
            level = State(get, ours.body, ours.r, coelliptic_velocity(ours, above))
            velocity = parallel_to(level, above.normal)
        impulse = impulse_to(self.chaser, self.burn, chaser, get, velocity, "get")
        notes = (f"TPF is {q.DISTANCE.say(miss)} from its aim point.",) if miss > _FAR else ()
        return Solution((Plan((impulse,), miss, self.chaser, self.target_name(flight)),), notes)

    def resume_request(self, rest: Sequence[tuple[str, float]]) -> Processor | None:
        return match_request(self, rest)


def match_request(request: Rendezvous, rest: Sequence[tuple[str, float]]) -> MatchOrbit | None:
    """The request for a plan of which only the last burn is left."""
    if len(rest) != 1 or rest[0][0] not in (Purpose.TPF, Purpose.NSR):
        return None
    return MatchOrbit.build(request.vehicles() | {"burn": rest[0][0], "get": rest[0][1]})


def _time_of_passing(chaser: Path, target: Path, after: float) -> float:
    stop = after + _LAPS * period_of(chaser.at(after))
    if not (closest := closest_approach(chaser, target, after, stop, passing=True)):
        raise Refusal(
            f"the two make no closest approach in the {_LAPS} revolutions after {hms(after)}; "
            "give a time, or plan an intercept with K30",
            "get",
        )
    return closest[0]
