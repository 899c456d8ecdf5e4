"""Columns and options that several displays share."""

import math
from typing import Any

from workstation.core.astro.elements import Elements
from workstation.core.astro.vectors import Array
from workstation.core.flight.apsides import Apsides
from workstation.core.plan.med import Display
from workstation.core.plan.mission.purposes import PurposeKind
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.request import item
from workstation.core.schema.sheet import XYZ, Column

GET = Column("get", "GET", q.GET, "Ground elapsed time")
VEHICLE = Column("vehicle", "Vehicle", q.TEXT)
BODY = Column("body", "Ref", q.TEXT, "The central body")
PURPOSE = Column("purpose", "Purpose", PurposeKind(), "What the maneuver is for")
DV = Column("dv", "ΔV", q.SPEED, "The change of velocity")
DV_LVLH = Column(
    "dv_lvlh",
    "ΔV",
    q.SPEED,
    "Local vertical: X forward, Y opposite the angular momentum, Z down",
    XYZ,
)
PITCH = Column("pitch", "Pitch", q.ANGLE, "Of the thrust, above the horizontal")
YAW = Column("yaw", "Yaw", q.ANGLE, "Of the thrust, right of forward")
HA = Column(
    "apoapsis_height",
    "HA",
    q.DISTANCE,
    "Greatest height over the next revolution, as flown; blank if the coast has no apoapsis",
)
HP = Column(
    "periapsis_height",
    "HP",
    q.DISTANCE,
    "Least height over the next revolution, as flown in a vacuum; on the way to the Moon the "
    "perilune, and on the way home the perigee",
)
APSIS_BODY = Column("apsis_body", "Above", q.TEXT, "The body that HA and HP are heights above")
APSIDES = (HA, HP, APSIS_BODY)
WEIGHT = Column("mass", "Weight", q.MASS, "Of all that is docked together, at that time")
WEIGHT_BEFORE = Column("mass", "Weight before", q.MASS, "Of all that the burn moves")
PHASE = Column("phase", "Phase", q.ANGLE, "Central angle by which the target leads")
DH = Column("height_difference", "ΔH", q.DISTANCE, "Height of the target's orbit above the chaser")
SEMIMAJOR = Column(
    "semimajor_axis", "A", q.FINE_DISTANCE, "Semi-major axis of the osculating conic"
)
ECCENTRICITY = Column("eccentricity", "E", q.FINE_NUMBER, "Eccentricity of the osculating conic")
INCLINATION = Column("inclination", "I", q.FINE_ANGLE, "Inclination to the equator")
SHAPE = (SEMIMAJOR, ECCENTRICITY, INCLINATION)
STATUS = Column("status", "Status", q.TEXT, "A stale solution is solved again when transferred")
MISS = Column("miss", "Miss", q.LENGTH, "From the aim point, flown on the full force model")


def apsis_heights(apsides: Apsides | None) -> dict[str, Any]:
    if not apsides:
        return {}
    high, low = apsides.ahead.heights
    body = None if high is None and low is None else apsides.ahead.body.value
    return {HA.name: high, HP.name: low, APSIS_BODY.name: body}


def no_orbit_note(flight: Flight, vehicle: str, get: float) -> str:
    why = flight.why_no_orbit(vehicle, get)
    return f"The {vehicle} {why}, and so has no orbit." if why else ""


def shape_of(conic: Elements) -> dict[str, Any]:
    values = conic.semimajor, conic.eccentricity, conic.inclination
    return {column.name: value for column, value in zip(SHAPE, values, strict=True)}


def pitch_and_yaw(lvlh: Array) -> dict[str, float]:
    forward, right, down = lvlh.round(6) + 0.0  # or noise would give a vertical burn a yaw
    return {
        PITCH.name: math.atan2(-down, math.hypot(forward, right)),
        YAW.name: math.atan2(right, forward),
    }


class AtTime(Display):
    """A display of one vehicle at one time."""

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the chaser.", None)
    get: float | None = item(
        q.GET,
        "Time",
        "Blank follows the time cursor; in a script, present time.",
        None,
        cursor=True,
    )

    def subject(self, planning: Planning) -> tuple[str, float]:
        return self.vehicle or planning.pair[
            0
        ], planning.mission.now if self.get is None else self.get
