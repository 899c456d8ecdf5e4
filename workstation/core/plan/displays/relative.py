"""The motion of one vehicle relative to another, as numbers."""

import numpy as np

from workstation.core.astro import relative
from workstation.core.flight import events
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout


class RelativeMotion(Display):
    """Range, angles and curvilinear position of the chaser, at even steps of time."""

    code, title = "RELATIVE", "Relative motion digitals"
    group = Group.RENDEZVOUS
    header = (Column("chaser", "Chaser", q.TEXT), Column("target", "Target", q.TEXT), c.BODY)
    columns = (
        c.GET,
        Column("range", "Range", q.FINE_DISTANCE),
        Column("range_rate", "Range rate", q.SPEED, "Negative when closing"),
        Column("elevation", "Elevation", q.ANGLE, "Of the target above the chaser's horizontal"),
        Column("azimuth", "Azimuth", q.ANGLE, "Of the target, right of the chaser's heading"),
        c.PHASE,
        Column(
            "offset", "", q.FINE_DISTANCE, "The chaser from the target", ("Ahead", "Right", "Below")
        ),
        Column("lighting", "Lighting", q.TEXT, "Of the target"),
    )

    chaser: str | None = item(q.VEHICLE, "Chaser", "Blank is the present chaser.", None)
    target: str | None = item(q.VEHICLE, "Target", "Blank is the other vehicle.", None, rare=True)
    get: float | None = item(q.GET, "From", "Blank follows the time cursor.", None, cursor=True)
    step: float = item(q.MINUTES, "Step", "Between rows.", 300.0, low=0.1, high=1e6)
    count: int = item(q.INTEGER, "Rows", "How many times to list.", 12, low=1, high=10000)

    def read(self, planning: Planning) -> Readout:
        chaser = self.chaser or planning.pair[0]
        target = self.target or planning.mission.other(chaser)
        paths = planning.flight.path(chaser, "chaser"), planning.flight.path(target, "target")
        start = planning.mission.now if self.get is None else self.get
        body, times = (
            paths[1].at(start).body,
            start + self.step * np.arange(self.count, dtype=float),
        )
        ours, theirs = (path.sample(times, body, gaps=True) for path in paths)
        distance, rate = relative.range_and_rate(ours, theirs)
        sight = relative.seen_from(ours, theirs)
        apart = np.where(distance > 0, 0, np.nan)  # docked vehicles have no line of sight
        values = {
            "get": times,
            "range": distance,
            "range_rate": rate,
            "elevation": relative.elevation(ours, theirs) + apart,
            "azimuth": np.arctan2(sight[:, 1], sight[:, 0]) + apart,
            "phase": relative.phase(ours, theirs),
            "offset": relative.curvilinear(ours, theirs),
            "lighting": np.where(events.sunlight(paths[1]).value(times) > 0, "Day", "Night"),
        }
        rows = [
            {name: column[i] for name, column in values.items()}
            for i in np.flatnonzero(np.isfinite(distance))
        ]
        note = ""
        for row in rows:
            # These count from the target's orbit, and the azimuth from the chaser's.
            for vehicle, names in ((target, ("phase", "offset")), (chaser, ("azimuth",))):
                if why := c.no_orbit_note(planning.flight, vehicle, row["get"]):
                    row |= dict.fromkeys(names)
                    note = why
        return Readout({"chaser": chaser, "target": target, "body": body.value}, rows, note=note)
