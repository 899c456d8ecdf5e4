"""Seeded DKI requests with no hand-tuned guess, transferred and flown to the target.

The authority is the flight itself. A case is feasible by Kepler's third law: its phase angle is
what an orbit between the chaser's and the coelliptic one gains, or M is left to the processor.
"""

import math

import numpy as np
import pytest
from support import run, separation

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import Elements
from workstation.core.astro.vectors import rotate, unit
from workstation.core.plan.rules import set_anchor
from workstation.core.schema.errors import Refusal

AIM_POINT = 100.0  # m


def case(seed):
    """The planning and the request."""
    rng = np.random.default_rng(seed)
    body = Body.MOON if seed % 3 == 0 else Body.EARTH
    low, high = (
        ((20e3, 60e3), (100e3, 200e3)) if body is Body.MOON else ((180e3, 260e3), (330e3, 700e3))
    )
    target_axis, height = body.radius + rng.uniform(*high), rng.uniform(8e3, 30e3)
    periapsis = body.radius + rng.uniform(*low)
    apoapsis = periapsis + rng.choice((0, 1, 1)) * rng.uniform(0, target_axis - height - periapsis)
    if seed % 7 == 0:  # a chaser above
        periapsis = target_axis + rng.uniform(40e3, 90e3)
        apoapsis, height = periapsis + rng.uniform(0, 60e3), -height
    axis, m = (periapsis + apoapsis) / 2, int(rng.integers(5, 13))
    typical = axis + rng.uniform(0.3, 0.8) * (target_axis - height - axis)
    phase = math.tau * (m - 1.5) * (1 - (typical / target_axis) ** 1.5)
    items = f"m={m}"
    if seed % 5 == 0:
        phase, items = rng.uniform(-math.pi, math.pi), ""
    tilt = math.radians(rng.choice((0, 28.5, 51.6, 90, 98, 180, rng.uniform(0, 180))))
    node, argument = rng.uniform(0, math.tau, 2)

    planning = run(f"MISSION, range_zero=1969-{rng.integers(1, 13):02}-16T13:32:00")
    axes = planning.flight.sky.axes(body, 0.0)

    def state(a, e, u):
        anomaly = rng.uniform(0, math.tau)
        r, v = Elements(body.mu, a * (1 - e * e), e, tilt, node, u - anomaly, anomaly).vectors()
        return r @ axes, v @ axes

    r, v = state(axis, (apoapsis - periapsis) / (2 * axis), argument)
    v = rotate(v, unit(r), math.radians(rng.choice((0, 1, 1)) * rng.uniform(-0.3, 0.3)))
    theirs = state(target_axis, rng.choice((0, 1)) * rng.uniform(0, 0.003), argument + phase)
    for vehicle, vectors in (("CSM", (r, v)), ("LM", theirs)):
        planning = planning.with_mission(
            set_anchor(planning.flight, vehicle, State(0.0, body, *vectors))
        )
    # Only an orbit near the equator is sure to have a night.
    timing = rng.choice(("SUNRISE", "MIDNIGHT")) if math.sin(tilt) < 0.5 else "LONGITUDE"
    if timing == "LONGITUDE" and math.sin(tilt) > 0.98:
        period = math.tau * math.sqrt(target_axis**3 / body.mu)
        items = f"tpi={(m if items else 60) * period:.0f}s"
    else:
        items += f", tpi_by={timing}, longitude={rng.uniform(-180, 180):.1f}"
    return planning, f"K00, chaser=CSM, height={height:.0f} m, plans=1, {items}"


def end_miss(seed):
    """The distance at the end of the last burn, or None if there is no plan."""
    planning, request = case(seed)
    try:
        planning = run(request, planning)
    except Refusal:
        return None
    planning = run("M70", planning)
    return separation(planning, planning.flight.maneuvers[-1].end)[0]


@pytest.mark.parametrize("seed", range(8))
def test_a_sample_converges_and_arrives(seed):
    assert end_miss(seed) < AIM_POINT


@pytest.mark.slow
def test_500_cases_converge_and_arrive():
    misses = [miss for seed in range(500) if (miss := end_miss(seed)) is not None]
    print(f"{len(misses)} of 500; miss median {np.median(misses):.1f} m, worst {max(misses):.1f} m")
    assert len(misses) >= 495
    assert max(misses) < AIM_POINT
