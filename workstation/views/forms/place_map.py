"""A body's map, with its named places, on which a click marks a latitude and a longitude."""

import math
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QPixmap, QTransform
from PySide6.QtWidgets import QGraphicsPixmapItem

from workstation.core.astro.bodies import Body
from workstation.core.astro.terrain import terrain_radius
from workstation.core.plan.mission import Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.units import System
from workstation.models import places
from workstation.views import theme
from workstation.views.plots.plot import Plot
from workstation.views.textures import WIDTHS, texture


class PlaceMap(Plot):
    marked = Signal(bool)  # whether by a double click

    def __init__(self, body: Body, mission: Mission) -> None:
        super().__init__()
        self.body = body
        self.place: tuple[float, float] | None = None  # latitude and longitude
        image = texture(body, WIDTHS[-1])
        surface = QGraphicsPixmapItem(QPixmap.fromImage(image))
        surface.setTransformationMode(Qt.TransformationMode.SmoothTransformation)
        surface.setTransform(QTransform(360 / image.width(), 0, 0, -180 / image.height(), -180, 90))
        self.put(surface, bounds=False)
        for place in places.on(body, mission):
            if not place.station:
                at = np.degrees((place.longitude, place.latitude))
                ink, backing = theme.ink("text"), theme.ink("base", 0.7)
                name = pg.TextItem(place.name, ink, anchor=(-0.1, 1.2), fill=backing)
                name.setPos(*at)
                self.put(name, bounds=False)
                self.put(pg.ScatterPlotItem(pos=[at], size=6, pen=backing, brush=ink), False)
        self._marker = pg.ScatterPlotItem(
            symbol="+", size=18, pen=theme.ink("base"), brush=theme.ink("text")
        )
        self.put(self._marker, bounds=False)
        self.name_axes("East longitude (deg)", "Latitude (deg)")
        self.plotItem.hideButtons()
        self.box.setLimits(xMin=-180, xMax=180, yMin=-90, yMax=90, minXRange=2, minYRange=1)
        self.box.setRange(xRange=(-180, 180), yRange=(-90, 90), padding=0)
        self.scene().sigMouseClicked.connect(self._clicked)

    def mark(self, latitude: float, longitude: float) -> None:
        self.place = latitude, longitude
        self._marker.setData(pos=[np.degrees((longitude, latitude))])

    def describe(self, system: System) -> str:
        """The marked place, in words."""
        assert self.place
        north, east = map(math.degrees, self.place)
        text = f"{abs(north):.2f}° {'NS'[north < 0]}, {abs(east):.2f}° {'EW'[east < 0]}"
        if self.body is Body.MOON:
            radius = float(terrain_radius(*self.place))
            text += f", ground at a radius of {q.FINE_DISTANCE.say(radius, system)}"
        return text

    def _clicked(self, click: Any) -> None:
        point: QPointF = self.box.mapSceneToView(click.scenePos())
        inside = self.box.sceneBoundingRect().contains(click.scenePos())
        inside = inside and abs(point.x()) <= 180 and abs(point.y()) <= 90
        if click.button() == Qt.MouseButton.LeftButton and inside:
            self.mark(math.radians(round(point.y(), 2)), math.radians(round(point.x(), 2)))
            self.marked.emit(click.double())
