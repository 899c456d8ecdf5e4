"""The Rendezvous Evaluation Table: one plan, burn by burn."""

import math
from itertools import pairwise
from typing import Any

from workstation.core.astro import relative
from workstation.core.astro.vectors import norm
from workstation.core.flight.targeting import abeam
from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Display
from workstation.core.plan.solution import Impulse, Plan
from workstation.core.schema import quantities as q
from workstation.core.schema.sheet import Column, Readout


class RendezvousEvaluation(Display):
    """The impulses of the newest rendezvous plan."""

    code, title = "RET", "Rendezvous Evaluation"
    header = (
        Column("source", "Plan", q.TEXT, "The MED that computed it"),
        Column("chaser", "Chaser", q.TEXT),
        Column("target", "Target", q.TEXT),
        Column("total_dv", "Total ΔV", q.SPEED),
        c.MISS,
        c.STATUS,
    )
    columns = (
        c.PURPOSE,
        c.VEHICLE,
        c.GET,
        Column("since_previous", "ΔT", q.INTERVAL, "Since the burn before"),
        c.DV,
        c.DV_LVLH,
        Column("pitch", "Pitch", q.ANGLE, "Of the thrust, above the horizontal"),
        Column("yaw", "Yaw", q.ANGLE, "Of the thrust, right of forward"),
        c.PHASE,
        c.DH,
        c.HA,
        c.HP,
    )

    def read(self, desk: Desk) -> Readout:
        slot = desk.newest("SPQ", "DKI", "TWO_IMPULSE")
        if slot is None:
            return Readout(note="No plans. Compute a rendezvous, such as K01 or K30.")
        solved = desk.solutions[slot]
        plan = solved.plan()
        rows = [_row(solved.flight, plan, impulse) for impulse in plan.impulses]
        for earlier, row in pairwise(rows):
            row["since_previous"] = row["get"] - earlier["get"]
        header = {
            "source": solved.request.code,
            "chaser": plan.chaser,
            "target": plan.target,
            "total_dv": plan.dv,
            "miss": plan.miss,
            "status": solved.status(desk.mission),
        }
        return Readout(header, rows)


def _row(flight: Flight, plan: Plan, impulse: Impulse) -> dict[str, Any]:
    chaser, target = (plan.path(str(v), flight.path(str(v))) for v in (plan.chaser, plan.target))
    ours = chaser.at(impulse.get)
    forward, right, down = dv = impulse.dv_lvlh
    return c.apsis_heights(impulse.apsides) | {
        "purpose": impulse.purpose,
        "vehicle": impulse.vehicle,
        "get": impulse.get,
        "dv": norm(dv),
        "dv_lvlh": dv,
        "pitch": math.atan2(-down, math.hypot(forward, right)),
        "yaw": math.atan2(right, forward),
        "phase": float(relative.phase(ours.vector, target.at(impulse.get, ours.body).vector)),
        "height_difference": abeam(target, ours).radius - ours.radius,
    }
