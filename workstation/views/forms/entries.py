"""A list of things to open, each a title over a line of explanation."""

from typing import Any

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from workstation.core.console.search import Entry
from workstation.models import glossary
from workstation.views import theme

Index = QModelIndex | QPersistentModelIndex
_ENTRY = Qt.ItemDataRole.UserRole
_LINE, _PAD, _MARGIN = 16, 4, 10


class EntryList(QListWidget):
    chosen = Signal(object)  # an Entry

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setItemDelegate(_Painter(self))
        self.setMouseTracking(True)
        self.setMinimumHeight(60)
        self.itemClicked.connect(self._choose)

    @property
    def entries(self) -> list[Entry]:
        found = (self.item(line).data(_ENTRY) for line in range(self.count()))
        return [entry for entry in found if entry]

    def add_heading(self, text: str) -> None:
        QListWidgetItem(text, self).setFlags(Qt.ItemFlag.NoItemFlags)

    def add(self, entry: Entry) -> None:
        item = QListWidgetItem(entry.title, self)
        item.setData(_ENTRY, entry)
        item.setToolTip(glossary.tooltip(entry.title, f"{entry.title}. {entry.about}"))

    def choose_current(self) -> None:
        self._choose(self.currentItem())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.choose_current()
        else:
            super().keyPressEvent(event)

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item and (entry := item.data(_ENTRY)):
            self.chosen.emit(entry)


class _Painter(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, _LINE * (2 if index.data(_ENTRY) else 1) + 2 * _PAD)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        style: Any = option
        entry, metrics, state = index.data(_ENTRY), style.fontMetrics, QStyle.StateFlag
        line = style.rect.adjusted(_MARGIN, _PAD, -_MARGIN, 0)
        line.setHeight(_LINE)

        def write(text: str, role: str, side: Qt.AlignmentFlag, room: int) -> None:
            painter.setPen(theme.colour(role))
            fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)
            painter.drawText(line, side | Qt.AlignmentFlag.AlignVCenter, fitted)

        left, right = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
        painter.save()
        if not entry:
            write(index.data(), "accent", left, line.width())
        else:
            if style.state & (state.State_Selected | state.State_MouseOver):
                fill = "selection" if style.state & state.State_Selected else "raised"
                painter.fillRect(style.rect, theme.colour(fill))
            write(entry.code, "muted", right, line.width())
            bold = QFont(style.font)
            bold.setWeight(QFont.Weight.DemiBold)
            painter.setFont(bold)
            write(
                entry.title, "text", left, line.width() - metrics.horizontalAdvance(entry.code) - 6
            )
            painter.setFont(style.font)
            line.translate(0, _LINE)
            write(entry.about, "muted", left, line.width())
        painter.restore()
