"""The rules of an approach to another vehicle."""

from collections.abc import Iterator

import numpy as np

from workstation.core.astro.vectors import norms
from workstation.core.plan.trajectory.contact import contact_range
from workstation.core.processors.flight_rules.review import Review
from workstation.core.processors.flight_rules.rule import Finding, Rule
from workstation.core.schema import quantities as q


class ClosingSpeed(Rule):
    """At close range, the set braking must be enough to slow to the contact speed."""

    title, kind = "Closing speed", q.SPEED

    def check(self, review: Review) -> Iterator[Finding]:
        for encounter in review.encounters:
            times, ranges, closing = encounter.samples
            if (near := np.flatnonzero((ranges > 0) & (ranges < review.limits.close_range))).size:
                pair = encounter.chaser, encounter.target
                gaps = np.maximum(ranges - contact_range(review.flight, pair, times[near[-1]]), 0)
                allowed = review.limits.closing_speed(gaps)
                worst = near[np.argmax((closing / np.maximum(allowed, 1e-9))[near])]
                what = f"the rate toward the {encounter.target}"
                yield Finding(
                    what, encounter.chaser, times[worst], closing[worst], most=allowed[worst]
                )


class KeepOut(Rule):
    """The sphere about the target is entered only by the corridor."""

    title, kind = "Keep-out sphere", q.LENGTH

    def check(self, review: Review) -> Iterator[Finding]:
        limits = review.limits
        for encounter in review.encounters:
            chaser, what = encounter.chaser, f"the range to the {encounter.target}"
            for visit in encounter.visits:
                if encounter.off_axis(visit)[0] <= limits.corridor_angle:
                    entered = f"{what} on entering by the corridor"
                    yield Finding(entered, chaser, visit.times[0], limits.keep_out, limits.keep_out)
                else:
                    nearest = np.argmin(ranges := norms(visit.offsets))
                    outside = f"{what} after entering outside the corridor"
                    yield Finding(
                        outside, chaser, visit.times[nearest], ranges[nearest], limits.keep_out
                    )
            times, ranges, _ = encounter.samples
            apart = np.flatnonzero(ranges >= limits.keep_out)
            if (
                apart.size
                and not encounter.visits
                and (ranges >= limits.keep_out)[apart[0] :].all()
            ):
                nearest = apart[np.argmin(ranges[apart])]
                yield Finding(what, chaser, times[nearest], ranges[nearest], limits.keep_out)


class Corridor(Rule):
    """Inside the sphere, the chaser keeps to the corridor."""

    title, kind = "Approach corridor", q.ANGLE

    def check(self, review: Review) -> Iterator[Finding]:
        for encounter in review.encounters:
            for visit in encounter.visits:
                worst = np.argmax(angles := encounter.off_axis(visit))
                what, most = "the angle from its axis", review.limits.corridor_angle
                yield Finding(what, encounter.chaser, visit.times[worst], angles[worst], most=most)
