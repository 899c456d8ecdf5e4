"""One display: its header fields, table, charts and text."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPlainTextEdit, QSplitter, QWidget

from workstation.core.plan.med import Display
from workstation.core.schema.errors import Refusal
from workstation.core.schema.sheet import Readout, Sheet
from workstation.models.worker import Job
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.plots.chart import ChartRow
from workstation.views.tables.fields import HeaderFields
from workstation.views.tables.table import SheetTable
from workstation.views.widgets import column, label, sentence


class DisplayPage(QWidget):
    """It reads its display on the worker, and only while it is on show."""

    picked = Signal(str, dict)  # a click on a chart: a MED's code, and items for its form

    def __init__(self, workspace: Workspace, display: type[Display]) -> None:
        super().__init__()
        self.workspace, self.display = workspace, display
        self.sheet: Sheet | None = None
        self._shared_for = 0  # the number of header fields when the height was last shared out
        self.fields, self.table = HeaderFields(), SheetTable(workspace)
        self.charts = ChartRow()
        self.charts.picked.connect(self.picked)
        self.text = QPlainTextEdit(readOnly=True)
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.text.setFont(theme.monospace())
        self.note = label(kind="muted", wrap=True)
        self.note.setContentsMargins(10, 6, 10, 6)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._body = QSplitter()
        for part in (self.table, self.text, self.charts):
            self._body.addWidget(part)
        self._parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._parts.addWidget(self.fields)
        self._parts.addWidget(self._body)
        self._parts.setStretchFactor(1, 1)
        self._layout = column(self._parts, self.note)
        self.setLayout(self._layout)
        self._draw()
        workspace.changed.connect(self.refresh)
        workspace.system_changed.connect(self._draw)
        if any(item.cursor for item in display.declared().values()):
            workspace.cursor.moved.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if self.isVisible():
            job = Job(self.display.title, self._read, self._take, self._refused, self.display)
            self.workspace.worker.submit(job)

    def _read(self) -> Sheet:
        desk = self.workspace.desk
        called_up = desk.displays.get(self.display.code)
        following = [name for name, item in self.display.declared().items() if item.cursor]
        given = called_up.given() if called_up else {}
        return self.display.build(
            dict.fromkeys(following, self.workspace.cursor.get) | given
        ).sheet(desk)

    def _take(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._draw()

    def _refused(self, error: Exception) -> None:
        display, readout = self.display, Readout(note=sentence(str(error)))
        self._take(Sheet(display.code, display.title, display.header, display.columns, readout))
        if not isinstance(error, Refusal):
            raise error

    def _draw(self) -> None:
        readout, system = self.sheet.readout if self.sheet else Readout(), self.workspace.system
        self.fields.show_fields(self.sheet, system)
        self.table.show_sheet(self.sheet)
        self.charts.show_charts(readout.charts, system)
        if readout.text != self.text.toPlainText():
            self.text.setPlainText(readout.text)
        self.note.setText(readout.note)
        filled = bool(readout.rows or readout.charts or readout.text)
        for part, shown in (
            (self.fields, self.fields.count),
            (self.table, readout.rows),
            (self.charts, readout.charts),
            (self.text, readout.text),
            (self._body, filled),
            (self._parts, filled or self.fields.count),
            (self.note, readout.note),
        ):
            part.setVisible(bool(shown))
        self._layout.setStretch(0, filled or not readout.note)
        self._layout.setStretch(1, not filled)
        self.fields.fit(brief=filled or bool(readout.note))
        if self.fields.count != self._shared_for:
            self._shared_for = self.fields.count
            top = min(self.fields.sizeHint().height(), self.height() // 2)
            self._parts.setSizes([top, self.height() - top])
