"""A table of states in CSV, with a header that names a time, X, Y, Z, VX, VY and VZ."""

import re
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from workstation.core.astro import standard_frames
from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.vectors import Array
from workstation.core.formats.readers import spreadsheet, values
from workstation.core.formats.readers.source import Source, Wanted, centre, segment
from workstation.core.schema import spelling, units
from workstation.core.schema.errors import Refusal, unknown

_AXES = ("x", "y", "z", "vx", "vy", "vz")
_NAMES = {
    **{f"{head}{a}": a for a in "xyz" for head in ("", "r", "pos", "position")},
    **{f"{head}{a}": f"v{a}" for a in "xyz" for head in ("v", "vel", "velocity")},
    **{f"{a}dot": f"v{a}" for a in "xyz"},
    **dict.fromkeys(("t", "time", "get", "met", "epoch", "date", "datetime", "timestamp"), "time"),
    **dict.fromkeys(("jd", "mjd", *map(str.lower, standard_frames.TIME_SYSTEMS)), "time"),
    **dict.fromkeys(("body", "ref", "center", "centre"), "body"),
    "frame": "frame",
}
_SPEEDS = units.SPEEDS | {"kms": 1e3, "ms": 1.0, "mps": 1.0, "kmps": 1e3, "km/sec": 1e3}
UNIT_PAIRS = {"KM": ("km", "km/s"), "M": ("m", "m/s"), "FT": ("ft", "ft/s"), "NMI": ("nmi", "ft/s")}


def _meaning(heading: str) -> tuple[str, str, str]:
    """What a column holds, its own name, and its unit: from `X (km)`, `vx_km_s` or `Pos X [m]`."""
    words = re.findall(r"[a-z0-9]+", heading.lower())
    for count in (2, 1):
        if (name := "".join(words[:count])) in _NAMES:
            return _NAMES[name], name, "/".join(w for w in words[count:] if w not in ("in", "per"))
    return "", "", ""


def _is_header(cells: list[str]) -> bool:
    return {"x", "y", "z"} <= {_meaning(cell)[0] for cell in cells}


def read_state_table(text: str, wanted: Wanted) -> Source | None:
    """None if the text has no such header."""
    if not (found := spreadsheet.table(text, _is_header)):
        return None
    header, rows, delimiter = found
    meanings = [_meaning(cell) for cell in header]
    places = {m[0]: place for place, m in reversed(list(enumerate(meanings)))}
    for place, (_, name, _) in enumerate(meanings):
        if name == "utc":  # a date holds in any mission, where a GET does not
            places["time"] = place
    if not set(_AXES) <= set(places):
        raise Refusal("it holds positions only; add the columns VX, VY and VZ")
    if "time" not in places:
        raise Refusal("it has no column of times; name one GET or UTC")
    for number, cells in rows:
        if any(cells[len(header) :]) or len(cells) <= max(places[key] for key in (*_AXES, "time")):
            raise Refusal(f"line {number} has {len(cells)} cells, but the header has {len(header)}")
    stated = [meaning[2] for meaning in meanings]
    if rows and not any(character.isdigit() for character in rows[0][1][places["x"]]):
        under = rows.pop(0)[1]  # a row of units
        for place, cell in enumerate(under[: len(stated)]):
            stated[place] = stated[place] or "/".join(re.findall("[a-z]+", cell.lower()))
    rows = [row for row in rows if row[1] != header]

    def column(key: str, default: str = "") -> list[str]:
        place = places.get(key, len(header))
        return [
            (cells[place].upper() if place < len(cells) else "") or default for _, cells in rows
        ]

    read = spreadsheet.number_reader([cell for axis in _AXES for cell in column(axis)], delimiter)
    numbers = [[read(cells[places[axis]], f"line {n}") for axis in _AXES] for n, cells in rows]
    states = np.reshape(numbers, (-1, 6)) * [_size(a, stated[places[a]], wanted) for a in _AXES]
    tt = _times(
        column("time"), meanings[places["time"]][1], stated[places["time"]], delimiter, wanted
    )
    kinds = zip(
        column("body", wanted.body or "EARTH"), column("frame", wanted.frame or "ICRF"), strict=True
    )
    # A time that repeats marks a jump, such as a burn's end or a new vector.
    legs = np.cumsum(np.append(False, (np.diff(tt, axis=0) == 0).all(axis=1)))
    segments, first = [], 0
    for ((body, frame), _), run in groupby(zip(kinds, legs, strict=False)):
        part = slice(first, first := first + len(list(run)))
        if frame == "NBY":
            frame, states[part] = (
                "ICRF",
                (states[part].reshape(-1, 3) @ apollo_axes(wanted.epoch)).reshape(-1, 6),
            )
        segments.append(segment(centre(body), frame, tt[part], states[part]))
    if not segments:
        raise Refusal("it has a header but no rows")
    assumed = [
        f"{key}={value}"
        for key, value in (("body", "EARTH"), ("frame", "ICRF"))
        if key not in places and not getattr(wanted, key)
    ]
    notes = (f"The table does not say, so it was read with {' and '.join(assumed)}.",)
    return Source("table", "", segments, notes=notes if assumed else ())


def _size(axis: str, unit: str, wanted: Wanted) -> float:
    sizes = _SPEEDS if axis.startswith("v") else units.LENGTHS
    if not unit and not wanted.units:
        raise Refusal(
            f"column {axis.upper()} has no unit; head it as X (km), or give units=", "units"
        )
    if (unit := unit or UNIT_PAIRS[str(wanted.units)][axis.startswith("v")]) not in sizes:
        raise unknown(f"unit of {axis.upper()},", unit, sizes)
    return sizes[unit]


def _times(cells: Sequence[str], name: str, unit: str, delimiter: str, wanted: Wanted) -> Array:
    named = [
        word
        for word in (name.upper(), *unit.upper().split("/"))
        if word in standard_frames.TIME_SYSTEMS
    ]
    system = [*named, "UTC"][0]
    if not cells or re.match(r"\d+[-/]\d+|\d+\.\d+\.\d|.*[A-Z]{3}", cells[0]):
        return values.dates(spreadsheet.iso_dates(cells), system)
    if ":" in cells[0]:
        spans = [spelling.sexagesimal(cell.replace(",", ".")) for cell in cells]
        if None in spans:
            raise Refusal(f"'{cells[spans.index(None)][:40]}' is not a time; write 102:45:40")
        gets = np.array(spans, dtype=float)
    else:
        read = spreadsheet.number_reader(cells, delimiter)
        numbers = np.array([read(cell, "the time column") for cell in cells])
        if name in ("jd", "mjd"):
            return values.julian(numbers + (name == "mjd") * 2400000.5, system)
        if unit not in units.DURATIONS:
            raise Refusal("the times are bare numbers; head them as GET (s), or save them as dates")
        gets = numbers * units.DURATIONS[unit]
    return np.outer(gets / units.DAY, (0, 1)) + wanted.epoch.tt
