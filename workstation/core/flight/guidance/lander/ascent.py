"""Powered ascent under P12 of Luminary 099."""

import math

import numpy as np
from pydantic import PositiveFloat

from workstation.core.astro.bodies import MU_MOON, State
from workstation.core.astro.compiled import inner
from workstation.core.astro.vectors import Array, norm, triple, unit
from workstation.core.flight.forces import dot, plus
from workstation.core.flight.guidance.lander.stepping import (
    CYCLE,
    MASS,
    POSITION,
    VELOCITY,
    LoggedBurn,
    as_flown,
    command,
    new_log,
    step,
)
from workstation.core.flight.guidance.lander.surface import Surface
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.guidance.triples import crossed, direction_of, length, scaled, take
from workstation.core.flight.path import Ending
from workstation.core.flight.powered import Setup, Stopped
from workstation.core.flight.vehicles import Stack
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import FOOT
from workstation.core.schema.value import Triple

_PHASES = ("Lift-off", "Pitch-over")
_INSERTED, _DRY, _FALLEN = range(3)
_PITCH_OVER_CLIMB = 40 * FOOT
_PITCH_RATE_LIMIT = 0.1 * FOOT
_POSITION_FREED, _CUTOFF_TIMED = 10.0, 4.0  # times to go


@inner
def _linear(
    t: float, tau: float, gain: float, shortfall: float, lowest: float, highest: float
) -> float:
    """The acceleration along one axis, for a rate to gain and a distance to make up in time t."""
    log_ratio = math.log1p(-t / tau)
    centroid = tau + t / log_ratio
    slope = ((t - centroid) * gain - shortfall) / ((centroid - t / 2) * t)
    slope = min(max(slope, lowest), highest) if t > _POSITION_FREED else 0.0
    return (slope * (CYCLE / 2 - centroid) - gain / log_ratio) / tau


@inner
def _ascend(
    forces: tuple[Array, Array, Array],
    log: Array,
    right: Triple,
    goal: tuple[float, float, float, float],
    engine: Triple,
    ground: float,
    phase: int,
) -> tuple[int, int]:
    """Fly from the log's first row to insertion. Returns the last row and how it ended.

    right: the normal of the target plane, opposite its angular momentum.
    goal: the radius, the distance from that plane, the climb rate and the forward speed.
    engine: thrust, exhaust speed, and the mass with the tank empty.
    ground: the radius of the surface. phase: 0 begins with a vertical rise, and 1 without.
    """
    to_radius, to_offset, to_climb, to_speed = goal
    thrust, exhaust_speed, dry_mass = engine
    to_go = 370.0
    for n in range(log.shape[0] - 1):
        r, v, mass = take(log[n, POSITION:]), take(log[n, VELOCITY:]), log[n, MASS]
        radius, up = length(r), direction_of(r)
        if radius < ground - 0.01:
            return n, _FALLEN
        forward = direction_of(crossed(up, right))
        side = crossed(forward, up)
        climb, drift, speed = dot(v, up), dot(v, side), dot(v, forward)
        tau = mass * exhaust_speed / thrust
        lift = (drift**2 + speed**2 - MU_MOON / radius) / radius  # centrifugal less gravity
        share = (
            length((to_climb - climb - lift * to_go / 2, drift, to_speed - speed)) / exhaust_speed
        )
        to_go = tau * share * (1 - share / 2)

        aim = up
        if phase or climb >= _PITCH_OVER_CLIMB:
            phase, below = 1, to_radius - radius - climb * to_go
            aside = to_offset - radius * math.asin(dot(up, right)) - drift * to_go
            rise = (
                _linear(to_go, tau, to_climb - climb, below, -_PITCH_RATE_LIMIT * tau, 0.0) - lift
            )
            turn = _linear(to_go, tau, -drift, aside, -math.inf, math.inf)
            left = math.sqrt(max((thrust / mass) ** 2 - rise**2 - turn**2, 0.0))
            push = plus(scaled(rise, up), turn, side)
            aim = direction_of(plus(push, math.copysign(left, to_speed - speed), forward))

        duration = to_go if to_go < _CUTOFF_TIMED else CYCLE
        lasts = (mass - dry_mass) * exhaust_speed / thrust
        command(log, n, phase, thrust, aim)
        step(forces, log, n, min(duration, lasts), exhaust_speed)
        if lasts <= duration:
            return n + 1, _DRY
        if to_go < _CUTOFF_TIMED:
            return n + 1, _INSERTED
        to_go -= CYCLE
    return log.shape[0] - 1, _DRY


class PoweredAscent(Guidance):
    """From the surface into a plane, at a height and velocity. Downrange position is free."""

    law: str = "ascent"
    normal: Triple  # of the target's orbit, in ICRF
    height: PositiveFloat
    speed: PositiveFloat  # forward
    climb: float
    steering: float  # the most cross range that is flown out, as a central angle
    letter = "A"

    def staged(self, stack: Stack) -> Stack:
        return stack.keeping(
            stack.letters - {e.blocked_by for s in stack.stages for e in s.engines}
        )

    def start(self, setup: Setup) -> tuple[State, Array, bool]:
        """The first state, the Moon-fixed place beneath it, and whether to rise straight up."""
        if not isinstance(setup.path, Surface):
            raise Refusal(
                f"the vehicle is not on the Moon at {hms(setup.ignition)}; land it with K16, "
                "or put it on the site with SURFACE"
            )
        return setup.path.at(setup.ignition), setup.path.place, True

    def fly(self, setup: Setup) -> LoggedBurn:
        engine, stack, world = setup.engine, setup.stack, setup.world
        start, site, rises = self.start(setup)
        if not (propellant := stack.propellant(engine.tank)):
            raise Refusal(f"{engine.name} has no propellant; give the stage's full weight with M50")
        right = -unit(np.array(self.normal))
        off_plane = math.asin(start.r @ right / start.radius)
        left = off_plane - min(max(off_plane, -self.steering), self.steering)
        radius = world.moon_radius + self.height
        thrust = engine.onboard_thrust or engine.thrust  # the rating that P12 itself flies by
        forces, log = new_log(setup, start)
        last, end = _ascend(
            forces,
            log,
            triple(right),
            (radius, radius * left, self.climb, self.speed),
            (thrust, engine.exhaust_speed, stack.mass - propellant),
            norm(site),
            0 if rises else 1,
        )
        flown = as_flown(setup, log[: last + 1].copy())
        state, fault, onward = flown["burnout"], "", None
        if end == _FALLEN:
            fault = f"{engine.name} cannot keep {q.MASS.say(stack.mass)} off the ground"
            onward = Stopped(Ending(state.get, "hits the Moon"))
        elif end == _DRY:
            fault = (
                f"{engine.name} runs out of propellant at {q.SPEED.say(state.speed)} "
                f"of {q.SPEED.say(self.speed)}"
            )
        return LoggedBurn(**flown, fault=fault, onward=onward, phases=_PHASES, site=site)
