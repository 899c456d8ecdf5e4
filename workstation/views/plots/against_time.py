"""Plots whose horizontal axis is the timeline's, and the first of them: height."""

from dataclasses import replace

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norms
from workstation.core.schema import quantities as q
from workstation.models.picture import Trace
from workstation.models.workspace import Workspace
from workstation.views import save_picture
from workstation.views.labels import Label
from workstation.views.plots.flight_plot import FlightPlot
from workstation.views.sketch import Sketch
from workstation.views.styles import Stroke


class AgainstTime(FlightPlot):
    room_for_labels = (0.0, 0.18)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plotItem.getAxis("left").setStyle(maxTickLevel=0)
        self.plotItem.getAxis("bottom").timed = True
        self.box.sigRangeChangedManually.connect(self._moved)
        self.box.setMouseEnabled(y=False)

    def time_near(self, trace: Trace, pointer: Array, near: float) -> float:
        return float(self.overlay.to_plot(pointer)[0])

    def prepare(self) -> None:
        corners = self.extent()
        corners = np.array(((0.0, 0.0), (1.0, 1.0))) if corners is None else corners
        corners[:, 0] = self.workspace.focus.interval
        self.show_range(corners)

    def at_cursor(self, sketch: Sketch) -> None:
        self.rule(sketch, 0, self.workspace.cursor.get, Stroke("accent", 1.0, 0.7))
        super().at_cursor(sketch)

    def _moved(self) -> None:
        self.workspace.cursor.set_window(tuple(self.box.viewRange()[0]))
        self.fit()


class HeightPlot(AgainstTime):
    stands_alone = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        save_picture.name_view(self, "Height")

    def wanted_body(self) -> Body:
        phase = self.workspace.focus.phase
        return phase.body if phase else Body.EARTH

    def place(self, trace: Trace, times: Array) -> Array:
        radii = norms(trace.quick.sample(times, self.body, gaps=True)[:, :3])
        heights = radii - self.workspace.picture.flight.world.datum(self.body)
        return np.column_stack((times, heights / q.DISTANCE.size(self.workspace.system)))

    def prepare(self) -> None:
        unit = q.DISTANCE.unit(self.workspace.system)
        self.name_axes("", f"Above the {self.body.label} ({unit})")
        super().prepare()

    def underlay(self, sketch: Sketch) -> None:
        if not self.drawn():
            note = Label(
                "No vehicle has a vector yet.", sketch.corners.mean(axis=0), self.ink("muted")
            )
            sketch.labels.append(replace(note, centred=True))
