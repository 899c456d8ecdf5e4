"""The closed loop: radar points taken on the real forces, and the impulses that they lead to."""

from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.plan.solution import Impulse
from workstation.core.processors.rendezvous.gemini.onboard import Computer, in_lvlh, whole
from workstation.core.schema.units import FOOT

_INITIAL_AGES = np.arange(1250.0, 249.0, -100.0)  # of the eleven points, at the initial impulse
_CORRECTION_DELAYS = np.arange(200.0, 321.0, 20.0)  # of the seven points, after the last burn
_USED = 7  # the earliest points, from which the velocity is found
LEAD, LEAST_GAP = float(_INITIAL_AGES[0]), float(_CORRECTION_DELAYS[-1])


@dataclass(frozen=True, eq=False)
class Point:
    state: State  # the spacecraft's
    fix: Array


@dataclass(frozen=True, eq=False)
class Step:
    """A burn, with what the computer had and said."""

    impulse: Impulse
    points: tuple[Point, ...]
    computed: Array  # before any rounding
    braking: Array  # as foreseen from here


@dataclass(frozen=True, eq=False)
class Loop:
    vehicle: str
    target: Path
    computer: Computer
    arrival: float
    rounded: bool

    def fly(self, before: Path, coast: Coast, tpi: float, corrections: list[float]) -> list[Step]:
        """`before` is the spacecraft's path up to TPI, and `coast` its free flight from there."""
        points = [self._point(before, get) for get in tpi - _INITIAL_AGES]
        earlier, ages = np.array([p.fix for p in points[:_USED]]), _INITIAL_AGES[:_USED]
        ahead, last = float(_INITIAL_AGES[-1]), points[-1].fix
        fix = self.computer.predicted(
            last, self.computer.velocity(earlier, ages - ahead, last), ahead
        )
        steps = [self._step("TPI", coast, tpi, points, fix)]
        for number, get in enumerate(corrections, 1):
            burn = steps[-1].impulse
            points = [self._point(burn.after, t) for t in (*(burn.get + _CORRECTION_DELAYS), get)]
            steps.append(self._step(f"MC{number}", burn.after, get, points, points[-1].fix))
        braking = steps[-1].braking
        return [
            *steps,
            Step(
                self._applied("TPF", steps[-1].impulse.after, self.arrival, braking),
                (),
                braking,
                braking,
            ),
        ]

    def _point(self, path: Path, get: float) -> Point:
        ours = path.at(get)
        return Point(
            ours, self.computer.fix(ours.lvlh @ (self.target.at(get, ours.body).r - ours.r))
        )

    def _step(
        self, purpose: str, coast: Coast, get: float, points: list[Point], fix: Array
    ) -> Step:
        used, left = points[:_USED], self.arrival - get
        actual = self.computer.velocity(
            np.array([p.fix for p in used]), np.array([get - p.state.get for p in used]), fix
        )
        dv = in_lvlh(self.computer.required(fix, left) - actual)
        braking = in_lvlh(self.computer.braking(fix, left))
        return Step(self._applied(purpose, coast, get, dv), tuple(points), dv, braking)

    def _applied(self, purpose: str, coast: Coast, get: float, dv: Array) -> Impulse:
        after = coast.kicked(get, whole(dv, FOOT) if self.rounded else dv)
        return Impulse(
            self.vehicle, purpose, coast.at(get), after, "tpi" if purpose == "TPI" else None
        )
