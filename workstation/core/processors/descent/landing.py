"""DOI and the powered descent as maneuvers, aimed again from the trajectory at their transfer."""

import math
from dataclasses import dataclass, replace

from workstation.core.astro.elements import period_of
from workstation.core.flight.coast import Coast
from workstation.core.flight.engines import Engine
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.flight.guidance.fixed import Unpowered
from workstation.core.flight.guidance.lander.descent import DescentOrbit, PoweredDescent
from workstation.core.flight.guidance.lander.targets import standard_targets
from workstation.core.flight.powered import Setup
from workstation.core.flight.thrust import Firing
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.mission import Maneuver, Purpose
from workstation.core.plan.rules import add_maneuver
from workstation.core.plan.solution import Impulse
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import BurnChoice, GuidedImpulse, finite_burn
from workstation.core.processors.descent.fitting import fit_descent
from workstation.core.processors.descent.powered import PoweredImpulse
from workstation.core.processors.descent.settings import DescentSettings
from workstation.core.processors.descent.shaping import Approach, time_doi
from workstation.core.processors.lunar_geometry.site import place_of, site_of
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import MINUTE

_ULLAGE = 7.5
_UNDOCKING_LEAD = 30 * MINUTE


def descent_engine(stack: Stack) -> Engine | None:
    """The one that can be throttled."""
    return next((engine for engine in stack.engines if engine.idle), None)


@dataclass(frozen=True)
class Lander:
    """The vehicle that makes DOI and lands, as it will be once undocked."""

    vehicle: str
    stack: Stack
    settings: DescentSettings

    def doi(self, flight: Flight, approach: Approach, carrier: str | None = None) -> Impulse:
        """With a `carrier`, that vehicle makes the burn, and the two stay docked."""
        vehicle = carrier or self.vehicle

        def make(flight: Flight, choice: BurnChoice) -> list[Maneuver]:
            get = approach.before.get
            undocking, flight = ([], flight) if carrier else self._undock(flight, get)
            earliest = get - period_of(approach.before) / 4
            place = place_of(site_of(flight.mission))
            again = time_doi(flight.coast(vehicle, get), place, self.settings, earliest)
            impulse = Impulse(vehicle, Purpose.DOI, again.before, self._orbit(flight, again))
            maneuver = finite_burn(flight, impulse, None, replace(choice, iterate=False))
            if isinstance(maneuver.guidance, ExternalDeltaV):  # unless another mode was chosen
                lead = impulse.get - maneuver.ignition
                maneuver = maneuver.but(guidance=DescentOrbit(radius=again.orbit.aim, lead=lead))
            return [*undocking, maneuver]

        orbit = self._orbit(flight, approach)
        return GuidedImpulse(vehicle, Purpose.DOI, approach.before, orbit, make=make)

    def descent(
        self, flight: Flight, coast: Coast, ignition: float, spent: float = 0.0
    ) -> PoweredImpulse:
        """From a coast, after DOI has taken the delta-V `spent`. A failed landing is refused."""
        if not (engine := descent_engine(self.stack)):
            raise Refusal(
                f"the {self.vehicle}, in configuration {self.stack.configuration}, has no descent "
                "engine; choose the LM with its descent stage"
            )
        burned = -self.stack.mass * math.expm1(-spent / engine.exhaust_speed)
        stack = self.stack.drawing(engine.tank, min(burned, self.stack.propellant(engine.tank)))
        firing = Firing(thruster=engine.name, ullage=_ULLAGE, jets=2)
        setup = Setup(flight.world, coast, stack, firing, self.settings.ignition or ignition)
        site = site_of(flight.mission)
        guidance = PoweredDescent(
            latitude=site.latitude,
            longitude=site.longitude,
            targets=standard_targets()[self.settings.targets],
            timed=bool(self.settings.ignition),
        )
        planned = fit_descent(guidance, setup)[1]

        def make(flight: Flight, _: BurnChoice) -> list[Maneuver]:
            undocking, flight = self._undock(flight, planned.begin)
            fitted, flown = fit_descent(
                guidance, flight.setup(self.vehicle, firing, planned.ignition)
            )
            pdi = Maneuver(
                ignition=flown.ignition, purpose=Purpose.PDI, firing=firing, guidance=fitted
            )
            return [*undocking, pdi]

        return PoweredImpulse(
            self.vehicle, Purpose.PDI, planned.before, coast, make=make, burn=planned
        )

    def _orbit(self, flight: Flight, approach: Approach) -> Coast:
        coast = Coast(approach.orbit.after.origin, self.stack.dynamics(flight.world))
        if ending := coast.ending(approach.orbit.opposite.get):
            raise Refusal(f"the descent orbit {ending}; give K17 fewer dwell orbits or more height")
        return coast

    def _undock(self, flight: Flight, by: float) -> tuple[list[Maneuver], Flight]:
        """An undocking, if the vehicles are still together, and the flight with it made."""
        if flight.stack(self.vehicle, by).letters == self.stack.letters:
            return [], flight
        ends = (flown.end for flown in flight.track(self.vehicle).aboard if flown.end < by)
        get = max(by - _UNDOCKING_LEAD, max([flight.mission.now, *ends]) + 1)
        undocking = Maneuver(
            ignition=get,
            purpose=Purpose.UNDOCK,
            firing=Firing(),
            guidance=Unpowered(),
            configuration=self.stack.configuration,
        )
        return [undocking], add_maneuver(flight, self.vehicle, undocking)
