"""The Detailed Maneuver Table and the PAD, against other displays and the flown trajectory."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import EARTH_ORBIT, SPQ, example, refusal, run, show

from workstation.core.astro.vectors import wrap
from workstation.core.onboard.stars import star_named
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import FOOT

BURN = "M66, vehicle=CSM, get=0:59:59.996, thruster=SPS"


@cache
def rendezvous():
    return run(f"{SPQ}\nM70", example())


def test_the_table_agrees_with_the_trajectory_after_the_burn():
    planning = rendezvous()
    dmt, burn = show(planning, "DMT, LM, 2")["header"], planning.flight.flown("LM", 2).burn
    at = f"vehicle=LM, get={hms(burn.end + 1e-3, 3)}"
    orbit = show(planning, f"ORBIT, {at}")["header"]
    for key in ("eccentricity", "inclination_rad", "node_longitude_rad", "apoapsis_height_m"):
        assert dmt[key] == pytest.approx(orbit[key], rel=1e-4)
    now, then = show(planning, f"RELATIVE, {at.replace('vehicle', 'chaser')}, step=1s")["rows"][:2]
    assert dmt["phase_rad"] == pytest.approx(now["phase_rad"], abs=1e-6)
    assert dmt["phase_rate_rad_s"] == pytest.approx(then["phase_rad"] - now["phase_rad"], rel=0.01)
    sideways = then["offset_m"][1] - now["offset_m"][1]
    assert dmt["out_of_plane_rate_m_s"] == pytest.approx(sideways, abs=0.05)
    assert dmt["height_difference_m"] == pytest.approx(now["offset_m"][2], abs=600)
    assert dmt["mass_kg"] - dmt["propellant_used_kg"] == pytest.approx(orbit["mass_kg"])
    sunset = show(planning, f"SUNRISE, {at}")["rows"][1]
    assert (dmt["lighting"], sunset["event"]) == ("Day", "Sunset")
    assert dmt["ignition_get_s"] + dmt["until_change_s"] == pytest.approx(sunset["get_s"])


def test_the_gimbal_angles_entered_for_a_burn_are_those_that_come_back():
    planning = run(
        f"{EARTH_ORBIT}\nALIGN, CSM\n{BURN}, dv=50, angles=IMU, roll=10, pitch=200, yaw=70"
    )
    sheet = show(planning, "DMT")
    assert_allclose(np.degrees(sheet["header"]["imu_rad"]), (10, 200, 70))
    assert "gimbal lock" in sheet["note"]
    assert "gimbal lock" in show(planning, "PAD")["text"].replace("\n", " ")


def test_the_desired_matrix_for_the_other_heads_is_half_a_roll_away():
    planning = run(f"{EARTH_ORBIT}\nM66, vehicle=CSM, get=1:00:00, thruster=C2, dvx=5")
    same, other = (show(planning, f"DMT, CSM, 1, 54, DES, {h}")["header"] for h in "UD")
    assert_allclose(wrap(np.array(same["imu_rad"])), 0, atol=1e-9)
    assert_allclose(np.abs(wrap(np.array(other["imu_rad"]))), (np.pi, 0, 0), atol=1e-9)
    assert_allclose(np.array(same["vg_m_s"]) / FOOT, (5, 0, 0), atol=1e-9)


def test_a_pads_components_fly_the_burn_that_it_describes():
    inertial = run(f"{EARTH_ORBIT}\n{BURN}, dv=900, pitch=20, yaw=10, guidance=I, ullage=0")
    x, y, z = np.array(show(inertial, "PAD")["header"]["external_dv_m_s"]) / FOOT
    external = run(f"{EARTH_ORBIT}\n{BURN}, dvx={x}, dvy={y}, dvz={z}, ullage=0")
    ours, theirs = (planning.flight.path("CSM").at(4000).v for planning in (inertial, external))
    assert_allclose(ours, theirs, atol=1e-3)


def test_the_form_carries_a_rounded_second_into_the_hour():
    text = show(run(f"{EARTH_ORBIT}\n{BURN}, dvx=66.5, dvy=-1.8"), "PAD")["text"]
    entries = [line.split()[0] for line in text.splitlines()[6:12]]
    assert entries == ["+00001", "+00000", "+000.00", "+0066.5", "-0001.8", "+0000.0"]


def test_a_burn_aimed_at_a_star_has_it_in_the_boresight():
    planning = run(EARTH_ORBIT)
    local = planning.flight.path("CSM").at(3600).lvlh
    places = {name: local @ star_named(name).direction for name in ("Sirius", "Vega", "Canopus")}
    name, (x, y, z) = min(places.items(), key=lambda entry: entry[1][2])
    line = f"M66, vehicle=CSM, get=1:00:00, thruster=C2, frame=LVLH, dvx={x}, dvy={y}, dvz={z}"
    pad = show(run(line, planning), "PAD, check=0")["header"]
    assert pad["boresight_star"] == star_named(name).code
    assert_allclose(
        np.degrees((pad["boresight_pitch_rad"], pad["boresight_right_rad"])), 0, atol=0.01
    )


def test_a_docked_burn_is_measured_on_the_platform_of_the_vehicle_that_fires():
    planning = run(f"""{EARTH_ORBIT}
        M55, CSM, CL
        ALIGN, LM, NOMINAL, 1:00:00
        M66, vehicle=CSM, get=1:00:00, thruster=DPS, dvx=30, ullage=0
    """)
    pad = show(planning, "PAD")
    assert pad["text"].startswith("P30 LM MANEUVER")
    assert pad["header"]["refsmmat"] == "CUR001"
    assert np.abs(np.degrees(wrap(np.array(pad["header"]["fdai_rad"])))).max() < 3


def test_a_deorbit_pad_has_the_entrys_lines_and_an_undocking_has_no_pad():
    planning = run(f"""{EARTH_ORBIT}
        M55, CSM, CL
        UNDOCK, vehicle=CSM, get=0:15:00, configuration=C
        M66, vehicle=CSM, get=0:20:00, thruster=SPS, dvx=-400
        ENTRY, vehicle=CSM
    """)
    pad, entry = show(planning, "PAD, CSM, 2"), show(planning, "ENTRY")["header"]
    for key in ("range_to_go_m", "vio_m_s", "threshold_get_s"):
        assert pad["header"][key] == entry[key] > 0
    assert "RTGO" in pad["text"]
    unplanned = show(run("M62, CSM, 3, D", planning), "PAD")["header"]
    assert unplanned["range_to_go_m"] == pytest.approx(entry["range_to_go_m"], abs=2000)
    assert "has no burn" in refusal("SHOW, PAD, CSM, 1", planning)
    assert [show(planning, f"DMT, CSM, {n}")["header"]["imu_rad"] for n in (1, 3)] == [None, None]


@pytest.mark.parametrize("page", ["alignment", "displays"])
def test_the_script_in_the_docs_runs(page):
    text = (Path(__file__).parents[3] / "docs" / f"{page}.md").read_text(encoding="utf-8")
    assert run(text.split("```")[1], example()).displays
