"""The map: ground tracks, burns and vehicles, with the night side shaded."""

from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap, QTransform
from PySide6.QtWidgets import QGraphicsPixmapItem

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import direction
from workstation.core.flight.path import Path
from workstation.models import tracks
from workstation.models.workspace import Workspace
from workstation.views.plots.plot import FlightPlot, pen
from workstation.views.textures import texture

_EAST, _NORTH = np.meshgrid(np.arange(-179.0, 180, 2), np.arange(89.0, -90, -2))
_ZENITHS = direction(np.radians(_NORTH), np.radians(_EAST))
_DAY_SHADE, _NIGHT_SHADE = 70, 195  # of 255; the day side is dimmed too, so that tracks stand out
_TWILIGHT = 0.04


@cache
def _map(body: Body) -> QImage:
    return texture(body).scaledToWidth(2048, Qt.TransformationMode.SmoothTransformation)


class GroundTrack(FlightPlot):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.body: Body | None = None
        self._surface, self._night = self._layer(-20), self._layer(-19)
        self._terminator = pg.PlotCurveItem(connect="finite")
        self.box.addItem(self._terminator, ignoreBounds=True)
        self.box.setLimits(xMin=-180, xMax=180, yMin=-90, yMax=90, minXRange=0.1, minYRange=0.05)
        self.box.setRange(xRange=(-180, 180), yRange=(-90, 90), padding=0)
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).tickStrings = lambda ticks, *_: [f"{t:g}°" for t in ticks]
            self.plotItem.getAxis(side).setStyle(maxTickLevel=0)
        self.plotItem.hideButtons()
        self.setAccessibleName("Ground track")
        self.redraw()

    def redraw(self) -> None:
        picture = self.workspace.picture
        body = picture.body_at(self.workspace.cursor.get)
        if body is not self.body:
            self.body = body
            _cover(self._surface, _map(body))
        self.wipe()
        previewed = {trace.vehicle for trace in picture.traces if trace.planned}
        for trace in picture.traces:
            faded = trace.vehicle in previewed and not trace.planned
            stroke = pen(trace.role, 1.0, trace.planned, 0.45 if faded else 1.0)
            east, north = np.degrees(tracks.ground_track(trace, body))
            self.line(east, north, stroke)
        self.mark_burns(
            [
                (burn, *self._under(path, burn.state.get))
                for burn in picture.burns
                if burn.state.body is body
                and (path := picture.path(burn.vehicle, planned=not burn.maneuver))
            ]
        )
        self._terminator.setPen(pen("muted", 1.0, alpha=0.7))
        self.follow_cursor()

    def follow_cursor(self) -> None:
        picture, get = self.workspace.picture, self.workspace.cursor.get
        if (body := picture.body_at(get)) is not self.body:
            self.redraw()
            return
        sun = tracks.sun_over(picture.flight.sky, body, get)
        height = _ZENITHS @ sun
        shade = np.interp(height, (-_TWILIGHT, _TWILIGHT), (_NIGHT_SHADE, _DAY_SHADE))
        pixels = shade.astype(np.uint32) << 24
        _cover(self._night, QImage(pixels.data, 180, 90, QImage.Format.Format_ARGB32).copy())
        self._terminator.setData(*np.degrees(tracks.terminator(sun)))
        here = (trace for trace, state in picture.vehicles_at(get) if state.body is body)
        self.mark_vehicles([(trace, *self._under(trace.path, get)) for trace in here])

    def _under(self, path: Path, get: float) -> tuple[float, float]:
        place = np.degrees(tracks.over_ground(path, self.body or Body.EARTH, np.array((get,))))
        return place[0, 0], place[1, 0]

    def _layer(self, depth: int) -> QGraphicsPixmapItem:
        layer = QGraphicsPixmapItem()
        layer.setTransformationMode(Qt.TransformationMode.SmoothTransformation)
        layer.setShapeMode(QGraphicsPixmapItem.ShapeMode.BoundingRectShape)
        layer.setZValue(depth)
        self.box.addItem(layer, ignoreBounds=True)
        return layer


def _cover(layer: QGraphicsPixmapItem, image: QImage) -> None:
    """Stretch an image over the whole map."""
    layer.setPixmap(QPixmap.fromImage(image))
    layer.setTransform(QTransform(360 / image.width(), 0, 0, -180 / image.height(), -180, 90))
