"""The mouse over a view of the paths: hovering, sliding a burn, and pulling its handles."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QMenu, QWidget

from workstation.core.astro.vectors import Array, norm
from workstation.core.schema import quantities as q
from workstation.models import edits, readings
from workstation.models.drag import Drag
from workstation.models.picture import Trace
from workstation.models.workspace import Workspace
from workstation.views.pointing import menus
from workstation.views.pointing.readout import Readout, Ring
from workstation.views.pointing.surface import Handle, Spot, Surface, WaypointSpot
from workstation.views.pointing.waypoints import Carry, describe_offset, round_offset
from workstation.views.widgets import action, sentence

Type, Button = QEvent.Type, Qt.MouseButton
Shape = Qt.CursorShape
CLICK = 4  # pixels that a press may wander and still be a click
SNAP = 5  # pixels
FINE = 0.1  # of the usual rate, with Shift held
_GAIN, _KNEE = 0.02, 70  # m/s for a pixel, and the pull at which that has doubled
_ORDINARY_BURN = 40.0  # m/s; the handles of a larger one are stronger in proportion


class Pointer(QObject):
    def __init__(self, workspace: Workspace, surface: Surface, widget: QWidget) -> None:
        super().__init__(widget)
        self.workspace, self.surface, self.widget = workspace, surface, widget
        self.ring, self.readout = Ring(widget), Readout(widget)
        self.menu: QMenu | None = None
        self._at = self._press = np.zeros(2)
        self._fine = self._wandered = False
        self._held: Spot | Handle | WaypointSpot | None = None
        self._grip: Slide | Pull | Carry | None = None
        self._drag: Drag | None = None
        self._snaps: readings.Snaps | None = None
        widget.setMouseTracking(True)
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if isinstance(event, QMouseEvent):
            self._at = np.array((event.position().x(), event.position().y()))
            self._fine = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            if kind == Type.MouseMove:
                return self._moved(event)
            if kind == Type.MouseButtonRelease:
                return self._released(event)
            return self._pressed(event)
        if self._drag and isinstance(event, QKeyEvent):  # no shortcut acts on a trial
            if kind == Type.KeyPress and event.key() == Qt.Key.Key_Escape:
                self._let_go(keep=False)
            event.accept()
            return True
        if kind == Type.Hide:
            self._let_go(keep=False)
        elif kind in (Type.Leave, Type.Wheel) and not self._drag:
            self._clear()
        return False

    def _pressed(self, event: QMouseEvent) -> bool:
        if self._held:  # a second button calls the drag off
            self._let_go(keep=False)
            return True
        self._press, self._wandered = self._at, False
        if event.button() != Button.LeftButton:
            return False
        surface, at = self.surface, self._at
        self._held = surface.handle_at(at) or surface.waypoint_at(at) or surface.spot_at(at)
        if isinstance(self._held, Spot | WaypointSpot):
            self.workspace.select(key := self._held.burn.maneuver)
            if key and event.type() == Type.MouseButtonDblClick:
                self.workspace.reopen_wanted.emit(key)
        return self._held is not None

    def _moved(self, event: QMouseEvent) -> bool:
        if not event.buttons():
            self._hover()
            return False
        if not self._wandered and norm(self._at - self._press) >= CLICK:
            self._wandered = True
            self._clear()
            self._take_hold()
        if self._drag and self._grip:
            self._drag.to(self._grip.request(self._at, self._fine))
        return self._held is not None

    def _released(self, event: QMouseEvent) -> bool:
        if self._held:
            self._let_go(keep=True)
            return True
        if self._wandered:
            return False
        spot, found = self.surface.spot_at(self._at), self._on_path()
        if event.button() == Button.LeftButton:
            self.workspace.cursor.move(found[1]) if found else self.workspace.select(None)
        elif event.button() == Button.RightButton:
            self._clear()
            if spot and spot.burn.maneuver:
                self.menu = menus.for_burn(self.workspace, spot.burn.maneuver, self.widget)
            else:
                self.menu = menus.for_place(self.workspace, found, self.widget)
            if own := self.surface.actions_at(self._at):
                self.menu.addSeparator()
            for title, act in own.items():
                action(self.menu, title, act)
            self.menu.popup(event.globalPosition().toPoint())
        return False

    def _take_hold(self) -> None:
        if not (held := self._held):
            return
        burn = (held.spot if isinstance(held, Handle) else held).burn
        # While commands are pending, what is on show may not be what the drag will meet.
        undecided = self.workspace.pending and burn.maneuver
        if not undecided and (why := edits.why_fixed(self.workspace.planning, burn)):
            self.widget.setCursor(Shape.ForbiddenCursor)
            self.readout.show_at(self._at, [], sentence(why))
            self.workspace.report(why)
            return
        if isinstance(held, Handle):
            self._grip = Pull(self.workspace, held, self._press)
        elif isinstance(held, WaypointSpot):
            self._grip = Carry(self.workspace, self.surface, held, self._press)
        else:
            self._grip = Slide(self.workspace, self.surface, held, self._press)
        self._drag = Drag(self.workspace, burn, self._tried)
        self.widget.setCursor(Shape.ClosedHandCursor)
        self.widget.grabKeyboard()

    def _tried(self, lines: list[str], trouble: str) -> None:
        if self._grip:
            notes = [self._grip.note] if self._grip.note else []
            self.readout.show_at(self._at, [*notes, *lines], trouble and sentence(trouble))

    def _let_go(self, keep: bool) -> None:
        if drag := self._drag:
            self.widget.releaseKeyboard()
            drag.finish() if keep else drag.cancel()
        self._held = self._grip = self._drag = None
        self._wandered = True
        self._clear()

    def _on_path(self) -> tuple[Trace, float, str] | None:
        """The path and the time under the pointer, and the event that it has snapped to."""
        if not (found := self.surface.path_at(self._at, self.workspace.cursor.get)):
            return None
        trace, get = found
        reach, burns = self.surface.seconds_in(SNAP, trace, get), self.workspace.picture.burns
        if not self._snaps or self._snaps.path is not trace.path:
            self._snaps = readings.Snaps(trace.path)
        event = None if self._fine else self._snaps.near(get, reach, burns)
        return trace, *(event or (get, ""))

    def _hover(self) -> None:
        picture, system = self.workspace.picture, self.workspace.system
        if handle := self.surface.handle_at(self._at):
            self._show(
                handle.place, [f"{handle.name}: drag to change the burn"], Shape.OpenHandCursor
            )
        elif (waypoint := self.surface.waypoint_at(self._at)) and waypoint.burn in picture.burns:
            why = edits.why_fixed(self.workspace.planning, waypoint.burn)
            where = describe_offset(round_offset(self.surface, waypoint.place, system), system)
            shape = Shape.ArrowCursor if why else Shape.OpenHandCursor
            self._show(waypoint.place, [f"Waypoint {where}: drag to move it"], shape, why)
        elif (spot := self.surface.spot_at(self._at)) and spot.burn in picture.burns:
            why = edits.why_fixed(self.workspace.planning, spot.burn)
            lines = readings.of_burn(picture, spot.burn, system)
            shape = Shape.ArrowCursor if why else Shape.OpenHandCursor
            self._show(spot.place, lines, shape, why or spot.burn.trouble)
        elif found := self._on_path():
            trace, get, event = found
            lines = [event] * bool(event) + readings.at_time(picture, trace, get, system)
            lines += self.surface.remarks_at(get)
            self._show(self.surface.project(trace, np.array((get,)))[0], lines, Shape.ArrowCursor)
        else:
            self._clear()

    def _show(self, place: Array, lines: list[str], shape: Shape, warning: str = "") -> None:
        self.ring.show_at(place) if np.isfinite(place).all() else self.ring.hide()
        self.readout.show_at(self._at, lines, warning and sentence(warning))
        self.widget.setCursor(shape)

    def _clear(self) -> None:
        self.ring.hide()
        self.readout.hide()
        self.widget.unsetCursor()


class Slide:
    """It follows the path as that was drawn when the drag began, which holds still."""

    def __init__(self, workspace: Workspace, surface: Surface, spot: Spot, press: Array) -> None:
        self.spot, self._surface, self._planning = spot, surface, workspace.planning
        self._subject = workspace.refer(spot.burn.maneuver)
        self._offset = spot.place - press
        self._under = self.get = spot.burn.get
        self._slip = 0.0  # how far fine steps have left the burn behind the pointer
        self._others = [b for b in workspace.picture.burns if b.vehicle != spot.burn.vehicle]
        self._snaps = readings.Snaps(edits.path_before(self._planning, spot.burn))
        self.note = ""

    def request(self, pointer: Array, fine: bool) -> edits.Gesture:
        surface, trace, before = self._surface, self.spot.trace, self._under
        self._under = surface.time_near(trace, pointer + self._offset, before)
        self._slip += (1 - FINE) * (self._under - before) if fine else 0.0
        get, reach = self._under - self._slip, surface.seconds_in(SNAP, trace, self._under)
        event = None if fine else self._snaps.near(get, reach, self._others)
        get, self.note = event or (get, "")
        self.get = round(get, 1)
        return edits.move_gesture(self._planning, self.spot.burn, self._subject, self.get)


class Pull:
    """Gentle near the start and stronger far from it, so one gesture trims or remakes a burn."""

    def __init__(self, workspace: Workspace, handle: Handle, press: Array) -> None:
        self.spot, self._handle, self._last = handle.spot, handle, press
        self._system, self._pixels = workspace.system, 0.0
        self._subject = workspace.refer(handle.spot.burn.maneuver)
        start = edits.components(workspace.planning, handle.spot.burn)
        self._start = np.zeros(3) if start is None else start
        self.get = handle.spot.burn.get
        self.note = ""

    def request(self, pointer: Array, fine: bool) -> edits.Gesture:
        handle = self._handle
        self._pixels += float((pointer - self._last) @ handle.aim) * (FINE if fine else 1)
        self._last = pointer
        gain = _GAIN * max(1.0, norm(self._start) / _ORDINARY_BURN)
        change = gain * self._pixels * (1 + (self._pixels / _KNEE) ** 2)
        step = q.SPEED.size(self._system) / (100 if fine else 10)
        value = step * np.round((self._start[handle.axis] + handle.sign * change) / step)
        made = handle.sign * (value - self._start[handle.axis])
        sign = "+" if math.copysign(1, made) > 0 else "−"
        self.note = f"{handle.name} {sign}{q.SPEED.say(abs(made), self._system)}"
        return edits.adjust_gesture(self._subject, handle.axis, float(value))
