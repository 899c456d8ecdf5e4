"""Using the window as a person does, and reading what it shows."""

import time

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QImage, QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

LEFT, RIGHT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.MouseButton.NoButton
PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier


def settle(window):
    """Wait until the worker has nothing left to do."""
    deadline = time.monotonic() + 300
    QApplication.processEvents()
    QApplication.processEvents()  # a drag's next trial waits for a timer
    while window.workspace.worker.busy:
        assert time.monotonic() < deadline, "the worker never finished"
        time.sleep(0.002)
        QApplication.processEvents()
    QApplication.processEvents()


def click(window, widget):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
    settle(window)


def press(window, keys):
    QTest.keySequence(window, keys)
    settle(window)


def retype(editor, text):
    editor.selectAll()
    QTest.keyClicks(editor, text)


def type_line(window, text):
    retype(window.typed_line, text)
    QTest.keyClick(window.typed_line, Qt.Key.Key_Return)
    settle(window)


def column(window, label):
    """The texts under a heading of the display on show."""
    model = window.displays.page.table.source
    place = [cell.label for cell in model.cells].index(label)
    return [model.index(row, place).data() for row in range(model.rowCount())]


def pixels(widget):
    """Rows of red, green and blue."""
    image = (
        widget.grabFramebuffer() if hasattr(widget, "grabFramebuffer") else widget.grab().toImage()
    )
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return (
        np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)
    )


def coloured(picture, colour, tolerance=45):
    """Which pixels have about this colour."""
    return (np.abs(picture - QColor(colour).getRgb()[:3]) < tolerance).all(axis=-1)


def point(place):
    return QPoint(*np.round(place).astype(int).tolist())


def by(right, down=0):
    return np.array((right, down))


def target_of(view):
    """The widget that takes a view's mouse events."""
    return view.pointer.widget


def mouse(view, kind, place, buttons=LEFT, button=NONE, modifiers=PLAIN):
    """A mouse event, delivered as the window system's are."""
    widget, local = target_of(view), QPointF(*map(float, place))
    event = QMouseEvent(kind, local, widget.mapToGlobal(local), button, buttons, modifiers)
    QApplication.sendEvent(widget, event)


def hover(window, view, place, modifiers=PLAIN):
    mouse(view, QEvent.Type.MouseMove, place, NONE, modifiers=modifiers)
    settle(window)
    return view.pointer.readout.text


def click_at(window, view, place, button=LEFT):
    QTest.mouseClick(target_of(view), button, pos=point(place))
    settle(window)


def take(view, place):
    QTest.mousePress(target_of(view), LEFT, pos=point(place))


def carry(window, view, places, modifiers=PLAIN):
    for place in places:
        mouse(view, QEvent.Type.MouseMove, place, modifiers=modifiers)
        settle(window)


def let_go(window, view, place):
    QTest.mouseRelease(target_of(view), LEFT, pos=point(place))
    settle(window)


def drag(window, view, start, end, modifiers=PLAIN):
    take(view, start)
    carry(window, view, np.linspace(start, end, 4)[1:], modifiers)
    let_go(window, view, end)


def spot_of(view, label):
    """A burn as the view draws it now."""
    pixels(view)
    return next(spot for spot in view.spots if spot.burn.label == label)


def on_path(view, get, vehicle="LM"):
    """Where the view draws a vehicle's path at a time."""
    pixels(view)
    trace = [t for t in view.workspace.visible.traces if t.vehicle == vehicle][-1]
    return view.project(trace, np.array((get,)))[0]


def choose(window, menu, words):
    """Click the entry of an open menu that begins with these words."""
    entry = next(action for action in menu.actions() if action.text().startswith(words))
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())
    settle(window)


def scroll(widget, place, notches):
    local, turn = QPointF(*map(float, place)), QPoint(0, 120 * notches)
    phase = Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(local, widget.mapToGlobal(local), QPoint(), turn, NONE, PLAIN, phase, False)
    QApplication.sendEvent(widget, event)
