"""A trajectory as an STK ephemeris file (.e)."""

from workstation.core.astro.epoch import Epoch
from workstation.core.formats.readers.values import MONTHS
from workstation.core.formats.writers.ephemeris import DEGREE, SampledLeg, one_line, stamps


def stk(epoch: Epoch, vehicle: str, legs: list[SampledLeg]) -> str:
    """The format has one central body, so all the legs must be about the same."""
    zero = legs[0].times[:1]
    date, clock = stamps(epoch, zero)[0].split("T")
    year, month, day = map(int, date.split("-"))
    times = [[f"{seconds:.6f}" for seconds in leg.times - zero] for leg in legs]
    # STK does not interpolate across these, and wants a state on each side of one.
    boundaries = dict.fromkeys(end for each in times for end in (each[0], each[-1]))
    lines = [
        "stk.v.11.0",
        f"# {one_line(vehicle)}, written by the RTCC Workstation",
        "BEGIN Ephemeris",
        f"NumberOfEphemerisPoints {sum(map(len, times))}",
        f"ScenarioEpoch {day} {MONTHS[month - 1].title()} {year} {clock}",
        "InterpolationMethod Lagrange",
        f"InterpolationSamplesM1 {DEGREE}",
        f"CentralBody {legs[0].body.label}",
        "CoordinateSystem ICRF",
        "DistanceUnit Meters",
        "BEGIN SegmentBoundaryTimes",
        *boundaries,
        "END SegmentBoundaryTimes",
        "EphemerisTimePosVel",
    ]
    for leg, each in zip(legs, times, strict=True):
        for time, state in zip(each, leg.states.tolist(), strict=True):
            numbers = (f"{x:.{4 if i < 3 else 7}f}" for i, x in enumerate(state))
            lines.append(" ".join((time, *numbers)))
    return "\n".join([*lines, "END Ephemeris", ""])
