"""What the worker is doing, shown once it has taken long enough to notice."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QWidget

from workstation.models.workspace import Workspace
from workstation.views.widgets import label, row, tool

_DELAY_MS = 300


class Activity(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._title = ""
        self._text = label(kind="muted")
        self._text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedWidth(50)
        self.cancel = tool("Cancel", "Stop this computation", workspace.worker.cancel)
        self.setLayout(row(self._text, self._bar, self.cancel, margins=(6, 0, 2, 0)))
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self.show)
        workspace.worker.busy_changed.connect(self._busy)
        workspace.worker.progressed.connect(self._progressed)
        self.hide()

    def _busy(self, title: str) -> None:
        self._title = title
        self.hide()
        self._progressed(None, "")
        self._delay.start() if title else self._delay.stop()

    def _progressed(self, fraction: float | None, text: str) -> None:
        self._text.setText(f"{self._title}: {text}" if text else self._title)
        self._bar.setMaximum(0 if fraction is None else 1000)
        self._bar.setValue(round(1000 * (fraction or 0)))
