"""What is wrong with the plan on show, found when the worker is free."""

from PySide6.QtCore import QObject, Signal

from workstation.core.processors.overview.trouble import Trouble, troubles_of
from workstation.core.schema.errors import Refusal
from workstation.models.worker import Job
from workstation.models.workspace import Workspace


class Troubles(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace, self.found = workspace, list[Trouble]()
        self._found_for: tuple[object, object] = (None, None)
        workspace.changed.connect(self._find)
        workspace.system_changed.connect(self._find)
        workspace.opened.connect(lambda: self._take([]))
        self._find()

    def of_maneuver(self, id: int | None) -> list[Trouble]:
        return [trouble for trouble in self.found if id and trouble.maneuver == id]

    def _find(self) -> None:
        workspace = self.workspace
        # A tick of the clock leaves the traces as they were.
        traces, system = self._found_for
        same = workspace.picture.traces is traces and workspace.system is system
        if not (workspace.dragging or same):
            self._found_for = workspace.picture.traces, workspace.system
            job = Job("Checking the plan", self._work, self._take, self._failed, Troubles, True)
            workspace.worker.submit(job)

    def _work(self) -> list[Trouble]:
        return troubles_of(self.workspace.committed, self.workspace.system)

    def _take(self, found: list[Trouble]) -> None:
        if found != self.found:
            self.found = found
            self.changed.emit()

    def _failed(self, error: Exception) -> None:
        self._take([])
        if not isinstance(error, Refusal):
            raise error
        self.workspace.report(f"the plan could not be checked: {error}")
