"""Missions for rendezvous tests: exact circles, and random cases that are feasible by construction.

A random case is flown backward from its rendezvous through burns of known size, so that it has a
solution which no processor had a part in.
"""

import math

import numpy as np
from support import run

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import Elements, period_of
from workstation.core.astro.relative import phase_for_elevation
from workstation.core.astro.vectors import angle_about, rotate, unit
from workstation.core.flight.coast import Coast
from workstation.core.flight.targeting import offset_state
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, NMI

MISSION = "MISSION, range_zero=1969-07-16T13:32:00\nM55, LM, A\n"
TWO_BODY = MISSION + "FORCES, earth=POINT, moon=POINT, third_bodies=no, drag=no\n"
START = 36000.0


def at(get):
    return hms(get, 6)


def vector(vehicle, state):
    place = (f"{n}={x!r} m" for n, x in zip("xyz", state.r.tolist(), strict=True))
    speed = (f"v{n}={v!r} m/s" for n, v in zip("xyz", state.v.tolist(), strict=True))
    items = ", ".join((*place, *speed))
    return f"P14, vehicle={vehicle}, get={at(state.get)}, body={state.body}, frame=ICRF, {items}\n"


def circle(height, behind=0.0, tilt=28.9, body=Body.EARTH):
    """In nmi and degrees, at `START`."""
    radius = body.radius + height * NMI
    orbit = Elements(body.mu, radius, 0.0, tilt * DEGREE, 0.0, 0.0, -behind * DEGREE)
    return State(START, body, *orbit.vectors())


def pair(chaser, target, mission=TWO_BODY):
    """With present time a little earlier, so that a finite burn can be centred on the vectors."""
    planning = run(mission + vector("LM", chaser) + vector("CSM", target))
    return planning.with_mission(planning.mission.but(present=START - 300))


def _target(rng):
    body = (Body.EARTH, Body.MOON)[rng.integers(2)]
    low = body.radius + (rng.uniform(280e3, 600e3) if body is Body.EARTH else rng.uniform(9e4, 2e5))
    e = rng.choice((0.0, rng.uniform(0, 0.01), rng.uniform(0, 0.03)))
    tilt = rng.choice((0.0, math.pi, *rng.uniform(0, math.pi, 6)))
    orbit = Elements(body.mu, low * (1 + e), e, tilt, *rng.uniform(0, math.tau, 3))
    state = State(START, body, *orbit.vectors())
    flight = run(MISSION + vector("CSM", state) + vector("LM", state)).flight
    return state, flight.path("CSM"), flight.coast("LM", START).dynamics


def _undone(state, dv, dynamics):
    return Coast(state.kicked(-np.asarray(dv) @ state.lvlh), dynamics)


def _clear(coast, get):
    """The coast, if its whole orbit stays well above the air or the ground."""
    state = coast.at(get)
    heights = np.linalg.norm(
        coast.sample(get + np.linspace(0, period_of(state), 40), state.body)[:, :3], axis=1
    )
    if heights.min() < state.body.radius + (170e3 if state.body is Body.EARTH else 15e3):
        raise Refusal("too low")
    return coast


def _two_impulse(rng):
    state, target, dynamics = _target(rng)
    first = START + 900
    second = round(first + rng.uniform(0.1, 3.2) * period_of(state), 3)
    height, phase = (0.0, 0.0) if rng.random() < 0.5 else rng.uniform((-15, -3), (15, 3)).round(3)
    aim = offset_state(target, second, height * NMI, phase * DEGREE)
    one, two = rng.normal(0, (12, 4, 12), (2, 3))
    transfer = _clear(_undone(aim, two, dynamics), first)
    chaser = _clear(_undone(transfer.at(first), one, dynamics), START)
    line = f"K30, LM, CSM, {at(first)}, {at(second)}, height={height}, phase={phase}"
    return pair(chaser.at(START), state, MISSION), line, np.linalg.norm((one, two), axis=1).sum()


def _coelliptic(rng):
    state, target, dynamics = _target(rng)
    period, side = period_of(state), rng.choice((1, 1, 1, -1))
    csi = START + 900
    cdh = round(csi + (rng.integers(3) + rng.uniform(0.25, 0.75)) * period, 3)
    tpi = round(cdh + rng.uniform(0.25, 1.5) * period, 3)
    height, travel = side * rng.uniform(6, 22) * NMI, rng.uniform(100, 150)
    elevation = rng.uniform(20, 35) + (0 if side > 0 else 180)
    radius = target.at(tpi).radius
    phase = phase_for_elevation(radius - height, radius, elevation * DEGREE)
    level = _clear(Coast(offset_state(target, tpi, height, phase), dynamics), cdh)
    phasing = _clear(_undone(level.at(cdh), rng.normal(0, (10, 0, 5)), dynamics), csi)
    start, end = phasing.at(csi), phasing.at(cdh)
    chaser = _clear(_undone(start, (rng.normal(0, 15), 0, 0), dynamics), START).at(START)
    axis, wedge = (
        rotate(unit(chaser.r), chaser.normal, rng.uniform(0, math.tau)),
        rng.normal(0, 1e-3),
    )
    chaser = State(START, chaser.body, *(rotate(a, axis, wedge) for a in (chaser.r, chaser.v)))
    swept = angle_about(start.r, end.r, start.normal) % math.tau + (cdh - csi) // period * math.tau
    line = ", ".join(
        (
            f"K01, LM, CSM, {at(csi)}, elevation={elevation}, travel={travel}",
            rng.choice((f"cdh={at(cdh)}", f"angle={swept} rad")),
            rng.choice((f"tpi={at(tpi)}", f"tpi={at(tpi)}", f"height={height} m")),
            rng.choice(
                ("parallel=no", "parallel=yes", "plane_change=CHASER", "plane_change=TARGET")
            ),
        )
    )
    return pair(chaser, state, MISSION), line, elevation * DEGREE


def _drawn(build, seed):
    rng = np.random.default_rng(seed)
    for _ in range(100):
        try:
            return build(rng)
        except Refusal:  # the burns that were drawn led underground
            continue
    raise AssertionError(f"seed {seed} gave no case")


def two_impulse_case(seed):
    """A planning, a K30 line, and the cost of a transfer that is known to exist."""
    return _drawn(_two_impulse, seed)


def coelliptic_case(seed):
    """A planning, a K01 line, and the elevation that it asks for."""
    return _drawn(_coelliptic, seed)
