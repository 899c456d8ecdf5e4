"""A map on which to click a latitude and a longitude."""

import math
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QPixmap, QTransform
from PySide6.QtWidgets import QDialog, QGraphicsPixmapItem, QPushButton, QWidget

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import split_at_antimeridian
from workstation.core.astro.terrain import terrain_radius
from workstation.core.schema import quantities as q
from workstation.core.schema.units import HOUR
from workstation.models import places, tracks
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.plots.plot import Plot
from workstation.views.textures import WIDTHS, texture
from workstation.views.widgets import column, label, row

_TRACK = 4 * HOUR  # of the ground track that is drawn, from the time cursor
_HINT = "Click a place. Scroll to zoom, and drag to pan."


class PlacePicker(QDialog):
    picked = Signal(float, float)  # latitude and longitude

    def __init__(
        self,
        workspace: Workspace,
        body: Body,
        vehicle: str,
        start: tuple[float, float] | None,
        parent: QWidget,
    ) -> None:
        super().__init__(parent, modal=True)
        self.workspace, self.body, self._place = workspace, body, start
        self.map, self.reading = Plot(), label(_HINT, "muted")
        self._marker = pg.ScatterPlotItem(
            symbol="+", size=18, pen=theme.ink("base"), brush=theme.ink("text")
        )
        self.use = theme.styled(QPushButton("Use this place"), "primary")
        self.use.setEnabled(False)
        self.use.clicked.connect(self._use)
        cancel = QPushButton("Cancel", autoDefault=False)
        cancel.clicked.connect(self.reject)
        self._draw(vehicle)
        self.map.scene().sigMouseClicked.connect(self._clicked)
        self.setLayout(
            column(self.map, row(self.reading, None, cancel, self.use, margins=(12, 8, 12, 10)))
        )
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"Pick a place on the {body.label}")
        self.resize(980, 560)

    def _draw(self, vehicle: str) -> None:
        image, box = texture(self.body, WIDTHS[-1]), self.map.box
        surface = QGraphicsPixmapItem(QPixmap.fromImage(image))
        surface.setTransformationMode(Qt.TransformationMode.SmoothTransformation)
        surface.setTransform(QTransform(360 / image.width(), 0, 0, -180 / image.height(), -180, 90))
        self.map.put(surface, bounds=False)
        self._draw_track(vehicle)
        for place in places.on(self.body, self.workspace.planning.mission):
            if not place.station:
                at = np.degrees((place.longitude, place.latitude))
                ink, backing = theme.ink("text"), theme.ink("base", 0.7)
                name = pg.TextItem(place.name, ink, anchor=(-0.1, 1.2), fill=backing)
                name.setPos(*at)
                self.map.put(name, bounds=False)
                self.map.put(pg.ScatterPlotItem(pos=[at], size=6, pen=backing, brush=ink), False)
        self.map.put(self._marker, bounds=False)
        self.map.name_axes("East longitude (deg)", "Latitude (deg)")
        self.map.plotItem.hideButtons()
        box.setLimits(xMin=-180, xMax=180, yMin=-90, yMax=90, minXRange=2, minYRange=1)
        box.setRange(xRange=(-180, 180), yRange=(-90, 90), padding=0)
        if self._place:
            self._marker.setData(pos=[np.degrees(self._place[::-1])])

    def _draw_track(self, vehicle: str) -> None:
        path, get = self.workspace.planning.flight.flying.get(vehicle), self.workspace.cursor.get
        if path and path.covers(get) and path.at(get).body is self.body:
            track = tracks.over_ground(path, self.body, np.linspace(get, get + _TRACK, 800))
            east, north = np.degrees(split_at_antimeridian(*track.T))
            self.map.line(east, north, pg.mkPen(theme.ink("chaser"), width=1.2), bounds=False)

    def _clicked(self, click: Any) -> None:
        point: QPointF = self.map.box.mapSceneToView(click.scenePos())
        inside = self.map.box.sceneBoundingRect().contains(click.scenePos())
        if click.button() != Qt.MouseButton.LeftButton or not inside:
            return
        north, east = round(point.y(), 2), round(point.x(), 2)
        self._place = math.radians(north), math.radians(east)
        self._marker.setData(pos=[(east, north)])
        text = f"{abs(north):.2f}° {'NS'[north < 0]}, {abs(east):.2f}° {'EW'[east < 0]}"
        if self.body is Body.MOON:
            radius = float(terrain_radius(*self._place))
            text += f", ground at a radius of {q.FINE_DISTANCE.say(radius, self.workspace.system)}"
        theme.styled(self.reading, "").setText(text)
        self.use.setEnabled(True)
        if click.double():
            self._use()

    def _use(self) -> None:
        if self._place:
            self.picked.emit(*self._place)
            self.accept()
