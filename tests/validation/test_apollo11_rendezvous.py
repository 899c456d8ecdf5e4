"""Authority: the burns that Apollo 11 flew, from its Mission Report (MSC-00171)."""

import numpy as np
import pytest
from support import SPQ, example, run, seconds, separation, show

from workstation.core.schema.units import FOOT


def test_the_coelliptic_sequence_matches_the_flight():
    rows = show(run(SPQ, example()), "RET")["rows"]
    dv = {row["purpose"]: np.array(row["dv_lvlh_m_s"]) / FOOT for row in rows}
    assert list(dv) == ["CSI", "CDH", "TPI", "TPF"]
    assert np.linalg.norm(dv["CSI"]) == pytest.approx(51.5, abs=3)
    assert np.linalg.norm(dv["CDH"]) == pytest.approx(19.9, abs=5)
    assert dv["TPI"][[0, 2]] == pytest.approx([22.7, -10.6], abs=3)


@pytest.mark.parametrize("transfer", ["M70", "M70, thruster=APS"])
def test_the_finite_burns_end_at_the_target(transfer):
    planning = run(f"{SPQ}\n{transfer}", example())
    for get in (planning.flight.maneuvers[-1].end, seconds("127:55:00")):
        distance, speed = separation(planning, get)
        assert distance < 100  # m
        assert speed < 0.1  # m/s
