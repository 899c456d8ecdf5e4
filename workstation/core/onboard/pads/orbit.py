"""The PADs of a revolution: the map update, and landmark tracking."""

import math
from itertools import islice

import numpy as np

from workstation.core.astro.bodies import MOON_RADIUS, Body
from workstation.core.astro.geography import direction, from_geodetic
from workstation.core.astro.vectors import Array, norm, unit, units
from workstation.core.flight import events
from workstation.core.flight.events import FALLING, RISING, first_crossing
from workstation.core.flight.path import Path
from workstation.core.flight.stations import REVOLUTION_MERIDIAN, in_view
from workstation.core.onboard.pads.entries import Clock, digits, on_paper
from workstation.core.onboard.pointing import command_module
from workstation.core.plan import coverage
from workstation.core.plan.displays import columns as c
from workstation.core.plan.mission import Purpose
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, DEGREE, HOUR, MINUTE, NMI

_TO_THE_MOON, _REVOLUTION = 5 * DAY, 3 * HOUR
_FINE = 16  # samples in an integrator's step, since a landmark is high for only a minute or two


class _OfCommandModule(c.AtTime):
    group = Group.CREW

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None)

    def subject(self, planning: Planning) -> tuple[str, float]:
        return self.vehicle or command_module(planning.mission), super().subject(planning)[1]


class MapUpdate(_OfCommandModule):
    """The next pass behind the Moon: when the signal is lost and regained, with a burn there and
    without it, and when the Sun rises and sets."""

    code, title, example = "MAPUPDATE", "Map update PAD", "CSM, 125:00:00"
    header = (
        c.VEHICLE,
        Column("revolution", "Rev", q.INTEGER, "That begins at 180 degrees; LOI begins the first"),
        Column("los_get", "LOS", q.GET, "Loss of signal by the last station"),
        Column("meridian_get", "180°", q.GET, "Crossing the far side's meridian"),
        Column("aos_get", "AOS", q.GET, "Acquisition of signal, as planned"),
        Column("no_burn_aos_get", "AOS, no burn", q.GET, "If the burn behind the Moon is not made"),
        Column("sunrise_get", "Sunrise", q.GET, "The first after loss of signal"),
        Column("sunset_get", "Sunset", q.GET, "The first after loss of signal"),
    )

    def read(self, planning: Planning) -> Readout:
        (vehicle, get), flight = self.subject(planning), planning.flight
        path, stations = flight.path(vehicle), coverage.network(planning.mission)
        if not stations:
            raise Refusal("no ground station is in use; switch one on with STATION")
        losses = events.crossings(in_view(path, stations), get, get + _TO_THE_MOON, FALLING, 4)
        if (los := next((t for t, _ in losses if _is_behind_moon(path, t)), None)) is None:
            raise Refusal(
                f"the {vehicle} does not pass behind the Moon in five days from {hms(get, 0)}; "
                "choose a time on the way there, or in lunar orbit",
                "get",
            )

        def after_loss(condition: events.Condition, way: int) -> float | None:
            return first_crossing(condition, los + 1, los + _REVOLUTION, way)

        aos = after_loss(in_view(path, stations), RISING)
        hidden = (f for f in flight.track(vehicle).aboard if los < f.ignition < (aos or los))
        burn = next((flown for flown in hidden if flown.engine), None)
        unburned = burn.result.setup.path if burn and burn.result else None
        without = after_loss(in_view(unburned, stations), RISING) if unburned else None
        meridian = after_loss(_meridian(path), events.EITHER)
        revolution = None if meridian is None else _revolution(flight, vehicle, meridian)
        sunrise, sunset = (after_loss(events.sunlight(path), way) for way in (RISING, FALLING))
        row = {
            "vehicle": vehicle,
            "revolution": revolution,
            "los_get": los,
            "meridian_get": meridian,
            "aos_get": aos,
            "no_burn_aos_get": without,
            "sunrise_get": sunrise,
            "sunset_get": sunset,
        }
        clock = Clock.of(planning.mission)
        times = [(los, "LOS"), (meridian, "180°")]
        if burn:
            times += [(aos, f"AOS WITH {burn.maneuver.label.upper()}"), (without, "AOS WITHOUT")]
        times += [*[(aos, "AOS")] * (not burn), (sunrise, "SUNRISE"), (sunset, "SUNSET")]
        lines = [(str(revolution or "N/A"), "REV"), *((clock.time(t), name) for t, name in times)]
        return on_paper(row, clock.form("MAP UPDATE", lines))


def _is_behind_moon(path: Path, get: float) -> bool:
    return path.at(get).body is Body.MOON


def _meridian(path: Path) -> events.Condition:
    return events.longitude(path, Body.MOON, REVOLUTION_MERIDIAN[Body.MOON])


def _revolution(flight: Flight, vehicle: str, get: float) -> int | None:
    """None if the plan does not go back to LOI."""
    aboard = flight.track(vehicle).aboard
    loi = next((flown for flown in aboard if flown.maneuver.purpose == Purpose.LOI1), None)
    if not loi or get < loi.ignition - HOUR:
        return None
    return 1 + len(list(events.crossings(_meridian(flight.path(vehicle)), loi.end + HOUR, get + 1)))


class LandmarkPad(_OfCommandModule):
    """The next pass over a landmark, for tracking it with P22. Blank is the landing site."""

    code, title, example = "LANDMARK", "Landmark tracking PAD", "CSM, 125:00:00"
    header = (
        c.VEHICLE,
        Column("name", "Name", q.TEXT),
        Column("horizon_get", "T1", q.GET, "The vehicle rises over the landmark's horizon"),
        Column("tracking_get", "T2", q.GET, "It reaches the elevation at which marks begin"),
        Column("north", "North", q.DISTANCE, "Of the landmark, from the ground track"),
        Column("latitude", "Latitude", q.LATITUDE),
        Column("longitude", "Longitude", q.LONGITUDE),
        Column("height", "Height", q.FINE_DISTANCE, "Above the Moon's mean radius, or sea level"),
    )

    latitude: float | None = item(q.LATITUDE, "Latitude", "Blank is the landing site's.", None)
    longitude: float | None = item(q.LONGITUDE, "Longitude", "East positive.", None)
    height: float | None = item(
        q.FINE_DISTANCE,
        "Height",
        "Above the Moon's mean radius, or sea level; blank is 0, or the site's.",
        None,
        low=-20e3,
        high=20e3,
    )
    name: str | None = item(q.TEXT, "Name", "Written on the form.", None)
    elevation: float = item(
        q.ANGLE, "Elevation", "At T2.", 35 * DEGREE, low=DEGREE, high=80 * DEGREE, rare=True
    )

    def read(self, planning: Planning) -> Readout:
        (vehicle, get), site, sky = (
            self.subject(planning),
            planning.mission.site,
            planning.flight.sky,
        )
        path = planning.flight.path(vehicle)
        body, name, height = path.at(get).body, self.name or "Landmark", self.height or 0.0
        if site and body is Body.MOON and self.latitude is None and self.longitude is None:
            name, latitude, longitude = self.name or "Site", site.latitude, site.longitude
            height = site.radius - MOON_RADIUS if self.height is None else height
        else:
            latitude, longitude = self.need("latitude"), self.need("longitude")
        up = direction(latitude, longitude)
        place = (MOON_RADIUS + height) * up
        if body is Body.EARTH:
            place = from_geodetic(latitude, longitude, height, sky.figure)

        def passes(angle: float, start: float, stop: float, way: int) -> list[float]:
            def above(times: Array, y: Array) -> Array:
                return np.asarray(
                    units(sky.fixed(body, times, y[:, :3]) - place) @ up - math.sin(angle)
                )

            found = events.crossings(events.of_state(path, body, above), start, stop, way, _FINE)
            return [time for time, _ in islice(found, 1)]

        if not (high := passes(self.elevation, get, get + DAY, RISING)):
            raise Refusal(
                f"the {vehicle} does not rise {q.ANGLE.say(self.elevation)} over it in a day from "
                f"{hms(get, 0)}; choose a landmark nearer the track, or a lower elevation",
                "elevation",
            )
        risen = passes(0.0, high[0] - 20 * MINUTE, high[0], RISING)
        low = passes(self.elevation, high[0] + 1, high[0] + HOUR, FALLING) or high
        abeam = path.at((high[0] + low[0]) / 2, body)
        normal = sky.fixed(body, abeam.get, abeam.normal)
        north = norm(place) * math.asin(unit(place) @ normal) * math.copysign(1, normal[2])
        row = {
            "vehicle": vehicle,
            "name": name,
            "horizon_get": next(iter(risen), None),
            "tracking_get": high[0],
            "north": north,
            "latitude": latitude,
            "longitude": (longitude := math.remainder(longitude, math.tau)),
            "height": height,
        }
        clock = Clock.of(planning.mission)
        lines = [
            (name.upper(), "LMK"),
            (clock.time(next(iter(risen), None)), "T1  HORIZON"),
            (clock.time(high[0]), f"T2  {self.elevation / DEGREE:.0f}°"),
            (f"{abs(north) / NMI:02.0f}", "NMI NORTH" if north >= 0 else "NMI SOUTH"),
            (digits(latitude, DEGREE, 7, 3), "LAT  N89"),
            (digits(longitude / 2, DEGREE, 7, 3), "LONG/2"),
            (digits(height, NMI, 7, 2), "ALT"),
        ]
        return on_paper(row, clock.form("LANDMARK TRACKING", lines))
