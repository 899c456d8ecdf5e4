"""The ground track routine, P21."""

import math

import numpy as np

from workstation.core.astro.bodies import FISCHER_FLATTENING, Body
from workstation.core.astro.geography import to_spherical
from workstation.core.flight.dynamics import World
from workstation.core.plan.displays import columns as c
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout, Row

PAD_RADIUS = 6373338.0
ALTITUDE = Column("altitude", "Altitude", q.DISTANCE, "Above the pad's radius, or the site's")


def onboard_datum(world: World, body: Body) -> float:
    """The radius that the crew's altitudes count from."""
    return PAD_RADIUS if body is Body.EARTH else world.moon_radius


class GroundTrack(c.AtTime):
    """Latitude, longitude and altitude in steps of time, as the crew's P21 gave them."""

    code, title, group = "P21", "Ground track (P21)", Group.CREW
    example = "vehicle=CSM, get=128:10:00, step=10, count=6"
    header = (c.VEHICLE,)
    columns = (
        c.GET,
        c.BODY,
        Column(
            "latitude", "Latitude", q.LATITUDE, "Of the surface under it; geodetic at the Earth"
        ),
        Column("longitude", "Longitude", q.LONGITUDE),
        ALTITUDE,
        Column("speed", "V", q.SPEED, "Inertial speed"),
        Column("path_angle", "Gamma", q.ANGLE, "Flight-path angle"),
    )

    step: float = item(q.MINUTES, "Step", "Between rows.", 600.0, low=0.1, high=1e6)
    count: int = item(q.INTEGER, "Rows", "How many times to list.", 12, low=1, high=10000)

    def read(self, planning: Planning) -> Readout:
        (vehicle, start), flight = self.subject(planning), planning.flight
        path, note = flight.path(vehicle), ""
        rows: list[Row] = []
        for get in (start + self.step * np.arange(self.count)).tolist():
            if rows and not path.covers(get):
                note = f"The {vehicle} {path.ending(get) or 'has no trajectory after that'}."
                break
            state = path.at(get)
            place = to_spherical(flight.sky, state)
            squash = (1 - FISCHER_FLATTENING) ** 2 if state.body is Body.EARTH else 1.0
            own = {
                "get": get,
                "body": state.body.value,
                "latitude": math.atan(math.tan(place.latitude) / squash),
                "altitude": place.radius - onboard_datum(flight.world, state.body),
            }
            rows.append(vars(place) | own)
        return Readout({"vehicle": vehicle}, rows, note=note)
