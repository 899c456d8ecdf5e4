"""What is asked of a lunar mission: the items that WINDOWS takes and a built mission keeps."""

import math
from enum import StrEnum
from typing import Any

from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Request, item
from workstation.core.schema.units import DAY, DEGREE, HOUR, NMI


class Goal(StrEnum):
    LANDING, ORBIT, FLYBY = "LANDING", "ORBIT", "FLYBY"


class Profile(StrEnum):
    DIRECT, FREE_RETURN, HYBRID = "DIRECT", "FREE_RETURN", "HYBRID"


HIGHEST_PASS = 5000 * NMI
_GOALS = Choice({"LANDING": "Land on the site", "ORBIT": "Orbit, and come home", "FLYBY": "Fly by"})
_PROFILES = Choice(
    {
        "DIRECT": "Straight to the orbit wanted",
        "FREE_RETURN": "Free return all the way",
        "HYBRID": "Free return until a midcourse",
    }
)
_CAPTURED = {"goal": ("LANDING", "ORBIT")}
_TIMED: dict[str, tuple[str | None, ...]] = {**_CAPTURED, "profile": ("DIRECT", "HYBRID")}


def _azimuth(label: str, help: str, default: float | None, rare: bool = False) -> Any:
    return item(q.ANGLE, label, help, default, low=35 * DEGREE, high=145 * DEGREE, rare=rare)


def _coast(label: str, help: str, default: float | None, **more: Any) -> Any:
    return item(q.INTERVAL, label, help, default, low=55 * HOUR, high=125 * HOUR, **more)


def _sun(label: str, help: str) -> Any:
    limits = {"low": -math.pi / 2, "high": math.pi / 2}
    return item(q.ANGLE, label, help, None, **limits, rare=True, when=_CAPTURED)  # type: ignore[arg-type]


def stay_item() -> Any:
    about = "On the surface, or with no landing in orbit. Blank is the fleet's usual, or 20 h."
    return item(q.INTERVAL, "Stay", about, None, low=4 * HOUR, high=8 * DAY)


class MissionGoals(Request):
    profile: str = item(_PROFILES, "Profile", "Of the coast to the Moon.", "DIRECT", when=_CAPTURED)
    launch_azimuth: float | None = _azimuth(
        "Launch azimuth", "Blank lifts off as the window opens.", None
    )
    approach_azimuth: float | None = item(
        q.ANGLE,
        "Approach azimuth",
        "Over the site, clockwise from north; blank takes the least propellant.",
        None,
        low=-math.tau,
        high=math.tau,
        when=_CAPTURED,
    )
    coast: float | None = _coast(
        "Trip out", "From lift-off to perilune; blank suits the Sun.", None, when=_TIMED
    )
    goal: str = item(_GOALS, "Goal", "With no landing, the LM stays at home.", "LANDING")
    stay: float | None = stay_item()
    height: float = item(
        q.DISTANCE,
        "Flyby height",
        "Of the perilune.",
        100 * NMI,
        low=40 * NMI,
        high=HIGHEST_PASS,
        when={"goal": ("FLYBY",)},
    )
    least_azimuth: float = _azimuth("Least azimuth", "Of the launch.", 72 * DEGREE, True)
    most_azimuth: float = _azimuth("Most azimuth", "Of the launch.", 108 * DEGREE, True)
    sun_low: float | None = _sun(
        "Lowest Sun", "At the landing. Blank is as in LIMITS, or near a pole what the Sun reaches."
    )
    sun_high: float | None = _sun("Highest Sun", "At the landing. Blank is as in LIMITS.")
    shortest: float = _coast("Shortest trip out", "To perilune.", 62 * HOUR, rare=True)
    longest: float = _coast("Longest trip out", "To perilune.", 110 * HOUR, rare=True)
    duration: float = item(
        q.INTERVAL,
        "Longest mission",
        "From lift-off to entry. TEI waits, within this, for a return that the SPS can make.",
        16 * DAY,
        low=5 * DAY,
        high=30 * DAY,
        rare=True,
    )
    wait: float | None = item(
        q.INTERVAL,
        "Wait in orbit",
        "From perilune to landing. Blank is the fleet's usual, within two revolutions.",
        None,
        low=12 * HOUR,
        high=4 * DAY,
        rare=True,
        when={"goal": ("LANDING",)},
    )
    linger: float | None = item(
        q.INTERVAL,
        "Wait for TEI",
        "The least, from lift-off at the Moon. Blank is the fleet's usual.",
        None,
        low=7 * HOUR,
        high=14 * DAY,
        rare=True,
        when={"goal": ("LANDING",)},
    )
    splashdown: float = item(
        q.LONGITUDE,
        "Splashdown longitude",
        "By default the mid-Pacific line.",
        -165 * DEGREE,
        rare=True,
        when=_CAPTURED,
    )
