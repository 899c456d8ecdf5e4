"""Displays as an HTML page, plain enough for Qt to print. Every text is escaped."""

import base64
from collections.abc import Mapping, Sequence
from html import escape

from workstation.core.schema.sheet import Sheet, cells
from workstation.core.schema.units import System

_STYLE = """
body { font-family: Inter, sans-serif; font-size: 9pt; color: #111; background: #fff; }
h2.page { page-break-before: always; }
h2 { font-size: 11pt; margin-top: 16px; margin-bottom: 4px; }
table { border-collapse: collapse; margin-bottom: 6px; }
td, th { padding: 2px 5px; white-space: nowrap; font-size: 8pt; }
th { color: #555; font-weight: normal; border-bottom: 1px solid #999; }
pre { font-family: 'DejaVu Sans Mono', Menlo, Consolas, monospace; font-size: 8pt; }
"""
_ACROSS = 4  # header fields on a line
PICTURE_SIZE = 480, 195  # two rows of two fit on a page under a table of six rows


def page(
    title: str,
    sheets: Sequence[Sheet],
    system: System,
    pictures: Mapping[Sheet, Mapping[str, bytes]] = {},
) -> str:
    """`pictures` are PNG files by caption, and follow their display."""
    body = "\n".join(
        section(sheet, system, place > 0) + _figures(pictures.get(sheet, {}))
        for place, sheet in enumerate(sheets)
    )
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{escape(title)}</h1>\n{body}\n</body></html>\n"
    )


def _figures(pictures: Mapping[str, bytes]) -> str:
    width, height = PICTURE_SIZE
    figures = [
        f'<td style="color: #555">{escape(caption)}<br>'
        f'<img width="{width}" height="{height}" alt="{escape(caption)}" '
        f'src="data:image/png;base64,{base64.b64encode(png).decode()}"></td>'
        for caption, png in pictures.items()
    ]
    return _table([figures[i : i + 2] for i in range(0, len(figures), 2)]) if figures else ""


def section(sheet: Sheet, system: System, new_page: bool = False) -> str:
    heading = '<h2 class="page">' if new_page else "<h2>"
    readout, parts = sheet.readout, [f"{heading}{escape(sheet.title)}</h2>"]
    fields = [
        f'<td style="color: #555">{escape(cell.label)}</td>'
        f"<td>{escape(cell.column.kind.show_with_unit(value, system))}</td>"
        for cell in cells(sheet.header)
        if (value := cell.value(readout.header)) is not None
    ]
    if fields and not readout.text:  # a PAD's text holds its fields
        parts.append(_table([fields[i : i + _ACROSS] for i in range(0, len(fields), _ACROSS)]))
    if readout.rows:
        used = (c for c in cells(sheet.columns) if any(c.text(row, system) for row in readout.rows))
        flat = [(c, "right" if c.column.kind.numeric else "left") for c in used]
        head = [
            f'<th align="{side}">{escape(c.label)}<br>{escape(c.column.kind.unit(system))}</th>'
            for c, side in flat
        ]
        rows = [
            [f'<td align="{side}">{escape(c.text(row, system))}</td>' for c, side in flat]
            for row in readout.rows
        ]
        parts.append(_table(rows, head))
    parts += [
        f"<{tag}>{escape(text)}</{tag}>"
        for tag, text in (("pre", readout.text), ("p", readout.note))
        if text
    ]
    return "\n".join(parts)


def _table(rows: Sequence[Sequence[str]], head: Sequence[str] = ()) -> str:
    """In print, the head is repeated on each page."""
    top = f"<thead><tr>{''.join(head)}</tr></thead>" if head else ""
    return f"<table>{top}" + "\n".join(f"<tr>{''.join(row)}</tr>" for row in rows) + "</table>"
