"""The bare frame: a plain GLViewWidget with a sphere and a 20,000-point line."""

import time
from collections.abc import Callable

import numpy as np
from pyqtgraph import opengl
from PySide6.QtCore import QEventLoop, QSize
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtTest import QTest

_POINTS, _FRAMES = 20_000, 15


class Bare(opengl.GLViewWidget):
    def __init__(self, size: QSize) -> None:
        super().__init__()
        sphere = opengl.MeshData.sphere(rows=32, cols=64)
        self.addItem(opengl.GLMeshItem(meshdata=sphere, smooth=True, shader="shaded"))
        turn = np.linspace(0, 40 * np.pi, _POINTS)
        line = 1.2 * np.column_stack((np.cos(turn), np.sin(turn), 0.3 * np.sin(turn / 20)))
        self.addItem(opengl.GLLinePlotItem(pos=line))
        self.setCameraPosition(distance=4)
        self.resize(size)

    def frame_time(self) -> float:
        return median_frame(self, lambda: self.orbit(1, 0))


def median_frame(widget: QOpenGLWidget, turn: Callable[[], None]) -> float:
    """Of a few frames, each turned a little and put on the screen."""
    widget.show()
    QTest.qWaitForWindowExposed(widget)
    times, shown = [], QEventLoop()
    widget.frameSwapped.connect(shown.quit)
    for _ in range(_FRAMES):
        began = time.perf_counter()
        turn()
        shown.exec()
        times.append(time.perf_counter() - began)
    widget.frameSwapped.disconnect(shown.quit)
    widget.hide()
    return float(np.median(times))
