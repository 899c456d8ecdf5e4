"""The abort chart: each mode's time to splashdown and delta-V, along the whole plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.aborts.home import WayHome
from workstation.core.processors.aborts.home_table import MODE, TRIP
from workstation.core.processors.aborts.means import MeansItems, lander_away
from workstation.core.processors.aborts.modes import Mode
from workstation.core.processors.aborts.points import Point, revolutions
from workstation.core.processors.aborts.remembered import remembered
from workstation.core.processors.aborts.timeline import (
    flight_span,
    revolution,
    sample_times,
    search_at,
)
from workstation.core.processors.aborts.ways import Goal, Way
from workstation.core.schema import progress, units
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Duration
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Chart, Column, Readout, Role, Series
from workstation.core.schema.spelling import hms

FROM = Column("get", "Plan given up at", q.GET)
_SOONEST = replace(TRIP, label="Soonest splashdown in", help="Spending the propellant that is left")
_HOURS = Duration("s", units.DURATIONS, ("h", 1), ("h", 1))
_PLOTTED = replace(TRIP, label="Soonest home", kind=_HOURS)
_LEAST = Column("dv", "Least ΔV", q.SPEED, "Of an impulse")
ROLES: dict[Mode, Role] = {
    Mode.COAST: "muted",
    Mode.DEORBIT: "accent",
    Mode.DIRECT: "chaser",
    Mode.FLYBY: "target",
    Mode.PC2: "accent",
    Mode.TEI: "target",
    Mode.MCC: "chaser",
}
_NEW_ORBIT = 30.0  # m/s; no point is interpolated across a burn of this size
_MARKED = 300.0  # m/s; a burn of this size has a line on the chart


class SpanItems(MeansItems):
    start: float | None = item(q.GET, "From", "Blank is present time.", None)
    stop: float | None = item(q.GET, "To", "Blank is the end of the plan.", None)

    def span(self, plan: Flight) -> tuple[float, float]:
        first, last = flight_span(plan, self.crew_vehicle(plan))
        start, stop = (
            max(first, self.start or first),
            min(last, last if self.stop is None else self.stop),
        )
        if start > stop:
            raise Refusal(
                f"the flight lasts from {hms(first, 0)} to {hms(last, 0)}; "
                "choose times in that span, in order",
                "start",
            )
        return start, stop

    def means_items(self) -> Items:
        return {name: v for name, v in self.given().items() if name in MeansItems.declared()}


class AbortChart(SpanItems, SlowDisplay):
    """Along the whole plan, each mode's soonest splashdown and least delta-V, and the spans that
    have no way home. A click on a point solves it in full."""

    code, title, group = "ABORTS", "Abort chart", Group.LUNAR
    example = "thruster=DPS, start=60:00:00, stop=80:00:00"
    columns = (
        FROM,
        MODE,
        _SOONEST,
        Column("soonest_dv", "Its ΔV", q.SPEED),
        _LEAST,
        Column("cheapest_trip", "Its splashdown in", q.INTERVAL),
        Column("remark", "Remark", q.TEXT),
    )

    def read(self, planning: Planning) -> Readout:
        return remembered(self, planning.flight, self.compute)

    def compute(self, plan: Flight) -> Readout:
        vehicle, (start, stop) = self.crew_vehicle(plan), self.span(plan)
        times = list(sample_times(plan, vehicle, start, stop))
        points: list[Point] = []
        burns = [f for f in plan.track(vehicle).aboard if f.burn and f.burn.dv > _NEW_ORBIT]
        done = count()

        def solve(get: float) -> Point:
            with progress.as_step(next(done) / len(times), f"Aborts at {hms(get, 0)}"):
                return self._point(plan, get)

        def lunar_orbit(get: float) -> int:
            """A number that the points of one lunar orbit share, and elsewhere zero."""
            state = plan.path(vehicle).at(get)
            orbiting = state.body is Body.MOON and revolution(state)
            return 1 + sum(flown.end < get for flown in burns) if orbiting else 0

        for orbit, group in groupby(times, lunar_orbit):
            run = list(group)
            points += revolutions(run, solve) if orbit else map(solve, run)
        gaps = list(_gaps(points))
        large = (f for f in burns if f.burn and f.burn.dv > _MARKED)
        marks = [(f.ignition, f.maneuver.label) for f in large if start < f.ignition < stop]
        charts = [
            Chart(FROM, column, self._series(points, column, goal, gaps), marks)
            for column, goal in ((_PLOTTED, Goal.SOONEST), (_LEAST, Goal.CHEAPEST))
        ]
        rows = [
            row | {"get": point.get, "moment": point.get}
            for point in points
            for row in point.rows.values() or [{"remark": point.why_not, "warning": True}]
        ]
        spans = ", ".join(f"from {hms(first, 0)} to {hms(last, 0)}" for first, last in gaps)
        verdict = f"No way home {spans}." if gaps else "Every point has a way home."
        if away := [(p.get, name) for p in points if (name := lander_away(plan, vehicle, p.get))]:
            (first, lander), (last, _) = away[0], away[-1]
            verdict += (
                f" Those from {hms(first, 0)} to {hms(last, 0)} are for the {vehicle} alone, "
                f"since the {lander} is away."
            )
        note = f"{verdict} Click a point to solve it in full."
        return Readout({}, rows, charts, note=note, charts_first=True)

    def _point(self, plan: Flight, get: float) -> Point:
        try:
            search = search_at(plan, get=get, **self.means_items())[1]
        except Refusal as refusal:
            return Point(get, {}, str(refusal))

        def row(ways: Sequence[Way]) -> Items:
            least, first = (
                min(ways, key=lambda w: w.home.dv),
                min(ways, key=lambda w: w.home.entry.get),
            )
            cheap = least.goal is Goal.CHEAPEST
            trips = {way: way.splashdown(plan) - get for way in {first, least if cheap else first}}
            return {
                "mode": least.mode.label,
                "trip": trips[first],
                "soonest_dv": first.home.dv,
                "dv": least.home.dv if cheap else None,
                "cheapest_trip": trips[least] if cheap else None,
            }

        ways = sorted(search.ways(), key=lambda way: way.mode)
        rows = {mode: row(list(each)) for mode, each in groupby(ways, lambda way: way.mode)}
        return Point(get, rows, "" if rows else search.why_not())

    def _series(
        self, points: list[Point], column: Column, goal: Goal, gaps: list[tuple[float, float]]
    ) -> list[Series]:
        times, series, top = [point.get for point in points], [], 1.0
        for mode, role in ROLES.items():
            values = np.array([p.rows.get(mode, {}).get(column.name) for p in points], float)
            if not (known := np.flatnonzero(np.isfinite(values))).size:
                continue
            top, items = (
                max(top, values[known].max()),
                self.means_items() | {"mode": mode.value, "goal": goal.value},
            )
            requests = [WayHome.build(items | {"get": times[n]}) for n in known]
            labels = [mode.label if n == known[len(known) // 2] else "" for n in known]
            dots = Series(
                np.take(times, known), values[known], "", role, "points", labels, requests=requests
            )
            series += [Series(times, values, role=role), dots]
        for first, last in gaps:
            outline = (first, first, last, last, first), (0, top, top, 0, 0)
            series.append(Series(*outline, "", "warning", "area", ["No way home"]))
        return series


def _gaps(points: list[Point]) -> Iterator[tuple[float, float]]:
    """Each reaches to the points beside it that have a way, since nothing is known in between."""
    for lost, group in groupby(enumerate(points), lambda entry: not entry[1].rows):
        if lost:
            places = [place for place, _ in group]
            yield (
                points[max(places[0] - 1, 0)].get,
                points[min(places[-1] + 1, len(points) - 1)].get,
            )
