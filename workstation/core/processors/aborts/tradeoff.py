"""The return trade-off: delta-V against the time of the abort, a curve for each landing day."""

import math
from collections.abc import Iterator
from itertools import cycle, groupby

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.aborts.chart import FROM, SpanItems
from workstation.core.processors.aborts.home import WayHome
from workstation.core.processors.aborts.home_table import ENTRY_GET, LATITUDE, MODE
from workstation.core.processors.aborts.modes import MODES, Mode
from workstation.core.processors.aborts.remembered import remembered
from workstation.core.processors.aborts.timeline import search_at
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Chart, Column, Readout, Role, Series
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE

MID_PACIFIC = -165 * DEGREE
_AT_ONCE = (Mode.DIRECT, Mode.TEI, Mode.MCC)  # the modes that turn for home with their one burn
_NOT_OPEN = "no direct return, TEI or midcourse is open; choose another mode, such as Deorbit"
_ROLES: tuple[Role, ...] = ("chaser", "target", "accent", "muted")


class ReturnTradeOff(SpanItems, SlowDisplay):
    """The delta-V to land at a longitude, against the time of the abort: one curve for each day
    of landing. A click on a point solves it in full."""

    code, title, group = "RETURNS", "Return trade-off", Group.LUNAR
    example = "longitude=-165, start=20:00:00, stop=50:00:00, points=4"
    order = ("longitude", "start", "stop")
    columns = (FROM, MODE, c.DV, ENTRY_GET, LATITUDE, Column("remark", "Remark", q.TEXT))

    longitude: float = item(q.LONGITUDE, "Landing longitude", "East positive.", MID_PACIFIC)
    points: int = item(q.INTEGER, "Points", "Times of abort, evenly spaced.", 12, low=2, high=44)
    mode: str | None = item(MODES, "Mode", "Blank is direct, TEI or midcourse, as fits.", None)

    def read(self, planning: Planning) -> Readout:
        return remembered(self, planning.flight, self.compute)

    def compute(self, plan: Flight) -> Readout:
        rows: list[Items] = []
        for number, get in enumerate(np.linspace(*self.span(plan), self.points).round().tolist()):
            with progress.as_step(number / self.points, f"Returns from {hms(get, 0)}"):
                rows += self._rows(plan, get)
        found = [row for row in rows if "dv" in row]
        charts = [Chart(FROM, c.DV, list(_curves(found)))] if found else []
        note = "Each curve is named by its time of entry. Click a point to solve it in full."
        return Readout({}, rows, charts, note=note if found else "No return lands there.")

    def _rows(self, plan: Flight, get: float) -> list[Items]:
        rows, reasons, items = (
            [],
            [],
            self.means_items() | {"get": get, "longitude": self.longitude},
        )
        for mode in (Mode(self.mode),) if self.mode else _AT_ONCE:
            try:
                request, search = search_at(plan, mode=mode.value, **items)
            except Refusal as refusal:
                return [{"get": get, "remark": str(refusal), "warning": True}]
            rows += [
                {
                    "get": get,
                    "moment": get,
                    "mode": mode.label,
                    "dv": way.home.dv,
                    "entry_get": way.home.entry.get,
                    "landing_latitude": way.home.entry.landing(way.home.range)[0],
                    "request": request.but(entry=float(round(way.home.entry.get))),
                }
                for way in search.ways()
            ]
            reasons += [search.why_not()] if search.reasons or self.mode else []
        remark = "; ".join(reasons) or _NOT_OPEN
        return rows or [{"get": get, "remark": remark, "warning": True}]


def _curves(rows: list[Items]) -> Iterator[Series]:
    def curve(row: Items) -> tuple[int, str]:
        return round((row["entry_get"] - rows[0]["entry_get"]) * EARTH_RATE / math.tau), row["mode"]

    for (_, group), role in zip(
        groupby(sorted(rows, key=curve), curve), cycle(_ROLES), strict=False
    ):
        ours = list(group)
        times, costs = [row["get"] for row in ours], [row["dv"] for row in ours]
        requests: list[WayHome] = [row["request"] for row in ours]
        yield Series(times, costs, role=role)
        yield Series(
            times, costs, "", role, "points", [hms(ours[0]["entry_get"], 0)], requests=requests
        )
