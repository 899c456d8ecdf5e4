"""Missions designed from their goals alone, against Apollo 8, 11, 12 and 17 and Artemis II.

Apollo's figures are those of the mission reports and of NASA SP-4029.
"""

from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from lunar_missions import build, first, landing_miss
from support import example, run, seconds, show

from workstation.core.astro.bodies import Body
from workstation.core.schema.units import FOOT, HOUR, MINUTE

# The site and the fleet; the month; the profile, both azimuths and the trip; the stay.
GOALS = {
    11: ("0.67408, 23.47297, 937.17", "G", "1969-07", "FREE_RETURN, 72.058, -91", "21:36:00"),
    12: (
        "-3.01239, -23.42157, 1736 km",
        "H",
        "1969-11",
        "HYBRID, 72.029, -75, 83:30:00",
        "31:31:00",
    ),
    17: (
        "20.1908, 30.77168, 1734.8 km",
        "J",
        "1972-12",
        "DIRECT, 91.503, -90, 86:18:00",
        "75:00:00",
    ),
}
LIFTOFF = {11: "1969-07-16T13:32", 12: "1969-11-14T16:22", 17: "1972-12-07T05:33"}
MOON_DISTANCE = 384_400e3
ARTEMIS_OEM = Path(__file__).parents[3] / "shared/samples/oem/artemis2-oem.asc"


@cache
def designed(flight):
    """The row nearest the flown lift-off, how late it is, and its mission."""
    site, series, month, route, stay = GOALS[flight]
    planning = run(f"SITE, {site}\nFLEET, {series}\nWINDOWS, {month}-01, {month}-30, {route}")
    feasible = [row for row in show(planning, "WINDOWS")["rows"] if row["feasible"]]

    def late(row):
        return datetime.fromisoformat(row["liftoff_utc"]) - datetime.fromisoformat(LIFTOFF[flight])

    assert all(abs(late(row)) < timedelta(days=1) for row in feasible)
    row = min(feasible, key=lambda row: abs(late(row)))
    built, remarks = build(planning, f"BUILD, {row['plan']}, {stay}")
    assert not remarks
    return late(row), built


@pytest.mark.parametrize("flight", GOALS)
def test_windows_finds_the_launch_and_build_lands_on_the_site(flight):
    late, built = designed(flight)
    assert abs(late) < timedelta(minutes=20)
    assert landing_miss(built) < 100


@pytest.mark.parametrize(
    ("flight", "purpose", "flown"),
    [(11, "LOI1", 2917.5), (11, "TEI", 3279.0), (12, "LOI1", 2889.5), (12, "TEI", 3042.0)],
)
def test_the_large_burns_are_within_3_percent_of_the_flown_delta_v(flight, purpose, flown):
    assert first(designed(flight)[1], purpose).burn.dv / FOOT == pytest.approx(flown, rel=0.03)


@pytest.mark.parametrize(("purpose", "flown"), [("LOI1", 393), ("TEI", 144)])
def test_apollo_17s_are_within_4_percent_of_the_flown_burn_time(purpose, flown):
    burn = first(designed(17)[1], purpose).burn
    assert burn.cutoff - burn.ignition == pytest.approx(flown, rel=0.04)


def test_apollo_17s_midcourse_is_small_and_the_csm_makes_doi():
    built = designed(17)[1]
    assert first(built, "MCC").burn.dv < 30 * FOOT and first(built, "DOI").vehicle == "CSM"


def test_apollo_8s_example_leaves_and_returns_with_the_flight():
    planning = example("apollo8")
    assert abs(planning.mission.range_zero - datetime(1968, 12, 21, 12, 51)) < timedelta(minutes=20)
    assert first(planning, "LOI1").burn.dv / FOOT == pytest.approx(2997, rel=0.03)
    assert first(planning, "TEI").burn.dv / FOOT == pytest.approx(3519, rel=0.03)
    assert first(planning, "ENTRY").ignition == pytest.approx(seconds("146:46:13"), abs=HOUR)


@pytest.mark.skipif(not ARTEMIS_OEM.exists(), reason="needs NASA's ephemeris of Artemis II")
def test_artemis_2s_free_return_follows_its_ephemeris():
    """The example is given neither the flight's orbit plane nor its perilune's latitude."""
    planning = example("artemis2")
    lines = [line.split() for line in ARTEMIS_OEM.read_text().splitlines() if line[:4] == "2026"]
    times = np.array([planning.mission.epoch.get_of(datetime.fromisoformat(w[0])) for w in lines])
    theirs = 1e3 * np.array([words[1:4] for words in lines], float)
    entry, out = first(planning, "ENTRY").ignition, times < first(planning, "ENTRY").ignition
    ours = planning.flight.path("CSM").sample(times[out], Body.EARTH)[:, :3]
    moon = planning.flight.sky.origin(Body.MOON, times[out])[:, :3]
    passes = [times[np.linalg.norm(r - moon, axis=1).argmin()] for r in (ours, theirs[out])]
    apart = np.linalg.norm(ours - theirs[out], axis=1)
    home = times > passes[1] + 3 * HOUR  # compared at the same time before entry
    back = planning.flight.path("CSM").sample(times[home] + entry - times[-1] - 1, Body.EARTH)
    homeward = np.linalg.norm(back[:, :3] - theirs[home], axis=1)
    outward = apart[times[out] < passes[1]].max()
    print(f"perilune {passes[0] - passes[1]:.0f} s late, entry {entry - times[-1]:.0f} s late")
    print(f"{outward / 1e3:.0f} km apart on the way out, {homeward.max() / 1e3:.0f} km back,")
    assert passes[0] == pytest.approx(passes[1], abs=60 * MINUTE)
    assert entry == pytest.approx(times[-1], abs=60 * MINUTE)
    assert outward < 0.01 * MOON_DISTANCE
    # The plane of the return is not aimed at, so on the way home only the distance is held.
    higher = np.linalg.norm(back[:, :3], axis=1) - np.linalg.norm(theirs[home], axis=1)
    print(f"and {np.abs(higher).max() / 1e3:.0f} km in distance from the Earth")
    assert np.abs(higher).max() < 0.01 * MOON_DISTANCE
