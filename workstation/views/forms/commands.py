"""The window's menu commands, as entries for the search."""

from collections.abc import Iterator

from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar, QWidget

from workstation.core.console.search import Entry


def command_entries(window: QWidget) -> list[Entry]:
    """Those that can be given now."""
    return list(_entries(window.menuBar(), ())) if isinstance(window, QMainWindow) else []


def _entries(menu: QMenu | QMenuBar, path: tuple[str, ...]) -> Iterator[Entry]:
    # By their parent, since PySide's QAction.menu() hands the menu over to the caller.
    submenus = {child.menuAction(): child for child in menu.findChildren(QMenu)}
    if isinstance(menu, QMenuBar):
        submenus |= {child.menuAction(): child for child in menu.window().findChildren(QMenu)}
    for action in menu.actions():
        title, _, aside = action.text().partition("\t")
        title = "&".join(part.replace("&", "") for part in title.split("&&"))
        if action in submenus:
            yield from _entries(submenus[action], (*path, title))
        elif title and action.isEnabled():
            where, keys = " > ".join(path), action.shortcut().toString()
            words = f"{where} {aside}"
            yield Entry(title, keys or aside, "Commands", f"{where} menu", action, words)
