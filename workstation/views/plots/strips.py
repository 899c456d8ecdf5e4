"""Strip charts of the rendezvous, on the timeline's window."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PySide6.QtWidgets import QWidget

from workstation.core.astro import relative
from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norms, wrap
from workstation.core.flight.path import Path
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Quantity
from workstation.models import tracks
from workstation.models.workspace import Workspace
from workstation.views import save_picture
from workstation.views.plots.against_time import AgainstTime
from workstation.views.plots.pair_plot import PairPlot
from workstation.views.sketch import Sketch
from workstation.views.styles import Stroke
from workstation.views.widgets import column

_NEAREST = 100.0  # metres; any nearer, and the line of sight only swings about


class Measure(NamedTuple):
    name: str
    kind: Quantity
    value: Callable[[Array, Array, Path, Body, Array], Array]


def _elevation(ours: Array, theirs: Array, *_: object) -> Array:
    apart = norms(ours[:, :3] - theirs[:, :3]) > _NEAREST
    return np.where(apart, wrap(relative.elevation(ours, theirs)), np.nan)


MEASURES = (
    Measure("Range", q.DISTANCE, lambda a, b, *_: relative.range_and_rate(a, b)[0]),
    Measure("Range rate", q.SPEED, lambda a, b, *_: relative.range_and_rate(a, b)[1]),
    Measure("Elevation", q.ANGLE, _elevation),
    Measure("Phase", q.ANGLE, lambda a, b, *_: relative.phase(a, b)),
    Measure("Height difference", q.DISTANCE, tracks.height_difference),
)


class Strip(AgainstTime, PairPlot):
    def __init__(self, workspace: Workspace, what: Measure) -> None:
        super().__init__(workspace)
        self.what = what
        self.names_burns = what is MEASURES[0]
        self.setMinimumHeight(40)
        self.plotItem.setContentsMargins(2, 4, 10, 0)
        self.plotItem.getAxis("left").setWidth(44)
        self.plotItem.getAxis("bottom").setStyle(showValues=what is MEASURES[-1])
        self.setAccessibleName(what.name)

    def measure(self, ours: Array, theirs: Array, target: Path, times: Array) -> Array:
        values = self.what.value(ours, theirs, target, self.body, times)
        return np.column_stack((times, values / self.what.kind.size(self.workspace.system)))

    def breaks(self, rows: Array) -> tracks.Mask:
        return (np.abs(np.diff(rows[:, 1])) > math.degrees(math.pi)) & (self.what.kind is q.ANGLE)

    def underlay(self, sketch: Sketch) -> None:
        self.rule(sketch, 1, 0.0, Stroke("target", 1.0, 0.3))

    def at_cursor(self, sketch: Sketch) -> None:
        get, what, system = self.workspace.cursor.get, self.what, self.workspace.system
        value = self.place(self.drawn()[-1], np.array((get,)))[0, 1] * what.kind.size(system)
        text = (
            what.kind.show_with_unit(value, system)
            if np.isfinite(value)
            else f"({what.kind.unit(system)})"
        )
        corner = np.array((sketch.room.right() - 1, sketch.room.top() + 1))
        sketch.label(f"{what.name}  {text}", corner + np.array((0, 22)), "text")
        super().at_cursor(sketch)


class Strips(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.plots = [Strip(workspace, what) for what in MEASURES]
        layout = column(*self.plots)
        for number in range(len(self.plots)):
            layout.setStretch(number, 5 if number == len(self.plots) - 1 else 4)
        self.setLayout(layout)
        save_picture.name_view(self, "Strip charts")
