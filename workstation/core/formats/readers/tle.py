"""Two-line element sets, with or without a line for the name."""

import re
from functools import partial

import numpy as np
from sgp4.api import Satrec
from sgp4.io import compute_checksum

from workstation.core.astro.standard_frames import tt_of_clock
from workstation.core.formats.readers import mean_elements
from workstation.core.formats.readers.mean_elements import Elements, ElementSet, catalogue_numbers
from workstation.core.formats.readers.source import Source, Wanted
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY

ELEMENT_LINE = re.compile(r"^[ \t]*1 [ \w]{5}[A-Z ] .{40,}$", re.MULTILINE | re.IGNORECASE)
_NUMBERED = re.compile(r"([12])\s+([A-Z]\d{4}|\d{1,5})[A-Z]?\s.*\d\.\d", re.IGNORECASE)
_LENGTH, _LONGEST_NAME = 69, 26
# The checksum counts a letter, a blank and a zero alike, and SGP4's parser stops at the first.
_FIELDS = (
    re.compile(
        r"1 .{15} \d\d[ \d]{3}\.[ \d]{8} [-+ \d]\.[ \d]{8}( [-+ \d][ \d]{5}[-+ \d][ \d]){2} .*"
    ),
    re.compile(r"2 .{5}( [ \d]{3}\.[ \d]{4}){2} [ \d]{7}( [ \d]{3}\.[ \d]{4}){2} [ \d]\d\.[ \d]+"),
)

Line = tuple[int, str]  # its number in the file, and its text


def read_tle(text: str, wanted: Wanted) -> Source:
    """A damaged set stays in the list, or another object could be taken in its place."""
    groups: list[tuple[str, str, dict[str, Line]]] = []
    name, open_pair = "", False
    for place, line in enumerate(map(str.strip, text.split("\n")), 1):
        if len(line) > _LONGEST_NAME and (match := _NUMBERED.match(line)):
            if not (match[1] == "2" and open_pair):
                groups.append((name, match[2], {}))
            groups[-1][2][match[1]] = place, line.upper()
            name, open_pair = "", match[1] == "1"
        elif line and not line.startswith(("#", "```")):
            name, open_pair = line.removeprefix("0 ").strip(), False
    sets = [
        ElementSet(name, number, _designator(pair), partial(_parse, name or number, pair))
        for name, number, pair in groups
    ]
    if not sets:
        raise Refusal("its first line of elements is damaged; copy it again")
    return mean_elements.fly_elements("TLE", sets, wanted)


def _designator(pair: dict[str, Line]) -> str:
    """In full, as an OMM gives it: 98067A is 1998-067A."""
    short = pair.get("1", (0, ""))[1][9:17].strip()
    return f"{19 if short >= '57' else 20}{short[:2]}-{short[2:]}" if short[:5].isdigit() else ""


def _parse(name: str, pair: dict[str, Line]) -> Elements:
    for which, fields in zip("12", _FIELDS, strict=True):
        if which not in pair:
            beside = next(iter(pair.values()))[0]
            raise Refusal(f"line {which} of {name} is missing, beside the file's line {beside}")
        place, line = pair[which]
        where = f"line {which} of {name} (the file's line {place})"
        if len(line) != _LENGTH or not (line.isascii() and line.isprintable()):
            raise Refusal(f"{where} must be its {_LENGTH} characters, with the spacing kept")
        if line[-1] != str(compute_checksum(line)):
            raise Refusal(f"{where} fails its checksum; copy it again")
        if not fields.fullmatch(line):
            raise Refusal(f"{where} has a field that is no number, or is out of its columns")
    first, second = (pair[which][1] for which in "12")
    numbers = [catalogue_numbers(line[2:7])[0] for line in (first, second)]
    if numbers[0] != numbers[1]:
        raise Refusal(
            f"the lines of {name} do not match: line 1 is of object {numbers[0]}, and line 2 of "
            f"{numbers[1]}; copy the set again"
        )
    try:
        satellite = Satrec.twoline2rv(first, second)
    except ValueError:
        raise Refusal(f"the elements of {name} are not in the two-line format") from None
    if not 1 <= satellite.epochdays < 367:
        raise Refusal(f"the epoch of {name} is no day of a year; copy the set again")
    epoch = tt_of_clock(np.array([satellite.jdsatepoch]), np.array([satellite.jdsatepochF * DAY]))
    return Elements(satellite, epoch, mean_elements.theory_of(first[62]))
