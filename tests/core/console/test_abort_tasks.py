"""A task of giving up the plan starts from the moment that was pointed at."""

import pytest
from support import example

from workstation.core.console import scripts
from workstation.core.console.tasks.aborts import AbortLanding, FindWayHome
from workstation.core.console.tasks.situation import Situation


@pytest.mark.parametrize(("task", "purpose"), [(AbortLanding, "PDI"), (FindWayHome, "LOI1")])
def test_inside_a_burn_it_starts_there_and_not_at_the_burns_end(task, purpose):
    planning = example("apollo11")
    flown = next(f for f in planning.flight.maneuvers if f.maneuver.purpose == purpose)
    get = flown.ignition + 300
    opening = task().open(Situation.at(planning, flown.vehicle, get))
    assert opening.items["get"] == get
    assert scripts.apply(planning, opening.med.build(opening.items)).planning.latest.solution.plans
