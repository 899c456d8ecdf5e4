"""The tasks that apply to a vehicle at the time cursor."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QWidget

from workstation.core.console.search import Entry
from workstation.core.console.tasks import Situation, offered_at
from workstation.core.plan.phases import containing
from workstation.models.workspace import Workspace
from workstation.views.forms.entries import EntryList
from workstation.views.widgets import column, label, row

_REFRESH_MS = 120  # at most this often, while the cursor runs


class TaskList(QWidget):
    chosen = Signal(object, object)  # a Task, and the Situation that it is for

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self._named: str | None = None  # by the user, in place of the phase's own vehicle
        self.vehicle = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.vehicle.setAccessibleName("Vehicle")
        self.vehicle.setToolTip("The vehicle whose tasks are listed")
        self.vehicle.textActivated.connect(self.choose_vehicle)
        self.where, self.list = label(kind="muted", wrap=True), EntryList("Tasks")
        self.where.setToolTip("At the time cursor. Move it to plan another part of the flight.")
        self.list.chosen.connect(self._choose)
        head = row(self.vehicle, self.where, margins=(8, 0, 8, 6), spacing=8)
        head.setStretch(1, 1)
        self.setLayout(column(head, self.list))
        self._timer = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        self._timer.timeout.connect(self.refresh)
        workspace.cursor.moved.connect(self._refresh_soon)
        workspace.changed.connect(self._refresh_soon)
        workspace.selection_changed.connect(self._follow_selection)
        for signal in (workspace.opened, workspace.focus.framed):
            signal.connect(lambda: self.choose_vehicle(None))

    @property
    def situation(self) -> Situation:
        planning = self.workspace.planning
        named = self._named if self._named in planning.mission.vehicles else None
        phase = containing(self.workspace.picture.phases, self.workspace.cursor.get)
        vehicle = named or (phase.vehicle if phase else planning.mission.vehicles[0])
        return Situation.at(planning, vehicle, self.workspace.cursor.get)

    def choose_vehicle(self, name: str | None) -> None:
        self._named = name
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible() or self.workspace.dragging:
            return
        at = self.situation
        names = at.planning.mission.vehicles
        if names != [self.vehicle.itemText(i) for i in range(self.vehicle.count())]:
            self.vehicle.clear()
            self.vehicle.addItems(names)
        self.vehicle.setCurrentText(at.vehicle)
        self.where.setText(at.words)
        entries = [
            Entry(task.title, "" if its is at else its.vehicle, "", task.description(), task)
            for task, its in offered_at(at)
        ]
        shown, wanted = ([(e.title, e.code) for e in each] for each in (self.list.entries, entries))
        if shown != wanted or not self.list.count():
            self.list.clear()
            for entry in entries:
                self.list.add(entry)
            if not entries:
                self.list.add_heading("No task applies here. Move the time cursor.")
        self.list.clearSelection()

    def _refresh_soon(self) -> None:
        if self.isVisible() and not self._timer.isActive():
            self._timer.start()

    def _follow_selection(self) -> None:
        if flown := self.workspace.planning.flight.with_id(self.workspace.selection):
            self.choose_vehicle(flown.vehicle)

    def _choose(self, entry: Entry) -> None:
        at = self.situation
        self.chosen.emit(entry.target, dict(offered_at(at)).get(entry.target, at))
