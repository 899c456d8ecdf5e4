"""Gimbal trim through the centre of gravity, and the attitude that aims an engine.

Axes are matrices whose rows are X, Y and Z in ICRF.
"""

import math
from bisect import bisect

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, cross, norm, perpendicular, unit
from workstation.core.flight.engines import Angles, Engine
from workstation.core.flight.vehicles import Stack, Stage
from workstation.core.schema.units import DEGREE

_DOCKED_ROLL = 240 * DEGREE  # between two vehicles' axes, at a docking angle of zero
_VERTICAL = math.sin(0.1 * DEGREE)  # thrust this near the radius has no "heads up"


def balance_at(stage: Stage, mass: float) -> list[float]:
    rows = stage.balance
    place = bisect(rows, (mass,))
    low, high = rows[max(place - 1, 0)], rows[min(place, len(rows) - 1)]
    share = (mass - low[0]) / (high[0] - low[0]) if high[0] > low[0] else 0.0
    return [a + share * (b - a) for a, b in zip(low[1:], high[1:], strict=True)]


def centre_of_gravity(stack: Stack, module: str) -> Array | None:
    """In the body axes of one of the stack's vehicles. Those with no table are left out."""
    parts: dict[str, tuple[float, Stage]] = {}
    for name in dict.fromkeys(stage.module for stage in stack.stages):
        stages = [stage for stage in stack.stages if stage.module == name]
        if tabled := [stage for stage in stages if stage.balance]:
            # The table that reaches the greatest mass is that of the stage which carries the rest.
            parts[name] = sum(s.mass for s in stages), max(tabled, key=lambda s: s.balance[-1])
    if module not in parts:
        return None
    total, own = parts.pop(module)
    moment = total * np.array(balance_at(own, total))
    roll = _DOCKED_ROLL - stack.docking_angle
    c, s = math.cos(roll), math.sin(roll)
    for mass, other in parts.values():
        if own.port is not None and other.port is not None:  # they meet nose to nose
            x, y, z = balance_at(other, mass)
            moment += mass * np.array((own.port + other.port - x, -c * y - s * z, c * z - s * y))
            total += mass
    return moment / total


def gimbal_angles(stack: Stack, engine: Engine, computed: bool = True) -> Angles:
    """Through the centre of gravity if the engine swivels and `computed`; else its stored ones."""
    if engine.pivot is None or not computed:
        return engine.cant
    centre = centre_of_gravity(stack, stack.owner(engine).module)
    if centre is None:
        return engine.cant
    x, y, z = float(centre[0]) - engine.pivot, float(centre[1]), float(centre[2])
    return -math.atan2(z, x), math.atan2(y, math.hypot(x, z))


def _from_thrust_axes(angles: Angles) -> Array:
    cp, sp, cy, sy = (f(angle) for angle in angles for f in (math.cos, math.sin))
    return np.array(((cp * cy, -cp * sy, sp), (sy, cy, 0.0), (-sp * cy, sp * sy, cp)))


def thrust_direction(axes: Array, angles: Angles) -> Array:
    """Where an engine at these gimbal angles pushes a vehicle with these axes."""
    return _from_thrust_axes(angles)[:, 0] @ axes


def body_axes(state: State, aim: Array, angles: Angles, heads_up: bool = True) -> Array:
    """The attitude that thrusts along a unit vector with the wings level."""
    y = cross(aim, state.r) * ((1 if heads_up else -1) / state.radius)
    if norm(y) < _VERTICAL:
        normal = cross(state.r, state.v)
        y = normal - aim * (normal @ aim)
    y = unit(y) if y.any() else perpendicular(aim)
    return _from_thrust_axes(angles) @ np.array((aim, y, cross(aim, y)))
