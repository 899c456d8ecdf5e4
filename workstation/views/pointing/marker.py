"""The mouse on one marker of a plot that can be dragged anywhere in it."""

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QWidget

from workstation.core.astro.vectors import Array, norm
from workstation.views.pointing.pointer import CLICK, FINE
from workstation.views.pointing.readout import Readout
from workstation.views.pointing.surface import REACH

Type, Shape = QEvent.Type, Qt.CursorShape


class MarkerDrag(QObject):
    """It sees the mouse before the plot does. Shift slows the marker, and Escape puts it back."""

    hint = ""  # what dragging it does

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self.widget, self.readout = widget, Readout(widget)
        self.at = self._press = np.zeros(2)  # the pointer
        self.held: Array | None = None  # the marker, from the press until it is let go
        self.moving = self._hovering = False
        widget.setMouseTracking(True)
        widget.installEventFilter(self)

    def marker(self) -> Array | None:
        """Where it is drawn, if it can be dragged."""
        raise NotImplementedError

    def move_to(self, place: Array) -> None:
        raise NotImplementedError

    def let_go(self, keep: bool) -> None:
        raise NotImplementedError

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if self.moving and isinstance(event, QKeyEvent):
            if kind == Type.KeyPress and event.key() == Qt.Key.Key_Escape:
                self._end(keep=False)
            event.accept()
            return True
        if kind == Type.Hide or (kind == Type.Leave and self.held is None):
            self._end(keep=False)
        if not isinstance(event, QMouseEvent):
            return False
        before, self.at = self.at, np.array((event.position().x(), event.position().y()))
        if self.held is None:
            return self._approach(event)
        if kind != Type.MouseMove:  # a second button calls the drag off
            self._end(keep=kind == Type.MouseButtonRelease)
            return True
        fine = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        self.held = self.held + (self.at - before) * (FINE if fine else 1)
        if not self.moving and norm(self.at - self._press) >= CLICK:
            self.moving = True
            self.widget.setCursor(Shape.ClosedHandCursor)
            self.widget.grabKeyboard()
        if self.moving:
            self.move_to(self.held)
        return True

    def _approach(self, event: QMouseEvent) -> bool:
        marker = self.marker()
        near = marker is not None and norm(marker - self.at) < REACH
        if near and event.type() == Type.MouseButtonPress:
            if event.button() == Qt.MouseButton.LeftButton:
                self.held, self._press = marker, self.at
            return self.held is not None
        if near and not event.buttons():
            self._hovering = True
            self.readout.show_at(self.at, [self.hint])
            self.widget.setCursor(Shape.OpenHandCursor)
            return event.type() == Type.MouseMove
        if self._hovering:
            self._end(keep=False)
        return False

    def _end(self, keep: bool) -> None:
        if self.moving:
            self.moving = False
            self.widget.releaseKeyboard()
            self.let_go(keep)
        self.held, self._hovering = None, False
        self.readout.hide()
        self.widget.unsetCursor()
