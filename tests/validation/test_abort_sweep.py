"""At seeded times of the lunar examples, every abort that is offered flies to a splashdown."""

import numpy as np
import pytest
from support import example, run

from workstation.core.console import scripts
from workstation.core.flight.guidance.entry.law import REACHED
from workstation.core.processors.aborts.chart import AbortChart
from workstation.core.processors.aborts.home import WayHome
from workstation.core.processors.aborts.timeline import flight_span
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import FOOT

EXAMPLES = ("apollo11", "apollo12", "apollo13", "apollo8", "apollo17", "south-pole")
SEEDS = [n if n in (0, 2) else pytest.param(n, marks=pytest.mark.slow) for n in range(200)]


@pytest.mark.parametrize("seed", SEEDS)
def test_each_offered_abort_comes_home_as_the_chart_says(seed):
    """The chart is within 3 %. For the smallest burns, whose ullage counts, that is 0.5 ft/s."""
    planning = example(EXAMPLES[seed % len(EXAMPLES)])
    get = float(round(np.random.default_rng(seed).uniform(*flight_span(planning.flight, "CSM"))))
    charted = AbortChart(start=get, stop=get).read(planning).rows
    get = charted[0]["get"]  # past any burn that was under way
    try:
        solved = scripts.apply(planning, WayHome(get=get)).planning
    except Refusal as refusal:
        assert "there is no way home" in str(refusal) and charted[0]["remark"] in str(refusal)
        return
    flown = {}
    for number, way in enumerate(solved.latest.solution.ways, 1):
        kept = run(f"M74, plan={number}, name=Abort", solved)
        adopted = run("ADOPT, name=Abort", kept) if solved.latest.aside else kept
        new = [f for f in adopted.flight.track("CSM").maneuvers if f.end > get]
        assert not [f.fault for f in new if f.fault] and new[-1].burn.miss <= REACHED
        flown.setdefault(way.way.mode.label, []).append(
            (sum(f.burn.dv for f in new), new[-1].end - get)
        )
    assert flown.keys() == {row.get("mode") for row in charted}
    for row in charted:
        costs, trips = zip(*flown[row["mode"]], strict=True)
        assert row["trip"] == pytest.approx(min(trips), rel=0.03)
        if row["dv"] is not None:
            assert row["dv"] == pytest.approx(min(costs), rel=0.03, abs=0.5 * FOOT)
