"""The classic relative-motion plot: the target at the origin, flying to the left."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.vectors import Array, norm, norms
from workstation.core.flight.path import Path
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.processors.dispersions.request import current
from workstation.core.processors.rendezvous.proximity.leg import FARTHEST
from workstation.core.schema import quantities as q
from workstation.models import waypoints
from workstation.models.poses import corridor_axis
from workstation.models.tracks import Mask
from workstation.models.workspace import Workspace
from workstation.views import save_picture
from workstation.views.plots.pair_plot import PairPlot
from workstation.views.plots.plot import time_step
from workstation.views.pointing.surface import REACH, Spot, WaypointSpot
from workstation.views.pointing.waypoints import describe_offset, round_offset
from workstation.views.sketch import Sketch
from workstation.views.styles import Stroke

_MOST_TICKS = 40
_SMALLEST_SPHERE = 6  # pixels of radius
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
        self._add_sphere_and_corridor(sketch)
        self._add_waypoints(sketch)

    def offset_at(self, place: Array) -> Array:
        return self.overlay.to_plot(place) * self._size

    def actions_at(self, pointer: Array) -> dict[str, Callable[[], object]]:
        workspace, actions = self.workspace, dict[str, Callable[[], object]]()
        if (waypoint := self.waypoint_at(pointer)) and (id := waypoint.burn.maneuver):
            actions["Delete this waypoint"] = partial(waypoints.delete, workspace, id)
        elif (
            self.drawn()
            and 0 < norm(at := round_offset(self, pointer, workspace.system)) < FARTHEST
        ):
            title = f"Add a waypoint {describe_offset(at, workspace.system)}"
            actions[title] = partial(waypoints.add, workspace, *at.tolist())
        if span := waypoints.close_span(workspace.picture):
            actions["Close in on the target"] = partial(workspace.cursor.set_window, span)
        return actions

    def _add_sphere_and_corridor(self, sketch: Sketch) -> None:
        picture = self.workspace.picture
        limits = FlightLimits.stored(picture.flight.mission)
        radius, turn = limits.keep_out / self._size, np.linspace(0, math.tau, 73)
        if radius * np.abs(self.overlay.pixels).max() < _SMALLEST_SPHERE:
            return
        rim = radius * np.column_stack((np.cos(turn), np.sin(turn)))
        sketch.line(self.to_screen(rim), Stroke("target", 1.0, 0.6, 3))
        ahead, _, below = corridor_axis(picture).tolist()
        walls = math.atan2(-below, ahead) + limits.corridor_angle * np.array((-1, 0, 1))
        wedge = radius * np.column_stack((np.cos(walls), np.sin(walls))) * ((1,), (0,), (1,))
        sketch.line(self.to_screen(wedge), Stroke("contact", 1.0, 0.9))

    def _add_waypoints(self, sketch: Sketch) -> None:
        """Only where the scale parts them from the target: a pixel may be many miles."""
        found = waypoints.waypoints_of(self.workspace.planning, self.workspace.in_phase)
        spots = (
            WaypointSpot(each.burn, self.to_screen(np.array(each[1:]) / self._size))
            for each in found
        )
        origin = self.to_screen(np.zeros(2))
        self.waypoints = [
            spot for spot in spots if sketch.shows(spot.place) and norm(spot.place - origin) > REACH
        ]
        for spot in self.waypoints:
            sketch.dots(spot.place, 2 * REACH, self.ink("accent", 0.18), "accent")

    def at_cursor(self, sketch: Sketch) -> None:
        start, stop = self.workspace.focus.interval
        times = self._step * np.arange(np.ceil(start / self._step), stop / self._step)
        sketch.dots(self.along(self.drawn()[-1], times), 3.5, self.ink("text", 0.8))
        sketch.dots(self.to_screen(np.zeros(2)), 7, self.ink("target"))
        super().at_cursor(sketch)

    @property
    def _size(self) -> float:
        return q.DISTANCE.size(self.workspace.system)

    @property
    def _step(self) -> float:
        start, stop = self.workspace.focus.interval
        return time_step((stop - start) / _MOST_TICKS)
