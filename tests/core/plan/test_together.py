"""Features used with one another: imports, more vehicles, docking and a moved range zero."""

import numpy as np
import pytest
from support import refusal, run, separation, show

from workstation.core.console import missions, scripts

MISSION = "MISSION, range_zero=1969-07-16T13:32:00\n"
LOWER = "ELEMENTS, LM, 0:10:00, apoapsis=145, periapsis=135, inclination=30\n"
UPPER = "ELEMENTS, CSM, 0:10:00, apoapsis=160, periapsis=160, inclination=30, anomaly=4\n"
THIRD = "VEHICLE, X, 1000\nELEMENTS, X, 0:10:00, apoapsis=170, periapsis=170, inclination=30\n"
PAIR = MISSION + LOWER + UPPER
DOCKED = MISSION + "M55, CSM, CL\nM55, LM, CL\n" + UPPER
INTERCEPT = "K30, LM, first=1:30:00, second=2:05:00\n"
SEQUENCE = "K01, LM, csi=0:30:00, cdh=1:15:00, tpi=2:00:00"


def notes_of(script):
    return " ".join(
        n for s in scripts.run(missions.blank_planning(), script) for n in s.reply.notes
    )


@pytest.mark.parametrize(
    "plan",
    [INTERCEPT + "M72", f"{SEQUENCE}, plane_change=TARGET\nM70", "K00, LM, plans=1\nM70"],
)
def test_a_path_from_another_force_model_is_met_as_it_stands(plan, tmp_path):
    file = tmp_path / "target.oem"
    run(f"{PAIR}M51, CSM, 2000\nEXPORT, CSM, {file}, 0:10:00, 12:00:00")
    planning = run(f"{MISSION}{LOWER}IMPORT, CSM, {file}, use=PATH\n{plan}")
    assert separation(planning, planning.flight.track("LM").maneuvers[-1].end)[0] < 2  # m


def test_a_transfer_says_what_on_the_table_will_make_it_miss():
    assert not notes_of(PAIR + INTERCEPT + "M72")
    burn = "M66, LM, 1:45:00, dvx=5\n"
    assert "does not allow for LM maneuver 2 (Burn)" in notes_of(PAIR + burn + INTERCEPT + "M72")
    assert not notes_of(PAIR + burn + INTERCEPT + "M72, delete_after=1:00:00").count("allow")


def test_a_burn_at_the_time_of_its_vector_starts_then_and_still_does_its_job():
    planning = run(PAIR + "K20, CSM, HBT, 0:10:00, apoapsis=300, periapsis=140\nM65")
    (row,) = show(planning, "MPT")["rows"]
    heights = row["apoapsis_height_m"], row["periapsis_height_m"]
    assert heights == pytest.approx((300 * 1852, 140 * 1852), abs=20)
    planning = run(PAIR + "K30, LM, first=0:10:00, second=1:10:00\nM72")
    assert separation(planning, planning.flight.track("LM").maneuvers[-1].end)[0] < 10  # m


def test_a_docked_pair_cannot_rendezvous():
    assert "UNDOCK" in refusal(DOCKED + INTERCEPT)


def test_removing_one_of_a_docked_pair_leaves_the_other_its_orbit():
    planning = run(DOCKED)
    left = run("REMOVE, CSM", planning)
    assert left.flight.path("LM").at(600).key == planning.flight.path("LM").at(600).key


def test_a_burn_aimed_at_a_removed_vehicle_is_not_aimed_at_another():
    planning = run(PAIR + THIRD + INTERCEPT + "M72\nRETARGET, YES")
    after = run("REMOVE, CSM", planning)
    assert after.flight.path("LM").at(9000).key == planning.flight.path("LM").at(9000).key


def test_a_removed_vehicle_leaves_nothing_behind():
    stored = "K10, LM, target=X\nG03, X, 0:20:00, E\nP10, X, 13:00:00\nPRESET, K30, chaser=X\n"
    planning = run(PAIR + THIRD + stored + "REMOVE, X")
    assert "'X'" not in repr(planning.mission.model_dump())
    assert show(planning, "LINE")["header"]["target"] == "CSM"


@pytest.mark.parametrize("move", ["P10, CSM, 13:40:00", "P80, 1, CSM, 7, 15, 1969"])
def test_a_file_and_the_maneuver_line_keep_their_utc_when_range_zero_moves(move, tmp_path):
    file = tmp_path / "ours.oem"
    planning = run(
        f"{PAIR}EXPORT, CSM, {file}\nIMPORT, CSM, {file}, use=GHOST\nK10, LM, get=0:30:00"
    )
    moved = run(move, planning)
    assert show(moved, "DIFFERENCE")["header"]["greatest_m"] < 1
    before, after = (show(d, "LINE")["header"]["latitude_argument_rad"] for d in (planning, moved))
    assert after == pytest.approx(before, abs=1e-6)
    assert show(moved, "WHATIFS")["rows"][0]["kind"] == "File"


def test_launch_day_follows_an_import_that_moves_the_date(tmp_path):
    file = tmp_path / "later.oem"
    run(f"{PAIR.replace('1969', '1975')}EXPORT, CSM, {file}")
    planning = run(f"{MISSION}P80, 1, CSM, 7, 16, 1969\nIMPORT, CSM, {file}\nP10, CSM, 13:00:00")
    assert planning.mission.range_zero.isoformat() == "1975-07-16T13:00:00"


def test_a_file_that_begins_on_a_whole_second_begins_at_range_zero(tmp_path):
    file = tmp_path / "state.csv"
    file.write_text(
        "UTC,X (km),Y (km),Z (km),VX (km/s),VY (km/s),VZ (km/s)\n"
        "2022-01-17T12:00:00,6800,0,0,0,7.66,0\n"
    )
    planning = run(f"IMPORT, CSM, {file}, body=EARTH, frame=ICRF")
    assert planning.mission.range_zero.isoformat() == "2022-01-17T12:00:00"


def test_a_newer_opm_replaces_the_burns_of_the_last(tmp_path):
    for dv in (20, 30):
        run(f"{PAIR}M66, CSM, 1:00:00, dvx={dv} m/s\nEXPORT, CSM, {tmp_path}/{dv}.opm")
    planning = run(f"{MISSION}IMPORT, CSM, {tmp_path}/20.opm\nIMPORT, CSM, {tmp_path}/30.opm")
    assert [row["dv_m_s"] for row in show(planning, "MPT")["rows"]] == pytest.approx([30], abs=0.01)


@pytest.mark.parametrize("frame", ["ECI", "ECT", "MCI", "MCT", "EMP"])
def test_a_checkout_vector_can_be_typed_back_in_its_own_frame(frame):
    planning = run(PAIR)
    header = show(planning, f"CHECKOUT, CSM, GET, 1:00:00, , {frame}")["header"]
    parts = [f"{x} m" for x in header["position_m"]] + [f"{v} m/s" for v in header["velocity_m_s"]]
    copied = run(f"P14, LM, {', '.join(parts)}, 1:00:00, L, {frame}", planning)
    assert np.array(separation(copied, 3600)) == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("K30, LM, first=1:00:00, second=8000:00:00", "250 revolutions"),
        ("K01, LM, csi=0:30:00, cdh=1:15:00, tpi=8000:00:00", "250 revolutions"),
        (f"{SEQUENCE}, plane_change=CHASER, plane_time=8000:00:00", "250 revolutions"),
        (f"{SEQUENCE}, height=1e300", "must be from"),
        ("K32, LM, ncc=0:50:00, nsr=1:50:00, height=15, phase=2, latest=1:00:00", "latest NSR"),
    ],
)
def test_mistyped_times_and_heights_are_refused_before_any_search(line, cause):
    assert cause in refusal(PAIR + line)
