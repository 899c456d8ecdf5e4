"""Telling the user of items that were entered and have no effect."""

from collections.abc import Iterable, Mapping
from typing import Any

from workstation.core.schema.request import Item, Request

Unused = dict[str, str]  # the reason, by item name


def listed(words: Iterable[str], last: str = "and") -> str:
    *first, final = words
    return f"{', '.join(first)} {last} {final}" if first else final


def outside_their_options(request: Request) -> Unused:
    """The items whose `when` the other items do not meet."""
    values, declared = dict(request), request.declared()
    return {
        name: _condition(item, declared, values)
        for name, item in declared.items()
        if not item.applies(values)
    }


def _condition(item: Item, declared: Mapping[str, Item], values: Mapping[str, Any]) -> str:
    name, allowed = next((n, a) for n, a in (item.when or {}).items() if values.get(n) not in a)
    words = [declared[name].kind.spell(value) for value in allowed if value is not None]
    return f"that goes with {name}={listed(words, 'or')}" if words else f"{name} is given"


def unused_notes(request: Request, unused: Unused) -> list[str]:
    """One for each reason. An item typed at its default only holds a place in the line."""
    names: dict[str, list[str]] = {}
    for name, value in request.given().items():
        if name in unused and value != request.declared()[name].default:
            names.setdefault(unused[name], []).append(f"{name}=")
    return [
        f"{request.code}: {listed(each)} {'do' if each[1:] else 'does'} not apply: {reason}."
        for reason, each in names.items()
    ]
