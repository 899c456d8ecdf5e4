"""The geometry of a chaser and a target about one body.

Functions take six-element states, singly or as rows.
"""

import math

import numpy as np

from workstation.core.astro.vectors import Array, crosses, dots, norms, units


def local_axes(states: Array) -> Array:
    """Local vertical axes as rows: forward, opposite the angular momentum, down."""
    up = units(states[..., :3])
    normal = units(crosses(up, states[..., 3:]))
    return np.stack((crosses(normal, up), -normal, -up), axis=-2)


def seen_from(observer: Array, other: Array) -> Array:
    """The other vehicle's position in the observer's local vertical axes."""
    offset = other[..., None, :3] - observer[..., None, :3]
    return dots(local_axes(observer), offset)


def range_and_rate(chaser: Array, target: Array) -> tuple[Array, Array]:
    offset = target - chaser
    distance = norms(offset[..., :3])
    return distance, dots(offset[..., :3], offset[..., 3:]) / np.maximum(distance, 1e-9)


def elevation(chaser: Array, target: Array) -> Array:
    """Of the target above the chaser's forward horizontal, in the chaser's plane: 0 to 2π."""
    sight = seen_from(chaser, target)
    return np.asarray(np.arctan2(-sight[..., 2], sight[..., 0]) % math.tau)


def curvilinear(chaser: Array, target: Array) -> Array:
    """The chaser from the target: ahead along the arc, to the right of the plane, and below."""
    local = dots(local_axes(target), chaser[..., None, :3])
    radius = norms(target[..., :3])
    ahead = radius * np.arctan2(local[..., 0], -local[..., 2])
    return np.stack((ahead, local[..., 1], radius - norms(chaser[..., :3])), axis=-1)


def phase(chaser: Array, target: Array) -> Array:
    """The central angle by which the target leads, in the target's plane, within ±π."""
    return np.asarray(-curvilinear(chaser, target)[..., 0] / norms(target[..., :3]))


def wedge(chaser: Array, target: Array) -> Array:
    """The angle between the two orbit planes."""
    a, b = (crosses(states[..., :3], states[..., 3:]) for states in (chaser, target))
    return np.asarray(np.arctan2(norms(crosses(a, b)), dots(a, b)))


def phase_for_elevation(chaser_radius: float, target_radius: float, angle: float) -> float:
    """The phase at which the target stands at an elevation angle.

    Angles up to π need the chaser below, and the others need it above. The result runs on
    smoothly through equal heights, so a search may cross there; the caller checks the side.
    """
    sweep = math.acos(max(-1.0, min(1.0, chaser_radius * math.cos(angle) / target_radius)))
    return math.remainder((sweep if angle % math.tau <= math.pi else -sweep) - angle, math.tau)
