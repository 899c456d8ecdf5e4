"""The scene with its controls, or the reason why there is none."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QOffscreenSurface, QOpenGLContext
from PySide6.QtWidgets import QComboBox, QWidget

from workstation.core.astro.bodies import Body
from workstation.models.workspace import Workspace
from workstation.views.scene.canvas import Canvas, Focus
from workstation.views.scene.viewpoints import Viewpoint
from workstation.views.widgets import column, label, row, tool

_FRAMES = "The frame that paths are drawn in. LVLH is local vertical, local horizontal."
_FOCUS = "What the camera turns about. Drag to orbit, right-drag to pan, scroll to zoom."


def why_no_opengl() -> str:
    """Empty if the scene can be drawn."""
    context, surface = QOpenGLContext(), QOffscreenSurface()
    surface.create()
    if not (context.create() and context.makeCurrent(surface)):
        return "no OpenGL context could be made"
    version = context.format().majorVersion(), context.format().minorVersion()
    context.doneCurrent()
    if context.isOpenGLES() or version < (3, 3):
        return "the driver offers only OpenGL {}.{}".format(*version)
    return ""


class ScenePane(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.canvas: Canvas | None = None
        self.excuse = label(kind="muted", wrap=True)
        self.excuse.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.excuse.setMargin(24)
        self.frames, self.focus = QComboBox(), QComboBox()
        self.frames.setToolTip(_FRAMES)
        self.focus.setToolTip(_FOCUS)
        self.frames.setAccessibleName("Frame")
        self.focus.setAccessibleName("Focus")
        self.frames.addItems([viewpoint.value for viewpoint in Viewpoint])
        self.bar = row(margins=(8, 3, 8, 3))  # the window adds its own switches at the right
        self._targets: list[Focus] = []
        if reason := why_no_opengl():
            self.bar.addStretch()
            self.setLayout(column(self.bar, self.excuse))
            self._explain(reason)
            return
        canvas = self.canvas = Canvas(workspace)
        canvas.failed.connect(self._explain, Qt.ConnectionType.QueuedConnection)
        canvas.focus_changed.connect(self._list_targets)
        workspace.changed.connect(self._list_targets)
        self.focus.activated.connect(lambda index: canvas.focus_on(self._targets[index]))
        self.frames.textActivated.connect(lambda text: canvas.look_from(Viewpoint(text)))
        for widget in (self.frames, self.focus, tool("Fit", "Show every path", canvas.fit)):
            self.bar.addWidget(widget)
        self.bar.addStretch()
        layout = column(self.bar, canvas, self.excuse)
        layout.setStretchFactor(canvas, 1)
        self.setLayout(layout)
        self.excuse.hide()
        self._list_targets()

    def _list_targets(self) -> None:
        assert self.canvas
        if (targets := [*Body, *self.workspace.planning.flight.flying]) != self._targets:
            self._targets = targets
            self.focus.clear()
            self.focus.addItems([t.label if isinstance(t, Body) else t for t in targets])
        self.frames.setCurrentText(self.canvas.viewpoint.value)
        if self.canvas.focus in self._targets:
            self.focus.setCurrentIndex(self._targets.index(self.canvas.focus))

    def _explain(self, reason: str) -> None:
        if self.canvas:
            self.canvas.hide()
        self.excuse.setText(
            f"The 3-D scene needs OpenGL 3.3, and {reason}.\n\nEverything else works. To get the "
            "scene, update the graphics driver; on Debian or Ubuntu, install libgl1-mesa-dri."
        )
        self.excuse.show()
