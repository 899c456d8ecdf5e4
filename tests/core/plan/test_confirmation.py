"""M60: what is left out stays as planned, and guided burns are confirmed too."""

from itertools import permutations

import numpy as np
import pytest
from moonshot import start
from support import EARTH_ORBIT, example, notes, run, seconds, show

from workstation.core.formats import mission_file
from workstation.core.schema.units import DEGREE, FOOT


def executed(burn="dvx=200, dvy=20, dvz=-30"):
    return start(f"{EARTH_ORBIT}M66, CSM, 1:00:00, SPS, {burn}\nPRESENT, 1:10:00")


def test_one_component_leaves_the_others():
    (row,) = show(run("M60, CSM, 1, dvx=190", executed()), "MPT")["rows"]
    assert np.array(row["dv_pad_m_s"]) / FOOT == pytest.approx((190, 20, -30))


def test_one_component_in_other_axes_leaves_the_others_in_those_axes():
    def local(planning):
        result = planning.flight.maneuvers[0].result
        return result.setup.state.lvlh @ result.burn.dv_vector / FOOT

    planned = local(executed())
    done = local(run("M60, CSM, 1, dvy=5, frame=LVLH", executed()))
    assert done == pytest.approx((planned[0], 5, planned[2]), abs=1e-3)


def test_one_angle_leaves_the_others_and_the_size():
    planning = run("M60, CSM, 1, pitch=25", executed("dv=100, roll=10, pitch=20, yaw=30"))
    header = show(planning, "DMT")["header"]
    assert np.array(header["lvlh_rad"]) / DEGREE == pytest.approx((10, 25, 30), abs=0.01)
    assert header["dv_m_s"] == pytest.approx(100 * FOOT)


@pytest.mark.parametrize(
    "items",
    [("get=1:00:04", "residual_x=1", "residual_z=-2"), ("dvx=190", "ullage=8", "get=0:59:58")],
)
def test_confirming_bit_by_bit_is_confirming_at_once(items):
    at_once = run(f"M60, CSM, 1, {', '.join(items)}", executed()).mission
    for order in permutations(items):
        script = "\n".join(f"M60, CSM, 1, {each}" for each in ("residual_x=9", *order))
        assert run(script, executed()).mission == at_once
    assert mission_file.loads(mission_file.dumps(at_once)) == at_once


def flown_as(purpose, planning):
    return next(f for f in planning.flight.maneuvers if f.maneuver.purpose == purpose)


def confirmed(purpose, items):
    planned = flown_as(purpose, example("apollo11"))
    line = f"PRESENT, {planned.end + 60:.0f}s\nM60, {planned.vehicle}, {planned.number}, {items}"
    return planned, flown_as(purpose, run(line, example("apollo11"))), line


def test_a_powered_descent_takes_its_time_and_still_lands():
    get = round(flown_as("PDI", example("apollo11")).ignition + 4)
    _, done, line = confirmed("PDI", f"get={get}s, residual_x=1")
    assert done.ignition == pytest.approx(get)
    assert not done.fault and done.burn.miss < 10
    assert any("residual_x= does not apply" in n for n in notes(line, example("apollo11")))


def test_doi_takes_residuals():
    planned, done, _ = confirmed("DOI", "residual_x=0.5")
    lost = planned.burn.axes @ (planned.burn.dv_vector - done.burn.dv_vector)
    assert lost / FOOT == pytest.approx((0.5, 0, 0), abs=1e-3)


@pytest.mark.parametrize("purpose", ["TLI", "ASCENT"])
def test_a_steered_burn_ends_short_by_its_residuals(purpose):
    """Both end nearly along the velocity, heads up."""
    planned, done, _ = confirmed(purpose, "residual_x=3, residual_z=1")
    lost = planned.burn.burnout.lvlh @ (planned.burn.burnout.v - done.burn.burnout.v) / FOOT
    assert np.linalg.norm(lost) == pytest.approx(np.hypot(3, 1))
    assert lost == pytest.approx((3, 0, 1), abs=0.8)
    assert (planned.burn.dv - done.burn.dv) / FOOT == pytest.approx(3, abs=0.01)


def test_an_ascent_takes_its_time():
    get = seconds("124:22:05")
    assert confirmed("ASCENT", f"get={get}s")[1].ignition == get
