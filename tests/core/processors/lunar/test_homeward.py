"""Returns to Earth and deorbits, flown from the table as finite burns."""

import math

import numpy as np
import pytest
from moonshot import LUNAR_ORBIT, OUTBOUND, entry, off_steep_line, path_angle, perilune, start
from support import EARTH_ORBIT, refusal, run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.schema.units import FOOT, HOUR, NMI


def rows(script, where):
    return show(run(script, start(where)), "RTE")["rows"]


@pytest.mark.parametrize(
    ("where", "line"),
    [
        (LUNAR_ORBIT, "get=134:30:00"),
        (LUNAR_ORBIT, "get=134:30:00, longitude=-25, entry=210:00:00"),
        (LUNAR_ORBIT, "get=135:20:00, search=NO, entry=200:00:00"),
        (OUTBOUND, "get=28:00:00, route=DIRECT, longitude=-165, entry=97:00:00"),
        (OUTBOUND, "get=68:00:00, route=DIRECT"),
        (OUTBOUND, "get=40:00:00"),
        (OUTBOUND, "get=70:55:00, longitude=-165, entry=145:00:00"),
        (OUTBOUND, "get=77:46:00, entry=130:00:00"),
        (OUTBOUND, "get=100:00:00, line=STEEP, inclination=30"),
    ],
)
def test_the_finite_burn_enters_on_the_line_as_planned(where, line):
    planning = run(f"RTE, {line}\nM74", start(where))
    row, state = show(planning, "RTE")["rows"][0], entry(planning)
    assert abs(off_steep_line(state)) < 0.01
    assert state.get == pytest.approx(row["entry_get_s"], abs=1)
    inclination = math.acos(state.normal @ planning.flight.sky.pole(state.body, state.get))
    assert inclination == pytest.approx(row["inclination_rad"], abs=1e-3)
    assert math.degrees(row["inclination_rad"]) <= (30 if "inclination" in line else 40)


def test_a_longitude_gives_each_days_return_cheapest_first():
    found = rows("RTE, get=134:30:00, longitude=-172", LUNAR_ORBIT)
    assert [math.degrees(row["landing_longitude_rad"]) for row in found] == pytest.approx(
        [-172] * 4, abs=0.01
    )
    assert np.all(np.diff([row["dv_m_s"] for row in found]) > 0)
    assert np.diff([row["entry_get_s"] for row in found]) == pytest.approx(-24 * HOUR, abs=HOUR)


def test_the_searched_burn_time_is_the_cheapest():
    (best,) = rows("RTE, get=134:30:00, entry=195:00:00", LUNAR_ORBIT)
    for slip in (-60, 60):
        line = f"RTE, get={best['get_s'] + slip:.0f}s, search=NO, entry=195:00:00"
        assert rows(line, LUNAR_ORBIT)[0]["dv_m_s"] > best["dv_m_s"]


def test_a_delta_v_to_spend_buys_the_soonest_return():
    (slow,), (fast,) = (
        rows(f"RTE, get=134:30:00, dv_limit={dv}", LUNAR_ORBIT) for dv in (3000, 4000)
    )
    assert (slow["dv_m_s"] / FOOT, fast["dv_m_s"] / FOOT) == pytest.approx((3000, 4000), abs=1)
    assert fast["entry_get_s"] < seconds("195:00:00") < slow["entry_get_s"]


def test_a_flyby_keeps_its_perilune_above_the_limit():
    planning = run("RTE, get=40:00:00, perilune=300\nM74", start(OUTBOUND))
    assert perilune(planning)[1] == pytest.approx(300.1, abs=0.2)
    assert abs(off_steep_line(entry(planning))) < 0.01


@pytest.mark.parametrize("get", ["55:00:00", "68:00:00"])
def test_a_direct_abort_from_a_free_return_turns_back_short_of_the_moon(get):
    """The later one is inside the Moon's sphere of influence."""
    script = f"MCC, get=30:00:00, option=FREE_RETURN\nM78\nRTE, get={get}, route=DIRECT\nM74"
    planning = run(script, start(OUTBOUND))
    times = np.linspace(seconds(get), entry(planning).get, 200)
    from_moon = planning.flight.path("CSM").sample(times, Body.MOON)[:, :3]
    assert np.linalg.norm(from_moon, axis=1).min() > 15_000 * NMI


def test_a_midcourse_takes_out_an_error_in_the_injection():
    planning = run("RTE, get=134:30:00, entry=195:00:00\nM74", start(LUNAR_ORBIT))
    planning = run(
        "M66, vehicle=CSM, get=136:00:00, dvx=5, dvz=-3\nRTE, get=150:00:00\nM74", planning
    )
    assert planning.flight.maneuvers[-1].maneuver.purpose == "MCC"
    assert 0.5 < planning.flight.maneuvers[-1].burn.dv / FOOT < 15
    assert abs(off_steep_line(entry(planning))) < 0.01


@pytest.mark.parametrize("more", ["", ", dv=500", ", longitude=-64, passes=1"])
def test_a_deorbit_enters_on_the_shallow_line(more):
    planning = run(f"DEORBIT, get=3:00:00{more}\nM74, CSM, , TTFP", start(EARTH_ORBIT))
    state, (row,) = entry(planning), show(planning, "RTE")["rows"]
    wanted = -np.interp(state.speed / FOOT, (25_500, 26_000), (1.35, 1.91))
    assert path_angle(state) == pytest.approx(wanted, abs=0.01)
    assert state.get == pytest.approx(row["entry_get_s"], abs=1)
    if "dv" in more:
        assert planning.flight.maneuvers[0].burn.dv / FOOT == pytest.approx(500, abs=2)
    if "longitude" in more:
        assert math.degrees(row["landing_longitude_rad"]) == pytest.approx(-64, abs=0.01)


def test_a_deorbit_puts_the_pass_nearest_a_latitude_first():
    found = rows("DEORBIT, get=3:00:00, longitude=-64, latitude=15, range=1600", EARTH_ORBIT)
    misses = [abs(math.degrees(row["landing_latitude_rad"]) - 15) for row in found]
    assert len(misses) == 3 and misses == sorted(misses)
    assert found[0]["get_s"] > found[1]["get_s"] and found[0]["perigee_height_m"] < 40 * NMI


@pytest.mark.parametrize(
    ("where", "script", "words"),
    [
        (EARTH_ORBIT, "RTE, get=3:00:00", "use DEORBIT"),
        (EARTH_ORBIT, "DEORBIT, get=3:00:00, dv=100", "could not meet"),
        (LUNAR_ORBIT, "DEORBIT, get=131:00:00", "use RTE"),
        (LUNAR_ORBIT, "RTE, get=134:30:00, entry=150:00:00", "entry speed"),
        (LUNAR_ORBIT, "RTE, get=134:30:00, entry=130:00:00", "between 15 min and 7 days"),
        (LUNAR_ORBIT, "RTE, get=134:30:00, dv_limit=1000", "could not meet"),
        (OUTBOUND, "M74", "RTE, DEORBIT or HOME"),
    ],
)
def test_refusals(where, script, words):
    assert words in refusal(script, start(where))
