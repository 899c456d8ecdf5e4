"""A shader program, through Qt's own OpenGL calls so that they always match Qt's context."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtGui import QOpenGLContext
from PySide6.QtOpenGL import (
    QOpenGLBuffer,
    QOpenGLShader,
    QOpenGLShaderProgram,
    QOpenGLVertexArrayObject,
)

from workstation.resources import FOLDER

# OpenGL's constants, which PySide does not export.
TRIANGLES, FLOAT, COLOR_BUFFER = 0x0004, 0x1406, 0x4000
BLEND, DEPTH_TEST, SCISSOR_TEST = 0x0BE2, 0x0B71, 0x0C11
ONE, ONE_MINUS_SRC_ALPHA = 1, 0x0303


class NoOpenGL(Exception):
    pass


class Program:
    """NAME.vert and NAME.frag of the shaders folder, with the vertex array that they draw from."""

    def __init__(self, name: str) -> None:
        self.gl = QOpenGLContext.currentContext().functions()
        self.shaders, self._array = QOpenGLShaderProgram(), QOpenGLVertexArrayObject()
        kinds = QOpenGLShader.ShaderTypeBit
        for kind, suffix in ((kinds.Vertex, "vert"), (kinds.Fragment, "frag")):
            source = (FOLDER / "shaders" / f"{name}.{suffix}").read_text(encoding="utf-8")
            if not self.shaders.addShaderFromSourceCode(kind, source):
                raise NoOpenGL(f"the driver refused a shader: {self.shaders.log()}")
        if not (self.shaders.link() and self._array.create()):
            raise NoOpenGL(f"the driver refused a shader: {self.shaders.log()}")

    def __enter__(self) -> "Program":
        self.shaders.bind()
        self._array.bind()
        return self

    def __exit__(self, *_: object) -> None:
        self._array.release()
        self.shaders.release()

    def set(self, name: str, value: ArrayLike) -> None:
        place, numbers = self.shaders.uniformLocation(name), np.ravel(value).astype(float).tolist()
        if len(numbers) == 9:
            self.gl.glUniformMatrix3fv(place, 1, 1, numbers)
        else:
            getattr(self.gl, f"glUniform{len(numbers)}f")(place, *numbers)

    def draw(
        self, buffer: QOpenGLBuffer, corners: NDArray[np.floating], counts: tuple[int, ...]
    ) -> None:
        """Triangles from rows of numbers. `counts` says how many each attribute takes."""
        if not len(corners):
            return
        numbers = corners.astype(np.float32, copy=False)
        buffer.bind()
        buffer.allocate(numbers.tobytes(), numbers.nbytes)
        for place, count in enumerate(counts):
            self.shaders.enableAttributeArray(place)
            first, stride = 4 * sum(counts[:place]), 4 * sum(counts)
            self.shaders.setAttributeBuffer(place, FLOAT, first, count, stride)
        self.gl.glDrawArrays(TRIANGLES, 0, len(numbers))
        buffer.release()

    def destroy(self) -> None:
        self._array.destroy()
        self.shaders.removeAllShaders()
