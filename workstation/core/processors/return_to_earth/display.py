"""The table of ways home, and its transfer."""

from workstation.core.astro.vectors import norm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import TableTransfer
from workstation.core.processors.entry.splashdown import fly_to_splashdown
from workstation.core.processors.lunar_geometry.entry_interface import line_angle
from workstation.core.processors.return_to_earth.request import ReturnSolution
from workstation.core.processors.return_to_earth.targeting import ReturnProblem
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout


class ReturnTable(Display):
    """The newest returns to Earth or deorbits, a line for each."""

    code, title = "RTE", "Return to Earth"
    group = Group.LUNAR
    header = (
        c.VEHICLE,
        c.PURPOSE,
        Column("line", "Target line", q.TEXT),
        Column("range", "Entry range", q.DISTANCE, "From entry interface to landing"),
        c.STATUS,
    )
    columns = (
        Column("plan", "Plan", q.INTEGER),
        c.GET,
        c.DV,
        c.DV_LVLH,
        Column("perilune_height", "H perilune", q.DISTANCE, "Of a pass by the Moon on the way"),
        Column("entry_get", "GET EI", q.GET, "At entry interface, 400,000 ft"),
        Column("entry_speed", "V EI", q.SPEED, "Inertial speed at entry interface"),
        Column("entry_path_angle", "γ EI", q.FINE_ANGLE, "Path angle at entry interface"),
        Column("line_path_angle", "γ line", q.FINE_ANGLE, "The target line's, at that speed"),
        Column("perigee_height", "H perigee", q.DISTANCE, "Perigee height in a vacuum"),
        Column("inclination", "Incl", q.ANGLE, "To the Earth's equator"),
        Column("landing_latitude", "Lat", q.LATITUDE, "Of the landing, geodetic"),
        Column("landing_longitude", "Long", q.LONGITUDE, "Of the landing"),
    )

    def read(self, planning: Planning) -> Readout:
        slot = planning.newest(Slot.RTE, Slot.DEORBIT)
        if slot is None:
            return Readout(note="No return. Compute one with RTE or DEORBIT.")
        solved = planning.solutions[slot]
        assert isinstance(solved.solution, ReturnSolution)
        found = solved.solution.homecomings
        header = {
            "vehicle": found[0].impulse.vehicle,
            "purpose": found[0].impulse.purpose,
            "line": found[0].line,
            "range": found[0].range,
            "status": solved.status(planning.mission),
        }
        rows = [_row(home) | {"plan": n, "choice": (slot, n)} for n, home in enumerate(found, 1)]
        return Readout(header, rows, note=" ".join(solved.solution.notes))


def _row(home: ReturnProblem) -> Items:
    impulse, entry = home.impulse, home.entry
    latitude, longitude = entry.landing(home.range)
    return {
        "get": impulse.get,
        "dv": norm(impulse.dv),
        "dv_lvlh": impulse.dv_lvlh,
        "perilune_height": home.perilune.height if home.perilune else None,
        "entry_get": entry.get,
        "entry_speed": entry.speed,
        "entry_path_angle": entry.path_angle,
        "line_path_angle": line_angle(home.line, entry.speed),
        "perigee_height": entry.perigee_height,
        "inclination": entry.inclination,
        "landing_latitude": latitude,
        "landing_longitude": longitude,
    }


_RETURNS = Choice(
    {"RTE": "Return to Earth", "DEORBIT": "Deorbit", "HOME": "The way home from here"},
    {"RTEP": "RTE", "RTEM": "RTE", "TTFP": "DEORBIT", "TTFM": "DEORBIT"},
)


class TransferReturn(TableTransfer):
    """Put a return to Earth or a deorbit on the table as a finite burn."""

    code, title = "M74", "Transfer a return or deorbit"
    slots, source = (Slot.RTE, Slot.DEORBIT, Slot.HOME), "RTE, DEORBIT or HOME"
    order = ("vehicle", "replace", "solution")

    solution: str | None = item(_RETURNS, "Solution", "Blank takes the newest.", None, rare=True)

    def complete_what_if(self, flight: Flight, vehicle: str) -> Flight:
        shielded = flight.mission.table(vehicle).stage not in "ADS"
        return fly_to_splashdown(flight, vehicle, None) if shielded else flight
