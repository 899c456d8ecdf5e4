"""The display of the lunar launch window."""

from typing import Any

from workstation.core.astro.vectors import norm
from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.processors.descent import profile
from workstation.core.processors.descent.launch import Launch
from workstation.core.processors.descent.window import Window
from workstation.core.schema import quantities as q
from workstation.core.schema.sheet import Chart, Column, Readout, Series

_BURNS = {
    "CSI": "Coelliptic sequence initiation",
    "CDH": "Constant delta height",
    "TPI": "Terminal phase initiation",
    "TPF": "Terminal phase finalization",
}
_LIFTOFF = Column("liftoff_get", "Lift-off", q.GET)
_TOTAL = Column("total_dv", "Total ΔV", q.SPEED, "From insertion to rendezvous")


class LaunchWindowTable(Display):
    """K15's lift-off times, one for each height difference. Plan 1 is the recommended one."""

    code, title = "LIFTOFF", "Lunar Launch Window"
    header = (
        Column("recommended_get", "Recommended", q.GET, "The lift-off for the nominal height"),
        Column("opens_get", "Opens", q.GET, "The earliest lift-off within the limits"),
        Column("closes_get", "Closes", q.GET, "The latest lift-off within the limits"),
        profile.DURATION,
        Column("ascent_dv", "Ascent ΔV", q.SPEED),
        Column("insertion_speed", "Insertion speed", q.SPEED, "Level, forward"),
        c.HA,
        c.HP,
        profile.PROPELLANT,
        c.STATUS,
    )
    columns = (
        Column("plan", "No.", q.INTEGER, "The plan's number, as M85 takes it"),
        c.DH,
        _LIFTOFF,
        Column("insertion_get", "Insertion", q.GET),
        *(Column(f"{name.lower()}_get", name, q.GET, about) for name, about in _BURNS.items()),
        *(
            Column(f"{name.lower()}_dv", f"{name} ΔV", q.SPEED, about)
            for name, about in _BURNS.items()
        ),
        _TOTAL,
    )

    def read(self, desk: Desk) -> Readout:
        solved = desk.solutions.get("LIFTOFF")
        if not solved or not isinstance(window := solved.solution, Window):
            return Readout(note="No lift-off time. Compute one with K15.")
        rows = [_row(number, launch) for number, launch in enumerate(window.launches, 1)]
        ascent = window.launches[solved.chosen - 1].ascent
        burnout = ascent.burn.burnout
        header = profile.summary(ascent.burn) | c.apsis_heights(ascent.apsides)
        header |= {
            "recommended_get": rows[0]["liftoff_get"],
            "opens_get": window.opens,
            "closes_get": window.closes,
            "ascent_dv": ascent.burn.dv,
            "insertion_speed": burnout.lvlh[0] @ burnout.v,
            "status": solved.status(desk.mission),
        }
        charts = profile.charts(ascent.burn)[:1]
        if len(rows) > 1:
            times, costs = zip(
                *sorted((row["liftoff_get"], row["total_dv"]) for row in rows), strict=True
            )
            marks = [(rows[0]["liftoff_get"], "Recommended")]
            charts = [Chart(_LIFTOFF, _TOTAL, [Series(times, costs)], marks)]
        return Readout(header, rows, charts, note=" ".join(window.notes))


def _row(number: int, launch: Launch) -> dict[str, Any]:
    row = {
        "choice": ("LIFTOFF", number),
        "plan": number,
        "height_difference": launch.height,
        "liftoff_get": launch.ascent.get,
        "insertion_get": launch.ascent.burn.end,
        "total_dv": launch.dv,
    }
    for burn in launch.burns:
        row |= {
            f"{burn.purpose.lower()}_get": burn.get,
            f"{burn.purpose.lower()}_dv": norm(burn.dv),
        }
    return row
