"""States as latitude, longitude, speed, path angle and heading."""

import math
from dataclasses import dataclass

import erfa
import numpy as np

from workstation.core.astro.bodies import FISCHER, Body, Figure, State
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, norm, norms, perpendicular, unit


@dataclass(frozen=True)
class Spherical:
    """Body-centred, with inertial velocity."""

    latitude: float
    longitude: float
    radius: float
    speed: float
    path_angle: float
    heading: float


def direction(latitude: float | Array, longitude: float | Array) -> Array:
    return np.asarray(erfa.ufunc.s2c(longitude, latitude))


def latitude_longitude(fixed: Array) -> tuple[Array, Array]:
    """Body-centred angles of body-fixed positions."""
    longitude, latitude = erfa.ufunc.c2s(fixed)
    return latitude, longitude


def from_geodetic(
    latitude: float, longitude: float, height: float, figure: Figure = FISCHER
) -> Array:
    """The Earth-fixed position of a point given on the ellipsoid."""
    return np.asarray(erfa.gd2gce(figure.radius, figure.flattening, longitude, latitude, height))


def to_geodetic(fixed: Array, figure: Figure = FISCHER) -> tuple[Array, Array, Array]:
    """Latitude, longitude and height on the ellipsoid."""
    longitude, latitude, height = erfa.gc2gde(figure.radius, figure.flattening, fixed)
    return latitude, longitude, height


def map_point(
    body: Body, fixed: Array, moon_radius: float, figure: Figure = FISCHER
) -> tuple[Array, Array, Array]:
    """Latitude, longitude and height as a map has them: geodetic at the Earth."""
    if body is Body.EARTH:
        return to_geodetic(fixed, figure)
    return *latitude_longitude(fixed), norms(fixed) - moon_radius


def horizon_axes(position: Array, pole: Array) -> Array:
    """Rows: north, east, up."""
    up = unit(position)
    east = cross(pole, up)
    east = unit(east) if norm(east) > 1e-12 else perpendicular(up)
    return np.array((cross(up, east), east, up))


def from_spherical(
    sky: Sky, get: float, body: Body, point: Spherical, north: Body | None = None
) -> State:
    """`north` names the body whose pole the heading counts from."""
    position = point.radius * direction(point.latitude, point.longitude) @ sky.axes(body, get)
    axes = horizon_axes(position, sky.pole(north or body, get))
    return State(
        get, body, position, point.speed * direction(point.path_angle, point.heading) @ axes
    )


def to_spherical(sky: Sky, state: State) -> Spherical:
    axes = sky.axes(state.body, state.get)
    latitude, longitude = latitude_longitude(axes @ state.r)
    path_angle, heading = latitude_longitude(horizon_axes(state.r, axes[2]) @ state.v)
    return Spherical(
        float(latitude),
        float(longitude),
        state.radius,
        state.speed,
        float(path_angle),
        float(heading) % math.tau,
    )


def split_at_antimeridian(longitude: Array, latitude: Array) -> tuple[Array, Array]:
    """A track carried to the map's edge at each crossing of 180°, with a NaN between pieces."""
    before = np.flatnonzero(np.abs(np.diff(longitude)) > math.pi)
    edge = np.copysign(math.pi, longitude[before])
    step = longitude[before + 1] + 2 * edge - longitude[before]
    share = np.divide(edge - longitude[before], step, out=np.zeros_like(step), where=step != 0)
    at_edge = latitude[before] + share * (latitude[before + 1] - latitude[before])
    gap, places = np.full_like(edge, np.nan), np.repeat(before + 1, 3)
    return (
        np.insert(longitude, places, np.column_stack((edge, gap, -edge)).ravel()),
        np.insert(latitude, places, np.column_stack((at_edge, gap, at_edge)).ravel()),
    )
