"""The menus of a right click: on a burn, and anywhere else in a view."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from workstation.core.console.tasks import Situation, offered_at
from workstation.core.schema import quantities as q
from workstation.models import edits
from workstation.models.picture import Trace
from workstation.models.workspace import Workspace
from workstation.views import save_animation, save_picture
from workstation.views.pointing import what_if_menus
from workstation.views.widgets import action


def for_burn(workspace: Workspace, key: int, parent: QWidget) -> QMenu:
    menu, flown = _menu(parent), workspace.find(workspace.refer(key), workspace.planning)
    workspace.select(key)
    frozen, ignition = flown.maneuver.frozen, flown.maneuver.ignition
    action(menu, "Open in its form", lambda: workspace.reopen_wanted.emit(key))
    action(menu, "Move the cursor here", lambda: workspace.cursor.move(ignition))
    action(menu, "Send its time to the form", lambda: workspace.time_offered.emit(ignition))
    menu.addSeparator()
    action(menu, "One revolution earlier", lambda: edits.shift(workspace, revolutions=-1))
    action(menu, "One revolution later", lambda: edits.shift(workspace, revolutions=1))
    menu.addSeparator()
    if flown.engine:
        what_if_menus.add_for_burn(menu, workspace, key)
        menu.addSeparator()
    action(menu, "Unfreeze" if frozen else "Freeze", lambda: edits.toggle_frozen(workspace))
    action(menu, "Delete", lambda: edits.delete(workspace))
    return menu


def for_place(
    workspace: Workspace, found: tuple[Trace, float, str] | None, parent: QWidget
) -> QMenu:
    menu = _menu(parent)
    if found:
        trace, get, event = found[0], round(found[1], 1), found[2]
        when = f"{q.GET.show(get)} ({event})" if event else q.GET.show(get)
        if not (trace.ghost or trace.planned):
            _add_tasks(menu, workspace, Situation(workspace.planning, trace.vehicle, get))
            title = f"Add a burn for the {trace.vehicle} at {when}"
            action(menu, title, lambda: edits.add_burn(workspace, trace.vehicle, get))
        elif trace.ghost:
            what_if_menus.add_for_ghost(menu, workspace, trace.ghost)
            menu.addSeparator()
        action(menu, f"Send {when} to the form", lambda: workspace.time_offered.emit(get))
        menu.addSeparator()
    action(menu, "Save this view…", lambda: save_picture.ask(workspace, parent))
    action(menu, "Save it as an animation…", lambda: save_animation.ask(workspace, parent))
    return menu


def _add_tasks(menu: QMenu, workspace: Workspace, at: Situation) -> None:
    if at.get >= at.planning.mission.now:
        for task, its in offered_at(at):
            title = f"{task.title}…" + ("" if its is at else f"\t{its.vehicle}")
            action(menu, title, partial(workspace.task_wanted.emit, task, its))
        menu.addSeparator()


def _menu(parent: QWidget) -> QMenu:
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return menu
