"""One item painted over a whole plot, in pixels: an item for each line and label is far slower."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QPainter

from workstation.core.astro.vectors import Array
from workstation.views.plots.plot import Plot


class Overlay(pg.GraphicsObject):
    moved = Signal()  # the plot's range or size has changed

    def __init__(self, plot: Plot, paint: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._plot, self._paint, self.room = plot, paint, QRectF()
        self.pixels, self._origin = np.ones(2), np.zeros(2)  # in a unit of x and y; of their zero
        self.setZValue(10)
        plot.scene().addItem(self)
        plot.box.sigRangeChanged.connect(self._cover)
        plot.box.sigResized.connect(self._cover)

    def to_screen(self, rows: Array) -> Array:
        return rows * self.pixels + self._origin

    def to_plot(self, points: Array) -> Array:
        return (points - self._origin) / self.pixels

    def refresh(self) -> None:
        """In the window's next frame. An item's own `update` would cost a frame of its own."""
        self._plot.viewport().update(self.room.toAlignedRect())

    def boundingRect(self) -> QRectF:
        return self.room

    def paint(self, painter: QPainter, *_: Any) -> None:
        box = self._plot.box
        ends = np.array([box.mapViewToScene(QPointF(v, v)).toTuple() for v in (0.0, 1.0)])
        self._origin, self.pixels = ends[0], ends[1] - ends[0]
        painter.setClipRect(self.room)
        painter.setFont(self._plot.font())
        self._paint(painter)

    def _cover(self) -> None:
        self.prepareGeometryChange()
        self.room = self._plot.box.mapRectToScene(self._plot.box.rect())
        self.moved.emit()
        self.update()
