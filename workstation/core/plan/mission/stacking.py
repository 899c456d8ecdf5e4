"""Which stages fly together: at the start of the tables, and through a burn."""

import math
from dataclasses import replace

from workstation.core.flight.vehicles import Stack, configuration_of, letters_of
from workstation.core.plan.mission.model import Mission
from workstation.core.plan.mission.table import Correction, PlanTable
from workstation.core.schema.errors import Refusal


def starting_groups(mission: Mission) -> list[list[PlanTable]]:
    """Tables start docked if one lists the other's stage. Each group's largest comes first."""
    groups: list[list[PlanTable]] = []
    for table in sorted(mission.tables, key=lambda t: -len(letters_of(t.configuration))):
        group = next((g for g in groups if any(_start_docked(table, other) for other in g)), None)
        if group is None:
            groups.append([table])
        else:
            group.append(table)
    return groups


def _start_docked(a: PlanTable, b: PlanTable) -> bool:
    ours, theirs = letters_of(a.configuration), letters_of(b.configuration)
    distinct = a.stage != b.stage and a.stage in ours and b.stage in theirs
    return distinct and (a.stage in theirs or b.stage in ours)


def starting_stack(mission: Mission, group: list[PlanTable]) -> Stack:
    """The first table's, with the own stage of any other that it does not list."""
    host = group[0]
    letters = letters_of(host.configuration)
    for table in group[1:]:
        letters |= set() if table.stage in letters else letters_of(table.configuration)
    stages = tuple(map(mission.stage, sorted(letters)))
    k_factor = k_factor_of(mission, [table.vehicle for table in group])
    return Stack(stages, k_factor, host.vent_start, host.docking_angle)


def correction_time(mission: Mission, entry: Correction) -> float:
    """One that follows a maneuver is due just after its ignition, and waits for its end."""
    followed = (m for m in mission.maneuvers if m.id == entry.after) if entry.after else ()
    return next((math.nextafter(m.ignition, math.inf) for m in followed), entry.get)


def k_factor_of(mission: Mission, docked: list[str]) -> float:
    """Docked vehicles use that of the first of their tables."""
    return next(table.k_factor for table in mission.tables if table.vehicle in docked)


def starting_table(group: list[PlanTable]) -> PlanTable | None:
    """The one whose first vector is the group's orbit before any maneuver."""
    return min((t for t in group if t.anchors), key=lambda t: t.anchors[0].get, default=None)


def burning_stack(stack: Stack, own: str, thruster: str, configuration: str | None) -> Stack:
    """What a burn moves. Stages are let go before it, unless one of them has the engine."""
    if configuration is not None and (leaving := stack.letters - letters_of(configuration)):
        kept = stack.keeping(stack.letters - leaving)
        names = {name for engine in kept.engines for name in (engine.name, engine.alias)}
        if kept.stages and (not thruster or thruster in names):
            stack = kept
    if sum(engine.name == thruster for engine in stack.engines) > 1:  # the name means our own
        return replace(stack, stages=tuple(sorted(stack.stages, key=lambda s: s.letter != own)))
    return stack


def checked_configuration(mission: Mission, letters: str) -> str:
    """In the usual order, if every letter is one of the mission's stages."""
    if not letters:
        raise Refusal("a configuration needs at least one letter, such as C", "configuration")
    return configuration_of(mission.stage(letter).letter for letter in sorted(letters_of(letters)))
