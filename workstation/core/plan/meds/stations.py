"""The MED that changes the network of ground stations."""

import math

from workstation.core.flight.stations import Station
from workstation.core.plan.coverage import all_stations
from workstation.core.plan.med import Edit
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item

_RIGHT = math.pi / 2


class StationEntry(Edit):
    """Add a ground station or a ship, change one, or take one out of use."""

    code, title, group = "STATION", "Ground station", Group.MISSION
    example = "station=VAN, latitude=25, longitude=-49, name=Vanguard"

    station: str = item(q.WORD, "Station", "Its code. A known one keeps the items left out.")
    latitude: float | None = item(q.LATITUDE, "Latitude", "Geodetic.", None)
    longitude: float | None = item(q.LONGITUDE, "Longitude", "East positive.", None)
    height: float | None = item(
        q.LENGTH, "Height", "Above the ellipsoid.", None, low=-1e3, high=3e4
    )
    mask: float | None = item(
        q.ANGLE, "Mask", "The least elevation that it works at.", None, low=-0.2, high=_RIGHT
    )
    name: str | None = item(q.TEXT, "Name", "Shown beside the code.", None)
    active: bool = item(q.FLAG, "In use", "NO leaves it out of the contacts.", True)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        known = all_stations(planning.mission)
        station = known.get(given.get("station", next(iter(known))))
        if station is None:
            return {}
        return {"station": station.code} | station.model_dump(exclude={"code"})

    def edit(self, flight: Flight) -> Mission:
        mission, changes = flight.mission, self.given()
        code = changes.pop("station")
        if not (code.isalnum() and len(code) <= 8):
            raise Refusal("a station's code is one to eight letters or digits", "station")
        station = all_stations(mission).get(code) or Station(
            code=code, latitude=self.need("latitude"), longitude=self.need("longitude")
        )
        others = (each for each in mission.stations if each.code != code)
        stations = sorted((*others, station.but(**changes)), key=lambda each: each.code)
        return mission.but(stations=tuple(stations))
