"""A PAD drawn as its paper form: a box for each digit, in as many columns as there is room for."""

import math
import re

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import QHelpEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QToolTip, QWidget

from workstation.core.schema.paper import PaperForm
from workstation.models import glossary
from workstation.views import theme

_BOXES, _BOX, _LINE = 6, 12, 17  # a sign and five digits; and pixels
_MARGIN, _GAP, _HEAD = 10, 6, 22
_NUMBER = re.compile(r"[+-]?[\d.:]+")
Align = Qt.AlignmentFlag


class PaperFormView(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.sheet = _Sheet()
        self.setWidget(self.sheet)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName("PAD")

    def show_form(self, form: PaperForm | None) -> None:
        self.sheet.form = form or PaperForm("", ())
        self.setAccessibleDescription(self.sheet.form.text)
        self.sheet.arrange(self.width() - _MARGIN)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.sheet.arrange(self.width() - _MARGIN)


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.form = PaperForm("", ())
        self.places: list[tuple[QRect, QRect]] = []  # of each line's entry and label
        self._remarks = QRect()

    def arrange(self, width: int) -> None:
        """Down each column, in the fewest lines that fit."""
        lines, advance, depth = self.form.lines, self.fontMetrics().horizontalAdvance, 0
        for depth in range(math.ceil(len(lines) / 6) or 1, len(lines) + 1):
            self.places, left = [], _MARGIN
            for first in range(0, len(lines), depth):
                group = lines[first : first + depth]
                entry = max(self._entry_width(text) for text, _ in group)
                name = max(advance(text) for _, text in group) + 2 * _GAP
                for top in range(_HEAD, _HEAD + len(group) * _LINE, _LINE):
                    boxes = QRect(left, top, entry, _LINE)
                    self.places.append((boxes, QRect(left + entry + _GAP, top, name, _LINE)))
                left += entry + name + _GAP
            if left <= width + _GAP:
                break
        room = QRect(_MARGIN, _HEAD + depth * _LINE + 4, width - _MARGIN, 0)
        self._remarks = self.fontMetrics().boundingRect(
            room, Qt.TextFlag.TextWordWrap, self.form.remarks
        )
        self.resize(width, self._remarks.bottom() + 4)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(theme.colour("accent"))
            painter.drawText(_MARGIN, 0, self.width(), _HEAD, Align.AlignVCenter, self.form.title)
            for (entry, name), (boxes, beside) in zip(self.form.lines, self.places, strict=False):
                self._paint_entry(painter, entry, boxes)
                painter.setPen(theme.colour("muted"))
                painter.drawText(beside, Align.AlignVCenter, name)
            painter.setPen(theme.colour("text"))
            painter.drawText(self._remarks, Qt.TextFlag.TextWordWrap, self.form.remarks)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            tips = (
                glossary.tooltip(f"{name} {entry}", "")
                for (entry, name), (boxes, beside) in zip(
                    self.form.lines, self.places, strict=False
                )
                if boxes.united(beside).contains(event.pos())
            )
            QToolTip.showText(event.globalPos(), "".join(tips), self)
            return True
        return super().event(event)

    def _entry_width(self, entry: str) -> int:
        if _NUMBER.fullmatch(entry):
            return _BOX * max(_BOXES, len(re.sub(r"[.:]", "", entry)))
        return max(_BOX * _BOXES, self.fontMetrics().horizontalAdvance(entry) + _GAP)

    def _paint_entry(self, painter: QPainter, entry: str, place: QRect) -> None:
        """As on paper, a point or a colon stands on the rule between two boxes."""
        painter.fillRect(place, theme.colour("base"))
        painter.setPen(theme.colour("muted", 0.45))
        painter.drawRect(place)
        if not _NUMBER.fullmatch(entry):
            painter.setPen(theme.colour("muted" if entry == "N/A" else "text"))
            painter.drawText(place, Align.AlignCenter, entry)
            return
        box = QRect(place.x() + place.width(), place.y(), _BOX, _LINE)
        for character in reversed(entry):
            if character not in ".:":
                box.translate(-_BOX, 0)
                painter.setPen(theme.colour("muted", 0.25))
                painter.drawLine(box.topLeft(), box.bottomLeft())
            painter.setPen(theme.colour("text"))
            shift = -_BOX // 2 if character in ".:" else 0
            painter.drawText(box.translated(shift + 1, 0), Align.AlignCenter, character)
