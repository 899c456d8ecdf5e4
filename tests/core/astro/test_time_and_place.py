from datetime import datetime

import erfa
import numpy as np
import pytest

from workstation.core.astro.bodies import Body
from workstation.core.astro.epoch import Epoch, terrestrial_time
from workstation.core.astro.geography import latitude_longitude, split_at_antimeridian
from workstation.core.astro.sky import sky_of

APOLLO_11 = Epoch(datetime(1969, 7, 16, 13, 32))


@pytest.mark.parametrize(
    ("moment", "tai_less_utc"),
    [
        (datetime(1969, 7, 16, 13, 32), 7.563496),
        (datetime(1970, 1, 1), 8.000082),
        (datetime(1971, 12, 31, 23, 59, 59), 9.892242),
        (datetime(1972, 1, 1), 10.0),
    ],
)
def test_utc_drifts_before_1972(moment, tai_less_utc):
    """Authority: the BIH's formula, 4.213170 s + 0.002592 s for each day from MJD 39126."""
    day, fraction = terrestrial_time(moment)
    clock = (moment - datetime(2000, 1, 1, 12)).total_seconds()
    assert (day - 2451545) * 86400 - clock + fraction * 86400 - 32.184 == pytest.approx(
        tai_less_utc, abs=2e-6
    )
    assert APOLLO_11.utc_at(APOLLO_11.get_of(moment)) == moment


@pytest.mark.parametrize("east", [1, -1])
def test_a_track_is_carried_to_both_edges_of_the_map(east):
    x, y = split_at_antimeridian(east * np.radians([179, -179]), np.radians([10, 12]))
    np.testing.assert_allclose(east * np.degrees(x), [179, 180, np.nan, -180, -179])
    np.testing.assert_allclose(np.degrees(y), [10, 11, np.nan, 11, 12])


def test_the_moon_agrees_with_meeus_series():
    get = 102.75 * 3600
    series = erfa.moon98(APOLLO_11.tt[0], APOLLO_11.tt[1] + get / 86400)["p"] * erfa.DAU
    assert np.linalg.norm(sky_of(APOLLO_11).origin(Body.MOON, get)[:3] - series) < 32e3


def test_the_sun_stood_10_8_degrees_high_at_apollo_11s_landing():
    """Authority: NASA SP-4029."""
    sky, get = sky_of(APOLLO_11), 102.761 * 3600
    latitude, longitude = latitude_longitude(sky.fixed(Body.MOON, get, sky.sun(get, Body.MOON)))
    zenith = erfa.seps(longitude, latitude, *np.radians([23.47297, 0.67408]))
    assert 90 - np.degrees(zenith) == pytest.approx(10.8, abs=0.2)
