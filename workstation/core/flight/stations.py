"""Ground stations, and when they can see a vehicle."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
from pydantic import Field

from workstation.core.astro.bodies import MOON_RADIUS, Body
from workstation.core.astro.geography import direction, from_geodetic
from workstation.core.astro.vectors import Array, dots, norms, units
from workstation.core.flight.events import Condition, of_state
from workstation.core.flight.path import Path
from workstation.core.schema.value import Value
from workstation.resources import load_toml

# Where a new revolution begins.
REVOLUTION_MERIDIAN = {
    Body(name): math.radians(longitude)
    for name, longitude in load_toml("stations.toml")["revolution_meridian"].items()
}


class Station(Value):
    """An antenna, placed on the Fischer ellipsoid."""

    code: str
    name: str = ""
    latitude: float = Field(ge=-math.pi / 2, le=math.pi / 2)
    longitude: float
    height: float = 0.0
    mask: float = 0.0  # the least elevation that it can work at
    active: bool = True

    @property
    def place(self) -> Array:
        return from_geodetic(self.latitude, self.longitude, self.height)

    @property
    def zenith(self) -> Array:
        return direction(self.latitude, self.longitude)


@cache
def standard_network() -> tuple[Station, ...]:
    return tuple(
        Station(**entry | {name: math.radians(entry[name]) for name in ("latitude", "longitude")})
        for entry in load_toml("stations.toml")["stations"]
    )


def look(path: Path, station: Station, times: Array) -> tuple[Array, Array]:
    """The vehicle's elevation and range."""
    fixed = path.sky.fixed(Body.EARTH, times, path.sample(times, Body.EARTH)[:, :3])
    sight = fixed - station.place
    return np.arcsin(np.clip(units(sight) @ station.zenith, -1, 1)), norms(sight)


def in_view(path: Path, stations: Sequence[Station]) -> Condition:
    """Positive while any of the stations has the vehicle above its mask and clear of the Moon."""
    places = np.array([station.place for station in stations])[:, None]
    zeniths = np.array([station.zenith for station in stations])[:, None]
    masks = np.sin([station.mask for station in stations])[:, None]

    def value(times: Array, y: Array) -> Array:
        vehicle = path.sky.fixed(Body.EARTH, times, y[:, :3])
        moon = path.sky.fixed(Body.EARTH, times, path.sky.origin(Body.MOON, times)[:, :3]) - vehicle
        back = units(places - vehicle)
        # A vehicle on a plain that lies below the mean radius still sees the sky.
        limb = np.arcsin(np.minimum(1, MOON_RADIUS / norms(moon)))
        clear = np.arccos(np.clip(dots(back, units(moon)), -1, 1)) - limb
        # The Moon hides nothing from a station that is nearer than it is.
        tangent = np.sqrt(np.maximum(0, dots(moon, moon) - MOON_RADIUS**2))
        clear = np.where(norms(places - vehicle) < tangent, 1.0, clear)
        return np.asarray(np.minimum(-dots(back, zeniths) - masks, clear).max(axis=0))

    return of_state(path, Body.EARTH, value)
