"""The two-impulse processor: reach the target at a chosen time, and match its velocity."""

from workstation.core.astro.elements import period_of
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.solution import Plan, Solution
from workstation.core.processors.rendezvous.pair import Rendezvous, two_impulses
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms


class TwoImpulse(Rendezvous):
    """One burn to intercept the target, and a second to match its velocity."""

    code, title = "K30", "Two-impulse transfer"
    slot, display, transfer = "TWO_IMPULSE", "RET", "M72"
    example = "chaser=LM, first=126:00:00, second=126:45:00"

    first: float = item(q.GET, "First burn", "When the transfer begins.")
    second: float = item(q.GET, "Second burn", "When it ends.")

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        chaser = chosen_vehicle(desk, given, "chaser")
        first = next_free_time(desk, chaser)
        period = period_of(desk.flight.path(chaser).at(first))
        return {"chaser": chaser, "first": first, "second": first + round(0.8 * period)}

    def solve(self, flight: Flight) -> Solution:
        if self.second <= self.first:
            raise Refusal(
                f"the second burn must come after the first at {hms(self.first)}", "second"
            )
        chaser, target = self.paths(flight, self.first, "first")
        first, second, miss = two_impulses(
            self.chaser, chaser, self.first, target.at(self.second), timed_by=("first", "second")
        )
        return Solution((Plan((first, second), miss, self.chaser, self.target_name(flight)),))
