"""Vehicles as lit shapes of their true size, with their plumes."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtOpenGL import QOpenGLBuffer

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, unit
from workstation.core.flight.dynamics import World
from workstation.core.flight.events import sunlight
from workstation.core.flight.path import Path
from workstation.models.poses import Plume, Pose
from workstation.models.shapes import axes_along, turn_profile
from workstation.views.scene import shading
from workstation.views.scene.camera import View

_DEPTH_BUFFER = 0x0100  # OpenGL's
_NEAREST = 0.05  # m
_SUN_WIDTH = math.radians(0.53)
_RUN = 72  # corners
_ALBEDO = 0.3
# Along a plume and across it, in radii of its nozzle.
_PLUME = turn_profile(np.array(((0, 0.9), (1, 1.35), (3, 1.9), (6, 2.3), (10, 2.4)), float), 20)
_FLAME, _JET_RADIUS = (1.0, 0.78, 0.5), 0.22


@dataclass(frozen=True, eq=False)
class Solid:
    """Everything is in eye space. A corner is its position, normal, colour and opacity."""

    hull: Array
    plume: Array
    sun: Array
    below: Array

    @classmethod
    def of(
        cls, pose: Pose, path: Path, state: State, world: World, seen: Array, turn: Array
    ) -> "Solid":
        """`seen` is the point of its path, and `turn` takes ICRF to eye space."""
        parts = []
        for piece in pose.pieces:
            corners, axes = piece.shape.corners, piece.axes @ pose.axes @ turn.T
            places = (piece.scale * corners[:, :3] - (piece.back, 0, 0)) @ axes
            opaque = np.ones(len(corners))
            parts.append(np.column_stack((places, corners[:, 3:6] @ axes, corners[:, 6:], opaque)))
        hull, up, datum = np.vstack(parts), turn @ unit(state.r), world.datum(state.body)
        plume = _plume(pose, pose.plume, turn) if pose.plume else hull[:0].copy()
        # Near the ground it is its feet that follow the path.
        port, height = turn @ pose.port, abs(state.radius - datum)
        depth = -float(((hull[:, :3] + port) @ up).min())
        for corners in (hull, plume):
            corners[:, :3] += (
                seen + port + up * depth * max(0.0, 1 - height / (20 * abs(depth) + 1))
            )
        sun = turn @ unit(world.sky.sun(state.get, state.body) - state.r)
        clear = float(sunlight(path).value(np.array((state.get,)))[0])
        ground = _ALBEDO * max(float(sun @ up), 0.0) * min(datum / state.radius, 1.0) ** 2
        return cls(hull, plume, sun * min(max(clear / _SUN_WIDTH + 0.5, 0.0), 1.0), -up * ground)

    def boxes(self, view: View) -> Array:
        """The least and the greatest corner on the screen of each run of its triangles."""
        places, starts = view.to_screen(self.hull[:, :3]), np.arange(0, len(self.hull), _RUN)
        return np.stack([f.reduceat(places, starts) for f in (np.minimum, np.maximum)], axis=1)


def _plume(pose: Pose, plume: Plume, turn: Array) -> Array:
    piece, away = plume.piece, axes_along(turn @ -plume.thrust)
    if plume.jets and piece.shape.jets:
        (x, out), radius = piece.shape.jets, _JET_RADIUS
        slant = math.pi / 4 * (piece.stage.letter == "A")  # the LM's are on its diagonals
        angles = slant + np.arange(4) * math.pi / 2
        nozzles = np.column_stack((np.full(4, x), out * np.cos(angles), out * np.sin(angles)))
    else:
        x, radius = piece.shape.nozzle or (0.0, _JET_RADIUS)
        nozzles = np.array(((x, 0.0, 0.0),))
    starts = (piece.scale * nozzles - (piece.back, 0, 0)) @ piece.axes @ pose.axes @ turn.T
    fade = (1 - _PLUME[:, 0] / _PLUME[:, 0].max()) ** 2
    rest = np.column_stack((_PLUME[:, 3:] @ away, np.tile(_FLAME, (len(fade), 1)), 0.7 * fade))
    cone = piece.scale * radius * _PLUME[:, :3] @ away
    return np.vstack([np.column_stack((start + cone, rest)) for start in starts])


class SolidPainter:
    def __init__(self) -> None:
        self._program, self._buffer = shading.Program("solid"), QOpenGLBuffer()
        self._buffer.create()
        self._buffer.setUsagePattern(QOpenGLBuffer.UsagePattern.StreamDraw)

    def paint(self, solids: list[Solid], view: View) -> None:
        if not solids:
            return
        with self._program as program:
            gl = program.gl
            gl.glDepthMask(True)
            gl.glClear(_DEPTH_BUFFER)
            gl.glEnable(shading.DEPTH_TEST)
            program.set("scale", 2 * view.focal / view.size)
            program.set("near", _NEAREST)
            for glow in (False, True):  # a plume hides nothing, and so comes last
                gl.glDepthMask(not glow)
                program.set("glow", glow)
                for solid in solids:
                    program.set("sun", solid.sun)
                    program.set("below", solid.below)
                    program.draw(self._buffer, solid.plume if glow else solid.hull, (3, 3, 4))
            gl.glDepthMask(True)
            gl.glDisable(shading.DEPTH_TEST)

    def destroy(self) -> None:
        self._buffer.destroy()
        self._program.destroy()
