"""The GPM display: the chosen solution in full, and every solution as a row."""

import math
from typing import Any

from workstation.core.astro.elements import elements_of
from workstation.core.astro.geography import latitude_longitude, to_spherical
from workstation.core.astro.vectors import angle_about, angle_between, norm, wrap
from workstation.core.flight import events
from workstation.core.flight.apsides import apsides, look_ahead
from workstation.core.flight.stations import REVOLUTION_MERIDIAN
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Impulse
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.gpm.points import EQUATORIAL
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout

_ROUND = 1000.0  # with less between its apsides, an orbit has no line of them


def _apsis_columns(name: str, letter: str) -> tuple[Column, ...]:
    return (
        Column(f"{name}_get", f"GET{letter}", q.GET, f"Time of the {name} after the burn"),
        Column(f"{name}_latitude", f"Lat {letter}", q.LATITUDE, f"Of the {name}, body-centred"),
        Column(f"{name}_longitude", f"Long {letter}", q.LONGITUDE, f"Of the {name}"),
    )


_PLACE = (
    Column("height", "H", q.DISTANCE, "Height of the burn"),
    Column("latitude", "Latitude", q.LATITUDE, "Of the burn, body-centred"),
    Column("longitude", "Longitude", q.LONGITUDE, "Of the burn"),
)


class GpmDisplay(Display):
    """The last general purpose maneuver. Select a row to draw and transfer that solution."""

    code, title = "GPM", "General Purpose Maneuver"
    group = Group.ORBIT
    header = (
        Column("code", "Code", q.TEXT, "What is changed, and where"),
        c.VEHICLE,
        c.BODY,
        Column("anchor_get", "GETAV", q.GET, "Time of the anchor vector"),
        Column("threshold_get", "GETTH", q.GET, "The threshold time"),
        c.WEIGHT_BEFORE,
        c.HA,
        *_apsis_columns("apoapsis", "A"),
        c.HP,
        *_apsis_columns("periapsis", "P"),
        c.APSIS_BODY,
        *c.SHAPE,
        Column("node_longitude", "Node", q.LONGITUDE, "Longitude of the next ascending node"),
        Column("apsidal_shift", "ΔG", q.ANGLE, "How far forward the periapsis is moved"),
        Column("wedge", "Wedge", q.FINE_ANGLE, "Between the planes before and after"),
        c.MISS,
        c.STATUS,
    )
    columns = (
        Column("plan", "Plan", q.INTEGER),
        c.GET,
        Column("revolution", "Rev", q.INTEGER, "Revolution of the burn; the anchor vector's is 1"),
        *_PLACE,
        c.DV,
        c.DV_LVLH,
        c.PITCH,
        c.YAW,
        c.HA,
        c.HP,
    )

    def read(self, planning: Planning) -> Readout:
        if not (solved := planning.solutions.get(Slot.GPM)):
            return Readout(note="No maneuver. Compute one with K20.")
        flight, plan = solved.flight, solved.plan()
        rows = [
            _burn(flight, each.impulses[0]) | {"plan": number, "choice": (Slot.GPM, number)}
            for number, each in enumerate(solved.solution.plans, 1)
        ]
        (impulse,) = plan.impulses
        header = _orbit(impulse) | {
            "code": impulse.purpose,
            "vehicle": impulse.vehicle,
            "body": impulse.before.body.value,
            "anchor_get": flight.mission.anchor_time(impulse.vehicle, impulse.get),
            "threshold_get": solved.request.given()["get"],
            "mass": flight.stack(impulse.vehicle, impulse.get).mass,
            "miss": plan.miss,
            "status": solved.status(planning.mission),
        }
        return Readout(header, rows)


def _revolution(flight: Flight, impulse: Impulse) -> int | None:
    """Counted as Mission Control did: at the Cape's meridian, or the middle of the far side."""
    if (since := flight.mission.anchor_time(impulse.vehicle, impulse.get)) is None:
        return None
    body, path = impulse.before.body, flight.path(impulse.vehicle)
    meridian = events.longitude(path, body, REVOLUTION_MERIDIAN[body])
    passes = (get for get, _ in events.crossings(meridian, since, impulse.get))
    return 1 + sum(path.at(get).body is body for get in passes)


def _burn(flight: Flight, impulse: Impulse) -> dict[str, Any]:
    place = to_spherical(flight.sky, impulse.before)
    return (
        c.apsis_heights(impulse.apsides)
        | c.pitch_and_yaw(impulse.dv_lvlh)
        | {
            "get": impulse.get,
            "revolution": _revolution(flight, impulse),
            "height": place.radius - flight.world.datum(impulse.before.body),
            "latitude": place.latitude,
            "longitude": place.longitude,
            "dv": norm(impulse.dv),
            "dv_lvlh": impulse.dv_lvlh,
        }
    )


def _orbit(impulse: Impulse) -> dict[str, Any]:
    coast, sky, state = impulse.after, impulse.after.sky, impulse.after.origin
    conic, new = elements_of(state, sky.axes(state.body, state.get)), impulse.apsides
    values = c.apsis_heights(new) | {
        **c.shape_of(conic),
        "wedge": angle_between(impulse.before.normal, state.normal),
    }
    for name, apsis in (("apoapsis", new.ahead.apoapsis), ("periapsis", new.ahead.periapsis)):
        if apsis and (at := apsis.state):
            north, east = latitude_longitude(sky.fixed(at.body, at.get, at.r))
            values |= {f"{name}_get": at.get, f"{name}_latitude": north, f"{name}_longitude": east}
    if math.sin(conic.inclination) > EQUATORIAL:
        rising = events.node(coast, state.body)
        get = events.first_crossing(rising, state.get, state.get + look_ahead(state), events.RISING)
        if get is not None:
            values["node_longitude"] = to_spherical(sky, coast.at(get, state.body)).longitude
    anomalies = []
    for at, ends in ((impulse.before, apsides(impulse.before, coast.dynamics)), (state, new)):
        if ends.apoapsis is None or ends.apoapsis.height - ends.periapsis.height > _ROUND:
            low = ends.periapsis.state
            true = elements_of(at).true_anomaly
            anomalies.append(angle_about(low.r, at.r, at.normal) if low else true)
    if len(anomalies) == 2:
        values["apsidal_shift"] = wrap(anomalies[0] - anomalies[1])
    return values
