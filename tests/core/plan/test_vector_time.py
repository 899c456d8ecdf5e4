"""A processor's vector time: the result is a what-if, and the plan is left alone."""

from functools import cache

import numpy as np
import pytest
from support import SPQ, example, notes, refusal, run, seconds, separation, show

from workstation.core.console import catalog, scripts
from workstation.core.formats import mission_file
from workstation.core.plan.med import Processor
from workstation.core.plan.planning import Planning, Status
from workstation.core.plan.what_ifs import fly_what_if
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import FOOT
from workstation.models.picture import picture_of

INTERCEPT = "K30, chaser=LM, first=126:00:00, second=126:45:00, vector=125:40:00"
PC2 = "RTE, get=77:50:05, longitude=-165, entry=121:00:00, vector=72:00:00"


@cache
def planned():
    return run(f"{SPQ}\nM70", example())


def branch(planning):
    return Planning(fly_what_if(planning.flight, planning.mission.what_ifs[-1]).flight)


def purposes(planning):
    return [flown.maneuver.purpose for flown in planning.flight.maneuvers]


def test_every_processor_takes_it_last():
    for med in (med for med in catalog.everything() if issubclass(med, Processor)):
        assert list(med.declared())[-1] == "vector", med.code


def test_the_transfer_keeps_a_what_if_and_leaves_the_plan():
    assert "without CDH and 2 more" in notes(INTERCEPT, planned())[0]
    kept = run(f"{INTERCEPT}\nM72, name=Early", planned())
    assert kept.mission.tables == planned().mission.tables
    assert [what_if.name for what_if in kept.mission.what_ifs] == ["Early"]
    assert purposes(branch(kept))[0] == "CSI" and len(purposes(branch(kept))) == 3
    assert separation(branch(kept), seconds("126:47:00"))[0] < 100


def test_the_preview_is_drawn_from_the_vector_time():
    solved = run(INTERCEPT.replace("125:40", "125:00"), planned())
    (trace,) = (trace for trace in picture_of(solved).traces if trace.planned)
    get = seconds("125:50:00")
    assert trace.start == seconds("125:00:00")
    assert np.allclose(
        trace.path.at(get).r, example().flight.path("LM").at(get).r, atol=0.01, rtol=0
    )


def test_it_follows_a_change_to_the_plan():
    kept = run(f"{INTERCEPT}\nM72\nM66, LM, get=125:30:00, thruster=L1, dvx=3", planned())
    assert separation(branch(kept), seconds("126:47:00"))[0] < 100


def test_a_stale_solution_is_solved_again_before_it_is_kept():
    solved = run(f"{INTERCEPT}\nM66, LM, get=125:30:00, thruster=L1, dvx=3", planned())
    assert solved.latest.status(solved.mission) is Status.STALE
    assert separation(branch(run("M72", solved)), seconds("126:47:00"))[0] < 100


def test_adopting_is_one_step_and_can_keep_the_former_plan(tmp_path):
    console = scripts.Console(kept := run(f"{INTERCEPT}\nM72, name=Early", planned()))
    console.run("ADOPT, keep=Coelliptic")
    assert len(purposes(console.planning)) == 3
    mission_file.save(console.planning.mission, tmp_path / "m.toml")
    back = run("ADOPT, name=Coelliptic", Planning.of(mission_file.load(tmp_path / "m.toml")))
    assert [m.guidance for m in back.mission.maneuvers] == [
        m.guidance for m in kept.mission.maneuvers
    ]
    console.run("UNDO")
    assert console.planning.mission == kept.mission


def test_a_time_inside_a_burn_stops_it():
    csi = planned().flight.flown("LM", 1).burn
    half = (csi.ignition + csi.cutoff) / 2
    kept = run(f"{INTERCEPT.replace('125:40:00', hms(half, 2))}\nM72", planned())
    assert branch(kept).flight.flown("LM", 1).burn.dv == pytest.approx(csi.dv / 2, rel=0.01)


def test_what_cannot_be_done_is_said():
    assert "before the vector time" in refusal(INTERCEPT.replace("125:40", "126:10"), planned())
    assert "only adds maneuvers" in refusal(f"{INTERCEPT}\nM72, replace=1", planned())
    assert "name= does not apply" in notes(f"{SPQ}\nM70, name=X", example())[0]


def test_apollo_11s_pc2_is_the_pad_with_the_plan_untouched():
    """The PAD read up at 72:20, for ignition at 77:46:22. The bound is 25 ft/s a component."""
    kept = run(f"{PC2}\nM74", example("apollo11"))
    assert kept.mission.tables == example("apollo11").mission.tables
    *_, burn, _, entry = branch(kept).flight.maneuvers
    assert burn.ignition == pytest.approx(seconds("77:46:22.48"), abs=10)
    assert np.array(burn.maneuver.guidance.dv) / FOOT == pytest.approx(
        (3214.8, -45.5, -1037.7), abs=25
    )
    assert not entry.fault and show(kept, "WHATIF, page=ENTRY")["header"]["miss_m"] < 4000
