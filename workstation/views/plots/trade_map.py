"""The trade map: a two-impulse transfer's cost over both its times. A click solves a cell."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from workstation.core.astro.vectors import Array, norm
from workstation.core.plan.med import Med
from workstation.core.processors.rendezvous.optimise import Optimise
from workstation.core.processors.rendezvous.trade import Cell, TradeMap
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models.worker import Job
from workstation.models.workspace import Workspace
from workstation.views import save_picture, theme
from workstation.views.forms.form import Form
from workstation.views.plots import trade_plot
from workstation.views.plots.overlay import Overlay
from workstation.views.plots.plot import Plot
from workstation.views.pointing.readout import Readout
from workstation.views.sketch import Sketch
from workstation.views.widgets import column, label, row, sentence, tool

_DELAY_MS, _CLICK = 400, 4
_TOGETHER = 0.02  # m/s; a transfer that costs less has nothing left to do


class TradePlot(Plot):
    picked = Signal(float, float)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.grid: TradeMap | None = None
        self.contours: trade_plot.Contours = []
        self.overlay, self.readout = Overlay(self, self._paint), Readout(self)
        self._press = np.zeros(2)
        self.plotItem.hideButtons()
        self.name_axes("First burn (GET)", "Second burn (GET)")
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).timed = True
        workspace.changed.connect(self._repaint)
        save_picture.name_view(self, "Trade map")

    def show_grid(self, grid: TradeMap | None, contours: trade_plot.Contours) -> None:
        old, self.grid, self.contours = self.grid, grid, contours
        if grid and not (old and np.array_equal(trade_plot.bounds(old), trade_plot.bounds(grid))):
            across, up = trade_plot.bounds(grid).T.tolist()
            self.box.setLimits(xMin=across[0], xMax=across[1], yMin=up[0], yMax=up[1])
            self.box.setRange(xRange=across, yRange=up, padding=0)
        self._repaint()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._press = np.array(event.position().toTuple())
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        at = np.array(event.position().toTuple())
        clicked = event.button() == Qt.MouseButton.LeftButton and norm(at - self._press) < _CLICK
        if clicked and self.grid and (cell := self._cell(at)):
            self.picked.emit(round(self.grid.first[cell[0]]), round(self.grid.second[cell[1]]))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        at, grid = np.array(event.position().toTuple()), self.grid
        if event.buttons() or not grid or not (cell := self._cell(at)):
            self.readout.hide()
            return
        lines = [f"{q.GET.show(grid.first[cell[0]])} to {q.GET.show(grid.second[cell[1]])}"]
        if np.isfinite(cost := grid.dv[cell]):
            lines.append(f"About {q.SPEED.say(cost, self.workspace.system)}")
        self.readout.show_at(at, lines, Cell(grid.cells[cell]).reason)

    def leaveEvent(self, event: QEvent) -> None:
        self.readout.hide()

    def _repaint(self) -> None:
        self.overlay.refresh()

    def _cell(self, point: Array) -> tuple[int, int] | None:
        if not self.grid or not self.overlay.room.contains(*point.tolist()):
            return None
        first, second = self.overlay.to_plot(point)
        return int(np.abs(self.grid.first - first).argmin()), int(
            np.abs(self.grid.second - second).argmin()
        )

    def _paint(self, painter: QPainter) -> None:
        if not self.grid:
            return
        to_screen, sketch = self.overlay.to_screen, Sketch(self.overlay.room, theme.ink)
        trade_plot.paint_cells(painter, self.grid, to_screen(trade_plot.bounds(self.grid)))
        trade_plot.add_contours(sketch, [(level, to_screen(rows)) for level, rows in self.contours])
        solved = self.workspace.planning.solutions.get(Optimise.slot)
        for number, plan in enumerate(solved.solution.plans if solved else (), 1):
            place = to_screen(np.array((plan.impulses[0].get, plan.impulses[-1].get)))
            chosen = solved is not None and number == solved.chosen
            sketch.dots(
                place, 10 if chosen else 7, theme.ink("text" if chosen else "muted"), "base"
            )
            if chosen:
                sketch.label(q.SPEED.say(plan.dv, self.workspace.system), place, "text", 5)
        sketch.paint(painter)


class TradeMapPane(QWidget):
    """Its bounds are the OPTIMISE form's. It is drawn again when they or the plan change."""

    filled = Signal(object, object)  # from the worker: the job's request, and the map so far

    def __init__(self, workspace: Workspace, form_of: Callable[[type[Med]], Form]) -> None:
        super().__init__()
        self.workspace, self._form_of = workspace, form_of
        self.plot, self.note = TradePlot(workspace), label(kind="muted", wrap=True)
        self.optimise = QPushButton("Optimise")
        self.optimise.setToolTip("Find the cheapest pair of times that is allowed")
        self.optimise.clicked.connect(self._optimise)
        self._request: Optimise | None = None
        self._drawn_for: object = None
        self._watching = False
        self._pause = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._pause.timeout.connect(self.draw)
        bounds = tool("Bounds", "Open the form of times, periapsis and lighting", self._open_form)
        foot = row(self.note, bounds, self.optimise, margins=(10, 4, 8, 4))
        foot.setStretch(0, 1)
        self.setLayout(column(self.plot, foot))
        self.plot.picked.connect(self._solve)
        self.filled.connect(self._fill)
        workspace.changed.connect(self._pause.start)
        workspace.system_changed.connect(self._pause.start)

    def showEvent(self, event: QShowEvent) -> None:
        if not self._watching:
            self._watching = True
            self._form_of(Optimise).changed.connect(self._pause.start)
        self.draw()

    def draw(self) -> None:
        if not self.isVisible() or self.workspace.dragging:
            return
        form, workspace = self._form_of(Optimise), self.workspace
        form.keep_up()
        request, mission = form.request(), workspace.planning.mission
        wanted = request, mission.but(present=mission.now // 60), workspace.system
        if wanted == self._drawn_for and self.plot.contours:
            return
        self._drawn_for, self._request = wanted, request if isinstance(request, Optimise) else None
        if not isinstance(request, Optimise):
            self._refused(Refusal("the bounds are not complete; open them to see why"))
            return
        unit = q.SPEED.size(workspace.system)

        def work() -> tuple[TradeMap, trade_plot.Contours]:
            for grid in request.trade_map(workspace.planning.flight):
                self.filled.emit(request, grid)
            return grid, trade_plot.contours_of(grid, unit)

        self.note.setText(f"Total ΔV in {q.SPEED.unit(workspace.system)}; hatched is forbidden.")
        workspace.worker.submit(Job("Trade map", work, self._done, self._refused, TradeMap))

    def _fill(self, request: Optimise, grid: TradeMap) -> None:
        if request is self._request:
            self.plot.show_grid(grid, [])

    def _done(self, made: tuple[TradeMap, trade_plot.Contours]) -> None:
        if trade_plot.least(made[0]) < _TOGETHER:
            self._refused(
                Refusal(
                    "the vehicles are together by then; take the plan off, or set earlier bounds"
                )
            )
        else:
            self.plot.show_grid(*made)

    def _refused(self, error: Exception) -> None:
        self.plot.show_grid(None, [])
        self.note.setText(sentence(str(error)))
        if not isinstance(error, Refusal):
            raise error

    def _open_form(self) -> None:
        self.workspace.form_wanted.emit(Optimise, {})

    def _optimise(self) -> None:
        self._open_form()
        self._form_of(Optimise).submit()

    def _solve(self, first: float, second: float) -> None:
        if self._request:
            request = self._request.cell(first, second)
            self.workspace.send(request)
            self.workspace.form_wanted.emit(type(request), request.given())  # with its Transfer
