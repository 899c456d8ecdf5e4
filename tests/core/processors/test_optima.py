"""Requests for the soonest, the least and what is available, against brute force.

Authority: a scan over the very quantity that the request leaves free, each point solved with that
quantity given. No point of a scan may beat the request's own answer.
"""

import contextlib
import math

import numpy as np
import pytest
from descent_cases import docked_orbit
from moonshot import LUNAR_ORBIT, OUTBOUND, parked, start
from support import EARTH_ORBIT, example, refusal, run, seconds, show

from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import FOOT, HOUR, MINUTE


def seeds(count):
    """The first is in the default suite."""
    return [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, count))]


def plans(planning, line):
    return run(line, planning).latest.solution.plans


def scan(planning, lines):
    """The delta-V of each line that has a solution, of which there must be some."""
    found = []
    for line in lines:
        with contextlib.suppress(Refusal):
            found.append(min(plan.dv for plan in plans(planning, line)))
    assert found
    return np.array(found)


def returns(planning, items):
    return show(run(f"RTE, {items}", planning), "RTE")["rows"]


def a_return(seed):
    """By turns on the way home, from lunar orbit, on the way out and near the Moon."""
    rng = np.random.default_rng(seed)
    where = LUNAR_ORBIT if seed % 4 == 1 else OUTBOUND
    hours = ((77, 120), (131, 140), (27, 45), (55, 75.6))[seed % 4]
    return start(where), round(rng.uniform(*hours) * HOUR), round(rng.uniform(3000, 7000))


@pytest.mark.parametrize("seed", seeds(12))
def test_no_earlier_return_is_within_the_delta_v(seed):
    planning, get, limit = a_return(seed)
    (best,) = returns(planning, f"get={get}s, dv_limit={limit}")
    assert best["dv_m_s"] <= limit * FOOT
    for lead in (3 * MINUTE, HOUR, 6 * HOUR, 24 * HOUR):
        with contextlib.suppress(Refusal):
            (other,) = returns(planning, f"get={get}s, entry={best['entry_get_s'] - lead:.0f}s")
            assert other["dv_m_s"] > limit * FOOT
    # And the answer can be had by asking for its time, so the scan is able to find such returns.
    (same,) = returns(planning, f"get={get}s, entry={best['entry_get_s'] + MINUTE:.0f}s")
    assert same["dv_m_s"] <= limit * FOOT


@pytest.mark.parametrize("seed", seeds(8))
def test_no_entry_time_is_cheaper_than_the_least_fuel(seed):
    planning, get, _ = a_return(seed)
    (best,) = returns(planning, f"get={get}s")
    times = best["entry_get_s"] + HOUR * np.array((-12, -1, 1) if seed % 4 != 1 else (-24, -6, -1))
    others = scan(planning, (f"RTE, get={get}s, entry={time:.0f}s" for time in times))
    assert best["dv_m_s"] <= others.min() + 0.1 * FOOT


def test_the_automatic_route_turns_back_when_that_is_sooner():
    """Round the Moon, this return came 74 hours later."""
    (row,) = returns(example("apollo11"), "get=25:00:00, dv_limit=5000")
    assert row["entry_get_s"] == pytest.approx(seconds("71:18:00"), abs=MINUTE)
    assert row["perilune_height_m"] is None


@pytest.mark.slow
def test_a_flyby_stays_a_flyby_and_says_what_holds_it_back():
    solution = run("RTE, get=35:00:00, route=FLYBY, dv_limit=3000", start(OUTBOUND)).latest.solution
    assert solution.homecomings[0].perilune.height == pytest.approx(40 * 1852, abs=1852)
    assert "(perilune=)" in solution.notes[0]


def test_a_flyby_for_a_given_entry_takes_the_cheapest_family():
    """Delta-V is continuous in the entry time: 0.2 ft/s at 145 h and 187 at 161 h bound it."""
    (row,) = returns(start(OUTBOUND), "get=35:00:00, route=FLYBY, entry=151:00:00")
    assert row["dv_m_s"] < 187 * FOOT * (151 - 145) / (161 - 145)


def test_a_limit_with_an_entry_time_is_only_a_limit():
    items = "get=134:30:00, entry=195:00:00"
    (free,), (limited,) = (returns(start(LUNAR_ORBIT), items + x) for x in ("", ", dv_limit=5000"))
    assert limited["dv_m_s"] == free["dv_m_s"]
    assert "cheapest takes" in refusal(f"RTE, {items}, dv_limit=3000", start(LUNAR_ORBIT))


def test_a_new_return_is_not_short_of_what_the_one_it_replaces_burns():
    planning = run("RTE, get=134:30:00, dv_limit=3500", example("apollo11"))
    assert planning.latest.solution.notes == ()


@pytest.mark.parametrize("seed", seeds(6))
def test_no_perilune_time_is_cheaper_than_the_midcourse_of_least_fuel(seed):
    rng = np.random.default_rng(seed)
    get, height, latitude = rng.uniform((28, 30, -8), (68, 400, 8))
    line = f"MCC, get={get * HOUR:.0f}s, height={height:.0f}, latitude={latitude:.1f}"
    best = run(line, start(OUTBOUND)).latest.solution
    times = best.passage.perilune.get + MINUTE * np.array((-60, -10, -2, 2, 10, 60))
    others = scan(start(OUTBOUND), (f"{line}, arrival={time:.0f}s" for time in times))
    assert best.plans[0].dv <= others.min() + 0.02 * FOOT


@pytest.mark.parametrize("seed", seeds(6))
def test_no_azimuth_is_cheaper_than_the_free_one_of_an_insertion(seed):
    """For the orbit that was asked. A node below its perilune is cheaper, and a note says so."""
    latitude, longitude = np.random.default_rng(seed).uniform((-8, -30), (8, 40))
    planning = run(f"SITE, {latitude:.2f}, {longitude:.2f}, 937.17", start(OUTBOUND))

    def first(line):
        shown = show(run(f"LOI, revolutions=0{line}", planning), "LOI")
        return shown["rows"][0], shown.get("note", "")

    (best, _), same_orbit = first(""), []
    assert best["periapsis_height_m"] == pytest.approx(60 * 1852, abs=100)
    for turn in (-1, -0.3, 0.3, 1):
        with contextlib.suppress(Refusal):
            other, note = first(f", azimuth={math.degrees(best['azimuth_rad']) + turn:.3f}")
            if other["periapsis_height_m"] > 59.75 * 1852:
                same_orbit.append(other["dv_m_s"])
            else:
                assert "so the perilune is" in note
    assert best["dv_m_s"] <= min(same_orbit) + 1 * FOOT


@pytest.mark.parametrize("seed", seeds(6))
def test_no_azimuth_is_cheaper_than_the_free_plane_change(seed):
    low, high = (-6.5, 50, 5340, -0.8, 283), (-5.5, 65, 5420, 0.8, 287)
    planning = run(docked_orbit(*np.random.default_rng(seed).uniform(low, high)))
    line = "K16, CSM, 7, 1, 104:20:00"
    best = run(line, planning)
    free = math.degrees(show(best, "DESCENT")["header"]["azimuth_rad"])
    others = scan(
        planning, (f"K17, azimuth={free + turn:.3f}\n{line}" for turn in (-2, -0.3, 0.3, 2))
    )
    assert best.latest.plan().dv <= others.min() + 0.1 * FOOT


@pytest.mark.parametrize("seed", seeds(8))
def test_no_smaller_deorbit_reaches_the_target_line(seed):
    rng = np.random.default_rng(seed)
    orbit = EARTH_ORBIT.replace("25500", f"{rng.uniform(25500, 26200):.0f}")
    line = f"DEORBIT, get={rng.uniform(1, 4) * HOUR:.0f}s"
    least = plans(run(orbit), line)[0].dv / FOOT
    assert plans(run(orbit), f"{line}, dv={least + 2:.2f}")
    for share in (0.8, 0.99):
        assert "could not meet" in refusal(f"{line}, dv={share * least:.2f}", run(orbit))


@pytest.mark.parametrize("seed", seeds(6))
def test_no_pair_of_times_is_cheaper_than_the_optimised_transfer(seed):
    first = seconds("125:00:00") + round(np.random.default_rng(seed).uniform(0, HOUR))
    bounds = first, first + 1800, first + 2400, first + 5400
    names = "first_from", "first_to", "second_from", "second_to"
    window = ", ".join(f"{name}={time}s" for name, time in zip(names, bounds, strict=True))
    best = plans(example(), f"OPTIMISE, chaser=LM, min_periapsis=0, {window}")[0]
    grid = ((a, b) for a in np.linspace(*bounds[:2], 5) for b in np.linspace(*bounds[2:], 6))
    others = scan(example(), (f"K30, chaser=LM, first={a}s, second={b}s" for a, b in grid))
    assert best.dv <= others.min() + 0.1 * FOOT


@pytest.mark.parametrize("seed", seeds(6))
def test_an_injection_spends_what_is_available_and_no_more(seed):
    available = round(np.random.default_rng(seed).uniform(800, 10_300))
    (flown,) = run(f"TLI, option=3, dv={available}\nM75", parked()).flight.maneuvers
    assert available - 0.05 < flown.burn.dv / FOOT <= available
