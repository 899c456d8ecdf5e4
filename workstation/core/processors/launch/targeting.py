"""The plane to steer for, the insertion speed, and the lift-off times that matter."""

import math
from dataclasses import dataclass

from workstation.core.astro.bodies import EARTH_RADIUS, EARTH_RATE, MU_EARTH, Body, State
from workstation.core.astro.elements import period_of
from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, angle_about, rotate, wrap
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.maneuver_line import Line
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam, regression
from workstation.core.processors.launch.ascent import Ascent, Cutoff
from workstation.core.processors.rendezvous.plane import EXTRA_REGRESSION
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal

_HEIGHT_TOLERANCE, _TIME_TOLERANCE = 1.0, 0.01
_PASSES = 12
_BULGE = 3.0  # m/s that the Earth's bulge adds to a conic's speed, roughly


@dataclass(frozen=True, eq=False)
class Aim:
    """The plane for one lift-off time, and the ascent into it."""

    normal: Array
    cutoff: Cutoff
    phase: float  # by which the target leads at insertion
    regression: float  # the target's
    nodal_bias: float  # eastward


@dataclass(frozen=True, eq=False)
class Targeting:
    ascent: Ascent
    target: Path
    dynamics: Dynamics  # the chaser's

    def aim(self, liftoff: float, biased: bool = True) -> Aim:
        """The target's plane is taken where it passed the insertion point, and then regressed.

        That gives it the wobble that the bulge will give the chaser's.
        """
        ascent, constants = self.ascent, self.ascent.constants
        theirs = self.target.at(liftoff + constants.powered_time, Body.EARTH)
        first = ascent.cutoff(liftoff, theirs.normal)
        phase = self._lead(first, theirs, constants.least_phase + math.pi)
        passed = theirs.get - phase / math.tau * period_of(theirs)
        above = abeam(self.target, State(passed, Body.EARTH, first.up, first.forward))
        rate = regression(self.dynamics.world, above)
        turn = rate * (theirs.get - above.get)
        bias = -EXTRA_REGRESSION * turn if biased and constants.nodal_bias else 0.0
        normal = rotate(above.normal, ascent.sky.pole(Body.EARTH, liftoff), turn + bias)
        cutoff = ascent.cutoff(liftoff, normal)
        return Aim(normal, cutoff, self._lead(cutoff, theirs, phase), rate, bias)

    def plane_time(self, near: float, biased: bool) -> float:
        """The nearest lift-off that needs no steering, or the least if none is in plane."""
        liftoff, sky = near, self.ascent.sky
        for _ in range(_PASSES):
            aim, axes = self.aim(liftoff, biased), sky.axes(Body.EARTH, liftoff)
            inclination, node = plane_angles(axes @ aim.normal)
            latitude, longitude = latitude_longitude(axes @ self.ascent.site(liftoff))
            rise, tilt = math.tan(latitude) * math.cos(inclination), math.sin(inclination)
            beyond = math.atan2(rise, math.sqrt(max(tilt**2 - rise**2, 0.0)))  # east of the node
            if self.ascent.constants.heading == "SOUTH":
                beyond = math.pi - beyond
            step = float(wrap(node + beyond - longitude)) / (EARTH_RATE - aim.regression)
            if abs(step) < _TIME_TOLERANCE or tilt < 1e-3:  # an equatorial plane has no best time
                break
            liftoff += step
        return liftoff

    def speed(self, liftoff: float) -> float:
        """K40's insertion speed, or the one that gives its height difference at the match."""
        constants, cutoff = self.ascent.constants, self.aim(liftoff).cutoff
        if constants.speed:
            return constants.speed
        radius = self.ascent.radius
        far_side = State(cutoff.get, Body.EARTH, -cutoff.up, -cutoff.forward)
        wanted = abeam(self.target, far_side).radius - constants.height
        if wanted < radius and constants.match == "APOGEE":
            raise Refusal(
                f"the apogee wanted, {q.DISTANCE.say(wanted - EARTH_RADIUS)}, is under the "
                "insertion height; lessen K40's height or insertion_height, or give its speed"
            )

        def miss(x: Array) -> float:
            ours = self.matched(self.ascent.state(cutoff, x[0]))
            height = abeam(self.target, ours).radius - ours.radius
            return (height - constants.height) / _HEIGHT_TOLERANCE

        axis = (radius + max(wanted, radius)) / 2
        fit = solve(miss, math.sqrt(MU_EARTH * (2 / radius - 1 / axis)) + _BULGE, 1e-2)
        if not fit.met:
            raise Refusal(
                "no insertion speed gives K40's height at its match point; choose a point nearer "
                "180 deg from insertion, or give the speed"
            )
        return float(fit.x[0])

    def matched(self, insertion: State) -> State:
        """The chaser at the point where it is compared with the target."""
        constants, coast = self.ascent.constants, Coast(insertion, self.dynamics)
        if constants.match == "TIME":
            return coast.at(insertion.get + constants.match_time)
        if constants.match == "ANGLE":
            start = Line.through(self.dynamics.world, insertion, 0.0).start(coast)
            return start.at_count(constants.match_angle / math.tau).state
        top = apsides(insertion, self.dynamics).apoapsis
        if not top or not top.state:
            raise Refusal("the insertion orbit has no apogee to match at; check K40's speed")
        return top.state

    def zero_phase_time(self, near: float) -> float:
        """GMTLO*: the nearest lift-off that puts the chaser under the target at the match."""
        liftoff = near
        for _ in range(_PASSES):
            ours = self.matched(self.ascent.state(self.aim(liftoff).cutoff, self.speed(liftoff)))
            step = self._sooner(ours.get - abeam(self.target, ours).get, liftoff)
            liftoff -= step
            if abs(step) < _TIME_TOLERANCE:
                break
        return liftoff

    def phase_time(self, near: float, phase: float) -> float:
        """The nearest lift-off that leaves a phase angle at insertion."""
        liftoff = near
        for _ in range(_PASSES):
            late = float(wrap(self.aim(liftoff).phase - phase)) / math.tau
            step = self._sooner(late * period_of(self.target.at(liftoff)), liftoff)
            liftoff -= step
            if abs(step) < _TIME_TOLERANCE:
                break
        return liftoff

    def _sooner(self, lag: float, liftoff: float) -> float:
        """How much sooner to lift off to lose a lag. The pad follows the target a little."""
        theirs = self.target.at(liftoff, Body.EARTH)
        along = float(theirs.normal @ self.ascent.sky.pole(Body.EARTH, liftoff))
        return lag / max(1 - along * EARTH_RATE * period_of(theirs) / math.tau, 0.1)

    @staticmethod
    def _lead(cutoff: Cutoff, theirs: State, near: float) -> float:
        return near + float(wrap(angle_about(cutoff.up, theirs.r, theirs.normal) - near))


def plane_angles(normal: Array) -> tuple[float, float]:
    """The inclination and the ascending node's longitude, from a normal in Earth-fixed axes."""
    latitude, longitude = latitude_longitude(normal)
    return math.pi / 2 - float(latitude), float(longitude) + math.pi / 2
