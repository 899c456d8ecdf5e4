"""The File menu, and files that are dropped on the window."""

import contextlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSettings
from PySide6.QtGui import QDropEvent, QKeySequence
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox

from workstation.core.console import catalog
from workstation.core.formats import files, mission_file
from workstation.core.formats.simulator.save import is_scenario
from workstation.core.schema.errors import Refusal
from workstation.models.save_watch import take_save
from workstation.models.workspace import Workspace
from workstation.views.layout import Layout
from workstation.views.paper.report import write_report
from workstation.views.widgets import action

_MISSIONS = "Missions (*.toml);;All files (*)"
_OPENED = "Missions and simulator saves (*.toml *.scn);;All files (*)"
_EXPORTS = "OEM (*.oem);;OPM (*.opm);;CSV (*.csv);;STK (*.e);;SPICE SPK (*.bsp);;Script (*.med)"
_RECENT = 8
Keys, Choices = QKeySequence.StandardKey, QMessageBox.StandardButton


class FileMenu(QMenu):
    def __init__(self, workspace: Workspace, window: Layout) -> None:
        super().__init__("&File", window)
        self.workspace, self._window = workspace, window
        self._on_disk: dict[Path, str | None] = {}  # digests, when last read or written
        action(self, "&Open…", self.ask_open, Keys.Open)
        self.recent = self.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        action(self, "&Save", lambda: workspace.in_turn(self.save), Keys.Save)
        action(self, "Save &as…", lambda: workspace.in_turn(self.save_as), "Ctrl+Shift+S")
        self.addSeparator()
        action(self, "&Import…", self._ask_import, "Ctrl+I")
        action(self, "&Export…", self._ask_export, "Ctrl+E")
        action(self, "Flight-plan re&port…", self._ask_report, Keys.Print)
        self.addSeparator()
        action(self, "&Quit", window.close, "Ctrl+Q")
        workspace.may_leave = self.may_leave
        window.setAcceptDrops(True)
        window.installEventFilter(self)
        workspace.file_read.connect(self._remember)
        self._remember()

    def take(self, path: Path) -> None:
        """Open a mission or a scenario, run a script, or put any other file in the import form."""
        if path.name.lower().endswith((".med", ".med.gz")):
            self.workspace.run_script(path)
        elif is_scenario(path):
            take_save(self.workspace, path)
        elif mission_file.looks_like_one(files.opening_of(path)):
            self.workspace.open(path)
        else:
            self._window.open_form(catalog.med_named("IMPORT"), {"file": str(path)})

    def save(self) -> bool:
        path = self.workspace.path
        if not path:
            return self.save_as()
        if files.digest(path) in (self._on_disk.get(path), None):
            return self._write(path)
        why = "The file has changed on disk since it was opened here."
        return self._ask_overwrite("Changed on disk", why, lambda: self._write(path))

    def save_as(self) -> bool:
        path = self._ask_where("Save the mission", self.workspace.path or "mission.toml", _MISSIONS)
        return path is not None and self._write(path)

    def may_leave(self) -> bool:
        """Ask about unsaved changes."""
        if not self.workspace.modified:
            return True
        answer = QMessageBox.question(
            self._window,
            "Unsaved changes",
            "Save the changes to this mission?",
            Choices.Save | Choices.Discard | Choices.Cancel,
        )
        return self.save() if answer == Choices.Save else answer == Choices.Discard

    def report(self, path: Path) -> None:
        write_report(self.workspace, path)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                self.take(paths[0])
                if paths[1:]:
                    self.workspace.note(f"Only {paths[0].name} was taken; drop one at a time.")
        return bool(paths)

    def ask_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Open a mission", "", _OPENED)
        if name:
            self.workspace.open(name)

    def _ask_import(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Import a file, or run a script")
        if name:
            self.take(Path(name))

    def _ask_export(self) -> None:
        if path := self._ask_where("Export", "plan.oem", _EXPORTS):
            self._window.open_form(catalog.med_named("EXPORT"), {"file": str(path)})

    def _ask_report(self) -> None:
        if path := self._ask_where("Flight-plan report", "plan.pdf", "PDF (*.pdf);;HTML (*.html)"):
            self.report(path)

    def _ask_where(self, title: str, suggested: str | Path, formats: str) -> Path | None:
        name, _ = QFileDialog.getSaveFileName(self._window, title, str(suggested), formats)
        return Path(name) if name else None

    def _ask_overwrite(self, title: str, why: str, write: Callable[[], bool]) -> bool:
        answer = QMessageBox.question(
            self._window,
            title,
            f"{why}\n\nOverwrite it? No saves under another name.",
            Choices.Yes | Choices.No | Choices.Cancel,
            Choices.No,
        )
        return write() if answer == Choices.Yes else answer == Choices.No and self.save_as()

    def _write(self, path: Path, even_read_only: bool = False) -> bool:
        if files.is_read_only(path) and not even_read_only:
            why = f"{path.name} is read-only."
            return self._ask_overwrite("Read-only file", why, lambda: self._write(path, True))
        try:
            if even_read_only:
                files.make_writable(path)
            self.workspace.save(path)
        except Refusal as refusal:
            self.workspace.report(refusal)
            return False
        self._remember()
        return True

    def _remember(self) -> None:
        if path := self.workspace.path:
            self._on_disk[path] = files.digest(path)
            names = dict.fromkeys([str(path.resolve()), *recent_files()])
            QSettings().setValue("recent", list(names)[:_RECENT])

    def _list_recent(self) -> None:
        self.recent.clear()
        for name in recent_files():
            action(self.recent, name.replace("&", "&&"), partial(self.workspace.open, name))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)


def recent_files() -> list[str]:
    stored = QSettings().value("recent") or []
    with contextlib.suppress(OSError):
        return [
            name
            for name in ([stored] if isinstance(stored, str) else stored)
            if Path(name).is_file()
        ]
    return []
