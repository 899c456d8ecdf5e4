"""The OpenGL widget of the scene: what is in focus, and how the mouse moves the camera."""

import math
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHideEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtOpenGL import QOpenGLPaintDevice
from PySide6.QtOpenGLWidgets import QOpenGLWidget

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norm, norms
from workstation.models.frames import Frame
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.scene import shading
from workstation.views.scene.camera import FIELD_OF_VIEW, Camera
from workstation.views.scene.curves import Curve
from workstation.views.scene.drawing import Drawing
from workstation.views.scene.globes import GlobePainter
from workstation.views.scene.labels import paint_labels
from workstation.views.scene.strokes import StrokePainter

Focus = Body | str  # a body, or a vehicle's name
_TURN = 0.006  # radians for a pixel of drag
_CLICK, _HIT = 4, 12  # pixels


class Canvas(QOpenGLWidget):
    failed = Signal(str)
    focus_changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.camera = Camera()
        self.focus: Focus = Body.EARTH
        self.drawing: Drawing | None = None
        self._painters: tuple[GlobePainter, StrokePainter] | None = None
        self._curves: tuple[object, list[Curve]] = (None, [])
        self._pressed = self._last = QPointF()
        self._fitted: set[Body] = set()
        self.setMinimumSize(200, 120)
        self.setAccessibleName("3-D scene")
        for signal in (
            workspace.changed,
            workspace.selection_changed,
            workspace.system_changed,
            workspace.cursor.moved,
        ):
            signal.connect(self._refresh)
        workspace.opened.connect(self.fit)
        self.fit()

    @property
    def frame(self) -> Frame:
        picture = self.workspace.picture
        body = (
            self.focus
            if isinstance(self.focus, Body)
            else picture.body_at(self.workspace.cursor.get)
        )
        return Frame(picture.flight.sky, body)

    def fit(self) -> None:
        """Show every path."""
        picture = self.workspace.picture
        self._fitted = picture.bodies
        self.focus = Body.MOON if picture.bodies == {Body.MOON} else Body.EARTH
        frame, get = self.frame, self.workspace.cursor.get
        points = np.vstack(
            [np.zeros((1, 3)), *(frame.trace(t.path, t.times(1)) for t in picture.traces)]
        )
        reach = max(float(np.nanmax(norms(points))), frame.body.radius)
        sun = frame.axes_at(get) @ frame.sky.sun(get, frame.body)
        self.camera = Camera(_distance_for(1.2 * reach), math.atan2(sun[1], sun[0]) - 0.7, 0.75)
        if reach > 4 * frame.body.radius:
            middle = (np.nanmin(points, axis=0) + np.nanmax(points, axis=0)) / 2
            distance = _distance_for(1.1 * float(np.nanmax(norms(points - middle))))
            self.camera = Camera(
                distance, math.atan2(middle[1], middle[0]) - math.pi / 2, 1.2, middle
            )
        self.focus_changed.emit()
        self.update()

    def focus_on(self, focus: Focus) -> None:
        self.focus = focus
        if isinstance(focus, Body):
            reach = 1.3 * focus.radius
        else:  # near enough to see the other vehicle
            states = self.workspace.picture.vehicles_at(self.workspace.cursor.get)
            apart = [norm(self.frame.locate(state) - self._centre()) for _, state in states]
            reach = 1.5 * min((d for d in apart if d > 0), default=2e5) + 50
        self.camera = replace(self.camera, distance=_distance_for(reach), pan=np.zeros(3))
        self.focus_changed.emit()
        self.update()

    def initializeGL(self) -> None:
        self.context().aboutToBeDestroyed.connect(self._release, Qt.ConnectionType.DirectConnection)

    def paintGL(self) -> None:
        try:
            self._painters = self._painters or (GlobePainter(), StrokePainter())
        except shading.NoOpenGL as error:
            self.failed.emit(str(error))
            return
        picture, frame = self.workspace.picture, self.frame
        if self._curves[0] != (picture, frame):
            self._curves = (picture, frame), [Curve(trace, frame) for trace in picture.traces]
        view = self.camera.view(self._centre(), self.width(), self.height())
        drawing = self.drawing = Drawing(self.workspace, frame, view, self._curves[1])
        gl, space, ratio = self.context().functions(), QColor(theme.SPACE), self.devicePixelRatioF()
        gl.glDisable(shading.DEPTH_TEST)
        gl.glDisable(shading.SCISSOR_TEST)
        gl.glClearColor(space.redF(), space.greenF(), space.blueF(), 1.0)
        gl.glClear(shading.COLOR_BUFFER)
        gl.glEnable(shading.BLEND)
        gl.glBlendFunc(shading.ONE, shading.ONE_MINUS_SRC_ALPHA)
        globes = list(drawing.globes.values())
        self._painters[0].paint(globes, view, ratio)
        self._painters[1].paint(drawing.strokes, globes, ratio)
        # Painting on the widget itself would be redirected, and lost, in a screenshot.
        device = QOpenGLPaintDevice(self.size() * ratio)
        device.setDevicePixelRatio(ratio)
        with QPainter(device) as painter:
            painter.setFont(self.font())
            paint_labels(painter, drawing.labels, QRectF(self.rect()))

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # closing: textures must go while their context lives
            self._release()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self._last = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved, self._last = event.position() - self._last, event.position()
        shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if event.buttons() == Qt.MouseButton.LeftButton and not shifted:
            self.camera = self.camera.orbited(-_TURN * moved.x(), _TURN * moved.y())
        elif event.buttons() and self.drawing:
            focal = self.drawing.view.focal
            self.camera = self.camera.panned(-moved.x() / focal, moved.y() / focal)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.drawing and (event.position() - self._pressed).manhattanLength() < _CLICK:
            pointer = np.array((event.position().x(), event.position().y()))
            hits = [b for b, place in self.drawing.burns if norm(place - pointer) < _HIT]
            self.workspace.select(hits[0].maneuver if hits else None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        centred = isinstance(self.focus, Body) and not self.camera.pan.any()
        floor = self.frame.body.radius if centred else 0.0
        self.camera = self.camera.zoomed(0.8 ** (event.angleDelta().y() / 120), floor)
        self.update()

    def _centre(self) -> Array:
        """The focus in the frame. A vehicle whose path has ended is watched where it ended."""
        picture, get = self.workspace.picture, self.workspace.cursor.get
        path = None if isinstance(self.focus, Body) else picture.path(self.focus)
        if path and (flown := path.pieces(picture.span[0], get)):
            return self.frame.locate(path.at(flown[-1].stop))
        return self.frame.place(self.frame.body, get, np.zeros(3))

    def _refresh(self) -> None:
        if self.workspace.picture.bodies != self._fitted:
            self.fit()
        self.update()

    def _release(self) -> None:
        self.makeCurrent()
        for painter in self._painters or ():
            painter.destroy()
        self._painters = None
        self.doneCurrent()


def _distance_for(reach: float) -> float:
    return reach / math.sin(FIELD_OF_VIEW / 2)
