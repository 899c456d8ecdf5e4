"""The Examples menu, with the gallery and the guided tour."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from workstation.core.console import missions
from workstation.views.file_menu import FileMenu, recent_files
from workstation.views.gallery import Gallery
from workstation.views.layout import Layout
from workstation.views.tour import Tour
from workstation.views.widgets import action, row, tool, widget_of


class StartMenu(QMenu):
    def __init__(self, window: Layout, files: FileMenu, ask_new: Callable[[], None]) -> None:
        super().__init__("E&xamples", window.menuBar())
        self._window, self.tour = window, Tour(window)
        self.gallery: Gallery | None = None  # the one opened last
        self._commands = {
            "New mission…": ask_new,
            "Open a file…": files.ask_open,
            "Guided tour": self.tour.start,
        }
        action(self, "&Gallery and recent files…", self.show_gallery, "Ctrl+Shift+O")
        self.addSeparator()
        for name in missions.examples():
            text = f"{missions.title_of(name)}\t{name}".replace("&", "&&")
            action(self, text, partial(window.workspace.open, name))
        buttons = (
            tool("Gallery", "The examples, and recent files", self.show_gallery),
            tool("Guided tour", "Two minutes with Apollo 11's rendezvous", self.tour.start),
        )
        self._corner = widget_of(row(*buttons, margins=(0, 0, 4, 0), spacing=0))
        window.menuBar().setCornerWidget(self._corner)

    def show_gallery(self) -> None:
        self.gallery = Gallery(self._window.workspace, recent_files(), self._commands, self._window)
        self.gallery.show()
