"""What keeps work from being lost: recovery after a crash, and the report of an internal error."""

import platform
import sys
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QMessageBox,
    QPlainTextEdit,
    QWidget,
)

from workstation import __version__
from workstation.core.schema.errors import Refusal
from workstation.models import journal
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.widgets import column, label


class ErrorReport(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Internal error")
        self.details = QPlainTextEdit(readOnly=True)
        self.details.setFont(theme.monospace())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy = buttons.addButton("Copy report", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.clicked.connect(
            lambda: QApplication.clipboard().setText(self.details.toPlainText())
        )
        buttons.rejected.connect(self.close)
        words = "The program met an error of its own. Your mission is still open, and can be saved."
        self.setLayout(
            column(
                label(words, wrap=True), self.details, buttons, margins=(12, 12, 12, 12), spacing=8
            )
        )
        self.resize(720, 420)

    def present(self, report: str) -> None:
        if not self.isVisible():  # an error that repeats on every frame is shown once
            about = (
                f"Version {__version__}, Python {platform.python_version()}, {platform.platform()}"
            )
            self.details.setPlainText(f"{about}\n\n{report}")
            self.show()


class CrashRecovery(QObject):
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self.workspace, self._window = workspace, window
        self.journal = journal.Journal(workspace)
        self.report = ErrorReport(window)
        workspace.crashed.connect(self.report.present, Qt.ConnectionType.QueuedConnection)

    def catch(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        """For `sys.excepthook`."""
        if isinstance(error, Refusal):
            self.workspace.report(error)
            return
        sys.__excepthook__(kind, error, trace)
        self.workspace.crashed.emit("".join(traceback.format_exception(error)))

    def offer_recovery(self) -> None:
        choices = QMessageBox.StandardButton
        for file in journal.find_abandoned():
            when = datetime.fromtimestamp(file.stat().st_mtime)
            answer = QMessageBox.question(
                self._window,
                "Unsaved plan",
                f"The program stopped with an unsaved plan, last changed on {when:%d %B at %H:%M}."
                "\n\nOpen it? Cancel keeps it for the next start.",
                choices.Open | choices.Discard | choices.Cancel,
            )
            if answer == choices.Discard:
                file.unlink(missing_ok=True)
                continue

            def opened(refusal: Refusal | None, file: Path = file) -> None:
                if not refusal:
                    self.workspace.path = self.workspace.saved = None
                    self.workspace.status_changed.emit()  # which journals it anew
                    if self.journal.file.exists():
                        file.unlink(missing_ok=True)

            if answer == choices.Open:
                self.workspace.open(file, opened)
            return
