"""The burns of a coelliptic sequence up to TPI, and the size of CSI that they need."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of, mean_anomaly, period_of
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, rotate
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam, coelliptic_velocity
from workstation.core.plan.mission import Purpose
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.processors.rendezvous.plane import parallel_to, plane_change
from workstation.core.processors.rendezvous.terminal import Terminal
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import FOOT

# As on board: a slower climb than this puts CSI at an apsis, so the next is half a period on.
_AT_APSIS = 7 * FOOT
_PHASE_TOLERANCE, _HEIGHT_TOLERANCE = 1e-7, 0.1
_RESTARTS = (30.0, -30.0)  # m/s; an apsis swings round as CSI grows, which makes false minima


@dataclass(frozen=True, eq=False)
class Sequence:
    """What is fixed while the size of CSI is sought."""

    vehicle: str
    coast: Coast
    target: Path
    csi: float | None
    cdh_by: str | None  # TIME, APSIS or ANGLE; None deletes the burn
    cdh: float  # the time, the count of apsides or the angle
    cdh_name: str = Purpose.CDH
    parallel: bool = False
    plane_after: float | str | None = None  # a time, or the purpose of a burn
    node: int = 1
    spacing: float = 0.0  # that the plane change keeps from the other burns
    bias: Array | None = None

    def burns(self, dv: float) -> list[Impulse]:
        """In order of time."""
        burns: list[Impulse] = []
        coast = self.coast
        if self.csi is not None:
            coast = self._with_plane_change(burns, coast, self.csi)
            state = coast.at(self.csi)
            velocity = self._laid(state, state.v + dv * state.lvlh[0])
            burns.append(impulse_to(self.vehicle, Purpose.CSI, coast, self.csi, velocity, "csi"))
            coast = burns[-1].after
        if self.cdh_by:
            get = self._cdh_time(coast)
            coast = self._with_plane_change(burns, coast, get)
            state = coast.at(get)
            velocity = self._laid(state, coelliptic_velocity(state, abeam(self.target, state)))
            burns.append(impulse_to(self.vehicle, self.cdh_name, coast, get, velocity, "cdh"))
            coast = burns[-1].after
        self._with_plane_change(burns, coast, math.inf)
        return burns

    def nominal_cdh(self) -> float:
        """When CDH would come after a CSI of nothing."""
        if self.csi is None or self.cdh_by == "TIME":
            return self.cdh
        return self._cdh_time(Coast(self.coast.at(self.csi), self.coast.dynamics.through_ground()))

    def _laid(self, state: State, velocity: Array) -> Array:
        if not self.parallel:
            return velocity
        return parallel_to(replace(state, v=velocity), abeam(self.target, state).normal)

    def _cdh_time(self, coast: Coast) -> float:
        if self.cdh_by == "TIME" or self.csi is None:
            return self.cdh
        start = coast.at(self.csi)
        period, orbit = period_of(start), elements_of(start)
        if self.cdh_by == "ANGLE":
            place = rotate(start.r, start.normal, self.cdh)
            return abeam(
                coast, State(self.csi + self.cdh / math.tau * period, start.body, place, start.v)
            ).get
        past = 0.0
        if abs(start.r @ start.v) > _AT_APSIS * start.radius:
            past = mean_anomaly(orbit.eccentricity, orbit.true_anomaly) % math.pi
        return self.csi + (self.cdh * math.pi - past) / math.tau * period

    def _with_plane_change(self, burns: list[Impulse], coast: Coast, before: float) -> Coast:
        """Add the plane change if its node comes before a time, and give the coast from there."""
        times = {burn.purpose: burn.get for burn in burns}
        after = (
            times.get(self.plane_after) if isinstance(self.plane_after, str) else self.plane_after
        )
        if after is None or after >= before or Purpose.PC in times or self.bias is None:
            return coast
        after += (self.node - 1) * period_of(coast.at(max([after, *times.values()]))) / 2
        after = max([after, *(get + self.spacing for get in times.values())])
        burn = plane_change(self.vehicle, coast, self.target, after, self.bias, purpose=Purpose.PC)
        if burn.get >= before - self.spacing:
            return coast
        burns.append(burn)
        return burn.after


def for_height(sequence: Sequence, height: float) -> list[Impulse]:
    """With the CSI that leaves a height difference at CDH."""

    def miss(burns: list[Impulse]) -> float:
        ours = next(b for b in burns if b.purpose == sequence.cdh_name).before
        return (abeam(sequence.target, ours).radius - ours.radius - height) / _HEIGHT_TOLERANCE

    failure = Refusal(
        f"no CSI burn gives a height difference of {q.DISTANCE.say(height)} at CDH; "
        "put CDH nearer half a revolution after CSI",
        "height",
    )
    return _size_csi(sequence, miss, failure)


def for_elevation(
    sequence: Sequence, terminal: Terminal, tpi: float, phase: float
) -> list[Impulse]:
    """With the CSI that gives the elevation at TPI. `phase`, at CSI, includes any whole lap."""
    theirs = sequence.target.at(tpi)
    their_rate = math.tau / period_of(theirs)

    def miss(burns: list[Impulse]) -> float:
        # The mean motions say which lap the chaser is on, and the states say where on it.
        steps = [b for b in burns if b.purpose != Purpose.PC]
        ends = [b.get for b in steps[1:]] + [tpi]
        rough = phase + sum(
            (their_rate - math.tau / period_of(b.after.origin)) * (end - b.get)
            for b, end in zip(steps, ends, strict=True)
        )
        lag = terminal.lag(burns[-1].after.at(tpi), theirs)
        return (rough + math.remainder(lag - rough, math.tau)) / _PHASE_TOLERANCE

    failure = Refusal(
        "no CSI burn gives that elevation at TPI; move CDH, or allow more time before TPI", "tpi"
    )
    burns = _size_csi(sequence, miss, failure)
    terminal.check_side(burns[-1].after.at(tpi), theirs)
    return burns


def _size_csi(
    sequence: Sequence, miss: Callable[[list[Impulse]], float], failure: Refusal
) -> list[Impulse]:
    flown = cache(sequence.burns)
    fit = None
    with suppress(Refusal):
        fit = solve(lambda dv: miss(flown(dv[0])), 0.0, 1e-3, limit=12)
    if not (fit and fit.met):
        # The way to the answer may lead through orbits that dip underground.
        coast = sequence.coast
        airless = replace(
            sequence, coast=Coast(coast.at(sequence.csi or 0.0), coast.dynamics.through_ground())
        )
        fit = solve(lambda dv: miss(airless.burns(dv[0])), 0.0, 1e-3)
        for guess in _RESTARTS:
            with suppress(Refusal):
                fit = (
                    fit
                    if fit.met
                    else solve(lambda dv: miss(airless.burns(dv[0])), guess, 1e-3, limit=12)
                )
        if fit.met:
            try:
                fit = solve(lambda dv: miss(flown(dv[0])), fit.x, 1e-3)
            except Refusal:
                raise Refusal(
                    f"the CSI that would do it, {q.SPEED.say(fit.x[0])}, takes the "
                    f"{sequence.vehicle} too low; allow more time, or lessen the height difference",
                    failure.item,
                ) from None
    if not fit.met:
        raise failure
    return flown(fit.x[0])
