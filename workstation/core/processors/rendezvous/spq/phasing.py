"""The size of CSI: for a height difference at CDH, or for an elevation at TPI."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache

from workstation.core.astro.elements import period_of
from workstation.core.astro.solving import solve
from workstation.core.flight.coast import Coast
from workstation.core.flight.targeting import abeam
from workstation.core.plan.solution import Impulse
from workstation.core.processors.rendezvous.spq.sequence import Sequence
from workstation.core.processors.rendezvous.terminal import Terminal
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal

_PHASE_TOLERANCE, _HEIGHT_TOLERANCE = 1e-7, 0.1
_RESTARTS = (30.0, -30.0)  # m/s; an apsis swings round as CSI grows, which makes false minima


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
    return _sized(sequence, miss, failure)


def for_elevation(
    sequence: Sequence, terminal: Terminal, tpi: float, phase: float
) -> list[Impulse]:
    """With the CSI that gives the elevation at TPI. `phase`, at CSI, includes any whole lap."""
    theirs = sequence.target.at(tpi)
    their_rate = math.tau / period_of(theirs)

    def miss(burns: list[Impulse]) -> float:
        # The mean motions say which lap the chaser is on, and the states say where on it.
        steps = [b for b in burns if b.purpose != "PC"]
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
    burns = _sized(sequence, miss, failure)
    terminal.check_side(burns[-1].after.at(tpi), theirs)
    return burns


def _sized(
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
