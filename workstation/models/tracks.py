"""Traces as the two plots need them: over the ground, and from the target. It uses no Qt."""

import math

import numpy as np

from workstation.core.astro import geography, relative
from workstation.core.astro.bodies import Body
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, norms, perpendicular, unit
from workstation.core.flight.path import Path
from workstation.models.picture import Trace


def over_ground(path: Path, body: Body, times: Array) -> tuple[Array, Array]:
    """Longitude and latitude as a map has them."""
    fixed = path.sky.fixed(body, times, path.sample(times, body)[:, :3])
    latitude, longitude, _ = geography.map_point(body, fixed, 0.0)
    return longitude, latitude


def ground_track(trace: Trace, body: Body) -> tuple[Array, Array]:
    """While the body governs the vehicle. A NaN parts the pieces."""
    parts = [np.empty((2, 0))]
    for start, stop, leg in trace.path.pieces(trace.start, trace.stop):
        if leg.body is body:
            track = geography.split_at_antimeridian(
                *over_ground(leg, body, leg.grid(start, stop, 4))
            )
            parts += [np.array(track), np.full((2, 1), np.nan)]
    longitude, latitude = np.hstack(parts)
    return longitude, latitude


def sun_over(sky: Sky, body: Body, get: float) -> Array:
    """The Sun's direction in body-fixed axes."""
    return unit(sky.fixed(body, get, sky.sun(get, body)))


def terminator(sun: Array) -> tuple[Array, Array]:
    """Longitude and latitude of the great circle between day and night."""
    first, turn = perpendicular(sun), np.linspace(0, math.tau, 721)[:, None]
    circle = np.cos(turn) * first + np.sin(turn) * cross(sun, first)
    return geography.split_at_antimeridian(*geography.latitude_longitude(circle)[::-1])


def from_target(chaser: Path, target: Path, body: Body, times: Array) -> Array:
    """Rows of curvilinear distance ahead and above."""
    ours, theirs = (path.sample(times, body, gaps=True) for path in (chaser, target))
    return relative.curvilinear(ours, theirs)[:, ::2] * (1, -1)


def relative_track(chaser: Path, target: Path, body: Body, times: Array) -> Array:
    """The same as a line, broken where it wraps and where the vehicles are not at the body."""
    rows = from_target(chaser, target, body, times)
    radii = norms(target.sample(times, body, gaps=True)[:, :3])
    rows[1:][np.abs(np.diff(rows[:, 0])) > math.pi * radii[1:]] = np.nan
    rows[np.abs(rows[:, 1]) > radii] = np.nan
    return rows
