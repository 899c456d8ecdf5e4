"""A maneuver's code: two letters for what is changed, and one for where."""

from workstation.core.schema.errors import Refusal, unknown

CHANGES = {
    "HB": "Both apsides",
    "HA": "Apoapsis",
    "HP": "Periapsis",
    "HO": "Height 180° on",
    "AH": "Apsis here, and height 180° on",
    "CR": "Circularize",
    "PC": "Plane",
    "NS": "Node",
    "NH": "Node, and height 180° on",
    "FC": "ΔV, pitch and yaw",
}
POINTS = {
    "T": "A time",
    "O": "The optimum point",
    "A": "Apoapsis",
    "P": "Periapsis",
    "L": "A longitude",
    "H": "A height",
    "E": "The equator",
}

# One apsis has one best place, and a burn on the equator cannot move the node.
_ANYWHERE = "TAPLHE"
_PLACES = {"HB": "TOAPLHE", "HA": "O", "HP": "O", "NS": "TOAPLH", "NH": "TAPLH"}


def places(change: str) -> str:
    """The letters that may follow a change's two, the most usual first."""
    return _PLACES.get(change, _ANYWHERE)


CODES = tuple(change + point for change in CHANGES for point in places(change))


def split(code: str) -> tuple[str, str]:
    if code not in CODES:
        if code[:2] in CHANGES and code[2:] in POINTS:
            check(code[:2], code[2:], "code")
        raise unknown("maneuver code", code, CODES, "code")
    return code[:2], code[2]


def check(change: str, point: str, item: str = "point") -> None:
    if point not in places(change):
        options = ", ".join(f"{POINTS[p].lower()} ({change}{p})" for p in places(change))
        raise Refusal(f"there is no maneuver {change}{point}; make it at {options}", item)
