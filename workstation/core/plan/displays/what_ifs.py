"""The list of kept what-ifs."""

from typing import Any

from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.compare import totals_of
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.mission.what_if import WhatIf
from workstation.core.plan.planning import Planning
from workstation.core.plan.what_ifs import kept_branch
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout


class WhatIfs(SlowDisplay):
    """The what-ifs and ghosts that are kept with the mission."""

    code, title, group = "WHATIFS", "What-ifs", Group.ANALYSIS
    columns = (
        Column("name", "Name", q.TEXT),
        Column("kind", "Kind", q.TEXT),
        c.VEHICLE,
        Column("start_get", "From", q.GET, "When it leaves the plan"),
        Column("burns", "Burns", q.INTEGER),
        Column("dv", "ΔV", q.SPEED, "Of every burn of every vehicle"),
        Column("closest", "Closest", q.FINE_DISTANCE, "The least range after it leaves the plan"),
        Column("remark", "Remark", q.TEXT),
    )

    def read(self, planning: Planning) -> Readout:
        rows = []
        for what_if in planning.mission.what_ifs:
            name = what_if.name
            row: dict[str, Any] = {"what_if": name, "name": name, "vehicle": what_if.vehicle}
            try:
                branch = kept_branch(planning.flight, what_if)
            except Refusal as refusal:
                row["remark"] = str(refusal)
            else:
                ends = ((v, path.ending(branch.span[1] + 1)) for v, path in branch.paths.items())
                row["remark"] = "; ".join(f"the {v} {end}" for v, end in ends if end) or None
                row |= totals_of(branch.flight, *planning.pair, branch.span)
                row["start_get"] = row["moment"] = branch.start
            rows.append(row | {"kind": _kind(what_if)})
        note = "" if rows else "No what-ifs. Right-click a burn, or use WHATIF or GHOST."
        return Readout(rows=rows, note=note)


def _kind(what_if: WhatIf) -> str:
    if what_if.is_ghost:
        return "Pinned plan" if what_if.pinned else "File"
    if what_if.maneuvers:
        return "Other burns"
    return "Coast" if what_if.missed is None else "Stopped burn" if what_if.done else "Missed burn"
