"""The meanings of the RTCC's abbreviations, for tooltips. It uses no Qt."""

import re
from functools import cache
from html import escape

from workstation.core.console import catalog
from workstation.core.plan.mission.purposes import purpose_words
from workstation.core.schema.sheet import Column
from workstation.resources import load_toml

_WORD = re.compile(r"[\wΔ]+(?:-IVB)?")


@cache
def terms() -> dict[str, str]:
    return load_toml("glossary.toml")


def meaning(text: str) -> str:
    """A line for each abbreviation, maneuver code and numbered MED in a text."""
    found = ((word, _explain(word)) for word in dict.fromkeys(_WORD.findall(text)))
    return "\n".join(f"{word}: {said}" for word, said in found if said)


def heading_tooltip(label: str, column: Column) -> str:
    return tooltip(label, column.help or _headings().get(column.label, ""))


def tooltip(label: str, help: str) -> str:
    """A tooltip: the help, then the abbreviations in it and in its label."""
    known = meaning(f"{label} {help}").splitlines()
    lines = [line for line in known if line.partition(": ")[2].lower()[:24] not in help.lower()]
    parts = escape(help), "<br>".join(map(escape, lines))
    return "".join(f"<p>{part}</p>" for part in parts if part)


@cache
def _headings() -> dict[str, str]:
    return load_toml("headings.toml")


def _explain(word: str) -> str:
    if word in terms():
        return terms()[word]
    if word in catalog.meds() and not word.isalpha():
        return catalog.meds()[word].title
    coded = word.isupper() and len(word) in (3, 4) and purpose_words(word) != word
    return purpose_words(word) if coded else ""
