"""The Qt table model over any display's rows: the MPT and every processor's solutions."""

from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    Signal,
)

from workstation.core.schema.sheet import Cell, Row, Sheet, cells
from workstation.core.schema.units import System
from workstation.models import glossary

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LONG = 30
_SELECTABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_TEXTS = Role.DisplayRole, Role.EditRole
_ALIGNMENT, _TIP = Role.TextAlignmentRole, Role.ToolTipRole


class SheetModel(QAbstractTableModel):
    typed = Signal(int, object, str)  # a maneuver, the cell, and the text that was typed in it

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.cells: list[Cell] = []
        self.rows: list[Row] = []
        self._system = System.IMPERIAL
        self._texts: dict[tuple[int, int], str] = {}

    def show(self, sheet: Sheet | None, system: System) -> bool:
        """Take new values. Returns whether the table's shape or units changed."""
        flat, rows = (cells(sheet.columns), list(sheet.readout.rows)) if sheet else ([], [])
        reshaped = (flat, len(rows), system) != (self.cells, len(self.rows), self._system)
        if reshaped:
            self.beginResetModel()
        self.cells, self.rows, self._system, self._texts = flat, rows, system, {}
        if reshaped:
            self.endResetModel()
        elif rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(flat) - 1))
        return reshaped

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.cells)

    def text(self, row: int, column: int) -> str:
        if (row, column) not in self._texts:
            self._texts[row, column] = self.cells[column].text(self.rows[row], self._system)
        return self._texts[row, column]

    def editable(self, index: Index) -> bool:
        cell, row = self.cells[index.column()], self.rows[index.row()]
        return bool(cell.column.edit) and "maneuver" in row and cell.value(row) is not None

    def flags(self, index: Index) -> Qt.ItemFlag:
        typable = index.isValid() and self.editable(index)
        return _SELECTABLE | Qt.ItemFlag.ItemIsEditable if typable else _SELECTABLE

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in _TEXTS:
            return self.text(index.row(), index.column())
        if role == _ALIGNMENT:
            return self.alignment(index.column())
        if role == _TIP:
            cell, text = self.cells[index.column()], self.text(index.row(), index.column())
            if self.editable(index):
                return "Double-click to change it"
            long = text if len(text) > _LONG else ""  # as a remark, which the table may cut off
            return None if cell.column.kind.numeric else glossary.tooltip(text, long) or None
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        """The table changes only when the mission has."""
        if (text := str(value).strip()) not in ("", self.text(index.row(), index.column())):
            self.typed.emit(self.rows[index.row()]["maneuver"], self.cells[index.column()], text)
        return False

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation is Qt.Orientation.Vertical or section >= len(self.cells):
            return None
        cell = self.cells[section]
        if role == Role.DisplayRole:
            return f"{cell.label}\n{cell.column.kind.unit(self._system)}"
        if role == Role.ToolTipRole:
            return glossary.heading_tooltip(cell.label, cell.column) or None
        return self.alignment(section) if role == Role.TextAlignmentRole else None

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return _RIGHT if self.cells[column].column.kind.numeric else _LEFT
