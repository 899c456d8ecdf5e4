"""The keep-out sphere, the approach corridor and the docking sight, in the scene."""

import math

import numpy as np

from workstation.core.astro.vectors import Array, norm
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.models import tracks
from workstation.models.poses import corridor_axis
from workstation.models.shapes import axes_along
from workstation.views.labels import Label
from workstation.views.scene.drawing import Drawing
from workstation.views.theme import ink

_SMALLEST, _NAMED = 8, 60  # pixels of the sphere's radius, to be drawn and to be labelled
_APPROACHING = 1000e3  # m; a chaser that is farther off has no use for them
_SIGHT = math.radians(5)  # from the middle of the docking sight to its ring
_LEAST_SIGHT = 24  # pixels; a smaller sight has no graduations


def add_sphere_and_corridor(drawing: Drawing, from_chaser: bool = False) -> None:
    picture, get, view = drawing.workspace.picture, drawing.get, drawing.view
    flight, path = picture.flight, picture.path(picture.target)
    pair = {picture.chaser, picture.target} & flight.flying.keys()
    if len(pair) < 2 or not (path and path.covers(get)):
        return
    limits, state = FlightLimits.stored(flight.mission), path.at(get)
    centre, radius = view.to_eye(drawing.frame.locate(state)), limits.keep_out
    pixels = radius * view.focal / max(norm(centre), 1e-3)
    if pixels < _SMALLEST or picture.chaser in flight.docked_with(picture.target, get):
        return
    chaser = picture.path(picture.chaser)
    if (
        not (chaser and chaser.covers(get))
        or norm(chaser.at(get, state.body).r - state.r) > radius + _APPROACHING
    ):
        return
    level = state.lvlh @ drawing.frame.axes_at(get).T @ view.axes.T
    strokes, faint = drawing.strokes, ink("target", 0.22)
    for pole in () if from_chaser else level:
        strokes.line(centre + radius * tracks.ring(pole, math.pi / 2, 97), faint)
    if norm(centre) > radius:  # its outline
        rim = centre + radius * tracks.ring(
            -centre / norm(centre), math.acos(radius / norm(centre)), 97
        )
        strokes.line(rim, ink("target", 0.5))
        if pixels > _NAMED:
            drawing.label("Keep-out sphere", rim[np.argmax(rim[:, 1])], ink("target", 0.7), -2)
    axis = corridor_axis(picture) @ level
    mouth = radius * tracks.ring(axis, limits.corridor_angle, 49)
    for share in (0.25, 0.5, 0.75, 1.0):
        strokes.line(centre + share * mouth, ink("contact", 0.75 if share == 1 else 0.35))
    for edge in () if from_chaser else mouth[:-1:6]:
        strokes.line(np.array((centre, centre + edge)), ink("contact", 0.35))
    if pixels > _NAMED and not from_chaser:
        drawing.label("Corridor", centre + mouth[np.argmax(mouth[:, 1])], ink("contact"), -2)


def add_docking_sight(drawing: Drawing, seen: Array) -> None:
    """Fixed in angle about the line of sight, like Apollo's, so that the target grows in it."""
    view, colour = drawing.view, ink("chaser", 0.75)
    axes, pixels = axes_along(seen, np.array((1.0, 0.0, 0.0))), _SIGHT * view.focal

    def line(*points: Array) -> None:
        """Each point is its angles across the sight and up it."""
        directions = axes[0] + np.tan(np.array(points)) @ axes[1:]
        drawing.glass.line(view.on_glass(view.to_screen(directions)), colour, 1.1)

    turn = np.linspace(0, math.tau, 73)
    line(*(_SIGHT * np.column_stack((np.cos(turn), np.sin(turn)))))
    degree, tick = math.radians(1), 2.5 / view.focal
    for arm in np.array(((1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0))):
        line(arm * min(degree, _SIGHT / 2), arm * 1.3 * _SIGHT)
        for count in range(1, 5) if pixels >= _LEAST_SIGHT else ():
            line(*(arm * count * degree + side * tick * arm[::-1] for side in (-1, 1)))
    place = view.to_screen(seen) + 0.72 * pixels
    drawing.caption(Label("5°", place, colour, 3))
