"""A display as text, CSV or JSON."""

import csv
import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from workstation.core.schema.sheet import Cell, Column, Row, Sheet, cells
from workstation.core.schema.units import System


def as_json(sheet: Sheet) -> dict[str, Any]:
    def record(columns: Sequence[Column], row: Row) -> dict[str, Any]:
        values = {column.key: column.value(row) for column in columns}
        return {k: v.isoformat() if isinstance(v, datetime) else v for k, v in values.items()}

    readout = sheet.readout
    extras = {"text": readout.text, "note": readout.note}
    return {
        "display": sheet.code,
        "header": record(sheet.header, readout.header),
        "rows": [record(sheet.columns, row) for row in readout.rows],
    } | {key: text for key, text in extras.items() if text}


def as_text(sheet: Sheet, system: System = System.IMPERIAL) -> str:
    readout = sheet.readout
    lines = [sheet.title.upper()]
    header = () if readout.paper_alone else sheet.header
    fields = [cell for cell in cells(header) if cell.value(readout.header) is not None]
    width = max((len(cell.label) for cell in fields), default=0)
    for cell in fields:
        value = cell.column.kind.show_with_unit(cell.value(readout.header), system)
        lines.append(f"  {cell.label:<{width}}  {value}")
    if readout.rows:
        lines += _align_columns(cells(sheet.columns), readout.rows, system)
    lines += [part for part in (readout.text, readout.note) if part]
    return "\n".join(line.rstrip() for line in lines)


def as_csv(sheet: Sheet, system: System = System.IMPERIAL, delimiter: str = ",") -> str:
    """The rows under their headings; for a display without columns, its header as one row."""
    readout = sheet.readout
    columns, rows = (
        (sheet.columns, readout.rows) if sheet.columns else (sheet.header, [readout.header])
    )
    flat = cells(columns)
    out = io.StringIO()
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n")
    writer.writerow(_heading(cell, system) for cell in flat)
    writer.writerows([_escape_formula(cell, row, system) for cell in flat] for row in rows)
    return out.getvalue()


def _heading(cell: Cell, system: System) -> str:
    unit = cell.column.kind.unit(system)
    return f"{cell.label} ({unit})" if unit else cell.label


def _escape_formula(cell: Cell, row: Row, system: System) -> str:
    """Typed names must stay text in a spreadsheet, never a formula."""
    text = cell.text(row, system)
    formula = not cell.column.kind.numeric and text.lstrip().startswith(("=", "+", "-", "@"))
    return "'" + text if formula else text


def _align_columns(flat: list[Cell], rows: Sequence[Row], system: System) -> list[str]:
    columns = []
    for cell in flat:
        texts = [cell.label, cell.column.kind.unit(system), *(cell.text(r, system) for r in rows)]
        pad = str.rjust if cell.column.kind.numeric else str.ljust
        width = max(map(len, texts))
        columns.append([pad(text, width) for text in texts])
    return ["  " + "  ".join(line) for line in zip(*columns, strict=True)]
