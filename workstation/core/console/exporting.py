"""EXPORT: the plan in the format that a file's extension names, and the flight-plan report."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from workstation.core.console import catalog
from workstation.core.console.rebuilding import script_of
from workstation.core.formats.files import write_atomically
from workstation.core.formats.writers import ephemeris, spk
from workstation.core.formats.writers.ephemeris import opm
from workstation.core.formats.writers.page import page
from workstation.core.formats.writers.stk import stk
from workstation.core.onboard.flight_order import pads_of
from workstation.core.plan.med import Med, Reply, chosen_vehicle
from workstation.core.plan.mission import Items
from workstation.core.plan.phases import Phase, phases_of
from workstation.core.plan.planning import Planning
from workstation.core.processors.overview.display import describe_troubles, phase_sheet, troubles_in
from workstation.core.processors.overview.trouble import troubles_of
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import FilePath
from workstation.core.schema.quantities import UTC
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import System

_KERNELS = (".bsp", ".spk")


class Export(Med):
    """Write an ephemeris (.oem, .csv, STK's .e, SPICE's .bsp), a state with its burns (.opm), the
    script that rebuilds the mission (.med), or its tables and PADs (.html)."""

    code, title, group, button = "EXPORT", "Export a file", Group.MISSION, "Export"
    example = "vehicle=LM, file=lm.oem, start=125:00:00, stop=128:00:00"

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Whose path to write.", None)
    file: str = item(FilePath(writes=True), "File", "Its extension chooses the format.")
    start: float | None = item(q.GET, "From", "Blank is the start of the plan.", None)
    stop: float | None = item(q.GET, "To", "Blank is a revolution after the plan's end.", None)
    step: float = item(
        q.SECONDS, "Step", "Between states; burns get more.", 60.0, low=0.01, high=1e6
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given)}

    def apply(self, planning: Planning) -> Reply:
        path = Path(self.file).expanduser()
        write_atomically(path, self._content(planning, path.suffix.lower()))
        notes = [f"Wrote {path}."]
        if path.suffix.lower() in _KERNELS:
            number = spk.naif_id(planning.mission, self.need("vehicle"))
            notes.append(f"In it the {self.vehicle} has the NAIF number {number}.")
        return Reply(planning, tuple(notes))

    def _content(self, planning: Planning, extension: str) -> str | bytes:
        if extension == ".med":
            return script_of(planning.mission)
        if extension in (".html", ".htm"):
            return report(planning)
        if extension == ".pdf":
            raise Refusal(
                "a PDF needs the window: use the File menu, or rtcc MISSION --report", "file"
            )
        if extension not in (".oem", ".csv", ".opm", ".e", *_KERNELS):
            raise Refusal(
                "end the file's name with .oem, .opm, .csv, .e, .bsp, .med or .html", "file"
            )
        flight, vehicle = planning.flight, self.need("vehicle")
        start = flight.span[0] if self.start is None else self.start
        stop = flight.span[1] if self.stop is None else self.stop
        if extension == ".opm":
            return opm(flight, vehicle, start, stop)
        if stop <= start:
            raise Refusal(f"the end, {hms(stop)}, must come after the start, {hms(start)}", "stop")
        legs = ephemeris.sampled_legs(flight, vehicle, start, stop, self.step, extension == ".e")
        if extension == ".e":
            return stk(flight.sky.epoch, vehicle, legs)
        if extension in _KERNELS:
            return spk.spk(flight.sky.epoch, vehicle, spk.naif_id(flight.mission, vehicle), legs)
        if extension == ".csv":
            return ephemeris.csv(flight.sky.epoch, legs)
        return ephemeris.oem(flight.sky.epoch, vehicle, legs)


def report(
    planning: Planning,
    system: System = System.IMPERIAL,
    pictures: Mapping[Phase, Mapping[str, bytes]] = {},
) -> str:
    """As HTML: the whole plan, and then each phase with its pictures and its burns' PADs."""
    flight, mission, troubles = planning.flight, planning.mission, troubles_of(planning, system)
    sheets = [catalog.display_named(code)().sheet(planning) for code in ("PHASES", "MPT")]
    if troubles:  # in the report's units, which a display does not know
        noted = replace(sheets[0].readout, note=describe_troubles(troubles))
        sheets[0] = replace(sheets[0], readout=noted)
    phases, figures = phases_of(flight), {}
    for number, phase in enumerate(phases, 1):
        progress.report((number - 1) / len(phases))
        sheet = phase_sheet(flight, phase, troubles_in(phase, phases, troubles), system)
        sheets.append(replace(sheet, title=f"{number}. {sheet.title}"))
        figures[sheets[-1]] = pictures.get(phase, {})
        sheets += [
            replace(pad, title=f"{flown.name}: {pad.title}")
            for flown in phase.maneuvers
            for pad in pads_of(planning, flown)
        ]
    title = f"{mission.title or 'Flight plan'}, range zero {UTC.show(mission.range_zero)} UTC"
    return page(title, sheets, system, figures)
