"""The time cursor that every view follows, the window of time that they draw, and playback."""

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

Interval = tuple[float, float]

_FRAME_MS = 25
_NARROWEST = 10.0


class TimeCursor(QObject):
    moved = Signal(float)
    span_changed = Signal()
    window_changed = Signal()
    playing_changed = Signal(bool)
    rate_changed = Signal()
    ran_out = Signal()  # playback is at the window's end, and stops unless the window now moves

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.get = 0.0
        self.span: Interval = (0.0, 1.0)
        self.zoomed: Interval | None = None  # the window, unless it is the whole span
        self.rate = 300.0  # seconds of flight in a second of play; negative plays backward
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS)
        self._timer.timeout.connect(self._advance)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def window(self) -> Interval:
        return self.zoomed or self.span

    def move(self, get: float) -> None:
        """A time outside the window brings the window along."""
        get = min(max(get, self.span[0]), self.span[1])
        if get != self.get:
            self.get = get
            start, stop = self.window
            if not start <= get <= stop:
                self.set_window((get - (stop - start) / 2, get + (stop - start) / 2))
            self.moved.emit(get)

    def set_span(self, span: Interval) -> None:
        if span != self.span:
            self.span = span
            self.span_changed.emit()
            self.set_window(self.zoomed)
            self.move(self.get)

    def set_window(self, window: Interval | None) -> None:
        """It keeps its length, and slides to lie within the span. None shows everything."""
        if window:
            first, last = self.span
            length = max(window[1] - window[0], _NARROWEST)
            start = max(min(window[0], last - length), first)
            if (start, length) != (window[0], window[1] - window[0]):  # else keep it to the bit
                window = start, start + length
            window = window if length < last - first else None
        if window != self.zoomed:
            self.zoomed = window
            self.window_changed.emit()

    def zoom(self, factor: float, about: float | None = None) -> None:
        start, stop = self.window
        about = min(max(self.get, start), stop) if about is None else about
        factor = max(factor, _NARROWEST / (stop - start))
        self.set_window((about + (start - about) * factor, about + (stop - about) * factor))

    def set_rate(self, rate: float) -> None:
        self.rate = rate
        self.rate_changed.emit()

    def play(self, playing: bool) -> None:
        """Playback runs to the end of the window."""
        if playing == self.playing:
            return
        if playing:
            start, stop = self.window
            if not start < self.get < stop:
                self.move(start if self.rate > 0 else stop)
            self._clock.start()
            self._timer.start()
        else:
            self._timer.stop()
        self.playing_changed.emit(playing)

    def _advance(self) -> None:
        start, stop = self.window
        self.move(min(max(self.get + self.rate * self._clock.restart() / 1000, start), stop))
        if self.get == (stop if self.rate > 0 else start):
            self.ran_out.emit()
            if self.window == (start, stop):
                self.play(False)
