"""A PAD says what the return was aimed at, and all that it takes to fly the burn."""

from functools import cache

import numpy as np
import pytest
from support import SPQ, example, refusal, run, seconds, show

from workstation.core.astro.vectors import angle_between
from workstation.core.schema.units import DEGREE, FOOT, NMI

AFTER_TLI = """
    MISSION, range_zero=1970-04-11T19:13:00
    M55, vehicle=CSM, configuration=CSL, vent_start=0:13:20
    M50, vehicle=CSM, csm=63825, sivb=198400, lm=33452
    P13, vehicle=CSM, get=0:12:39.83, datum=GEODETIC, latitude=32.70, longitude=-50.49, \
         height=103.469, speed=25565.4, path_angle=0.004, heading=90.15
    TLIDATA, height=210, latitude=0
    TLI, option=2
    M75
    UNDOCK, vehicle=CSM, get=3:06:39, configuration=C
"""
NEAR_THE_MOON = """
    MISSION, range_zero=1970-04-11T19:13:00
    M55, vehicle=CSM, configuration=CL
    P13, vehicle=CSM, get=61:29:43.5, datum=GEODETIC, latitude=20.85, longitude=159.7, \
         height=188371.38, speed=3065.8, path_angle=79.364, heading=115.464
"""
EARTH_ORBIT = """
    MISSION, range_zero=1969-03-03T16:00:00
    ELEMENTS, vehicle=CSM, get=0:12:00, apoapsis=160, periapsis=120, inclination=32.5
"""
start = cache(run)


def form(sheet):
    return {line[16:]: line[:14].strip() for line in sheet["text"].splitlines()}


@pytest.mark.parametrize(
    ("where", "line"),
    [
        (AFTER_TLI, "RTE, get=8:00:00, route=DIRECT, longitude=-165"),
        (AFTER_TLI, "RTE, get=4:10:30, route=DIRECT, longitude=-25, entry=13:32:00, range=1140"),
        (NEAR_THE_MOON, "RTE, get=61:30:00"),
        (EARTH_ORBIT, "DEORBIT, get=3:00:00, longitude=-64"),
    ],
    ids=("slow abort", "short range", "flyby", "deorbit"),
)
def test_the_pad_has_the_returns_perigee_and_landing(where, line):
    planning = run(f"{line}\nM74", start(where))
    aimed, number = show(planning, "RTE")["rows"][0], len(planning.flight.maneuvers)
    pad = show(planning, f"PAD, CSM, {number}")
    header, place = pad["header"], [aimed[f"landing_{k}_rad"] for k in ("latitude", "longitude")]
    assert header["perigee_height_m"] == pytest.approx(aimed["perigee_height_m"], abs=0.3 * NMI)
    lowest = aimed["perilune_height_m"] or aimed["perigee_height_m"]
    assert header["periapsis_height_m"] == pytest.approx(lowest, abs=0.3 * NMI)
    assert float(form(pad)["HP"]) == pytest.approx(lowest / NMI, abs=0.35)
    assert ("HP is the perilune" in " ".join(pad["text"].split())) == (where == NEAR_THE_MOON)
    assert [header["latitude_rad"], header["longitude_rad"]] == pytest.approx(place, abs=5e-4)
    if where != NEAR_THE_MOON:
        flown = show(run("ENTRY", planning), "ENTRY")["header"]
        splashdown = [flown["target_latitude_rad"], flown["target_longitude_rad"]]
        assert splashdown == pytest.approx(place, abs=5e-4)
        assert flown["range_m"] == pytest.approx(show(planning, "RTE")["header"]["range_m"], abs=99)
        assert flown["range_to_go_m"] == pytest.approx(header["range_to_go_m"], abs=1)


def test_an_entry_range_that_cannot_be_flown_is_remarked_on():
    planning = run("DEORBIT, get=3:00:00, range=300\nM74", start(EARTH_ORBIT))
    assert "cannot fly the entry range of 300" in " ".join(show(planning, "PAD")["text"].split())
    assert show(run("ENTRY", planning), "ENTRY")["header"]["miss_m"] < 5 * NMI


def test_an_entry_pad_has_no_check_before_the_deorbit_burn():
    planning = run("DEORBIT, get=3:00:00, longitude=-64\nM74\nENTRY", start(EARTH_ORBIT))
    burn, entry = planning.flight.maneuvers
    assert entry.begin - burn.end < 17 * 60
    assert not {"HOR", "SXTS"} & set(show(planning, "ENTRY")["text"].split())


def test_the_entrys_events_are_at_the_times_in_its_header():
    sheet = show(example("apollo11"), "ENTRY")
    rows = {row["event"]: row for row in sheet["rows"]}
    for event, key in (("0.05 g", "threshold"), ("Drogues", "drogue"), ("Splashdown",) * 2):
        assert rows[event]["get_s"] == pytest.approx(sheet["header"][f"{key.lower()}_get_s"])
    assert rows["0.05 g"]["speed_m_s"] == pytest.approx(sheet["header"]["vio_m_s"], abs=0.05)
    # The Command Module came down at about 30 ft/s under three canopies.
    assert rows["Splashdown"]["airspeed_m_s"] == pytest.approx(30 * FOOT, abs=3 * FOOT)


def test_the_lms_form_has_the_three_angles_that_fly_the_burn():
    planning = run(f"{SPQ}\nM70\nALIGN, LM, LANDING, get=124:22:00", example())
    lines, burn = form(show(planning, "PAD, LM, 3")), planning.flight.flown("LM", 3).burn
    angles = f"roll={lines['R  FDAI']}, pitch={lines['P']}, yaw={lines['Y']}, angles=FDAI"
    again = f"M66, LM, {burn.ignition:.3f}s, L1, dv={lines['ΔVT']}, {angles}"
    flown = run(f"M62, LM, 3, D\n{again}", planning).flight.flown("LM", 3).burn
    assert angle_between(flown.dv_vector, burn.dv_vector) < DEGREE  # the form has whole degrees


def test_tli_has_its_own_pad_and_no_p30_targets():
    """Apollo 11's, as read up at 1:44: 179, 071, 001, and 5:47."""
    planning = example("apollo11")
    pad = show(planning, "PAD, CSM, 1")
    lines = form(pad)
    assert pad["text"].startswith("TLI\n") and pad["header"]["external_dv_m_s"] is None
    assert np.array([float(lines[k]) for k in "RPY"]) == pytest.approx((179, 71, 1), abs=1)
    assert seconds(f"0:{lines['BT']}") == pytest.approx(347, abs=3)
    assert show(planning, "DMT, CSM, 1")["header"]["external_dv_m_s"] is None
    assert "its own guidance" in refusal("C10, CMC, 1, CSM", planning)
