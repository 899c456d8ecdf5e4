"""Each vehicle's REFSMMAT slots.

A burn's attitude is kept in inertial axes, and its gimbal angles are derived from the matrix that
is current at ignition. So a new current matrix changes the angles of the burns after its time, and
no trajectory.
"""

from workstation.core.astro.vectors import Array, triple
from workstation.core.plan.mission.model import Mission, Refsmmat
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice

SLOTS = {
    "CUR": "Current",
    "PCR": "Previous current",
    "TLM": "From telemetry",
    "OST": "From star sightings",
    "MED": "Entered by hand",
    "DMT": "For a maneuver",
    "DOD": "For deorbit and entry",
    "LCV": "Local vertical",
    "PAD": "Launch pad",
    "LLD": "Lunar landing",
    "LLA": "Lunar ascent",
    "AGS": "Abort guidance",
    "DOK": "Docked alignment",
}
SLOT = Choice(SLOTS)


def stored(
    mission: Mission, vehicle: str, slot: str = "CUR", get: float | None = None
) -> Refsmmat | None:
    """What a slot holds. With a time, CUR gives the matrix that is current then.

    The first current matrix also serves for the times before it.
    """
    held = [r for r in mission.refsmmats if (r.vehicle, r.slot) == (vehicle, slot)]
    begun = [r for r in held if get is None or r.get <= get]
    return begun[-1] if begun else next(iter(held), None)


def current(mission: Mission, vehicle: str, get: float | None = None) -> Array | None:
    """ICRF to the vehicle's platform, if it has been aligned."""
    held = stored(mission, vehicle, "CUR", get)
    return held.matrix if held else None


def required(
    mission: Mission,
    vehicle: str,
    slot: str = "CUR",
    get: float | None = None,
    item: str | None = "refsmmat",
) -> Refsmmat:
    """As `stored`, but an empty slot is refused."""
    mission.table(vehicle)
    if held := stored(mission, vehicle, slot, get):
        return held
    filled = dict.fromkeys(r.slot for r in mission.refsmmats if r.vehicle == vehicle)
    choose = f"choose {' or '.join(filled)}, copy one there with G00, or " if filled else ""
    raise Refusal(
        f"the {vehicle} has no {slot} REFSMMAT; {choose}make one with G03, G11 or ALIGN", item
    )


def store(
    mission: Mission, vehicle: str, slot: str, matrix: Array, get: float, source: str = ""
) -> Mission:
    """Fill a slot. A new current matrix holds from `get` on, and moves the last one to PCR."""
    mission.table(vehicle)
    last = stored(mission, vehicle, slot)
    if last and slot == "CUR":
        mission = store(mission, vehicle, "PCR", last.matrix, last.get, last.source)
    kept = tuple(
        r
        for r in mission.refsmmats
        if (r.vehicle, r.slot) != (vehicle, slot) or (slot == "CUR" and r.get < get)
    )
    new = Refsmmat(
        vehicle=vehicle,
        slot=slot,
        serial=last.serial + 1 if last else 1,
        get=get,
        rows=(triple(matrix[0]), triple(matrix[1]), triple(matrix[2])),
        source=source,
    )
    return mission.but(refsmmats=(*kept, new))
