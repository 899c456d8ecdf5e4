"""A vehicle's days and station contacts, for the timeline, found when the worker is free."""

from dataclasses import dataclass
from itertools import groupby, pairwise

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
    """Of each phase's own vehicle."""
    stations, spans = coverage.network(picture.flight.mission), Spans()
    for vehicle, start, stop in _turns(picture):
        if (path := picture.path(vehicle)) and (pieces := path.pieces(start, stop)):
            spans = Spans(
                (*spans.flown, (pieces[0].start, pieces[-1].stop)),
                (*spans.day, *coverage.daylight(path, start, stop)),
                (*spans.contact, *coverage.in_contact(path, stations, start, stop)),
            )
    return spans


def _turns(picture: Picture) -> list[tuple[str, float, float]]:
    runs = [next(run) for _, run in groupby(picture.phases, key=lambda phase: phase.vehicle)]
    if len(runs) < 2:
        return [(picture.subject, *picture.span)]
    edges = [picture.span[0], *(phase.start for phase in runs[1:]), picture.span[1]]
    return [(phase.vehicle, *span) for phase, span in zip(runs, pairwise(edges), strict=True)]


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
