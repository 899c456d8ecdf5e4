"""Explains the abbreviations under the pointer, wherever a widget has no tooltip of its own."""

from PySide6.QtCore import QEvent, QObject, QPoint
from PySide6.QtGui import QHelpEvent, QTextCursor
from PySide6.QtWidgets import (
    QAbstractButton,
    QGraphicsTextItem,
    QGraphicsView,
    QLabel,
    QPlainTextEdit,
    QTabBar,
    QToolTip,
    QWidget,
)

from workstation.models import glossary


class HoverHelp(QObject):
    """Qt passes a tooltip that nobody has answered up to the window."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and (widget := self._window.childAt(event.pos()))):
            return False
        tip = glossary.tooltip(_text_at(widget, widget.mapFrom(self._window, event.pos())), "")
        QToolTip.showText(event.globalPos(), tip, widget)
        return bool(tip)


def _text_at(widget: QWidget, point: QPoint) -> str:
    view = widget.parentWidget()  # if the widget is a viewport
    if isinstance(widget, QLabel | QAbstractButton):
        return widget.text()
    if isinstance(widget, QTabBar):
        return widget.tabText(widget.tabAt(point))
    if isinstance(view, QPlainTextEdit):
        cursor = view.cursorForPosition(point)
        cursor.select(QTextCursor.SelectionType.WordUnderCursor)
        return cursor.selectedText()
    if isinstance(view, QGraphicsView):
        texts = (item for item in view.items(point) if isinstance(item, QGraphicsTextItem))
        return " ".join(item.toPlainText() for item in texts)
    return ""
