"""The choices of frame for the scene, and the camera that shows a whole picture in each."""

import math
from enum import Enum

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import norms
from workstation.models import frames
from workstation.models.frames import Frame
from workstation.models.picture import Picture
from workstation.views.scene.camera import FIELD_OF_VIEW, Camera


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
