"""The maps of the Earth and the Moon, with 180° W at the left edge."""

from functools import cache

from PySide6.QtGui import QImage

from workstation.core.astro.bodies import Body
from workstation.resources import FOLDER


@cache
def texture(body: Body) -> QImage:
    return QImage(str(FOLDER / "textures" / f"{body.value.lower()}.jpg"))
