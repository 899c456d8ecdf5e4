"""The band of phases above the timeline's ruler, with a mark at each trouble."""

import numpy as np
from PySide6.QtCore import QEvent, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip, QWidget

from workstation.core.plan.phases import Phase
from workstation.core.processors.overview.trouble import Trouble
from workstation.core.schema import quantities as q
from workstation.models.troubles import Troubles
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.sketch import paint_warning
from workstation.views.timeline.ruler import Ruler
from workstation.views.widgets import sentence

_HEIGHT, _NARROWEST, _MARK = 17, 5, 6  # pixels


class PhaseBand(QWidget):
    """It lies straight above the ruler, and shares its scale. A click chooses a phase."""

    def __init__(self, workspace: Workspace, troubles: Troubles, ruler: Ruler) -> None:
        super().__init__()
        self.workspace, self._troubles, self._ruler = workspace, troubles, ruler
        self.setFixedHeight(_HEIGHT)
        self.setAccessibleName("Phases")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        for signal in (
            workspace.focus.changed,
            workspace.cursor.window_changed,
            workspace.cursor.span_changed,
            troubles.changed,
        ):
            signal.connect(lambda: self.update())
        workspace.changed.connect(lambda: workspace.dragging or self.update())

    def boxes(self) -> list[tuple[Phase, QRectF]]:
        """Widest first. One too short to see is widened, and lies over its neighbours."""
        (start, stop), found = self.workspace.cursor.window, []
        for phase in self.workspace.picture.phases:
            if phase.stop > start and phase.start < stop:
                left, right = self._ruler.x_of(np.clip(phase.span, start, stop)).tolist()
                grown = max(_NARROWEST - (right - left), 0) / 2
                found.append(
                    (phase, QRectF(left - grown, 1, right - left + 2 * grown, _HEIGHT - 2))
                )
        return sorted(found, key=lambda entry: -entry[1].width())

    def marks(self) -> list[tuple[Trouble, float]]:
        start, stop = self.workspace.cursor.window
        shown = (trouble for trouble in self._troubles.found if start <= trouble.get <= stop)
        return [(trouble, float(self._ruler.x_of(trouble.get))) for trouble in shown]

    def paintEvent(self, event: QPaintEvent) -> None:
        focus, marks = self.workspace.focus, self.marks()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for phase, box in self.boxes():
                here = phase is focus.phase
                painter.setPen(theme.colour("window"))
                narrow = "accent" if here else "muted"
                wide = "selection" if here else "raised"
                painter.setBrush(theme.colour(narrow if box.width() < 2 * _NARROWEST else wide))
                painter.drawRoundedRect(box, 3, 3)
                painter.setPen(theme.colour("text" if here else "muted"))
                _name(painter, phase, box, [x for _, x in marks])
            for trouble, x in sorted(marks, key=lambda mark: not mark[0].next_step):  # red on top
                paint_warning(painter, np.array((x, _HEIGHT / 2)), bool(trouble.next_step))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        workspace, x = self.workspace, event.position().x()
        if troubles := self._troubles_at(x):
            workspace.select(troubles[0].maneuver)
            workspace.cursor.move(troubles[0].get)
        elif phase := self._phase_at(x):
            workspace.focus.choose(phase)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click has changed the scale, so the second would choose at random."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._ruler.wheelEvent(event)

    def event(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().event(event)
        text = "\n".join(sentence(trouble.text) for trouble in self._troubles_at(event.x()))
        if not text and (phase := self._phase_at(event.x())):
            text = f"{phase.name}: {q.GET.show(phase.start)} to {q.GET.show(phase.stop)}"
        QToolTip.showText(event.globalPos(), text, self)
        return True

    def _troubles_at(self, x: float) -> list[Trouble]:
        return [trouble for trouble, place in self.marks() if abs(place - x) < _MARK]

    def _phase_at(self, x: float) -> Phase | None:
        return next((p for p, box in self.boxes()[::-1] if box.left() <= x <= box.right()), None)


def _name(painter: QPainter, phase: Phase, box: QRectF, marks: list[float]) -> None:
    """In the widest stretch between the marks: whole, or its last word, or not at all."""
    edges = np.sort([box.left(), box.right(), *(x for x in marks if box.left() < x < box.right())])
    widest = int(np.diff(edges).argmax())
    room = QRectF(edges[widest], box.top(), edges[widest + 1] - edges[widest], box.height())
    short = phase.name.removeprefix("On the ").removeprefix("Coast ").removeprefix("Lunar ")
    short = short.removesuffix(" to the target")
    for text in (phase.name, short[0].upper() + short[1:]):
        if painter.fontMetrics().horizontalAdvance(text) < room.width() - 2 * _MARK:
            painter.drawText(room, Qt.AlignmentFlag.AlignCenter, text)
            return
