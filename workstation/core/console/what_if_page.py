"""Any display, read on a what-if in place of the plan."""

from dataclasses import replace

from workstation.core.console import catalog
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.planning import Planning
from workstation.core.plan.what_ifs import kept_branch, what_if_named
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Readout, Sheet


class WhatIfPage(SlowDisplay):
    """A what-if's plan table, detailed table, PAD, flight rules or any other display."""

    code, title, group = "WHATIF", "What-if page", Group.ANALYSIS
    example = "name=No TPI, page=PAD, maneuver=2"

    name: str | None = item(q.TEXT, "What-if", "Its name; blank is the newest.", None)
    page: str = item(q.WORD, "Display", "Its code, such as MPT, DMT, PAD or RULES.", "MPT")
    vehicle: str | None = item(q.VEHICLE, "Vehicle", "As that display takes it.", None)
    maneuver: int | None = item(q.INTEGER, "Maneuver", "Blank is its own first, or its last.", None)
    get: float | None = item(q.GET, "Time", "As that display takes it.", None)

    def read(self, planning: Planning) -> Readout:
        return self.sheet(planning).readout

    def sheet(self, planning: Planning) -> Sheet:
        if not planning.mission.what_ifs:
            note = "No what-ifs. Right-click a burn, or use WHATIF or GHOST."
            return Sheet(self.code, self.title, (), (), Readout(note=note))
        branch = kept_branch(planning.flight, what_if_named(planning.mission, self.name))
        display = catalog.display_named(self.page)
        items = {n: value for n, value in self.given().items() if n not in ("name", "page")}
        for name in items.keys() - display.declared().keys():
            raise Refusal(f"{display.code} takes no {name}; leave it blank", name)
        if "maneuver" in display.declared() and self.maneuver is None:
            vehicle = self.vehicle or branch.what_if.vehicle
            burns = [
                f for f in branch.flight.maneuvers if f.engine and vehicle in (None, f.vehicle)
            ]
            for flown in [f for f in burns if f.end > branch.start][:1] or burns[-1:]:
                items |= flown.row
        sheet = display.build(items).sheet(Planning(branch.flight))
        # Its rows must not select or edit the plan's maneuvers.
        rows = [{k: v for k, v in row.items() if k != "maneuver"} for row in sheet.readout.rows]
        note = f"What-if '{branch.what_if.name}', not the plan. {sheet.readout.note}".strip()
        readout = replace(sheet.readout, rows=rows, note=note)
        return replace(sheet, title=f"{sheet.title}: {branch.what_if.name}", readout=readout)
