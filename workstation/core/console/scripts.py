"""Applying typed lines, singly or as a script."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from workstation.core.console import catalog, lines
from workstation.core.plan import live
from workstation.core.plan.desk import Desk
from workstation.core.plan.med import Display, Med, Processor, Reply
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Context
from workstation.core.schema.sheet import Sheet


@dataclass(frozen=True, eq=False)
class Step:
    """What one line of a script did."""

    line: lines.Line
    reply: Reply
    sheet: Sheet | None  # if the line called up a display


def apply(desk: Desk, request: Med) -> Reply:
    """Apply a request, and note any maneuver that it has left with a new fault."""
    reply = live.follow(desk, request.apply(desk))
    known = {(flown.vehicle, flown.fault) for flown in desk.flight.maneuvers}
    faults = [
        f"{flown.name}: {flown.fault}."
        for flown in reply.desk.flight.maneuvers
        if flown.fault and (flown.vehicle, flown.fault) not in known
    ]
    return replace(reply, notes=(*reply.notes, *faults))


def apply_line(desk: Desk, line: lines.Line) -> Reply:
    if line.verb == "PRESET":
        line.med.check_items(line.values)
        presets = desk.mission.presets | {line.med.code: line.values}
        return Reply(desk.with_mission(desk.mission.but(presets=presets)))
    called_up = issubclass(line.med, Display) and line.med.med and line.med.code in desk.displays
    if line.verb == "SHOW" and called_up and not line.values:  # as its own MED left it
        return Reply(desk, display=line.med.code)
    return apply(desk, line.med.build(line.values))


def context_of(desk: Desk, cursor: float | None = None) -> Context:
    cursor = desk.mission.now if cursor is None else cursor
    return Context(cursor=cursor, get_of=desk.mission.epoch.get_of)


def run(desk: Desk, script: str, name: str = "script") -> Iterator[Step]:
    """Apply each line in turn. A refusal names the script and the line."""
    for number, text in enumerate(script.split("\n"), 1):
        try:
            if not (line := lines.parse(text, context_of(desk))):
                continue
            reply = apply_line(desk, line)
            desk, sheet = reply.desk, None
            shown = desk.displays.get(line.med.code)
            if (
                line.verb != "PRESET"
                and issubclass(line.med, Display)
                and isinstance(shown, Display)
            ):
                sheet = shown.sheet(desk)
        except Refusal as refusal:
            raise Refusal(f"{name}:{number}: {refusal}") from None
        yield Step(line, reply, sheet)


def result_of(desk: Desk, script: str, name: str = "script") -> Desk:
    for step in run(desk, script, name):
        desk = step.reply.desk
    return desk


def overview(desk: Desk) -> list[Sheet]:
    """The plan table, and the solution of the form that the mission opens with."""
    codes = ["MPT"]
    for code, items in list(desk.mission.presets.items())[:1]:
        med = catalog.med_named(code)
        if issubclass(med, Processor):
            with contextlib.suppress(Refusal):
                desk = med.build(items).apply(desk).desk
                codes.append(med.display)
    return [catalog.display_named(code)().sheet(desk) for code in codes]
