"""Stations, the pad and the landing site, as the map and the globes mark them. It uses no Qt."""

import math
from typing import NamedTuple

from workstation.core.astro.bodies import EARTH_RADIUS, Body
from workstation.core.astro.vectors import Array, unit
from workstation.core.flight.stations import Station
from workstation.core.plan.coverage import network
from workstation.core.plan.mission import Mission
from workstation.core.plan.mission.launch import pad_of
from workstation.core.plan.phases import containing
from workstation.models import tracks
from workstation.models.picture import Picture

_WIDEST = math.radians(50)  # wider circles cover the map; only that of a station in view is drawn


class Place(NamedTuple):
    name: str
    latitude: float
    longitude: float
    station: Station | None = None


def on(body: Body, mission: Mission) -> list[Place]:
    if body is Body.MOON:
        site = mission.site
        return [Place("Landing site", site.latitude, site.longitude)] if site else []
    pad = pad_of(mission)
    stations = [Place(s.code, s.latitude, s.longitude, s) for s in network(mission)]
    return [*stations, Place("Pad", pad.latitude, pad.longitude)]


def coverage(picture: Picture, get: float) -> list[tuple[Array, bool]]:
    """Where each station sees a vehicle as high as the phase's own, and whether it is there."""
    phase = containing(picture.phases, get)
    path = picture.path(phase.vehicle if phase else picture.subject)
    if not path or not path.covers(get) or (state := path.at(get)).body is not Body.EARTH:
        return []
    under, found = unit(path.sky.fixed(Body.EARTH, get, state.r)), []
    for station in network(picture.flight.mission):
        ratio = min(1.0, EARTH_RADIUS * math.cos(station.mask) / state.radius)
        radius = max(0.0, math.acos(ratio) - station.mask)
        found.append((math.acos(min(1.0, float(under @ station.zenith))), radius, station.zenith))
    found.sort(key=lambda entry: entry[0])
    return [
        (tracks.circle(zenith, radius, 49), off < radius)
        for order, (off, radius, zenith) in enumerate(found)
        if radius < _WIDEST or order == 0
    ]
