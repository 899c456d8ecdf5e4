"""The orbits that the benchmarks and the comparisons share."""

import math
from datetime import datetime

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import Elements
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.sky import sky_of
from workstation.core.flight.gravity import GravityField, field_named

SKY = sky_of(Epoch(datetime(2024, 5, 9)))
DAY = 86400.0


def low_orbit(body: Body, height: float, inclination: float) -> State:
    conic = Elements(body.mu, body.radius + height, 0.001, math.radians(inclination), 1.0, 2.0, 3.0)
    return State(0.0, body, *conic.vectors())


LEO, LLO = low_orbit(Body.EARTH, 400e3, 51.6), low_orbit(Body.MOON, 110e3, 60.0)


def rough_field(body: Body, degree: int = 20) -> GravityField:
    """The standard field, filled out with seeded terms of the size that Kaula's rule gives."""
    known, rng = field_named(body, "L1" if body is Body.MOON else "J4"), np.random.default_rng(1)
    size = 2.5e-4 if body is Body.MOON else 1e-5
    terms = {
        (n, m): (float(size / n**2 * rng.normal()), float(size / n**2 * rng.normal() * (m > 0)))
        for n in range(2, degree + 1)
        for m in range(n + 1)
    } | {(n, m): (c, s) for n, m, c, s in known.terms}
    return known.but(name="rough", terms=tuple((*index, *pair) for index, pair in terms.items()))
