"""Small things that many views are made of."""

from collections.abc import Callable
from functools import cache

from PySide6.QtGui import QAction, QIcon, QKeySequence
from PySide6.QtWidgets import (
    QBoxLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from workstation.resources import FOLDER
from workstation.views import theme

Part = QWidget | QLayout | None  # None is stretch
Margins = tuple[int, int, int, int]


@cache
def icon(name: str) -> QIcon:
    return QIcon(str(FOLDER / "icons" / f"{name}.svg"))


def label(text: str = "", kind: str = "", wrap: bool = False) -> QLabel:
    return theme.styled(QLabel(text, wordWrap=wrap), kind)


def sentence(text: str) -> str:
    """A refusal as it reads by itself."""
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?")) else ".")


def tool(text: str, tip: str, slot: Callable[[], object] | None = None) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    button.setAccessibleName(text or tip)
    if slot:
        button.clicked.connect(lambda: slot())
    return button


def action(
    menu: QMenu,
    text: str,
    slot: Callable[[], object],
    shortcut: QKeySequence.StandardKey | str = "",
) -> QAction:
    made = menu.addAction(text)
    made.setShortcut(QKeySequence(shortcut))
    made.triggered.connect(lambda: slot())
    return made


def row(*parts: Part, margins: Margins = (0, 0, 0, 0), spacing: int = 6) -> QBoxLayout:
    return _fill_layout(QHBoxLayout(), parts, margins, spacing)


def column(*parts: Part, margins: Margins = (0, 0, 0, 0), spacing: int = 0) -> QBoxLayout:
    return _fill_layout(QVBoxLayout(), parts, margins, spacing)


def widget_of(layout: QBoxLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def _fill_layout(
    box: QBoxLayout, parts: tuple[Part, ...], margins: Margins, spacing: int
) -> QBoxLayout:
    box.setContentsMargins(*margins)
    box.setSpacing(spacing)
    for part in parts:
        if part is None:
            box.addStretch()
        elif isinstance(part, QWidget):
            box.addWidget(part)
        else:
            box.addLayout(part)
    return box
