"""The burns on the tables that a processor made, and what each remembers of its request."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from workstation import core
from workstation.core.plan import rules
from workstation.core.plan.med import Processor
from workstation.core.plan.mission import Maneuver, Mission, Origin
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema.discovery import subclasses_in

BY_HAND = "hand"  # an origin's `timed_by`, once a burn that no item times has been moved
SAME_TIME = 0.01


class PlannedBurn(NamedTuple):
    """A maneuver that a processor made."""

    vehicle: str
    maneuver: Maneuver
    origin: Origin


def trouble(flown: FlownManeuver) -> str:
    """Why a maneuver is not as it was meant to be, if it is not."""
    return flown.fault or (flown.maneuver.origin.trouble if flown.maneuver.origin else "")


def impulse_time(maneuver: Maneuver) -> float:
    """The time that its processor planned; for any other maneuver, its ignition."""
    origin = maneuver.origin
    return maneuver.ignition if origin is None or origin.get is None else origin.get


@cache
def processors() -> dict[str, type[Processor]]:
    return {med.code: med for med in subclasses_in(core, Processor) if "code" in vars(med)}


def planned_burns(mission: Mission) -> list[PlannedBurn]:
    """In order of time."""
    found = [
        PlannedBurn(table.vehicle, maneuver, origin)
        for table in mission.tables
        for maneuver in table.maneuvers
        if (origin := maneuver.origin) and origin.get is not None and origin.code in processors()
    ]
    return sorted(found, key=lambda burn: burn.maneuver.ignition)


def is_live(mission: Mission, burn: PlannedBurn) -> bool:
    maneuver = burn.maneuver
    return not (burn.origin.held or maneuver.frozen or rules.is_executed(mission, maneuver))


def with_origin(burn: PlannedBurn, **changes: object) -> PlannedBurn:
    origin = burn.origin.but(**changes)
    return PlannedBurn(burn.vehicle, burn.maneuver.but(origin=origin), origin)


def replace_burns(
    mission: Mission, out: Iterable[PlannedBurn], into: Iterable[PlannedBurn]
) -> Mission:
    """With some burns taken off their tables and others put on, unchecked."""
    for vehicle, maneuver, _ in out:
        table = mission.table(vehicle)
        mission = mission.with_table(table.without(table.maneuvers.index(maneuver) + 1))
    for vehicle, maneuver, _ in into:
        mission = mission.with_table(mission.table(vehicle).with_maneuver(maneuver))
    return mission
