"""STK ephemeris files (.e)."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array
from workstation.core.formats.readers import values
from workstation.core.formats.readers.source import Source, Wanted, centre, segments
from workstation.core.schema import progress, units
from workstation.core.schema.errors import Refusal, unknown

MARK = re.compile(r"^[ \t]*STK\.V\.\d", re.MULTILINE)
_WIDTHS = {"EPHEMERISTIMEPOSVEL": 6, "EPHEMERISTIMEPOSVELACC": 9}
_UNITS = {
    "METERS": 1.0,
    "KILOMETERS": 1e3,
    "FEET": units.FOOT,
    "KILOFEET": 1e3 * units.FOOT,
    "NAUTICALMILES": units.NMI,
    "STATUTEMILES": units.LENGTHS["mi"],
}
_COUNTS = {"EPSEC": 1.0, "EPMIN": units.MINUTE, "EPHR": units.HOUR, "EPDAY": units.DAY}
_DATE_WORDS = {"UTCG": 4, "ISO-YMD": 1}  # how many words of a row its date takes
_FRAMES = {"ICRF": "ICRF", "J2000": "J2000"}
# About the Moon these same names mean the Moon's own equator.
_EARTH_FRAMES = _FRAMES | {"INERTIAL": "ICRF", "FIXED": "ITRF"}
_EARTH_FRAMES |= {
    f"{name}OF{when}": frame
    for name, frame in (("MEAN", "MOD"), ("TRUE", "TOD"), ("TEME", "TEME"))
    for when in ("DATE", "EPOCH")
}
_KNOWN = re.compile(
    r"STK\.V\..*|BEGIN|END|INTERPOLATION\w+|NUMBEROFEPHEMERISPOINTS|SCENARIOEPOCH|CENTRALBODY"
    r"|COORDINATESYSTEM(EPOCH)?|DISTANCEUNIT|TIMEFORMAT"
)
_GREGORIAN = re.compile(rf"(\d\d?) ({'|'.join(values.MONTHS)}) (\d{{4}})( \S+)?(?: UTCG)?")

Row = tuple[str, list[str]]  # where it stands, and its words


def read_stk(text: str, wanted: Wanted) -> Source:
    keys, width, rows = _split(text.upper())
    body = centre(keys.get("CENTRALBODY", "EARTH"))
    system = keys.get("COORDINATESYSTEM", "FIXED")
    frames = _EARTH_FRAMES if body is Body.EARTH else _FRAMES
    if system not in frames:
        raise Refusal(
            f"its CoordinateSystem, {system[:40]} about the {body.label}, is not read; "
            "export it again in ICRF or J2000"
        )
    if (unit := keys.get("DISTANCEUNIT", "METERS")) not in _UNITS:
        raise unknown("DistanceUnit", unit, _UNITS)
    tt, states = _read_rows(keys, width, rows)
    frozen = _epoch(keys, "CoordinateSystemEpoch") if system.endswith("OFEPOCH") else None
    found = segments(body, frames[system], tt, _UNITS[unit] * states, frozen)

    notes = []
    if "COORDINATESYSTEM" not in keys:
        notes.append("The file names no CoordinateSystem, which to STK means Earth-fixed.")
    stated = keys.get("NUMBEROFEPHEMERISPOINTS")
    if stated and values.number(stated, "NumberOfEphemerisPoints") != len(rows):
        notes.append(f"The file announces {stated[:12]} states, but holds {len(rows)}.")
    if unused := [key[:40] for key in keys if not _KNOWN.fullmatch(key)]:
        notes.append(f"Not used from the file: {', '.join(unused[:8])}.")
    return Source("STK ephemeris", "", found, notes=tuple(notes), answers=())


def _split(text: str) -> tuple[dict[str, str], int, list[Row]]:
    """The keywords, the numbers in a state, and the rows of the table of states."""
    keys: dict[str, str] = {}
    rows: list[Row] = []
    width, section = 0, ""
    for number, line in enumerate(text.split("\n"), 1):
        if not (words := line.partition("#")[0].split()):
            continue
        key, value = words[0], " ".join(words[1:])
        if not key[0].isalpha() or (section in _WIDTHS and len(words) > width):
            if section in _WIDTHS:
                rows.append((f"line {number}", words))
            continue
        section = key
        if key in _WIDTHS:
            width = _WIDTHS[key]
        elif key.startswith("EPHEMERIS"):
            raise Refusal(
                f"its table is {key[:40]}, which is not read; export it as EphemerisTimePosVel"
            )
        elif keys.setdefault(key, value) != value and key not in ("BEGIN", "END"):
            raise Refusal(f"line {number} gives {key[:40]} a second value; keep one")
    if not rows:
        raise Refusal("it is an STK file with no states under EphemerisTimePosVel; give a .e file")
    return keys, width, rows


def _read_rows(keys: Mapping[str, str], width: int, rows: Sequence[Row]) -> tuple[Array, Array]:
    if (form := keys.get("TIMEFORMAT", "EPSEC")) not in (*_COUNTS, *_DATE_WORDS):
        raise unknown("TimeFormat", form, (*_COUNTS, *_DATE_WORDS))
    lead, states = _DATE_WORDS.get(form, 1), []
    for count, (where, words) in enumerate(rows):
        if count % 10_000 == 0:
            progress.report(count / len(rows))
        if len(words) != lead + width:
            raise Refusal(
                f"{where} needs a time and {width} numbers, with blanks between; "
                "the file may be cut short"
            )
        states.append([values.number(word, where) for word in words[lead : lead + 6]])
    if form in _DATE_WORDS:
        tt = values.dates([_iso(" ".join(words[:lead])) for _, words in rows], "UTC")
    else:
        seconds = _COUNTS[form] * np.array([values.number(row[0], where) for where, row in rows])
        tt = values.after(_epoch(keys, "ScenarioEpoch"), seconds)
    return tt, np.array(states)


def _epoch(keys: Mapping[str, str], key: str) -> Array:
    if not (text := keys.get(key.upper())):
        raise Refusal(f"it lacks its {key}; add a line such as {key} 9 May 2024 00:00:00")
    return values.dates([_iso(text)], "UTC")


def _iso(text: str) -> str:
    if not (date := _GREGORIAN.fullmatch(text)):
        return text
    return f"{date[3]}-{values.MONTHS.index(date[2]) + 1}-{date[1]}{date[4] or ''}"
