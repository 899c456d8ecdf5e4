"""The classic relative-motion plot: the target at the origin, flying to the left."""

import numpy as np
import pyqtgraph as pg

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array
from workstation.core.flight.path import Path
from workstation.core.schema import quantities as q
from workstation.core.schema.spelling import hms
from workstation.models import tracks
from workstation.models.picture import Trace
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.plots.plot import FlightPlot, pen

_TICK_STEPS = (60, 300, 600, 1800, 3600, 6 * 3600, 86400, 30 * 86400)
_MOST_TICKS = 40


class RelativeMotion(FlightPlot):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.body = Body.EARTH
        self.box.invertX(True)
        self.box.suggestPadding = lambda axis: (0.05, 0.16)[axis]  # room for the labels
        self.setAccessibleName("Relative motion")
        workspace.opened.connect(self.box.enableAutoRange)
        workspace.system_changed.connect(self.box.enableAutoRange)
        self.redraw()

    def redraw(self) -> None:
        picture, unit = self.workspace.picture, q.DISTANCE.unit(self.workspace.system)
        self.body = picture.body_at(self.workspace.cursor.get)
        self.wipe()
        traces = [trace for trace in picture.traces if trace.vehicle == picture.chaser]
        target = picture.path(picture.target)
        if not traces or not target or picture.target == picture.chaser:
            self.name_axes("Relative motion needs two vehicles with vectors", "")
            self.mark_vehicles([])
            return
        for angle in (0, 90):
            self.put(pg.InfiniteLine(0, angle, pen("target", 1.0, alpha=0.3)), bounds=False)
        for trace in traces:
            times = trace.times(4)
            rows = tracks.relative_track(trace.path, target, self.body, times) / self._size
            # What a preview would replace is faded, and left out of the plot's range.
            cut = np.searchsorted(times, traces[-1].start) if trace is not traces[-1] else len(rows)
            x, y = rows.T
            self.line(x[: cut + 1], y[: cut + 1], pen(trace.role, dashed=trace.planned))
            self.line(x[cut:], y[cut:], pen(trace.role, 1.0, alpha=0.3), bounds=False)
        self.line([0.0], [0.0], pen("target"))
        step = self._tick(traces[-1], target)
        self.name_axes(
            f"{picture.chaser} ahead of {picture.target} ({unit}), ticks {step}", f"Above ({unit})"
        )
        places = [
            (burn, *self._place(path, target, np.array((burn.state.get,)))[0])
            for burn in picture.burns
            if burn.state.body is self.body
            and (path := picture.path(picture.chaser, planned=not burn.maneuver))
        ]
        self.mark_burns([place for place in places if np.isfinite(place[1])])
        self.follow_cursor()

    def follow_cursor(self) -> None:
        picture, get = self.workspace.picture, self.workspace.cursor.get
        target = picture.path(picture.target)
        if picture.body_at(get) is not self.body:
            self.redraw()
        elif target and target.covers(get):
            self.mark_vehicles(
                [
                    (trace, *self._place(trace.path, target, np.array((get,)))[0])
                    for trace, _ in picture.vehicles_at(get)
                ]
            )
        else:
            self.mark_vehicles([])

    @property
    def _size(self) -> float:
        return q.DISTANCE.size(self.workspace.system)

    def _place(self, chaser: Path, target: Path, times: Array) -> Array:
        return tracks.from_target(chaser, target, self.body, times) / self._size

    def _tick(self, trace: Trace, target: Path) -> str:
        """Dot the path at round times. Returns the interval."""
        start, stop = self.workspace.picture.span
        step = next(s for s in _TICK_STEPS if (stop - start) / s <= _MOST_TICKS)
        times = step * np.arange(np.ceil(start / step), stop / step)
        rows = self._place(trace.path, target, times)
        shown = np.isfinite(rows[:, 0])
        dots = pg.ScatterPlotItem(
            pos=rows[shown],
            data=times[shown],
            size=4,
            pen=None,
            brush=theme.colour("text", 0.8),
            hoverable=True,
            tip=lambda x, y, data: hms(data, 0),
        )
        self.put(dots, bounds=False)
        return f"{step // 60} min" if step < 3600 else f"{step // 3600} h"
