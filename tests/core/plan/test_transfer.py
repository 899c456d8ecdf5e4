"""Impulses made finite, checked by flying them."""

from functools import cache

import numpy as np
import pytest
from support import EARTH_ORBIT, SPQ, example, refusal, run, seconds, separation, show

from workstation.core.plan.rules import add_maneuver
from workstation.core.plan.solution import Impulse
from workstation.core.plan.transfer import BurnChoice, finite_burn
from workstation.core.schema.units import FOOT

BY_CSM = "K30, chaser=CSM, first=125:20:00, second=126:50:00\nM72, plan=1"
OWN_ENGINE = "ENGINE, LM, MAIN, 700 N, 290, 200 kg"


@cache
def solved(before=""):
    return run(f"{before}\n{SPQ}", example())


@pytest.mark.parametrize(
    ("before", "items"),
    [
        *(("", f"thruster={name}") for name in ("L1", "L2", "L3", "L4", "APS")),
        *(("", f"thruster=APS, guidance={mode}, ullage=2") for mode in ("EA", "I", "M")),
        ("M55, LM, L", "thruster=DPS"),
        ("M55, LM, L", "thruster=DPS, ten_percent=-15, throttle=0.4, heads=D"),
        (OWN_ENGINE, "thruster=MAIN"),
    ],
)
def test_a_transferred_sequence_closes_with_any_engine(before, items):
    distance, speed = separation(run(f"M70, {items}", solved(before)), seconds("127:55:00"))
    assert distance < 100 and speed < 0.1


@pytest.mark.parametrize("thruster", ["SPS", "C1", "C2", "C3", "C4"])
def test_the_csm_closes_with_any_engine(thruster):
    distance, speed = separation(
        run(f"{BY_CSM}, thruster={thruster}", example()), seconds("126:59:00")
    )
    assert distance < 100 and speed < 0.1


def test_each_burn_takes_its_own_choices():
    planning = run("M70, thruster=L2, thrusters=APS///L3, guidances=/I/EA, ullages=4", solved())
    assert [(f.engine.name, f.maneuver.guidance.law) for f in planning.flight.maneuvers] == [
        ("APS", "external"), ("L2", "inertial"), ("L2", "ags"), ("L3", "external"),
    ]  # fmt: skip
    first = planning.flight.maneuvers[0]
    assert first.ignition - first.begin == pytest.approx(3.5)
    assert BurnChoice.of(first.maneuver) == BurnChoice("APS", "EP", 4.0)
    assert "lists 5 burns" in refusal("M70, thrusters=L1/L1/L1/L1/L1", solved())


def test_without_iteration_the_thrust_centroid_is_on_the_impulse():
    planning = run("M70, thruster=APS, iterate=NO", solved())
    impulse, burn = solved().solutions["SPQ"].plan().impulses[0], planning.flight.maneuvers[0].burn
    times = np.concatenate([np.linspace(push.start, push.stop, 200) for push in burn.pushes])
    pulls = np.concatenate(
        [p.thrust / (p.mass - p.flow * np.linspace(0, p.stop - p.start, 200)) for p in burn.pushes]
    )
    centroid = np.trapezoid(pulls * (times - impulse.get), times) / np.trapezoid(pulls, times)
    assert centroid == pytest.approx(0, abs=1e-3)
    assert burn.dv_vector == pytest.approx(impulse.dv, abs=1e-6)


@pytest.mark.parametrize("dv", [(3000, 0, 0), (1500, 300, -1200)])
def test_iteration_gives_a_long_burn_the_impulsive_apsides(dv):
    flight = run(EARTH_ORBIT).flight
    coast = flight.coast("CSM", 3600)
    after = coast.kicked(3600, np.array(dv) * FOOT)
    impulse = Impulse("CSM", "FC", coast.at(3600), after)

    def miss(iterate):
        maneuver = finite_burn(flight, impulse, None, BurnChoice(iterate=iterate))
        heights = add_maneuver(flight, "CSM", maneuver).maneuvers[0].result.apsides.heights
        return np.abs(np.subtract(heights, impulse.apsides.heights)).max()

    assert miss(True) < 200 < miss(False)  # m


def test_a_transfer_can_replace_a_burn_or_delete_the_later_ones():
    crowded = "M66, LM, 124:50:00, L1, 3\nM66, LM, 129:00:00, L1, 3"
    replaced = run("M70, replace=1", solved(crowded))
    assert [row["purpose"] for row in show(replaced, "MPT")["rows"]][::4] == ["CSI", "FC"]
    assert separation(replaced, seconds("127:55:00"))[0] < 100
    cleared = run("M70, delete_after=125:00:00", solved(crowded))
    assert [row["purpose"] for row in show(cleared, "MPT")["rows"]][::4] == ["FC", "TPF"]


def test_a_transfer_that_runs_dry_is_refused():
    message = refusal("M70, thruster=APS", solved("M49, LM, aps=40"))
    assert "CDH at 126:17:55" in message and "runs out of propellant" in message


def test_a_delete_after_time_of_zero_deletes_nothing():
    gpm = "K20, vehicle=CSM, code=HBT, get=2:00:00, apoapsis=200, periapsis=90"
    assert (
        len(
            run(
                f"{EARTH_ORBIT}M66, CSM, 1:00:00, C2, 1\n{gpm}\nM65, delete_after=0"
            ).flight.maneuvers
        )
        == 2
    )
