"""A vehicle's days and station contacts, for the timeline, found when the worker is free."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from workstation.core.plan import coverage
from workstation.core.plan.coverage import Interval
from workstation.core.schema.errors import Refusal
from workstation.models.picture import Picture
from workstation.models.worker import Job
from workstation.models.workspace import Workspace

_DELAY_MS = 150


@dataclass(frozen=True)
class Spans:
    flown: tuple[Interval, ...] = ()
    day: tuple[Interval, ...] = ()
    contact: tuple[Interval, ...] = ()


def spans_of(picture: Picture) -> Spans:
    path = picture.path(picture.subject)
    if not path or not (pieces := path.pieces(*picture.span)):
        return Spans()
    stations = coverage.network(picture.flight.mission)
    return Spans(
        ((pieces[0].start, pieces[-1].stop),),
        tuple(coverage.daylight(path, *picture.span)),
        tuple(coverage.in_contact(path, stations, *picture.span)),
    )


class Bands(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace, self.spans = workspace, Spans()
        self._found_for: object = None
        self._pause = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._pause.timeout.connect(self.find)
        workspace.changed.connect(self._pause.start)
        workspace.opened.connect(self._forget)
        self.find()

    def find(self) -> None:
        workspace = self.workspace
        if not workspace.dragging and workspace.picture.traces is not self._found_for:
            self._found_for = workspace.picture.traces
            job = Job(
                "Finding days and contacts", self._work, self._take, self._failed, Bands, True
            )
            workspace.worker.submit(job)

    def _work(self) -> Spans:
        return spans_of(self.workspace.picture)

    def _take(self, spans: Spans) -> None:
        self.spans = spans
        self.changed.emit()

    def _forget(self) -> None:
        self._take(Spans())

    def _failed(self, error: Exception) -> None:
        self._forget()
        if not isinstance(error, Refusal):
            raise error
