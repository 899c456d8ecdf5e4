"""An engine as data. Thrust and flow are enough; the rest refines its start, stop and pointing."""

from typing import Any

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat

from workstation.core.schema.units import DEGREE, FOOT, LBF, POUND
from workstation.core.schema.value import Value

INCH = FOOT / 12
Angles = tuple[float, float]  # about the body's Y axis, then its Z axis


class ThrustStep(Value):
    """A part of a start sequence."""

    duration: PositiveFloat
    thrust: PositiveFloat
    flow: PositiveFloat


class Idle(ThrustStep):
    """The low setting of an engine that throttles up, `duration` after ignition."""

    longest: NonNegativeFloat = 0.0  # a burn that can end within this time never throttles up
    ramp: ThrustStep | None = None


class Engine(Value):
    name: str
    alias: str = ""
    title: str = ""
    tank: str
    thrust: PositiveFloat
    flow: float = Field(ge=1e-15)  # any less overflows the exhaust speed
    jets: int = 0  # of a reaction control system; none for a main engine
    blocked_by: str = ""  # the letter of a stage that sits under the nozzle
    steerable: bool = True  # if not, it is only fired in a fixed attitude and when named
    throttle: PositiveFloat = 1.0  # the share of rated thrust that `thrust` stands for
    onboard_thrust: PositiveFloat | None = None  # what the guidance computer assumes
    # Rows of its own vehicle's mass, thrust and flow, for the main burn.
    table: tuple[tuple[PositiveFloat, PositiveFloat, PositiveFloat], ...] = ()
    ullage: NonNegativeFloat = 0.0  # the usual time
    overlap: NonNegativeFloat = 0.0  # of ullage, after ignition
    start: tuple[ThrustStep, ...] = ()
    idle: Idle | None = None
    tailoff: NonNegativeFloat = 0.0  # as time at the thrust before cutoff
    pivot: float | None = None  # of the gimbal, along the body's X axis
    cant: Angles = (0.0, 0.0)  # of the thrust from +X; for a gimbal, its stored angles
    trim_zero: Angles = (0.0, 0.0)  # the gimbal angles that the crew reads as zero

    @property
    def exhaust_speed(self) -> float:
        return self.thrust / self.flow

    @property
    def forward(self) -> bool:
        return abs(self.cant[1]) < 90 * DEGREE

    def level(self, mass: float) -> tuple[float, float]:
        """Thrust and flow when its vehicle has this mass. The table holds beyond its ends."""
        if not self.table:
            return self.thrust, self.flow
        masses, thrusts, flows = zip(*sorted(self.table), strict=True)
        return float(np.interp(mass, masses, thrusts)), float(np.interp(mass, masses, flows))


_UNITS = {
    "thrust": LBF,
    "onboard_thrust": LBF,
    "flow": POUND,
    "pivot": INCH,
    "cant": DEGREE,
    "trim_zero": DEGREE,
}


def in_si(entry: Any, unit: float | None = None) -> Any:
    """An engine's entry in the data file, whose units are the RTCC's."""
    if isinstance(entry, dict):
        return {key: in_si(value, _UNITS.get(key)) for key, value in entry.items()}
    if isinstance(entry, list):
        return [in_si(value, unit) for value in entry]
    return entry * unit if unit else entry
