"""Space and the globes, kept as a picture while only the paths change, as they do in a drag."""

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QOpenGLContext
from PySide6.QtOpenGL import QOpenGLFramebufferObject

from workstation.views import theme
from workstation.views.scene import shading
from workstation.views.scene.camera import View
from workstation.views.scene.globes import Globe, GlobePainter


class Backdrop:
    def __init__(self) -> None:
        self._globes = GlobePainter()
        self._shown: object = None  # what the last frame showed
        self._kept: QOpenGLFramebufferObject | None = None  # once two frames have been alike

    def paint(self, globes: list[Globe], view: View, ratio: float) -> None:
        size = QSize(*view.size.astype(int).tolist()) * ratio
        whole = QRect(0, 0, size.width(), size.height())
        numbers = [part for globe in globes for part in (globe.centre, globe.to_unit, globe.sun)]
        shown = view.focal, size, [part.tobytes() for part in numbers]
        again, self._shown = shown == self._shown, shown
        if again and self._kept:
            QOpenGLFramebufferObject.blitFramebuffer(None, whole, self._kept, whole)  # type: ignore[call-overload]
            return
        gl, space = QOpenGLContext.currentContext().functions(), QColor(theme.SPACE)
        gl.glClearColor(space.redF(), space.greenF(), space.blueF(), 1.0)
        gl.glClear(shading.COLOR_BUFFER)
        self._globes.paint(globes, view, ratio)
        self._kept = QOpenGLFramebufferObject(size) if again else None
        if self._kept:
            QOpenGLFramebufferObject.blitFramebuffer(self._kept, whole, None, whole)  # type: ignore[call-overload]
            QOpenGLFramebufferObject.bindDefault()

    def destroy(self) -> None:
        self._kept = None
        self._globes.destroy()
