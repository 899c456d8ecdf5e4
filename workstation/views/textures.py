"""The maps of the Earth and the Moon, with 180° W at the left edge."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QImageReader

from workstation.core.astro.bodies import Body
from workstation.resources import FOLDER

WIDTHS = (1024, 2048, 4096)  # that JPEG decodes to directly; the last is the files' own


def texture(body: Body, width: int) -> QImage:
    reader = QImageReader(str(FOLDER / "textures" / f"{body.value.lower()}.jpg"))
    reader.setScaledSize(QSize(width, width // 2))
    return reader.read()
