"""GRAIL, EGM96, solar pressure and UT1, each against a closed form or a published figure."""

import math
from datetime import datetime

import erfa
import numpy as np
import pytest
from scipy.special import sph_harm_y_all
from support import EARTH_ORBIT, notes, run

from workstation.core.astro.bodies import EARTH_RATE, Body
from workstation.core.astro.epoch import Epoch
from workstation.core.flight import forces
from workstation.core.flight.dynamics import Dynamics, ForceModel, World
from workstation.core.flight.shadow import SUN_RADIUS, sunlit_share
from workstation.core.formats import mission_file
from workstation.core.plan.meds.forces import Forces
from workstation.core.schema.errors import Refusal

EPOCH = Epoch(datetime(2004, 4, 6, 7, 51, 28))
START = "MISSION, range_zero=2004-04-06T00:00:00\n"
AU = 149597870700.0


def pull(r, body, **model):
    chosen = ForceModel(third_bodies=False, **model)
    dynamics = Dynamics(World(chosen.sky(EPOCH), chosen), mass=100.0, sunlit_area=20.0)
    return np.array(forces.acceleration(*dynamics.arguments(body), 0.0, tuple(r), (0.0, 0.0, 0.0)))


@pytest.mark.parametrize("radii", [1.005, 1.06, 1.5, 20])
@pytest.mark.parametrize(
    ("body", "model"),
    [
        (Body.EARTH, {"earth": "EGM96"}),
        (Body.MOON, {"moon": "GRAIL"}),
        (Body.MOON, {"moon": "GRAIL", "moon_degree": 2}),
        (Body.MOON, {"moon": "GRAIL", "moon_degree": 37}),
    ],
)
def test_a_fine_field_is_the_gradient_of_its_whole_potential(body, model, radii):
    """Authority: SciPy's harmonics. At no height do the degrees that are left out matter."""
    world = World(ForceModel().sky(EPOCH), ForceModel(**model))
    field, axes = world.field(body), world.sky.axes(body, 0.0)
    if body is Body.MOON:
        for turn, arcseconds in ((erfa.rx, 0.30), (erfa.ry, 78.56), (erfa.rz, 67.92)):
            axes = turn(arcseconds * erfa.DAS2R, axes)
    n, m, c, s = np.array(field.terms).T
    n, m = n.astype(int), m.astype(int)
    weights = (c - 1j * s) * (-1.0) ** m * np.sqrt(4 * math.pi * np.where(m, 2, 1))

    def disturbing(r):
        (x, y, z), radius = axes @ r, np.linalg.norm(r)
        waves = sph_harm_y_all(n.max(), n.max(), math.atan2(math.hypot(x, y), z), math.atan2(y, x))
        return field.mu / radius * ((field.radius / radius) ** n * weights * waves[n, m]).real.sum()

    for direction in ((0.6, -0.48, 0.64), (0.0, 0.02, -1.0)):
        r = radii * field.radius * (direction @ axes) / np.linalg.norm(direction)
        slope = [(disturbing(r + step) - disturbing(r - step)) / 10 for step in 5 * np.eye(3)]
        found = pull(r, body, **model) + field.mu * r / np.linalg.norm(r) ** 3
        assert found == pytest.approx(slope, abs=1e-10)  # m/s²


@pytest.mark.parametrize("body", Body)
def test_sunlight_pushes_away_from_the_sun_and_not_in_the_shadow(body):
    sun = ForceModel().sky(EPOCH).sun(0.0, body)
    toward = sun / np.linalg.norm(sun)
    day, night = (
        pull(r, body, sunlight=True) - pull(r, body)
        for r in np.outer((1.1, -1.1), body.radius * toward)
    )
    expected = 4.54e-6 * (AU / np.linalg.norm(sun)) ** 2 * 20 / 100
    assert day == pytest.approx(-expected * toward, rel=1e-3)
    assert not night.any()


@pytest.mark.parametrize("size", [0.5, 1.0, 3.0])
@pytest.mark.parametrize("apart", [0.0, 0.3, 1.0, 1.4, 3.0, 4.5])
def test_the_share_of_the_sun_in_view_is_that_of_a_count_of_points(size, apart):
    """Sizes and separations are in the Sun's apparent radii."""
    sun = math.asin(SUN_RADIUS / AU)
    x, y = np.meshgrid(*[np.linspace(-1, 1, 500)] * 2)
    counted = (np.hypot(x - apart, y) > size)[np.hypot(x, y) < 1].mean()
    found = sunlit_share(AU, 1e8, 1e8 * math.sin(size * sun), math.cos(apart * sun))
    assert found == pytest.approx(counted, abs=2e-3)


def lead(epoch, get):
    """Seconds of the Earth's turn that UT1 adds."""
    plain, measured = (ForceModel(ut1=u).sky(epoch).axes(Body.EARTH, get) for u in (False, True))
    return (measured @ plain.T)[0, 1] / EARTH_RATE


def test_ut1_is_the_published_one_and_runs_through_a_leap_second():
    """Authority: Vallado et al., AIAA 2006-6753, whose example has UT1 - UTC of -0.43996 s."""
    assert lead(EPOCH, 0.0) == pytest.approx(-0.43996, abs=1e-3)
    leads = [lead(Epoch(datetime(2016, 12, 31)), hours * 3600.0) for hours in range(0, 72, 5)]
    assert np.abs(np.diff(leads)).max() < 1e-3


def test_where_ut1_is_not_known_it_is_utc_and_the_user_is_told():
    assert lead(Epoch(datetime(1969, 7, 16)), 0.0) == pytest.approx(0, abs=1e-9)
    assert "taken as UTC" in " ".join(notes("FORCES, ut1=YES", run(EARTH_ORBIT)))
    assert not notes("FORCES, ut1=YES", run(START))


def test_a_model_sets_the_forces_and_other_items_override_it():
    mission = run(START + "FORCES, clock=SIMULATOR\nFORCES, model=PRECISE, moon_degree=50").mission
    assert mission.forces == ForceModel(
        earth="EGM96", moon="GRAIL", moon_degree=50, sunlight=True, ut1=True, clock="SIMULATOR"
    )
    assert max(mission.world.field(Body.MOON).terms)[0] == 50
    assert mission_file.loads(mission_file.dumps(mission)) == mission
    assert run(START + "FORCES, model=PRECISE\nFORCES, model=APOLLO").mission.forces == ForceModel()


def test_the_form_follows_the_model_that_is_chosen():
    planning = run(START)
    assert Forces.suggest(planning, {})["model"] == "APOLLO"
    assert Forces.suggest(planning, {"model": "PRECISE"})["moon"] == "GRAIL"
    assert "model" not in Forces.suggest(planning, {"moon": "GRAIL"})


def test_a_degree_that_cuts_nothing_is_noted_and_one_too_high_is_refused():
    assert "goes with moon=GRAIL" in " ".join(notes("FORCES, moon_degree=20", run(START)))
    with pytest.raises(Refusal, match="2 to 70"):
        run(START + "FORCES, earth=EGM96, earth_degree=71")


def test_m51_sets_the_reflectivity_that_is_flown():
    script = "FORCES, sunlight=YES\nM51, CSM, area=10 m2, reflectivity=1.8"
    flight = run(START + script).flight
    assert flight.stack("CSM", 0.0).dynamics(flight.world).sunlit_area == pytest.approx(18)
