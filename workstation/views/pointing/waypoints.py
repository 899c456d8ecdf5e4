"""Carrying a waypoint across the relative-motion plot."""

import math

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.schema import quantities as q
from workstation.core.schema.units import System
from workstation.models import edits, waypoints
from workstation.models.workspace import Workspace
from workstation.views.pointing.surface import Surface, WaypointSpot

_ON_AN_AXIS = 5  # pixels
_FINE = 0.1  # of the usual rate, with Shift held


def round_offset(surface: Surface, place: Array, system: System, fine: bool = False) -> Array:
    """Ahead and above at a pixel, in round figures. Near the V-bar or the R-bar it is on it."""
    offset = surface.offset_at(place)
    pixel = np.abs(surface.offset_at(place + 1) - offset)
    unit, finest = q.LENGTH.size(system), pixel * (_FINE if fine else 1)
    step = unit * np.array([10 ** math.floor(math.log10(size / unit) + 0.5) for size in finest])
    rounded = step * np.round(offset / step)
    on_axis = (np.abs(offset) < _ON_AN_AXIS * pixel) & (not fine)
    return np.asarray(np.where(on_axis, 0.0, rounded))


def describe_offset(offset: Array, system: System) -> str:
    senses = (("ahead", "behind"), ("above", "below"))
    parts = [
        f"{q.LENGTH.say(abs(value), system)} {words[value < 0]}"
        for value, words in zip(offset.tolist(), senses, strict=True)
        if value
    ]
    return ", ".join(parts) or "the target"


class Carry:
    def __init__(
        self, workspace: Workspace, surface: Surface, held: WaypointSpot, press: Array
    ) -> None:
        self._surface, self._burn, self._system = surface, held.burn, workspace.system
        self._planning, self._subject = workspace.planning, workspace.refer(held.burn.maneuver)
        self._place, self._last = held.place, press
        self.note = ""

    def request(self, pointer: Array, fine: bool) -> edits.Gesture:
        self._place = self._place + (pointer - self._last) * (_FINE if fine else 1)
        self._last = pointer
        offset = round_offset(self._surface, self._place, self._system, fine)
        self.note = f"Waypoint {describe_offset(offset, self._system)}"
        return waypoints.move_gesture(self._planning, self._burn, self._subject, *offset.tolist())
