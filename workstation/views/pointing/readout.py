"""The card of readings that follows the pointer, and the ring on the point that it is about."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from workstation.core.astro.vectors import Array
from workstation.views import theme

_AWAY, _PADDING, _WIDEST = 18, 7, 300
_WRAPPED = Qt.TextFlag.TextWordWrap


class _Floating(QWidget):
    def __init__(self, view: QWidget) -> None:
        super().__init__(view)
        self.view = view
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def in_window(self, point: Array) -> QPoint:
        """It belongs to the window, so that a small view does not clip it."""
        window = self.view.window()
        if self.parentWidget() is not window:
            self.setParent(window)
        return self.view.mapTo(window, QPoint(*point.round().astype(int).tolist()))


class Ring(_Floating):
    def show_at(self, point: Array) -> None:
        corner = self.in_window(point) - QPoint(8, 8)
        self.setGeometry(corner.x(), corner.y(), 16, 16)
        self.show()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for role, width in (("base", 4.0), ("text", 1.6)):
                painter.setPen(QPen(theme.ink(role), width))
                painter.drawEllipse(QRectF(3, 3, 10, 10))


class Readout(_Floating):
    text = ""
    warning = ""

    def show_at(self, pointer: Array, lines: Sequence[str], warning: str = "") -> None:
        self.text, self.warning = "\n".join(lines), warning
        place, metrics = self.in_window(pointer), self.fontMetrics()
        whole = f"{self.text}\n{warning}".strip()
        box = metrics.boundingRect(0, 0, _WIDEST, 1000, _WRAPPED, whole)
        # The width is rounded up, so that the card holds still while its digits run.
        width, height = 2 * _PADDING + 12 * (box.width() // 12 + 1), 2 * _PADDING + box.height()
        room = (self.parentWidget() or self).size()
        x, y = place.x() + _AWAY, place.y() + _AWAY
        x = x if x + width < room.width() else place.x() - _AWAY - width
        y = y if y + height < room.height() else place.y() - _AWAY - height
        self.setGeometry(x, y, width, height)
        self.show()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(theme.colour("line"))
            painter.setBrush(theme.colour("raised", 0.96))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            room = self.rect().adjusted(_PADDING, _PADDING, -_PADDING, -_PADDING)
            painter.setPen(theme.colour("text"))
            painter.drawText(room, _WRAPPED, self.text)
            painter.setPen(theme.colour("warning"))
            painter.drawText(room, _WRAPPED | Qt.AlignmentFlag.AlignBottom, self.warning)
