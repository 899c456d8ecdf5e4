"""Where to start: the examples with their pictures, and recent files."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPixmap
from PySide6.QtWidgets import QDialog, QFrame, QGridLayout, QPushButton, QScrollArea, QWidget

from workstation.core.console import missions
from workstation.core.console.search import Entry
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.forms.entries import EntryList
from workstation.views.widgets import column, label, row, widget_of

PICTURE = QSize(248, 140)  # as shown; the files have twice as many pixels each way
_ACROSS = 3


def picture_file(example: str) -> Path:
    return missions.EXAMPLES / f"{example}.jpg"


class Gallery(QDialog):
    def __init__(
        self,
        workspace: Workspace,
        recent: Sequence[str],
        commands: Mapping[str, Callable[[], object]],
        parent: QWidget,
    ) -> None:
        super().__init__(parent, modal=True)
        self.workspace = workspace
        self.cards = {
            name: _Card(name, about, self._open) for name, about in missions.examples().items()
        }
        grid = QGridLayout()
        for place, card in enumerate(self.cards.values()):
            grid.addWidget(card, *divmod(place, _ACROSS))
        examples = QScrollArea(widgetResizable=True)
        examples.setWidget(widget_of(column(grid, None)))
        examples.setMinimumWidth(grid.sizeHint().width() + 12)
        self.recent = EntryList("Recent files")
        for path in map(Path, recent):
            self.recent.add(Entry(path.name, "", "", str(path.parent), str(path)))
        if not recent:
            self.recent.add_heading("None yet")
        self.recent.chosen.connect(lambda entry: self._open(entry.target))
        self.recent.setFixedWidth(220)
        self.buttons = {text: self._button(text, command) for text, command in commands.items()}
        left = column(label("Examples", "title"), examples, spacing=8)
        right = column(
            label("Recent files", "title"), self.recent, *self.buttons.values(), spacing=8
        )
        self.setLayout(row(left, right, margins=(14, 12, 14, 14), spacing=12))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Gallery")
        self.resize(self.sizeHint().width(), 580)

    def _button(self, text: str, command: Callable[[], object]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(self.accept)
        button.clicked.connect(lambda: command())
        return button

    def _open(self, name: str) -> None:
        self.accept()
        self.workspace.open(name)


class _Card(QFrame):
    def __init__(self, name: str, about: str, choose: Callable[[str], None]) -> None:
        super().__init__()
        self._name, self._choose = name, choose
        self.picture = label()
        self.picture.setFixedSize(PICTURE)
        self.picture.setScaledContents(True)
        self.picture.setPixmap(QPixmap(str(picture_file(name))))
        words = label(about, "muted", wrap=True)
        words.setFixedWidth(PICTURE.width())
        parts = self.picture, label(missions.title_of(name), "heading"), words, None
        self.setLayout(column(*parts, margins=(6, 6, 6, 6), spacing=4))
        self.setAccessibleName(about)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setObjectName("card")
        colours = theme.current.theme
        self.setStyleSheet(
            "#card { border: 1px solid transparent; border-radius: 6px; }"
            f"#card:hover {{ background: {colours.raised}; }}"
            f"#card:focus {{ border-color: {colours.accent}; }}"
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.rect().contains(
            event.position().toPoint()
        ):
            self._choose(self._name)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._choose(self._name)
        else:
            super().keyPressEvent(event)
