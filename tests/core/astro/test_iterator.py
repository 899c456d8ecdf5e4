"""The generalized iterator, on problems with answers in closed form."""

import math

import pytest

from workstation.core.astro.iterator import equal, iterate, nil, within
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal

CIRCLE = equal("radius", q.NUMBER, 5.0, 1e-4)


def test_an_underdetermined_search_takes_the_nearest_solution():
    x = iterate("it", lambda x: [x[0] + x[1]], (0, 0), 1e-3, [equal("sum", q.NUMBER, 2.0, 1e-6)])
    assert x == pytest.approx((1, 1), abs=1e-4)


def test_a_band_that_holds_is_left_alone_and_one_that_does_not_is_entered():
    def search(low):
        goals = [CIRCLE, within("y", q.NUMBER, low, math.inf, 1e-3)]
        return iterate("it", lambda x: (math.hypot(*x), x[1]), (6, 0.0), 1e-5, goals)

    assert search(-1.0) == pytest.approx((5, 0), abs=1e-2)
    assert search(3.0) == pytest.approx((4, 3), abs=1e-2)


@pytest.mark.parametrize(("lowest", "answer"), [(-9.0, (-3, -4)), (-3.0, (-4, -3))])
def test_one_quantity_is_made_least_along_the_conditions(lowest, answer):
    def measure(x):
        return math.hypot(*x), x[1], 3 * x[0] + 4 * x[1]

    goals = [CIRCLE, within("y", q.NUMBER, lowest, math.inf, 1e-3)]
    x = iterate("it", measure, (-5, 1), 1e-3, goals, least=1e-6)
    assert x == pytest.approx(answer, abs=1e-2)


def test_failure_names_the_condition_and_its_item():
    goals = [nil("easy one", q.NUMBER, 0.1), equal("height", q.NUMBER, -1.0, 0.01, "apogee")]
    with pytest.raises(Refusal, match=r"could not meet the height of -1.00: .* than 0.00") as fault:
        iterate("it", lambda x: (x[0], x[1] ** 2), (1, 1), 1e-6, goals)
    assert fault.value.item == "apogee"


def test_failure_says_what_turned_the_trials_back():
    def measure(x):
        if x[0] > 1:
            raise Refusal("the tank is empty")
        return x

    with pytest.raises(Refusal, match=r"speed of 2.00.*the tank is empty"):
        iterate("it", measure, 0.0, 1e-3, [equal("speed", q.NUMBER, 2.0, 0.01)])


@pytest.mark.parametrize("trial", [2, 12])
def test_it_reports_and_can_be_cancelled_in_either_mode(trial):
    def listener(_, text):
        if text == f"it, trial {trial}":
            raise progress.Cancelled

    with progress.listening(listener), pytest.raises(progress.Cancelled):
        iterate("it", lambda x: (math.hypot(*x), x[0]), (4, 4), 1e-3, [CIRCLE], least=1e-9)
