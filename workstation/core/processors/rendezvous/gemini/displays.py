"""The Gemini terminal phase beside the two-impulse answer, and the radar points behind it."""

from contextlib import suppress
from typing import Any

import numpy as np

from workstation.core.astro.vectors import norm
from workstation.core.flight.coast import Coast
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Slot
from workstation.core.processors.rendezvous import evaluation as e
from workstation.core.processors.rendezvous.gemini.flying import whole
from workstation.core.processors.rendezvous.gemini.request import GeminiSolution
from workstation.core.processors.rendezvous.pair import two_impulses
from workstation.core.processors.rendezvous.single import SIGHTING, sighting
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import XYZ, Column, Readout
from workstation.core.schema.units import DEGREE

_NONE = Readout(note="No terminal phase. Compute one with GEMINI.")


class TerminalPhase(Display):
    """Each burn as the onboard computer gave it, beside what the two-impulse processor would."""

    code, title = "TERMINAL", "Gemini Terminal Phase"
    group = Group.RENDEZVOUS
    header = (
        e.CHASER,
        e.TARGET,
        e.TOTAL,
        Column(
            "two_impulse_dv", "Two-impulse ΔV", q.SPEED, "Of TPI and TPF between the same times"
        ),
        Column("first_braking_dv", "Braking foreseen", q.SPEED, "By the computer, at TPI"),
        Column("miss", "Miss", q.LENGTH, "From the target at the planned time"),
        Column("residual", "Left over", q.SPEED, "The relative speed after braking"),
        Column("radius", "Target radius", q.DISTANCE, "That the computer assumed"),
        c.STATUS,
    )
    columns = (
        c.PURPOSE,
        c.GET,
        Column("to_go", "To go", q.ANGLE, "The target's travel until the rendezvous"),
        *SIGHTING,
        c.DV,
        c.DV_LVLH,
        c.PITCH,
        c.YAW,
        Column(
            "computed_dv",
            "Computed",
            q.SPEED,
            "The onboard ΔV before rounding, in the same axes",
            XYZ,
        ),
        Column(
            "two_impulse_dv",
            "Two-impulse",
            q.SPEED,
            "The ΔV that would be exact here on the full force model, in the same axes",
            XYZ,
        ),
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.GEMINI)
        if solved is None or not isinstance(solution := solved.solution, GeminiSolution):
            return _NONE
        plan, (first, *_, last) = solved.plan(), solution.steps
        target, end = solved.flight.path(str(plan.target)), last.impulse.after.origin
        aim, rows = target.at(end.get, end.body), []
        for step in solution.steps:
            burn, direction = step.impulse, c.pitch_and_yaw(step.impulse.dv_lvlh)
            if solution.rounded:
                direction = {
                    name: float(whole(np.array(a), DEGREE)) for name, a in direction.items()
                }
            rows.append(
                sighting(burn.before, target)
                | direction
                | {
                    "purpose": burn.purpose,
                    "to_go": (end.get - burn.get) * solution.computer.rate,
                    "dv": norm(burn.dv),
                    "dv_lvlh": burn.dv_lvlh,
                    "computed_dv": step.computed,
                }
            )
        header: dict[str, Any] = {
            "chaser": plan.chaser,
            "target": plan.target,
            "total_dv": plan.dv,
            "first_braking_dv": norm(first.braking),
            "miss": plan.miss,
            "residual": norm(aim.v - end.v),
            "radius": solution.computer.radius,
            "status": solved.status(planning.mission),
        }
        rows[-1]["two_impulse_dv"] = end.lvlh @ (aim.v - last.impulse.before.v)
        for row, step in zip(rows[:-1], solution.steps, strict=False):
            burn = step.impulse
            with suppress(Refusal):
                exact, tpf, _ = two_impulses(
                    burn.vehicle, Coast(burn.before, burn.after.dynamics), burn.get, aim
                )
                row["two_impulse_dv"] = exact.dv_lvlh
                if step is first:
                    header["two_impulse_dv"] = norm(exact.dv) + norm(tpf.dv)
        return Readout(header, rows)


class RadarPoints(Display):
    """The simulated radar points of the Gemini terminal phase, as the computer took them."""

    code, title = "RADAR", "Gemini Radar Points"
    group = Group.RENDEZVOUS
    columns = (
        Column("purpose", "For", q.TEXT, "The burn that the point serves"),
        Column("point", "No.", q.INTEGER, "The point's number"),
        c.GET,
        *SIGHTING,
        Column(
            "fix",
            "Fix",
            q.LENGTH,
            "From the target: X behind, Y above, Z along the angular momentum",
            XYZ,
        ),
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.GEMINI)
        if solved is None or not isinstance(solved.solution, GeminiSolution):
            return _NONE
        target = solved.flight.path(str(solved.plan().target))
        rows = [
            sighting(point.state, target)
            | {"purpose": step.impulse.purpose, "point": number, "fix": point.fix}
            for step in solved.solution.steps
            for number, point in enumerate(step.points, 1)
        ]
        return Readout(rows=rows)
