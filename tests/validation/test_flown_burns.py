"""Maneuver PADs, entered by M66 on the published ignition states.

PADs are from the air-to-ground transcripts. States, orbits and burn times are from the Apollo 8
and Apollo 11 Mission Reports. Run with -s to print the figures.
The bounds are targets, not results; what comes out is pinned in tests/pinned.
"""

import numpy as np
import pytest
from flown_burns import APOLLO_11, BURNS, burn_of, flown, vector
from known_misses import known_miss
from support import run, seconds

from workstation.core.flight.guidance.external import AbortDeltaV
from workstation.core.schema.units import DEGREE, FOOT, NMI


def compared(what, ours, theirs):
    print(f"{what}: {np.round(ours, 2)} against {theirs}")
    return ours


@pytest.mark.parametrize(
    ("name", "apsides", "nmi"),
    [
        ("11 LOI-1", (169.7, 60.0), 5),
        ("11 LOI-2", (65.7, 53.8), 1.5),
        ("8 LOI-1", (169.3, 60), 5),
        pytest.param("8 LOI-2", (60.7, 60.6), 1.5, marks=known_miss("periapsis is 4.7 nmi low")),
    ],
)
def test_apsides_after_lunar_orbit_insertion(name, apsides, nmi):
    heights = np.array(flown(name).maneuvers[0].result.apsides.heights) / NMI
    assert compared(name, heights, apsides) == pytest.approx(apsides, abs=nmi)


def test_apollo_8_circularisation_gives_the_pads_orbit_from_the_cutoff_height():
    """The report puts ignition at 59.3 nmi, and cutoff at 60.7 nine seconds later in level flight.

    The first misses the PAD's periapsis by 4.7 nmi. The second gives the PAD's orbit.
    """
    setup, weight, get, state, dv = BURNS["8 LOI-2"]
    higher = vector("CSM", get, (*state[:2], 60.7, *state[3:]))
    planning = run(
        f"{setup}\nM50, CSM, {weight}\n{higher}\nM66, CSM, {get}, SPS, {dv[0]}, ullage=0"
    )
    heights = np.array(planning.flight.maneuvers[0].result.apsides.heights) / NMI
    assert compared("from 60.7", heights, (60.7, 60.6)) == pytest.approx((60.7, 60.6), abs=1.5)


@pytest.mark.parametrize(("name", "speed"), [("11 TEI", 8589.0), ("8 TEI", 8842.0)])
def test_speed_after_transearth_injection(name, speed):
    ours = burn_of(name).burnout.speed / FOOT
    assert compared(name, ours, speed) == pytest.approx(speed, abs=5)


@pytest.mark.parametrize(
    ("name", "duration"),
    [
        ("11 LOI-1", 357.53),
        ("11 LOI-2", 16.88),
        ("11 TEI", 151.4),
        ("8 LOI-1", 246.9),
        pytest.param("8 LOI-2", 9, marks=known_miss("4.1 % over a time given to the second")),
        ("8 TEI", 203.7),
    ],
)
def test_burn_times(name, duration):
    burn = burn_of(name)
    assert compared(name, burn.cutoff - burn.ignition, duration) == pytest.approx(
        duration, rel=0.04
    )


@pytest.mark.parametrize(
    ("name", "trim"),
    [
        ("11 LOI-1", (0.98, -0.19)),
        ("11 LOI-2", (1.66, -0.81)),
        ("11 TEI", (-0.61, 0.66)),
        ("8 LOI-1", (-1.61, 1.29)),
        ("8 LOI-2", (-0.53, 1.41)),
        pytest.param("8 TEI", (-0.40, 1.57), marks=known_miss("yaw is 0.404 deg out")),
    ],
)
def test_gimbal_trims(name, trim):
    ours = np.array(burn_of(name).trim) / DEGREE
    assert compared(name, ours, trim) == pytest.approx(trim, abs=0.4)


@pytest.mark.parametrize(
    ("name", "counter"),
    list(zip(BURNS, (2910.8, 153.1, 3262.8, 2978.8, 126.5, 3501.8), strict=True)),
)
def test_the_pads_delta_v_counter_allows_for_trim_and_tailoff(name, counter):
    ours = burn_of(name).dv_counter / FOOT
    assert compared(name, ours, counter) == pytest.approx(counter, abs=3)  # ft/s, of up to 21


def test_apollo_11_descent_orbit_insertion_time_and_abort_guidance_components():
    """It was flown for 15 s at 10 % and then at 40 %, after 7.5 s of two-jet ullage (assumed)."""
    state = vector("LM", "101:36:14", (-1.12, -140.2, 56.4, 5364.9, 0.1, -75.7))
    burn = "M66, LM, 101:36:14.07, DPS, -75.8, 0, 9.8, 7.5, jets=2, ten_percent=-15, throttle=0.4"
    flight = run(f"{APOLLO_11}\nM50, LM, lm=15272.3 kg\n{state}\n{burn}").flight
    setup, burn = flight.maneuvers[0].result.setup, flight.maneuvers[0].burn
    assert compared("DOI", burn.cutoff - seconds("101:36:14.07"), 30) == pytest.approx(30, rel=0.04)
    components = np.array(AbortDeltaV.gaining(setup, burn.dv_vector).dv) / FOOT
    assert compared("AGS", components, (-75.9, 0, 9)) == pytest.approx((-75.9, 0, 9.0), abs=0.15)
