"""The phase that the views keep to, and whether the timeline's window is set to it."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Signal

from workstation.core.plan.phases import Phase, containing
from workstation.models.cursor import Interval, TimeCursor
from workstation.models.picture import Picture

_PLAYS_FOR = 20.0  # seconds, about, for a phase that playback has followed into


class PhaseFocus(QObject):
    """Until one is chosen it is the phase at the time cursor, and only the plots keep to it."""

    changed = Signal()  # to another phase, or between chosen and not
    framed = Signal()  # the scene should take its frame and camera anew

    def __init__(self, cursor: TimeCursor, picture: Picture, parent: QObject) -> None:
        super().__init__(parent)
        self._cursor, self._picture = cursor, picture
        self.phase = picture.solution or containing(picture.phases, picture.span[0])
        self.chosen = False
        self.following = False  # playback goes on from phase to phase
        self._fitted = True  # the user has not zoomed or panned since choosing
        self._setting = False
        cursor.moved.connect(self._follow_cursor)
        cursor.window_changed.connect(self._follow_window)
        cursor.playing_changed.connect(self._begin_playing)
        cursor.ran_out.connect(self._play_on)

    @property
    def interval(self) -> Interval:
        """The part of the timeline's window that lies in the phase."""
        start, stop = self._cursor.window
        if not self.phase or (len(self._picture.phases) < 2 and not self._picture.solution):
            return start, stop
        first, last = self.phase.span
        if self.phase.target and not self.chosen:  # a rendezvous and its close part are one picture
            for other in self._picture.phases:
                touches = other.start == last or other.stop == first
                if touches and other.target == self.phase.target:
                    first, last = min(first, other.start), max(last, other.stop)
        start, stop = max(start, first), min(stop, last)
        return (start, stop) if start < stop else (first, last)

    def choose(self, phase: Phase | None) -> None:
        """None is the whole mission."""
        cursor = self._cursor
        self.chosen, self._fitted = phase is not None, True
        self.phase = phase or self._picture.solution or containing(self._picture.phases, cursor.get)
        with self._quietly():
            cursor.set_window(phase.span if phase else None)
            if phase and not phase.start <= cursor.get < phase.stop:
                cursor.move(phase.settled)
        self.changed.emit()
        self.framed.emit()

    def step(self, by: int) -> bool:
        """Choose a later or an earlier phase, if there is one."""
        phases = self._picture.phases
        here = self.phase if self.phase in phases else containing(phases, self._cursor.get)
        if not here or not 0 <= (place := phases.index(here) + by) < len(phases):
            return False
        self.choose(phases[place])
        return True

    def forget(self) -> None:
        """Before another mission's picture is taken."""
        self.phase, self.chosen = None, False

    def take(self, picture: Picture) -> None:
        """Keep to the same phase of a changed plan. A new solution brings its own."""
        old, new = self.phase, self._successor(picture)
        self._picture, self.phase = picture, new
        self.chosen = self.chosen and new is not None
        with self._quietly():
            self._cursor.set_span(picture.span)
            if self.chosen and new and self._fitted:
                self._cursor.set_window(new.span)
                if not self._holds_cursor():
                    self._cursor.move(new.settled)
        if not (old and new and (old.kind, old.body) == (new.kind, new.body)):
            self.changed.emit()
            if self.chosen:
                self.framed.emit()

    def _successor(self, picture: Picture) -> Phase | None:
        old, had, solution = self.phase, self._picture.solution, picture.solution
        if solution and (not had or had.plan is not solution.plan or (old and old.plan)):
            return solution
        if not old or not self.chosen:
            return containing(picture.phases, self._moment())

        def overlap(phase: Phase) -> float:
            return min(phase.stop, old.stop) - max(phase.start, old.start)

        alike = (p for p in picture.phases if (p.kind, p.body) == (old.kind, old.body))
        same = max(
            (p for p in alike if overlap(p) > -(p.stop - p.start)), key=overlap, default=None
        )
        return same or containing(picture.phases, old.start)

    def _moment(self) -> float:
        """The cursor's time; or the window's middle, if the user has taken the window elsewhere."""
        start, stop = self._cursor.window
        inside = start <= self._cursor.get <= stop or not self._cursor.zoomed
        return self._cursor.get if inside else (start + stop) / 2

    def _holds_cursor(self) -> bool:
        return bool(self.phase and self.phase.start <= self._cursor.get <= self.phase.stop)

    def _follow_cursor(self, get: float) -> None:
        planned = self.phase and self.phase.plan
        if self._setting or (self._holds_cursor() and (self.chosen or planned)):
            return
        if (phase := containing(self._picture.phases, get)) is self.phase:
            return
        if self.chosen and self._fitted:
            self.choose(phase)
        else:
            self.phase, self.chosen = phase, False
            self.changed.emit()

    def _follow_window(self) -> None:
        """A cursor that has left the phase drags the window along, and that is not the user."""
        if self._setting or (self.chosen and not self._holds_cursor()):
            return
        self._fitted, phase, get = False, self.phase, self._moment()
        if phase and not phase.start <= get <= phase.stop:
            phase = containing(self._picture.phases, get)
        if phase is not self.phase or (self.chosen and not self._cursor.zoomed):
            self.phase, self.chosen = phase, False
            self.changed.emit()

    def _begin_playing(self, playing: bool) -> None:
        if playing and self.following and self.phase:
            self._pace(self.phase)
            if not self.chosen:
                self.choose(self.phase)

    def _play_on(self) -> None:
        cursor = self._cursor
        if not (self.following and self.phase) or self.phase.start < cursor.get < self.phase.stop:
            return
        get = cursor.get
        if self.step(1 if cursor.rate > 0 else -1):
            self._pace(self.phase)
            with self._quietly():
                cursor.move(min(max(get, self.phase.start), self.phase.stop))

    def _pace(self, phase: Phase) -> None:
        """A round rate, or a three-day coast would crawl and a descent flash by."""
        rate = max((phase.stop - phase.start) / _PLAYS_FOR, 1.0)
        self._cursor.set_rate(math.copysign(float(f"{rate:.1g}"), self._cursor.rate))

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        self._setting, before = True, self._setting
        try:
            yield
        finally:
            self._setting = before
