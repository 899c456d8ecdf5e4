"""The platform alignments of a built mission, so that every PAD has angles that can be flown."""

import math

from workstation.core.plan import attitudes
from workstation.core.plan.mission import Mission, Purpose, refsmmat
from workstation.core.plan.trajectory import Flight
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, HOUR

_WIDEST = 45 * DEGREE  # of the middle gimbal, before the platform is aligned anew


def align_platforms(flight: Flight) -> Mission:
    """A vehicle keeps its alignment until entry, or a burn that would be near gimbal lock."""
    mission = flight.mission
    for vehicle, track in flight.tracks.items():
        free = mission.now
        for flown in track.maneuvers:
            since, held = max(free, flown.begin - HOUR), refsmmat.current(mission, vehicle)
            if flown.maneuver.purpose == Purpose.ENTRY and flown.burn:
                matrix, source = flown.burn.before.lvlh, f"Entry at {hms(flown.ignition, 0)}"
                mission = refsmmat.store(mission, vehicle, "CUR", matrix, since, source)
            elif flown.engine:
                nose = attitudes.burn_attitude(flown)[0]
                if held is None or abs(nose @ held[1]) > math.sin(_WIDEST):
                    matrix, source = (
                        attitudes.desired_refsmmat(flown),
                        f"Preferred for {flown.name}",
                    )
                    mission = refsmmat.store(mission, vehicle, "CUR", matrix, since, source)
            free = flown.end
    return mission
