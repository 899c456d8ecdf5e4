"""A vehicle's state and orbit at one time."""

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.geography import to_spherical
from workstation.core.astro.vectors import wrap
from workstation.core.flight.apsides import revolves
from workstation.core.plan.displays import columns as c
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import item
from workstation.core.schema.sheet import XYZ, Column, Readout

_CIRCULAR, _EQUATORIAL = 1e-4, 1e-6


class StateVector(c.AtTime):
    """Position and velocity in ICRF."""

    code, title = "STATE", "State vector"
    header = (
        c.VEHICLE,
        c.GET,
        Column("utc", "UTC", q.UTC),
        c.BODY,
        Column("position", "Position", q.FINE_DISTANCE, "ICRF", XYZ),
        Column("velocity", "Velocity", q.FINE_SPEED, "ICRF", XYZ),
        c.WEIGHT,
    )

    body: str | None = item(q.BODY, "Body", "The origin; blank is the governing body.", None)

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        state = planning.flight.path(vehicle).at(get, Body(self.body) if self.body else None)
        return Readout(
            {
                "vehicle": vehicle,
                "get": get,
                "utc": planning.flight.sky.epoch.utc_at(get),
                "body": state.body.value,
                "position": state.r,
                "velocity": state.v,
                "mass": planning.flight.weighed(vehicle, get).mass,
            }
        )


class OrbitDigitals(c.AtTime):
    """Where a vehicle is, its osculating orbit on the body's equator, and its next apsides."""

    code, title = "ORBIT", "Orbit digitals"
    header = (
        c.VEHICLE,
        c.GET,
        c.BODY,
        Column("height", "H", q.DISTANCE, "Height above the datum"),
        Column("speed", "V", q.SPEED, "Inertial speed"),
        Column("path_angle", "GAM", q.ANGLE, "Flight-path angle"),
        Column("heading", "Heading", q.CIRCLE_ANGLE, "Clockwise from the body's north"),
        Column("latitude", "PPP", q.LATITUDE, "Present latitude, body-centred"),
        Column("longitude", "LPP", q.LONGITUDE, "Present longitude"),
        *c.SHAPE,
        Column("node_longitude", "LNPP", q.LONGITUDE, "Present longitude of the ascending node"),
        Column("true_anomaly", "TAPP", q.CIRCLE_ANGLE, "True anomaly"),
        Column("period", "TO", q.INTERVAL, "Orbital period; blank if it will not come round"),
        *c.APSIDES,
        Column("k_factor", "K", q.NUMBER, "Multiplier of atmospheric density"),
        c.WEIGHT,
    )
    columns = (
        Column("apsis", "Next", q.TEXT),
        c.GET,
        Column("height", "Height", q.DISTANCE),
        Column("latitude", "Latitude", q.LATITUDE),
        Column("longitude", "Longitude", q.LONGITUDE),
    )

    def read(self, planning: Planning) -> Readout:
        flight, (vehicle, get) = planning.flight, self.subject(planning)
        state, stack = flight.path(vehicle).at(get), flight.weighed(vehicle, get)
        header = vars(to_spherical(flight.sky, state)) | {
            "vehicle": vehicle,
            "get": get,
            "body": state.body.value,
            "height": state.radius - flight.world.datum(state.body),
            "k_factor": stack.k_factor,
            "mass": stack.mass,
        }
        if not (extremes := flight.apsides_at(vehicle, get)):
            return Readout(header, note=c.no_orbit_note(flight, vehicle, get))
        conic, ahead = elements_of(state, flight.sky.axes(state.body, get)), extremes.ahead
        elliptic = conic.eccentricity > _CIRCULAR
        inclined = abs(wrap(2 * conic.inclination)) > _EQUATORIAL
        returns = revolves(state) or (ahead.body is state.body and ahead.apoapsis)
        header |= {
            **c.apsis_heights(extremes),
            **c.shape_of(conic),
            "node_longitude": wrap(conic.node) if inclined else None,
            "true_anomaly": conic.true_anomaly if elliptic else None,
            "period": conic.period if returns else None,
        }
        names = ("Apoapsis", "Periapsis") if ahead.body is state.body else ahead.names
        rows = []
        for name, apsis in zip(names, (ahead.apoapsis, ahead.periapsis), strict=True):
            if apsis:
                rows.append({"apsis": name, "height": apsis.height})
                if apsis.state and elliptic:
                    rows[-1] |= vars(to_spherical(flight.sky, apsis.state)) | {
                        "get": apsis.state.get
                    }
        return Readout(header, rows)
