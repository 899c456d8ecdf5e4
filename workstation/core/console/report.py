"""The flight-plan report: the plan table, then each maneuver's PAD."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace

from workstation.core.console import catalog
from workstation.core.formats.writers.page import page
from workstation.core.plan.desk import Desk
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import UTC
from workstation.core.schema.units import System


def report(desk: Desk, system: System = System.IMPERIAL, pictures: Mapping[str, bytes] = {}) -> str:
    """As HTML."""
    sheets, maneuvers = (
        [catalog.display_named("MPT")().sheet(desk)],
        [flown for flown in desk.flight.maneuvers if flown.engine],
    )
    for count, flown in enumerate(maneuvers):
        progress.report(count / len(maneuvers))
        for code in ("PAD", "DMT"):  # a burn that has no P30 PAD gets its detailed table
            with contextlib.suppress(Refusal):
                items = {"vehicle": flown.vehicle, "maneuver": flown.number}
                sheet = catalog.display_named(code).build(items).sheet(desk)
                sheets.append(replace(sheet, title=f"{flown.name}: {sheet.title}"))
                break
    mission = desk.mission
    title = f"{mission.title or 'Flight plan'}, range zero {UTC.show(mission.range_zero)} UTC"
    return page(title, sheets, system, pictures)
