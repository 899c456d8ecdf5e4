"""What the injection processor keeps in the mission: the presettings and the data table."""

from typing import ClassVar

from workstation.core.plan.med import Constants
from workstation.core.processors.lunar_geometry.free_return import RETURN_HEIGHT
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Quantity
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DEGREE, HOUR, NMI

ENERGY = Quantity(
    "m2_s2", {"m²/s²": 1.0, "m2/s2": 1.0, "km²/s²": 1e6, "km2/s2": 1e6}, ("m²/s²", 0), ("m²/s²", 0)
)
RESTART_PREPARATION = 578.0  # from the start of time base 6 to ignition
_RIGHT, _TURN = 90 * DEGREE, 360 * DEGREE


class Presettings(Constants):
    """The launch vehicle's stored targets for one opportunity, which option 1 of TLI flies."""

    group = Group.LUNAR
    # The items that drift with lift-off time. Each has a twin whose name begins with late_.
    drifting: ClassVar = ("ascension", "declination", "c3", "cos_sigma", "eccentricity")

    ascension: float | None = item(
        q.FINE_ANGLE, "Right ascension", "Of the target vector.", None, low=-_TURN, high=_TURN
    )
    declination: float | None = item(
        q.FINE_ANGLE, "Declination", "Of the target vector.", None, low=-_RIGHT, high=_RIGHT
    )
    c3: float | None = item(ENERGY, "C3", "Twice the energy at cutoff.", None, low=-5e7, high=-1e3)
    cos_sigma: float | None = item(
        q.FINE_NUMBER, "cos σ", "Of the angle from target vector to perigee.", None, low=0.5, high=1
    )
    eccentricity: float | None = item(
        q.FINE_NUMBER, "Eccentricity", "Of the nominal ellipse.", None, low=0.1, high=0.99999
    )
    radius: float | None = item(
        q.FINE_DISTANCE, "Nominal radius", "At ignition.", None, low=6.4e6, high=8e6
    )
    beta: float | None = item(
        q.FINE_ANGLE, "β", "From the vehicle to the node at time base 6.", None, low=0, high=_TURN
    )
    alpha: float | None = item(
        q.FINE_ANGLE, "α", "From the target vector to the node.", None, low=DEGREE, high=_RIGHT
    )
    earliest: float | None = item(q.GET, "Restart test", "When the search for it begins.", None)
    pad_ascension: float | None = item(
        q.FINE_ANGLE,
        "Pad's ascension",
        "Of its meridian as the window opens; blank counts from the equinox of date.",
        None,
        low=-_TURN,
        high=_TURN,
        rare=True,
    )
    delay: float = item(
        q.SECONDS, "Launch delay", "From the window's opening to lift-off.", 0.0, low=0, rare=True
    )
    late: float | None = item(
        q.SECONDS, "Late delay", "The launch delay of the late targets.", None, low=1, rare=True
    )
    late_ascension: float | None = item(
        q.FINE_ANGLE, "Late ascension", "At the late delay.", None, rare=True
    )
    late_declination: float | None = item(
        q.FINE_ANGLE, "Late declination", "At the late delay.", None, rare=True
    )
    late_c3: float | None = item(ENERGY, "Late C3", "At the late delay.", None, rare=True)
    late_cos_sigma: float | None = item(
        q.FINE_NUMBER, "Late cos σ", "At the late delay.", None, rare=True
    )
    late_eccentricity: float | None = item(
        q.FINE_NUMBER, "Late eccentricity", "At the late delay.", None, rare=True
    )

    def at_liftoff(self, name: str) -> float:
        """A drifting item, interpolated in the launch delay."""
        value, late = self.need(name), getattr(self, f"late_{name}")
        if late is not None:
            value += (late - value) * self.delay / self.need("late")
        self.declared()[name].check(value)
        return float(value)


class FirstPresettings(Presettings):
    """The launch vehicle's stored targets for the first opportunity, which TLI option 1 flies."""

    code, title = "HYPER1", "TLI presettings, first opportunity"
    example = (
        "ascension=-3.96552, declination=-1.436014, c3=-1437086, cos_sigma=0.9920429, "
        "eccentricity=0.9762203, radius=6569733 m, beta=59.872428, alpha=14.569704, "
        "earliest=2:19:42"
    )


class SecondPresettings(Presettings):
    """The launch vehicle's stored targets for the second opportunity, which TLI option 1 flies."""

    code, title = "HYPER2", "TLI presettings, second opportunity"
    example = (
        "ascension=-3.352204, declination=-1.107125, c3=-1437899, cos_sigma=0.9919461, "
        "eccentricity=0.9761986, radius=6573009 m, beta=60.527718, alpha=15.7563036, "
        "earliest=3:48:10"
    )


PRESETTINGS: dict[int, type[Presettings]] = {1: FirstPresettings, 2: SecondPresettings}


class DataTable(Constants):
    """The nominal mission that TLI options 2 to 4 and the translunar midcourse aim for."""

    code, title, group = "TLIDATA", "TLI data table", Group.LUNAR
    example = "height=60, latitude=0.26206"

    height: float = item(
        q.DISTANCE, "Perilune height", "Above the site's radius.", 60 * NMI, low=NMI, high=1e7
    )
    latitude: float = item(
        q.FINE_ANGLE,
        "Perilune latitude",
        "North of the Earth-Moon plane.",
        0.0,
        low=-_RIGHT,
        high=_RIGHT,
    )
    return_height: float = item(
        q.DISTANCE,
        "Return height",
        "Where a free return descends at 6.52 degrees.",
        RETURN_HEIGHT,
        low=55 * NMI,
        high=500 * NMI,
    )
    return_inclination: float = item(
        q.ANGLE, "Return inclination", "The greatest allowed.", _RIGHT, low=DEGREE, high=_RIGHT
    )
    earliest: float = item(
        q.GET, "Earliest ignition", "The first opportunity is the first after this.", 2 * HOUR
    )
    sigma: float = item(
        q.ANGLE,
        "σ",
        "From the target vector forward to perigee.",
        7.5 * DEGREE,
        low=2 * DEGREE,
        high=30 * DEGREE,
        rare=True,
    )
    delta: float = item(
        q.ANGLE,
        "δ",
        "Of the target vector above the parking plane, in options 3 and 4.",
        0.0,
        low=-5 * DEGREE,
        high=5 * DEGREE,
        rare=True,
    )
    first_shift: float = item(
        q.SECONDS,
        "Mixture shift, first",
        "From the start of steering, at the first opportunity.",
        111.0,
        low=0,
        high=300,
        rare=True,
    )
    second_shift: float = item(
        q.SECONDS, "Mixture shift, second", "At the second.", 1.0, low=0, high=300, rare=True
    )

    def shift(self, opportunity: int) -> float:
        return self.first_shift if opportunity == 1 else self.second_shift
