"""MEDs that start a mission and describe its world."""

from datetime import datetime

from workstation.core.astro.bodies import MOON_RADIUS
from workstation.core.astro.terrain import terrain_radius
from workstation.core.plan.med import Edit, Med, Reply
from workstation.core.plan.mission import Items, Mission, Site, new_mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item


class NewMissionReply(Reply):
    """The mission is another one, and so does not belong in the file of the last."""


class NewMission(Med):
    """Start afresh, with a CSM table and an LM table at their default weights."""

    code, title, group = "MISSION", "New mission", Group.MISSION
    example = "range_zero=1969-07-16T13:32:00"

    range_zero: datetime = item(q.UTC, "Range zero", "The UTC date and time that GET counts from.")
    name: str = item(q.TEXT, "Name", "Shown in the title bar and on reports.", "")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"range_zero": planning.mission.range_zero}

    def apply(self, planning: Planning) -> Reply:
        return NewMissionReply(Planning.of(new_mission(self.range_zero, self.name)))


class LandingSite(Edit):
    """The lunar landing site. Lunar heights count from its radius, which stays if left out."""

    code, title, group = "SITE", "Landing site", Group.MISSION
    example = "latitude=0.67408, longitude=23.47297, radius=937.17"

    latitude: float = item(q.LATITUDE, "Latitude", "Selenographic, north positive.")
    longitude: float = item(q.LONGITUDE, "Longitude", "East positive.")
    radius: float = item(
        q.FINE_DISTANCE, "Radius", "From the Moon's centre.", MOON_RADIUS, low=1720e3, high=1755e3
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        """A new place takes its radius from the terrain."""
        site = planning.mission.site
        place = {n: given.get(n, getattr(site, n, 0.0)) for n in ("latitude", "longitude")}
        if site and place.items() <= dict(site).items():
            return dict(site)
        return place | {"radius": float(round(float(terrain_radius(**place))))}

    def edit(self, flight: Flight) -> Mission:
        old = dict(flight.mission.site or ())
        return flight.mission.but(site=Site(**dict(self) | old | self.given()))

    def apply(self, planning: Planning) -> Reply:
        old, notes = planning.mission.site, []
        moved = old and (old.latitude, old.longitude) != (self.latitude, self.longitude)
        if old and moved and old.radius != MOON_RADIUS and "radius" not in self.given():
            notes.append(f"The site keeps its radius of {q.FINE_DISTANCE.say(old.radius)}.")
        return Reply(super().apply(planning).planning, tuple(notes))
