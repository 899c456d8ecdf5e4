"""Cases that have broken other libraries. Authority: closed forms and their public bug reports.

Kilometres and seconds.
"""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from workstation.core.astro.elements import Elements, from_vectors, mean_anomaly
from workstation.core.astro.kepler import kepler
from workstation.core.astro.lambert import lambert, lambert_grid
from workstation.core.schema.errors import Refusal

MU = 398600.4418
Z = np.array((0.0, 0.0, 1.0))
MM_S = 2e-6


def vec(*parts):
    return np.array(parts, dtype=float)


@pytest.mark.parametrize("offset", [0, 1e-9, -1e-9])
def test_lambert_at_180_degrees_is_the_hohmann_transfer(offset):
    r2 = -14378.137 * vec(math.cos(offset), math.sin(offset), 0)
    v1, v2 = lambert(MU, vec(6578.137, 0, 0), r2, 5337.121548, Z)
    assert v1 == pytest.approx([0, 9.118569, 0], abs=MM_S)
    assert v2 == pytest.approx([0, -4.171834, 0], abs=MM_S)


def test_lambert_at_180_degrees_needs_a_plane():
    with pytest.raises(Refusal, match="plane"):
        lambert(MU, vec(6578.137, 0, 0), vec(-14378.137, 0, 0), 5337.121548)


@pytest.mark.parametrize(
    ("normal", "expected"),
    [
        (Z, [0.365913, 5.822881, 0, 3.993976, 4.782366, 0]),
        (-Z, [5.854881, -1.744577, 0, -6.254520, 1.728354, 0]),
    ],
)
def test_lambert_goes_either_way_round(normal, expected):
    found = lambert(MU, vec(10000, 0, 0), vec(8000, -5000, 0), 7200, normal)
    assert np.concatenate(found) == pytest.approx(expected, abs=MM_S)


def test_lambert_with_revolutions_gives_both_conics_or_the_least_time():
    r1 = vec(-5396.060601, -2995.128313, -6223.416953)
    r2 = vec(8916.202485, 18190.886121, 37797.869487)
    found = sorted(list(lambert(MU, r1, r2, 86400, Z, 1, high)[0]) for high in (False, True))
    assert found[0] == pytest.approx([7.097739, -2.254106, -4.683687], abs=MM_S)
    assert found[1] == pytest.approx([8.754004, -0.860516, -1.788019], abs=MM_S)
    with pytest.raises(Refusal, match=r"28:03:5\d|101,?03\d"):
        lambert(MU, r1, r2, 86400, Z, 2)
    sweep = lambert_grid(MU, r1, r2, vec(86400, 120000), Z, 2)
    assert np.isnan(sweep[:, 0]).tolist() == [True, False]


def test_a_retrograde_equatorial_orbit_survives_the_round_trip():
    r, v = vec(9946.2, 1035.4, 0), vec(7, -0.1, 0)
    conic = from_vectors(MU, r, v)
    assert conic.inclination == pytest.approx(math.pi)
    assert conic.eccentricity == pytest.approx(0.99341245, abs=1e-8)
    assert conic.semimajor == pytest.approx(12979.2853, abs=1e-3)
    assert np.concatenate(conic.vectors()) == pytest.approx([*r, *v], abs=1e-8)


@pytest.mark.parametrize("quarter", range(4))
def test_a_circular_equatorial_orbit_keeps_its_phase(quarter):
    up = np.round(vec(math.cos(quarter * math.pi / 2), math.sin(quarter * math.pi / 2), 0))
    r, v = 26559.381 * up, math.sqrt(MU / 26559.381) * np.cross(Z, up)
    conic = from_vectors(MU, r, v)
    assert conic.node + conic.latitude_argument == pytest.approx(quarter * math.pi / 2)
    assert np.concatenate(conic.vectors()) == pytest.approx([*r, *v], abs=1e-8)
    assert np.concatenate(kepler(MU, r, v, 0)) == pytest.approx([*r, *v], abs=1e-12)


def test_a_nearly_parabolic_path_finishes():
    r, v = kepler(MU, vec(8000, 1000, 0), vec(-0.5, -0.5, 0), 3600)
    assert r == pytest.approx([3212.32285, 69.52698, 0], abs=1e-4)
    assert v == pytest.approx([-12.161451, -1.352775, 0], abs=MM_S)


def test_hyperbolas_give_numbers_or_a_refusal():
    assert mean_anomaly(1.5, 0.1) == pytest.approx(0.02240550, abs=1e-8)
    with pytest.raises(Refusal, match=r"131\.8103"):
        mean_anomaly(1.5, math.radians(132))
    r, _ = kepler(MU, vec(-500, 1500, 4012.09), vec(5021.38, -2900.7, 1000.354), 100)
    assert r == pytest.approx([501636.7514, -288569.7720, 104045.5666], abs=1e-3)


@given(st.floats(0, 0.8), st.floats(0, math.pi), st.floats(0, 6), st.floats(0.05, 0.95))
def test_lambert_recovers_the_orbit_that_kepler_flew(eccentricity, inclination, anomaly, share):
    conic = Elements(MU, 9000, eccentricity, inclination, 1.0, 2.0, anomaly)
    r1, v1 = conic.vectors()
    r2, v2 = kepler(MU, r1, v1, share * conic.period)
    found = lambert(MU, r1, r2, share * conic.period, np.cross(r1, v1))
    assert np.concatenate(found) == pytest.approx([*v1, *v2], abs=MM_S)
