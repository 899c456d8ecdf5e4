"""Perigee adjust, judged on the burn as the plan table flies it."""

import math

import numpy as np
import pytest
from support import example, refusal, run, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import angle_between
from workstation.core.console import catalog
from workstation.core.processors.perigee_adjust.request import conic_size
from workstation.core.schema.units import DEGREE, NMI

# An early cutoff: the perigee is in the air.
LOW = """
    MISSION, range_zero=1968-10-11T15:02:45
    P13, vehicle=CSM, get=0:11:00, latitude=30, longitude=-60, height=100, speed=25480, \
         path_angle=0.9, heading=85
"""
K28 = "K28, vehicle=CSM, get=0:20:00, step=4, periapsis=90, thruster=SPS\n"


@pytest.mark.parametrize("plan", range(1, 7))
def test_each_burn_is_lit_on_the_horizon_and_gives_the_perigee(plan):
    planning = run(f"{LOW}{K28}M64, plan={plan}")
    row, burn = show(planning, "PERIGEE")["rows"][plan - 1], planning.flight.maneuvers[0].burn
    assert burn.ignition == row["ignition_get_s"] == 1200 + 240 * (plan - 1)
    assert burn.dv == pytest.approx(row["dv_m_s"], abs=0.01)
    times = burn.end + np.linspace(0, elements_of(burn.burnout).period, 3000)
    radii = np.linalg.norm(planning.flight.path("CSM").sample(times, Body.EARTH)[:, :3], axis=1)
    assert radii.min() - Body.EARTH.radius == pytest.approx(90 * NMI, abs=10)
    assert radii.max() - Body.EARTH.radius == pytest.approx(row["apoapsis_height_m"], abs=10)
    (nose, _, feet), at = burn.axes, burn.before
    horizon_from_nadir = math.asin(Body.EARTH.radius / at.radius)
    assert angle_between(nose, -at.r) - horizon_from_nadir == pytest.approx(31.7 * DEGREE, abs=1e-5)
    assert abs(nose @ at.normal) < 1e-6 and nose @ at.v > 0
    assert feet @ at.r > 0


@pytest.mark.parametrize("choices", ["ullage=0", "guidance=EP", "ullage=25, jets=2"])
def test_other_choices_at_transfer_still_give_the_perigee(choices):
    (line,) = show(run(f"{LOW}{K28}M64, plan=4, {choices}"), "MPT")["rows"]
    assert line["periapsis_height_m"] == pytest.approx(90 * NMI, abs=5)


def test_the_quadratic_gives_the_conic_periapsis():
    state, pitch = run(LOW).flight.path("CSM").at(1500), 17 * DEGREE
    dv = conic_size(state, pitch, 6_545_000) * np.array((math.cos(pitch), 0, -math.sin(pitch)))
    assert elements_of(state.kicked(dv @ state.lvlh)).periapsis == pytest.approx(
        6_545_000, abs=0.01
    )


def test_a_time_with_no_burn_says_why():
    rows = show(run(LOW + "K28, CSM, 0:23:00, 6, 90"), "PERIGEE")["rows"]
    assert len(rows) == 6 and rows[0]["plan"] == 1
    assert "below that periapsis" in rows[4]["remark"] and "entry interface" in rows[5]["remark"]
    assert all((row["dv_m_s"] is None) == bool(row["remark"]) for row in rows)


def test_impossible_requests_are_refused():
    # Ten minutes of jets at one inertial attitude do not do what fourteen seconds of SPS do.
    assert "C2 gives at most" in refusal(f"{LOW}{K28}M64, plan=4, thruster=C2")
    assert "already" in refusal("K28, CSM, 128:30:00, periapsis=20", example())
    assert "near apoapsis" in refusal(LOW + "K28, CSM, 0:20:00, periapsis=900")


def test_the_form_computes_at_the_moon_with_what_it_suggests():
    med = catalog.med_named("K28")
    ask = med.build(med.suggest(example(), {}))
    line = show(run("M64", ask.apply(example()).planning), "MPT")["rows"][-1]
    assert line["periapsis_height_m"] == pytest.approx(ask.periapsis, abs=5)
