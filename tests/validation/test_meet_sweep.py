"""MEET on seeded pairs at the Earth and the Moon. The authority is flying the finite burns.

A pair is feasible if a textbook plan, worked out here from Kepler's laws, fits the time allowed
and the chaser's propellant.

The full sweep: scripts/test -m slow -s tests/validation/test_meet_sweep.py
"""

import math
from collections import Counter

import numpy as np
import pytest
from rendezvous_cases import START, at, vector
from support import run, separation, show

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import Elements
from workstation.core.astro.vectors import rotate, unit
from workstation.core.schema.errors import Refusal

CLOSED, AT_REST = 100.0, 0.5  # m and m/s
PERIAPSIS = {Body.EARTH: (220e3, 700e3), Body.MOON: (40e3, 200e3)}


def textbook_dv(mu, ours, theirs, wedge, revolutions):
    """An upper bound, or None if there is no time.

    Round off the chaser's orbit at apoapsis, turn the plane, make a Hohmann transfer to the
    target's apoapsis radius, and drop to its periapsis there. That takes under four revolutions.
    In the rest, fall back by as much as a whole lap on a higher orbit, which is always safe.
    """
    laps = math.floor(revolutions - 4) - 1
    if laps < 1:
        return None

    def speed(radius, axis):
        return math.sqrt(mu * (2 / radius - 1 / axis))

    (a1, r1), (a2, r2) = ((a, a * (1 + e)) for a, e in (ours, theirs))
    between, phasing = (r1 + r2) / 2, a2 * (1 + 1 / laps) ** (2 / 3)
    shape = speed(r1, r1) - speed(r1, a1) + speed(r2, r2) - speed(r2, a2)
    hohmann = abs(speed(r1, between) - speed(r1, r1)) + abs(speed(r2, r2) - speed(r2, between))
    return shape + hohmann + wedge * speed(r1, r1) + 2 * (speed(r2, phasing) - speed(r2, a2))


def case(seed):
    """The planning, the latest time, and whether the pair is known to be feasible."""
    rng = np.random.default_rng(seed)
    body = (Body.EARTH, Body.MOON)[seed % 2]
    tilt, node = rng.uniform(0, math.pi), rng.uniform(0, math.tau)
    wedge, revolutions = math.radians(rng.uniform(0, 0.5)), rng.uniform(8, 32)
    states, orbits = [], []
    for _ in range(2):
        low, e = body.radius + rng.uniform(*PERIAPSIS[body]), rng.uniform(0, 0.05)
        orbit = Elements(body.mu, low * (1 + e), e, tilt, node, *rng.uniform(0, math.tau, 2))
        states.append(orbit.vectors())
        orbits.append((low / (1 - e), e))
    (r, v), theirs = states
    ours = State(START, body, r, rotate(v, unit(r), wedge))
    mission = "MISSION, range_zero=1969-07-16T13:32:00\n"
    planning = run(mission + vector("CSM", ours) + vector("LM", State(START, body, *theirs)))
    period = math.tau * math.sqrt(max(a for a, _ in orbits) ** 3 / body.mu)
    stack = planning.flight.stack("CSM", START)
    bound = textbook_dv(body.mu, *orbits, wedge, revolutions)
    feasible = bound is not None and bound < stack.dv_remaining(stack.engine("SPS"))
    return planning, START + revolutions * period, feasible


@pytest.mark.parametrize("count", [4, pytest.param(200, marks=pytest.mark.slow)])
def test_feasible_pairs_get_a_plan_that_closes(count):
    misses, failed, methods = [], {}, Counter()
    for seed in range(count):
        planning, latest, feasible = case(seed)
        if not feasible:
            continue
        try:
            planning = run(f"MEET, chaser=CSM, latest={at(latest)}\nM70, plan=1", planning)
        except Refusal as refusal:
            failed[seed] = str(refusal)
            continue
        end = planning.flight.maneuvers[-1].end
        miss, speed = separation(planning, end)
        assert end <= latest and miss < CLOSED and speed < AT_REST, seed
        misses.append(miss)
        methods[show(planning, "MEET")["rows"][0]["method"]] += 1
    feasible = len(misses) + len(failed)
    print(
        f"\n{len(misses)} of {feasible} feasible; median miss {np.median(misses):.1f} m, "
        f"worst {max(misses):.1f} m; cheapest by {dict(methods)}; refused: {failed}"
    )
    assert feasible >= 0.9 * count
    assert len(misses) >= 0.99 * feasible
