"""Authority: flying the plan on to the elevation angle."""

import pytest
from support import example, refusal, run, seconds, show

from workstation.core.schema.units import NMI

NOMINAL = "P52,126:10:00,15,5;\n"


def flown_tpi(planning, plan):
    return show(run(f"M72,2,{plan}\nK30, LM", planning), "RET")


def test_sweeping_nsr_holds_tpi_and_keeps_the_cheapest_time_at_each_height():
    line = NOMINAL + "K32, LM, CSM, 0, 125:19:58, 13, 17, 2, "
    planning = run(line + "126:04:00, 126:16:00, 240", example())
    table = show(planning, "CORRECTIVE")
    rows = {round(row["height_offset_m"] / NMI, 3): row for row in table["rows"]}
    assert sorted(rows) == [13, 15, 17]
    for height, row in rows.items():
        flown = flown_tpi(planning, row["plan"])
        assert flown["rows"][0]["get_s"] == pytest.approx(table["header"]["nominal_tpi_s"], abs=3)
        assert flown["header"]["actual_height_difference_m"] / NMI == pytest.approx(
            height, abs=0.01
        )
        total = row["first_dv_m_s"] + row["second_dv_m_s"] + flown["header"]["total_dv_m_s"]
        assert row["total_dv_m_s"] == pytest.approx(total, abs=0.05)
    for minute in ("04", "08", "12", "16"):
        for other in show(run(f"{line}126:{minute}:00", example()), "CORRECTIVE")["rows"]:
            best = rows[round(other["height_offset_m"] / NMI, 3)]
            assert other["total_dv_m_s"] > best["total_dv_m_s"] - 0.01


def test_slipping_tpi_saves_fuel_within_the_limit():
    line = NOMINAL + "K32, chaser=LM, ncc=125:19:58, vary=PHASE, min_height=13, step=120, slip="
    held, planning = run(f"{line}0", example()), run(f"{line}4", example())
    table = show(planning, "CORRECTIVE")
    (row,) = table["rows"]
    assert row["second_get_s"] == seconds("126:10:00")
    assert row["total_dv_m_s"] < show(held, "CORRECTIVE")["rows"][0]["total_dv_m_s"] - 1
    assert abs(row["slip_s"]) == pytest.approx(240, abs=1)
    slipped = flown_tpi(planning, 1)["rows"][0]["get_s"] - table["header"]["nominal_tpi_s"]
    assert slipped == pytest.approx(row["slip_s"], abs=3)


def test_a_nominal_phase_in_the_simulators_sign_is_understood():
    ours, theirs = (
        run(f"P52,126:10:00,15,{phase}\nK32, chaser=LM, ncc=125:19:58", example()).preview
        for phase in (5, -5)
    )
    assert theirs.plan().dv == ours.plan().dv
    assert "taken as positive" in theirs.solution.notes[0]


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("K32, chaser=LM, ncc=125:19:58", "P52"),
        ("K32, chaser=LM, ncc=125:19:58, nsr=126:10:00, height=0, phase=5", "never closes"),
        (NOMINAL + "K32, chaser=LM, ncc=125:19:58, min_height=-5", "never reaches"),
        (NOMINAL + "K32, chaser=LM, ncc=125:19:58, max_height=40", "larger height_step"),
        (NOMINAL + "K32, chaser=LM, ncc=125:19:58, earliest=128:00:00", "before TPI"),
    ],
)
def test_refusals(script, words):
    assert words in refusal(script, example())
