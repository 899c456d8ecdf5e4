"""Legs of a coast from the analytic theory, with drag as a steady change of the mean elements."""

import math
from dataclasses import replace

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, ENTRY_HEIGHT, Body, State
from workstation.core.astro.geography import to_geodetic
from workstation.core.astro.vectors import Array, crosses, dots, norms
from workstation.core.flight.analytic import brouwer
from workstation.core.flight.analytic.brouwer import MeanElements, Zonals
from workstation.core.flight.atmosphere import density
from workstation.core.flight.dynamics import DRAG_COEFFICIENT, Dynamics, World
from workstation.core.flight.path import Leg
from workstation.core.schema.errors import Refusal

# Beyond these the Sun and the other body, which the theory leaves out, rule the orbit.
_WIDEST = {Body.EARTH: 9 * Body.EARTH.radius, Body.MOON: 3 * Body.MOON.radius}
_POINTS = 256  # to a circular revolution; cubics through them are good to a centimetre
_DRAG_POINTS = 48


def mean_elements_of(state: State, world: World) -> tuple[Zonals, MeanElements, Array]:
    """The field, the mean elements, and the axes that they refer to: the body's at that moment."""
    field, axes = Zonals.of(world.field(state.body)), world.sky.axes(state.body, state.get)
    mean = brouwer.mean_elements(field, axes @ state.r, axes @ state.v)
    if mean.semimajor > _WIDEST[state.body]:
        raise Refusal(
            f"the orbit is too wide for the analytic theory, which knows only the "
            f"{state.body.label}; choose a time when the vehicle is in a lower orbit"
        )
    return field, mean, axes


def decay(
    field: Zonals, mean: MeanElements, dynamics: Dynamics, body: Body
) -> tuple[float, complex]:
    """Drag's rates, averaged over a revolution, of the semi-major axis and the eccentricity.

    The second is complex: along the line of apsides, and across it.
    """
    if body is not Body.EARTH or not (dynamics.world.model.drag and dynamics.drag_area):
        return 0.0, 0j
    # Even steps of eccentric anomaly crowd toward periapsis in time, where the air is.
    eccentric, e = np.arange(_DRAG_POINTS) * math.tau / _DRAG_POINTS, mean.eccentricity
    weights = (1 - e * np.cos(eccentric)) / _DRAG_POINTS
    y = brouwer.osculating(field, _spread(mean, eccentric - e * np.sin(eccentric)))
    r, v = y[:, :3], y[:, 3:]
    wind = v - crosses(np.array((0.0, 0.0, EARTH_RATE)), r)
    air = np.array([density(height) for height in to_geodetic(r, dynamics.sky.figure)[2].tolist()])
    push = (
        -DRAG_COEFFICIENT
        * dynamics.drag_area
        / (2 * dynamics.mass)
        * (air * norms(wind))[:, None]
        * wind
    )
    power = dots(v, push)
    of_e = (
        2 * power[:, None] * r - dots(r, push)[:, None] * v - dots(r, v)[:, None] * push
    ) / field.mu
    along, across = y[0].reshape(2, 3) / norms(y[0].reshape(2, 3))[:, None]
    return float(2 * mean.semimajor**2 / field.mu * (weights @ power)), complex(
        weights @ of_e @ along, weights @ of_e @ across
    )


def _spread(mean: MeanElements, anomalies: Array) -> MeanElements:
    a, e, _, node, argument, _ = (np.full_like(anomalies, part) for part in vars(mean).values())
    return MeanElements(a, e, mean.inclination, node, argument, anomalies)


def advance_elements(
    field: Zonals, mean: MeanElements, elapsed: Array, drag: tuple[float, complex] = (0.0, 0j)
) -> MeanElements:
    """The mean elements after each of some times."""
    node, argument, anomaly = brouwer.secular_rates(field, mean)
    shape = mean.eccentricity + drag[1] * elapsed
    hurry = -0.75 * anomaly * drag[0] / mean.semimajor * elapsed**2
    return replace(
        mean,
        semimajor=mean.semimajor + drag[0] * elapsed,
        eccentricity=np.abs(shape),
        node=mean.node + node * elapsed,
        periapsis_argument=mean.periapsis_argument + argument * elapsed + np.angle(shape),
        mean_anomaly=mean.mean_anomaly + anomaly * elapsed + hurry - np.angle(shape),
    )


def revolution(dynamics: Dynamics, state: State, forward: bool) -> Leg | None:
    """One revolution on from a state, or back. None where the theory does not hold.

    That is on an open or very wide orbit, while venting, and on one that ends in the air or on
    the ground. Each revolution finds its own drag, so a decay speeds up as it should.
    """
    if dynamics.vent and state.get < dynamics.vent[-1][0]:
        return None
    try:
        field, mean, axes = mean_elements_of(state, dynamics.world)
    except Refusal:
        return None
    floor = dynamics.world.datum(state.body) + (ENTRY_HEIGHT if state.body is Body.EARTH else 0)
    a, e = mean.semimajor, mean.eccentricity
    if dynamics.solid and a * (1 - e) < floor:
        return None
    period = math.tau * math.sqrt(a**3 / field.mu)
    elapsed = np.linspace(0, period, round(_POINTS * (1 + e) ** 0.5 / (1 - e) ** 1.5))
    elapsed = elapsed if forward else elapsed - period
    y = brouwer.osculating(
        field, advance_elements(field, mean, elapsed, decay(field, mean, dynamics, state.body))
    )
    if dynamics.solid and norms(y[:, :3]).min() < floor:
        return None
    y = (y.reshape(-1, 3) @ axes).reshape(-1, 6)
    from scipy.interpolate import CubicSpline

    times = state.get + elapsed
    return Leg.through(dynamics.sky, state.body, times, y, CubicSpline(times, y)(times, 1))
