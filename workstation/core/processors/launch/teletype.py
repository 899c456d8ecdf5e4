"""K45: the launch targets and a vehicle's vector, as the teletype message to Huntsville."""

from typing import Any

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import to_spherical
from workstation.core.astro.orientation import apollo_axes
from workstation.core.flight import events
from workstation.core.flight.targeting import regression
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import launch
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.launch import display
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, EARTH_RADIUS_UNIT, HOUR

_UNITS = {  # the size in SI, and the decimals
    "ER": (EARTH_RADIUS_UNIT, 9),
    "ER/HR": (EARTH_RADIUS_UNIT / HOUR, 9),
    "KM": (1e3, 3),
    "KM/SEC": (1e3, 6),
    "M": (1.0, 1),
    "M/SEC": (1.0, 2),
    "DEG": (DEGREE, 4),
    "DEG/SEC": (DEGREE, 9),
}


class Teletype(Display):
    """The launch targets and a vehicle's vector, in the units that Huntsville was sent them in."""

    code, title, med, group = "TELETYPE", "Huntsville Message", "K45", Group.LAUNCH
    example = "vehicle=LM, get=0:00:00"
    header = (c.VEHICLE, c.GET, Column("revolution", "Rev", q.INTEGER, "Revolution"), c.STATUS)

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Whose vector; blank is the target.", None)
    get: float | None = item(q.GET, "Time", "Of the vector; blank is lift-off.", None)
    revolution: int = item(
        q.INTEGER,
        "First revolution",
        "Its number at the vehicle's first vector; each ascending node adds 1.",
        1,
        low=0,
        rare=True,
    )

    def read(self, planning: Planning) -> Readout:
        if not (found := display.solved_targets(planning)):
            return Readout(note=display.NO_TARGETS)
        solved, targets = found
        flight, mission, plan = planning.flight, planning.mission, targets.plans[0]
        vehicle = self.vehicle or str(plan.target)
        liftoff = mission.epoch.get_of(solved.flight.mission.epoch.utc_at(targets.liftoff))
        get = liftoff if self.get is None else self.get
        state = flight.path(vehicle).at(get)
        if state.body is not Body.EARTH:
            raise Refusal(f"the {vehicle} is at the Moon at {hms(get)}; choose another", "vehicle")
        point, axes = to_spherical(flight.sky, state), apollo_axes(mission.epoch)
        revolution = self.revolution + _nodes_passed(flight, vehicle, get)
        aims = display.guidance(solved, targets)
        cutoff = aims["speed"] - targets.targeting.ascent.constants.tailoff
        lines = [
            "FM MCC HOUSTON",
            "TO MSFC HUNTSVILLE",
            f"SLV TARGETS FOR {plan.chaser} {launch.launch_day(mission):%Y-%m-%d}",
            "",
            f"EPHEMERIS OF {vehicle}, MEAN EQUATOR AND EQUINOX OF {mission.epoch.besselian_year}.0",
            _line("TIME", launch.gmt_of_get(mission, get), "GMT"),
            _line("GMTLO", launch.gmt_of_get(mission, 0.0), "GMT"),
            _line("REV", revolution, ""),
            *(_line(name, x, "ER") for name, x in zip("XYZ", axes @ state.r, strict=True)),
            *(_line(f"{n}DOT", v, "ER/HR") for n, v in zip("XYZ", axes @ state.v, strict=True)),
            _line("HDOT", regression(flight.world, state), "DEG/SEC"),
            _line("VMAG", point.speed, "KM/SEC"),
            _line("GAMMA", point.path_angle, "DEG"),
            _line("AZ", point.heading, "DEG"),
            _line("RANGE", point.radius, "KM"),
            _line("CALAT", point.latitude, "DEG"),
            _line("CALON", point.longitude, "DEG"),
            "",
            "TARGETING PARAMETERS",
            _line("GMTLO1", aims["liftoff_gmt"], "GMT"),
            _line("VIGM1", aims["speed"], "M/SEC"),
            _line("VIGM2", cutoff, "M/SEC"),
            _line("RIGM1", aims["radius"], "M"),
            _line("YIGM1", aims["path_angle"], "DEG"),
            _line("IIGM1", aims["inclination"], "DEG"),
            _line("TIGM1", aims["node"], "DEG"),
            _line("TDIGM1", aims["node_rate"], "DEG/SEC"),
            _line("AZL1", aims["azimuth"], "DEG"),
            _line("TGRR1", aims["release_gmt"], "GMT"),
            "",
            "NNNN",
        ]
        header = {"vehicle": vehicle, "get": get, "revolution": revolution}
        return Readout(header | {"status": display.status(solved, mission)}, text="\n".join(lines))


def _line(name: str, value: Any, unit: str) -> str:
    if unit in _UNITS:
        size, decimals = _UNITS[unit]
        value = f"{value / size:+z.{decimals}f}"
    elif unit == "GMT":
        value = hms(value, 2)
    return f"{name:<7}{value:>15} {unit}".rstrip()


def _nodes_passed(flight: Flight, vehicle: str, get: float) -> int:
    anchors = flight.mission.table(vehicle).anchors
    first = (anchors[0].get if anchors else 0.0) + 1  # a vector on the node has passed it
    path = flight.path(vehicle)
    north = events.node(path, Body.EARTH).value(path.grid(min(first, get), max(first, get))) >= 0
    passed = int((north[1:] & ~north[:-1]).sum())
    return passed if get >= first else -passed
