"""The Mission Plan Table."""

from itertools import pairwise
from typing import Any

from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.flight import Flown
from workstation.core.plan.med import Display
from workstation.core.schema import quantities as q
from workstation.core.schema.request import item
from workstation.core.schema.sheet import Column, Readout


class MissionPlanTable(Display):
    """Every vehicle's maneuvers in order of time, as they are flown."""

    code, title = "MPT", "Mission Plan Table"
    header = (Column("present_get", "Present time", q.GET), Column("total_dv", "Total ΔV", q.SPEED))
    columns = (
        c.VEHICLE,
        Column("number", "No.", q.INTEGER, "The maneuver's number in its table"),
        c.PURPOSE,
        Column("ignition_get", "GETI", q.GET, "Ground elapsed time of ignition"),
        Column("since_previous", "ΔT", q.INTERVAL, "Since the ignition before"),
        Column("thruster", "Thruster", q.TEXT),
        Column("cutoff_get", "Cutoff", q.GET, "Ground elapsed time of cutoff"),
        c.DV,
        Column("dv_remaining", "ΔV rem", q.SPEED, "What that engine can still give"),
        c.HA,
        c.HP,
        c.BODY,
        Column("mass", "Weight", q.MASS, "After the burn"),
        Column("code", "Code", q.TEXT, "Table, stage, engine, guidance, number and purpose"),
        Column("remark", "Remark", q.TEXT),
    )

    vehicle: str | None = item(q.VEHICLE, "Table", "Blank lists them all.", None)

    def read(self, desk: Desk) -> Readout:
        flight = desk.flight
        listed = flight.track(self.vehicle).maneuvers if self.vehicle else flight.maneuvers
        rows = [_row(flown) for flown in listed]
        for earlier, row in pairwise(rows):
            row["since_previous"] = row["ignition_get"] - earlier["ignition_get"]
        total = sum(row.get("dv", 0.0) for row in rows)
        note = "" if rows else "No maneuvers yet. Compute a solution and transfer it, or use M66."
        return Readout({"present_get": desk.mission.now, "total_dv": float(total)}, rows, note=note)


def _row(flown: Flown) -> dict[str, Any]:
    row = {
        "maneuver": (flown.vehicle, flown.number),
        "vehicle": flown.vehicle,
        "number": flown.number,
        "purpose": flown.maneuver.purpose,
        "ignition_get": flown.maneuver.ignition,
        "thruster": flown.maneuver.firing.thruster,
        "code": flown.code,
        "remark": flown.fault or None,
    }
    if not flown.outcome:
        return row
    burn = flown.outcome.burn
    return (
        row
        | c.apsis_heights(flown.outcome.apsides)
        | {
            "cutoff_get": burn.cutoff,
            "dv": burn.dv,
            "dv_remaining": burn.stack.dv_remaining(flown.outcome.setup.engine),
            "body": burn.burnout.body.value,
            "mass": burn.stack.mass,
        }
    )
