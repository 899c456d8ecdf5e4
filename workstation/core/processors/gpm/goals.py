"""What a burn must achieve, measured on the coast that follows it.

The same measures steer the impulse and, at transfer, the finite burn.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of, period_of
from workstation.core.astro.vectors import Array, angle_about, rotate, unit, wrap
from workstation.core.flight import events
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import NMI

HEIGHT_TOLERANCE = 1.0
ALLOWED = 0.05 * NMI  # a miss that still counts, for a request at the edge of what can be done
_SPEED_TOLERANCE, _ANGLE_TOLERANCE = 1e-3, 1e-6

# The misses in height of a coast: none, one or two of them.
Shape = Callable[[Coast], Sequence[float]]


@dataclass(frozen=True, eq=False)
class BurnPoint:
    coast: Coast  # before the burn
    state: State

    @property
    def datum(self) -> float:
        return self.coast.dynamics.world.datum(self.state.body)

    @property
    def height(self) -> float:
        return self.state.radius - self.datum

    @property
    def speeds(self) -> tuple[float, float]:
        return level_and_climb(self.state)

    def leaving(self, level: float, climb: float, turn: float = 0.0) -> Coast:
        """The coast with these speeds, in the plane turned left about the radius by `turn`."""
        at = self.state
        local = np.array((level * math.cos(turn), -level * math.sin(turn), -climb))
        return Coast(State(at.get, at.body, at.r, local @ at.lvlh), self.coast.dynamics)

    def height_after(self, coast: Coast, travel: float) -> float:
        """Of a coast, when it has gone through an angle from this point."""
        start = coast.sky.about(coast.origin, self.state.body)
        stop = start.get + 1.1 * period_of(start)
        if coast.ending(stop):
            coast = Coast(start, coast.dynamics.through_ground())
        there = rotate(unit(self.state.r), start.normal, travel)
        abeam = events.passing(coast, start.body, there)
        get = events.first_crossing(abeam, start.get, stop, events.RISING)
        if get is None:
            raise Refusal(
                f"the path leaves the {start.body.label} before it is half-way round; "
                "ask for a lower orbit"
            )
        return coast.at(get, start.body).radius - self.datum


def level_and_climb(state: State) -> tuple[float, float]:
    forward, _, down = (state.lvlh @ state.v).tolist()
    return forward, -down


def node_of(coast: Coast, state: State) -> float:
    """The ascending node's longitude at the state's own time."""
    return elements_of(state, coast.sky.axes(state.body, state.get)).node


def opposite_at(point: BurnPoint, height: float) -> Shape:
    return lambda coast: [point.height_after(coast, math.pi) - height]


def round_from(point: BurnPoint) -> Shape:
    """Level with the burn at 180 deg, and as high at 90 as at 270: no once-a-revolution swing."""

    def misses(coast: Coast) -> list[float]:
        first, opposite, last = (point.height_after(coast, n * math.pi / 2) for n in (1, 2, 3))
        return [opposite - point.height, first - last]

    return misses


def apsides_at(high: float | None, low: float | None) -> Shape:
    def misses(coast: Coast) -> list[float]:
        top, bottom = apsides(coast.origin, coast.dynamics).heights
        if high is not None and top is None:
            raise Refusal("the orbit would be open; ask for a lower apoapsis", "apoapsis")
        pairs = ((top, high), (bottom, low))
        return [got - wanted for got, wanted in pairs if got is not None and wanted is not None]

    return misses


def aim_for(
    point: BurnPoint, planned: Coast, shape: Shape | None, node: bool = False
) -> Callable[[Coast], Array]:
    """Three misses for a finite burn: the request's, then the planned climb, energy and plane."""
    wanted, up = planned.origin, unit(point.state.r)

    def misses(coast: Coast) -> Array:
        ours = Coast(coast.origin, coast.dynamics.through_ground()).at(wanted.get, wanted.body)
        fall = wanted.body.mu * (1 / wanted.radius - 1 / ours.radius) / wanted.speed
        held = (
            level_and_climb(ours)[1] - level_and_climb(wanted)[1],
            ours.speed - wanted.speed + fall,
        )
        heights = [miss / HEIGHT_TOLERANCE for miss in shape(coast)] if shape else []
        speeds = [miss / _SPEED_TOLERANCE for miss in held[: 2 - len(heights)]]
        if node:
            plane = wrap(node_of(coast, ours) - node_of(coast, wanted))
        else:
            plane = angle_about(wanted.normal, ours.normal, up)
        return np.array((*heights, *speeds, plane / _ANGLE_TOLERANCE))

    return misses
