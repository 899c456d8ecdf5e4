"""The aim point beside the Moon's disc. Dragging it aims the last midcourse, or proposes one."""

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.plan import phases
from workstation.core.processors.cislunar.aim import Aim, aimed_at, goal_for, is_midcourse
from workstation.core.processors.cislunar.midcourse import Midcourse
from workstation.core.processors.overview.aim_chart import AS_SEEN, AimChart
from workstation.core.schema import quantities as q
from workstation.core.schema.units import DEGREE, HOUR
from workstation.models import edits
from workstation.models.drag import Drag
from workstation.models.picture import BurnMark
from workstation.models.workspace import Workspace
from workstation.views.plots.phase_chart import PhaseChart
from workstation.views.pointing.marker import MarkerDrag
from workstation.views.sketch import Sketch
from workstation.views.widgets import sentence

_LEAD = HOUR  # of a proposed midcourse, after the burn before it and after present time


class AimPlot(PhaseChart):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, phases.Plot.AIM)
        self.pointer = _AimDrag(self)

    @property
    def aim(self) -> AimChart | None:
        return self.traced if isinstance(self.traced, AimChart) else None

    def caption(self) -> str:
        if not self.aim:
            return ""
        height = q.DISTANCE.say(self.aim.approach.height, self.workspace.system)
        return f"Perilune {height} at {q.GET.show(self.aim.approach.get)}"

    def annotate(self, sketch: Sketch) -> None:
        super().annotate(sketch)
        if self.aim:
            sketch.dots(self.to_screen(self.aim.point), 13, sketch.ink("chaser", 0.45), "chaser")


class _AimDrag(MarkerDrag):
    hint = "Aim point: drag to move the perilune. Shift is finer."

    def __init__(self, plot: AimPlot) -> None:
        super().__init__(plot.viewport())
        self.plot, self.workspace = plot, plot.workspace
        self._begun: tuple[AimChart, edits.Gesture, Drag] | None = None

    def marker(self) -> Array | None:
        return self.plot.to_screen(self.plot.aim.point) if self.plot.aim else None

    def move_to(self, place: Array) -> None:
        if not (begun := self._begun or self._begin()):
            return
        aim, gesture, drag = self._begun = begun
        goal = goal_for(aim.approach, self.plot.to_chart(place) * AS_SEEN)
        for name, value in goal.items():
            step = q.DISTANCE.size(self.workspace.system) / 10 if name == "height" else DEGREE / 100
            goal[name] = step * round(value / step)
        items = goal if gesture.med is Aim else aimed_at(gesture.items, goal, aim.approach)
        drag.to(edits.Gesture(gesture.med, items, gesture.subject))

    def let_go(self, keep: bool) -> None:
        begun, self._begun = self._begun, None
        if begun:
            begun[2].finish() if keep else begun[2].cancel()

    def _begin(self) -> tuple[AimChart, edits.Gesture, Drag] | None:
        workspace, aim, phase = self.workspace, self.plot.aim, self.workspace.focus.phase
        if not (aim and phase):
            return None
        solved, id = workspace.planning.preview, None
        if phase.plan and solved:
            if not isinstance(solved.request, Midcourse):
                self._told([], "transfer this solution first; a midcourse can then be aimed")
                return None
            gesture = edits.Gesture(Midcourse, solved.request.given())
        elif (
            aim.last
            and is_midcourse(aim.last)
            and aim.last.ignition > workspace.planning.mission.now
        ):
            gesture = edits.Gesture(Aim, {}, workspace.refer(id := aim.last.maneuver.id))
        else:
            free = max(aim.approach.coast.origin.get, workspace.planning.mission.now) + _LEAD
            get = round(max(workspace.cursor.get, free))
            items = {"vehicle": phase.vehicle, "get": float(get), "option": "PERILUNE"}
            gesture = edits.Gesture(Midcourse, items)
        state = aim.last.burn.before if aim.last and aim.last.burn else aim.approach.coast.origin
        burn = BurnMark(Midcourse.code, phase.vehicle, "chaser", state, np.zeros(3), 0.0, id)
        self.plot.box.disableAutoRange()
        return aim, gesture, Drag(workspace, burn, self._told)

    def _told(self, lines: list[str], trouble: str) -> None:
        if self.moving:
            self.readout.show_at(self.at, lines, trouble and sentence(trouble))
