"""Each maneuver's identity. Rows are renumbered as burns move, but an identity stays."""

from collections.abc import Callable
from itertools import count

from workstation.core.plan.mission.model import Mission
from workstation.core.plan.mission.table import Maneuver


def highest_id(mission: Mission) -> int:
    return max((maneuver.id for maneuver in mission.maneuvers), default=0)


def identify(mission: Mission, before: Mission, last_id: int, newer: bool = False) -> Mission:
    """Give new maneuvers their identities: those with none, and with `newer` all past `last_id`.

    One that takes the place of a maneuver of `before`, with its vehicle and purpose, inherits that.
    """
    kept = {maneuver.id for maneuver in mission.maneuvers}
    freed = [(t.vehicle, m.purpose, m.id) for t in before.tables for m in t.maneuvers]
    freed = [entry for entry in freed if entry[2] not in kept]
    fresh = count(max(last_id, highest_id(mission)) + 1)

    def id_of(vehicle: str, maneuver: Maneuver) -> int:
        if not maneuver.id or (newer and maneuver.id > last_id):
            for place, entry in enumerate(freed):
                if entry[:2] == (vehicle, maneuver.purpose):
                    return freed.pop(place)[2]
        return maneuver.id or next(fresh)

    return _with_ids(mission, id_of)


def with_unique_ids(mission: Mission) -> Mission:
    """Number the maneuvers of a file that have no identity, or another's."""
    seen, fresh = {0}, count(highest_id(mission) + 1)

    def id_of(_: str, maneuver: Maneuver) -> int:
        seen.add(chosen := next(fresh) if maneuver.id in seen else maneuver.id)
        return chosen

    return _with_ids(mission, id_of)


def _with_ids(mission: Mission, id_of: Callable[[str, Maneuver], int]) -> Mission:
    for table in mission.tables:
        new = tuple(m.but(id=id_of(table.vehicle, m)) for m in table.maneuvers)
        if new != table.maneuvers:
            mission = mission.with_table(table.but(maneuvers=new))
    return mission
