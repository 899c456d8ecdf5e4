"""What every 2-D plot shares: the theme, pens, and labelled points."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtGui import QPen

from workstation.views import theme
from workstation.views.plots.axes import KindAxis

pg.setConfigOptions(antialias=True, imageAxisOrder="row-major")


def pen(role: str, width: float = 1.5, dashed: bool = False, alpha: float = 1.0) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return pg.mkPen(theme.colour(role, alpha), width=width, style=style)


class Plot(pg.PlotWidget):
    def __init__(self) -> None:
        axes = {side: KindAxis(side) for side in ("left", "bottom")}
        super().__init__(enableMenu=False, axisItems=axes)
        self.box = self.plotItem.getViewBox()
        self._drawn: list[Any] = []
        self._names = ("", "")
        self.plotItem.setContentsMargins(2, 6, 10, 2)
        self.setMinimumSize(160, 90)
        theme.current.changed.connect(self._restyle)
        self._restyle()

    def wipe(self) -> None:
        for item in self._drawn:
            self.box.removeItem(item)
        self._drawn.clear()

    def put(self, item: Any, bounds: bool = True) -> Any:
        """Add an item that the next `wipe` removes."""
        self.box.addItem(item, ignoreBounds=not bounds)
        self._drawn.append(item)
        return item

    def line(self, x: ArrayLike, y: ArrayLike, stroke: QPen, bounds: bool = True) -> Any:
        curve = pg.PlotCurveItem(np.asarray(x), np.asarray(y), pen=stroke, connect="finite")
        return self.put(curve, bounds)

    def name_axes(self, x: str, y: str) -> None:
        if (x, y) != self._names:
            self._names = x, y
            self._restyle()

    def _restyle(self) -> None:
        self.setBackground(theme.colour("base"))
        for side, name in zip(("bottom", "left"), self._names, strict=True):
            axis = self.plotItem.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.colour("line"))
            axis.setTextPen(theme.colour("muted"))
            axis.setLabel(name, color=theme.current.theme.muted)
