"""Text beside points, placed so that no label covers another."""

from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from workstation.core.astro.vectors import Array

_GAP = 7


@dataclass(frozen=True, eq=False)
class Label:
    text: str
    place: Array  # on the screen
    colour: QColor
    rank: int = 0  # where there is no room, the lower rank gives way
    centred: bool = False  # on its place, or not at all


def paint_labels(
    painter: QPainter, labels: Iterable[Label], room: QRectF, backing: QColor
) -> list[QRectF]:
    """Returns the boxes of those that found room."""
    metrics = painter.fontMetrics()
    taken: list[QRectF] = []
    for label in sorted(labels, key=lambda label: -label.rank):
        width, height = metrics.horizontalAdvance(label.text) + 6, metrics.height()
        x, y = label.place.round().tolist()
        corners = [
            (left, top)
            for top in (y - _GAP - height, y + _GAP)
            for left in (x + _GAP, x - _GAP - width)
        ]
        if label.centred:
            corners = [(x - width // 2, y - height // 2)]
        boxes = (QRectF(left, top, width, height) for left, top in corners)
        free = (b for b in boxes if room.contains(b) and not any(map(b.intersects, taken)))
        if box := next(free, None):
            taken.append(box)
            if not label.text:  # it only reserves its place
                continue
            painter.fillRect(box, backing)
            painter.setPen(label.colour)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, label.text)
    return taken
