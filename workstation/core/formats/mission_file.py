"""The mission file: the mission's value as versioned TOML."""

import tomllib
from pathlib import Path

import tomli_w
from pydantic import ValidationError

from workstation.core.formats.files import read_text, write_atomically
from workstation.core.plan.mission import Mission
from workstation.core.schema.errors import Refusal

FORMAT, VERSION = "rtcc-mission", 1
_PREAMBLE = """\
# An RTCC Workstation mission.
# Metres, seconds of GET, kilograms, newtons and radians. Vectors are in ICRF.
"""


def dumps(mission: Mission) -> str:
    document = {"format": FORMAT, "version": VERSION, **mission.model_dump(exclude_none=True)}
    return _PREAMBLE + tomli_w.dumps(document)


def loads(text: str, name: str = "the mission file") -> Mission:
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"{name} is damaged: {error}") from None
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
    try:
        return Mission.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        raise Refusal(
            f"{name} is damaged at {'.'.join(map(str, fault['loc']))}: {fault['msg']}"
        ) from None


def save(mission: Mission, path: Path) -> None:
    write_atomically(path, dumps(mission))


def load(path: Path) -> Mission:
    return loads(read_text(path), str(path))
