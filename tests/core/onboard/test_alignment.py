"""Stars, their selection, and P51 to P54."""

import erfa
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation
from support import EARTH_ORBIT, example, refusal, run, seconds, show

from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.vectors import angle_between
from workstation.core.onboard.stars import star_named, stars
from workstation.core.onboard.view import best_pair, view_from
from workstation.core.plan.mission import refsmmat

ARCSECOND = np.radians(1 / 3600)
C = 299_792_458


def aligned():
    return run("ALIGN, CSM, LANDING, 124:22:00", example())


def turn_between(a, b):
    return Rotation.from_matrix(a @ b.T).magnitude()


@pytest.mark.parametrize(
    ("name", "ascension", "declination"),
    [
        ("Rigel", 78.634467, -8.201638),
        ("Deneb", 310.357980, 45.280339),
        ("Canopus", 95.987958, -52.695661),
    ],
)
def test_stars_of_small_proper_motion_are_at_their_hipparcos_places(name, ascension, declination):
    place = erfa.s2c(*np.radians((ascension, declination)))
    assert angle_between(star_named(name).direction, place) < 2 * ARCSECOND


def test_the_catalogue_is_numbered_in_octal():
    assert [int(star.code, 8) for star in stars()] == list(range(1, 38))


@pytest.mark.parametrize(
    ("axis", "codes"),
    [
        ((1, 0, 0), ["01", "45"]),
        ((0, 1, 0), ["11", "16"]),
        ((-1, 0, 0), ["22", "26"]),
        ((0, -1, 0), ["33", "40"]),
        ((0, 0, -1), ["14", "42"]),
        ((0, 0, 1), []),
    ],
)
def test_pair_selection_follows_the_flight_programs_rule(axis, codes):
    of_1969 = erfa.pmat06(*erfa.epb2jd(1969))
    assert [star.code for star in best_pair(list(stars()), axis @ of_1969) or ()] == codes


def apparent(planning, get, star):
    """By ERFA, with its own ephemeris of the Earth."""
    sky, state = planning.flight.sky, planning.flight.path("CSM").at(get)
    earth = erfa.epv00(sky.epoch.tt[0], sky.epoch.tt[1] + get / 86400)[1]["v"] * erfa.DAU / 86400
    beta = (earth + state.v + sky.origin(state.body, get)[3:]) / C
    return erfa.ab(star_named(star).direction, beta, 1.0, np.sqrt(1 - beta @ beta))


def test_aberration_agrees_with_erfa():
    planning, get = example(), seconds("125:00:00")
    view = view_from(planning.flight.sky, planning.flight.path("CSM").at(get))
    shifts = [angle_between(view.apparent(s.direction), s.direction) for s in stars()]
    misses = [
        angle_between(view.apparent(s.direction), apparent(planning, get, s.code)) for s in stars()
    ]
    assert max(shifts) > 18 * ARCSECOND
    assert max(misses) < 0.02 * ARCSECOND


def test_a_chosen_pair_is_clear_of_the_bodies():
    planning = example()
    looking_down = show(planning, "SKY, roll=0")
    assert looking_down["header"]["pair"] is None
    assert looking_down["rows"][0]["remark"] == "Hidden by the Moon"
    # On 21 July the Sun is in Cancer, 17 degrees from Procyon and 32 from Regulus.
    view = view_from(planning.flight.sky, planning.flight.path("CSM").at(seconds("124:21:00")))
    sun = view.find("SUN")[1]
    assert view.hidden_by(sun) == "Sun"
    assert view.hidden_by(star_named("Regulus").direction) is None
    chosen = [row for row in show(planning, "SKY")["rows"] if row["remark"] == "Chosen"]
    assert len(chosen) == 2
    assert all(row["trunnion_rad"] < np.radians(38) for row in chosen)


@pytest.mark.parametrize("program", ["P51", "P52", "P53", "P54"])
@pytest.mark.parametrize("drift", [(0.1, -0.2, 0.05), (25, -140, 40)])
def test_a_misaligned_platform_is_recovered_from_simulated_marks(program, drift):
    planning, (x, y, z) = aligned(), drift
    assumed = refsmmat.current(planning.mission, "CSM")
    true = Rotation.from_euler("YZX", (y, z, x), degrees=True).as_matrix().T @ assumed
    line = f"{program}, drift_x={x}, drift_y={y}, drift_z={z}"
    header = show(planning, f"SIGHTING, {line}")["header"]
    assert header["star_angle_difference_rad"] < 1e-3 * ARCSECOND
    stored = refsmmat.current(run(f"MARKS, {line}\nALIGN, CSM, MARKS", planning).mission, "CSM")
    if torquing := header["torquing_rad"]:
        true = Rotation.from_euler("YZX", np.array(torquing)[[1, 2, 0]]).as_matrix().T @ true
    assert turn_between(stored, true) < 1e-3 * ARCSECOND


def test_marks_made_without_our_transformations_recover_the_platform():
    planning, rng = run(EARTH_ORBIT), np.random.default_rng(7)
    platform, items = Rotation.random(rng=rng).as_matrix(), ["get=0:20:00", "get2=0:23:00"]
    for n, star, get in ((1, "VEGA", 1200), (2, "ANTARES", 1380)):
        gimbals = rng.uniform(-50, 50, 3)
        body = Rotation.from_euler("YZX", gimbals[[1, 2, 0]], degrees=True)
        base = body * Rotation.from_euler("Y", 32 + 31 / 60 + 23.19 / 3600, degrees=True)
        x, y, z = base.inv().apply(platform @ apparent(planning, get, star))
        angles = (*np.degrees((np.arctan2(y, x), np.arccos(z))), *gimbals)
        names = ("shaft", "trunnion", "roll", "pitch", "yaw")
        items += [
            f"star{n}={star}",
            *(f"{k}{n}={v:.7f}" for k, v in zip(names, angles, strict=True)),
        ]
    planning = run(f"MARKS, P51, TYPED, {', '.join(items)}\nALIGN, CSM, MARKS", planning)
    assert turn_between(refsmmat.current(planning.mission, "CSM"), platform) < 0.05 * ARCSECOND


def test_noise_and_a_wrong_star_show_in_the_star_angle_difference():
    planning = aligned()
    noisy = show(planning, "SIGHTING, noise=10")
    assert 0.1 * ARCSECOND < noisy["header"]["star_angle_difference_rad"] < 60 * ARCSECOND
    marks = (
        "shaft1=233.85, trunnion1=32.9, shaft2=49.41, trunnion2=28.23, roll1=0, pitch1=0, yaw1=0"
    )
    right, wrong = (show(planning, f"SIGHTING, P51, TYPED, 1, {n}, {marks}") for n in (45, 44))
    assert "difference is large" not in right["note"]
    assert "difference is large" in wrong["note"]


def test_realigning_to_another_slot_warns_of_gimbal_lock():
    planning = run(
        "G01, CSM, MED, 0, 0, 1, 1, 0, 0, 0, 1, 0\nG01, CSM, CUR, 1, 0, 0, 0, 1, 0, 0, 0, 1",
        example(),
    )
    sheet = show(planning, "SIGHTING, P52, SIMULATED, 1, 45, frame=IMU, desired=MED")
    assert np.degrees(sheet["header"]["new_imu_rad"][2]) == pytest.approx(90)
    assert "gimbal lock" in sheet["note"]
    stored = run("MARKS, P52, desired=MED\nALIGN, CSM, MARKS", planning).mission
    assert_allclose(refsmmat.current(stored, "CSM")[0], apollo_axes(stored.epoch)[2], atol=1e-12)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("MARKS, P51, SIMULATED, VEGA, 36", "one line"),
        ("MARKS, P51, SIMULATED, VEGA, 38", "unknown star"),
        ("MARKS, P51, SIMULATED, VEGA", "needs star2"),
        ("MARKS, P51, roll=0", "no pair of stars"),
        ("MARKS, P51, shaft1=10", "marks=TYPED"),
        ("MARKS, P51, TYPED, 1, 2", "needs shaft1"),
        ("MARKS, P51, SIMULATED, PLANET, 2", "needs declination"),
        ("MARKS, P52, desired=DOK", "no DOK REFSMMAT"),
        ("ALIGN, CSM, MARKS", "no marks"),
    ],
)
def test_refusals(line, says):
    assert says in refusal(line, example())
