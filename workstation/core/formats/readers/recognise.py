"""Telling a file's format from its content."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from workstation.core.formats import mission_file
from workstation.core.formats.files import read_text
from workstation.core.formats.readers import (
    ccsds,
    ccsds_syntax,
    gravity_model,
    ocm,
    omm,
    spk,
    starlink,
    stk,
    tle,
)
from workstation.core.formats.readers.horizons import read_horizons
from workstation.core.formats.readers.other_formats import describe_other
from workstation.core.formats.readers.scenario import read_scenario
from workstation.core.formats.readers.source import Source, Wanted
from workstation.core.formats.readers.state_table import read_state_table
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import plain

_CCSDS = re.compile(r"CCSDS_([A-Z]{3})_VERS|<(?:\w+:)?(OEM|OPM|OMM|OCM)\b")
_MESSAGES = {
    "OEM": ccsds.read_oem,
    "OCM": ocm.read_ocm,
    "OPM": ccsds.read_opm,
    "OMM": omm.read_messages,
}
_OPENING = 20_000  # characters


def read_source(path: Path, wanted: Wanted) -> Source:
    text = None if spk.is_spk(path) else read_text(path)
    try:
        return spk.read_spk(path, wanted) if text is None else source_of(text, wanted)
    except Refusal as refusal:
        raise Refusal(
            f"{path.name} cannot be imported: {refusal}", refusal.item or "file"
        ) from None


def source_of(text: str, wanted: Wanted) -> Source:
    text = plain(text)
    upper = text.upper()
    if not text.strip():
        raise Refusal("it is empty")
    if mission_file.looks_like_one(text):
        raise Refusal("it is a mission file; open it instead")
    if re.match(r'\s*(?:(?://|#).*\n\s*){0,9}(?:\[\s*)?\{\s*["/]|\s*\[\s*\]\s*\Z', text):
        return _read_json(text, wanted)
    if "MEAN_MOTION" in upper and (source := omm.read_table(text, wanted)):
        return source
    if message := _CCSDS.search(upper):
        return _read_ccsds(message[1] or message[2], text, wanted)
    for mark, read in (
        ("$$SOE", read_horizons),
        ("BEGIN_SHIPS", read_scenario),
        ("END_OF_HEAD", gravity_model.read_gfc),
    ):
        if mark in upper:
            return read(text, wanted)
    for pattern, read in (
        (stk.MARK, stk.read_stk),
        (starlink.MARK, starlink.read_starlink),
        (gravity_model.COF_MARK, gravity_model.read_cof),
        (gravity_model.SHADR_MARK, gravity_model.read_shadr),
    ):
        if pattern.search(upper[:_OPENING]):
            return read(text, wanted)
    if source := read_state_table(text, wanted):
        return source
    if tle.ELEMENT_LINE.search(text):
        return tle.read_tle(text, wanted)
    raise Refusal(
        describe_other(text)
        or "it is none of OEM, OCM, OPM, OMM, TLE, SPK, an STK or Starlink ephemeris, a Horizons "
        "vector table, an Orbiter scenario, an ICGEM, SHADR or .cof gravity field, "
        "or a table whose header names a time, X, Y, Z, VX, VY and VZ"
    )


def _read_ccsds(first: str, text: str, wanted: Wanted) -> Source:
    """A combined message may hold several kinds. The fullest that has the object is read."""
    messages = ccsds_syntax.messages(text)
    kinds, misses = [kind for kind in _MESSAGES if kind in messages], []
    for kind in kinds:
        try:
            source = _MESSAGES[kind](messages[kind], wanted)
        except Refusal as refusal:
            if refusal.item != "object":
                raise
            misses.append(refusal)
            continue
        others = " and ".join(other for other in messages if other != kind)
        more = (f"The file's {others} messages were not used.",) if others else ()
        return replace(source, notes=(*source.notes, *more))
    if misses:
        raise misses[0]
    if first in _MESSAGES:
        raise Refusal(f"its line CCSDS_{first}_VERS is damaged; write CCSDS_{first}_VERS = 2.0")
    raise Refusal(f"it is a CCSDS {first}, which is not read; give an OEM, OCM, OPM or OMM")


def _read_json(text: str, wanted: Wanted) -> Source:
    """The replies of the satellite catalogues, and of Horizons."""
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"its JSON is damaged: {error}") from None
    records: Sequence[dict[str, Any]] = [
        {key.upper(): value for key, value in record.items() if value is not None}
        for record in (document if isinstance(document, list) else [document])
        if isinstance(record, dict)
    ]
    if not records:
        raise Refusal("it is an empty list; the query found nothing")
    if any("MEAN_MOTION" in record for record in records):
        return omm.read_records([{k: str(v) for k, v in r.items()} for r in records], wanted)
    reply = records[0]
    if "$$SOE" in (result := str(reply.get("RESULT", ""))).upper():
        return read_horizons(result, wanted)
    if said := reply.get("ERROR") or result or reply.get("MESSAGE"):
        words = " ".join(str(said).replace("*", "").split())[:160]
        raise Refusal(f"it is a server's reply with no table of states: '{words}'")
    raise Refusal(
        describe_other(text) or "it is JSON, but holds neither OMM elements nor a Horizons reply"
    )
