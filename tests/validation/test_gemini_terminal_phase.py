"""A worked case of the equations of MSC Internal Note 64-FM-57.

It is from a second implementation written for this project, not an outside authority.

The target is circular at 161 nmi, and the spacecraft 15 nmi below and 0.458355 deg behind at TPI.
"""

import numpy as np
import pytest
from rendezvous_cases import MISSION, START, at, circle, pair
from scipy.linalg import expm
from support import refusal, run, separation, show

from workstation.core.processors.rendezvous.gemini.flying import Computer, whole
from workstation.core.schema.units import DEGREE, FOOT


def flown(more="", tilt=28.9, **forces):
    planning = pair(circle(146, 0.458355, tilt), circle(161), **forces)
    return run(f"GEMINI, chaser=LM, tpi={at(START)}{more}", planning)


def feet(rows, key):
    return np.array([row[key] for row in rows]) / FOOT


def test_the_worked_case():
    planning = flown(", rounded=no")
    sheet, points = show(planning, "TERMINAL"), show(planning, "RADAR")["rows"]
    rows = sheet["rows"]
    expected = [[28.07, 0, -13.79], [-1.12, 0, -3.30], [-0.09, 0, -2.53], [25.92, 0, 34.21]]
    assert feet(rows, "dv_lvlh_m_s") == pytest.approx(np.array(expected), abs=0.01)
    assert feet(rows, "two_impulse_dv_m_s")[3] == pytest.approx([25.96, 0, 34.02], abs=0.01)
    assert [row["to_go_rad"] / DEGREE for row in rows] == pytest.approx([130, 81.8, 33.6, 0])
    assert feet(rows, "range_m")[0] == pytest.approx(197189, abs=2)
    assert feet(rows, "range_rate_m_s")[0] == pytest.approx(-140.75, abs=0.01)
    fixes = np.array([[374023, -91142, 0], [214987, -91142, 0]])
    assert feet(points, "fix_m")[[0, 10]] == pytest.approx(fixes, abs=2)


@pytest.mark.parametrize(
    ("more", "miss"),
    [
        (", rounded=no", 85),
        ("", 74),
        (", rounded=no, between=30, limit=35", 72),
        (", rounded=no, between=30, limit=5", 0),
        (", rounded=no, limit=130", 5845),
    ],
)
def test_the_misses(more, miss):
    assert show(flown(more), "TERMINAL")["header"]["miss_m"] / FOOT == pytest.approx(miss, abs=2)


def test_rounded_burns_close_a_wedge_on_the_real_forces():
    planning = flown(tilt=28.95, mission=MISSION)
    burns = feet(show(planning, "TERMINAL")["rows"], "dv_lvlh_m_s")
    assert burns == pytest.approx(burns.round(), abs=1e-6)
    planning = run("M70", planning)
    distance, speed = separation(planning, planning.flight.maneuvers[-1].end)
    assert distance / FOOT < 500
    assert speed / FOOT < 2


def test_the_equations_against_the_matrix_exponential():
    rate = 1.157e-3
    system = np.zeros((6, 6))
    system[:3, 3:] = np.eye(3)
    system[3, 4], system[4, 3] = 2 * rate, -2 * rate
    system[4, 1], system[5, 2] = 3 * rate**2, -(rate**2)
    computer, fix = Computer(6.7e6, rate), np.array((5e4, -2e4, 3e3))
    end = expm(system * 1500) @ np.concatenate((fix, computer.required(fix, 1500)))
    assert end[:3] == pytest.approx(0, abs=1e-6)
    assert computer.braking(fix, 1500) == pytest.approx(-end[3:], abs=1e-9)


def test_halves_round_away_from_zero():
    assert whole(np.array((0.5, -2.5, 1.49)), 1.0).tolist() == [1, -3, 1]


@pytest.mark.parametrize(
    ("more", "words"), [(", travel=180", "clear of 180"), (", between=15", "take 320 s")]
)
def test_refusals(more, words):
    assert words in refusal(f"GEMINI, LM{more}", pair(circle(146, 3), circle(161)))
