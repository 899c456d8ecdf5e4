"""The precise forces against tracked and published ephemerides, which are not shipped."""

import os
from pathlib import Path

import erfa
import numpy as np
import pytest
from support import example, notes, run, separation

from workstation.core.astro.bodies import Body, State
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.fitting import find_breaks, fit_coast

SHARED = Path(__file__).parents[3] / "shared"
FORMATS = Path(os.environ.get("RTCC_SAMPLES") or SHARED / "formats")
HOUR, DAY = 3600.0, 86400.0
ARTEMIS = "artemis1-orion-asflown-first-16-days.oem", "weight=26500 kg, area=80 m2"
ISS = "iss-nasa-2023-04.oem", "weight=447206 kg, area=3929 m2"


def present(file):
    if not file.exists():
        pytest.skip(f"{file.name} is not here")
    return file


def miss(world, times, states, start, stop, dynamics=None, body=Body.MOON):
    """Of a coast from the first state at or after one time, to the last before another."""
    i, j = np.searchsorted(times, start), np.searchsorted(times, stop, "right") - 1
    coast = Coast(State(times[i], body, *states[i].reshape(2, 3)), dynamics or Dynamics(world))
    return np.linalg.norm(coast.at(times[j], body).r - states[j, :3])


def prospector():
    file = present(FORMATS.parent / "fields" / "lunar-prospector-1998-01.csv")
    rows = np.loadtxt(file, delimiter=",", skiprows=1)
    mission = run("MISSION, range_zero=1998-01-13\nFORCES, moon=GRAIL").mission
    return mission, mission.epoch.get_of_tt((rows[:, 0], 0.0)), rows[:, 1:] * 1e3


def imported(file, vehicle):
    """Following the file, with its times and states."""
    planning = run(
        f"VEHICLE, name=CSM, replaces=CSM, {vehicle}\n"
        f'IMPORT, CSM, "{present(FORMATS / "oem" / file)}", use=PATH, afresh=YES\n'
        "FORCES, model=PRECISE"
    )
    rows = np.vstack([t.numbers for t in planning.mission.table("CSM").anchors[0].ephemeris])
    return planning, rows[:, 0], rows[:, 1:]


def fitted(planning, items):
    flight = run(f"FIT, CSM, {items}", planning).flight
    return flight.stack("CSM", flight.mission.now).dynamics(flight.world)


_ROUGH = pytest.mark.xfail(strict=True, reason="6.7 km: the file is rough at that state")


@pytest.mark.parametrize(
    "day", [2450827.25, 2450828.25, 2450829.75, pytest.param(2450830.43, marks=_ROUGH)]
)
def test_lunar_prospector_closes_within_400_m_in_a_day(day):
    mission, times, states = prospector()
    start = mission.epoch.get_of_tt((day, 0.0))
    assert miss(mission.world, times, states, start, start + DAY + 120) < 400


def test_lunar_prospector_closes_on_the_rough_day_from_a_fit_of_its_first_two_hours():
    mission, times, states = prospector()
    first = np.searchsorted(times, mission.epoch.get_of_tt((2450830.43, 0.0)))
    day = [State(t, Body.MOON, y[:3], y[3:]) for t, y in zip(times, states, strict=True)][first:]
    dynamics = Dynamics(mission.world)
    assert not find_breaks(day, dynamics)
    coast = Coast(fit_coast(day[:61], dynamics, {}).state, dynamics)
    assert np.linalg.norm(coast.at(day[720].get).r - day[720].r) < 400


def test_artemis_1_closes_within_10_m_with_the_reflectivity_of_one_arc():
    planning, times, states = imported(*ARTEMIS)
    dynamics = fitted(planning, "45h, 66h, reflectivity=YES")
    for arc in ((11, 25), (45, 66), (160, 183), (211.3, 221.6), (297, 311.2)):
        assert miss(None, times, states, *np.multiply(arc, HOUR), dynamics, Body.EARTH) < 10
    assert "jump of 309.5 m after 211:07" in " ".join(notes("FIT, CSM, 206h", planning))


@pytest.mark.slow
def test_the_iss_has_a_median_miss_under_500_m_with_the_drag_of_the_day_before():
    """NASA's file lists a reboost of 1.2 m/s at 131 h, which spoils two of the pairs of days."""
    planning, times, states = imported(*ISS)
    assert "a burn of 1." in " ".join(notes("FIT, CSM, 120h", planning))
    misses = []
    for day in (0, 1, 2, 3, *range(6, 14)):
        dynamics = fitted(planning, f"{24 * day}h, drag=YES")
        span = (day + 1) * DAY, (day + 2) * DAY
        misses.append(miss(None, times, states, *span, dynamics, Body.EARTH))
    print(np.round(misses), np.median(misses))
    assert np.median(misses) < 500


@pytest.mark.slow
def test_apollo_11_solved_again_on_the_precise_forces_lands_and_docks():
    planning = run("FORCES, model=PRECISE\nREPLAN", example("apollo11"))
    flight, site = planning.flight, planning.mission.site
    assert not [flown.fault for flown in flight.maneuvers if flown.fault]
    landed = flight.sky.fixed(Body.MOON, 110 * HOUR, flight.path("LM").at(110 * HOUR).r)
    assert np.linalg.norm(landed - erfa.s2p(site.longitude, site.latitude, site.radius)) < 100
    assert separation(planning, 128 * HOUR + 179)[0] < 100
