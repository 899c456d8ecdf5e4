"""Each sequence of K16, transferred and then measured on the trajectory as flown."""

import math

import numpy as np
import pytest
from descent_cases import APOLLO11_SEPARATION, APOLLO12, docked_orbit, last_burn, planning_of
from scipy.integrate import solve_ivp
from support import EARTH_ORBIT, refusal, run, seconds, show

from workstation.core.astro.bodies import MU_MOON, Body
from workstation.core.astro.geography import direction, to_spherical
from workstation.core.flight.guidance.lander import stepping
from workstation.core.formats import mission_file
from workstation.core.plan.planning import Planning
from workstation.core.schema.units import DEGREE, FOOT, NMI

SEQUENCES = {
    (1, 1): "PC DOI",
    (1, 2): "PCC DOI",
    (1, 3): "ASP CIA DOI",
    (1, 4): "PCC DOI",
    (1, 5): "PCC DOI",
    (2, 1): "ASH DOI",
    (2, 2): "CIR DOI",
    (3, 1): "ASH CIA DOI",
    (3, 2): "ASH CIA DOI",
    (4, 1): "DOI",
    (5, 1): "PC HO1 HO2 DOI",
    (5, 2): "HO1 PC HO2 DOI",
    (5, 3): "HO1 HO2 PC DOI",
    (7, 1): "PPC",
}
AT_A_NODE = [(1, 1), (1, 2), (1, 3), (5, 1), (5, 2), (5, 3), (7, 1)]
CIRCULAR_AT_60 = [(1, 3), (1, 4), (2, 2), (3, 1), (3, 2), (5, 1), (5, 2), (5, 3)]
SITE = direction(-3.01239 * DEGREE, -23.42157 * DEGREE)
DOI = "K16, vehicle=LM, mode=4, threshold=101:00:00"


def planned(planning, mode, sequence, more=""):
    line = f"K16, vehicle=LM, mode={mode}, sequence={sequence}, threshold=104:20:00{more}"
    return run(f"{line}\nM86", planning)


def closest_approach(planning):
    """By brute force, on the coast after the last impulse: miss over the ground, and heading."""
    last = [f for f in planning.flight.maneuvers if f.maneuver.purpose != "PDI"][-1]
    coast, sky = planning.flight.coast(last.vehicle, last.end + 1), planning.flight.sky
    times = show(planning, "DESCENT")["header"]["pass_get_s"] + np.arange(-20, 20, 0.01)
    places = sky.fixed(Body.MOON, times, coast.sample(times, Body.MOON)[:, :3])
    apart = np.linalg.norm(places / np.linalg.norm(places, axis=1)[:, None] - SITE, axis=1)
    return 1736e3 * apart.min(), to_spherical(sky, coast.at(times[apart.argmin()])).heading


def check_arrival(planning, mode):
    assert not any(flown.fault for flown in planning.flight.maneuvers)
    if mode in (1, 5, 7):
        assert closest_approach(planning)[0] < 0.02 * NMI
    if mode != 7:
        get = planning.flight.maneuvers[-1].end + 1
        place = planning.flight.sky.fixed(Body.MOON, get, planning.flight.path("LM").at(get).r)
        assert np.linalg.norm(place - 1736e3 * SITE) < 10


@pytest.mark.parametrize(("mode", "sequence"), SEQUENCES)
def test_every_sequence_reaches_the_site(mode, sequence):
    planning = planned(planning_of(docked_orbit()), mode, sequence)
    rows = show(planning, "DESCENT")["rows"]
    assert " ".join(row["purpose"] for row in rows) == SEQUENCES[mode, sequence]
    assert all(row["vehicle"] == ("LM" if row["purpose"] == "DOI" else "CSM") for row in rows)
    check_arrival(planning, mode)
    flown = {row["purpose"]: row for row in show(planning, "MPT")["rows"]}
    if mode != 7:
        assert flown["DOI"]["periapsis_height_m"] == pytest.approx(50_000 * FOOT, abs=50)
        assert planning.flight.stack("CSM", flown["DOI"]["ignition_get_s"]).configuration == "C"
    if (mode, sequence) in CIRCULAR_AT_60:
        orbit = flown[rows[-2]["purpose"]]
        heights = orbit["apoapsis_height_m"], orbit["periapsis_height_m"]
        assert heights == pytest.approx((60 * NMI, 60 * NMI), abs=0.5 * NMI)
    if (mode, sequence) == (2, 1):
        at_doi = planning.flight.path("CSM").at(rows[-1]["get_s"])
        assert at_doi.radius - 1736e3 == pytest.approx(60 * NMI, abs=50)
        assert abs(at_doi.lvlh[2] @ at_doi.v) < 1 * FOOT


@pytest.mark.parametrize(("mode", "sequence"), [*AT_A_NODE, (1, 4), (1, 5)])
def test_a_given_azimuth_is_flown(mode, sequence):
    planning = planned(planning_of(docked_orbit() + "K17, azimuth=-80"), mode, sequence)
    check_arrival(planning, mode)
    assert closest_approach(planning)[1] == pytest.approx(280 * DEGREE, abs=0.01 * DEGREE)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(25))
def test_every_sequence_from_dispersed_orbits(seed):
    low, high = (-6.5, 50, 5340, -0.8, 283), (-5.5, 65, 5420, 0.8, 287)
    rng = np.random.default_rng(seed)
    start = run(docked_orbit(*rng.uniform(low, high)) + f"K17, azimuth={-75 * (seed % 2)}")
    for mode, sequence in SEQUENCES:
        if (seed, mode, sequence) == (13, 1, 4):  # this orbit is at 60 nmi in line with the site
            free = "K17, azimuth=0\nK16, LM, 1, 4, 104:20:00"
            assert "over the site or opposite" in refusal(free, start)
        if mode in (1, 5, 7):
            check_arrival(planned(start, mode, sequence), mode)


def test_the_free_plane_change_is_the_least_one():
    start = planning_of(docked_orbit())
    before = show(run("K16, LM, 4, 1, 104:20:00", start), "DESCENT")["header"]
    planning = planned(start, 1, 1)
    burn = show(planning, "DESCENT")["rows"][0]
    state = start.flight.path("CSM").at(burn["get_s"])
    least = state.speed * abs(before["cross_range_m"]) / 1736e3
    assert burn["dv_m_s"] == pytest.approx(least, rel=0.02)


def test_a_needless_plane_change_is_left_out():
    start = run("K16, CSM, 7, 1, 104:20:00\nM86", planning_of(docked_orbit()))
    again = run("K16, CSM, 7, 1, 104:50:00", start)
    assert not show(again, "DESCENT")["rows"]
    assert "left out" in again.solutions["DESCENT"].solution.notes[0]


def test_thresholds_and_dwell_orbits_delay_their_burns():
    later = ", threshold2=107:00:00, threshold3=109:00:00, threshold4=112:00:00"
    planning = planned(run("K17, dwell=2", planning_of(docked_orbit())), 5, 1, later)
    table = show(planning, "DESCENT")
    for row, hour in zip(table["rows"], (104, 107, 109, 112), strict=True):
        assert 0 < row["get_s"] / 3600 - hour < 2.1
    coasted = table["header"]["ignition_get_s"] - table["rows"][-1]["get_s"]
    assert coasted == pytest.approx(5 * 3422, abs=60)
    check_arrival(planning, 5)


def test_doi_from_a_circle_is_the_closed_form():
    start = run(
        docked_orbit(height=60, speed=5345.11, path_angle=0) + "FORCES, moon=POINT, third_bodies=NO"
    )
    (row,) = show(run("K16, LM, 4, 1, 104:20:00", start), "DESCENT")["rows"]
    high, low = 1736e3 + 60 * NMI, 1736e3 + 50_000 * FOOT
    wanted = math.sqrt(MU_MOON / high) * (math.sqrt(2 * low / (high + low)) - 1)
    assert row["dv_lvlh_m_s"] == pytest.approx((wanted, 0, 0), abs=0.02)


def test_mode_6_lands_from_the_descent_orbit_and_keeps_a_given_time():
    low = run(f"K17, simulate=NO\n{DOI}\nM70, -1", planning_of(APOLLO11_SEPARATION))
    assert [flown.maneuver.purpose for flown in low.flight.maneuvers] == ["DOI"]
    descent = "K16, vehicle=LM, mode=6, threshold=102:00:00\nM86"
    assert last_burn(run(descent, low)).miss < 10
    timed = last_burn(run(f"K17, ignition=102:33:12\n{descent}", low))
    assert timed.ignition == pytest.approx(seconds("102:33:12"), abs=1e-6)
    assert timed.miss < 10


def test_the_descent_is_what_its_thrust_gives():
    """scipy integrates the logged commands again."""
    planning = run(
        f"FORCES, moon=POINT, third_bodies=NO\n{DOI}\nM86", planning_of(APOLLO11_SEPARATION)
    )
    burn = last_burn(planning)
    y = burn.path.at(burn.begin).vector
    for row, following in zip(burn.log, burn.log[1:], strict=False):

        def rates(t, y, row=row, following=following):
            mass = np.interp(
                t, (row[0], following[0]), (row[stepping.MASS], following[stepping.MASS])
            )
            push = row[stepping.THRUST] / mass * row[stepping.AIM :]
            return np.append(y[3:], push - MU_MOON * y[:3] / np.linalg.norm(y[:3]) ** 3)

        y = solve_ivp(rates, (row[0], following[0]), y, first_step=following[0] - row[0]).y[:, -1]
    assert np.linalg.norm(y[:3] - burn.burnout.r) < 0.01


def test_a_new_vector_moves_the_ignition_and_the_landing_holds(tmp_path):
    planning = run(f"{DOI}\nM86", planning_of(APOLLO11_SEPARATION))
    moved = run(APOLLO11_SEPARATION.splitlines()[-1].replace("5332.7", "5333.7"), planning)
    assert abs(last_burn(moved).ignition - last_burn(planning).ignition) > 0.5
    assert last_burn(moved).miss < 10
    mission_file.save(moved.mission, tmp_path / "landed.toml")
    reopened = Planning.of(mission_file.load(tmp_path / "landed.toml"))
    assert last_burn(reopened).end == last_burn(moved).end


def test_the_profile_is_of_the_preview_and_then_of_the_table():
    planning = run(DOI, planning_of(APOLLO11_SEPARATION))
    preview, flown = (show(d, "PROFILE")["header"] for d in (planning, run("M86", planning)))
    assert (preview["source"], flown["source"]) == ("Preview", "Table")
    assert preview["burn_time_s"] == pytest.approx(flown["burn_time_s"], abs=1)
    assert "no powered descent" in refusal("M86\nSHOW, PROFILE, maneuver=1", planning)


def test_a_descent_that_fails_is_said_and_not_transferred():
    start = run("M49, vehicle=LM, dps=12000", planning_of(APOLLO11_SEPARATION))
    planning = run(f"{DOI}\nM86", start)
    assert "runs out of propellant" in planning.solutions["DESCENT"].solution.notes[0]
    assert [flown.maneuver.purpose for flown in planning.flight.maneuvers] == ["DOI"]
    assert "runs out of propellant" in refusal("K16, LM, 6, 1, 102:00:00", planning)


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (EARTH_ORBIT + "K16, CSM, 4, 1, 1:00:00", "no landing site"),
        (EARTH_ORBIT + "SITE, 0, 0\nK16, CSM, 4, 1, 1:00:00", "not at the Moon"),
        (APOLLO12 + "K16, LM, 4, 1, 1:00:00", "no vector"),
        (docked_orbit() + "K16, LM, 2, 3, 105:00:00", "sequences 1 to 2"),
        (docked_orbit(speed=9000) + "K16, LM, 4, 1, 104:10:00", "open"),
        (docked_orbit() + "K17, azimuth=90\nK16, LM, 1, 1, 105:00:00", "plane change is over"),
        (docked_orbit() + "K16, LM, 1, 5, 104:05:30", "over the site or opposite"),
        (docked_orbit() + "K16, LM, 6, 1, 105:00:00", "descent|ignition"),
        (APOLLO11_SEPARATION + f"{DOI}\nM86\nK16, LM, 4, 1, 110:00:00", "not in orbit"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_refusals(script, cause):
    message = refusal(script)
    assert any(part in message for part in cause.split("|")), message
