"""The end of a return: letting go of all but the capsule, and the guided entry."""

from workstation.core.flight.guidance.entry.law import start_of_entry
from workstation.core.flight.guidance.fixed import Unpowered
from workstation.core.flight.thrust import Firing
from workstation.core.plan import rules
from workstation.core.plan.mission import Maneuver, Purpose
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.entry.request import Entry, planned_entry
from workstation.core.schema.units import MINUTE

_PARTING = 70 * MINUTE  # before entry, as on Apollo 13


def fly_to_splashdown(flight: Flight, vehicle: str, distance: float | None) -> Flight:
    """With an entry over this range, unless the table has one already."""
    planned, own = planned_entry(flight, vehicle), flight.mission.table(vehicle).stage
    ends = (flown.end for flown in flight.track(vehicle).aboard if flown is not planned)
    begins = max([flight.mission.now, *ends])
    path = flight.path(vehicle).spans[-1].path
    entry = planned.ignition if planned else start_of_entry(path, begins).get
    if flight.stack(vehicle, entry).letters != {own}:
        parting = Maneuver(
            ignition=max(entry - _PARTING, (begins + entry) / 2),
            purpose=Purpose.UNDOCK,
            firing=Firing(),
            guidance=Unpowered(),
            configuration=own,
        )
        flight = rules.add_maneuver(flight, vehicle, parting)
    return flight if planned else Entry().enter(flight, vehicle, distance)[0]
