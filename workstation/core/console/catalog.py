"""Every MED and display. A class is listed by being declared, with a code, anywhere in `core`."""

from functools import cache

from workstation import core
from workstation.core.plan.med import Display, Med
from workstation.core.schema.discovery import subclasses_in
from workstation.core.schema.errors import unknown
from workstation.core.schema.request import Group

VERBS = ("SHOW", "PRESET", "UNDO", "REDO", "BEGIN", "END")  # that begin a line and are no MED


@cache
def everything() -> tuple[type[Med], ...]:
    """By group, then by code."""
    listed = [med for med in subclasses_in(core, Med) if "code" in vars(med)]
    return tuple(sorted(listed, key=lambda med: (list(Group).index(med.group), med.code)))


@cache
def displays() -> dict[str, type[Display]]:
    return {med.code: med for med in everything() if issubclass(med, Display)}


@cache
def meds() -> dict[str, type[Med]]:
    """What a typed line can begin with. Some displays have an RTCC code of their own."""
    own: dict[str, type[Med]] = {d.med: d for d in displays().values() if d.med}
    return {med.code: med for med in everything() if not issubclass(med, Display)} | own


def med_named(code: str) -> type[Med]:
    if code not in meds():
        if code in displays():
            raise unknown("MED", code, [f"SHOW, {code}"])
        raise unknown("MED", code, [*meds(), *VERBS])
    return meds()[code]


def display_named(code: str) -> type[Display]:
    if code not in displays():
        raise unknown("display", code, displays())
    return displays()[code]
