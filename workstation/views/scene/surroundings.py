"""What surrounds the paths in the scene: names, sites, guide lines, the Sun and the stars."""

import math

import numpy as np
from PySide6.QtGui import QColor

from workstation.core.astro import relative
from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import direction
from workstation.core.astro.vectors import Array, norm, norms, turned, unit
from workstation.core.onboard.stars import directions, stars
from workstation.core.plan.solution import Mark
from workstation.core.schema import quantities as q
from workstation.core.schema.units import HOUR
from workstation.models import places, readings, tracks
from workstation.models.frames import LocalVertical
from workstation.models.picture import Trace
from workstation.views.labels import Label
from workstation.views.scene import close_quarters
from workstation.views.scene.drawing import Drawing
from workstation.views.theme import ink

_TRACK_REACH = 1.5 * HOUR  # of a ground track, either side of the cursor
_FAR = 1e12  # metres to a star
_SUN_WIDTH = math.radians(0.53)
_SUNLIGHT = "#fff3d0"


def add_bodies(drawing: Drawing) -> None:
    """Small ones are named; large ones show their sites."""
    for body, globe in drawing.globes.items():
        if not drawing.large(body):
            nearest = globe.centre * (1 - 1.01 * globe.radius / norm(globe.centre))
            drawing.label(body.label, nearest, ink("text"), 2)
            continue
        for place in places.on(body, drawing.picture.flight.mission):
            if not place.station:
                seen = globe.surface(direction(place.latitude, place.longitude))
                drawing.strokes.dots(seen, ink("text"), 4)
                drawing.label(place.name, seen, ink("text", 0.8), -2)


def add_guides(drawing: Drawing) -> None:
    picture, frame = drawing.picture, drawing.frame
    if isinstance(frame, LocalVertical):
        _bars(drawing)
        return
    for trace in picture.traces:
        _ground_track(drawing, trace)
    if frame.inertial and frame.body is drawing.workspace.picture.body_at(drawing.get):
        for mark in picture.apsis_marks(drawing.get):
            _mark(drawing, mark, ink("muted", 0.8))
        for mark in picture.marks:
            _mark(drawing, mark, ink("accent"))
    if frame.inertial and len(picture.bodies) > 1:  # the other body's own path
        other = Body.MOON if frame.body is Body.EARTH else Body.EARTH
        times = np.linspace(*drawing.workspace.cursor.window, 200)
        points = frame.convert(times, frame.sky.origin(other, times, frame.body)[:, :3])
        drawing.strokes.line(drawing.view.to_eye(points), ink("muted", 0.5), 1.0, 3)


def add_sky(drawing: Drawing) -> None:
    turn = drawing.view.axes @ drawing.frame.axes_at(drawing.get)
    seen = _FAR * directions() @ turn.T
    for i in np.flatnonzero(drawing.in_sight(seen)).tolist():
        star = stars()[i]
        drawing.strokes.dots(seen[i], ink("text"), max(2.0, 4.2 - 0.7 * star.magnitude))
        drawing.label(str(star), seen[i], ink("muted"), -3)
    sun = _FAR * turn @ unit(drawing.frame.sky.sun(drawing.get, drawing.frame.body))
    size = max(9.0, _SUN_WIDTH * drawing.view.focal)
    for spread, alpha in ((4.0, 18), (2.2, 45), (1.0, 255)):
        glow = QColor(_SUNLIGHT)
        glow.setAlpha(alpha)
        drawing.strokes.dots(sun, glow, spread * size)
    drawing.label("Sun", sun, QColor(_SUNLIGHT), 2)


def add_horizon(drawing: Drawing, body: Body) -> None:
    """Drawn as a line, since by night it could not otherwise be seen."""
    globe = drawing.globes[body]
    if (far := norm(globe.eye)) > 1 and drawing.large(body):
        rim = tracks.ring(globe.eye / far, math.acos(1 / far), 181)
        drawing.strokes.line(globe.surface(rim), ink("muted", 0.6))


def add_sighting(drawing: Drawing, ours: Array, theirs: Array | None) -> None:
    """The docking sight on the target, and the radar's readings in the corner."""
    lines = ["Looking forward: there is no target in sight"]
    if theirs is not None:
        seen = drawing.view.to_eye(drawing.frame.place(drawing.frame.body, drawing.get, theirs[:3]))
        if seen[2] > 0.3 * norm(seen):
            close_quarters.add_docking_sight(drawing, seen)
        apart, rate = map(float, relative.range_and_rate(ours, theirs))
        system, elevation = drawing.workspace.system, float(relative.elevation(ours, theirs))
        lines = [
            f"Range {readings.distance(apart, system)}",
            f"Range rate {q.SPEED.say(rate, system)}",
            f"Elevation {q.ANGLE.say(elevation)}",
            *["Below the horizon"] * (not drawing.shown(seen)),
        ]
    for number, text in enumerate(lines):
        drawing.caption(Label(text, np.array((0.0, 30.0 + 18 * number)), ink("text"), 9))


def _bars(drawing: Drawing) -> None:
    """The target's forward and downward axes."""
    view = drawing.view
    reach = 0.45 * view.size.min() * norm(view.eye) / view.focal
    for name, axis in (("V-bar", (1.0, 0.0, 0.0)), ("R-bar", (0.0, 0.0, -1.0))):
        seen = view.to_eye(reach * np.outer((-4, 0.3, 4), axis))
        drawing.strokes.line(seen, ink("target", 0.35))
        drawing.label(name, seen[1], ink("target", 0.7), -1)


def _ground_track(drawing: Drawing, trace: Trace) -> None:
    """Where it lies on the surface now, turned with the body."""
    get, sky = drawing.get, drawing.frame.sky
    start, stop = max(trace.start, get - _TRACK_REACH), min(trace.stop, get + _TRACK_REACH)
    body = drawing.workspace.picture.body_at(get)
    if trace.role != "chaser" or trace.planned or start >= stop or not drawing.large(body):
        return
    times = np.linspace(start, stop, 200)
    fixed = turned(sky.axes(body, times), trace.quick.sample(times, body, gaps=True)[:, :3])
    surface = drawing.globes[body].surface(fixed / norms(fixed)[:, None])
    drawing.strokes.line(surface, ink(trace.role, 0.3))


def _mark(drawing: Drawing, mark: Mark, colour: QColor) -> None:
    if not drawing.large(mark.body):
        return
    ends = np.outer((0.0, 1.16 if mark.line else 1.0), mark.position)
    seen = drawing.view.to_eye(drawing.frame.place(mark.body, drawing.get, ends))
    if mark.line:
        drawing.strokes.line(seen, colour)
    else:
        drawing.strokes.dots(seen[1], colour, 5)
    drawing.label(mark.label, seen[1], colour, -1)
