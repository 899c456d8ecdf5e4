"""The landing site, and how an orbit passes it."""

import math
from dataclasses import dataclass

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import period_of
from workstation.core.astro.geography import direction, horizon_axes
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, angle_about, cross, unit
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam
from workstation.core.plan.mission import Mission, Site
from workstation.core.plan.trajectory import Flight
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms


def site_of(mission: Mission) -> Site:
    if mission.site is None:
        raise Refusal("the mission has no landing site; enter one with SITE")
    return mission.site


def place_of(site: Site) -> Array:
    """In the Moon's axes."""
    return site.radius * direction(site.latitude, site.longitude)


def zenith(sky: Sky, place: Array, get: float) -> Array:
    """A Moon-fixed place's direction in ICRF."""
    return unit(place @ sky.axes(Body.MOON, get))


def sun_elevation(sky: Sky, place: Array, get: float) -> float:
    return math.asin(zenith(sky, place, get) @ unit(sky.sun(get, Body.MOON)))


def nearest_toward(path: Path, towards: Array, get: float) -> State:
    """The state abeam of an inertial direction, within half a revolution of a time."""
    return abeam(path, State(get, Body.MOON, towards, towards))


def next_toward(path: Path, towards: Array, after: float) -> State:
    start = path.at(after, Body.MOON)
    share = angle_about(start.r, towards, start.normal) / math.tau % 1
    return nearest_toward(path, towards, after + share * period_of(start))


@dataclass(frozen=True, eq=False)
class Pass:
    """The closest approach to a place."""

    state: State
    up: Array  # at the place
    pole: Array

    @property
    def cross_range(self) -> float:
        """The central angle of the place, right of the orbit's plane."""
        return -math.asin(self.up @ self.state.normal)

    @property
    def azimuth(self) -> float:
        """Of the inertial velocity, from the place's north."""
        north, east, _ = horizon_axes(self.up, self.pole) @ self.state.v
        return math.atan2(east, north) % math.tau

    def normal_for(self, azimuth: float | None) -> Array:
        """Of the plane that passes overhead on this azimuth. None takes the nearest plane."""
        heading = self.azimuth if azimuth is None else azimuth
        return cross(self.up, direction(0.0, heading) @ horizon_axes(self.up, self.pole))


def nearest_pass(path: Path, place: Array, get: float) -> Pass:
    for _ in range(4):  # the Moon turns 300 times more slowly than a low orbit
        up = zenith(path.sky, place, get)
        state = nearest_toward(path, up, get)
        get = state.get
    return Pass(state, up, path.sky.pole(Body.MOON, get))


def next_pass(path: Path, place: Array, after: float) -> Pass:
    first = next_toward(path, zenith(path.sky, place, after), after)
    return nearest_pass(path, place, first.get)


def lunar_orbit(flight: Flight, vehicle: str, get: float, name: str) -> Coast:
    """The coast at a time, which is the request's item `name`."""
    coast = flight.coast(vehicle, get, name)
    state = coast.at(get)
    if state.body is not Body.MOON:
        raise Refusal(
            f"the {vehicle} is not at the Moon at {hms(get)}; choose a time in lunar orbit",
            name,
        )
    if ending := coast.ending(get + period_of(state) / 4):
        raise Refusal(f"the {vehicle} is not in orbit at {hms(get)}: it {ending}", name)
    return coast
