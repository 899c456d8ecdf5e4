"""The entries of a right-click menu that are about what-ifs."""

from functools import partial

from PySide6.QtWidgets import QMenu

from workstation.core.console.what_if_page import WhatIfPage
from workstation.core.plan.displays.compare import Compare
from workstation.core.plan.meds.what_ifs import AdoptWhatIf, ForgetWhatIf, KeepWhatIf
from workstation.models.edits import Gesture
from workstation.models.ghosts import Ghost
from workstation.models.workspace import Workspace
from workstation.views.widgets import action

_PAGES = {"MPT": "plan table", "DMT": "detailed table", "PAD": "PAD", "RULES": "flight rules"}


def add_for_burn(menu: QMenu, workspace: Workspace, id: int) -> None:
    action(menu, "What if it is missed?", partial(_keep, workspace, id, 0.0))
    action(menu, "What if it stops half-way?", partial(_keep, workspace, id, 0.5))


def add_for_ghost(menu: QMenu, workspace: Workspace, ghost: Ghost) -> None:
    if ghost.missed:
        action(menu, f"Keep '{ghost.name}' as a what-if", partial(_keep, workspace, *ghost.missed))
    else:
        add_kept(menu, workspace, ghost.name)


def add_kept(menu: QMenu, workspace: Workspace, name: str) -> None:
    send, shown = workspace.send, name.replace("&", "&&")
    for page, words in _PAGES.items():
        action(menu, f"Show its {words}", partial(send, WhatIfPage(name=name, page=page)))
    action(menu, "Compare it with the plan", partial(send, Compare(name=name)))
    menu.addSeparator()
    action(menu, f"Adopt '{shown}' as the plan", partial(send, AdoptWhatIf(name=name)))
    action(menu, f"Forget '{shown}'", partial(send, ForgetWhatIf(name=name)))


def _keep(workspace: Workspace, id: int, done: float) -> None:
    Gesture(KeepWhatIf, {"done": done} if done else {}, workspace.refer(id)).send(workspace)
