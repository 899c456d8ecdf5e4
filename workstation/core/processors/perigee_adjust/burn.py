"""The burn that raises periapsis from an attitude fixed on the horizon at ignition."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.fixed import FixedInertial
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.pointing import thrust_direction
from workstation.core.plan.choices import BurnChoice, other_plane
from workstation.core.plan.flight import Flight, Outcome
from workstation.core.plan.table import Maneuver
from workstation.core.processors.gpm.goals import ALLOWED, HEIGHT_TOLERANCE, level_and_climb
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import DISTANCE

PURPOSE = "PADJ"


def conic_size(state: State, pitch: float, periapsis: float) -> float | None:
    """The least impulse at a pitch that gives a periapsis radius: a root of a quadratic."""
    (level, climb), r, mu = level_and_climb(state), state.radius, state.body.mu
    # At periapsis the speed is h over the radius, and energy is kept on the way there.
    gain, cosine, sine = (r / periapsis) ** 2 - 1, math.cos(pitch), math.sin(pitch)
    roots = np.roots(
        (
            gain * cosine**2 - sine**2,
            2 * (gain * level * cosine - climb * sine),
            gain * level**2 - climb**2 - 2 * mu * (1 / periapsis - 1 / r),
        )
    )
    return min((float(x.real) for x in roots if not x.imag and x.real > 0), default=None)


@dataclass(frozen=True)
class HorizonBurn:
    vehicle: str
    ignition: float
    periapsis: float  # a height
    angle: float  # of the body's X axis above the forward horizon

    def pitch(self, flight: Flight, state: State) -> float:
        return self.angle - math.acos(min(1.0, flight.world.datum(state.body) / state.radius))

    def solve(self, flight: Flight, choice: BurnChoice) -> tuple[Maneuver, Outcome]:
        """Sized as a finite burn, heads down, on the full force model."""
        if ending := flight.path(self.vehicle).ending(self.ignition):
            raise Refusal(f"the vehicle {ending}")
        state = flight.coast(self.vehicle, self.ignition).at(self.ignition)
        datum, pitch = flight.world.datum(state.body), self.pitch(flight, state)
        if (height := state.radius - datum) <= self.periapsis:
            raise Refusal(f"at {DISTANCE.say(height)} the vehicle is below that periapsis")
        if (guess := conic_size(state, pitch, datum + self.periapsis)) is None:
            raise Refusal("no burn at this attitude lifts the periapsis so far")
        own, choice = flight.mission.table(self.vehicle).stage, replace(choice, heads_up=False)
        firing = choice.firing(flight.stack(self.vehicle, self.ignition), own, guess)
        setup = flight.setup(self.vehicle, firing, self.ignition)
        c, s = math.cos(pitch), math.sin(pitch)
        axes = np.array(((c, 0, -s), (0, -1, 0), (-s, 0, -c))) @ state.lvlh
        plane = other_plane(flight, self.vehicle, self.ignition)

        def law(dv: float) -> Guidance:
            if choice.guidance in (None, "I"):
                return FixedInertial(axes=axes.tolist(), dv=dv)
            return choice.gaining(setup, dv * thrust_direction(axes, setup.gimbals), plane)

        def miss(x: Array) -> float:
            burn = law(abs(x[0])).fly(setup)
            if burn.fault or not (ends := Outcome(setup, burn).apsides):
                raise Refusal(burn.fault)
            return (ends.periapsis.height - self.periapsis) / HEIGHT_TOLERANCE

        fit = solve(miss, guess, 1e-2)
        if abs(short := fit.misses[0] * HEIGHT_TOLERANCE) > ALLOWED:
            nearest = DISTANCE.say(self.periapsis + short)
            raise Refusal(
                f"{firing.thruster} gives at most {nearest}; burn nearer apoapsis, or harder"
            )
        guidance = law(abs(fit.x[0]))
        maneuver = Maneuver(
            ignition=self.ignition, purpose=PURPOSE, firing=firing, guidance=guidance
        )
        return maneuver, Outcome(setup, guidance.fly(setup))
