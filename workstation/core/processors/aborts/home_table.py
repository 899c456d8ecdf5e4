"""The table of the ways home from one point."""

from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.processors.aborts.home import FlownWay, WaysHome
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout

MODE = Column("mode", "Mode", q.TEXT, "Of the abort")
TRIP = Column("trip", "Time to splashdown", q.INTERVAL, "From when the plan is given up")
ENGINE = Column("thruster", "Engine", q.TEXT)
AVAILABLE = Column("available_dv", "ΔV left", q.SPEED, "That the engine can give what goes along")
IGNITION = Column("ignition_get", "Ignition", q.GET)
ENTRY_GET = Column("entry_get", "GET EI", q.GET, "At entry interface, 400,000 ft")
LONGITUDE = Column("landing_longitude", "Long", q.LONGITUDE, "Of the landing")
LATITUDE = Column("landing_latitude", "Lat", q.LATITUDE, "Of the landing, geodetic")


class WaysHomeTable(Display):
    """The ways home that HOME has found, the soonest first."""

    code, title, group = "HOME", "Ways home", Group.LUNAR
    header = (
        Column("start_get", "From", q.GET, "When the plan is given up"),
        ENGINE,
        Column("configuration", "Config", q.TEXT, "What makes the burn"),
        AVAILABLE,
        c.STATUS,
    )
    columns = (
        Column("plan", "Plan", q.INTEGER),
        MODE,
        Column("remark", "Remark", q.TEXT),
        IGNITION,
        c.DV,
        TRIP,
        Column("splashdown_get", "Splashdown", q.GET),
        LATITUDE,
        LONGITUDE,
        ENTRY_GET,
        Column("entry_speed", "V EI", q.SPEED, "Inertial speed at entry interface"),
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.HOME)
        if not solved or not isinstance(found := solved.solution, WaysHome):
            return Readout(note="No way home yet. Right-click a point of the path, or use HOME.")
        means, rows = found.means, [_row(way, found.start) for way in found.ways]
        least = min(rows, key=lambda row: row["dv"])
        for number, row in enumerate(rows, 1):
            words = ["soonest"] * (number == 1) + ["cheapest"] * (row is least)
            remark = " and ".join(words).capitalize() or None
            row |= {"plan": number, "choice": (Slot.HOME, number), "remark": remark}
        header = {
            "start_get": found.start,
            "thruster": means.engine and means.engine.name,
            "configuration": means.stack.configuration,
            "available_dv": means.most,
            "status": solved.status(planning.mission),
        }
        return Readout(header, rows, note=" ".join(found.notes))


def _row(way: FlownWay, start: float) -> Items:
    entered = way.entry.burn
    assert isinstance(entered, Entered)
    return {
        "mode": way.way.mode.label,
        "ignition_get": way.burn and way.burn.ignition,
        "dv": way.dv,
        "trip": entered.end - start,
        "splashdown_get": entered.end,
        "landing_latitude": entered.law.latitude,
        "landing_longitude": entered.law.longitude,
        "entry_get": entered.begin,
        "entry_speed": entered.before.speed,
    }
