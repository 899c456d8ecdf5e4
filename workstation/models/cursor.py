"""The time cursor that every view follows, and its playback."""

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

_FRAME_MS = 25


class TimeCursor(QObject):
    moved = Signal(float)
    span_changed = Signal()
    playing_changed = Signal(bool)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.get = 0.0
        self.span = (0.0, 1.0)
        self.rate = 300.0  # seconds of flight in a second of play
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS)
        self._timer.timeout.connect(self._advance)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def move(self, get: float) -> None:
        get = min(max(get, self.span[0]), self.span[1])
        if get != self.get:
            self.get = get
            self.moved.emit(get)

    def set_span(self, span: tuple[float, float]) -> None:
        if span != self.span:
            self.span = span
            self.span_changed.emit()
            self.move(self.get)

    def play(self, playing: bool) -> None:
        if playing == self.playing:
            return
        if playing:
            if self.get >= self.span[1]:
                self.move(self.span[0])
            self._clock.start()
            self._timer.start()
        else:
            self._timer.stop()
        self.playing_changed.emit(playing)

    def _advance(self) -> None:
        self.move(self.get + self.rate * self._clock.restart() / 1000)
        if self.get >= self.span[1]:
            self.play(False)
