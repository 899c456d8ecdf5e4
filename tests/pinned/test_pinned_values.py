"""What this program gives today, where that misses a flight. None of it is validation.

A failure here means that a result has moved: find out why, then mend it here and in the docs.
"""

import numpy as np
import pytest
from flown_burns import burn_of, flown
from support import example

from workstation.core.schema.units import DEGREE, FOOT, NMI


def test_apollo_8s_circularisation_from_the_published_ignition_height():
    heights = np.array(flown("8 LOI-2").maneuvers[0].result.apsides.heights) / NMI
    assert heights == pytest.approx((59.3, 55.9), abs=0.1)
    assert burn_of("8 LOI-2").cutoff - burn_of("8 LOI-2").ignition == pytest.approx(9.37, abs=0.02)


def test_apollo_8s_transearth_injection_trims():
    assert np.array(burn_of("8 TEI").trim) / DEGREE == pytest.approx((-0.33, 1.17), abs=0.01)


@pytest.mark.parametrize(
    ("name", "purpose", "dv"),
    [
        ("apollo11", "LOI2", 142.0),
        ("apollo12", "LOI2", 142.4),
        ("apollo7", "NCC", 239.6),
        ("apollo7", "NSR", 199.6),
    ],
)
def test_the_examples_burns_that_miss_the_flown_ones(name, purpose, dv):
    (burn,) = (f.burn for f in example(name).flight.maneuvers if f.maneuver.purpose == purpose)
    assert burn.dv / FOOT == pytest.approx(dv, abs=0.1)
