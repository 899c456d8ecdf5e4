"""The aim points of a powered descent. Each pair is up and forward from the landing site."""

from functools import cache
from typing import Any

from pydantic import PositiveFloat

from workstation.core.schema.units import FOOT
from workstation.core.schema.value import Value
from workstation.resources import load_toml

Pair = tuple[float, float]


class AimPoint(Value):
    """The end of a phase's quartic. The phase hands over before it gets there."""

    position: Pair
    velocity: Pair
    acceleration: Pair
    jerk: float  # forward

    @property
    def numbers(self) -> tuple[float, ...]:
        return *self.position, *self.velocity, *self.acceleration, self.jerk


class IgnitionPoint(Value):
    """The nominal state at throttle-up, and how far forward each error moves it."""

    position: Pair
    speed: float
    height_gain: float
    cross_gain: float
    speed_gain: float


class DescentTargets(Value):
    title: str = ""
    ignition: IgnitionPoint
    braking: AimPoint
    approach: AimPoint
    approach_time: PositiveFloat  # added to the time to go when the approach begins
    nulling_time: PositiveFloat  # the time constant of the vertical descent


@cache
def standard_targets() -> dict[str, DescentTargets]:
    def metres(feet: Any) -> Any:
        return tuple(FOOT * part for part in feet) if isinstance(feet, list) else FOOT * feet

    def converted(entry: dict[str, Any]) -> DescentTargets:
        point = entry["ignition"]
        ignition = point | {name: metres(point[name]) for name in ("position", "speed")}
        ignition["cross_gain"] /= FOOT
        aims = {
            phase: {name: metres(value) for name, value in entry[phase].items()}
            for phase in ("braking", "approach")
        }
        return DescentTargets.model_validate(entry | aims | {"ignition": ignition})

    return {name: converted(entry) for name, entry in load_toml("descent.toml").items()}
