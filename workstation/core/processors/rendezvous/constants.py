"""The stored settings of the rendezvous processors."""

import math
from typing import Self

from workstation.core.plan.med import Constants
from workstation.core.plan.mission import Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, Request, item
from workstation.core.schema.units import DAY, DEGREE, MINUTE, NMI

HEIGHT_HELP = "Of the target's orbit above the chaser; negative for a chaser above."
PHASE_HELP = "Central angle by which the target leads; negative for a chaser ahead."
ELEVATION_HELP = "Of the target above the chaser's horizontal; over 180 for a chaser above."
TRAVEL_HELP = "Of the target, from TPI to TPF."
LOWEST_HELP = "No orbit of a plan may dip below this height."

FARTHEST = 1e8  # of a height difference
EVENTS = {
    "SUNRISE": "The target's sunrise",
    "SUNSET": "The target's sunset",
    "MIDNIGHT": "The middle of the target's night",
    "NOON": "The middle of the target's day",
    "LONGITUDE": "The target's longitude",
}


class Defaults(Constants):
    group = Group.RENDEZVOUS

    @classmethod
    def under(cls, request: Request, mission: Mission) -> Self:
        """The stored values, except where a request gives an item of the same name."""
        given = {name: v for name, v in request.given().items() if name in cls.declared()}
        return cls.stored(mission).but(**given)


class TwoImpulseOffsets(Defaults):
    """Where a two-impulse transfer ends, and the angles that time it. Blank items are kept."""

    code, title = "P51", "Two-impulse offsets"
    example = "height=0, phase=0, elevation=26.6, travel=130"

    height: float = item(q.DISTANCE, "Height offset", HEIGHT_HELP, 0.0)
    phase: float = item(q.ANGLE, "Phase offset", PHASE_HELP, 0.0, low=-math.pi, high=math.pi)
    elevation: float = item(
        q.ANGLE, "Elevation", ELEVATION_HELP, 26.6 * DEGREE, low=0, high=math.tau
    )
    travel: float = item(
        q.ANGLE, "Travel angle", TRAVEL_HELP, 130 * DEGREE, low=DEGREE, high=20 * math.tau
    )


class NominalNsr(Defaults):
    """The planned coelliptic burn, which fixes the nominal TPI of a corrective combination."""

    code, title = "P52", "Nominal NSR"
    example = "get=126:17:55, height=15, phase=5.3"
    instants = ("get",)

    get: float | None = item(q.GET, "NSR time", "When the coelliptic burn is planned.", None)
    height: float | None = item(q.DISTANCE, "Height offset", HEIGHT_HELP, None)
    phase: float | None = item(
        q.ANGLE, "Phase offset", PHASE_HELP, None, low=-math.pi, high=math.pi
    )


class SequenceConstants(Defaults):
    """What the DKI and the coelliptic sequence use for items that a request leaves blank."""

    code, title = "K05", "DKI and SPQ constants"
    example = "elevation=26.6, travel=130, height=15"

    elevation: float = item(
        q.ANGLE, "Elevation at TPI", ELEVATION_HELP, 26.6 * DEGREE, low=0, high=math.tau
    )
    travel: float = item(
        q.ANGLE, "Travel angle", TRAVEL_HELP, 130 * DEGREE, low=DEGREE, high=math.tau
    )
    height: float = item(
        q.DISTANCE, "Height difference", HEIGHT_HELP, 15 * NMI, low=-FARTHEST, high=FARTHEST
    )
    min_periapsis: float = item(q.DISTANCE, "Lowest periapsis", LOWEST_HELP, 0.0, low=0)
    spacing: float = item(
        q.MINUTES, "Least spacing", "Between one vehicle's burns.", MINUTE, low=0, high=DAY
    )
    tpi_by: str = item(Choice(EVENTS), "TPI timed by", "When no TPI time is given.", "SUNRISE")
    tpi_offset: float = item(
        q.MINUTES,
        "Offset",
        "From sunrise, sunset, midnight or noon; negative is before it.",
        -23 * MINUTE,
        low=-DAY,
        high=DAY,
    )
    longitude: float | None = item(
        q.LONGITUDE, "Longitude", "Under the target.", None, when={"tpi_by": ("LONGITUDE",)}
    )
