"""The tasks from the terminal phase to contact. Each goes on from the end of the plan."""

from dataclasses import replace

from workstation.core.console.tasks.situation import ORBITING, Situation
from workstation.core.console.tasks.task import Opening, Task
from workstation.core.plan.med import Med
from workstation.core.plan.mission import Items, Purpose
from workstation.core.schema.units import NMI

_NEAR = 10 * NMI
_CLEAR = 15.0  # m; nearer than this there is no room to go round or to approach


def _at_end(at: Situation) -> Situation:
    return replace(at, get=max([at.get, *(flown.end for flown in at.later_maneuvers)]))


class _Closing(Task):
    regimes = ORBITING
    least_range = 0.0

    def applies(self, at: Situation) -> bool:
        end = _at_end(at)
        return (
            super().applies(at)
            and end.can_burn
            and not (at.docked or end.docked or end.comes_down)
            and any(self.least_range <= end.range_to(other) < _NEAR for other in end.others)
        )

    def items(self, at: Situation, med: type[Med]) -> Items:
        end = _at_end(at)
        nearest = min(end.others, key=end.range_to, default=None) if end.state else None
        return super().items(at, med) | ({"target": nearest.vehicle} if nearest else {})

    def open(self, at: Situation, med: type[Med] | None = None) -> Opening:
        med = med or self.methods()[0]
        return Opening(med, self.items(at, med))


class BrakeToStop(_Closing):
    """Midcourses and braking gates."""

    title, rank = "Brake and stop alongside", 31
    meds = {"BRAKE": None}

    def applies(self, at: Situation) -> bool:
        own = at.planning.flight.track(at.vehicle).maneuvers
        last = [flown.maneuver.purpose for flown in own[-2:]]
        unbraked = last == [Purpose.TPI, Purpose.TPF] and own[-1].begin > at.planning.mission.now
        return super().applies(at) and unbraked


class MoveAlongside(_Closing):
    """Hop, keep station, or fly around."""

    title, rank = "Move about the target", 32
    meds = {"HOP": None, "KEEP": None, "AROUND": None}


class ApproachAndDock(_Closing):
    """Straight in at a steady speed, to contact."""

    title, rank, least_range = "Approach and dock", 33, _CLEAR
    meds = {"FINAL": None}
