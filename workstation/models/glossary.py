"""The meanings of the RTCC's abbreviations, for tooltips. It uses no Qt."""

import re
from functools import cache
from html import escape

from workstation.resources import load_toml

_WORD = re.compile(r"[\wΔ]+(?:-IVB)?")


@cache
def terms() -> dict[str, str]:
    return load_toml("glossary.toml")


def meaning(text: str) -> str:
    """A line for each abbreviation in a text."""
    words = dict.fromkeys(_WORD.findall(text))
    return "\n".join(f"{word}: {terms()[word]}" for word in words if word in terms())


def tooltip(label: str, help: str) -> str:
    """A tooltip: the help, then the abbreviations in it and in its label."""
    known = meaning(f"{label} {help}").splitlines()
    lines = [line for line in known if line.partition(": ")[2].lower()[:24] not in help.lower()]
    parts = escape(help), "<br>".join(map(escape, lines))
    return "".join(f"<p>{part}</p>" for part in parts if part)
