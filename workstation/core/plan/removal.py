"""Taking a table out of a mission, with everything else that speaks of its vehicle."""

from workstation.core.flight.vehicles import apollo_stages
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.stacking import starting_groups, starting_table
from workstation.core.plan.table import Maneuver, PlanTable

_SUBJECTS = ("vehicle", "chaser")


def without_table(mission: Mission, old: PlanTable, successor: PlanTable | None = None) -> Mission:
    """A vehicle that started docked keeps the orbit, and a burn aimed at this one is fixed."""
    name = old.vehicle
    group = next(group for group in starting_groups(mission) if old in group)
    heir = next((t for t in group if t is not old), None) if starting_table(group) is old else None

    def unaimed(maneuver: Maneuver) -> Maneuver:
        """Solving it again would quietly take another vehicle as the target."""
        items = maneuver.origin.items if maneuver.origin else {}
        chaser = items.get("chaser")
        pair = (chaser, items.get("target") or mission.other(chaser)) if chaser else ()
        return maneuver.but(origin=None) if name in pair else maneuver

    def kept(table: PlanTable) -> PlanTable:
        anchors = (old.anchors[:1] if table is heir else ()) + table.anchors
        return table.but(anchors=anchors, maneuvers=tuple(map(unaimed, table.maneuvers)))

    def others(stored: dict[str, Items]) -> dict[str, Items]:
        """The launch day outlasts the vehicle that it was entered for."""
        return {
            code: {k: v for k, v in items.items() if k not in (*_SUBJECTS, "target") or v != name}
            for code, items in stored.items()
            if code == "P80" or name not in map(items.get, _SUBJECTS)
        }

    tables = tuple(filter(None, (successor if t is old else kept(t) for t in mission.tables)))
    used = {stage.letter for stage in apollo_stages()}
    used.update(*(table.configuration + table.stage for table in tables))
    return mission.but(
        tables=tables,
        stages=tuple(stage for stage in mission.stages if stage.letter in used),
        refsmmats=tuple(r for r in mission.refsmmats if r.vehicle != name),
        constants=others(mission.constants),
        presets=others(mission.presets),
    )
