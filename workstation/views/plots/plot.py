"""What every 2-D plot shares: the theme, pens, and labelled points."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtGui import QPen

from workstation.models.picture import BurnMark, Trace
from workstation.models.workspace import Workspace
from workstation.views import theme

pg.setConfigOptions(antialias=True, imageAxisOrder="row-major")


def pen(role: str, width: float = 1.5, dashed: bool = False, alpha: float = 1.0) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return pg.mkPen(theme.colour(role, alpha), width=width, style=style)


class Plot(pg.PlotWidget):
    def __init__(self, axes: dict[str, Any] | None = None) -> None:
        super().__init__(enableMenu=False, axisItems=axes)
        self.box = self.plotItem.getViewBox()
        self._drawn: list[Any] = []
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

    def caption(self, x: float, y: float, text: str, role: str, above: bool = True) -> None:
        item = pg.TextItem(text, theme.colour(role), anchor=(0.5, 1.1 if above else -0.1))
        item.setPos(x, y)
        self.put(item, bounds=False)

    def name_axes(self, x: str, y: str) -> None:
        for side, text in (("bottom", x), ("left", y)):
            axis = self.plotItem.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setLabel(text, color=theme.current.theme.muted)

    def _restyle(self) -> None:
        self.setBackground(theme.colour("base"))
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setPen(theme.colour("line"))
            self.plotItem.getAxis(side).setTextPen(theme.colour("muted"))


class FlightPlot(Plot):
    """A plot of the workspace's picture, with burns that can be clicked and vehicles that move."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.vehicles = pg.ScatterPlotItem(size=9)
        self.vehicles.setZValue(10)
        self.box.addItem(self.vehicles, ignoreBounds=True)
        for signal in (
            workspace.changed,
            workspace.selection_changed,
            workspace.system_changed,
            theme.current.changed,
        ):
            signal.connect(self.redraw)
        workspace.cursor.moved.connect(self.follow_cursor)

    def redraw(self) -> None:
        raise NotImplementedError

    def follow_cursor(self) -> None:
        raise NotImplementedError

    def mark_burns(self, places: Sequence[tuple[BurnMark, float, float]]) -> None:
        spots = []
        for burn, x, y in places:
            selected = burn.maneuver is not None and burn.maneuver == self.workspace.selection
            spots.append(
                {
                    "pos": (x, y),
                    "data": burn,
                    "size": 13 if selected else 9,
                    "pen": pen("text" if selected else burn.role),
                    "brush": theme.colour(burn.role if burn.maneuver else "base"),
                }
            )
            self.caption(x, y, burn.label, burn.role)
        self.put(pg.ScatterPlotItem(spots, symbol="d"), bounds=False).sigClicked.connect(self._hit)

    def mark_vehicles(self, places: Sequence[tuple[Trace, float, float]]) -> None:
        self.vehicles.setData(
            [
                {
                    "pos": (x, y),
                    "pen": pen(trace.role if trace.planned else "base"),
                    "brush": theme.colour("base" if trace.planned else trace.role),
                }
                for trace, x, y in places
            ]
        )

    def _hit(self, _: Any, spots: Any) -> None:
        self.workspace.select(spots[0].data().maneuver)
