"""Colours and type. The chaser is always amber and the target always cyan."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import cache
from string import Template
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from workstation.resources import FOLDER

W = TypeVar("W", bound=QWidget)


@dataclass(frozen=True)
class Theme:
    window: str
    base: str  # of tables, fields and plots
    raised: str
    line: str
    text: str
    muted: str
    accent: str
    selection: str
    chaser: str
    target: str
    warning: str
    ghost: str
    day: str  # the timeline's bands
    night: str
    contact: str
    forward: str  # a burn's handles
    sideways: str
    radial: str


DARK = Theme(
    window="#151a22",
    base="#0e1218",
    raised="#212936",
    line="#2c3646",
    text="#dbe2ec",
    muted="#8a97ab",
    accent="#7c9cff",
    selection="#27365c",
    chaser="#ffb238",
    target="#3fd4ec",
    warning="#ff7b72",
    ghost="#c3b1f5",
    day="#6f6a4e",
    night="#080b14",
    contact="#4fb286",
    forward="#8fe388",
    sideways="#f08be0",
    radial="#8fb4ff",
)
LIGHT = Theme(
    window="#f1f3f7",
    base="#ffffff",
    raised="#e3e8f0",
    line="#c9d1de",
    text="#1b2433",
    muted="#5a677c",
    accent="#3558d4",
    selection="#d3defb",
    chaser="#c26a00",
    target="#00869e",
    warning="#c62f26",
    ghost="#8062d0",
    day="#f7e6a6",
    night="#56627c",
    contact="#2b9467",
    forward="#23862b",
    sideways="#b72fa2",
    radial="#2f62d6",
)
SPACE = "#05070b"  # behind the scene

_STYLE = Template("""
QToolTip { background: $raised; color: $text; border: 1px solid $line; padding: 4px; }
QLabel[kind="title"] { font-size: 15px; font-weight: 600; }
QLabel[kind="heading"] { font-weight: 600; }
QLabel[kind="muted"] { color: $muted; }
QLabel[kind="error"] { color: $warning; }
QLabel[kind="note"] { color: $accent; }
QMenu { background: $base; border: 1px solid $line; padding: 4px; }
QMenu::item { padding: 4px 18px 4px 10px; border-radius: 3px; }
QMenu::item:selected { background: $selection; }
QMenu::item:disabled { color: $muted; }
QMenu::separator { height: 1px; background: $line; margin: 4px 6px; }
QLineEdit, QComboBox { background: $base; border: 1px solid $line; border-radius: 4px;
    padding: 3px 6px; }
QLineEdit:focus, QComboBox:focus { border-color: $accent; }
QLineEdit[kind="error"], QComboBox[kind="error"] { border-color: $warning; }
QComboBox::drop-down { border: none; width: 18px; }
QComboBox::down-arrow { image: url("$chevron"); width: 9px; height: 9px; }
QPushButton { background: $raised; border: 1px solid $line; border-radius: 4px; padding: 5px 14px; }
QPushButton:hover, QPushButton:focus { border-color: $accent; }
QPushButton:disabled { color: $muted; background: $window; }
QPushButton[kind="primary"] { background: $accent; color: $base; font-weight: 600;
    border-color: $accent; }
QToolButton { border: none; border-radius: 4px; padding: 3px 7px; color: $muted; }
QToolButton:hover { background: $raised; color: $text; }
QToolButton:checked { background: $selection; color: $text; }
QToolButton:disabled { color: $line; }
QToolButton::menu-indicator { image: none; }
QTableView, QTreeView, QPlainTextEdit, QScrollArea { border: none; }
QTableView QLineEdit { padding: 0 3px; border-radius: 0; }
QTreeView::item:selected { background: $selection; color: $text; }
QTreeView::item { padding: 2px 0; }
QHeaderView { background: $base; }
QHeaderView::section { background: $base; color: $muted; border: none;
    border-bottom: 1px solid $line; padding: 2px 7px; }
QTabWidget::pane { border: none; }
QTabBar::tab { background: transparent; color: $muted; padding: 5px 10px;
    border-bottom: 2px solid transparent; }
QTabBar::tab:selected { color: $text; border-bottom-color: $accent; }
QTabBar QToolButton { padding: 0; border-radius: 0; background: $raised; color: $text; }
QTabBar QToolButton:disabled { color: $line; }
QTabBar::close-button { image: url("$cross"); }
QDockWidget { color: $muted; titlebar-close-icon: url("$cross"); }
QDockWidget::title { background: $window; padding: 3px 8px; }
QDockWidget::close-button { border: none; }
QSplitter::handle, QMainWindow::separator { background: $line; width: 1px; height: 1px; }
QScrollBar { background: transparent; width: 10px; height: 10px; }
QScrollBar::handle { background: $line; border-radius: 3px; margin: 2px; min-width: 24px;
    min-height: 24px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
QProgressBar { background: $raised; border: none; max-height: 4px; }
QProgressBar::chunk { background: $accent; }
QStatusBar::item { border: none; }
""")


class _Current(QObject):
    changed = Signal()
    theme = DARK


current = _Current()


def colour(role: str, alpha: float = 1.0, theme: Theme | None = None) -> QColor:
    return _colour(getattr(theme or current.theme, role), alpha)


@cache
def _colour(name: str, alpha: float) -> QColor:
    found = QColor(name)
    found.setAlphaF(alpha)
    return found


def ink(role: str, alpha: float = 1.0) -> QColor:
    """A colour for space and for the map, which are dark in every theme."""
    return colour(role, alpha, DARK)


@contextmanager
def on_paper() -> Iterator[None]:
    """For plots that are made, drawn and dropped inside it. The window's own are not told."""
    current.theme, before = LIGHT, current.theme
    try:
        yield
    finally:
        current.theme = before


def styled(widget: W, kind: str) -> W:
    """Give a widget one of the style sheet's kinds. A label shows text as typed, never as HTML."""
    if isinstance(widget, QLabel):
        widget.setTextFormat(Qt.TextFormat.PlainText)
    if widget.property("kind") != kind:
        widget.setProperty("kind", kind)
        widget.style().polish(widget)
    return widget


def monospace() -> QFont:
    font = QFont(["JetBrains Mono", "SF Mono", "Menlo", "Consolas", "DejaVu Sans Mono"])
    font.setStyleHint(QFont.StyleHint.Monospace)
    font.setPixelSize(11)
    return font


def apply(theme: Theme) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    current.theme = theme
    if not application.styleSheet():
        application.setStyle("Fusion")
    font = QFont(["Inter", *QApplication.font().families()])
    font.setPixelSize(12)
    font.setFeature(QFont.Tag("tnum"), 1)
    application.setFont(font)
    application.setPalette(_palette(theme))
    icons = {name: (FOLDER / "icons" / f"{name}.svg").as_posix() for name in ("chevron", "cross")}
    application.setStyleSheet(_STYLE.substitute(asdict(theme), **icons))
    current.changed.emit()


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.raised), QColor(theme.window))
    for name, roles in {
        "base": [role.Base],
        "window": [role.AlternateBase],
        "text": [role.Text, role.WindowText, role.ButtonText, role.HighlightedText],
        "muted": [role.PlaceholderText],
        "selection": [role.Highlight],
        "accent": [role.Accent, role.Link],
    }.items():
        for each in roles:
            palette.setColor(each, QColor(getattr(theme, name)))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.muted))
    return palette
