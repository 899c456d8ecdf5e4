"""The mission file: the mission's value as versioned TOML."""

import contextlib
import re
import tomllib
from pathlib import Path
from typing import Any

import tomli_w
from pydantic import ValidationError

from workstation.core.formats.files import read_text, write_atomically
from workstation.core.formats.simulator.save import is_scenario
from workstation.core.plan.mission import Mission
from workstation.core.plan.mission.identity import with_unique_ids
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import plain

FORMAT, VERSION = "rtcc-mission", 2
DEEPEST = 32  # levels of nesting; a mission has about eight
_LARGEST = 1e15
_PREAMBLE = """\
# An RTCC Workstation mission.
# Metres, seconds of GET, kilograms, newtons and radians. Vectors are in ICRF.
"""
_NUMBERS = re.compile(r"\[\n((?: +[-+\d.e]+,\n)+) *\]")
_STRING_OR_NOT = re.compile(r'("(?:[^"\\\n]|\\.)*+"|\'[^\'\n]*+\')|[^"\']+')
_AS_TYPED, _LOWER = ("title", "file", "subject", "text"), ("format", "law", "timed_by")


def dumps(mission: Mission) -> str:
    document = {"format": FORMAT, "version": VERSION, **mission.model_dump(exclude_none=True)}
    text = _NUMBERS.sub(lambda m: f"[{' '.join(m[1].split())[:-1]}]", tomli_w.dumps(document))
    return _PREAMBLE + text


def looks_like_one(text: str) -> bool:
    return bool(re.search(rf"^[ \t]*format\s*=\s*.{FORMAT}", text[:4000], re.M | re.I))


def loads(text: str, name: str = "the mission file") -> Mission:
    try:
        return _mission(_parse_toml(text, name), name)
    except Refusal:
        # It may have been retyped, with other letter case or a word processor's minus.
        with contextlib.suppress(Refusal):
            retyped = _STRING_OR_NOT.sub(lambda m: m[1] or plain(m[0]).lower(), text)
            return _mission(_restore_case(_parse_toml(retyped, name)), name)
        raise


def validate(document: Any, name: str) -> Mission:
    try:
        return Mission.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"])) or "its top level"
        raise Refusal(f"{name} is damaged at {place}: {fault['msg']}") from None


def save(mission: Mission, path: Path) -> None:
    if is_scenario(path):
        raise Refusal(f"{path} is a simulator's scenario; save the mission as a .toml file")
    if (version := _version_of(path)) > VERSION:
        raise Refusal(
            f"{path} has format version {version}, from a newer release, and would lose what "
            "this one cannot read; save under another name"
        )
    write_atomically(path, dumps(mission))


def load(path: Path) -> Mission:
    return loads(read_text(path), str(path))


def _parse_toml(text: str, name: str) -> dict[str, Any]:
    try:
        document = tomllib.loads(text)
    except ValueError as error:
        raise Refusal(f"{name} is damaged: {error}") from None
    except RecursionError:
        raise Refusal(f"{name} is damaged: it nests more than {DEEPEST} deep") from None
    check_size(document, name)
    return document


def check_size(node: Any, name: str, place: tuple[Any, ...] = ()) -> None:
    """Refuse nesting and numbers that no mission has, before any arithmetic meets them."""
    if len(place) > DEEPEST:
        raise Refusal(f"{name} is damaged: it nests more than {DEEPEST} deep")
    if isinstance(node, dict | list):
        for key, part in node.items() if isinstance(node, dict) else enumerate(node):
            check_size(part, name, (*place, key))
    elif isinstance(node, int | float) and not abs(node) < _LARGEST:
        raise Refusal(f"{name} is damaged at {'.'.join(map(str, place))}: the number is too large")


def _mission(document: dict[str, Any], name: str) -> Mission:
    if document.pop("format", None) != FORMAT:
        raise Refusal(f'{name} is not a mission file: it lacks format = "{FORMAT}"')
    version = document.pop("version", None)
    if not isinstance(version, int) or version < 1:
        raise Refusal(f"{name} is damaged: it needs version = {VERSION}")
    if version > VERSION:
        raise Refusal(
            f"{name} has format version {version}, and this program reads up to {VERSION}; "
            "open it with a newer release"
        )
    # Version 1 differs only in that its maneuvers have no identities.
    return with_unique_ids(validate(document, name))


def _restore_case(node: Any, key: str = "") -> Any:
    if isinstance(node, dict):
        case = str.upper if key in ("constants", "presets") else str.lower
        return {case(name): _restore_case(part, case(name)) for name, part in node.items()}
    if isinstance(node, list):
        return [_restore_case(part, key) for part in node]
    if isinstance(node, str) and key not in _AS_TYPED:
        return node.lower() if key in _LOWER else node.upper()
    return node


def _version_of(path: Path) -> int:
    """Of the mission file at a path; 0 if there is none."""
    with contextlib.suppress(Refusal, OSError):
        if path.is_file() and looks_like_one(text := read_text(path)):
            found = re.search(r"^\s*version\s*=\s*(\d{1,9})", text[:4000], re.M | re.I)
            return int(found[1]) if found else 0
    return 0
