"""The choices of frame for the scene, and the camera that shows a whole picture in each."""

import math
from enum import Enum

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.vectors import cross, norm, norms, perpendicular, unit
from workstation.core.plan.phases import Phase, Scene
from workstation.models import frames
from workstation.models.frames import Frame
from workstation.models.picture import Picture
from workstation.views.scene.camera import FIELD_OF_VIEW, Camera

_LOOK_DOWN = 0.3  # radians, on a path near the ground


class Viewpoint(Enum):
    EARTH = "Earth inertial"
    MOON = "Moon inertial"
    EARTH_FIXED = "Earth-fixed"
    MOON_FIXED = "Moon-fixed"
    ROTATING = "Earth–Moon rotating"
    TARGET = "Target LVLH"
    CHASER = "From the chaser"

    @property
    def body(self) -> Body | None:
        """The one that it is centred on."""
        return next((body for body in Body if self.name.startswith(body.name)), None)

    def about(self, body: Body) -> "Viewpoint":
        """The like of it about another body."""
        return Viewpoint[self.name.replace(self.body.name, body.name)] if self.body else self

    def frame(self, picture: Picture, get: float) -> Frame:
        sky, body = picture.flight.sky, self.body or picture.body_at(get)
        if self is Viewpoint.ROTATING:
            return frames.Rotating(sky, Body.EARTH)
        if self in (Viewpoint.EARTH_FIXED, Viewpoint.MOON_FIXED):
            return frames.BodyFixed(sky, body)
        target = picture.path(picture.target) or picture.path(picture.chaser)
        if self is Viewpoint.TARGET and target and target.covers(get):
            return frames.LocalVertical(sky, target.at(get).body, target)
        return Frame(sky, body)


def natural(picture: Picture) -> Viewpoint:
    if len(picture.bodies) > 1:
        return Viewpoint.ROTATING
    return Viewpoint.MOON if Body.MOON in picture.bodies else Viewpoint.EARTH


def for_phase(picture: Picture, phase: Phase | None) -> Viewpoint:
    if not phase or phase.look.scene in (Scene.ORBITS, Scene.SITE):
        return natural(picture)
    if phase.look.scene is Scene.TARGET:
        return Viewpoint.TARGET
    return Viewpoint.EARTH_FIXED.about(phase.body)


def camera_near_ground(picture: Picture, phase: Phase, frame: Frame, aspect: float) -> Camera:
    """Over a site, or beside a path that runs from left to right."""
    ours = [t for t in picture.traces if t.vehicle == phase.vehicle]
    points = np.vstack([np.empty((0, 3)), *(frame.trace(t.path, t.times) for t in ours)])
    if not len(points := points[np.isfinite(points).all(axis=1)]):
        return camera_for(picture, frame, phase.start, aspect)
    middle = (points[0] + points[-1]) / 2
    if phase.look.scene is Scene.SITE:
        latitude, longitude = map(float, latitude_longitude(middle))
        return Camera(distance_for(1.2 * frame.body.radius), longitude - 0.5, latitude + 0.45)
    up, along = unit(middle), points[-1] - points[0]
    side = cross(along, up)
    side = unit(side) if norm(side) > 1 else perpendicular(up)
    middle = up * float(norms(points).min())
    reach = 0.68 * max(norm(along), 100.0) / max(aspect, 1.0)
    basis = np.array((side, cross(up, side), up))
    return Camera(distance_for(reach), 0.0, _LOOK_DOWN, middle, basis)


def distance_for(reach: float) -> float:
    return reach / math.sin(FIELD_OF_VIEW / 2)


def camera_for(picture: Picture, frame: Frame, get: float, aspect: float) -> Camera:
    """A camera about the frame's origin that takes in every path."""
    parts = [
        frame.trace(t.path, t.times[t.times <= picture.replaced_from(t)]) for t in picture.traces
    ]
    local = isinstance(frame, frames.LocalVertical)
    points = np.vstack([np.zeros((1, 3)), *parts])
    points = points[np.isfinite(points).all(axis=1)]
    reach = float(norms(points).max())
    if not local and reach < 4 * frame.body.radius:
        sun = frame.axes_at(get) @ frame.sky.sun(get, frame.body)
        distance = distance_for(1.08 * max(reach, frame.body.radius))
        return Camera(distance, math.atan2(sun[1], sun[0]) - 0.7, 0.75)
    if not local and norms(points[1:]).min() > 10 * frame.body.radius:
        points = points[1:]  # all of it is at the other body
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    if local:  # from the side, flying to the left as in the relative-motion plot
        camera = Camera(1.0, math.pi / 2, 0.12, middle)
    else:
        camera = Camera(1.0, math.atan2(middle[1], middle[0]) - math.pi / 2, 1.3, middle)
    across, up, depth = np.abs((points - middle) @ camera.axes.T).max(axis=0)
    reach = max(across / max(aspect, 1.0), up * min(aspect, 1.0), 50.0)
    return Camera(distance_for(1.25 * reach) + depth, camera.azimuth, camera.elevation, middle)
