"""Translunar injection: each option, flown from the table."""

import math

import numpy as np
import pytest
from moonshot import last_end, parked, path_angle, perilune, return_height
from support import EARTH_ORBIT, refusal, run, show

from workstation.core.astro.bodies import MU_EARTH, Body
from workstation.core.astro.elements import elements_of
from workstation.core.flight import events
from workstation.core.formats import mission_file
from workstation.core.processors.tli.polynomial import fit
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, EARTH_RADIUS_UNIT, FOOT, NMI, POUND

ER, ER_H = EARTH_RADIUS_UNIT, EARTH_RADIUS_UNIT / 3600


@pytest.mark.parametrize(
    ("c3", "sigma", "sums"),
    [
        (-0.4578, 0.1262, (0.0222187, 0.3125701, 0.3388847, 1.0324428, 1.8407254)),
        (-10, 0.4, (-0.2822201, 0.1579285, -0.1250328, 1.0311967, 0.9772937)),
    ],
)
def test_the_polynomials_match_a_separate_evaluation(c3, sigma, sums):
    ours = fit(c3 * ER_H**2, sigma, math.radians(1), 1.46, 1.03 * ER) / (1, 1, 1, ER, ER_H)
    assert ours == pytest.approx(sums, abs=1e-5)


def test_the_polynomial_is_extended_with_a_warning_and_then_refused():
    light = run("M50, CSM, csm=30000\nTLIDATA, delta=2.5", parked())
    planning = run("TLI, option=4, apogee=200000", light)
    assert "2.50 deg out of plane" in planning.solutions["TLI"].solution.notes[0]
    assert "reaches only 2.00 deg" in refusal("TLI, option=4, apogee=4000", light)
    heavy = run("M50, CSM, csm=120000\nTLI, option=4, apogee=4000", parked())
    assert "Thrust over weight" in heavy.solutions["TLI"].solution.notes[0]


def meets_the_bands(planning):
    """Of step 6 in MSC Internal Note 69-FM-250."""
    _, height, latitude = perilune(planning)
    back = return_height(planning)
    return abs(height - 60) < 0.5 and abs(latitude - 0.26206) < 0.01 and 60.85 < back < 70.85


@pytest.mark.parametrize("opportunity", [1, 2])
def test_the_free_return_meets_the_notes_bands_when_flown(opportunity):
    planning = run(f"TLI, option=2, opportunity={opportunity}\nM75, CSM", parked())
    assert meets_the_bands(planning)
    revolutions = (planning.flight.maneuvers[0].ignition - 9856) / 5310
    assert revolutions == pytest.approx(opportunity - 1, abs=0.02)


def dispersed(seed):
    """Far wider than the Saturn's errors: perigees down to 80 nmi, and 0.3 deg of plane."""
    spread = {"latitude": 0.1, "longitude": 0.5, "height": 2, "path_angle": 0.04, "heading": 0.1}
    rng = np.random.default_rng(seed)
    errors = {name: rng.normal(0, sigma) for name, sigma in spread.items()}
    return parked(speed=rng.uniform(-5, 60), **errors)


@pytest.mark.parametrize(
    ("seeds", "needed"), [(4, 4), pytest.param(100, 95, marks=pytest.mark.slow)]
)
def test_the_free_return_converges_from_dispersed_parking_orbits(seeds, needed):
    met = 0
    for seed in range(seeds):
        try:
            met += meets_the_bands(run(f"TLI, opportunity={1 + seed % 2}\nM75", dispersed(seed)))
        except Refusal as refused:
            print(seed, refused)
    print(f"{met} of {seeds}")
    assert met >= needed


@pytest.mark.parametrize("dv", [800, 5000, 10_000])
def test_option_3_spends_its_delta_v_and_no_more(dv):
    planning = run(f"TLI, option=3, ignition=3:00:00, dv={dv}\nM75", parked())
    (flown,) = planning.flight.maneuvers
    assert dv - 0.05 < flown.burn.dv / FOOT <= dv
    # The rocket equation over the J-2's build-up, two mixture ratios and tail-off, in lb and s.
    running = flown.burn.cutoff - flown.ignition - 2.5
    low = min(running, 3.5 + flown.maneuver.guidance.shift)
    levels = (110_900, 157.6), (178_147, 412.167), (202_097, 472.121), (27_784, 61.7)
    weight, gained = 295_532, 0.0
    for (thrust, flow), time in zip(levels, (2.5, low, running - low, 1.9), strict=True):
        gained -= 9.80665 * thrust / flow * math.log(1 - flow * time / weight)
        weight -= flow * time
    assert gained / FOOT == pytest.approx(dv, abs=0.1)
    assert flown.burn.stack.mass / POUND == pytest.approx(weight, abs=5)
    assert flown.ignition == 3 * 3600


@pytest.mark.parametrize("apogee", [500, 4000, 25_000, 150_000])
def test_option_4_reaches_its_apogee_to_1_nmi(apogee):
    planning = run(f"TLI, option=4, ignition=3:00:00, apogee={apogee}\nM75", parked())
    path, since = planning.flight.path("CSM"), last_end(planning)
    get = events.first_crossing(events.apsis(path, Body.EARTH), since, 9 * DAY, events.FALLING)
    assert (path.at(get).radius - ER) / NMI == pytest.approx(apogee, abs=1)


@pytest.fixture(scope="module")
def injected():
    return run("TLI\nM75", parked())


def test_the_steered_burn_ends_on_the_target_conic(injected):
    (flown,) = injected.flight.maneuvers
    target, end = flown.maneuver.guidance, flown.burn.burnout
    conic = elements_of(end)
    apse = np.cross(end.v, np.cross(end.r, end.v)) / MU_EARTH - end.r / end.radius
    assert -MU_EARTH / conic.semimajor == pytest.approx(target.c3, abs=1)
    assert conic.semilatus == pytest.approx(target.semilatus, abs=0.1)
    assert end.normal == pytest.approx(target.normal, abs=1e-8)
    assert apse / conic.eccentricity == pytest.approx(target.perigee, abs=1e-8)
    assert path_angle(end) == pytest.approx(7.1, abs=0.3)  # 6.91 at cutoff, 7.37 ten seconds on


def test_the_steered_burn_agrees_with_the_polynomial(injected):
    header = show(injected, "TLI")["header"]
    assert header["dv_m_s"] == pytest.approx(header["polynomial_dv_m_s"], abs=3)
    assert header["burn_time_s"] == pytest.approx(header["polynomial_burn_time_s"], abs=3)


def test_the_thrust_rises_at_the_mixture_shift(injected):
    (flown,) = injected.flight.maneuvers

    def push(elapsed):
        early, late = (flown.burn.path.at(flown.ignition + elapsed + t) for t in (-0.5, 0.5))
        middle = (early.r + late.r) / 2
        return np.linalg.norm(late.v - early.v + MU_EARTH * middle / np.linalg.norm(middle) ** 3)

    assert push(118) / push(116) == pytest.approx(202_097 / 178_147, rel=0.01)


def test_a_short_load_is_reported_on_the_maneuver(injected):
    (flown,) = run("M50, CSM, sivb=150000", injected).flight.maneuvers
    assert "runs out of propellant" in flown.fault
    assert flown.burn.stack.propellant("J2") == pytest.approx(0, abs=1e-6)


def test_the_burn_survives_saving(injected, tmp_path):
    mission_file.save(injected.mission, tmp_path / "tli.toml")
    assert mission_file.load(tmp_path / "tli.toml") == injected.mission


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("TLI, option=1", "enter them with HYPER1"),
        ("HYPER2, c3=-1437899\nTLI, option=1, opportunity=2", "HYPER2 needs"),
        ("TLI, option=3", "needs dv="),
        ("TLI, option=3, dv=12000", "propellant for only"),
        ("M55, CSM, CL\nTLI, option=4, apogee=4000", "has no J-2"),
        ("TLI\nM75, LM", "is the CSM's"),
        ("TLI\nM75\nTLI, option=4, apogee=900, ignition=9:00:00", "not in an Earth parking orbit"),
        (EARTH_ORBIT.replace("heading=70", "heading=130") + "M55, CSM, CSL\nTLI", "plane"),
    ],
)
def test_refusals(script, words):
    assert words in refusal(script, parked())
