"""Text in the scene, placed so that no label covers another."""

from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from workstation.core.astro.vectors import Array
from workstation.views import theme

_GAP = 7


@dataclass(frozen=True, eq=False)
class Label:
    text: str
    place: Array  # on the screen
    colour: QColor
    rank: int = 0  # where there is no room, the lower rank gives way


def paint_labels(painter: QPainter, labels: Iterable[Label], room: QRectF) -> None:
    metrics, backing = painter.fontMetrics(), QColor(theme.SPACE)
    backing.setAlphaF(0.6)
    taken: list[QRectF] = []
    for label in sorted(labels, key=lambda label: -label.rank):
        width, height = metrics.horizontalAdvance(label.text) + 8, metrics.height() + 2
        x, y = label.place.round()
        corners = (
            QRectF(left, top, width, height)
            for top in (y - _GAP - height, y + _GAP)
            for left in (x + _GAP, x - _GAP - width)
        )
        free = (c for c in corners if room.contains(c) and not any(map(c.intersects, taken)))
        if box := next(free, None):
            taken.append(box)
            painter.fillRect(box, backing)
            painter.setPen(label.colour)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, label.text)
