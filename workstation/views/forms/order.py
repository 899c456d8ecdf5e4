"""The order of a form's fields."""

import re

from workstation.core.plan.med import Med
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice


def in_form_order(med: type[Med]) -> list[str]:
    """Vehicles, needed choices and the time first, and rare items last.

    Between them, each base class's items stay together.
    Inheritance would put shared items before a MED's own, so the classes come in the order in
    which the MED's example mentions them.
    """
    declared, mentioned = med.declared(), re.findall(r"(\w+)\s*=", med.example)
    names = list({**med.model_fields, **declared})
    owners = {
        name: next(
            (c for c in reversed(med.__mro__) if name in getattr(c, "model_fields", ())), med
        )
        for name in names
    }
    telling = [n for n in mentioned if n in owners and declared[n].kind is not q.VEHICLE]
    ranks = list(dict.fromkeys(owners[name] for name in (*telling, *names)))

    def place(name: str) -> tuple[bool, bool, bool, bool, int]:
        item = declared[name]
        return (
            item.rare,
            item.kind is not q.VEHICLE,
            not (item.required and isinstance(item.kind, Choice)),
            name != "get" or bool(item.when),
            ranks.index(owners[name]),
        )

    return sorted(names, key=place)
