"""The unsaved mission, kept on disk after every change so that a crash loses nothing."""

import contextlib
import os
import uuid
from pathlib import Path

import platformdirs
from PySide6.QtCore import QLockFile, QObject

from workstation.core.formats import mission_file
from workstation.core.formats.files import write_atomically
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Workspace


def folder() -> Path:
    return Path(os.environ.get("RTCC_STATE_DIR") or platformdirs.user_state_dir("rtcc-workstation"))


def _lock_of(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


def find_abandoned() -> list[Path]:
    """The journals of programs that are no longer running, newest first."""
    found = []
    for file in folder().glob("unsaved-*.toml"):
        if (lock := _lock_of(file)).tryLock(0):
            found.append(file)
            lock.unlock()
    return sorted(found, key=lambda file: -file.stat().st_mtime)


class Journal(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.workspace = workspace
        self.file = folder() / f"unsaved-{uuid.uuid4().hex}.toml"
        self._lock = _lock_of(self.file)
        self._written: object = None
        self._warned = False
        workspace.status_changed.connect(self._keep)

    def close(self) -> None:
        """The user has saved the mission, or chosen to drop it."""
        self._written = None
        with contextlib.suppress(OSError):
            self.file.unlink()
        self._lock.unlock()

    def _keep(self) -> None:
        mission = self.workspace.committed.mission
        if not self.workspace.modified:
            self.close()
        elif mission is not self._written:
            try:
                self.file.parent.mkdir(parents=True, exist_ok=True)
                if not self._lock.isLocked():
                    self._lock.tryLock(0)
                write_atomically(self.file, mission_file.dumps(mission))
                self._written = mission
            except (Refusal, OSError) as error:
                if not self._warned:
                    self.workspace.report(f"changes would not survive a crash: {error}")
                self._warned = True
