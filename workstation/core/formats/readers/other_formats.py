"""Formats that are not read, so that a refusal can name them and say what would work."""

import re

_ORBIT = "export the orbit as a CCSDS OEM or a CSV table"
_MARKS = (
    (r"\A\s*PDS_VERSION_ID", "a PDS label", "give the data file that it describes"),
    (r"\A\s*#[A-D][PV] ?\d{4} ", "an SP3 orbit", _ORBIT),
    (r"\A\s*H1 +CPF", "a CPF laser-ranging prediction", _ORBIT),
    (r"RINEX VERSION", "a RINEX file", _ORBIT),
    (r"\A\s*KPL/", "a SPICE text kernel", "give the SPK itself"),
    (r"\A\s*DAFETF", "a SPICE transfer file", "make it binary with NAIF's tobin"),
    (r"^\s*CREATE SPACECRAFT", "a GMAT script", "have GMAT write a CCSDS OEM"),
    (r"\A\s*GAME\s*\{", "a Kerbal Space Program save", _ORBIT),
    (r'"ID"\s*:\s*"DOCUMENT"', "a CZML scene", _ORBIT),
    (r"<KML\b", "a KML map", _ORBIT),
    (r"<!DOCTYPE HTML|<HTML\b", "a web page", "download the file itself, not the page about it"),
    (r"\A\{\\RTF", "an RTF document", "save it as plain text"),
    (
        r"^\s*(?:JPL/HORIZONS|API SOURCE: NASA/JPL HORIZONS|EPHEMERIS / )",
        "a Horizons reply with no table",
        "ask for one object's Vector Table",
    ),
    (
        r"^\s*(?:MISSION|SHOW|IMPORT|ELEMENTS|[KMP]\d\d) *,",
        "a script of typed lines",
        "run it with rtcc run, or end its name with .med and drop it on the window",
    ),
)
_OPENING = 20_000  # characters


def describe_other(text: str) -> str | None:
    """Why a text cannot be imported, if its format is known."""
    opening = "\n".join(filter(str.strip, text[:_OPENING].upper().split("\n")))
    for mark, name, remedy in _MARKS:
        if re.search(mark, opening, re.MULTILINE):
            return f"it is {name}, which is not read; {remedy}"
    return None
