"""The rules of an approach to another vehicle."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from workstation.core.astro.vectors import norms
from workstation.core.plan.mission import Purpose
from workstation.core.plan.trajectory.contact import contact_range
from workstation.core.processors.flight_rules.encounter import Visit
from workstation.core.processors.flight_rules.review import Review
from workstation.core.processors.flight_rules.rule import Finding, NextStep, Rule
from workstation.core.schema import quantities as q

_BRAKING = NextStep(
    "Braking is still to be planned", "One burn, TPF, stands for all the braking", "BRAKE"
)
_DOCKING = NextStep(
    "Docking is still to be planned", "The plan ends alongside, and the chaser then drifts", "FINAL"
)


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
                found = Finding(
                    what, encounter.chaser, times[worst], closing[worst], most=allowed[worst]
                )
                yield _with_braking(found, review)


def _with_braking(found: Finding, review: Review) -> Finding:
    """Where the plan ends on a TPF, to arrive too fast only shows that it is not finished."""
    last = review.flight.track(found.vehicle).maneuvers[-2:]
    if found.met or [flown.maneuver.purpose for flown in last] != [Purpose.TPI, Purpose.TPF]:
        return found
    tpi, tpf = last
    if tpf.fault or tpf.begin < review.flight.mission.now or not tpi.end < found.get <= tpf.end:
        return found
    return replace(found, maneuver=tpf.maneuver.id, next_step=_BRAKING)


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
            burns = review.flight.track(encounter.chaser).maneuvers
            for visit in encounter.visits:
                worst = np.argmax(angles := encounter.off_axis(visit))
                what, most = "the angle from its axis", review.limits.corridor_angle
                if burns and visit.times[0] < burns[-1].end < visit.times[worst]:
                    what += ", adrift after the last burn"
                found = Finding(
                    what, encounter.chaser, visit.times[worst], angles[worst], most=most
                )
                yield (
                    found
                    if found.met
                    else _with_docking(found, review, visit.times[angles > most][0], visit)
                )


def _with_docking(found: Finding, review: Review, leaves: float, visit: Visit) -> Finding:
    """Where the plan ends with a stop in the corridor, and only the drift after it `leaves`."""
    for last in review.flight.track(found.vehicle).aboard[-1:]:
        stopped = last.maneuver.purpose == "STOP" and not last.fault
        if stopped and visit.times[0] < last.end < leaves:
            return replace(found, maneuver=last.maneuver.id, next_step=_DOCKING)
    return found
