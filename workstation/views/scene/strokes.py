"""Smooth, dashed lines and dots of any width, which core OpenGL does not offer."""

import numpy as np
from PySide6.QtGui import QColor
from PySide6.QtOpenGL import QOpenGLBuffer

from workstation.core.astro.vectors import Array, norms
from workstation.views.scene import shading
from workstation.views.scene.camera import View
from workstation.views.scene.globes import SHRINK, Globe

# A segment's numbers: both ends in eye space; width, dash length and distance along; colour.
_ATTRIBUTES = {"first": 3, "second": 3, "style": 3, "colour": 4}
_NUMBERS = sum(_ATTRIBUTES.values())
_CELL = 1.5  # pixels; points that share a cell are merged


class Strokes:
    """One frame's lines and dots, given in eye space and clipped in float64."""

    def __init__(self, view: View) -> None:
        self.view = view
        self.rows: list[Array] = [np.empty((0, _NUMBERS))]

    def line(self, seen: Array, colour: QColor, width: float = 1.0, dash: float = 0.0) -> None:
        if len(seen) < 2:
            return
        seen = self._thinned(seen)
        margins = self.view.margins(seen)
        here, there = margins[:, :-1], margins[:, 1:]
        kept = np.flatnonzero((np.maximum(here, there) > 0).all(axis=0))
        here, there = here[:, kept], there[:, kept]
        crossing = here / np.where(here == there, 1.0, here - there)
        enters = np.where(here < 0, crossing, 0).max(axis=0)
        leaves = np.where(there < 0, crossing, 1).min(axis=0)
        inside = enters < leaves
        start, chord = seen[kept[inside]], np.diff(seen, axis=0)[kept[inside]]
        first, second = start + enters[inside, None] * chord, start + leaves[inside, None] * chord
        lengths = norms(self.view.to_screen(second) - self.view.to_screen(first))
        long = lengths > 0.02  # the shader would take a shorter one for a dot
        along = (np.cumsum(lengths) - lengths)[long]
        self._add(first[long], second[long], colour, width, dash, along)

    def dots(self, seen: Array, colour: QColor, size: float) -> None:
        seen = np.atleast_2d(seen)
        seen = seen[(self.view.margins(seen) > 0).all(axis=0)]
        self._add(seen, seen, colour, size, 0.0, np.zeros(len(seen)))

    def _thinned(self, seen: Array) -> Array:
        if len(seen) < 100:
            return seen
        cells = np.floor(self.view.to_screen(seen) / _CELL)
        moved = (cells[1:] != cells[:-1]).any(axis=1)
        return seen[np.concatenate(((True,), moved[:-1] | np.isnan(cells[2:, 0]), (True,)))]

    def _add(
        self, first: Array, second: Array, colour: QColor, width: float, dash: float, along: Array
    ) -> None:
        rows = np.empty((len(first), _NUMBERS))
        rows[:, :3], rows[:, 3:6], rows[:, 6:8], rows[:, 8] = first, second, (width, dash), along
        rows[:, 9:] = colour.redF(), colour.greenF(), colour.blueF(), colour.alphaF()
        self.rows.append(rows)


class StrokePainter:
    def __init__(self) -> None:
        self._program, self._buffer = shading.Program("stroke"), QOpenGLBuffer()
        self._buffer.create()
        self._buffer.setUsagePattern(QOpenGLBuffer.UsagePattern.StreamDraw)

    def paint(self, strokes: Strokes, globes: list[Globe], ratio: float) -> None:
        corners = np.repeat(np.vstack(strokes.rows).astype(np.float32), 6, axis=0)
        with self._program as program:
            self._buffer.bind()
            self._buffer.allocate(corners.tobytes(), corners.nbytes)
            offset = 0
            for place, count in enumerate(_ATTRIBUTES.values()):
                program.shaders.enableAttributeArray(place)
                program.shaders.setAttributeBuffer(
                    place, shading.FLOAT, offset, count, 4 * _NUMBERS
                )
                offset += 4 * count
            program.set("size", strokes.view.size)
            program.set("focal", strokes.view.focal)
            program.set("ratio", ratio)
            for number, globe in enumerate(globes):
                program.set(f"to_unit[{number}]", globe.to_unit / SHRINK)
                program.set(f"eye[{number}]", globe.eye / SHRINK)
            program.gl.glDrawArrays(shading.TRIANGLES, 0, len(corners))
            self._buffer.release()

    def destroy(self) -> None:
        self._buffer.destroy()
        self._program.destroy()
