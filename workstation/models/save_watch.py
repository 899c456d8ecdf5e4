"""Watching a simulator's scenario file, or its quick-save folder, for each new save."""

import contextlib
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from workstation.core.formats.simulator.following import Follow, is_same_flight, newest_save
from workstation.core.formats.simulator.save import Save, read_save
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Workspace

_POLL_MS = 500
_PATIENCE = 10  # polls, before a file that stays unreadable is remarked on

_Version = tuple[Path, int, int]  # a file, the time of its last change, and its size


def take_save(workspace: Workspace, path: Path) -> None:
    """Another save of the flight that is open keeps its plan. Any other is opened."""
    mission = workspace.committed.mission
    with contextlib.suppress(Refusal):  # opening it will say what is wrong
        if mission.scenario and is_same_flight(mission, read_save(path)):
            workspace.send(Follow(file=str(path)))
            return
    workspace.open(path)


class SaveWatch(QObject):
    """It polls, since a simulator on another computer writes to a share that sends no signals."""

    changed = Signal()  # what is watched

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self.path: Path | None = None
        self._seen: _Version | None = None
        self._taken: _Version | None = None
        self._failures = 0
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self.poll)
        workspace.opened.connect(self._stop_for_other_mission)

    def start(self, path: Path) -> None:
        self.path, self._seen, self._taken = path, None, None
        self._timer.start()
        self.workspace.note(f"Following {path}: each save there brings the mission up to date.")
        self.changed.emit()

    def stop(self) -> None:
        if self.path:
            self._timer.stop()
            self.workspace.note(f"No longer following {self.path}.")
            self.path = None
            self.changed.emit()

    def poll(self) -> None:
        """A file is taken once it has stopped changing and reads to its end."""
        last, self._seen = self._seen, (version := self._version())
        if version != last:
            self._failures = 0
        busy = self.workspace.pending or self.workspace.dragging
        if not version or version != last or version == self._taken or busy:
            return
        try:
            save = read_save(version[0])
        except Refusal as refusal:
            self._failures += 1
            if self._failures == _PATIENCE:
                self._taken = version
                self.workspace.note(f"Waiting for the next save: {refusal}.")
            return
        first, self._taken = self._taken is None, version
        self._take(version[0], save, first)

    def _take(self, path: Path, save: Save, first: bool) -> None:
        """Only the save that is there at the start may open another flight."""
        mission = self.workspace.committed.mission
        if not first:
            self.workspace.send(Follow(file=str(path)))
        elif not (mission.scenario and mission.scenario.get == save.get(mission.epoch)):
            take_save(self.workspace, path)

    def _version(self) -> _Version | None:
        with contextlib.suppress(OSError, Refusal):  # it may be gone for a moment, while rewritten
            if file := newest_save(self.path) if self.path and self.path.is_dir() else self.path:
                status = file.stat()
                return file, status.st_mtime_ns, status.st_size
        return None

    def _stop_for_other_mission(self) -> None:
        if not self.workspace.committed.mission.scenario:
            self.stop()
