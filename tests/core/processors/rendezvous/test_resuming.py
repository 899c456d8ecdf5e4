"""A plan whose first burns are on the table is solved again for the rest."""

import pytest
from support import SPQ, example, run

from workstation.core.console import catalog


@pytest.mark.parametrize(
    "line",
    [
        SPQ + ", hold=1",
        "K01, chaser=LM, csi=125:19:58, height=15, plane_change=CHASER",
        "K30, LM, CSM, 125:00:00, 127:20:00, SECOND, 120, 240",
        "K30, LM, CSM, 125:20:00, 126:10:00, height=15, phase=5",
        "K32, chaser=LM, ncc=125:19:58, nsr=126:10:00, height=15, phase=5",
    ],
)
def test_every_tail_gives_the_same_burns(line):
    planning = run(line, example())
    request, burns = planning.preview.request, planning.preview.plan().impulses
    whole = run(request.transfer, planning)
    table = whole.mission.table("LM")
    for done in range(len(burns)):
        mission = whole.mission.with_table(table.but(maneuvers=table.maneuvers[:done]))
        resumed = request.resume_request([(burn.purpose, burn.get) for burn in burns[done:]])
        assert type(resumed) in catalog.everything()
        again = resumed.solve(whole.with_mission(mission).flight).plans[0].impulses
        assert [burn.purpose for burn in again] == [burn.purpose for burn in burns[done:]]
        for new, old in zip(again, burns[done:], strict=True):
            assert new.get == pytest.approx(old.get, abs=5 if new.purpose == "PC" else 0.5)
            assert new.dv_lvlh == pytest.approx(old.dv_lvlh, abs=0.1)  # m/s
            if new.timed_by:
                assert getattr(resumed, new.timed_by) in (None, new.get)


def test_a_blank_match_stops_at_the_closest_approach():
    planned = run("K30, LM, CSM, 126:00:00, 126:45:00", example())
    tpf = planned.preview.plan().impulses[1]
    (again,) = run("M72\nM62, LM, 2, D\nMATCH, LM", planned).preview.plan().impulses
    assert again.get == pytest.approx(tpf.get, abs=1)
    assert again.dv_lvlh == pytest.approx(tpf.dv_lvlh, abs=0.1)  # m/s
