"""The rendered scene, from the whole Earth-Moon system down to metres."""

import math

import numpy as np
from driving import click, coloured, column, pixels
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QSurfaceFormat
from PySide6.QtTest import QTest
from support import run

from workstation.core.astro.bodies import Body
from workstation.views.scene import pane
from workstation.views.scene.camera import Camera
from workstation.views.theme import DARK

# Two vehicles 10 m apart, 110 km above the Moon.
CLOSE = """
    P13, vehicle=CSM, get=0, body=MOON, latitude=0, longitude=90, height=110 km, \
         speed=1629 m/s, path_angle=0, heading=270
    P13, vehicle=LM, get=0, body=MOON, latitude=0, longitude=90, height=109.99 km, \
         speed=1629 m/s, path_angle=0, heading=270
"""


def look(canvas, distance, toward_eye):
    x, y, z = toward_eye
    canvas.camera = Camera(distance, math.atan2(y, x), math.atan2(z, math.hypot(x, y)))
    return pixels(canvas)


def around(canvas, picture, place):
    x, y = canvas.drawing.view.to_screen(canvas.drawing.view.to_eye(place)).astype(int)
    return picture[y - 4 : y + 5, x - 4 : x + 5]


def test_an_orbit_shows_in_front_of_the_moon_and_not_behind_it(open_window):
    window = open_window(run(CLOSE))
    canvas, path = window.scene.canvas, window.workspace.picture.path("LM")
    front, back = canvas.frame.trace(path, np.array((1500.0, 5064.0)))
    picture = look(canvas, 8e6, front + np.array((0, 0, 8e5)))
    assert coloured(around(canvas, picture, front), DARK.chaser).any()
    assert not coloured(around(canvas, picture, back), DARK.chaser).any()


def test_vehicles_10_m_apart_are_distinct_and_the_earth_is_still_drawn(open_window):
    window = open_window(run(CLOSE))
    canvas = window.scene.canvas
    canvas.focus_on("CSM")
    earth = canvas.frame.place(Body.EARTH, 0.0, np.zeros(3))
    picture = look(canvas, 60, -earth + np.array((0, 0, 4e7)))
    vehicles = window.workspace.picture.vehicles_at(0.0)
    for (_, state), solid in zip(vehicles, canvas.drawing.solids, strict=True):
        place = canvas.frame.locate(state)
        assert around(canvas, picture, place).min(axis=-1).min() > 10  # its hull hides space
        middle = (solid.hull[:, :3].min(axis=0) + solid.hull[:, :3].max(axis=0)) / 2
        assert math.dist(middle, canvas.drawing.view.to_eye(place)) < 2  # m
    assert around(canvas, picture, earth).mean() > 20  # space is darker than 10


def test_the_side_toward_the_sun_is_the_bright_one(window):
    canvas, get = window.scene.canvas, window.workspace.cursor.get
    sun = canvas.frame.axes_at(get) @ canvas.frame.sky.sun(get, Body.MOON)
    day, night = (np.median(look(canvas, 4e6, side * sun)) for side in (1, -1))
    assert day > 3 * night


def test_dragging_orbits_and_a_click_on_a_burn_selects_its_row(window):
    canvas, left = window.scene.canvas, Qt.MouseButton.LeftButton
    click(window, window.meds.form.button)
    click(window, window.meds.form.transfer)
    azimuth = canvas.camera.azimuth
    QTest.mousePress(canvas, left, pos=QPoint(20, 20))
    QTest.mouseMove(canvas, QPoint(60, 20))
    QTest.mouseRelease(canvas, left, pos=QPoint(60, 20))
    assert canvas.camera.azimuth < azimuth
    pixels(canvas)
    burn, _, place = canvas.spots[0]
    QTest.mouseClick(canvas, left, pos=QPoint(*map(int, place)))
    assert column(window, "Purpose")[window.displays.page.table.currentIndex().row()] == burn.label


def test_two_windows_both_draw_under_a_core_profile(open_window):
    assert QSurfaceFormat.defaultFormat().renderableType() == QSurfaceFormat.RenderableType.OpenGL
    for window in (open_window(), open_window()):
        canvas = window.scene.canvas
        assert coloured(pixels(canvas), DARK.target).sum() > 100
        canvas.makeCurrent()
        assert canvas.context().functions().glGetError() == 0


def test_without_opengl_the_pane_says_why_and_the_rest_works(open_window, monkeypatch):
    monkeypatch.setattr(pane, "why_no_opengl", lambda: "no OpenGL context could be made")
    window = open_window()
    click(window, window.meds.form.button)
    assert "no OpenGL context" in window.scene.excuse.text()
    assert len(column(window, "Purpose")) == 4
