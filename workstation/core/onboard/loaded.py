"""The burn that a simulator's computer has loaded in P30.

It stays off the table, where it would be in the way of planning that same burn. M66's form opens
with it, and the crew's displays show it while nothing else is planned.
"""

from workstation.core.plan import attitudes
from workstation.core.plan.meds.maneuvers import DirectInput
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema.errors import Refusal

LOADED = "P30"  # its purpose
LOADED_NOTE = "This is the burn loaded in P30. It is not on the table; M66 puts it there."


def with_loaded_burn(planning: Planning) -> tuple[Planning, FlownManeuver] | None:
    """The planning with that burn flown. None if there is none, or its vehicle has a plan."""
    mission = planning.mission
    items = mission.presets.get(DirectInput.code, {})
    if items.get("purpose") != LOADED or items.get("vehicle") not in mission.vehicles:
        return None
    aboard = planning.flight.track(items["vehicle"]).aboard
    if any(flown.engine and flown.end >= mission.now for flown in aboard):
        return None
    try:
        after = DirectInput.build(items).apply(planning).planning
    except Refusal:  # its time has passed
        return None
    flown = next(f for f in after.flight.maneuvers if f.maneuver.ignition == items["get"])
    return (after, flown) if attitudes.has_targets(flown) else None


def or_loaded_burn(
    planning: Planning, vehicle: str | None, number: int | None
) -> tuple[Planning, FlownManeuver, str]:
    """The planning and maneuver that a PAD or an uplink is of, and a note if it is that burn."""
    if found := with_loaded_burn(planning):
        after, flown = found
        planned = any(f.engine and f.end >= planning.mission.now for f in planning.flight.maneuvers)
        ours = vehicle == flown.vehicle or (vehicle is None and not planned)
        if ours and number in (None, flown.number):
            return after, flown, LOADED_NOTE
    return planning, attitudes.chosen_maneuver(planning.flight, vehicle, number), ""
