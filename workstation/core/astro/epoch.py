"""Ground elapsed time and the time scales behind it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

import erfa

from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY

FIRST_YEAR, LAST_YEAR = 1901, 2051  # leaves a mission's length inside DE421

JulianDate = tuple[float, float]  # in two parts, to keep microseconds


def utc_date(moment: datetime) -> JulianDate:
    # The raw ufuncs return a status for years outside the leap-second table, instead of warning.
    seconds = moment.second + moment.microsecond / 1e6
    day, fraction, _ = erfa.ufunc.dtf2d(b"UTC", *moment.timetuple()[:5], seconds)
    return float(day), float(fraction)


def terrestrial_time(moment: datetime) -> JulianDate:
    """TT of a UTC time, allowing for the drifting UTC before 1972."""
    day, fraction = erfa.taitt(*erfa.ufunc.utctai(*utc_date(moment))[:2])
    return float(day), float(fraction)


@dataclass(frozen=True)
class Epoch:
    """Range zero. GET counts SI seconds from it, straight through any leap second."""

    utc: datetime
    frame_year: int | None = None  # of the flight program, if one is known

    def __post_init__(self) -> None:
        if not FIRST_YEAR <= self.utc.year <= LAST_YEAR:
            raise Refusal(
                f"the Sun and Moon are known from {FIRST_YEAR} to {LAST_YEAR}, "
                f"not in {self.utc.year}; choose a date in that span",
                "range_zero",
            )

    @cached_property
    def tt(self) -> JulianDate:
        return terrestrial_time(self.utc)

    def get_of_tt(self, date: JulianDate) -> float:
        return ((date[0] - self.tt[0]) + (date[1] - self.tt[1])) * DAY

    def get_of(self, moment: datetime) -> float:
        return self.get_of_tt(terrestrial_time(moment))

    def utc_at(self, get: float) -> datetime:
        """To the microsecond."""
        # Correcting a guess through get_of keeps the two directions exact inverses, also on the
        # days when UTC stepped by a fraction of a second.
        moment = self.utc + timedelta(seconds=get)
        for _ in range(2):
            moment += timedelta(seconds=get - self.get_of(moment))
        return moment

    @property
    def besselian_year(self) -> int:
        """The year whose start defines the Apollo frame: the program's, or else the nearest."""
        return self.frame_year or self.utc.year + (self.utc.month >= 7)
