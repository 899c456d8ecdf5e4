"""A vehicle that stands on the Moon and turns with it."""

import math
from dataclasses import dataclass, field

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.sky import FIRST_GET, LAST_GET, Sky
from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.path import Leg, Path, Piece
from workstation.core.flight.powered import Burn, Setup
from workstation.core.schema.units import HOUR

_STRETCH, _STEPS = 96 * HOUR, 48  # cubics of two hours hold the place to a millimetre
_NUDGE = np.array((-30.0, 0.0, 30.0))


@dataclass(frozen=True, eq=False)
class Surface(Path):
    sky: Sky
    place: Array  # Moon-fixed
    _legs: dict[int, Leg] = field(default_factory=dict, repr=False)

    def pieces(self, start: float, stop: float) -> list[Piece]:
        start, stop = max(start, FIRST_GET), min(stop, LAST_GET)
        if start > stop:
            return []
        stretches = range(math.floor(start / _STRETCH), math.floor(stop / _STRETCH) + 1)
        return [piece for n in stretches for piece in self._leg(n).pieces(start, stop)]

    def _leg(self, n: int) -> Leg:
        if n not in self._legs:
            nudge = _NUDGE[-1]
            first = max(n * _STRETCH, FIRST_GET + nudge)
            times = np.linspace(first, min((n + 1) * _STRETCH, LAST_GET - nudge), _STEPS + 1)
            before, r, after = self.place @ self.sky.axes(Body.MOON, times + _NUDGE[:, None])
            v, a = (after - before) / (2 * nudge), (after - 2 * r + before) / nudge**2
            states, rates = np.hstack((r, v)), np.hstack((v, a))
            self._legs[n] = Leg.through(self.sky, Body.MOON, times, states, rates)
        return self._legs[n]


def surface_under(sky: Sky, state: State, radius: float) -> Surface:
    return Surface(sky, sky.fixed(Body.MOON, state.get, state.r * (radius / state.radius)))


class Standing(Guidance):
    """No burn: from this time the vehicle rests where it is."""

    law: str = "standing"

    def fly(self, setup: Setup) -> Burn:
        state = setup.path.at(setup.ignition, Body.MOON)
        surface = surface_under(setup.world.sky, state, state.radius)
        return Burn(
            begin=state.get,
            ignition=state.get,
            cutoff=state.get,
            path=surface,
            before=state,
            burnout=state,
            stack=setup.stack,
            dv=0.0,
            dv_vector=np.zeros(3),
            onward=surface,
        )
