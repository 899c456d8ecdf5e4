"""The classic relative-motion plot: the target at the origin, flying to the left."""

import math

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.vectors import Array, norms
from workstation.core.flight.path import Path
from workstation.core.processors.dispersions.request import current
from workstation.core.schema import quantities as q
from workstation.models.tracks import Mask
from workstation.models.workspace import Workspace
from workstation.views import save_picture
from workstation.views.plots.pair_plot import PairPlot
from workstation.views.plots.plot import time_step
from workstation.views.pointing.surface import Spot
from workstation.views.sketch import Sketch

_MOST_TICKS = 40
_UNLIKE = 0.5  # of the lesser radius; with heights further apart the plot has no meaning
_SPANS = ((3600, "h"), (60, "min"), (1, "s"))
_AXES = np.array(((-1.0, 0.0), (0.0, 0.0), (0.0, 1.0)))


class RelativeMotion(PairPlot):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.box.invertX(True)
        save_picture.name_view(self, "Relative motion")

    def measure(self, ours: Array, theirs: Array, target: Path, times: Array) -> Array:
        rows = relative.curvilinear(ours, theirs)[:, ::2] * (1, -1)
        rows[
            np.abs(rows[:, 1]) > np.minimum(norms(ours[:, :3]), norms(theirs[:, :3])) * _UNLIKE
        ] = np.nan  # no longer a rendezvous
        return rows / self._size

    def breaks(self, rows: Array) -> Mask:
        return np.abs(np.diff(rows[:, 0])) * self._size > math.pi * self.body.radius

    def burn_axes(self, spot: Spot) -> Array:
        return _AXES

    def prepare(self) -> None:
        picture, unit = self.workspace.picture, q.DISTANCE.unit(self.workspace.system)
        step = self._step
        ticks = next(f"{step / size:g} {name}" for size, name in _SPANS if step >= size)
        ahead = f"{picture.chaser} ahead of {picture.target} ({unit}), ticks {ticks}"
        self.name_axes(ahead, f"Above ({unit})")
        if (corners := self.extent()) is not None:
            self.show_range(np.array((np.minimum(corners[0], 0), np.maximum(corners[1], 0))))

    def underlay(self, sketch: Sketch) -> None:
        super().underlay(sketch)
        found, picture = current(self.workspace.planning), self.workspace.picture
        if found and found.study.pair == (picture.chaser, picture.target):
            for cloud in found.relative:
                self.cloud(sketch, cloud, 1 / self._size)

    def at_cursor(self, sketch: Sketch) -> None:
        start, stop = self.workspace.cursor.window
        times = self._step * np.arange(np.ceil(start / self._step), stop / self._step)
        sketch.dots(self.along(self.drawn()[-1], times), 3.5, self.ink("text", 0.8))
        sketch.dots(self.to_screen(np.zeros(2)), 7, self.ink("target"))
        super().at_cursor(sketch)

    @property
    def _size(self) -> float:
        return q.DISTANCE.size(self.workspace.system)

    @property
    def _step(self) -> float:
        start, stop = self.workspace.cursor.window
        return time_step((stop - start) / _MOST_TICKS)
