"""The two-impulse tables: the multiple solution and the corrective combination."""

import math
from typing import Any

from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import norm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Slot, Solved
from workstation.core.plan.solution import Plan
from workstation.core.processors.rendezvous import evaluation as e
from workstation.core.processors.rendezvous.corrective import CorrectivePlan, CorrectiveSolution
from workstation.core.processors.rendezvous.pair import offsets_at
from workstation.core.processors.rendezvous.timing import is_lit, lighting_of
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout

HEIGHT_OFFSET = Column(
    "height_offset",
    "ΔH",
    q.FINE_DISTANCE,
    "The target's orbit above the chaser after the second burn",
)
PHASE_OFFSET = Column(
    "phase_offset", "Phase", q.FINE_ANGLE, "By which the target leads after the second burn"
)
TRAVEL = Column("travel", "Travel", q.ANGLE, "The target's travel angle between the burns")


def _burn_columns(name: str, number: int) -> tuple[Column, ...]:
    return (
        Column(f"{name}_get", f"GET {number}", q.GET, f"Ground elapsed time of the {name} burn"),
        Column(f"{name}_dv", f"ΔV {number}", q.SPEED, f"Of the {name} burn"),
        Column(f"{name}_yaw", f"Yaw {number}", q.ANGLE, c.YAW.help),
        Column(f"{name}_pitch", f"Pitch {number}", q.ANGLE, c.PITCH.help),
        Column(f"{name}_lighting", f"Light {number}", q.TEXT, f"Day or night at the {name} burn"),
    )


def summary(solved: Solved, plan: Plan) -> dict[str, Any]:
    """What the two-impulse displays say of a whole plan."""
    first, last = plan.impulses[0], plan.impulses[-1]
    target = solved.flight.path(str(plan.target))
    offsets = offsets_at(last.after, target, last.get)
    return {
        "chaser": plan.chaser,
        "target": plan.target,
        "total_dv": plan.dv,
        "height_offset": offsets.height,
        "phase_offset": offsets.phase,
        "travel": (last.get - first.get) * math.tau / period_of(target.at(first.get)),
    }


def _row(solved: Solved, slot: str, number: int, plan: Plan) -> dict[str, Any]:
    row = summary(solved, plan) | {"plan": number, "choice": (slot, number)}
    for name, burn in zip(("first", "second"), plan.impulses, strict=False):
        parts = c.pitch_and_yaw(burn.dv_lvlh) | {"get": burn.get, "dv": norm(burn.dv)}
        row |= {f"{name}_{part}": value for part, value in parts.items()}
    return row


class MultipleSolution(Display):
    """The cheapest two-impulse solutions of a sweep, the best first."""

    code, title = "MULTIPLE", "Two-Impulse Multiple Solution"
    group = Group.RENDEZVOUS
    header = (
        e.CHASER,
        e.TARGET,
        Column("frozen", "Frozen", q.TEXT, "The burn whose time was held"),
        HEIGHT_OFFSET,
        PHASE_OFFSET,
        Column(
            "next_lighting",
            "Next",
            q.TEXT,
            "The first change of lighting after plan 1's frozen burn",
        ),
        Column("until_lighting", "In", q.MINUTES, "From that burn to the change of lighting"),
        c.STATUS,
    )
    columns = (e.PLAN, *_burn_columns("first", 1), *_burn_columns("second", 2), e.TOTAL, TRAVEL)

    def read(self, planning: Planning) -> Readout:
        if (solved := planning.solutions.get(Slot.TWO_IMPULSE)) is None:
            return Readout(note="No two-impulse plans. Compute some with K30.")
        plans = solved.solution.plans
        rows = [_row(solved, "TWO_IMPULSE", n, plan) for n, plan in enumerate(plans, 1)]
        for row, plan in zip(rows, plans, strict=True):
            for name, burn in zip(("first", "second"), plan.impulses, strict=False):
                row[f"{name}_lighting"] = "DAY" if is_lit(burn.after, burn.get) else "NIGHT"
        vary = getattr(solved.request, "vary", None)
        frozen = plans[0].impulses[-1 if vary == "FIRST" else 0]
        header = (
            rows[0]
            | lighting_of(frozen.after, frozen.get)
            | {
                "frozen": {"FIRST": "SECOND", "SECOND": "FIRST", "NONE": "BOTH"}.get(vary or ""),
                "status": solved.status(planning.mission),
            }
        )
        return Readout(header, rows)


class CorrectiveDigitals(Display):
    """The cheapest corrective combination at each height, the best first."""

    code, title = "CORRECTIVE", "Two-Impulse Corrective Combination"
    group = Group.RENDEZVOUS
    header = (
        e.CHASER,
        e.TARGET,
        Column("first_get", "NCC", q.GET, "Ground elapsed time of the corrective combination burn"),
        Column("first_utc", "NCC GMT", q.UTC, "The same in Greenwich time"),
        Column("nominal_tpi", "Nominal TPI", q.GET, "When the elevation comes after P52's NSR"),
        c.STATUS,
    )
    columns = (
        e.PLAN,
        Column("second_get", "NSR", q.GET, "Ground elapsed time of the coelliptic burn"),
        Column("second_utc", "NSR GMT", q.UTC, "The same in Greenwich time"),
        Column("between", "ΔT", q.INTERVAL, "From NCC to NSR"),
        HEIGHT_OFFSET,
        PHASE_OFFSET,
        Column("first_dv", "ΔV NCC", q.SPEED, "Of the corrective combination burn"),
        Column("second_dv", "ΔV NSR", q.SPEED, "Of the coelliptic burn"),
        Column("total_dv", "Total ΔV", q.SPEED, "Of both burns and the terminal phase"),
        Column("tpi", "TPI", q.GET, "When the target reaches P51's elevation"),
        Column("slip", "Slip", q.MINUTES, "Of TPI, after the nominal time"),
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.CORRECTIVE)
        if solved is None or not isinstance(solved.solution, CorrectiveSolution):
            return Readout(note="No corrective combination plans. Compute some with K32.")
        rows, epoch = [], solved.flight.mission.epoch
        for number, plan in enumerate(solved.solution.plans, 1):
            assert isinstance(plan, CorrectivePlan)
            ncc, nsr = (burn.get for burn in plan.impulses)
            rows.append(
                _row(solved, "CORRECTIVE", number, plan)
                | {
                    "first_utc": epoch.utc_at(ncc),
                    "second_utc": epoch.utc_at(nsr),
                    "between": nsr - ncc,
                }
                | {"total_dv": plan.dv + plan.terminal_dv, "tpi": plan.tpi, "slip": plan.slip}
            )
        header = {
            "nominal_tpi": solved.solution.nominal_tpi,
            "status": solved.status(planning.mission),
        }
        return Readout(rows[0] | header, rows)
