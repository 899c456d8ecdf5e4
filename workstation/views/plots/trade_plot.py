"""The trade map's picture: total delta-V as colour and contours, with forbidden cells hatched."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen

from workstation.core.astro.vectors import Array
from workstation.core.processors.rendezvous.trade import Cell, TradeMap
from workstation.models.tracks import Mask
from workstation.views import theme
from workstation.views.labels import Label
from workstation.views.sketch import Sketch
from workstation.views.styles import Stroke

Contours = list[tuple[float, Array]]  # each level, with rows of times broken by NaN

_RANGE = 8.0  # colours run from the least delta-V to this many times it
_LEVELS = (1.1, 1.35, 1.8, 2.6, 4.0, 6.5)  # times the least, before rounding
_RAMP = np.array(((253, 231, 37), (94, 201, 98), (33, 145, 140), (59, 82, 139), (48, 18, 74)))
_HATCH = 7  # pixels between its lines


def least(grid: TradeMap) -> float:
    costs = grid.allowed_dv if np.isfinite(grid.allowed_dv).any() else grid.dv
    return max(float(np.min(costs, where=np.isfinite(costs), initial=1e9)), 0.01)


def contours_of(grid: TradeMap, unit: float) -> Contours:
    """At round numbers of a unit."""
    found, axes = [], (grid.first, grid.second)
    allowed = grid.cells == Cell.ALLOWED
    costs = np.log(np.clip(np.nan_to_num(grid.dv, nan=1e6), 1e-3, None))
    for level in sorted({float(f"{least(grid) * share / unit:.2g}") for share in _LEVELS}):
        chords = np.reshape(pg.isocurve(costs, np.log(level * unit)), (-1, 2, 2)) - 0.5
        rows = np.concatenate((chords, np.full((len(chords), 1, 2), np.nan)), axis=1).reshape(-1, 2)
        cells = np.nan_to_num(rows).clip(0)
        beside = [
            allowed[f(cells[:, 0]).astype(int), f(cells[:, 1]).astype(int)]
            for f in (np.floor, np.ceil)
        ]
        rows[~np.logical_and(*beside)] = np.nan
        times = [np.interp(r, range(a.size), a) for r, a in zip(rows.T, axes, strict=True)]
        found.append((level, np.column_stack(times)))
    return found


def bounds(grid: TradeMap) -> Array:
    """The outer corners of the cells."""
    ends = np.array([(axis[0], axis[-1]) for axis in (grid.first, grid.second)]).T
    half = np.maximum((ends[1] - ends[0]) / np.maximum(np.array(grid.dv.shape) - 1, 1), 1) / 2
    return ends + np.outer((-1, 1), half)


def paint_cells(painter: QPainter, grid: TradeMap, corners: Array) -> None:
    """`corners` are the bounds on the screen."""
    share = np.log(np.maximum(np.nan_to_num(grid.dv, nan=1e9), 1e-3) / least(grid)) / np.log(_RANGE)
    stops = np.linspace(0, 1, len(_RAMP))
    colours = [np.interp(share, stops, ramp) for ramp in _RAMP.T]
    pixels = np.stack((*colours, 255 * np.isfinite(grid.dv)), axis=-1).astype(np.uint8)
    pixels = np.ascontiguousarray(pixels.transpose(1, 0, 2)[::-1])
    (left, bottom), (right, top) = corners.tolist()
    room = QRectF(QPointF(left, top), QPointF(right, bottom))
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(
        room, QImage(pixels.data, len(grid.first), len(grid.second), QImage.Format.Format_RGBA8888)
    )
    for cells, role in (
        (grid.cells == Cell.PERIAPSIS, "warning"),
        (grid.cells == Cell.LIGHTING, "text"),
        (np.isin(grid.cells, (Cell.UNAVAILABLE, Cell.NO_TRANSFER)), "muted"),
    ):
        _hatch(painter, _region(cells, room), theme.ink(role, 0.55))


def add_contours(sketch: Sketch, lines: list[tuple[float, Array]]) -> None:
    for number, (level, points) in enumerate(lines):
        sketch.line(points, Stroke("text", 1.0, 0.55))
        shown = points[np.isfinite(points[:, 0])]
        # The lowest rings are too small to carry their figure.
        for place in shown[len(shown) // 5 :: max(len(shown) // 2, 1)] if number else ():
            sketch.labels.append(Label(f"{level:g}", place, sketch.ink("text"), centred=True))


def _region(cells: Mask, room: QRectF) -> QPainterPath:
    path = QPainterPath()
    width, height = room.width() / cells.shape[0], room.height() / cells.shape[1]
    for number, strip in enumerate(cells):
        edges = np.flatnonzero(np.diff(strip, prepend=False, append=False)).reshape(-1, 2)
        for low, high in edges.tolist():
            left, top = room.left() + number * width, room.bottom() - high * height
            path.addRect(left, top, width, (high - low) * height)
    return path


def _hatch(painter: QPainter, region: QPainterPath, colour: QColor) -> None:
    if region.isEmpty():
        return
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setClipPath(region, Qt.ClipOperation.IntersectClip)
    box = painter.clipBoundingRect()
    painter.fillRect(box, theme.ink("base", 0.62))
    painter.setPen(QPen(colour, 1.0))
    for x in np.arange(box.left(), box.right() + box.height(), _HATCH).tolist():
        painter.drawLine(QPointF(x, box.top()), QPointF(x - box.height(), box.bottom()))
    painter.restore()
