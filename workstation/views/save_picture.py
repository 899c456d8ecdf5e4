"""Saving a view as a picture, and a display or the flight-plan report as a page."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QPoint, QRect, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QPageLayout, QPageSize, QPainter, QPdfWriter, QTextDocument
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QFileDialog, QGraphicsView, QWidget

from workstation.core.formats.files import write_atomically
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Workspace

_DOTS_PER_INCH = 96  # so that a pixel of the page is one of the style sheet


def named_view(widget: QWidget) -> QWidget:
    """The view that a widget is part of: the nearest one with a `view_name`."""
    while not widget.property("view_name") and (parent := widget.parentWidget()):
        widget = parent
    return widget


def ask(workspace: Workspace, widget: QWidget) -> None:
    view = named_view(widget)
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
        workspace.report(refusal)
    else:
        workspace.note(f"Wrote {path}.")


def name_view(view: QWidget, name: str) -> None:
    view.setProperty("view_name", name)
    view.setAccessibleName(name)


def offer(workspace: Workspace, view: QWidget, name: str) -> None:
    """Name a view, and give it a right-click menu that saves it."""
    name_view(view, name)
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


def png_of(widget: QWidget) -> bytes:
    buffer = QBuffer()
    widget.grab().save(buffer, "PNG")
    return bytes(buffer.data().data())


def write_page(path: Path, html: str) -> None:
    """As PDF if the path says so."""
    write_atomically(path, _pdf(html) if path.suffix.lower() == ".pdf" else html)


def _pdf(html: str) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(_DOTS_PER_INCH)
    paper = QPageSize(QPageSize.PageSizeId.A4)
    writer.setPageLayout(
        QPageLayout(paper, QPageLayout.Orientation.Landscape, QMarginsF(36, 36, 36, 36))
    )
    document = QTextDocument()
    font = document.defaultFont()
    for feature in ("tnum", "calt"):  # their glyphs have no character, and could not be copied
        font.setFeature(QFont.Tag(feature), 0)
    document.setDefaultFont(font)
    document.setHtml(html)
    room = QSizeF(writer.width(), writer.height())
    document.setTextWidth(room.width())
    document.setPageSize(room * max(1.0, document.size().width() / room.width()))  # shrinks to fit
    document.print_(writer)
    return bytes(buffer.data().data())
