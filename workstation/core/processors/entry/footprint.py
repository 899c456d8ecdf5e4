"""Where an entry can land, found by flying its guidance toward places out of reach."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import direction, to_geodetic
from workstation.core.astro.vectors import Array, angle_about, angle_between, unit
from workstation.core.flight.dynamics import World
from workstation.core.flight.guidance.entry import capsule
from workstation.core.flight.guidance.entry.law import REACHED, GuidedEntry
from workstation.core.flight.guidance.entry.phases import SLOW_ENTRY
from workstation.core.plan.table import Anchor
from workstation.core.schema import progress
from workstation.core.schema.units import DEGREE, FOOT, NMI

_NMI = NMI / Body.EARTH.radius  # as a central angle
_SECONDS_A_RADIAN = 1300.0  # of flight; it only places the trial targets
_STEP, _MOST_STEPS, _BEYOND = 100 * _NMI, 40, 80 * _NMI
_NOMINAL = 23 * DEGREE  # of a lunar return, in space; about 1,285 nmi over the ground


@dataclass(frozen=True, eq=False)
class _Trials:
    """Places are Earth-fixed directions, named by angles along and right of the plane of entry."""

    world: World
    start: State
    law: GuidedEntry

    def _axes(self, along: float) -> Array:
        """Rows, in the Earth's axes as they are on arrival: up, forward and right at the start."""
        forward, right, down = self.start.lvlh
        get = self.start.get + _SECONDS_A_RADIAN * along
        return np.array((-down, forward, right)) @ self.world.sky.axes(Body.EARTH, get).T

    def place(self, along: float, right: float = 0.0) -> Array:
        return direction(right, along) @ self._axes(along)

    def landing(self, along: float, right: float = 0.0) -> Array | None:
        """Where the drogues open on a flight toward a place; None after a skip-out."""
        progress.report()
        target = self.place(along, right)
        log, down, _ = self.law.simulate(self.world, self.start, target, capsule.DROGUE_HEIGHT)
        get, r = log[-1, capsule.GET], log[-1, capsule.POSITION : capsule.VELOCITY]
        return unit(self.world.sky.fixed(Body.EARTH, get, r)) if down else None

    def along(self, place: Array) -> float:
        along = 0.0
        for _ in range(3):
            up, _, right = self._axes(along)
            along = angle_about(up, place, -right) % (360 * DEGREE)
        return along

    def right(self, place: Array, along: float) -> float:
        return float(np.arcsin(place @ self._axes(along)[2]))


def nominal_target(world: World, start: State, law: GuidedEntry) -> tuple[float, float]:
    """A latitude and longitude in the plane of the entry, with room to spare either way."""
    trials, along = _Trials(world, start, law), _NOMINAL
    if start.speed < SLOW_ENTRY * FOOT and (near := trials.landing(_STEP)) is not None:
        far = trials.landing(trials.along(near) + 15 * _STEP)
        along = (trials.along(near) + trials.along(near if far is None else far)) / 2
    latitude, longitude, _ = to_geodetic(trials.place(along) * Body.EARTH.radius)
    return float(latitude), float(longitude)


def footprint(world: World, start: State, law: GuidedEntry) -> Array:
    """The closed outline as Earth-fixed directions; empty if no target is reached."""
    return _outline(world, Anchor.of(start), law.but(latitude=0.0, longitude=0.0))


@lru_cache(maxsize=8)  # it does not depend on the target, so clicking about in it stays quick
def _outline(world: World, anchor: Anchor, law: GuidedEntry) -> Array:
    trials = _Trials(world, anchor.state, law)
    if (shortest := trials.landing(_STEP)) is None:
        return np.empty((0, 3))
    sides: dict[int, list[Array]] = {-1: [], 1: []}
    reach, failures = dict.fromkeys(sides, _BEYOND), 0
    for along in trials.along(shortest) + _STEP * np.arange(0.5, _MOST_STEPS):
        landed = trials.landing(along)
        if landed is None or angle_between(landed, trials.place(along)) > REACHED * _NMI / NMI:
            failures += 1
            if failures >= (2 if sides[1] else 8):
                break
            continue
        failures = 0
        for side, edge in sides.items():
            if (landed := trials.landing(along, side * (reach[side] + _BEYOND))) is not None:
                reach[side] = abs(trials.right(landed, along))
                edge.append(landed)
    return np.reshape([*sides[-1], *sides[1][::-1], *sides[-1][:1]], (-1, 3))
