"""Octal words and Verb 71 loads."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from support import EARTH_ORBIT, example, refusal, run, show

from workstation.core.onboard.uplinks import decode, encode
from workstation.core.schema.errors import Refusal


def words(planning, line):
    return [row["word"] for row in show(planning, line)["rows"]]


def values(octals, scale):
    numbers = [int(word, 8) for word in octals]
    return [decode(numbers[i : i + 2], scale) for i in range(0, len(numbers), 2)]


@given(st.floats(-1, 1, exclude_min=True, exclude_max=True), st.integers(0, 29))
def test_words_round_trip_to_their_last_bit(fraction, scale):
    back = decode(encode(fraction * 2**scale, scale), scale)
    assert 0 <= abs(fraction) - abs(back) / 2**scale < 2**-28
    assert back * fraction >= 0


def test_overflow_is_refused():
    with pytest.raises(Refusal, match="too large"):
        encode(2.0**29, 29)


def test_the_external_delta_v_load_of_a_worked_example():
    planning = run("""
        MISSION, range_zero=1968-10-11T15:02:45
        P13, vehicle=CSM, get=26:00:00, latitude=20, longitude=-50, height=150, speed=25400, \
             path_angle=0, heading=70
        M66, vehicle=CSM, get=26:25:00, thruster=SPS, dvx=66.5, dvy=-1.8, dvz=180.5
    """)
    load = "00012 03404 00031 36163 77777 51416 00106 15361 01104 16160"
    assert words(planning, "V71DV, CMC, 1, CSM") == load.split()
    assert words(planning, "V71DV, LGC, 1, CSM, address=3431")[1] == "03431"


@pytest.mark.parametrize(
    ("vehicle", "frame", "identifier", "scales"),
    [
        ("CSM", "ECI", "00001", (29, 7)),
        ("CSM", "MCI", "00002", (27, 5)),
        ("LM", "ECI", "77776", (29, 7)),
        ("LM", "MCI", "77775", (27, 5)),
    ],
)
def test_a_state_vector_load_gives_back_the_vector_that_was_typed(
    vehicle, frame, identifier, scales
):
    planning = run(f"""
        MISSION, range_zero=1969-07-16T13:32:00
        P14, {vehicle}, 7000 km, -100 km, 2000 km, -100 m/s, 1.5 km/s, 400 m/s, 10h, L, {frame}
    """)
    load = words(planning, f"V71, vehicle={vehicle}, clock_zero=1:00:00")
    assert load[:3] == ["00021", "01501", identifier]
    assert_allclose(values(load[3:9], scales[0]), (7e6, -1e5, 2e6), atol=2.01)
    assert_allclose(values(load[9:15], scales[1]), (-1, 15, 4), atol=5e-7)
    assert values(load[15:], 28) == [9 * 360000]


def test_a_refsmmat_load_is_by_rows():
    planning = run("G01, LM, MED, 0, 0.6, 0.8, -1, 0, 0, 0, -0.8, 0.6", example())
    load = words(planning, "V71REF, LGC, MED, 2")
    assert load[:2] == ["00024", "03606"]
    assert_allclose(values(load[2:], 1), np.array((0, 0.6, 0.8, -1, 0, 0, 0, -0.8, 0.6)), atol=1e-8)


def test_a_bad_address_is_refused():
    assert "octal" in refusal(f"{EARTH_ORBIT}\nSHOW, V71, vehicle=CSM, address=1589")
