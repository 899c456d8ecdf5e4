"""The mathematics of P61 and P62 (MIT R-577, section 5.6.10)."""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import ENTRY_HEIGHT, MU_EARTH, State
from workstation.core.astro.free_fall import Fall, fischer_radius, free_fall
from workstation.core.astro.vectors import Array, angle_between, cross, triple, unit
from workstation.core.flight.guidance.entry.memory import ATK
from workstation.core.flight.guidance.entry.targeting import KWE, NOMINAL_TIME, carried
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE, FOOT, NMI

# Where the entry monitor system expects 0.05 g.
ORBITAL_HEIGHT, LUNAR_HEIGHT = 284_643 * FOOT, 297_431 * FOOT
TRIM_ANGLE = -20 * DEGREE
_FIRST_GUESS = 21_194_545 * FOOT
_OBLATE_MU = 1.0012 * MU_EARTH  # stands in for the bulge, on a low orbit near the equator


@dataclass(frozen=True)
class Prediction:
    peak_load: float  # GMAX, with the lift up
    speed: float  # VPRED and GAMMAEI, at 400,000 ft
    path_angle: float
    range_to_go: float | None  # RTGO, VIO and the time to go, at the monitor's height
    monitor_speed: float
    time: float


def _range_to_go(up: Array, target: Array, pole: Array, lead: float) -> float:
    """From a place reached after `lead` to where the turning Earth will have taken the target."""
    flight = NOMINAL_TIME - lead
    for _ in range(3):
        angle = angle_between(up, np.array(carried(triple(target), triple(pole), lead + flight)))
        flight = 1100 * angle
    return ATK * NMI * angle


def predict(state: State, pole: Array, target: Array | None, height: float) -> Prediction:
    """P61, on a conic. `target` is the landing point's direction at the state's time."""
    mu = _OBLATE_MU if height < 290_000 * FOOT else MU_EARTH

    def fall(radius: float) -> Fall:
        if found := free_fall(mu, state.r, state.v, radius):
            return found
        raise Refusal(
            f"the conic at that time does not come down through {q.LENGTH.say(height)}; "
            "choose a time after the last burn and before entry",
            "get",
        )

    def above(earlier: Fall, height: float) -> Fall:
        return fall(fischer_radius(earlier.direction, pole) + height)

    monitor = above(fall(_FIRST_GUESS), height)
    low, interface = (
        above(monitor, 300_000 * FOOT),
        above(above(monitor, ENTRY_HEIGHT), ENTRY_HEIGHT),
    )
    off_lunar = ((low.speed / FOOT - 36000) / 20000) ** 2
    steepness = -low.path_angle / DEGREE - 6.05 - 2.4 * off_lunar
    drag_loss = 26354 * FOOT**2 / (max(-monitor.path_angle, 1e-3) * monitor.speed)
    return Prediction(
        max(0.0, 10 + 4 * steepness / (1 + 4.8 * off_lunar)),
        interface.speed,
        interface.path_angle,
        None if target is None else _range_to_go(monitor.direction, target, pole, monitor.time),
        monitor.speed - drag_loss,
        monitor.time,
    )


def entry_axes(state: State, pole: Array, lift_up: bool, trim: float = TRIM_ANGLE) -> Array:
    """P62: the body axes with the heat shield forward, trimmed to the wind."""
    wind = state.v + KWE * FOOT * cross(unit(state.r), pole)
    back, y = -unit(wind), unit(cross(wind, state.r)) * (1 if lift_up else -1)
    x = back * math.cos(trim) + cross(y, back) * math.sin(trim)
    return np.array((x, y, cross(x, y)))


def platform_test(platform: Array, state: State) -> str:
    """Whether the platform's Y axis lets the capsule roll right round without gimbal lock."""
    along = -platform[1] @ state.normal
    if abs(along) <= math.cos(30 * DEGREE):
        return "Unsatisfactory"
    return "Good" if along > 0 else "Reversed"
