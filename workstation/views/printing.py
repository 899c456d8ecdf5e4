"""Pages for paper: a display or the flight-plan report, as HTML or PDF."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QSizeF
from PySide6.QtGui import QPageLayout, QPageSize, QPdfWriter, QTextDocument
from PySide6.QtWidgets import QWidget

from workstation.core.console.report import report
from workstation.core.formats.files import write_atomically
from workstation.core.schema.errors import Refusal
from workstation.models.worker import Job
from workstation.models.workspace import Workspace

_DOTS_PER_INCH = 96  # so that a pixel of the page is one of the style sheet


def png_of(widget: QWidget) -> bytes:
    buffer = QBuffer()
    widget.grab().save(buffer, "PNG")
    return bytes(buffer.data().data())


def write_page(path: Path, html: str) -> None:
    """As PDF if the path says so."""
    write_atomically(path, _pdf(html) if path.suffix.lower() == ".pdf" else html)


def write_report(workspace: Workspace, views: Mapping[str, QWidget], path: Path) -> None:
    """With pictures of the views as they stand."""
    pictures = {caption: png_of(view) for caption, view in views.items() if view.isVisible()}

    def write(html: str) -> None:
        write_page(path, html)
        workspace.log("note", f"Wrote {path}.")

    def failed(error: Exception) -> None:
        raise error

    if path.suffix.lower() not in (".pdf", ".html", ".htm"):
        raise Refusal("end the report's name with .pdf or .html")
    workspace.worker.submit(
        Job("Report", lambda: report(workspace.desk, workspace.system, pictures), write, failed)
    )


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
    document.setHtml(html)
    room = QSizeF(writer.width(), writer.height())
    document.setTextWidth(room.width())
    document.setPageSize(room * max(1.0, document.size().width() / room.width()))  # shrinks to fit
    document.print_(writer)
    return bytes(buffer.data().data())
