"""Aborts against what Apollo's crews were given. docs/validation.md has the sources."""

import re

import numpy as np
import pytest
from support import example, refusal, run, seconds, separation, show

from workstation.core.astro.vectors import angle_between
from workstation.core.console import scripts, tasks
from workstation.core.plan.planning import Planning
from workstation.core.plan.what_ifs import kept_branch
from workstation.core.schema.units import DEGREE, FOOT, MINUTE, NMI


def closes(planning):
    last = planning.flight.track("LM").maneuvers[-1]
    distance, speed = separation(planning, last.end + 1)
    faults = [f.fault for f in planning.flight.maneuvers if f.fault and not f.maneuver.stops_at]
    return last.maneuver.purpose == "TPF" and distance < 0.1 * NMI and speed < FOOT and not faults


def test_apollo_11s_p37_blocks():
    """As last read up, at 10:59 or 30:16. The bounds are 30 ft/s and 5 minutes."""
    read = [
        ("27:44:00", 5363, "73:14:00"),
        ("37:44:00", 7992, "72:46:00"),
        ("46:44:00", 6112, "97:03:00"),
        ("55:44:00", 8172, "96:42:00"),
    ]
    *blocks, tei = show(example("apollo11"), "BLOCKS, start=20:00:00, stop=78:00:00")["rows"]
    for row, (ignition, dv, entry) in zip(blocks, read, strict=True):
        assert row["get_s"] == seconds(ignition)
        assert row["dv_m_s"] / FOOT == pytest.approx(dv, abs=30)
        assert row["entry_get_s"] == pytest.approx(seconds(entry), abs=5 * MINUTE)
    assert tei["block"] == "TEI 1"


@pytest.mark.parametrize(("minutes", "speed"), [(2, 5648.2), (5, 5614.9), (8, 5549.9)])
def test_apollo_11s_descent_aborts(minutes, speed):
    """The speeds are those of the onboard cubic for the descent engine. The bound is 15 ft/s."""
    solved = run(f"ABORT, LM, after={minutes}", example("apollo11"))
    header = show(solved, "ABORT")["header"]
    assert header["insertion_speed_m_s"] / FOOT == pytest.approx(speed, abs=15)
    assert (header["staging_get_s"] is not None) == (minutes == 8)
    kept = run("M85", solved)
    assert kept.mission.tables == example("apollo11").mission.tables
    assert closes(run("ADOPT", kept))


@pytest.mark.parametrize(
    ("items", "tpi"),
    [
        ("case=NO_PDI", "105:12:30"),
        ("after=5, thruster=APS", "105:12:30"),
        ("after=11", "107:11:30"),
        ("case=T2", "109:10:00"),
        ("case=T3", "107:11:30"),
    ],
)
def test_each_case_meets_the_csm_on_the_revolution_of_its_pad(items, tpi):
    solved = run(f"ABORT, LM, {items}", example("apollo11"))
    assert show(solved, "ABORT")["rows"][-2]["get_s"] == pytest.approx(seconds(tpi), abs=MINUTE)
    assert closes(run("M85\nADOPT", solved))


def test_a_kept_abort_follows_the_plan():
    changed = run("ABORT, LM, after=8\nM85", example("apollo11"))
    changed = run("M66, CSM, get=101:00:00, thruster=C1, dvx=2", changed)
    assert closes(Planning(kept_branch(changed.flight, changed.mission.what_ifs[0]).flight))


def test_the_fitted_constants_are_like_those_that_were_loaded():
    """Apollo 11's cubic, to 15 ft/s. Apollo 12's line is of another orbit, and so only to 10 %."""
    (step,) = scripts.run(example("apollo11"), "SHOW, P70")
    *cubic, _, slope = map(float, re.findall(r" ([+-][\d.e+-]+) ft", step.sheet.readout.text)[:6])
    for time, speed in ((120, 5648.2), (300, 5614.9), (480, 5549.9)):
        assert sum(c * time**n for n, c in enumerate(cubic)) == pytest.approx(speed, abs=15)
    assert slope == pytest.approx(-627_261, rel=0.1)


def test_an_abort_needs_one_time_and_a_descent():
    assert "give one of" in refusal("ABORT, LM, after=2, case=T2", example("apollo11"))
    assert "no powered descent" in refusal("ABORT, LM, after=2", example())


def test_apollo_13s_return():
    """The PADs' 38.0 and 861.5 ft/s, to 2 ft/s and 2 %, and the flown entry, to 3 minutes.

    The free return's size rests on an estimated longitude, so its direction is checked as well.
    """
    planning = example("apollo13")
    assert "PDI" in [maneuver.purpose for maneuver in planning.mission.maneuvers]
    (what_if,) = planning.mission.what_ifs
    *_, free, hasten, jettison, parting, entry = kept_branch(
        planning.flight, what_if
    ).flight.maneuvers
    assert free.burn.dv / FOOT == pytest.approx(38.0, abs=2)
    assert (
        angle_between(np.array(free.maneuver.guidance.dv), np.array((-21.3, 4.1, -31.2)))
        < 5 * DEGREE
    )
    assert hasten.burn.dv / FOOT == pytest.approx(861.5, rel=0.02)
    assert (free.engine.name, hasten.engine.name, hasten.stack_after.configuration) == (
        "DPS",
        "DPS",
        "CL",
    )
    assert (jettison.maneuver.purpose, parting.stack_after.configuration) == ("SMJET", "C")
    assert entry.begin == pytest.approx(seconds("142:40:45.7"), abs=3 * MINUTE) and not entry.fault


def test_a_rehearsal_needs_no_descent():
    assert closes(run("M62, LM, 3, D\nABORT, LM, get=102:44:00\nM85\nADOPT", example("apollo11")))


def test_the_task_aborts_from_the_moment_pointed_at():
    def offered(get):
        at = tasks.Situation(example("apollo11"), "LM", seconds(get))
        return [task.open(its) for task, its in tasks.offered_at(at) if "Abort" in task.title]

    (opening,) = offered("102:38:00")
    request = opening.med.build(opening.suggest(example("apollo11"), {}))
    plan = scripts.apply(example("apollo11"), request).planning.latest.plan()
    assert plan.impulses[0].get == pytest.approx(seconds("102:38:00"))
    assert offered("110:00:00") and not offered("101:00:00") and not offered("125:00:00")
