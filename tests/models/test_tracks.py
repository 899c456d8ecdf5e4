"""The quick copy of a path that the views draw from."""

import numpy as np
from support import example

from workstation.core.astro.bodies import Body
from workstation.models.picture import picture_of


def test_merged_legs_give_the_flown_states_from_parking_orbit_to_splashdown():
    for trace in picture_of(example("apollo11")).traces:
        times = np.union1d(trace.times, np.linspace(trace.start - 99, trace.stop + 99, 5000))
        ours, flown = (p.sample(times, Body.EARTH, gaps=True) for p in (trace.quick, trace.path))
        np.testing.assert_array_equal(ours, flown)
        assert len(trace.quick.pieces(trace.start, trace.stop)) <= 3
