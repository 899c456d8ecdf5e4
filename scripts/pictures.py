"""The pictures in docs/pictures. `scripts/pictures` runs this."""

from pathlib import Path

from driving import by, carry, click, let_go, press, settle, spot_of, take
from PySide6.QtCore import QPoint, QRect
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from support import example, seconds

from workstation.models.workspace import Workspace
from workstation.views import application, theme
from workstation.views.window import MainWindow

FOLDER = Path(__file__).parents[1] / "docs" / "pictures"


def save(window, name, *parts):
    """The part of the window that holds some widgets, or all of it."""
    QTest.qWait(600)  # for what waits until the user pauses
    settle(window)
    area = QRect() if parts else window.rect()
    for part in parts:
        area |= QRect(part.mapTo(window, QPoint()), part.size())
    window.grab(area).save(str(FOLDER / f"{name}.png"), "PNG", 0)


def rendezvous(window):
    workspace, ruler = window.workspace, window.timeline.ruler
    click(window, window.meds.form.button)
    click(window, window.meds.form.transfer)
    workspace.cursor.move(seconds("126:36:00"))
    workspace.select(workspace.planning.flight.flown("LM", 2).maneuver.id)
    save(window, "window")

    press(window, "Ctrl+R")
    press(window, "Ctrl+G")
    press(window, "Ctrl+6")
    start = spot_of(ruler, "CSI").place
    take(ruler, start)
    carry(window, ruler, [start + by(10), start + by(22)])
    save(window, "drag", window.centre, window.displays)
    let_go(window, ruler, start + by(22))
    press(window, "Ctrl+Z")
    press(window, "Ctrl+G")

    workspace.cursor.move(seconds("127:03:31"))
    window.plots.setCurrentWidget(window.strips)
    press(window, "Ctrl+7")
    save(window, "review", window.centre)

    press(window, "Ctrl+Z")
    press(window, "Ctrl+Z")
    window.plots.setCurrentWidget(window.trade_map)
    click(window, window.trade_map.optimise)
    save(window, "trade-map", window.plots)


def to_the_moon(window):
    window.workspace.saved = window.workspace.committed.mission
    window.workspace.open("apollo11")
    settle(window)
    window.workspace.cursor.move(seconds("50:00:00"))
    window.plots.hide()
    settle(window)
    press(window, "Ctrl+0")
    save(window, "apollo11", window.centre)


if __name__ == "__main__":
    application.prepare()
    qt = QApplication([])
    theme.apply(theme.DARK)
    main = MainWindow(Workspace(example()))
    main.resize(1366, 768)
    main.show()
    main.activateWindow()
    settle(main)
    rendezvous(main)
    to_the_moon(main)
    main.close()
