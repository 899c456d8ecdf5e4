"""Which shapes make a stack of stages, and how they are joined. It uses no Qt."""

import math
from typing import NamedTuple

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.flight.vehicle_sizes import shapes_of
from workstation.core.flight.vehicles import Stack, Stage
from workstation.core.plan.mission import Purpose
from workstation.core.plan.trajectory import Flight
from workstation.models.shapes import Shape, shape_named

_LAUNCHED = ("command_module", "service_module", "adapter")
_UNDER_CSM, _UNDER_LM = 16.2, 6.6  # m from their ports to the top of the S-IVB


class Piece(NamedTuple):
    stage: Stage
    shape: Shape
    axes: Array  # its own, in the stack's
    back: float = 0.0  # how far behind the docking plane it begins
    scale: float = 1.0

    @property
    def reach(self) -> float:
        return self.back + self.scale * self.shape.reach


def pieces_of(flight: Flight, vehicle: str, get: float) -> list[Piece]:
    """In axes of the stack whose origin is the docking plane. Docked vehicles are nose to nose."""
    stack, aboard = flight.weighed(vehicle, get), flight.track(vehicle).aboard
    stages, same = {stage.letter: stage for stage in stack.stages}, np.eye(3)
    if "C" in stages and any(isinstance(f.burn, Entered) and f.begin <= get for f in aboard):
        return [Piece(stages["C"], shape_named("command_module"), same)]
    docked = any(f.maneuver.purpose == Purpose.DOCK and f.end <= get for f in flight.maneuvers)
    if {"C", "S"} <= stages.keys() and not docked:  # as launched, with any LM out of sight
        csm = [Piece(stages["C"], shape_named(name), same) for name in _LAUNCHED]
        return [*csm, Piece(stages["S"], shape_named("sivb"), same, _UNDER_CSM)]
    carried = "S" in stages and bool(stages.keys() & {"A", "D"})
    pieces, first = [], min(stack.stages, key=lambda stage: (stage.letter != "C", stage.letter))
    for stage in stack.stages:
        with_first = stage.module == first.module or (carried and first.letter in "AD")
        axes = same if with_first else _facing(stack)
        back = _UNDER_LM * (carried and stage.letter == "S")
        pieces += [Piece(stage, shape_named(n), axes, back, scale) for n, scale in shapes_of(stage)]
    return pieces


def _facing(stack: Stack) -> Array:
    """The axes of a vehicle that is docked to another, in the other's."""
    c, s = math.cos(stack.docking_angle), math.sin(stack.docking_angle)
    return np.array(((-1.0, 0.0, 0.0), (0.0, c, s), (0.0, s, -c)))
