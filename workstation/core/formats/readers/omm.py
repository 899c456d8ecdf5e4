"""Orbit mean-elements messages, and their keys as the catalogues serve them in JSON or CSV."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import partial

from sgp4.api import WGS72, Satrec

from workstation.core.astro.standard_frames import utc_clock
from workstation.core.formats.readers import ccsds, mean_elements, spreadsheet, values
from workstation.core.formats.readers.ccsds_syntax import Message
from workstation.core.formats.readers.mean_elements import Elements, ElementSet
from workstation.core.formats.readers.source import Source, Wanted
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, DEGREE

_SGP4_EPOCH = 2433281.5
_ANGLES = ("ARG_OF_PERICENTER", "INCLINATION", "MEAN_ANOMALY", "RA_OF_ASC_NODE")
_NUMBERS = ("MEAN_MOTION", "ECCENTRICITY", "BSTAR", *_ANGLES)
_IDENTIFIERS = ("OBJECT_NAME", "NORAD_CAT_ID", "OBJECT_ID")


def read_messages(messages: Sequence[Message], wanted: Wanted) -> Source:
    blocks = (ccsds.blocks(message)[0][0] for message in messages)
    return read_records([{k: e.text for k, e in block.items()} for block in blocks], wanted)


def read_table(text: str, wanted: Wanted) -> Source | None:
    """None if the text has no such header."""
    found = spreadsheet.table(
        text, lambda cells: {"MEAN_MOTION", "INCLINATION"} <= set(map(str.upper, cells))
    )
    if not found:
        return None
    header, rows, delimiter = found
    if not (rows := [row for row in rows if row[1] != header]):
        raise Refusal("it has a header but no rows")
    for number, cells in rows:
        if any(cells[len(header) :]):
            raise Refusal(f"line {number} has {len(cells)} cells, but the header has {len(header)}")
    records = [dict(zip(map(str.upper, header), cells, strict=False)) for _, cells in rows]
    dates = spreadsheet.iso_dates([record.get("EPOCH", "") for record in records])
    numbers = [record.get(key, "") for record in records for key in _NUMBERS]
    marks = spreadsheet.decimal_marks(numbers, delimiter)
    for record, date in zip(records, dates, strict=True):
        record |= {key: record.get(key, "").translate(marks) for key in _NUMBERS} | {"EPOCH": date}
    return read_records(records, wanted)


def read_records(records: Sequence[Mapping[str, str]], wanted: Wanted) -> Source:
    sets = []
    for record in records:
        name, number, designator = (record.get(key, "").strip() for key in _IDENTIFIERS)
        number = _whole(number)
        sets.append(ElementSet(name, number, designator, partial(_parse, record)))
    return mean_elements.fly_elements("OMM", sets, wanted)


def _whole(text: str) -> str:
    """Without the decimals that a spreadsheet or a data frame adds."""
    return re.sub(r"[.,]0+$", "", text)


def _parse(record: Mapping[str, str]) -> Elements:
    def word(key: str, default: str = "") -> str:
        return record.get(key, "").strip().upper() or default

    def number(key: str) -> float:
        if not word(key):
            raise Refusal(f"it lacks {key}, which SGP4 needs")
        return values.number(record[key], key)

    if not word("EPOCH"):
        raise Refusal("it lacks EPOCH, which SGP4 needs")
    epoch, satellite = values.dates([word("EPOCH")], word("TIME_SYSTEM", "UTC")), Satrec()
    if (theory := word("MEAN_ELEMENT_THEORY", "SGP4")) not in ("SGP4", "SGP/SGP4", "TLE"):
        return Elements(satellite, epoch, theory[:40])
    if theory := mean_elements.theory_of(_whole(word("EPHEMERIS_TYPE"))):
        return Elements(satellite, epoch, theory)
    for key, needed in (("CENTER_NAME", "EARTH"), ("REF_FRAME", "TEME")):
        if not word(key, needed).startswith(needed):
            raise Refusal(f"its {key} is {word(key)[:40]}, but SGP4's elements are for {needed}")
    if not 0.01 < (motion := number("MEAN_MOTION")) < 20:
        raise Refusal(f"MEAN_MOTION is {motion:g}, but must be 0.01 to 20 revolutions a day")
    midnight, seconds = utc_clock(epoch)
    *angles, node = (number(key) * DEGREE for key in _ANGLES)
    satellite.sgp4init(
        WGS72, "i", 0, midnight[0] - _SGP4_EPOCH + seconds[0] / DAY, number("BSTAR"), 0.0, 0.0,
        number("ECCENTRICITY"), *angles, motion * math.tau / 1440, node,
    )  # fmt: skip
    gone = None
    if decay := word("DECAY_DATE") or word("USER_DEFINED_DECAY_DATE"):  # only its day is known
        gone = values.dates(spreadsheet.iso_dates([decay]), "UTC")
        gone[:, 0] += 1
    return Elements(satellite, epoch, gone=gone)
