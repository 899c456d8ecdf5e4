"""K40: what launch targeting knows of the launch vehicle and of the mission's wishes."""

import math

from workstation.core.plan.med import Constants
from workstation.core.processors.rendezvous.constants import HEIGHT_HELP
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DAY, DEGREE, HOUR, NMI

_MATCHES = Choice(
    {
        "APOGEE": "First apogee",
        "ANGLE": "An angle from insertion",
        "TIME": "A time from insertion",
    }
)
_HEADINGS = Choice({"NORTH": "Northerly", "SOUTH": "Southerly"}, {"N": "NORTH", "S": "SOUTH"})
_FIT = "Of azimuth = c0 + c1 IIGM + c2 TIGM + c3 IIGM TIGM, in degrees. All zero uses geometry."


class LaunchConstants(Constants):
    """The ascent and the orbit wanted of it. The defaults are a Saturn IB's. Blanks are kept."""

    code, title, group = "K40", "Launch targeting constants", Group.LAUNCH
    example = "powered_time=615, arc=18.8, insertion_height=81, height=15, bias=240"

    powered_time: float = item(
        q.SECONDS, "Powered flight", "From lift-off to insertion.", 615.0, low=1, high=HOUR
    )
    arc: float = item(
        q.ANGLE,
        "Powered arc",
        "The central angle from the pad to insertion.",
        18.8 * DEGREE,
        low=DEGREE,
        high=80 * DEGREE,
    )
    insertion_height: float = item(
        q.DISTANCE,
        "Insertion height",
        "Above the 6378.165 km sphere; it gives RIGM.",
        81 * NMI,
        low=66 * NMI,
        high=2000 * NMI,
    )
    path_angle: float = item(
        q.FINE_ANGLE, "Path angle", "At insertion.", 0.0, low=-30 * DEGREE, high=30 * DEGREE
    )
    speed: float = item(
        q.SPEED, "Insertion speed", "VIGM; 0 solves it for the height.", 0.0, low=0, high=11e3
    )
    height: float = item(q.DISTANCE, "Height at the match", HEIGHT_HELP, 15 * NMI)
    match: str = item(
        _MATCHES, "Match at", "Where that height, and GMTLO*'s zero phase, are met.", "APOGEE"
    )
    match_angle: float = item(
        q.ANGLE,
        "Angle",
        "From insertion.",
        math.pi,
        low=0,
        high=16 * math.tau,
        when={"match": ("ANGLE",)},
    )
    match_time: float = item(
        q.MINUTES, "Time", "From insertion.", 2700.0, low=0, high=DAY, when={"match": ("TIME",)}
    )
    bias: float = item(
        q.SECONDS, "Bias", "From GMTLO* to the recommended lift-off.", 0.0, low=-DAY, high=DAY
    )
    yaw_limit: float = item(
        q.ANGLE,
        "Yaw steering limit",
        "The wedge angle that the launch vehicle can steer out.",
        14 * DEGREE,
        low=0,
        high=45 * DEGREE,
    )
    heading: str = item(_HEADINGS, "Launch heading", "Which of the day's two windows.", "NORTH")
    lead: float = item(
        q.SECONDS,
        "Lead",
        "How long before the pad is in the plane a lift-off needs the least steering (DTOPT).",
        360.0,
        low=-HOUR,
        high=HOUR,
        rare=True,
    )
    nodal_bias: bool = item(
        q.FLAG, "Nodal bias", "Allow for the chaser's faster regression (DELNO).", True, rare=True
    )
    least_phase: float = item(
        q.ANGLE,
        "Least phase",
        "The phase angle at insertion is taken in the 360 deg above this.",
        -10 * DEGREE,
        low=-10 * math.tau,
        high=10 * math.tau,
        rare=True,
    )
    tailoff: float = item(
        q.SPEED, "Tailoff", "Gained from cutoff to insertion.", 0.0, low=0, high=300, rare=True
    )
    c0: float = item(q.FINE_NUMBER, "Azimuth c0", _FIT, 0.0, low=-1e6, high=1e6, rare=True)
    c1: float = item(q.FINE_NUMBER, "Azimuth c1", _FIT, 0.0, low=-1e6, high=1e6, rare=True)
    c2: float = item(q.FINE_NUMBER, "Azimuth c2", _FIT, 0.0, low=-1e6, high=1e6, rare=True)
    c3: float = item(q.FINE_NUMBER, "Azimuth c3", _FIT, 0.0, low=-1e6, high=1e6, rare=True)
