"""Telling a file's format from its content."""

import json
import re
from pathlib import Path

from workstation.core.formats import mission_file
from workstation.core.formats.files import read_text
from workstation.core.formats.readers import ccsds, ccsds_syntax, mean_elements, spreadsheet
from workstation.core.formats.readers.gravity_model import read_gfc
from workstation.core.formats.readers.horizons import read_horizons
from workstation.core.formats.readers.scenario import read_scenario
from workstation.core.formats.readers.source import Source, Wanted
from workstation.core.formats.readers.state_table import read_state_table
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import plain


def read_source(path: Path, wanted: Wanted) -> Source:
    text = read_text(path)
    try:
        return source_of(text, wanted)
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
    if message := re.search(r"CCSDS_([A-Z]{3})_VERS|<(?:\w+:)?(OEM|OPM|OMM)\b", upper):
        return _ccsds(message[1] or message[2], text, wanted)
    for mark, read in (
        ("$$SOE", read_horizons),
        ("BEGIN_SHIPS", read_scenario),
        ("END_OF_HEAD", read_gfc),
    ):
        if mark in upper:
            return read(text, wanted)
    if "MEAN_MOTION" in upper and (records := _catalogue(text)):
        return mean_elements.read_omm(records, wanted)
    if source := read_state_table(text, wanted):
        return source
    if mean_elements.TLE_LINE.search(text):
        return mean_elements.read_tle(text, wanted)
    raise Refusal(
        "it is none of OEM, OPM, OMM, TLE, a Horizons vector table, an Orbiter scenario, an ICGEM "
        "gravity field, or a table whose header names a time, X, Y, Z, VX, VY and VZ"
    )


def _ccsds(kind: str, text: str, wanted: Wanted) -> Source:
    stream = ccsds_syntax.entries(text)
    if kind in ("OEM", "OPM"):
        return (ccsds.read_oem if kind == "OEM" else ccsds.read_opm)(stream, wanted)
    blocks = [block for block, _ in ccsds.blocks(stream, "CCSDS_OMM_VERS")[1:]]
    if kind != "OMM" or not blocks:
        raise Refusal(
            f"it is a CCSDS {kind} with no orbit that can be read; give an OEM, OPM or OMM"
        )
    return mean_elements.read_omm([{k: e.text for k, e in b.items()} for b in blocks], wanted)


def _catalogue(text: str) -> list[dict[str, str]]:
    """OMM keys as the satellite catalogues serve them, in JSON or CSV."""
    if found := spreadsheet.table(text, lambda cells: "MEAN_MOTION" in map(str.upper, cells)):
        return [dict(zip(map(str.upper, found[0]), row, strict=False)) for _, row in found[1]]
    try:
        document = json.loads(text)
    except (ValueError, RecursionError):
        return []
    records = document if isinstance(document, list) else [document]
    return [{k.upper(): str(v) for k, v in r.items()} for r in records if isinstance(r, dict)]
