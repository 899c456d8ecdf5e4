"""Vector tables from JPL Horizons, labelled or as CSV."""

import re
from functools import partial

import erfa
import numpy as np

from workstation.core.formats.readers import values
from workstation.core.formats.readers.source import (
    Segment,
    Source,
    Wanted,
    centre,
    choose,
    segments,
)
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.units import DAY

_UNITS = {"KM-S": (1e3, 1e3), "KM-D": (1e3, 1e3 / DAY), "AU-D": (erfa.DAU, erfa.DAU / DAY)}
_AXES = ("X", "Y", "Z", "VX", "VY", "VZ")
_CALENDAR = re.compile(rf"A\.D\. +(\d{{4}})-({'|'.join(values.MONTHS)})-(\d\d +[\d:.]+)")


def read_horizons(text: str, wanted: Wanted) -> Source:
    """One reply, or several that were saved in one file."""
    objects: dict[str, list[tuple[str, str]]] = {}
    *replies, rest = text.upper().split("$$EOE")
    if "$$SOE" in rest or any(reply.count("$$SOE") != 1 for reply in replies):
        raise Refusal("it has no $$EOE after a table, or no $$SOE before; the file is cut short")
    for reply in replies:
        head, _, table = reply.partition("$$SOE")
        objects.setdefault(_field(head, "TARGET BODY NAME"), []).append((head, table))
    aliases = [
        [name.title(), *re.findall(r"\((-?\d+)\)", name), name.partition(" (")[0]]
        for name in objects
    ]
    place, notes = choose(aliases, wanted.object)
    found = [each for reply in list(objects.values())[place] for each in _read_table(*reply)]
    return Source("Horizons table", aliases[place][0], found, notes=notes)


def _field(head: str, label: str) -> str:
    found = re.findall(rf"^[ \t]*{label}[ \t]*:([^{{\n]*)", head, re.MULTILINE)
    return found[-1].strip() if found else ""


def _read_table(head: str, table: str) -> list[Segment]:
    field = partial(_field, head)
    body = centre(field("CENTER BODY NAME").partition("(")[0])
    if field("CENTER-SITE NAME") not in ("BODY CENTER", "GEOCENTRIC", ""):
        raise Refusal(
            f"its origin is a site on the {body.label}'s surface; ask Horizons for the body's "
            "centre, 500@399 or 500@301"
        )
    if not (clock := re.search(r"^[ \t]*JD(TDB|TT|UT|CT)\b(.*)$", head, re.MULTILINE)):
        raise Refusal("it is not a vector table; ask Horizons for the ephemeris type Vector Table")
    records = _records(table, [name.strip() for name in clock[0].split(",")])
    if any(axis not in record for record in records for axis in _AXES[:3]):
        raise Refusal("it holds no X, Y and Z; ask Horizons for a vector table of type 2")
    if any(axis not in record for record in records for axis in _AXES):
        raise Refusal("it holds positions only; ask Horizons for table type 2, with velocities")
    if re.search(r"\bLT\b|ASTROMETRIC|APPARENT|CORRECTED", field("OUTPUT TYPE")):
        raise Refusal("its states are corrected for light time; ask Horizons for geometric states")
    if (unit := field("OUTPUT UNITS").partition(",")[0]) not in _UNITS:
        raise unknown("output unit", unit, _UNITS)
    states = [[values.number(record[axis], axis) for axis in _AXES] for record in records]
    system = {"UT": "UTC", "CT": "TDB"}.get(clock[1], clock[1])
    # The calendar date is exact, where the Julian date is rounded to 86 microseconds.
    stamps = [f"{y}-{values.MONTHS.index(m) + 1}-{rest}" for y, m, rest in _CALENDAR.findall(table)]
    if len(stamps) == len(records):
        tt = values.dates(stamps, system)
    else:
        tt = values.julian(np.array([values.number(r["JD"], "the date") for r in records]), system)
    frame = _frame(f"{field('REFERENCE FRAME')} {field('COORDINATE SYSTM')}")
    scaled = np.reshape(states, (-1, 6)) * np.repeat(_UNITS[unit], 3)
    return segments(body, frame, tt, scaled)


def _records(table: str, columns: list[str]) -> list[dict[str, str]]:
    lines = [line.strip() for line in table.split("\n") if line.strip()]
    if len(columns) > 1:
        names = ["JD", *columns[1:]]
        return [dict(zip(names, line.split(","), strict=False)) for line in lines]
    records: list[dict[str, str]] = []
    for line in lines:
        if "A.D." in line:
            records.append({"JD": line.split()[0]})
        elif records and "=" in line:
            records[-1] |= dict(re.findall(r"\b([A-Z]{1,2}) ?= *(\S+)", line))
        elif records:
            records[-1] |= dict(zip(_AXES[len(records[-1]) - 1 :], line.split(), strict=False))
    return records


def _frame(described: str) -> str:
    if "1950" not in described and "OF DATE" not in described:
        if "ECLIPTIC" in described:
            return "ECLIPJ2000"
        if "ICRF" in described:
            return "ICRF"
    raise Refusal(
        f"its frame is '{described.strip()[:80]}'; ask Horizons for ICRF or the J2000 ecliptic"
    )
