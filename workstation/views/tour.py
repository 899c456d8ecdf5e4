"""A short guided tour of the default example: a note beside each part of the window in turn."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QRegion
from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from workstation.core.console import catalog, missions
from workstation.core.plan import live
from workstation.core.plan.meds.editing import MoveBurn
from workstation.core.plan.planning import Planning
from workstation.core.schema.errors import Refusal
from workstation.views import theme
from workstation.views.layout import Layout
from workstation.views.widgets import column, label, row, tool

_WIDTH, _GAP, _RING = 300, 10, 2


@dataclass(frozen=True)
class TourStep:
    title: str
    text: str
    part: QWidget
    act: Callable[[], object] | None = None  # what the user is asked to do
    done: Callable[[Planning], object] | None = None


def tour_steps(window: Layout) -> list[TourStep]:
    form, send = window.meds.form_of(catalog.med_named("K01")), window.workspace.send
    planned_csi = window.workspace.planning.mission.presets["K01"]["csi"]

    def csi_moved(planning: Planning) -> bool:
        origins = (maneuver.origin for maneuver in planning.mission.maneuvers)
        return any(origin and origin.items.get("csi") != planned_csi for origin in origins)

    return [
        TourStep(
            "Eagle is chasing Columbia",
            "The lunar module, in amber, has just reached orbit, 250 nmi behind the command "
            "module, in cyan. Drag the scene to turn it, and scroll to zoom.",
            window.scene,
        ),
        TourStep(
            "Compute a rendezvous",
            "This form holds the flight's own times. Press Compute, and four burns appear, dashed.",
            form.button,
            form.submit,
            lambda planning: planning.preview or planning.mission.maneuvers,
        ),
        TourStep(
            "Make it the plan",
            "A dashed path is only a proposal. Press Transfer to put its burns on the plan table.",
            form.transfer,
            form.transfer.click,
            lambda planning: planning.mission.maneuvers,
        ),
        TourStep(
            "Keep it solved",
            "Switch on Retarget, at the top of the scene. After any change, the later burns are "
            "then solved again.",
            window.scene,
            lambda: send(live.Retarget(on=True)),
            lambda planning: live.is_on(planning.mission),
        ),
        TourStep(
            "Drag a burn",
            "Drag CSI, the first burn, a little to the right along the timeline. The other three "
            "follow, and the vehicles still meet.",
            window.timeline,
            lambda: send(MoveBurn(vehicle="LM", maneuver=1, by=180.0)),
            csi_moved,
        ),
        TourStep(
            "Read the result",
            "The outline lists the flight's phases and burns. Click a burn for its card and its "
            "PAD. Point at any abbreviation to have it explained. Ctrl+Z undoes any change.",
            window.outline,
        ),
        TourStep(
            "Plan your own",
            "Tasks lists what a vehicle can do at the time cursor, as does a right-click on a "
            "path. Ctrl+K finds everything else. File > New mission starts from two orbits.",
            window.meds.tasks_button,
        ),
    ]


class Tour(QFrame):
    """The window stays in use. A step that asks for something ends when that has been done."""

    def __init__(self, window: Layout) -> None:
        super().__init__(window)
        self.setObjectName("tour")
        self._window, self.workspace = window, window.workspace
        self.steps: list[TourStep] = []
        self.number = 0
        self.title, self.text = label(kind="heading"), label(wrap=True)
        self._count = label(kind="muted")
        self.next = theme.styled(QPushButton(), "primary")
        self.next.clicked.connect(self._go_on)
        self.leave = tool("End the tour", "Help > Guided tour starts it again", self.end)
        parts = row(self.title, None, self._count), self.text, row(self.leave, None, self.next)
        self.setLayout(column(*parts, margins=(12, 10, 12, 10), spacing=8))
        self._ring = QWidget(window)
        self._ring.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.workspace.opened.connect(self.end)
        self.workspace.status_changed.connect(self._follow)
        theme.current.changed.connect(self._show_step)
        self.end()

    def start(self) -> None:
        self.workspace.open(missions.DEFAULT_EXAMPLE, self._begin)

    def end(self) -> None:
        self.steps = []
        self._window.removeEventFilter(self)
        self._ring.hide()
        self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            QTimer.singleShot(0, self, self._place)
        return False

    def _begin(self, refusal: Refusal | None) -> None:
        if not refusal:
            for dock in self._window.docks:
                dock.show()
            for widget in (self, self._ring):  # or the scene's own window would cover them
                widget.setAttribute(Qt.WidgetAttribute.WA_DontCreateNativeAncestors)
                widget.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)
            self.steps, self.number = tour_steps(self._window), 0
            self._window.installEventFilter(self)
            self._show_step()

    def _go_on(self) -> None:
        if act := self.steps[self.number].act:
            act()
        else:
            self._advance()

    def _advance(self) -> None:
        self.number += 1
        if self.number == len(self.steps):
            self._window.meds.show_tasks()
            self.end()
        self._show_step()
        self._follow()

    def _follow(self) -> None:
        done = self.steps[self.number].done if self.steps else None
        if done and not self.workspace.pending and done(self.workspace.committed):
            self._advance()

    def _show_step(self) -> None:
        if not self.steps:
            return
        step, colours = self.steps[self.number], theme.current.theme
        self.title.setText(step.title)
        self.text.setText(step.text)
        self._count.setText(f"{self.number + 1} of {len(self.steps)}")
        last = step is self.steps[-1]
        self.next.setText("Do it for me" if step.act else "Done" if last else "Next")
        self.setStyleSheet(
            f"#tour {{ background: {colours.selection}; border: 1px solid {colours.accent}; }}"
        )
        self._ring.setStyleSheet(f"background: {colours.accent};")
        self._place()

    def _place(self) -> None:
        """Beside the part where there is room, or else above it."""
        if not self.steps:
            return
        part, room = self.steps[self.number].part, self._window.rect().adjusted(4, 4, -4, -4)
        marked = (
            QRect(part.mapTo(self._window, QPoint()), part.size()).adjusted(-3, -3, 3, 3)
            & self._window.rect()
        )
        self._ring.setGeometry(marked)
        whole = self._ring.rect()
        self._ring.setMask(QRegion(whole) - QRegion(whole.adjusted(_RING, _RING, -_RING, -_RING)))
        note = QRect(0, 0, _WIDTH, self.heightForWidth(_WIDTH))
        if marked.width() < room.width() / 2 and marked.right() + _GAP + _WIDTH < room.right():
            clear = self._window.centre.x() if part.width() < _WIDTH else 0  # of the left dock
            note.moveTopLeft(QPoint(max(marked.right(), clear) + _GAP, marked.top()))
        else:
            note.moveBottomRight(marked.topRight() - QPoint(_GAP, _GAP))
        note.moveTop(max(room.top(), min(note.top(), room.bottom() - note.height())))
        self.setGeometry(note)
        self._ring.setVisible(part.isVisible())
        self.show()
        self._ring.raise_()
        self.raise_()
