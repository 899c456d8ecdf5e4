"""Saving a view as a picture: any of them as PNG, and those drawn flat as SVG."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QFileDialog, QGraphicsView, QWidget

from workstation.core.formats.files import write_atomically
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Workspace
from workstation.views.printing import png_of


def ask(workspace: Workspace, widget: QWidget) -> None:
    """For the view that a widget is part of: the nearest one with a `view_name`."""
    view = widget
    while not view.property("view_name") and (parent := view.parentWidget()):
        view = parent
    name = str(view.property("view_name") or "Window")
    kinds = "PNG (*.png)" + ";;SVG (*.svg)" * bool(_plots(view))
    suggested = name.lower().replace(" ", "-")
    file, kind = QFileDialog.getSaveFileName(view, f"Save: {name}", suggested, kinds)
    if not file:
        return
    path = Path(file if Path(file).suffix else f"{file}.{'svg' if 'svg' in kind else 'png'}")
    try:
        save(view, path)
    except Refusal as refusal:
        workspace.log("error", str(refusal))
    else:
        workspace.log("note", f"Wrote {path}.")


def named(view: QWidget, name: str) -> None:
    view.setProperty("view_name", name)
    view.setAccessibleName(name)


def offer(workspace: Workspace, view: QWidget, name: str) -> None:
    """Name a view, and give it a right-click menu that saves it."""
    named(view, name)
    view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
    view.addAction("Save this view…").triggered.connect(lambda: ask(workspace, view))


def save(view: QWidget, path: Path) -> None:
    if path.suffix.lower() != ".svg":
        write_atomically(path, png_of(view))
        return
    if not (plots := _plots(view)):
        raise Refusal("only plots can be saved as SVG; give the name the ending .png")
    data, svg = QBuffer(), QSvgGenerator()
    svg.setOutputDevice(data)
    svg.setSize(view.size())
    svg.setViewBox(view.rect())
    svg.setResolution(view.logicalDpiX())
    svg.setTitle(view.accessibleName())
    with QPainter(svg) as painter:
        for plot in plots:
            place = QRect(plot.mapTo(view, QPoint()), plot.size())
            QGraphicsView.render(plot, painter, QRectF(place), plot.viewport().rect())
    write_atomically(path, bytes(data.data().data()))


def _plots(view: QWidget) -> list[QGraphicsView]:
    if isinstance(view, QGraphicsView):
        return [view]
    if view.findChildren(QOpenGLWidget):
        return []
    return [plot for plot in view.findChildren(QGraphicsView) if plot.isVisibleTo(view)]
