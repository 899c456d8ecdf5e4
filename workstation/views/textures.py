"""The maps of the Earth and the Moon, with 180° W at the left edge."""

import math

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QImageReader

from workstation.core.astro.bodies import Body
from workstation.core.astro.terrain import TERRAIN_DATUM, lunar_heights
from workstation.resources import FOLDER

WIDTHS = (1024, 2048, 4096)  # that JPEG decodes to directly; the last is the files' own


def texture(body: Body, width: int) -> QImage:
    reader = QImageReader(str(FOLDER / "textures" / f"{body.value.lower()}.jpg"))
    reader.setScaledSize(QSize(width, width // 2))
    return reader.read()


def lunar_slopes() -> QImage:
    """The ground's rise to the east in red and to the north in green, from -1/2 to 1/2."""
    heights = lunar_heights()
    rows, columns = heights.shape
    cell = math.pi * TERRAIN_DATUM / rows
    narrowing = np.sin((np.arange(rows) + 0.5) * math.pi / rows)[:, None]
    east = (np.roll(heights, -1, 1) - np.roll(heights, 1, 1)) / (2 * cell * narrowing)
    north = -np.gradient(heights, axis=0) / cell
    pixels = np.full((rows, columns, 4), 255, np.uint8)
    pixels[..., :2] = np.clip(255 * (np.stack((east, north), -1) + 0.5) + 0.5, 0, 255)
    return QImage(pixels.data, columns, rows, QImage.Format.Format_RGBA8888).copy()
