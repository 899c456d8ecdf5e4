"""Authorities: Hohmann's transfer, and the two-impulse processor on the full force model."""

import math

import numpy as np
import pytest
from rendezvous_cases import MISSION, START, at, circle, pair
from support import example, refusal, run

from workstation.core.astro.bodies import Body
from workstation.core.processors.rendezvous.optimise import Optimise
from workstation.core.processors.rendezvous.timing import is_lit
from workstation.core.processors.rendezvous.trade import Cell
from workstation.core.schema.units import NMI

BOUNDS = {
    "first_from": START,
    "first_to": START + 9000,
    "second_from": START,
    "second_to": START + 14000,
}
LUNAR = "OPTIMISE, LM, CSM, 125:00:00, 126:30:00, 125:30:00, 128:00:00"


def test_the_map_fills_by_rows_and_agrees_with_the_full_force_model():
    flight = pair(circle(185, 2, 51.6), circle(200, 0, 51.6), MISSION).flight
    request = Optimise(chaser="LM", **BOUNDS)
    early, _, grid = request.trade_map(flight, 20, 24)
    assert (early.cells[: early.done] != Cell.PENDING).all()
    assert (early.cells[early.done :] == Cell.PENDING).all()
    assert ((grid.cells == Cell.ORDER) == (grid.second < grid.first[:, None] + 60)).all()
    cheap = np.argwhere(grid.allowed_dv < 60)
    assert len(cheap) > 100
    errors = []
    for row, column in cheap:
        plan = request.cell(grid.first[row], grid.second[column]).solve(flight).plans[0]
        errors.append(abs(grid.dv[row, column] - plan.dv))
    assert np.median(errors) < 0.3  # m/s
    assert max(errors) < 3  # on the flanks of the ridges at each half turn


def test_the_optimum_between_circles_is_hohmanns():
    chaser, target = circle(185, 2), circle(200)
    plan = Optimise(chaser="LM", **BOUNDS).solve(pair(chaser, target).flight).plans[0]
    low, high, mu = chaser.radius, target.radius, Body.EARTH.mu
    hohmann = math.sqrt(mu / low) * (math.sqrt(2 * high / (low + high)) - 1)
    hohmann += math.sqrt(mu / high) * (1 - math.sqrt(2 * low / (low + high)))
    assert plan.dv == pytest.approx(hohmann, abs=0.01)  # m/s


def test_the_limits_hold_and_cost_something():
    free = run(LUNAR, example()).preview.plan()
    line = f"{LUNAR}, min_periapsis=20, first_light=DAY, second_light=NIGHT"
    for plan in run(line, example()).preview.solution.plans:
        first, second = plan.impulses
        assert first.apsides.periapsis.height >= 20 * NMI
        assert (is_lit(first.after, first.get), is_lit(second.after, second.get)) == (True, False)
        assert plan.dv > free.dv


def test_the_analytic_theory_solves_the_times_that_the_integrator_found():
    planning = pair(circle(185, 2), circle(200), MISSION)
    line = f"OPTIMISE, LM, CSM, {at(START)}, {at(START)}, {at(START)}, {at(START + 5000)}"
    ours, old = (
        run(theory + line, planning).preview.plan() for theory in ("", "THEORY, ANALYTIC\n")
    )
    assert old.impulses[1].get == ours.impulses[1].get
    assert 0 < abs(old.dv - ours.dv) < 0.1  # m/s


def test_a_fixed_first_time_and_impossible_bounds():
    planning = pair(circle(185, 2), circle(200))
    line = f"OPTIMISE, LM, CSM, {at(START)}, {at(START)}, {at(START)}, {at(START + 5000)}"
    assert run(line, planning).preview.plan().impulses[0].get == START
    assert "periapsis is too low" in refusal(f"{line}, min_periapsis=190", planning)
    assert "must not come before" in refusal(
        "OPTIMISE, LM, CSM, 11:00:00, 10:30:00, 12:00:00, 13:00:00", planning
    )
    assert "at most 32 revolutions" in refusal(
        "OPTIMISE, LM, CSM, 11:00:00, 12:00:00, 12:00:00, 99:00:00", planning
    )
