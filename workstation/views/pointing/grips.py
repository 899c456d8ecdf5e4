"""What a drag means: a burn slid along its path, or one of its handles pulled."""

import math

import numpy as np

from workstation.core.astro.vectors import Array, norm
from workstation.core.plan.med import Med
from workstation.core.schema import quantities as q
from workstation.models import edits, readings
from workstation.models.workspace import Workspace
from workstation.views.pointing.surface import Handle, Spot, Surface

SNAP = 5  # pixels
_FINE = 0.1  # of the usual rate, with Shift held
_GAIN, _KNEE = 0.02, 70  # m/s for a pixel, and the pull at which that has doubled
_ORDINARY_BURN = 40.0  # m/s; the handles of a larger one are stronger in proportion


class Slide:
    """It follows the path as that was drawn when the drag began, which holds still."""

    def __init__(self, workspace: Workspace, surface: Surface, spot: Spot, press: Array) -> None:
        self.spot, self._surface, self._desk = spot, surface, workspace.desk
        self._offset = spot.place - press
        self._under = self.get = spot.burn.get
        self._slip = 0.0  # how far fine steps have left the burn behind the pointer
        self._others = [b for b in workspace.picture.burns if b.vehicle != spot.burn.vehicle]
        self._snaps = readings.Snaps(edits.unburned(self._desk, spot.burn))
        self.note = ""

    def request(self, pointer: Array, fine: bool) -> Med:
        surface, trace, before = self._surface, self.spot.trace, self._under
        self._under = surface.time_near(trace, pointer + self._offset, before)
        self._slip += (1 - _FINE) * (self._under - before) if fine else 0.0
        get, reach = self._under - self._slip, surface.seconds_in(SNAP, trace, self._under)
        event = None if fine else self._snaps.near(get, reach, self._others)
        get, self.note = event or (get, "")
        self.get = round(get, 1)
        return edits.moving(self._desk, self.spot.burn, self.get)


class Pull:
    """Gentle near the start and stronger far from it, so one gesture trims or remakes a burn."""

    def __init__(self, workspace: Workspace, handle: Handle, press: Array) -> None:
        self.spot, self._handle, self._last = handle.spot, handle, press
        self._system, self._pixels = workspace.system, 0.0
        self._start = edits.components(workspace.desk, handle.spot.burn)
        self.get = handle.spot.burn.get
        self.note = ""

    def request(self, pointer: Array, fine: bool) -> Med:
        handle = self._handle
        self._pixels += float((pointer - self._last) @ handle.aim) * (_FINE if fine else 1)
        self._last = pointer
        gain = _GAIN * max(1.0, norm(self._start) / _ORDINARY_BURN)
        change = gain * self._pixels * (1 + (self._pixels / _KNEE) ** 2)
        step = q.SPEED.size(self._system) / (100 if fine else 10)
        value = step * np.round((self._start[handle.axis] + handle.sign * change) / step)
        made = handle.sign * (value - self._start[handle.axis])
        sign = "+" if math.copysign(1, made) > 0 else "−"
        self.note = f"{handle.name} {sign}{q.SPEED.say(abs(made), self._system)}"
        return edits.adjusting(self.spot.burn, handle.axis, float(value))
