"""The open mission: its desk, its undo history, and what every view shares."""

import traceback
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from workstation.core.console import lines, missions, scripts
from workstation.core.formats import files, mission_file
from workstation.core.plan.desk import Desk
from workstation.core.plan.med import Med, Processor, Reply
from workstation.core.plan.mission import Mission
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Context
from workstation.core.schema.units import System
from workstation.models.cursor import TimeCursor
from workstation.models.picture import Key, Picture, picture_of
from workstation.models.worker import Job, Worker

Level = Literal["echo", "note", "error"]
Answer = Callable[[Refusal | None], None]  # told how a request ended

UNDO_LIMIT = 500


class Workspace(QObject):
    changed = Signal()  # the desk and its picture
    opened = Signal()  # after `changed`, when the mission is another one
    file_read = Signal()  # after `opened`, when that mission came from a file or an example
    logged = Signal(str, str)  # a Level and the text
    display_wanted = Signal(str)
    selection_changed = Signal()
    system_changed = Signal()
    time_offered = Signal(float)  # to the open form
    form_wanted = Signal(object, dict)  # a MED, and items to fill in
    reopen_wanted = Signal(object)  # a maneuver, to be shown in the form that made it
    room_wanted = Signal(bool)  # whether the display on show is a tall one
    crashed = Signal(str)  # the report of an error that is not a refusal

    def __init__(self, desk: Desk, path: Path | None = None) -> None:
        super().__init__()
        self.desk, self.path = desk, path
        self.picture = picture_of(desk)
        self.system = System.IMPERIAL
        self.selection: Key | None = None
        self.dragging = False  # the desk on show is a trial, and the views hold their scales
        self.readers: list[Callable[[Desk], None]] = []
        self.worker = Worker(self)
        self.cursor = TimeCursor(self)
        self.history = QUndoStack(self, undoLimit=UNDO_LIMIT)
        self._committed = desk.mission  # what the history's present step holds
        self._visible: tuple[object, Picture] = (None, self.picture)
        self.cursor.set_span(self.picture.span)

    @property
    def committed(self) -> Mission:
        """The mission of the history's present step, whatever trial is on show."""
        return self._committed

    @property
    def visible(self) -> Picture:
        """The part of the picture that is in the timeline's window."""
        window = self.cursor.zoomed
        if self._visible[0] != (self.picture, window):
            cut = self.picture.within(*window) if window else self.picture
            self._visible = (self.picture, window), cut
        return self._visible[1]

    @property
    def context(self) -> Context:
        """For text in a form, whose bare numbers are in the units on show."""
        return replace(scripts.context_of(self.desk, self.cursor.get), system=self.system)

    def log(self, level: Level, text: str) -> None:
        self.logged.emit(level, text)

    def send(self, request: Med, answer: Answer | None = None) -> None:
        """Apply a form's request, and echo it as its typed line."""
        self.log("echo", lines.spell(request))
        self._apply(type(request), lambda desk: scripts.apply(desk, request), answer)

    def send_all(self, title: str, requests: Sequence[Med], answer: Answer | None = None) -> None:
        """Apply several requests as one step of undo: all of them, or none."""

        def make(desk: Desk) -> Reply:
            replies = [Reply(desk)]
            for request in requests:
                replies.append(scripts.apply(replies[-1].desk, request))
            return _joined(replies)

        for request in requests:
            self.log("echo", lines.spell(request))
        self.change(title, make, answer)

    def run_script(self, path: Path) -> None:
        """As one step of undo."""

        def make(desk: Desk) -> Reply:
            steps = scripts.run(desk, files.read_text(path), path.name)
            return _joined([Reply(desk), *(step.reply for step in steps)])

        self.change(path.name, make)

    def send_line(self, text: str, answer: Answer | None = None) -> None:
        try:
            line = lines.parse(text, scripts.context_of(self.desk, self.cursor.get))
        except Refusal as refusal:
            self._failed(refusal, answer)
            return
        if line:
            self.log("echo", text.strip())
            self._apply(line.med, lambda desk: scripts.apply_line(desk, line), answer)

    def change(
        self,
        title: str,
        make: Callable[[Desk], Reply],
        answer: Answer | None = None,
        key: Hashable = None,
    ) -> None:
        """Work out a new desk in the background. A new mission becomes one step of undo."""

        def work() -> tuple[Reply, Picture]:
            reply = make(self.desk)
            return reply, picture_of(reply.desk)

        def done(result: tuple[Reply, Picture]) -> None:
            reply, picture = result
            other_mission = reply.desk.mission.range_zero != self.desk.mission.range_zero
            if reply.desk.mission != self._committed:
                before, self._committed = self._committed, reply.desk.mission
                self.history.push(_Step(self, title, before, self._committed))
            self.show(reply.desk, picture)
            if other_mission:
                self.opened.emit()
            for note in reply.notes:
                self.log("note", note)
            if reply.display:
                self.display_wanted.emit(reply.display)
            if answer:
                answer(None)

        self.worker.submit(Job(title, work, done, lambda error: self._failed(error, answer), key))

    def show(self, desk: Desk, picture: Picture) -> None:
        """Put a desk in every view, leaving the history alone."""
        self.desk, self.picture = desk, picture
        if self.selection not in [(f.vehicle, f.number) for f in desk.flight.maneuvers]:
            self.select(None)
        if not self.dragging:
            self.cursor.set_span(picture.span)
        self.changed.emit()

    def read_ahead(self, desk: Desk) -> None:
        """On the worker: let the displays on show read a desk, to be drawn along with its paths."""
        for reader in self.readers:
            reader(desk)

    def drift(self, desk: Desk, picture: Picture) -> None:
        """Take a new mission that is no step of undo, as when only the clock has run on."""
        self._committed = desk.mission
        self.show(desk, picture)

    def restore(self, mission: Mission) -> None:
        """Go to a mission of the history. Work on the mission being left is dropped."""
        if mission is not self._committed:
            self._committed = mission
            self.worker.cancel()
            self._fly_committed()

    def cancel(self) -> None:
        self.worker.cancel()
        self.log("note", "Cancelled.")
        if self.desk.mission is not self._committed:
            self._fly_committed()

    def open(self, name: str | Path, answer: Answer | None = None) -> None:
        """A mission file or an example. If it is refused, the open mission stays."""

        def opened(refusal: Refusal | None) -> None:
            if not refusal:
                self.log("note", f"Opened {name}.")
            if answer:
                answer(refusal)

        path = Path(name) if Path(name).is_file() else None
        self.begin(lambda _: missions.open_mission(name), path, opened)

    def begin(self, make: Callable[[Desk], Desk], path: Path | None, answer: Answer) -> None:
        """Work out another mission in the background, and adopt it."""

        def work() -> tuple[Desk, Picture]:
            desk = make(self.desk)
            return desk, picture_of(desk)

        def done(result: tuple[Desk, Picture]) -> None:
            self.adopt(*result, path)
            answer(None)

        self.worker.submit(Job("Opening", work, done, lambda error: self._failed(error, answer)))

    def adopt(self, desk: Desk, picture: Picture, path: Path | None) -> None:
        """Begin on another mission, with a clean history."""
        self.path, self._committed = path, desk.mission
        self.history.clear()
        self.cursor.set_window(None)
        self.show(desk, picture)
        self.cursor.move(picture.span[0])
        self.opened.emit()
        self.file_read.emit()

    def save(self, path: Path) -> None:
        mission_file.save(self._committed, path)
        self.path = path
        self.history.setClean()
        self.log("note", f"Saved {path}.")

    def select(self, maneuver: Key | None) -> None:
        if maneuver != self.selection:
            self.selection = maneuver
            self.selection_changed.emit()

    def set_system(self, system: System) -> None:
        if system is not self.system:
            self.system = system
            self.system_changed.emit()

    def _fly_committed(self) -> None:
        mission = self._committed
        self.change("Trajectory update", lambda desk: Reply(desk.with_mission(mission)))

    def _apply(self, med: type[Med], make: Callable[[Desk], Reply], answer: Answer | None) -> None:
        def answered(refusal: Refusal | None) -> None:
            # A failed request must leave no old numbers on its display.
            if refusal and issubclass(med, Processor) and med.slot in self.desk.solutions:
                self.change(med.title, lambda desk: Reply(desk.without(med.slot)))
            if answer:
                answer(refusal)

        self.change(med.title, make, answered, med.slot if issubclass(med, Processor) else None)

    def _failed(self, error: Exception, answer: Answer | None) -> None:
        if not isinstance(error, Refusal):
            self.crashed.emit("".join(traceback.format_exception(error)))
            error = Refusal(f"an internal error stopped it, and nothing was changed: {error!r}")
        self.log("error", str(error))
        if answer:
            answer(error)


def _joined(replies: Sequence[Reply]) -> Reply:
    """The last desk and display, with all the notes."""
    display = next((reply.display for reply in reversed(replies) if reply.display), None)
    return Reply(replies[-1].desk, tuple(n for reply in replies for n in reply.notes), display)


class _Step(QUndoCommand):
    """It keeps missions only: trajectories are flown again, so a long history stays small."""

    def __init__(self, workspace: Workspace, title: str, before: Mission, after: Mission) -> None:
        super().__init__(title)
        self._workspace, self._before, self._after = workspace, before, after

    def undo(self) -> None:
        self._workspace.restore(self._before)

    def redo(self) -> None:
        self._workspace.restore(self._after)
