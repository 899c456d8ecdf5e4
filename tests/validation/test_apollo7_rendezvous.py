"""Authority: the Apollo 7 Mission Report (MSC-PA-R-68-15), in figures the example does not use.

The orbits are reconstructed, so the tolerances are those of the reconstruction.
"""

import numpy as np
import pytest
from known_misses import known_miss
from support import example, seconds, separation, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import to_geodetic
from workstation.core.schema.units import FOOT, NMI


def test_the_example_follows_the_flight():
    planning = example("apollo7")
    ncc, nsr, tpi, tpf = planning.flight.maneuvers
    assert [f.maneuver.purpose for f in (ncc, nsr, tpi, tpf)] == ["NCC", "NSR", "TPI", "TPF"]
    path = planning.flight.coast("CSM", nsr.end)
    times = seconds("28:00:56.5") + np.linspace(0, 5400, 200)
    latitude, longitude, height = to_geodetic(
        path.sky.fixed(Body.EARTH, times, path.sample(times, Body.EARTH)[:, :3])
    )
    assert np.degrees((latitude[0], longitude[0])) == pytest.approx((-22.41, 106.76), abs=0.3)
    assert (height.max() / NMI, height.min() / NMI) == pytest.approx((153.6, 113.9), abs=1)
    assert show(planning, "MPT")["rows"][2]["dv_m_s"] / FOOT == pytest.approx(17.7, abs=1.5)
    assert separation(planning, tpf.end, "CSM", "SIVB")[0] < 100  # m


@known_miss("15 to 17 % high, on a reconstructed target")
@pytest.mark.parametrize(("number", "dv"), [(1, 204.1), (2, 173.8)], ids=("NCC", "NSR"))
def test_the_corrective_burns(number, dv):
    burn = example("apollo7").flight.flown("CSM", number).burn
    assert burn.dv / FOOT == pytest.approx(dv, rel=0.05)
