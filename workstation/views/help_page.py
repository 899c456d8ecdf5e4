"""One page of help: what the mouse and the keys do, and what the abbreviations mean."""

from collections.abc import Mapping
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMainWindow, QTabWidget, QTextBrowser

from workstation.models import glossary
from workstation.views.widgets import column

_MOUSE = {
    "Point at a path": "Read its time, height and range. Hold Shift to stop it snapping",
    "Click a path": "Move the time cursor there",
    "Right-click a path": "Add a burn there, or send the time to the open form",
    "Drag a burn": "Move it along its path, or along the timeline. Shift slows it",
    "Drag a selected burn's handle": "Change its delta-V. Shift slows it",
    "Click a phase, in the outline or the timeline": "Set every view to it",
    "Drag the aim point beside the Moon": "Aim the midcourse at another perilune. Shift slows it",
    "Drag the landing site on the map": "Land there; the plan is solved again",
    "Escape": "Call off a drag",
    "Double-click a burn": "Open it in the form that made it",
    "Double-click a time or component in the MPT": "Type a new one",
    "Drag the scene": "Orbit; with the right button or Shift, pan",
    "Scroll": "Zoom any view. The timeline's window limits what all of them draw",
    "Double-click a plot or the timeline": "Show everything again",
}


def dialog(window: QMainWindow) -> QDialog:
    keys = {
        each.shortcut().toString(QKeySequence.SequenceFormat.NativeText): each.text().replace(
            "&", ""
        )
        for each in window.findChildren(QAction)
        if not each.shortcut().isEmpty()
    }
    made, tabs = QDialog(window), QTabWidget(documentMode=True)
    tabs.tabBar().setDrawBase(False)
    for title, table in (("Mouse", _MOUSE), ("Keys", keys), ("Abbreviations", glossary.terms())):
        page = QTextBrowser()
        page.setHtml(_table(table))
        tabs.addTab(page, title)
    made.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    made.setWindowTitle("Help")
    made.setLayout(column(tabs))
    made.resize(680, 520)
    return made


def _table(entries: Mapping[str, str]) -> str:
    rows = (f"<tr><td><b>{escape(a)}</b></td><td>{escape(b)}</td></tr>" for a, b in entries.items())
    return f'<table cellpadding="4">{"".join(rows)}</table>'
