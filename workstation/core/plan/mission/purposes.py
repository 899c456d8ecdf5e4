"""Maneuvers' purposes in plain words. Files, typed lines and JSON keep the codes."""

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.schema.kinds import Kind
from workstation.core.schema.units import System

_SHORT_OF_THE_MOON = 2.9e8  # m; a lower apogee never enters its sphere of influence
# Codes that nobody says aloud. The rest, such as CSI and TLI, are their own short labels.
_LABELS = {
    "FC": "Burn",
    "DO": "Dock",
    "UD": "Undock",
    "LANDED": "Landed",
    "ASCENT": "Ascent",
    "ENTRY": "Entry",
    "OPM": "Burn",
}
_WORDS = {
    "FC": "Burn entered by hand",
    "OPM": "Imported burn",
    "P30": "Burn loaded in the computer",
    "DO": "Dock",
    "UD": "Undock",
    "SEP": "Separate",
    "COI": "Contingency insertion",
    "PADJ": "Adjust the perigee",
    "NC": "Set the phasing",
    "CH": "Phasing and height",
    "NH": "Adjust the height",
    "NPC": "Match the plane",
    "NCC": "Corrective burn",
    "NSR": "Go coelliptic",
    "CSI": "Set the phasing",
    "CDH": "Go coelliptic",
    "PC": "Change the plane",
    "TPI": "Start the intercept",
    "MC": "Correct the intercept",
    "TPF": "Match velocity",
    "GATE": "Brake at a gate",
    "HOP": "Leave for a waypoint",
    "STOP": "Stop and hold",
    "KEEP": "Keep station",
    "AROUND": "Fly around",
    "FINAL": "Final approach",
    "TLI": "Leave for the Moon",
    "MCC": "Correct the course",
    "LOI": "Enter lunar orbit",
    "LOI2": "Circularize",
    "PCC": "Plane and circularize",
    "ASH": "Shift the apsides",
    "ASP": "Apsides and plane",
    "CIA": "Circularize",
    "CIR": "Circularize",
    "HO1": "Start the transfer",
    "HO2": "End the transfer",
    "PPC": "Plane for lift-off",
    "DOI": "Enter descent orbit",
    "PDI": "Powered descent",
    "LANDED": "Landed",
    "ASCENT": "Take off",
    "P70": "Abort the descent",
    "P71": "Stage and abort",
    "PHASE": "Set the phasing",
    "BOOST": "Raise the perilune",
    "PC+2": "Hasten the return",
    "TEI": "Leave for the Earth",
    "RTE": "Return to the Earth",
    "DEORBIT": "Deorbit",
    "ENTRY": "Entry",
}
# A general purpose maneuver's code is two letters for what it changes, and one for where.
_GPM_WORDS = {
    "HB": "Change both apsides",
    "HA": "Change the apoapsis",
    "HP": "Change the periapsis",
    "HO": "Change the height",
    "AH": "Shift the apsides",
    "CR": "Circularize",
    "PC": "Change the plane",
    "NS": "Shift the node",
    "NH": "Node and height",
    "FC": "Burn",
}


def purpose_label(purpose: str) -> str:
    """A word that fits beside a marker or in a cell: Undock for UD, and CSI for CSI."""
    return _LABELS.get(purpose, str(purpose))


def purpose_words(purpose: str) -> str:
    """What the maneuver does, in a few words. A purpose that the user made up is kept."""
    general = _GPM_WORDS.get(purpose[:2]) if len(purpose) == 3 and purpose[2] in "TOAPLHE" else None
    numbered = _WORDS.get(purpose.rstrip("0123456789"))
    return _WORDS.get(purpose) or numbered or general or str(purpose)


def purpose_title(purpose: str, after: State | None = None) -> str:
    """The words, and the code beside them where it is one that people use.

    `after` is the state that the burn leaves, which tells an injection that stays with the Earth.
    """
    words = purpose_words(purpose)
    if purpose == "TLI" and after and after.body is Body.EARTH:
        apogee = elements_of(after).apoapsis
        words = "Raise the apogee" if apogee and apogee < _SHORT_OF_THE_MOON else words
    plain = purpose in _LABELS or words.upper() == purpose
    return words if plain else f"{words} ({purpose})"


class PurposeKind(Kind):
    """A display shows the label, and its JSON holds the code."""

    def show(self, value: str, system: System = System.IMPERIAL) -> str:
        return purpose_label(value)
