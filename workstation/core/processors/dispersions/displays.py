"""The spread of the runs: in all, burn by burn, and run by run."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Status
from workstation.core.processors.dispersions.clouds import SHARE, Cloud
from workstation.core.processors.dispersions.request import SLOT, DispersionSolution, place_name
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import XYZ, Chart, Column, Readout, Row, Series

_PERCENTILES = (1, 5, 50, 95, 99)
_AT_END = "from the plan at the end: forward, sideways and down"
_DV = Column("dv", "ΔV", q.SPEED, "Of all the burns together")
_FIGURES = (
    _DV,
    Column(
        "miss",
        "Miss",
        q.LENGTH,
        "From the planned place by the target, after the last rendezvous burn; "
        "with no rendezvous, from the planned position at the end",
    ),
    Column("tpi_get", "TPI time", q.GET, "When the target reaches the elevation planned for TPI"),
    Column("lowest_periapsis", "Lowest HP", q.DISTANCE, "Of the orbits that are meant to be safe"),
    Column("landing_miss", "Landing", q.LENGTH, "Distance from the landing site"),
    Column("splashdown_miss", "Splashdown", q.FINE_DISTANCE, "Distance from the entry's target"),
    Column("position_error", "Position", q.LENGTH, f"The vehicle's, {_AT_END}", XYZ),
    Column("velocity_error", "Velocity", q.FINE_SPEED, f"The vehicle's, {_AT_END}", XYZ),
)


class _OfRuns(Display):
    group = Group.ANALYSIS
    header = (
        Column("runs", "Runs", q.INTEGER),
        Column("failed", "Failed", q.INTEGER, "Runs in which a burn or a coast went wrong"),
        Column("mode", "Later burns", q.TEXT),
        Column("seed", "Seed", q.INTEGER),
        c.VEHICLE,
        Column("start_get", "From", q.GET),
        Column("stop_get", "Until", q.GET),
        Column("status", "Status", q.TEXT, "Stale once the mission has changed"),
    )

    @abstractmethod
    def page(self, header: Row, found: DispersionSolution) -> Readout: ...

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(SLOT)
        if not (solved and isinstance(found := solved.solution, DispersionSolution)):
            return Readout(note="No dispersions. Fly some with DISPERSE.")
        study = found.study
        header = {
            "runs": len(found.runs),
            "failed": sum(run.failure is not None for run in found.runs),
            "mode": study.sigmas.mode,
            "seed": study.sigmas.seed,
            "vehicle": study.vehicle,
            "start_get": study.start,
            "stop_get": study.stop,
            "status": solved.status(planning.mission),
        }
        return self.page(header, found)


class Dispersions(_OfRuns):
    """Percentiles of the result, and the clouds. A figure counts every run that reached it."""

    code, title = "DISPERSIONS", "Dispersions"
    columns = (Column("statistic", "", q.TEXT), *_FIGURES)

    def page(self, header: Row, found: DispersionSolution) -> Readout:
        rows: dict[str, dict[str, Any]] = {"Plan": dict(found.plan.figures)}
        short = []
        for column in (column for column in _FIGURES if column.name in found.plan.figures):
            values = _values(found, column.name)
            for name, value in _statistics(values):
                rows.setdefault(name, {})[column.name] = value
            if len(values) < len(found.runs):
                short.append(f"{column.label} {len(values)}")
        reached = [f"Runs that reached each figure: {', '.join(short)}."] if short else []
        listed = [row | {"statistic": name} for name, row in rows.items()]
        return Readout(
            header, listed, list(_charts(found)), note=" ".join([*found.notes, *reached])
        )


class BurnSpread(_OfRuns):
    """How each maneuver's size, time and orbit spread, and how many runs failed there."""

    code, title = "SPREAD", "Dispersions by burn"
    columns = (
        c.VEHICLE,
        c.PURPOSE,
        Column("runs", "Flown", q.INTEGER, "Runs that flew it"),
        Column("failed", "Failed", q.INTEGER, "Runs that first went wrong here"),
        Column("ignition_get", "Ignition", q.GET, "As planned"),
        Column("ignition_sigma", "Sigma", q.SECONDS, "Standard deviation of the ignition"),
        Column("dv", "ΔV plan", q.SPEED, "As planned"),
        Column("dv_mean", "Mean", q.SPEED, "Of the delta-V"),
        Column("dv_sigma", "Sigma", q.SPEED, "Standard deviation of the delta-V"),
        Column("dv_99", "99 %", q.SPEED, "This share of the runs needed no more delta-V"),
        c.HP,
        Column("periapsis_1", "HP 1 %", q.DISTANCE, "This share of the runs went lower"),
    )

    def page(self, header: Row, found: DispersionSolution) -> Readout:
        rows = []
        for place, flown in enumerate(found.study.planned):
            plan = found.plan.burns[place]
            burns = [run.burns[place] for run in found.runs if place in run.burns]
            ignition, dv, low = (
                dict(_statistics(np.array([b[part] for b in burns if b[part] is not None])))
                for part in range(3)
            )
            failed = [run for run in found.runs if run.failure and run.failure.place == place]
            row = {
                "vehicle": flown.vehicle,
                "purpose": flown.maneuver.purpose,
                "runs": len(burns),
                "failed": len(failed),
                "ignition_get": plan.ignition,
                "ignition_sigma": ignition.get("Sigma"),
                "dv": plan.dv,
                "dv_mean": dv.get("Mean"),
                "dv_sigma": dv.get("Sigma"),
                "dv_99": dv.get("99 %"),
                "periapsis_height": plan.periapsis,
                "periapsis_1": low.get("1 %"),
            }
            fits = header["status"] is Status.CURRENT
            rows.append(row | ({"maneuver": flown.maneuver.id} if fits else {}))
        return Readout(header, rows, note=" ".join(found.notes))


class RunList(_OfRuns):
    """Every run's figures, and the reason for each that failed."""

    code, title = "RUNS", "Dispersions by run"
    columns = (
        Column("run", "Run", q.INTEGER),
        *_FIGURES,
        Column("failed_at", "Failed at", q.TEXT),
        Column("reason", "Reason", q.TEXT),
    )

    def page(self, header: Row, found: DispersionSolution) -> Readout:
        rows: list[dict[str, Any]] = [{"run": run.number, **run.figures} for run in found.runs]
        for row, run in zip(rows, found.runs, strict=True):
            if failure := run.failure:
                row |= {
                    "failed_at": place_name(found.study, failure.place),
                    "reason": failure.reason,
                }
        return Readout(header, rows)


def _values(found: DispersionSolution, name: str) -> Array:
    return np.array([run.figures[name] for run in found.runs if name in run.figures])


def _statistics(values: Array) -> Iterator[tuple[str, Any]]:
    if len(values):
        yield from ((f"{share} %", np.percentile(values, share, axis=0)) for share in _PERCENTILES)
        yield "Mean", values.mean(axis=0)
        yield "Sigma", values.std(axis=0, ddof=1) if len(values) > 1 else None
        yield "Least", values.min(axis=0)
        yield "Most", values.max(axis=0)


def _charts(found: DispersionSolution) -> Iterator[Chart]:
    if found.relative:
        chaser, target = found.study.pair
        last = found.relative[-1]
        ahead = Column("ahead", f"{chaser} ahead of {target}, {last.label}", q.FINE_DISTANCE)
        yield Chart(ahead, Column("above", "Above", q.FINE_DISTANCE), _drawn(last))
    for cloud in found.ground[-1:]:
        metres = cloud.body.radius * np.array((np.cos(cloud.planned[1]), 1.0))
        flat = replace(cloud, planned=np.zeros(2), points=(cloud.points - cloud.planned) * metres)
        east = Column("east", f"{cloud.label}, east of the plan", q.FINE_DISTANCE)
        yield Chart(east, Column("north", "North", q.FINE_DISTANCE), _drawn(flat), equal=True)
    if not (found.relative or found.ground) and len(errors := _values(found, "position_error")):
        study = found.study
        body = study.flight.path(study.vehicle).at(study.stop).body
        cloud = Cloud("End", study.stop, body, np.zeros(2), errors[:, ::2] * (1, -1))
        ahead = Column("ahead", f"{study.vehicle} ahead of its plan", q.FINE_DISTANCE)
        yield Chart(ahead, Column("above", "Above", q.FINE_DISTANCE), _drawn(cloud))
    if (dv := np.sort(_values(found, "dv"))).any():
        share = 100 * np.arange(1, dv.size + 1) / len(found.runs)
        within = Column("share", "Runs within it (%)", q.NUMBER)
        planned = float(np.asarray(found.plan.figures["dv"]))
        yield Chart(_DV, within, [Series(dv, share)], [(planned, "Plan")])


def _drawn(cloud: Cloud) -> Sequence[Series]:
    (x, y), (rim_x, rim_y), (plan_x, plan_y) = cloud.points.T, cloud.ellipse.T, cloud.planned
    return (
        Series(x, y, role="chaser", style="points"),
        Series(rim_x, rim_y, f"{100 * SHARE:g} % if normal"),
        Series([plan_x], [plan_y], role="target", style="points", labels=["Plan"]),
    )
