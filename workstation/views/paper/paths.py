"""A phase's paths drawn flat, with the bodies as discs: on paper it stands for the scene."""

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array
from workstation.core.plan.phases import Phase
from workstation.core.schema import quantities as q
from workstation.models import frames
from workstation.models.picture import Trace
from workstation.models.workspace import Workspace
from workstation.views.plots.flight_plot import FlightPlot
from workstation.views.sketch import Sketch

_LEAST_DISC = 4  # pixels


class FlatPaths(FlightPlot):
    """In the plane of the vehicle's orbit; between the bodies, in the Moon's, turning with it."""

    room_for_labels = (0.08, 0.08)

    def __init__(self, workspace: Workspace, phase: Phase) -> None:
        super().__init__(workspace)
        picture, self._middle = workspace.in_phase, (phase.start + phase.stop) / 2
        self._bodies = picture.bodies
        self._frame: frames.Frame = frames.Rotating(picture.flight.sky, Body.EARTH)
        self._plane, self.title = np.eye(3)[:2], "Paths, turning with the Moon"
        if len(self._bodies) < 2:
            state = phase.path(picture.flight).at(self._middle)
            self._frame = frames.Frame(picture.flight.sky, state.body)
            forward, _, down = state.lvlh @ self._frame.axes_at(self._middle).T
            self._plane, self.title = np.array((-down, forward)), "Paths, in the orbit's plane"
        self.box.setAspectLocked(True)

    def place(self, trace: Trace, times: Array) -> Array:
        return self._flat(self._frame.trace(trace.quick, times))

    def prepare(self) -> None:
        unit = q.DISTANCE.unit(self.workspace.system)
        self.name_axes(unit, unit)
        discs = [centre + sign * radius for _, centre, radius in self._discs() for sign in (-1, 1)]
        paths = self.extent()
        points = np.vstack(discs if paths is None else [*discs, paths])
        self.show_range(np.array((points.min(axis=0), points.max(axis=0))))

    def underlay(self, sketch: Sketch) -> None:
        for body, centre, radius in self._discs():
            place, size = self.to_screen(centre), 2 * radius * self.overlay.pixels[0]
            sketch.dots(place, max(size, _LEAST_DISC), self.ink("raised"), "muted")
            sketch.label(body.label, place, "muted", 2)

    def _discs(self) -> list[tuple[Body, Array, float]]:
        size = q.DISTANCE.size(self.workspace.system)
        return [
            (
                body,
                self._flat(self._frame.place(body, self._middle, np.zeros(3))),
                body.radius / size,
            )
            for body in self._bodies
        ]

    def _flat(self, points: Array) -> Array:
        return points @ self._plane.T / q.DISTANCE.size(self.workspace.system)
