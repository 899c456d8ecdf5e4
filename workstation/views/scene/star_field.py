"""The stars to the sixth magnitude, behind everything else in the scene."""

from functools import cache

import numpy as np
from PySide6.QtOpenGL import QOpenGLBuffer

from workstation.core.astro.geography import direction
from workstation.core.astro.vectors import Array
from workstation.resources import FOLDER
from workstation.views.scene import shading
from workstation.views.scene.camera import View

_POINTS, _PROGRAM_POINT_SIZE = 0x0000, 0x8642  # OpenGL's


@cache
def star_rows() -> Array:
    """ICRF direction, magnitude and colour index, the brightest first."""
    with np.load(FOLDER / "textures" / "stars.npz") as stars:
        ascension, declination = stars["place"].astype(float).T
        columns = direction(declination, ascension), stars["magnitude"], stars["colour_index"]
        return np.column_stack(columns).astype(np.float32)


class StarPainter:
    def __init__(self) -> None:
        self._program, self._buffer = shading.Program("star"), QOpenGLBuffer()
        rows = star_rows()
        self._buffer.create()
        with self._program as program:
            self._buffer.bind()
            self._buffer.allocate(rows.tobytes(), rows.nbytes)
            for place, (first, count) in enumerate(((0, 3), (3, 2))):
                program.shaders.enableAttributeArray(place)
                program.shaders.setAttributeBuffer(
                    place, shading.FLOAT, rows.itemsize * first, count, rows.strides[0]
                )
            self._buffer.release()

    def paint(self, to_eye: Array, view: View, ratio: float) -> None:
        """`to_eye` turns ICRF into eye space."""
        with self._program as program:
            program.gl.glEnable(_PROGRAM_POINT_SIZE)
            program.set("to_eye", to_eye)
            program.set("scale", 2 * view.focal / view.size)
            program.set("ratio", ratio)
            program.gl.glDrawArrays(_POINTS, 0, len(star_rows()))

    def destroy(self) -> None:
        self._buffer.destroy()
        self._program.destroy()
