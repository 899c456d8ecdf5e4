"""What a drag's trial has not solved again yet, and so must not show as flown."""

import math
from dataclasses import replace

from workstation.core.flight.path import Trajectory
from workstation.core.plan.live.origins import is_live, planned_burns
from workstation.core.plan.live.retargeting import ROUGH_REACH
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.plan.trajectory.flight import Track


def first_pending(before: Flight, trial: Flight, since: float) -> FlownManeuver | None:
    """The first live burn, out of a trial's reach from a time, whose plan is still as it was."""
    old, mission = {m.id: m for m in before.mission.maneuvers}, trial.mission
    burns = planned_burns(mission)
    solved = {burn.origin.serial for burn in burns if burn.maneuver != old.get(burn.maneuver.id)}
    for burn in burns:
        late = burn.maneuver.ignition > since + ROUGH_REACH
        if late and is_live(mission, burn) and burn.origin.serial not in solved:
            return trial.with_id(burn.maneuver.id)
    return None


def hold_from(flight: Flight, get: float) -> Flight:
    """The flight with every maneuver from a time on left unflown, and marked as pending."""

    def held(flown: FlownManeuver) -> FlownManeuver:
        if max(flown.begin, flown.maneuver.ignition) < get:
            return flown
        return FlownManeuver(flown.vehicle, flown.number, flown.maneuver, None, pending=True)

    def cut(track: Track) -> Track:
        path = track.trajectory
        spans = [s for s in path.spans if s.start < get or s.start == -math.inf] if path else []
        return Track(
            path and Trajectory(path.sky, tuple(spans)),
            tuple(entry for entry in track.stacks if entry[0] < get),
            tuple(map(held, track.maneuvers)),
            tuple(flown for flown in track.aboard if flown.begin < get),
        )

    return replace(flight, tracks={name: cut(track) for name, track in flight.tracks.items()})
