"""The analytic ephemeris generator beside the integrator, and the setting that plans on it."""

import math
from typing import Any

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of, mean_anomaly
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight import events
from workstation.core.flight.analytic import updates
from workstation.core.flight.analytic.brouwer import secular_rates
from workstation.core.flight.analytic.generator import decay, mean_elements_of, revolution
from workstation.core.flight.apsides import apsides, look_ahead
from workstation.core.flight.coast import Coast
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Constants
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import theory
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Quantity
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Chart, Column, Readout, Series
from workstation.core.schema.units import DAY, DEGREE, NMI

_LONGEST = 4 * DAY  # as in 1967
_DRIFT = Quantity("rad_s", {"deg/day": DEGREE / DAY}, ("deg/day", 4), ("deg/day", 4))
_DECAY = Quantity("m_s", {"nmi/day": NMI / DAY, "km/day": 1e3 / DAY}, ("nmi/day", 3), ("km/day", 3))
_UPDATES = {
    "TIME": "A time",
    "ANOMALY": "A mean anomaly",
    "LATITUDE": "An argument of latitude",
    "LINE": "Maneuver line crossings",
    "PHASE": "Time match with the other vehicle",
    "BEHIND": "Position match, last passed",
    "NEAREST": "Position match, nearest",
}
_MATCHES, _ANGLES = ("PHASE", "BEHIND", "NEAREST"), ("ANOMALY", "LATITUDE")
_OFFSET = Column("offset", "Gap", q.FINE_DISTANCE, "The analytic position from the integrator's")


class Theory(theory.TheoryItems, Constants):
    """What the processors plan on. The plan table is always flown on the integrator."""

    code, title, group = "THEORY", "Planning theory", Group.MISSION
    example = "processors=ANALYTIC"


class AnalyticEphemeris(c.AtTime):
    """Mean elements and secular rates, and a free flight by them beside the integrator's."""

    code, title, group = "AEG", "Analytic ephemeris (AEG)", Group.ANALYSIS
    example = "vehicle=CSM, get=128:30:00, update=LINE, counts=2.5"
    header = (
        c.VEHICLE,
        c.BODY,
        Column("node_rate", "Node rate", _DRIFT, "Secular, eastward"),
        Column("periapsis_rate", "Apse rate", _DRIFT, "Secular, of the argument of periapsis"),
        Column("mean_motion", "Mean motion", q.ANGLE_RATE, "Secular rate of the mean anomaly"),
        Column("nodal_period", "Nodal period", q.SECONDS, "From one ascending node to the next"),
        Column("decay", "Decay", _DECAY, "Drag's rate of change of the semi-major axis"),
        Column(
            "difference", "Difference", q.FINE_DISTANCE, "Between the two at the analytic's end"
        ),
    )
    columns = (
        Column("elements", "Elements", q.TEXT, "Osculating, but for the mean ones"),
        c.GET,
        *c.SHAPE,
        Column(
            "node", "Node", q.FINE_CIRCLE_ANGLE, "East of the prime meridian as it lay at the start"
        ),
        Column("periapsis_argument", "G", q.FINE_CIRCLE_ANGLE, "Argument of periapsis"),
        Column("mean_anomaly", "L", q.FINE_CIRCLE_ANGLE, "Mean anomaly"),
        Column("latitude_argument", "U", q.FINE_CIRCLE_ANGLE, "Argument of latitude"),
        c.HA,
        c.HP,
        Column("sunrise_get", "Sunrise", q.GET, "The next, if the orbit has a night"),
        Column("sunset_get", "Sunset", q.GET, "The next"),
        Column("phase", "Phase", q.FINE_ANGLE, "Central angle by which it leads the other vehicle"),
        Column("height_difference", "ΔH", q.FINE_DISTANCE, "Above the other vehicle"),
    )

    update: str = item(Choice(_UPDATES), "Update to", "Where the flight stops.", "TIME")
    until: float | None = item(
        q.GET, "Until", "The end, or the other vehicle's time; blank is a revolution on.", None,
        when={"update": ("TIME", *_MATCHES)},
    )  # fmt: skip
    angle: float = item(
        q.ANGLE, "Angle", "The value to stop at.", 0.0, low=-math.tau, high=math.tau,
        when={"update": _ANGLES},
    )  # fmt: skip
    revolutions: int = item(
        q.INTEGER, "Revolutions", "After the first arrival.", 0, low=0, high=64,
        when={"update": _ANGLES},
    )  # fmt: skip
    counts: float = item(
        q.NUMBER, "Counts", "Past the line through the start; a half for each crossing.", 1.0,
        low=-64, high=64, when={"update": ("LINE",)},
    )  # fmt: skip
    other: str | None = item(
        q.VEHICLE, "Match", "Blank is the other vehicle.", None, when={"update": _MATCHES}
    )

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        planned = planning.flight.coast(vehicle, get, "get")
        start = planned.at(get)
        flown = Coast(start, planned.dynamics)
        field, mean, axes = mean_elements_of(start, planning.flight.world)
        if not revolution(flown.dynamics, start, forward=True):
            raise Refusal(
                f"the analytic theory does not hold while the {vehicle} vents, or on an orbit that "
                "ends in the air or on the ground; choose another time",
                "get",
            )
        node, apse, anomaly = secular_rates(field, mean)
        until = get + math.tau / anomaly if self.until is None else self.until
        if abs(until - get) > _LONGEST:
            raise Refusal(
                "the AEG goes at most four days from its start; give a nearer time", "until"
            )
        averaged = {name: angle % math.tau for name, angle in vars(mean).items()}
        rows = [
            _row(flown, start, axes) | {"elements": "Start"},
            averaged | {"elements": "Start, mean", "get": get, "semimajor_axis": mean.semimajor},
        ]
        analytic = theory.analytic_coast(flown)
        for name, coast in (("Analytic", analytic), ("Integrator", flown)):
            end, more = self._updated(planning, coast, until)
            rows.append(_row(coast, end, axes) | more | {"elements": name})
        times = np.linspace(get, rows[2]["get"], 500)
        ours, theirs = (coast.sample(times, start.body, gaps=True) for coast in (analytic, flown))
        header = {
            "vehicle": vehicle,
            "body": start.body.value,
            "node_rate": node,
            "periapsis_rate": apse,
            "mean_motion": anomaly,
            "nodal_period": math.tau / (anomaly + apse),
            "decay": decay(field, mean, flown.dynamics, start.body)[0],
            "difference": norm(ours[-1, :3] - theirs[-1, :3]),
        }
        offsets = relative.curvilinear(ours, theirs).T
        parts = zip(
            offsets, ("Ahead", "Right", "Below"), ("accent", "target", "chaser"), strict=True
        )
        series = [Series(times, *part) for part in parts]  # type: ignore[arg-type]
        return Readout(header, rows, [Chart(c.GET, _OFFSET, series)])

    def _updated(
        self, planning: Planning, coast: Coast, until: float
    ) -> tuple[State, dict[str, float]]:
        start, world = coast.origin, planning.flight.world
        match self.update:
            case "TIME":
                return coast.at(until, start.body), {}
            case "ANOMALY":
                return updates.at_mean_anomaly(
                    coast, world, start, self.angle, self.revolutions
                ), {}
            case "LATITUDE":
                return updates.at_latitude_argument(coast, start, self.angle, self.revolutions), {}
            case "LINE":
                return updates.at_maneuver_line(coast, world, start, self.counts), {}
        name = self.other or planning.mission.other(self.subject(planning)[0])
        other = planning.flight.path(name, "other").at(until, start.body)
        if self.update == "PHASE":
            found = updates.time_match(coast, other)
        else:
            found = updates.position_match(coast, other, nearest=self.update == "NEAREST")
        return found.state, {"phase": found.phase, "height_difference": found.height}


def _row(coast: Coast, state: State, axes: Array) -> dict[str, Any]:
    conic, light = elements_of(state, axes), events.sunlight(coast)
    span = state.get, state.get + look_ahead(state)
    return (
        vars(conic)
        | c.apsis_heights(apsides(state, coast.dynamics))
        | {
            "get": state.get,
            "semimajor_axis": conic.semimajor,
            "mean_anomaly": mean_anomaly(conic.eccentricity, conic.true_anomaly) % math.tau,
            "latitude_argument": conic.latitude_argument,
            "sunrise_get": events.first_crossing(light, *span, events.RISING),
            "sunset_get": events.first_crossing(light, *span, events.FALLING),
        }
    )
