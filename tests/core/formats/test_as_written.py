"""Nothing in a file is dropped or swapped without a word.

The authorities are closed-form circular orbits, and the sgp4 package for element sets.
"""

import bz2
import gzip
import json
import math
from datetime import datetime, timedelta

import numpy as np
import pytest
from samples import texts
from sgp4.api import Satrec, jday
from sgp4.io import fix_checksum
from support import EARTH_ORBIT, refusal, run

from workstation.core.astro.bodies import Body
from workstation.core.console import missions, scripts
from workstation.core.formats import files

DAY_ONE = datetime(2024, 5, 9)
START = "MISSION, range_zero=2024-05-09T00:00:00\nFORCES, earth=POINT, drag=NO, third_bodies=NO\n"
RADIUS = 6.8e6
RATE = math.sqrt(Body.EARTH.mu / RADIUS**3)
HEADER = "UTC,X (km),Y (km),Z (km),VX (km/s),VY (km/s),VZ (km/s)"


def circle(get, tilt=0.0):
    """Every tilt passes through the same point at 600 s, so a change of it is a burn there."""
    across, angle = np.array((0, math.cos(tilt), math.sin(tilt))), RATE * (get - 600)
    r = math.cos(angle) * np.array((1, 0, 0)) + math.sin(angle) * across
    v = -math.sin(angle) * np.array((1, 0, 0)) + math.cos(angle) * across
    return RADIUS * np.concatenate((r, RATE * v))


def stamp(get):
    return (DAY_ONE + timedelta(seconds=get)).isoformat()


def rows(first, last, tilt=0.0, joint=" ", shift=0.0):
    return [
        joint.join((stamp(get), *(f"{x / 1e3:.9f}" for x in circle(get + shift, tilt))))
        for get in range(first, last + 1, 120)
    ]


def block(lines, name="CAPSULE", **keys):
    keys |= {"OBJECT_NAME": name, "CENTER_NAME": "EARTH", "REF_FRAME": "GCRF", "TIME_SYSTEM": "UTC"}
    return "\n".join(("META_START", *(f"{k} = {v}" for k, v in keys.items()), "META_STOP", *lines))


def oem(*blocks):
    return "\n".join(("CCSDS_OEM_VERS = 2.0", *blocks, ""))


def table(lines, header=HEADER):
    return "\n".join((header, *(line.replace(" ", ",") for line in lines)))


def tle(number="90001", day=130.0, anomaly=10.0, drag=" 20000-3", kind=0, second=None, name=""):
    lines = (
        f"1 {number}U 20001A   24{day:012.8f}  .00010000  00000-0 {drag} {kind}  999",
        f"2 {second or number}  51.6000  60.0000 0005000 110.0000 {anomaly:8.4f} 15.50000000 1000",
    )
    return "".join(f"{line}\n" for line in (name, *map(fix_checksum, lines)) if line)


def omm(**changes):
    pairs = (line.partition("=") for line in texts.OMM.splitlines())
    return {key.strip(): value.strip() for key, _, value in pairs} | changes


class Imported:
    def __init__(self, file, content, items, start):
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        self.script = f"{start}IMPORT, vehicle=CSM, file={file}, {items}"

    @property
    def reply(self):
        return list(scripts.run(missions.blank_planning(), self.script))[-1].reply

    @property
    def state(self):
        return self.reply.planning.mission.table("CSM").anchors[-1].state

    @property
    def said(self):
        return " ".join(self.reply.notes)

    @property
    def refusal(self):
        return refusal(self.script)

    def follows(self, get, expected):
        miss = self.reply.planning.flight.path("CSM").at(get).vector - expected
        return np.abs(miss[:3]).max() < 0.5 and np.abs(miss[3:]).max() < 0.01  # m, m/s


@pytest.fixture
def take(tmp_path):
    return lambda content, items="", start=START: Imported(tmp_path / "f", content, items, start)


def test_states_outside_the_useable_times_only_serve_to_interpolate(take):
    text = oem(
        block(rows(60, 900), USEABLE_START_TIME=stamp(100), USEABLE_STOP_TIME=stamp(600)),
        block(rows(300, 1260, 0.01), USEABLE_START_TIME=stamp(600)),
    )
    path = take(text, "use=PATH")
    assert path.follows(590, circle(590)) and path.follows(610, circle(610, 0.01))
    assert "two paths" not in path.said
    assert take(text).state.get == 100
    assert take(text, "get=0:07:30").state.vector == pytest.approx(circle(450), abs=0.1)
    assert "covers 0:01:40.0 to 0:21:00.0" in take(text, "get=0:01:10").refusal


def test_where_segments_overlap_the_later_holds_and_the_earlier_resumes(take):
    path = take(oem(block(rows(0, 1800)), block(rows(600, 960, 0.01))), "use=PATH")
    assert "two paths from 0:10:00" in path.said
    for get, tilt in ((500, 0), (700, 0.01), (1500, 0)):
        assert path.follows(get, circle(get, tilt))


@pytest.mark.parametrize("last", [600, 1200])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("write", [table, lambda lines: oem(block(lines))], ids=["CSV", "OEM"])
def test_two_states_at_one_time_are_a_burn(take, write, order, last):
    text = write((rows(0, 600) + rows(600, last, 0.01))[::order])
    path = take(text, "use=PATH")
    assert path.follows(590, circle(590)) and path.follows(610, circle(610, 0.01))
    assert take(text, "get=0:10:00").state.vector == pytest.approx(circle(600, 0.01), abs=0.01)
    assert "a later burn, at 0:10:00" in take(text).said


def test_rows_may_be_shuffled_or_repeated(take):
    lines = rows(0, 1200)
    path = take(table(lines[1::2] + lines[::2] + lines[:3]), "use=PATH")
    assert path.follows(777, circle(777)) and "two paths" not in path.said


def test_no_curve_is_drawn_through_a_jump(take):
    path = take(oem(block(rows(0, 600) + rows(720, 1800, shift=20))), "use=PATH")
    assert "jumps by 15" in path.said and "after 0:10:00" in path.said  # 20 s at 7.66 km/s
    assert path.follows(700, circle(700)) and path.follows(730, circle(750))


def test_velocities_in_another_unit_than_their_heading_are_questioned(take):
    assert "miss its velocities" in take(table(rows(0, 900), HEADER.replace("km/s", "m/s"))).said


@pytest.mark.parametrize("row", [0, 1])
@pytest.mark.parametrize("place", range(8))
def test_an_empty_cell_is_refused_by_its_line_and_column(take, row, place):
    cells = [f"{line} EARTH".split() for line in rows(0, 240)]
    cells[row][place], header = "", f"{HEADER},Body"
    said = take(table(map(",".join, cells), header)).refusal
    assert f"line {row + 2} has no {header.split(',')[place]}" in said


def test_a_date_and_its_time_may_stand_in_two_columns(take):
    text = table([line.replace("T", ",") for line in rows(120, 360)], "Date,Time" + HEADER[3:])
    assert take(text).state.get == 120


def test_a_column_may_name_the_time_system_and_others_are_mentioned(take):
    text = table([f"{x} TAI 9" for x in rows(120, 360)], f"Epoch{HEADER[3:]},Time system,Mass")
    assert take(text).state.get == pytest.approx(120 - 37, abs=1e-6)
    assert "not read: Mass" in take(text).said


def two_of(text):
    return text + text.replace("CAPSULE", "TUG").replace("Capsule", "Tug").replace("6.1", "6.2")


def combined(text):
    return f"<ndm>{two_of(text.partition('?>')[2])}</ndm>"


@pytest.mark.parametrize(
    "text",
    [
        two_of(texts.OEM),
        two_of(texts.OPM),
        two_of(texts.HORIZONS),
        combined(texts.OEM_XML),
        "Name," + texts.CSV.replace("\n2024", "\nCAPSULE,2024") + "TUG,2024-05-09 01:00:00,"
        "6500,-2000,100,1.4005,4.50025,6.2",
    ],
    ids=["OEM", "OPM", "Horizons", "XML", "CSV"],
)
def test_object_chooses_in_any_file_that_holds_several(take, text):
    assert take(text).state.v[2] == pytest.approx(6100) and "holds 2 objects" in take(text).said
    assert take(text, "object=tug").state.v[2] == pytest.approx(6200)
    assert "unknown object" in take(text, "object=station").refusal


def test_unnamed_objects_in_one_table_are_refused(take):
    assert "several objects" in take(table(rows(0, 600) + rows(0, 600, shift=50))).refusal


def test_objects_of_one_name_are_told_apart_by_number(take):
    text = tle("00005", name="DEB") + tle("A0123", anomaly=100, name="DEB")
    assert "DEB = 5; DEB = 100123" in take(text, "object=deb").refusal
    for word, alone in (("00005", tle()), *((n, tle(anomaly=100)) for n in ("100123", "a0123"))):
        assert take(text, f"object={word}").state.r == pytest.approx(take(alone).state.r)
    assert "unknown object" in take(text, "object=123").refusal


@pytest.mark.parametrize(
    ("items", "start", "day"),
    [
        ("get=50:00:00", START, 132),
        ("get=100:00:00", START, 135),
        ("", f"{START}PRESENT, 40:00:00\n", 132),
        ("", "", 135),
        ("afresh=YES", START, 135),
    ],
)
def test_a_history_gives_the_set_nearest_the_time(take, items, start, day):
    history = take("".join(tle(day=d, anomaly=d) for d in (132, 135, 130)), items, start)
    state, said = history.state, history.said
    assert "Of 3 element sets" in said and "objects" not in said
    assert state.vector == pytest.approx(take(tle(day=day, anomaly=day), items, start).state.vector)


def test_sgp4_is_given_the_clocks_time_on_a_day_with_a_leap_second(take):
    first, second = (
        fix_checksum(x.replace("24366.", "16366.")) for x in tle(day=366.5).split("\n")[:2]
    )
    state = take(f"{first}\n{second}", "get=23:00:00", "MISSION, range_zero=2016-12-31\n").state
    _, r, _ = Satrec.twoline2rv(first, second).sgp4(*jday(2016, 12, 31, 23, 0, 0))
    assert state.radius == pytest.approx(1e3 * np.linalg.norm(r), abs=0.01)
    assert take(f"{first}\n{second}", "", "MISSION, range_zero=2016-12-31\n").state.get == (
        pytest.approx(43200, abs=2e-3)  # UTC does not drift
    )


@pytest.mark.parametrize(
    ("text", "items", "cause"),
    [
        (tle(kind=4), "", "SGP4-XP"),
        (json.dumps(omm(EPHEMERIS_TYPE=4)), "", "SGP4-XP"),
        (texts.OMM.replace("SGP4", "SGP4-XP"), "", "SGP4-XP"),
        (texts.OMM + "REF_FRAME = GCRF", "", "are for TEME"),
        (tle(second="90002"), "", "do not match"),
        (tle().partition("\n")[2] + tle("90002"), "", "line 1 of 90001 is missing"),
        (tle().replace("0005000", "O005000"), "", "no number"),
        *((tle(drag=" 90000-1"), f"get={24 * days}:00:00", "decayed") for days in (20, 60, 200)),
        (json.dumps([omm(DECAY_DATE="2024-05-10")]), "get=49:00:00", "decayed"),
        (texts.OPM.replace("MASS", "X = 1\nMASS"), "", "X a second value"),
        (texts.OEM.replace("2024-130T01:00:00", "x024-130T01:00:00"), "", "not a date"),
        (texts.HORIZONS.replace("JDTDB", "Output type : LT CORRECTED\nJDTDB"), "", "light time"),
        ('{"error": "No ephemeris for target"}', "", "No ephemeris for target"),
        ("[]", "", "found nothing"),
        (texts.OMM + "USER_DEFINED_DECAY_DATE = 2024-05-09", "get=30:00:00", "decayed"),
        (texts.OPM, "get=2:00:00", "one state is at 1:00:00"),
        *((texts.CSV.replace("UTC", f"Time ({z})"), "", "time zone") for z in ("UTC+2", "EST")),
        (gzip.compress(texts.OEM.encode())[:-9], "", "cut short"),
    ],
    ids=lambda value: value if len(value) < 25 else "",
)
def test_what_cannot_be_flown_as_written_is_refused(take, text, items, cause):
    assert cause in take(text, items).refusal


@pytest.mark.parametrize(
    "text",
    [
        json.dumps([omm(DECAY_DATE=None, MEAN_MOTION=15.5)]),
        json.dumps(omm(), indent=1),
        ",".join(omm()) + "\n" + ",".join(f'"{value}"' for value in omm().values()),
        ";".join(omm()) + "\n" + ";".join(omm().values()).replace(".", ","),
        gzip.compress(texts.TLE.encode("utf-16")),
        f"```json\n{json.dumps(omm(EPHEMERIS_TYPE=0.0))}\n```\n",
        texts.OMM.replace("E-3", "E−3").encode() + "COMMENT 測、".encode("cp932"),
    ],
    ids=["JSON list", "JSON", "CSV", "decimal commas", "gzip", "fenced", "two encodings"],
)
def test_the_catalogues_formats_give_what_the_tle_gives(take, text):
    assert take(text).state.vector == pytest.approx(take(texts.TLE).state.vector, abs=0.01)


def test_horizons_json_reply_is_read(take):
    reply = json.dumps({"signature": {"version": "1.2"}, "result": texts.HORIZONS})
    assert take(reply).state.vector == pytest.approx(texts.STATE)


def test_gzip_is_unpacked_only_up_to_the_limit(take, monkeypatch):
    monkeypatch.setattr(files, "LARGEST_FILE", 1000)
    assert "unpacks to more" in take(gzip.compress(b"1" * 10_000)).refusal


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"DAF/SPK \x02\0\0\0", "SPK"),
        (b"PK\x03\x04\0", "workbook"),
        (bz2.compress(b"text"), "bzip2"),
        (gzip.compress(bytes(257) + b"ustar\0"), "tar archive"),
        ("#dP2024  5  9  0  0  0.00000000", "SP3"),
        ("CCSDS_TDM_VERS = 2.0\nORIGINATOR = X", "CCSDS TDM"),
        ('<cdm id="CCSDS_CDM_VERS" version="1.0"><header/></cdm>', "CCSDS CDM"),
        ("<!DOCTYPE html><html>", "web page"),
        ("Create Spacecraft Sat;", "GMAT"),
        (START, "script"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 12 else "",
)
def test_a_format_that_is_not_read_is_named(take, content, name):
    assert name in take(content).refusal


@pytest.mark.parametrize(
    ("text", "items", "note"),
    [
        (texts.OEM, "frame=TOD, units=M", "frame= and units= do not apply"),
        (texts.OEM, "degree=4", "degree= does not apply"),
        (texts.OEM, "use=PATH, get=1:00:05", "get= does not apply"),
        (texts.CSV, "units=M", "units= does not apply"),
        (texts.CSV, "object=tug", "object= does not apply"),
        (texts.GFC, "afresh=YES", "afresh= does not apply"),
        (texts.GFC + "trnd 2 0 1e-11 0\n", "", "trends"),
        ("max_degree 9\n" + texts.GFC, "", "cut short"),
        (oem(block(rows(0, 240), STOP_TIME=stamp(360))), "", "cut short"),
        (texts.OPM.replace("MASS", "DRAG_AREA = 9\nMASS"), "", "DRAG_AREA"),
        (texts.OPM + texts.OMM, "", "OMM messages were not used"),
        (tle() + tle(day=131, kind=4), "", "not for SGP4"),
        (tle(drag=" 90000-0"), "use=PATH", "decays"),
    ],
    ids=lambda value: value if len(value) < 35 else "",
)
def test_what_is_not_used_is_mentioned(take, text, items, note):
    assert note in take(text, items).said


def test_a_ghost_keeps_its_readers_notes(take):
    assert (
        "holds 2 objects"
        in take(texts.TLE, "use=GHOST", f"{START}P14, CSM, 7000 km, 0, 0, 0, 7.6 km/s, 0, 0\n").said
    )


@pytest.mark.parametrize("extension", ["oem", "csv", "opm"])
@pytest.mark.parametrize("day", ["1968-01-31", "1965-06-30", "1971-12-31", "2016-12-31"])
def test_an_export_reads_back_on_a_day_when_utc_stepped(tmp_path, day, extension):
    start = EARTH_ORBIT.replace("1969-07-16T13:32", f"{day}T23:00")
    file = tmp_path / f"step.{extension}"
    planning = run(f"{start}EXPORT, CSM, {file}, start=0:59:00, stop=1:01:00, step=0.25")
    items = "" if extension == "opm" else ", use=PATH"
    back = run(f"IMPORT, LM, {file}{items}", planning).flight
    for get in (3540.0, 3599.9, 3600.05, 3600.9, 3650.0):
        assert np.linalg.norm(back.path("LM").at(get).r - back.path("CSM").at(get).r) < 0.05  # m


def test_a_read_only_file_is_not_replaced(tmp_path):
    (file := tmp_path / "kept.oem").write_text("kept")
    file.chmod(0o444)
    assert "read-only" in refusal(f"{EARTH_ORBIT}EXPORT, CSM, {file}")
    assert file.read_text() == "kept"


def test_a_time_counts_from_the_range_zero_of_a_new_mission(take):
    fresh = take(tle(day=132), "afresh=YES, get=100:00:00")
    assert "means 2024-05-15 04:00:00 UTC" in fresh.said and fresh.state.get == 360_000
    assert fresh.state.vector == pytest.approx(take(tle(day=132), "get=148:00:00").state.vector)


@pytest.mark.parametrize("afresh", ["YES", "NO"])
@pytest.mark.parametrize(
    "text", [oem(block(rows(0, 600))), tle() + tle(day=135, anomaly=100)], ids=["OEM", "TLE"]
)
def test_a_date_keeps_its_utc_when_range_zero_moves_to_the_file(take, text, afresh):
    moved = take(text, f"get={stamp(480)}, afresh={afresh}", "")
    assert moved.state.vector == pytest.approx(take(text, "get=0:08:00").state.vector, abs=0.01)


def test_ephemeris_time_in_a_heading_is_tdb(take):
    state = take(texts.CSV.replace("UTC", "Epoch (ET)")).state
    assert state.get == pytest.approx(3600 - 69.1854, abs=2e-4)
