"""One frame of the scene: the picture turned into globes, strokes and labels."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QColor

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norm, norms, turned, unit
from workstation.core.plan.solution import Mark
from workstation.core.schema import quantities as q
from workstation.core.schema.units import HOUR
from workstation.models.frames import Frame
from workstation.models.picture import BurnMark, Trace
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.scene.camera import View
from workstation.views.scene.curves import Curve
from workstation.views.scene.globes import Globe
from workstation.views.scene.labels import Label
from workstation.views.scene.strokes import Strokes

_TRACK_REACH = 1.5 * HOUR  # of a ground track, either side of the cursor
_SMALL = 40  # pixels of radius, under which a body is named and its details are left out


def ink(role: str, alpha: float = 1.0) -> QColor:
    """Space is dark in every theme."""
    return theme.colour(role, alpha, theme.DARK)


class Drawing:
    def __init__(
        self, workspace: Workspace, frame: Frame, view: View, curves: Sequence[Curve]
    ) -> None:
        self.workspace, self.frame, self.view = workspace, frame, view
        self.picture, self.get = workspace.picture, workspace.cursor.get
        world = self.picture.flight.world
        self.globes = {body: Globe.seen(body, world, frame, view, self.get) for body in Body}
        self.strokes = Strokes(view)
        self.labels: list[Label] = []
        self.burns: list[tuple[BurnMark, Array]] = []  # those in sight, with their screen places
        for globe in self.globes.values():
            self._name(globe)
        for trace in self.picture.traces:
            self._ground_track(trace)
        for mark in self.picture.apsis_marks(self.get):
            self._mark(mark, ink("muted", 0.8))
        for mark in self.picture.marks:
            self._mark(mark, ink("accent"))
        self._paths(curves)
        for burn in self.picture.burns:
            self._burn(burn)
        self._vehicles()

    def in_sight(self, seen: Array) -> bool:
        hidden = any(globe.hides(seen) for globe in self.globes.values())
        return not hidden and bool((self.view.margins(seen[None]) > 0).all())

    def label(self, text: str, seen: Array, colour: QColor, rank: int = 0) -> None:
        if self.in_sight(seen):
            self.labels.append(Label(text, self.view.to_screen(seen), colour, rank))

    def _large(self, body: Body) -> bool:
        globe = self.globes[body]
        return globe.radius * self.view.focal > _SMALL * norm(globe.centre)

    def _name(self, globe: Globe) -> None:
        if not self._large(globe.body):
            nearest = globe.centre * (1 - 1.01 * globe.radius / norm(globe.centre))
            self.label(globe.body.label, nearest, ink("text"), 2)

    def _paths(self, curves: Sequence[Curve]) -> None:
        replaced = {t.vehicle: t.start for t in self.picture.traces if t.planned}
        for curve in curves:
            trace, (times, seen) = curve.trace, curve.seen(self.view)
            if trace.planned:
                self.strokes.line(seen, ink(trace.role), 1.8, dash=6)
                continue
            cut = np.searchsorted(times, replaced.get(trace.vehicle, math.inf))
            # The target's is wider, so that it still shows where the chaser has joined it.
            width = 2.6 if trace.role == "target" else 1.5
            self.strokes.line(seen[: cut + 1], ink(trace.role, 0.9), width)
            if cut < times.size:
                self.strokes.line(seen[cut:], ink(trace.role, 0.3), 1.0)

    def _ground_track(self, trace: Trace) -> None:
        """Where it lies on the surface now, turned with the body."""
        start, stop = (
            max(trace.start, self.get - _TRACK_REACH),
            min(trace.stop, self.get + _TRACK_REACH),
        )
        body, sky = self.picture.body_at(self.get), self.frame.sky
        if trace.planned or start >= stop or not self._large(body):
            return
        globe, times = self.globes[body], trace.path.grid(start, stop, 4)
        fixed = turned(sky.axes(body, times), trace.path.sample(times, body)[:, :3])
        surface = (fixed / norms(fixed)[:, None]) @ np.linalg.inv(globe.to_unit).T
        self.strokes.line(globe.centre + surface, ink(trace.role, 0.35))

    def _mark(self, mark: Mark, colour: QColor) -> None:
        if not self._large(mark.body):
            return
        reach = 1.16 if mark.line else 1.0
        ends = np.outer((0.0, reach), mark.position)
        seen = self.view.to_eye(self.frame.place(mark.body, self.get, ends))
        if mark.line:
            self.strokes.line(seen, colour)
        else:
            self.strokes.dots(seen[1], colour, 5)
        self.label(mark.label, seen[1], colour, -1)

    def _burn(self, burn: BurnMark) -> None:
        seen = self.view.to_eye(self.frame.locate(burn.state))
        if not self.in_sight(seen):
            return
        selected = burn.maneuver is not None and burn.maneuver == self.workspace.selection
        if (size := norm(burn.dv)) > 0:
            aim = self.view.axes @ self.frame.axes_at(burn.state.get) @ burn.dv / size
            self._arrow(seen, aim, 22 + 6 * math.log1p(size), ink("text"))
        self.strokes.dots(seen, ink("text" if selected else burn.role), 13 if selected else 8)
        self.strokes.dots(seen, ink(burn.role if burn.maneuver else "base"), 8 if selected else 5)
        text = f"{burn.label}  {q.SPEED.say(size, self.workspace.system)}"
        self.label(text, seen, ink("text" if selected else burn.role), 4 if selected else 1)
        self.burns.append((burn, self.view.to_screen(seen)))

    def _arrow(self, seen: Array, aim: Array, pixels: float, colour: QColor) -> None:
        pixel = seen[2] / self.view.focal
        tip = seen + pixels * pixel * aim
        side = unit(np.cross(aim, seen) + 1e-9)
        barbs = tip - 7 * pixel * aim + 3 * pixel * np.outer((1, -1), side)
        self.strokes.line(np.array((seen, tip, barbs[0], barbs[1], tip)), colour, 1.4)

    def _vehicles(self) -> None:
        for trace, state in self.picture.vehicles_at(self.get):
            seen = self.view.to_eye(self.frame.locate(state))
            self.strokes.dots(seen, ink(trace.role, 0.25), 18)
            self.strokes.dots(seen, ink(trace.role), 9)
            self.strokes.dots(seen, ink("base" if trace.planned else "text"), 4)
            name = f"{trace.vehicle} as planned" if trace.planned else trace.vehicle
            self.label(name, seen, ink(trace.role), 3)
