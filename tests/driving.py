"""Using the window as a person does, and reading what it shows."""

import time

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication


def settle(window):
    """Wait until the worker has nothing left to do."""
    deadline = time.monotonic() + 300
    QApplication.processEvents()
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
