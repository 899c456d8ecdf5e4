"""The stored settings of descent planning."""

import math

from workstation.core.flight.guidance.lander.targets import standard_targets
from workstation.core.plan.med import Constants
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DEGREE, FOOT, MINUTE, NMI

_TARGETS = Choice({name: targets.title for name, targets in standard_targets().items()})


class DescentSettings(Constants):
    """How K16 plans the approach and the powered descent. Blank items are kept."""

    code, title, group = "K17", "Descent settings", Group.DESCENT
    example = "azimuth=-91, height=50000, simulate=YES"

    azimuth: float = item(
        q.ANGLE,
        "Approach azimuth",
        "Over the site, from north. 0 takes the least plane change; due north is 360.",
        0.0,
        low=-math.tau,
        high=math.tau,
    )
    height: float = item(
        q.LENGTH,
        "Perilune height",
        "Above the site, where the powered descent begins.",
        50_000 * FOOT,
        low=5000 * FOOT,
        high=60 * NMI,
    )
    simulate: bool = item(
        q.FLAG, "Powered descent", "Fly the landing guidance, and transfer it with the plan.", True
    )
    ignition: float = item(
        q.GET, "Descent ignition", "0 leaves it to the ignition algorithm.", 0.0, rare=True
    )
    dwell: int = item(
        q.INTEGER,
        "Dwell orbits",
        "Whole revolutions between DOI and the descent.",
        0,
        low=0,
        high=30,
    )
    duration: float = item(
        q.MINUTES,
        "Descent time",
        "From ignition to touchdown, for timing DOI.",
        11 * MINUTE,
        low=0,
        high=30 * MINUTE,
        rare=True,
    )
    arc: float = item(
        q.ANGLE,
        "Descent arc",
        "From ignition to the site, for timing DOI.",
        15 * DEGREE,
        low=0,
        high=45 * DEGREE,
        rare=True,
    )
    offset: float = item(
        q.ANGLE,
        "Site offset",
        "From the perilune forward to the site.",
        15 * DEGREE,
        low=-45 * DEGREE,
        high=45 * DEGREE,
    )
    targets: str = item(
        _TARGETS, "Guidance targets", "The aim points of braking and approach.", "APOLLO11"
    )
