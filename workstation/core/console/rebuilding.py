"""The script that rebuilds a mission.

Ordinary MEDs say all that they can. Whatever they leave different is then given by SET, so the
script is whole for every kind of maneuver, and exact: a lunar mission magnifies any rounding.
"""

import contextlib
import json
from collections.abc import Iterator
from typing import Any

from workstation.core.console import catalog, lines, missions, scripts
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.flight.vehicles import apollo_stages
from workstation.core.plan.live import Retarget
from workstation.core.plan.mission import Items, Mission
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

_LONGEST_VALUE = lines.LONGEST_LINE // 2 - 200  # quotation marks are doubled in a line
_APOLLO_WEIGHTS = {"C": "csm", "S": "sivb", "A": "lm_ascent"}


def script_of(mission: Mission) -> str:
    if retarget := mission.setting(Retarget):  # last, or each line would solve the plan again
        others = {code: each for code, each in mission.constants.items() if each is not retarget}
        return (
            script_of(mission.but(constants=others)) + _line(retarget.code, retarget.given()) + "\n"
        )
    planning, script = (
        missions.blank_planning(),
        [f"# {' '.join(mission.title.split()) or 'A mission'}"],
    )
    for head, items in _requests(mission):
        progress.report()
        with contextlib.suppress(Refusal):
            line = _line(head, items)
            after = scripts.result_of(planning, line)
            if after.mission != planning.mission or head == "MISSION":
                planning, script = after, [*script, line]
    built, wanted = (
        m.model_dump(mode="json", exclude_none=True) for m in (planning.mission, mission)
    )
    if changes := list(_changes(built, wanted, ())):
        script.append("# What the lines above cannot say.")
    for path, value in changes:
        script.append(_line("SET", {"path": ".".join(map(str, path)), "value": json.dumps(value)}))
    return "\n".join(script) + "\n"


def _line(head: str, items: Items) -> str:
    med = catalog.med_named(head.rpartition(" ")[2])
    given = {k: v for k, v in items.items() if k in med.declared() and v not in (None, "")}
    return lines.spell_items(head, med, given, exact=True)


def _requests(mission: Mission) -> Iterator[tuple[str, Items]]:
    yield "MISSION", {"range_zero": mission.range_zero, "name": " ".join(mission.title.split())}
    if mission.site:
        yield "SITE", dict(mission.site)
    yield "FORCES", mission.forces.entries()
    yield from _vehicles(mission)
    yield from ((code, setting.given()) for code, setting in mission.constants.items())
    for table in mission.tables:
        for anchor in table.anchors[:1]:
            parts = zip(
                ("x", "y", "z", "vx", "vy", "vz"), anchor.position + anchor.velocity, strict=True
            )
            vector = {"get": anchor.get, "body": anchor.body, **dict(parts), "name": anchor.name}
            yield "P14", {"vehicle": table.vehicle, **vector}
    for table in mission.tables:
        for maneuver in table.maneuvers:
            if not isinstance(maneuver.guidance, ExternalDeltaV) or maneuver.configuration:
                break  # the rest follow by SET, in their order
            dv = dict(zip(("dvx", "dvy", "dvz"), maneuver.guidance.dv, strict=True))
            firing = {"thruster": maneuver.firing.thruster, "ullage": maneuver.firing.ullage}
            yield "M66", {"vehicle": table.vehicle, "get": maneuver.ignition, **firing, **dv}
    for code, items in mission.presets.items():
        yield f"PRESET, {code}", items


def _vehicles(mission: Mission) -> Iterator[tuple[str, Items]]:
    for old, table in zip(("CSM", "LM"), mission.tables, strict=False):
        yield "RENAME", {"vehicle": old, "name": table.vehicle}
    weights = {_APOLLO_WEIGHTS.get(s.letter, s.letter): s.mass for s in mission.stages}
    usual = {(stage.letter, stage.mass) for stage in apollo_stages()}
    for stage in mission.stages:
        if stage.letter == "D" and (stage.by_difference or ("D", stage.mass) not in usual):
            weights["lm"] = weights.get("lm_ascent", 0.0) + stage.mass
    yield "M50", {"vehicle": mission.vehicles[0], **weights}
    for table in mission.tables:
        yield "M55", {"vehicle": table.vehicle, "configuration": table.configuration}


def _changes(
    built: Any, wanted: Any, path: tuple[Any, ...]
) -> Iterator[tuple[tuple[Any, ...], Any]]:
    """The settings that turn one into the other, with a valid mission after each."""
    if built == wanted:
        return
    if isinstance(built, dict) and isinstance(wanted, dict) and _divisible(built, wanted):
        yield from (((*path, key), None) for key in built if key not in wanted)
        for key, value in wanted.items():
            yield from _changes(built.get(key), value, (*path, key))
    elif isinstance(built, list) and isinstance(wanted, list) and _itemwise(built, wanted):
        yield from (((*path, i), None) for i in reversed(range(len(wanted), len(built))))
        for place, pair in enumerate(zip(built, wanted, strict=False)):
            yield from _changes(*pair, (*path, place))
        for batch in _batches(wanted[len(built) :]):
            start = [_shorten_lists(value) for value in batch] if len(batch) == 1 else batch
            yield (*path, "+"), start
            built = [*built, *start]
            yield from _changes(start[-1], batch[-1], (*path, len(built) - 1))
    else:
        yield path, (start := _shorten_lists(wanted))
        yield from _changes(start, wanted, path)


def _divisible(built: dict[str, Any], wanted: dict[str, Any]) -> bool:
    """A guidance law or a stage of another kind has to change all at once."""
    return all(built.get(key) == wanted.get(key) for key in ("law", "letter"))


def _itemwise(built: list[Any], wanted: list[Any]) -> bool:
    return not _fits(wanted) or any(isinstance(value, dict) for value in (*built, *wanted))


def _fits(value: Any) -> bool:
    return len(json.dumps(value)) <= _LONGEST_VALUE


def _shorten_lists(value: Any) -> Any:
    """With each list that is too long for a line cut to its first two items."""
    if _fits(value) or not isinstance(value, dict | list):
        return value
    if isinstance(value, dict):
        return {key: _shorten_lists(part) for key, part in value.items()}
    return [_shorten_lists(part) for part in value[:2]]


def _batches(values: list[Any]) -> Iterator[list[Any]]:
    batch: list[Any] = []
    for value in values:
        if batch and (isinstance(value, dict) or not _fits([*batch, value])):
            yield batch
            batch = []
        batch.append(value)
    if batch:
        yield batch
