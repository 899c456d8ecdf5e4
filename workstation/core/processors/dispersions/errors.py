"""What may go wrong in a run, and the random numbers that say how much."""

import math
from dataclasses import replace
from enum import IntEnum
from typing import Any

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.powered import Burn, Setup
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.covariance import BurnErrors
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice, Quantity
from workstation.core.schema.request import Request, item
from workstation.core.schema.units import DEGREE, FOOT

PERCENT = Quantity("", {"%": 0.01}, ("%", 3), ("%", 3))
RETARGET, OPEN = "RETARGET", "OPEN"
_MODES = Choice({RETARGET: "Retargeted", OPEN: "Open loop"})


def _sigma(kind: Quantity, label: str, of: str, default: float, high: float, **more: Any) -> Any:
    return item(kind, label, f"One sigma {of}.", default, low=0, high=high, **more)


class Source(IntEnum):
    """Each has a stream of its own, so changing one sigma or the mode leaves the others' draws."""

    VECTOR, WEIGHT, DENSITY, BURN, TRACKING = range(5)


class ErrorItems(Request):
    mode: str = item(
        _MODES,
        "Later burns",
        "RETARGET solves each again from the tracked vector; OPEN flies the table's targets.",
        RETARGET,
    )
    seed: int = item(q.INTEGER, "Seed", "The same seed gives the same runs.", 1, low=0)
    position: float = _sigma(q.LENGTH, "Position error", "of a vector, each axis", 1000 * FOOT, 1e7)
    velocity: float = _sigma(q.FINE_SPEED, "Velocity error", "of a vector, each axis", FOOT, 1e3)
    scale: float = _sigma(PERCENT, "Burn size error", "of each burn's delta-V", 2e-4, 0.2)
    pointing: float = _sigma(
        q.FINE_ANGLE, "Burn pointing error", "about two axes", 0.03 * DEGREE, 5 * DEGREE
    )
    residual: float = _sigma(
        q.FINE_SPEED, "Burn residual", "on each axis, whatever the size", 0.1 * FOOT, 1e2
    )
    weight: float = _sigma(PERCENT, "Weight error", "of each stage, as propellant", 1e-3, 0.1)
    density: float = _sigma(PERCENT, "Density error", "of the air, at all heights", 0.1, 1.0)
    tracking_position: float = _sigma(
        q.LENGTH,
        "Tracking position",
        "of the ground's vector at a burn, each axis",
        100 * FOOT,
        1e6,
        rare=True,
        when={"mode": (RETARGET,)},
    )
    tracking_velocity: float = _sigma(
        q.FINE_SPEED,
        "Tracking velocity",
        "of the ground's vector at a burn, each axis",
        0.1 * FOOT,
        1e2,
        rare=True,
        when={"mode": (RETARGET,)},
    )


class RandomErrors:
    """One run's errors. They depend on the seed and the run's number, and on nothing else."""

    def __init__(self, sigmas: ErrorItems, run: int) -> None:
        self.sigmas, self.run = sigmas, run
        self.density = self._factor(sigmas.density, Source.DENSITY)

    def weight(self, letter: str) -> float:
        return self._factor(self.sigmas.weight, Source.WEIGHT, ord(letter))

    def vector(self, state: State, *which: int) -> State:
        sigmas = self.sigmas.position, self.sigmas.velocity
        return _displace(state, np.repeat(sigmas, 3) * self._normal(6, Source.VECTOR, *which))

    def tracked(self, state: State, *which: int) -> State:
        sigmas = self.sigmas.tracking_position, self.sigmas.tracking_velocity
        return _displace(state, np.repeat(sigmas, 3) * self._normal(6, Source.TRACKING, *which))

    def executed(self, guidance: Guidance, burn: int) -> Guidance:
        errors = BurnErrors(self.sigmas.scale, self.sigmas.pointing, self.sigmas.residual)
        draws = tuple(self._normal(6, Source.BURN, burn).tolist())
        return Imperfect(meant=guidance, errors=errors, draws=draws)

    def _normal(self, count: int, *key: int) -> Array:
        seeds = np.random.SeedSequence(self.sigmas.seed, spawn_key=(self.run, *key))
        return np.random.default_rng(seeds).standard_normal(count)

    def _factor(self, sigma: float, *key: int) -> float:
        """Log-normal, so never negative, with a mean of one and this standard deviation."""
        variance = math.log1p(sigma**2)
        return math.exp(math.sqrt(variance) * self._normal(1, *key)[0] - variance / 2)


class Imperfect(Guidance):
    """Another law, with an error of delta-V that its accelerometers do not see. It is never saved.

    The error acts at the middle of the burn, and shows from burnout on.
    """

    law: str = "imperfect"
    meant: Guidance
    errors: BurnErrors
    draws: tuple[float, ...]

    def staged(self, stack: Stack) -> Stack:
        return self.meant.staged(stack)

    def fly(self, setup: Setup) -> Burn:
        burn = self.meant.fly(setup)
        if burn.onward or not burn.dv_vector.any():  # a landing's radar takes the error out
            return burn
        if not (error := self.errors.columns(burn.dv_vector)[3:] @ self.draws).any():
            return burn
        middle = burn.path.at((burn.ignition + burn.cutoff) / 2)
        dynamics = burn.stack.dynamics(setup.world).through_ground()
        meant, made = (
            Coast(state, dynamics).at(burn.end, burn.burnout.body).vector
            for state in (middle, middle.kicked(error))
        )
        gained = burn.dv_vector + error
        return replace(
            burn,
            burnout=_displace(burn.burnout, made - meant),
            dv=burn.dv + float(np.linalg.norm(gained) - np.linalg.norm(burn.dv_vector)),
            dv_vector=gained,
        )


def _displace(state: State, change: Array) -> State:
    return State(state.get, state.body, state.r + change[:3], state.v + change[3:])
