"""Filling in a time from the cursor, a coming event, or a click on a path."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QWidget

from workstation.core.schema import quantities as q
from workstation.models.coming_events import coming_events
from workstation.models.workspace import Workspace
from workstation.views.widgets import action

Take = Callable[[float], None]


class TimePicker(QObject):
    waiting_changed = Signal()  # for a click on a path

    def __init__(self, workspace: Workspace, form: QWidget) -> None:
        super().__init__(form)
        self.workspace = workspace
        self.menu = QMenu(form)
        self._take: Take | None = None
        self._escape = QShortcut(QKeySequence(Qt.Key.Key_Escape), form, self.call_off)
        self._escape.setEnabled(False)
        workspace.cursor.moved.connect(self._clicked)

    @property
    def waiting(self) -> bool:
        return self._take is not None

    def offer(self, vehicle: str, take: Take, under: QWidget) -> None:
        workspace, menu = self.workspace, self.menu
        cursor = max(workspace.cursor.get, workspace.planning.mission.now)
        menu.clear()
        action(menu, "Pick on a path or the timeline", partial(self._wait, take))
        action(menu, f"The time cursor\t{q.GET.show(cursor)}", partial(take, round(cursor, 1)))
        if coming := coming_events(workspace.planning.flight, vehicle, cursor):
            menu.addSeparator()
            menu.addAction(f"Next for the {vehicle}, after the cursor").setEnabled(False)
        for get, name in coming:
            action(menu, f"{name}\t{q.GET.show(get)}", partial(take, round(get, 1)))
        menu.popup(under.mapToGlobal(QPoint(0, under.height())))

    def call_off(self) -> None:
        self._wait(None)

    def _wait(self, take: Take | None) -> None:
        """A click on a path moves the time cursor, so its next move is the answer."""
        if take:
            self.workspace.cursor.play(False)
        self._take = take
        self._escape.setEnabled(self.waiting)
        self.waiting_changed.emit()

    def _clicked(self, get: float) -> None:
        if take := self._take:
            self.call_off()
            take(round(get, 1))
