"""The displays of descent aborts: one in full, and the constants that the LM's computers take."""

from dataclasses import replace

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import MU_MOON, Body
from workstation.core.astro.vectors import norm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot, Solved
from workstation.core.plan.what_ifs.aside import apply_request
from workstation.core.processors.aborts.descent import DescentAbort, needed_descent
from workstation.core.processors.aborts.insertion import AbortPlan, PoweredAbort
from workstation.core.processors.descent.powered import PoweredImpulse
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Chart, Column, Readout, Role, Series
from workstation.core.schema.units import FOOT

_SPEED = Column("insertion_speed", "Insertion speed", q.SPEED, "Level, forward")
_LEAD = Column("lead", "Target's lead", q.ANGLE, "The central angle, at insertion")
_SINCE = Column("since_pdi", "Since PDI", q.SECONDS)
_STAGING = Column("staging_get", "Staging", q.GET, "When the descent engine runs dry")
_WAITED = Column("revolutions", "Extra revs", q.INTEGER, "That are waited before CSI")
_SAMPLES = 7  # aborts on each engine
_ROLES: dict[str, Role] = {"DPS": "chaser", "APS": "target"}


def _summary(solved: Solved) -> Items:
    plan = solved.plan()
    first = plan.impulses[0]
    inserted, theirs = (
        first.after.origin,
        solved.flight.path(str(plan.target)).at(first.after.origin.get, Body.MOON),
    )
    staged = isinstance(first, PoweredAbort) and len(first.burns) > 1
    return c.apsis_heights(first.apsides) | {
        "abort_get": first.get,
        "staging_get": first.burns[1].begin if isinstance(first, PoweredAbort) and staged else None,
        "insertion_get": inserted.get,
        "insertion_speed": float(inserted.lvlh[0] @ inserted.v),
        "insertion_height": inserted.radius - solved.flight.world.moon_radius,
        "axis": 1 / (2 / inserted.radius - inserted.speed**2 / MU_MOON),
        "lead": float(relative.phase(inserted.vector, theirs.vector)),
        "revolutions": plan.revolutions if isinstance(plan, AbortPlan) else None,
    }


class AbortTable(Display):
    """The newest abort from the descent or the surface, with its rendezvous."""

    code, title, group = "ABORT", "Descent abort", Group.DESCENT
    header = (
        Column("abort_get", "Abort", q.GET),
        _STAGING,
        Column("insertion_get", "Insertion", q.GET),
        _SPEED,
        Column("insertion_height", "Insertion height", q.LENGTH, "Above the site"),
        c.HA,
        c.HP,
        _LEAD,
        _WAITED,
        c.STATUS,
    )
    columns = (c.PURPOSE, c.GET, c.DV, c.DV_LVLH, c.HA, c.HP)

    def read(self, planning: Planning) -> Readout:
        if not (solved := planning.solutions.get(Slot.ABORT)):
            return Readout(note="No abort. Right-click the descent, or use ABORT.")
        rows = [
            {"purpose": i.purpose, "get": i.get, "dv": norm(i.dv), "dv_lvlh": i.dv_lvlh}
            | c.apsis_heights(i.apsides)
            for i in solved.plan().impulses
        ]
        if isinstance(first := solved.plan().impulses[0], PoweredAbort):
            rows[0] |= {"dv": sum(burn.dv for burn in first.burns), "dv_lvlh": None}
        elif isinstance(first, PoweredImpulse):
            rows[0] |= {"dv": first.burn.dv, "dv_lvlh": None}
        header = _summary(solved) | {"status": solved.status(planning.mission)}
        return Readout(header, rows, note=" ".join(solved.solution.notes))


class AbortConstants(SlowDisplay):
    """Insertion speed against the time of a descent abort, with the fits that P70 and P71 use:
    Apollo 11's cubic in time, and the later flights' line in the target's lead."""

    code, title, group = "P70", "Descent abort constants", Group.DESCENT
    columns = (
        Column("thruster", "Engine", q.TEXT),
        _SINCE,
        _SPEED,
        Column("fit_error", "Cubic's error", q.SPEED),
        _LEAD,
        Column("axis", "a", q.LENGTH, "The semi-major axis at insertion"),
        _STAGING,
        _WAITED,
        Column("remark", "Remark", q.TEXT),
    )

    chaser: str | None = item(q.VEHICLE, "Lander", "Blank is the one that lands.", None)

    def read(self, planning: Planning) -> Readout:
        chaser = self.chaser or DescentAbort.suggest(planning, {})["chaser"]
        descent = needed_descent(planning.flight, chaser)
        times = (descent.end - descent.ignition) * np.linspace(0.05, 0.95, _SAMPLES)
        rows: list[Items] = []
        series, lines = [], []
        for engine, role in _ROLES.items():
            requests = [
                DescentAbort(chaser=chaser, after=t, thruster=engine) for t in times.tolist()
            ]
            ours = [_solve(planning, request, len(rows) + n) for n, request in enumerate(requests)]
            rows += ours
            lines += _fit(engine, [row for row in ours if row.get("revolutions") == 0])
            speeds = [row.get("insertion_speed", np.nan) for row in ours]
            points = Series(times, speeds, engine, role, "points", requests=requests)
            series += [points, replace(points, name="", style="line", requests=())]
        note = (
            "The fits are over the aborts that wait no extra revolution. Click a point to solve it."
        )
        return Readout({}, rows, [Chart(_SINCE, _SPEED, series)], "\n".join(lines), note)


def _solve(planning: Planning, request: DescentAbort, number: int) -> Items:
    progress.report(number / (_SAMPLES * len(_ROLES)), "Descent aborts")
    row: Items = {"thruster": request.thruster, "since_pdi": request.after}
    try:
        return row | _summary(apply_request(planning, request)[0].planning.solutions[Slot.ABORT])
    except Refusal as refusal:
        return row | {"remark": str(refusal), "warning": True}


def _fit(engine: str, rows: list[Items]) -> list[str]:
    """In the computers' own feet, seconds and radians. Each row is given the cubic's error."""
    if len(rows) < 4:
        return [f"{engine}: too few aborts to fit"]
    times, speeds, leads, axes = (
        np.array([row[name] for row in rows])
        for name in ("since_pdi", "insertion_speed", "lead", "axis")
    )
    cubic = np.polynomial.Polynomial.fit(times, speeds, 3).convert()
    for row, error in zip(rows, cubic(times) - speeds, strict=True):
        row["fit_error"] = error
    slope, level = np.polyfit(leads, axes / FOOT, 1)
    terms = [
        f"  c{n} {value / FOOT:+.6e} ft/s{'^' + str(n + 1) if n else ''}"
        for n, value in enumerate(cubic.coef.tolist())
    ]
    return [engine, *terms, f"  J  {level:+.0f} ft", f"  K  {slope:+.0f} ft/rad"]
