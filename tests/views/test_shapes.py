"""The pixels of vehicles seen from close by."""

import math

import numpy as np
import pytest
from driving import (
    coloured,
    pixels,
)
from support import SPQ, example, run, separation

from workstation.core.flight.events import intervals, sunlight
from workstation.views import theme
from workstation.views.scene.camera import Camera
from workstation.views.scene.solids import SolidPainter
from workstation.views.scene.viewpoints import Viewpoint

HOLDING = f"{SPQ}, hold=1 km\nM70\nHOP, LM, -400 m\nM70"
CSM_WIDTH, CSM_LENGTH = 3.91, 11.03  # m, as published


def silhouette(canvas, monkeypatch):
    """Which pixels the shapes cover, and the picture."""
    drawn = pixels(canvas)
    with monkeypatch.context() as patch:
        patch.setattr(SolidPainter, "paint", lambda *_: None)
        return np.abs(drawn - pixels(canvas)).sum(axis=-1) > 6, drawn


def test_a_vehicle_at_30_m_has_its_true_size_and_grows_in_the_sight(open_window, monkeypatch):
    window = open_window(run(f"{HOLDING}\nFINAL, LM, 1, deadband=0.2 m\nM70", example()))
    planning, canvas = window.workspace.planning, window.scene.canvas
    times = planning.flight.maneuvers[-1].ignition - np.arange(0.5, 400, 0.5)
    ranges = [separation(planning, get)[0] for get in times]
    areas = {}
    for metres in (60, 30):
        window.workspace.cursor.move(float(np.interp(metres, ranges, times)))
        canvas.look_from(Viewpoint.CHASER)
        canvas.gaze = canvas.gaze.zoomed(0.4)
        mask, _ = silhouette(canvas, monkeypatch)
        # The widest part is 1.6 m nearer than the centre of gravity.
        radius = canvas.drawing.view.focal * CSM_WIDTH / 2 / (metres - 1.6)
        areas[metres] = mask.sum()
        assert mask.sum() == pytest.approx(math.pi * radius**2, rel=0.2)  # jets and an antenna add
        middle = np.median(np.argwhere(mask), axis=0)[::-1]
        assert middle == pytest.approx(canvas.drawing.view.size / 2, abs=0.25 * radius)
    assert areas[30] / areas[60] == pytest.approx((58.4 / 28.4) ** 2, rel=0.1)


def test_a_shape_is_lit_shadowed_and_then_a_dot(window, monkeypatch):
    canvas, flight = window.scene.canvas, window.workspace.planning.flight
    (rise, sunset), *_ = intervals(sunlight(flight.path("CSM")), 125.5 * 3600, 128 * 3600)
    light = {}
    for name, get in (("day", (rise + sunset) / 2), ("night", sunset + 600)):
        window.workspace.cursor.move(get)
        canvas.look_from(Viewpoint.TARGET)
        canvas.camera = Camera(30.0, math.pi / 2, 0.5)  # from the side, and above
        mask, drawn = silhouette(canvas, monkeypatch)
        light[name] = drawn[mask].mean()
        length = np.ptp(np.flatnonzero(mask.any(axis=0))) * 30 / canvas.drawing.view.focal
        assert length == pytest.approx(CSM_LENGTH, abs=0.4)
    assert light["day"] > 2 * light["night"] > 20
    canvas.camera = Camera(3000.0, math.pi / 2, 0.5)
    mask, drawn = silhouette(canvas, monkeypatch)
    x, y = (canvas.drawing.view.size // 2).astype(int)
    assert (
        not mask.any()
        and coloured(drawn[y - 6 : y + 6, x - 6 : x + 6], theme.DARK.target).sum() > 20
    )
