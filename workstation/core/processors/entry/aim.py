"""Where a return lands until ENTRY is given a target: the point that it was aimed at."""

from typing import NamedTuple

from workstation.core.astro.bodies import State
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.guidance.entry.law import REACHED, Entered, GuidedEntry
from workstation.core.flight.guidance.entry.phases import SLOW_ENTRY
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.live.origins import processors
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.entry.history import nominal_target
from workstation.core.processors.lunar_geometry.entry_interface import LUNAR_RANGE, Entry
from workstation.core.schema import quantities as q
from workstation.core.schema.units import FOOT


class AimedEntry(NamedTuple):
    entry: Entered  # as flown; its law has the target
    note: str = ""  # if that is not the point that the return was aimed at


def aimed_range(flight: Flight, vehicle: str, until: float) -> float | None:
    """The entry range of the last return or deorbit that has begun by a time."""
    for flown in reversed(flight.track(vehicle).aboard):
        origin = flown.maneuver.origin
        if flown.begin <= until and origin and origin.code in ("RTE", "DEORBIT"):
            default = processors()[origin.code].model_fields["range"].default
            return float(origin.items.get("range", default))
    return None


def aim_entry(flight: Flight, start: State, law: GuidedEntry, aimed: float | None) -> AimedEntry:
    """The entry over the range that was aimed for, or else to the middle of the capsule's reach."""

    def fly_to(latitude: float, longitude: float) -> Entered:
        aimed_law = law.but(latitude=latitude, longitude=longitude)
        return aimed_law.flown(flight.world, start, Stack(()))

    distance, note = aimed, ""
    if distance is None and start.speed >= SLOW_ENTRY * FOOT:
        distance = LUNAR_RANGE
    if distance is not None:
        entry = fly_to(*Entry(Coast(start, Dynamics(flight.world)), start).landing(distance))
        if entry.miss is not None and entry.miss <= REACHED:
            return AimedEntry(entry)
        note = (
            f"The capsule cannot fly the entry range of {q.DISTANCE.say(distance)}, so the landing "
            "is in the middle of its reach."
        )
    return AimedEntry(fly_to(*nominal_target(flight.world, start, law)), note)
