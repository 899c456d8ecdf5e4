"""Two-line element sets and orbit mean-elements messages, flown by SGP4."""

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np
from sgp4.api import SGP4_ERRORS, WGS72, Satrec
from sgp4.io import compute_checksum

from workstation.core.astro.bodies import Body
from workstation.core.astro.standard_frames import to_tt, to_utc
from workstation.core.formats.readers import values
from workstation.core.formats.readers.source import Source, Wanted, choose, segment
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, DEGREE

TLE_LINE = re.compile(r"^[ \t]*1 [ \w]{5}[A-Z ] .{40,}$", re.MULTILINE | re.IGNORECASE)
_TABULATED = np.arange(0, 3 * DAY + 1, 120)  # seconds, for use as a path
_STALE_DAYS = 7
_SGP4_EPOCH = 2433281.5


def read_tle(text: str, wanted: Wanted) -> Source:
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    firsts = [i for i, line in enumerate(lines) if TLE_LINE.match(line)]
    if not firsts:
        raise Refusal("its first line of elements is cut short; a TLE's lines have 69 characters")

    def aliases(i: int) -> list[str]:
        named = i > 0 and not (lines[i - 1].startswith("2 ") and len(lines[i - 1]) > 60)
        return [lines[i - 1].removeprefix("0 ")] * named + [lines[i][2:7].strip().lstrip("0")]

    place, notes = choose([aliases(i) for i in firsts], wanted.object)
    name, pair = aliases(firsts[place])[0], [line.upper() for line in lines[firsts[place] :][:2]]
    for number, line in enumerate([*pair, ""][:2], 1):
        if len(line) != 69 or line[0] != str(number) or not (line.isascii() and line.isprintable()):
            raise Refusal(
                f"line {number} of {name} must be its 69 characters, with the spacing kept"
            )
        if line[68] != str(compute_checksum(line)):
            raise Refusal(f"line {number} of {name} fails its checksum; copy it again")
    try:
        satellite = Satrec.twoline2rv(*pair)
    except ValueError:
        raise Refusal(f"the elements of {name} are not in the two-line format") from None
    return _flown("TLE", name, satellite, wanted, notes)


def read_omm(records: Sequence[Mapping[str, str]], wanted: Wanted) -> Source:
    keys = ("OBJECT_NAME", "NORAD_CAT_ID", "OBJECT_ID")
    place, notes = choose([[r.get(key, "") for key in keys] for r in records], wanted.object)
    record = records[place]
    if (theory := record.get("MEAN_ELEMENT_THEORY", "SGP4").upper()) not in (
        "SGP4",
        "SGP/SGP4",
        "TLE",
    ):
        raise Refusal(f"its mean elements are for {theory[:40]}, and only SGP4's can be flown")

    def number(key: str) -> float:
        if not record.get(key):
            raise Refusal(f"it lacks {key}, which SGP4 needs")
        return values.number(record[key], key)

    epoch = values.dates([record.get("EPOCH", "")], record.get("TIME_SYSTEM", "UTC").upper())
    day, fraction = to_utc(epoch)
    angles = ("ARG_OF_PERICENTER", "INCLINATION", "MEAN_ANOMALY")
    if not 0.01 < (motion := number("MEAN_MOTION")) < 20:
        raise Refusal(f"MEAN_MOTION is {motion:g}, but must be 0.01 to 20 revolutions a day")
    satellite = Satrec()
    satellite.sgp4init(
        WGS72, "i", 0, day[0] - _SGP4_EPOCH + fraction[0], number("BSTAR"), 0.0, 0.0,
        number("ECCENTRICITY"), *(number(key) * DEGREE for key in angles),
        motion * math.tau / 1440, number("RA_OF_ASC_NODE") * DEGREE,
    )  # fmt: skip
    return _flown("OMM", record.get("OBJECT_NAME", ""), satellite, wanted, notes)


def _flown(
    kind: str, name: str, satellite: Satrec, wanted: Wanted, notes: tuple[str, ...]
) -> Source:
    own = np.array((satellite.jdsatepoch,)), np.array((satellite.jdsatepochF,))
    start = epoch = to_tt("UTC", *own)[0]
    if wanted.get is not None:
        start = np.add(wanted.epoch.tt, (0, wanted.get / DAY))
    if (age := abs((start - epoch).sum())) > 366:
        raise Refusal(
            f"that time is {age:.0f} days from the elements' epoch; leave get= out", "get"
        )
    if age > _STALE_DAYS:
        notes += (f"The elements are {age:.0f} days from that time, and may be far off.",)
    tt = start + np.outer(_TABULATED / DAY, (0, 1))
    errors, r, v = satellite.sgp4_array(*map(np.ascontiguousarray, to_utc(tt)))
    if errors[0] or not np.isfinite(r[0]).all():
        why = SGP4_ERRORS.get(int(errors[0]), "its elements are out of range")
        raise Refusal(f"SGP4 cannot fly {name}: {why}")
    good = np.cumsum(errors) == 0
    flown = segment(Body.EARTH, "TEME", tt[good], 1e3 * np.hstack((r, v))[good])
    return Source(kind, name, [flown], notes=notes)
