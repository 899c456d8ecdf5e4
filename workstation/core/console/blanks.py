"""What is in effect for an item that is left blank, for a form to show in its place."""

import contextlib
import re

from workstation.core.console import catalog
from workstation.core.plan.med import Constants, Med, Processor
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Item

# An item's help says what its blank means, as in "blank is four" or "Blank takes the least fuel".
_MEANING = re.compile(r"\b[Bb]lank(?: or negative)? (.+?)(?:[;,:] |\.(?: |$))")
_LEAD_IN = re.compile(r"^(?:is |takes |finds |picks )(?:the |an? )?")
_LEFT_OUT = re.compile(r"^(?:deletes|leaves|keeps) it\b")


def values_in_effect(med: type[Med], planning: Planning, given: Items) -> Items:
    """Those that are known: from the mission, its stored constants, or this request's solution."""
    values = {}
    for name, item in med.declared().items():
        if name not in given and (value := _from_help(item, planning, given)) is not None:
            values[name] = value
    with contextlib.suppress(Refusal):
        values |= _solved_times(med, planning, given)
    with contextlib.suppress(Refusal):
        values |= med.in_effect(planning, given)
    return values


def blank_words(item: Item) -> str:
    """For a blank whose value is not known, what its help says of it."""
    if not (said := _MEANING.search(item.help)):
        return "Not given"
    if left := _LEFT_OUT.match(said[1]):
        return "None" if left[0].startswith("deletes") else "Unchanged"
    words = re.sub(r" if .*", "", _LEAD_IN.sub("", said[1]))
    return words[0].upper() + words[1:]


def _from_help(item: Item, planning: Planning, given: Items) -> object:
    if item.default is not None or not (said := _MEANING.search(item.help)):
        return item.default
    mission, meaning = planning.mission, said[1]
    if cited := re.fullmatch(r"is (?:as in )?(\w+?)(?:'s)?", meaning):
        stored = catalog.meds().get(cited[1])
        if stored and issubclass(stored, Constants) and item.name in stored.declared():
            return getattr(stored.stored(mission), item.name)
    ours = given.get("chaser") or given.get("vehicle") or planning.pair[0]
    return {
        "is the other vehicle": mission.other(ours),
        "is the other": mission.other(ours),
        "is the chaser": planning.pair[0],
        "is the present chaser": planning.pair[0],
        "is present time": mission.now,
    }.get(meaning)


def _solved_times(med: type[Med], planning: Planning, given: Items) -> Items:
    solved = planning.preview
    if not (solved and issubclass(med, Processor) and type(solved.request) is med):
        return {}
    items, asked = med.declared(), med.build(given)
    theirs, ours = (
        {name: items[name].kind.spell(value) for name, value in request if value is not None}
        for request in (solved.request, asked)
    )
    times = {i.timed_by: i.get for i in solved.plan().impulses if i.timed_by in items}
    return {str(name): get for name, get in times.items()} if theirs == ours else {}
