"""States, elements and maneuvers as plain values, with the unit in each name."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import from_vectors
from workstation.core.flight.guidance.external import Steered
from workstation.core.plan.trajectory import FlownManeuver


@dataclass(frozen=True)
class Elements:
    """Osculating. An undefined angle is zero, and the next one counts from there."""

    semimajor_km: float | None  # negative on a hyperbola, None on a parabola
    eccentricity: float
    inclination_deg: float
    node_deg: float
    periapsis_argument_deg: float
    true_anomaly_deg: float
    periapsis_radius_km: float
    apoapsis_radius_km: float | None  # None on an open orbit, as is the period
    period_s: float | None


@dataclass(frozen=True, eq=False)
class State:
    """A vehicle about a body. The frame only turns the axes: the velocity is inertial."""

    vehicle: str
    get_s: float
    utc: datetime
    body: str
    frame: str
    position_m: NDArray[np.float64]
    velocity_m_s: NDArray[np.float64]
    mass_kg: float  # with whatever is docked to it

    @property
    def position_km(self) -> NDArray[np.float64]:
        return self.position_m / 1e3

    @property
    def velocity_km_s(self) -> NDArray[np.float64]:
        return self.velocity_m_s / 1e3

    @property
    def elements(self) -> Elements:
        """Referred to the state's frame."""
        conic = from_vectors(Body(self.body).mu, self.position_m, self.velocity_m_s)
        return Elements(
            semimajor_km=_kilometres(conic.semimajor),
            eccentricity=conic.eccentricity,
            inclination_deg=math.degrees(conic.inclination),
            node_deg=math.degrees(conic.node),
            periapsis_argument_deg=math.degrees(conic.periapsis_argument),
            true_anomaly_deg=math.degrees(conic.true_anomaly),
            periapsis_radius_km=conic.periapsis / 1e3,
            apoapsis_radius_km=_kilometres(conic.apoapsis),
            period_s=conic.period,
        )


@dataclass(frozen=True)
class Maneuver:
    """A line of the plan table, as flown. What does not apply, or was not flown, is None."""

    vehicle: str
    number: int  # in that vehicle's table
    purpose: str
    thruster: str | None
    ignition_get_s: float
    external_dv_m_s: tuple[float, ...] | None  # forward, opposite the angular momentum, down
    remark: str  # what is wrong or doubtful
    cutoff_get_s: float | None = None
    dv_m_s: float | None = None
    mass_after_kg: float | None = None
    apoapsis_height_km: float | None = None  # that the coast afterwards comes to
    periapsis_height_km: float | None = None
    apsis_body: str | None = None  # that both heights are above


def maneuver_of(flown: FlownManeuver, remarks: list[str]) -> Maneuver:
    planned, burn = flown.maneuver, flown.burn
    ahead = flown.result.apsides.ahead if flown.result and flown.result.apsides else None
    high, low = ahead.heights if ahead else (None, None)
    steered = planned.guidance if isinstance(planned.guidance, Steered) else None
    return Maneuver(
        vehicle=flown.vehicle,
        number=flown.number,
        purpose=str(planned.purpose),
        thruster=planned.firing.thruster or None,
        ignition_get_s=float(flown.ignition),
        external_dv_m_s=tuple(map(float, steered.dv)) if steered else None,
        remark="; ".join(remarks) or (planned.origin.trouble if planned.origin else ""),
        cutoff_get_s=float(burn.cutoff) if burn else None,
        dv_m_s=float(burn.dv) if burn else None,
        mass_after_kg=float(flown.stack_after.mass) if burn and flown.stack_after else None,
        apoapsis_height_km=_kilometres(high),
        periapsis_height_km=_kilometres(low),
        apsis_body=ahead.body.value if ahead and (high, low) != (None, None) else None,
    )


def _kilometres(metres: float | None) -> float | None:
    return None if metres is None else float(metres) / 1e3
