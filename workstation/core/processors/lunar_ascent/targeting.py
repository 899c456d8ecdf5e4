"""The lift-off time that leads to the terminal phase at a chosen height below the target."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import period_of
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, angle_between, norm, unit
from workstation.core.flight import events
from workstation.core.flight.apsides import apsis_passages
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.lander.stepping import LoggedBurn
from workstation.core.flight.powered import Setup
from workstation.core.flight.targeting import abeam, coelliptic_velocity
from workstation.core.plan.mission import Maneuver, Purpose
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import BurnChoice
from workstation.core.processors.descent.powered import PoweredImpulse
from workstation.core.processors.descent.sequences import SPACING
from workstation.core.processors.lunar_ascent.ascent import AscentItems, Launchpad
from workstation.core.processors.lunar_geometry.site import next_toward
from workstation.core.processors.rendezvous.terminal import Terminal
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

_HEIGHT_TOLERANCE, _PHASE_TOLERANCE = 5.0, 3e-6


@dataclass(frozen=True, eq=False)
class Launch:
    height: float  # of the target's orbit above the vehicle's
    ascent: PoweredImpulse
    burns: tuple[Impulse, ...]  # from insertion to the rendezvous
    miss: float
    unknowns: Array  # the lift-off time, and CSI's delta-V or the insertion speed

    cross_range: float  # of the site from the target's plane at insertion; right is positive
    wedge: float  # between the two planes then

    @property
    def dv(self) -> float:
        return sum(norm(burn.dv) for burn in self.burns)


@dataclass(frozen=True, eq=False)
class LaunchProblem:
    flight: Flight
    items: AscentItems
    pad: Launchpad
    terminal: Terminal
    direct: bool  # with no CSI or CDH; TPI is `delay` after insertion
    csi_at: str
    delay: float
    halves: int  # from CSI to CDH; 0 is the next apsis
    coelliptic: float | None = None  # from CDH to TPI, in place of the terminal phase's timing

    def tpi_for(self, liftoff: float) -> float:
        """The time of a concentric plan's TPI, which is then kept through the whole window."""
        cdh = self.phasing(np.array((liftoff, 0.0)))[1][-1].get
        if self.coelliptic is not None:
            return cdh + self.coelliptic
        tpi = self.terminal.tpi_after(self.pad.orbit, cdh + 3 * SPACING)
        if tpi < cdh:
            raise Refusal(
                f"TPI must come after CDH, which is near {hms(cdh, 0)} for the first lift-off "
                "after the threshold; give coelliptic= in place of tpi=, and TPI follows CDH",
                "tpi",
            )
        return tpi

    def phasing(self, unknowns: Array, solid: bool = False) -> tuple[PoweredImpulse, list[Impulse]]:
        """The ascent, and any burns before TPI."""
        liftoff, speed = unknowns.tolist()
        ascent = self._ascent(liftoff, speed if self.direct else self.items.speed, solid)
        if self.direct:
            return ascent, []
        vehicle, coast = self.pad.vehicle, ascent.after
        before = self._csi_point(coast)
        csi = Impulse(
            vehicle, Purpose.CSI, before, coast.kicked(before.get, np.array((speed, 0, 0)))
        )
        get = before.get + self.halves * period_of(csi.after.origin) / 2
        at_cdh = csi.after.at(get) if self.halves else _apsis(csi.after, events.EITHER)
        velocity = coelliptic_velocity(at_cdh, abeam(self.pad.orbit, at_cdh))
        return ascent, [csi, impulse_to(vehicle, Purpose.CDH, csi.after, at_cdh.get, velocity)]

    def launch(self, height: float, tpi: float | None, guess: Array) -> Launch:
        # From above, the same line of sight points backward and down.
        flipped = (height < 0) != (self.terminal.elevation > math.pi)
        elevation = (self.terminal.elevation + math.pi * flipped) % math.tau
        terminal, orbit = replace(self.terminal, elevation=elevation), self.pad.orbit

        def at_tpi(ascent: PoweredImpulse, burns: list[Impulse]) -> tuple[Coast, float]:
            return (burns[-1] if burns else ascent).after, tpi or ascent.burn.end + self.delay

        def misses(unknowns: Array) -> tuple[float, float]:
            ascent, burns = self.phasing(unknowns)
            coast, get = at_tpi(ascent, burns)
            ours = coast.at(get)
            level = burns[-1].before if burns else ours
            return (
                terminal.lag(ours, orbit.at(get, Body.MOON)) / _PHASE_TOLERANCE,
                (abeam(orbit, level).radius - level.radius - height) / _HEIGHT_TOLERANCE,
            )

        fit = solve(misses, guess, (0.5, 0.05))
        if not fit.met:
            raise Refusal(
                f"no lift-off near {hms(guess[0], 0)} arrives {q.DISTANCE.say(height)} below the "
                f"{self.pad.target} at TPI; change the height or the time of TPI",
                "height",
            )
        ascent, burns = self.phasing(fit.x, solid=True)
        coast, get = at_tpi(ascent, burns)
        if burns and get < burns[-1].get + SPACING:
            raise Refusal(f"CDH at {hms(burns[-1].get, 0)} leaves no time before TPI", "tpi")
        first, second, miss = terminal.burns(self.pad.vehicle, coast, orbit, get)
        inserted = ascent.burn.burnout
        plane = orbit.at(inserted.get, Body.MOON).normal
        cross_range = -ascent.before.radius * math.asin(unit(ascent.before.r) @ plane)
        wedge = angle_between(inserted.normal, plane)
        return Launch(height, ascent, (*burns, first, second), miss, fit.x, cross_range, wedge)

    def _ascent(self, liftoff: float, speed: float, solid: bool) -> PoweredImpulse:
        pad, world = self.pad, self.flight.world
        maneuver = self.items.ascent(pad, liftoff, speed)
        burn = maneuver.guidance.fly(Setup(world, pad.surface, pad.stack, pad.firing, liftoff))
        if burn.fault or not isinstance(burn, LoggedBurn):
            raise Refusal(f"in the ascent {burn.fault}; check the ascent stage's weight with M50")
        dynamics = burn.stack.dynamics(world)
        coast = Coast(burn.burnout, dynamics if solid else dynamics.through_ground())

        def make(flight: Flight, choice: BurnChoice) -> list[Maneuver]:
            pad.check_landed()
            return [maneuver]

        return PoweredImpulse(pad.vehicle, Purpose.ASCENT, burn.before, coast, make=make, burn=burn)

    def _csi_point(self, coast: Coast) -> State:
        insertion = coast.origin
        if self.csi_at == "DELAY":
            return coast.at(insertion.get + self.delay)
        if self.csi_at == "QUARTER":
            return next_toward(coast, insertion.lvlh[0], insertion.get)
        return _apsis(coast, events.FALLING)


def _apsis(coast: Coast, direction: int) -> State:
    start = coast.origin.get + SPACING
    stop = start + period_of(coast.origin)
    for state in apsis_passages(coast, Body.MOON, start, stop, direction):
        return state
    raise Refusal(f"the orbit has no apsis after {hms(start, 0)}; time the burn another way")
