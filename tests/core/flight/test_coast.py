import math
from datetime import datetime

import numpy as np
import pytest
from scipy.special import lpmv

from workstation.core.astro.bodies import MU_EARTH, SPHERE_OF_INFLUENCE, Body, State
from workstation.core.astro.elements import Elements, elements_of
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.kepler import kepler
from workstation.core.astro.sky import sky_of
from workstation.core.flight import events, forces
from workstation.core.flight.atmosphere import density
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics, ForceModel, World

SKY = sky_of(Epoch(datetime(1969, 7, 16, 13, 32)))
CONIC = Elements(MU_EARTH, 6.9e6, 0.02, 0.6, 1.0, 2.0, 0.5)
START = State(0.0, Body.EARTH, *CONIC.vectors())


def dynamics(**model):
    return Dynamics(World(SKY, ForceModel(**{"third_bodies": False, "drag": False} | model)))


def on_conic(get):
    return kepler(START.body.mu, START.r, START.v, get - START.get)[0]


def test_two_days_about_a_point_mass_follow_kepler_to_a_centimetre():
    coast = Coast(START, dynamics(earth="POINT"))
    for get in (-5000.0, 1234.5, 172800.0):
        assert np.linalg.norm(coast.at(get).r - on_conic(get)) < 0.01


def test_the_node_regresses_at_the_first_order_j2_rate():
    axes, day = SKY.axes(Body.EARTH, 0.0), 15 * CONIC.period
    before, after = (elements_of(s, axes) for s in (START, Coast(START, dynamics()).at(day)))
    turn = -15 * 3 * math.pi * 1.08263e-3 * (6378137 / 6.9e6) ** 2 * math.cos(before.inclination)
    assert math.remainder(after.node - before.node - turn, math.tau) == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("body", Body)
def test_gravity_is_the_gradient_of_the_potential(body):
    model = dynamics()
    field, axes = model.world.field(body), SKY.axes(body, 100.0)

    def disturbing(r):
        x, y, z = axes @ r
        radius, east = np.linalg.norm(r), math.atan2(y, x)
        return (field.mu / radius) * sum(
            (field.radius / radius) ** n
            * (-1) ** m
            * math.sqrt((2 if m else 1) * (2 * n + 1) / math.perm(n + m, 2 * m))
            * lpmv(m, n, z / radius)
            * (c * math.cos(m * east) + s * math.sin(m * east))
            for n, m, c, s in field.terms
        )

    r = body.radius * np.array((0.6, -0.7, 0.5))
    slope = [(disturbing(r + step) - disturbing(r - step)) / 20 for step in 10 * np.eye(3)]
    found = forces.acceleration(*model.arguments(body), 100.0, tuple(r), (0.0, 0.0, 0.0))
    assert found + field.mu * r / np.linalg.norm(r) ** 3 == pytest.approx(slope, abs=1e-9)  # m/s²


@pytest.mark.parametrize(("km", "tabulated"), [(0, 1.225), (30, 1.841e-2), (200, 2.541e-10)])
def test_density_is_that_of_the_1976_standard_atmosphere(km, tabulated):
    assert density(km * 1e3) == pytest.approx(tabulated, rel=2e-3)


def test_a_path_into_the_earth_ends_with_its_reason():
    falling = State(0.0, Body.EARTH, np.array((8e6, 1e6, 0.0)), np.array((-500.0, -500.0, 0.0)))
    coast = Coast(falling, dynamics())
    assert coast.ending(3600).reason == "reaches entry interface"
    assert not coast.covers(3600)


def test_the_centre_changes_at_the_sphere_of_influence_without_a_jump():
    leaving = State(0.0, Body.MOON, np.array((2e6, 0.0, 0.0)), np.array((0.0, 2600.0, 0.0)))
    inner, *_, outer = Coast(leaving, dynamics(third_bodies=True)).pieces(0, 86400)
    assert (inner.leg.body, outer.leg.body) == (Body.MOON, Body.EARTH)
    ends = [piece.leg.at(inner.stop, Body.MOON) for piece in (inner, outer)]
    assert ends[0].radius == pytest.approx(SPHERE_OF_INFLUENCE, abs=1)
    assert ends[0].vector == pytest.approx(ends[1].vector, abs=1e-3)


def test_answers_do_not_depend_on_the_order_of_questions():
    direct, piecemeal = Coast(START, dynamics()), Coast(START, dynamics())
    for get in (10.0, -400.0, 9000.0):
        piecemeal.at(get)
    assert direct.at(2e4).key == piecemeal.at(2e4).key


def test_the_event_search_finds_each_periapsis():
    condition = events.apsis(Coast(START, dynamics(earth="POINT")), Body.EARTH)
    found = [get for get, _ in events.crossings(condition, 0, 3 * CONIC.period, events.RISING)]
    assert np.diff(found) == pytest.approx([CONIC.period] * 2, abs=1e-3)
    assert np.linalg.norm(on_conic(found[0])) == pytest.approx(CONIC.periapsis, abs=1e-3)
