"""Saving a view over a span of time as an animation."""

from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QIcon, QImage
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QProgressBar,
    QSpinBox,
    QWidget,
)

from workstation.core.formats.writers.animation import (
    Film,
    Pixels,
    check_animation,
    write_animation,
)
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models.cursor import Interval
from workstation.models.worker import Job
from workstation.models.workspace import Workspace
from workstation.views.save_picture import named_view
from workstation.views.widgets import column, label, sentence

_WAIT_MS = 5
_DRAWING_SHARE = 0.8  # of the progress bar; encoding has the rest
_ROUNDING = 0.05  # s, of a time as it is shown


def pixels_of(widget: QWidget) -> Pixels:
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    rows = np.array(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
    return np.ascontiguousarray(rows[..., :3])


class Recording(QObject):
    """Steps the time cursor through a span, a frame for each turn of the event loop."""

    progressed = Signal(float)
    finished = Signal(object)  # None if the file was written, or else a Refusal

    def __init__(
        self,
        workspace: Workspace,
        view: QWidget,
        path: Path,
        span: Interval,
        seconds: float = 10.0,
        rate: float = 20.0,
    ) -> None:
        """`span` is in GET, and plays for `seconds` at `rate` frames a second."""
        first, last = workspace.cursor.span
        if not first - _ROUNDING <= span[0] < span[1] <= last + _ROUNDING:
            raise Refusal(
                f"give a start and then a later end, from {q.GET.show(first)} to {q.GET.show(last)}"
            )
        times = np.linspace(*span, max(2, round(seconds * rate)))
        size = view.size() * view.devicePixelRatioF()
        check_animation(path, times.size, (size.width(), size.height()))
        super().__init__(view)
        self.workspace, self.view, self.path = workspace, view, path
        self._times, self._film = times.tolist(), Film(rate)
        self._before = workspace.cursor.get, workspace.cursor.zoomed
        self._cancelled = False
        self._timer = QTimer(self, interval=_WAIT_MS)
        self._timer.timeout.connect(self._take_frame)
        workspace.cursor.play(False)
        self._timer.start()

    def cancel(self) -> None:
        self._cancelled = True

    def _take_frame(self) -> None:
        workspace, film = self.workspace, self._film
        if not self._cancelled:
            workspace.cursor.move(self._times[len(film)])
            if workspace.worker.busy:  # a display that follows the cursor is being read
                return
            film.add(pixels_of(self.view))
            self.progressed.emit(_DRAWING_SHARE * len(film) / len(self._times))
        if self._cancelled or len(film) == len(self._times):
            self._timer.stop()
            workspace.cursor.move(self._before[0])
            workspace.cursor.set_window(self._before[1])
            workspace.worker.submit(Job("Animation", self._encode, self._finish, self._finish))

    def _encode(self) -> None:
        def listen(share: float | None, _: str) -> None:
            if self._cancelled:
                raise Refusal("the animation was cancelled")
            self.progressed.emit(_DRAWING_SHARE + (1 - _DRAWING_SHARE) * (share or 0.0))

        with progress.listening(listen):
            progress.report()
            write_animation(self.path, self._film)

    def _finish(self, error: Exception | None) -> None:
        if not error:
            self.workspace.note(f"Wrote {self.path}.")
        self.finished.emit(error and self.workspace.report(error))
        self.deleteLater()


class AnimationDialog(QDialog):
    """It is modal, so that the plan holds still while it is recorded."""

    def __init__(self, workspace: Workspace, view: QWidget) -> None:
        super().__init__(view.window(), modal=True)
        self.workspace, self.view = workspace, view
        self.recording: Recording | None = None
        self.start, self.stop = (QLineEdit(q.GET.show(get)) for get in workspace.cursor.window)
        self.seconds = QSpinBox(minimum=1, maximum=120, value=10, suffix=" s")
        self.rate = QSpinBox(minimum=1, maximum=50, value=20, suffix=" a second")
        self.error, self.bar = label(kind="error", wrap=True), QProgressBar(textVisible=False)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Save | standard.Cancel)
        buttons.accepted.connect(self._ask_file)
        buttons.rejected.connect(self.reject)
        self.save, self.cancel = buttons.button(standard.Save), buttons.button(standard.Cancel)
        for button in buttons.buttons():
            button.setIcon(QIcon())
        self._fields = QWidget()
        form = QFormLayout(self._fields)
        form.addRow("From GET", self.start)
        form.addRow("Until GET", self.stop)
        form.addRow("Plays for", self.seconds)
        form.addRow("Frames", self.rate)
        self.setLayout(
            column(self._fields, self.error, self.bar, buttons, margins=(8, 4, 8, 8), spacing=6)
        )
        self.setWindowTitle(f"Save an animation: {view.property('view_name') or 'Window'}")
        self.setMinimumWidth(360)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def record(self, path: Path) -> None:
        try:
            start, stop = (
                q.GET.parse(field.text(), self.workspace.context)
                for field in (self.start, self.stop)
            )
            pace = self.seconds.value(), self.rate.value()
            recording = Recording(self.workspace, self.view, path, (start, stop), *pace)
        except Refusal as refusal:
            self.error.setText(sentence(str(refusal)))
            return
        recording.progressed.connect(self._progressed)
        recording.finished.connect(self._finished)
        self._set_recording(recording)

    def reject(self) -> None:
        if self.recording:
            self.recording.cancel()
        else:
            super().reject()

    def _ask_file(self) -> None:
        name = str(self.view.property("view_name") or "window").lower().replace(" ", "-")
        file, kind = QFileDialog.getSaveFileName(
            self, self.windowTitle(), name, "GIF (*.gif);;MP4 video (*.mp4)"
        )
        if file:
            ending = "" if Path(file).suffix else ".mp4" if "mp4" in kind else ".gif"
            self.record(Path(file + ending))

    def _progressed(self, share: float) -> None:
        self.bar.setValue(round(100 * share))

    def _finished(self, refusal: Refusal | None) -> None:
        self._set_recording(None)
        if refusal:
            self.error.setText(sentence(str(refusal)))
        else:
            self.accept()

    def _set_recording(self, recording: Recording | None) -> None:
        self.recording = recording
        self.error.clear()
        self.bar.reset()
        for widget in (self._fields, self.save):
            widget.setEnabled(recording is None)


def ask(workspace: Workspace, widget: QWidget) -> AnimationDialog:
    """For the view that a widget is part of."""
    dialog = AnimationDialog(workspace, named_view(widget))
    dialog.show()
    return dialog
