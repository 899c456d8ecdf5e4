"""The PADs that are not P30's, against those that were read up in flight.

Ours are from the `apollo11` example, which is planned from one vector in Earth orbit, so its times
differ from the flight's by up to a minute before any PAD is made. The flown figures are from the
air-to-ground transcripts. Times are held to 60 s, and angles to the 3 degrees that the flown
extraction roll is from its own rule.
"""

from functools import cache

import numpy as np
import pytest
from known_misses import known_miss
from support import example, refusal, run, seconds, show

from workstation.core.console.exporting import report
from workstation.core.schema.units import FOOT, NMI

LANDMARK = "LANDMARK, get=81:00:00, latitude=2, longitude=65.5"
PLANE = "the example's orbit is planned over the site, and the flight's had drifted"


@cache
def pad(line):
    return show(example("apollo11"), line)


def entries(line):
    rows = (row.split(maxsplit=1) for row in pad(line)["text"].split("\n"))
    return {row[1].strip(): row[0] for row in rows if row[1:]}


def miss(reason, *case):
    return pytest.param(*case, marks=known_miss(reason))


@pytest.mark.parametrize(
    ("line", "key", "flown"),
    [
        ("PAD, CSM, 1", "restart", "2:35:14"),
        ("PDIPAD", "ignition", "102:33:04.36"),
        ("ABORTPAD", "early_tpi", "105:12:30"),
        miss(
            "the flight gave one time for every late abort", "ABORTPAD", "late_phasing", "103:40:00"
        ),
        ("ABORTPAD", "late_tpi", "107:11:30"),
        ("SURFACEPAD", "t2_liftoff", "102:54:29"),
        ("SURFACEPAD", "t2_phasing", "103:51:56"),
        miss("ours waits 2 revolutions; the flown, 1.5", "SURFACEPAD", "t2_csi", "106:37:35"),
        ("SURFACEPAD", "t2_tpi", "109:10:00"),
        ("SURFACEPAD", "t3_liftoff", "104:39:41"),
        miss("ours is at apolune, not 50 min on", "SURFACEPAD", "t3_csi", "105:36:23"),
        ("SURFACEPAD", "t3_tpi", "107:11:30"),
        ("ASCENTPAD", "ignition", "124:22:00"),
        ("CSIPAD", "ignition", "125:19:34.7"),
        miss("it follows CSI, and the lift-off", "CDHPAD", "ignition", "126:17:45.58"),
        ("TPIPAD", "ignition", "127:03:30.82"),
        ("MAPUPDATE, get=72:00:00", "los", "75:41:23"),
        ("MAPUPDATE, get=72:00:00", "aos", "76:15:29"),
        ("MAPUPDATE, get=72:00:00", "no_burn_aos", "76:05:30"),
        (LANDMARK, "horizon", "82:37:35"),
        (LANDMARK, "tracking", "82:42:50"),
    ],
)
def test_times(line, key, flown):
    late = pad(line)["header"][f"{key}_get_s"] - seconds(flown)
    print(f"\n{line} {key}: {late:+.0f} s", end="")
    assert abs(late) < 60


@pytest.mark.parametrize(
    ("line", "key", "unit", "flown", "tolerance"),
    [
        ("PAD, CSM, 1", "separation_rad", np.radians(1), (357, 107, 41), 3),
        ("PAD, CSM, 1", "extraction_rad", np.radians(1), (301, 287, 319), 3),
        ("PDIPAD, windows=DOWN", "fdai_rad", np.radians(1), (182, 287, 0), 3),
        ("PDIPAD", "time_to_go_s", 1, 590, 5),
        miss(PLANE, "PDIPAD", "cross_range_m", NMI, -2.1, 1),
        ("SURFACEPAD", "period_s", 1, 7095, 5),
        ("SURFACEPAD", "period_and_delay_s", 1, 7134, 60),
        ("ASCENTPAD", "insertion_speed_m_s", FOOT, 5534.9, 2),
        miss(PLANE, "ASCENTPAD", "cross_range_m", NMI, 1.7, 1),
        ("ASCENTPAD", "semimajor_axis_m", 100 * FOOT, 58604, 61),  # 1 nmi
        ("CSIPAD", "ags_dv_m_s", FOOT, (53.2, 0, 1.2), 3),
        ("TPIPAD", "external_dv_m_s", FOOT, (22.7, 1.7, -10.6), 3),
        miss(PLANE, LANDMARK, "north_m", NMI, 7, 1),
    ],
)
def test_figures(line, key, unit, flown, tolerance):
    off = np.divide(pad(line)["header"][key], unit) - flown
    off = (off + 180) % 360 - 180 if key.endswith("_rad") else off
    print(f"\n{line} {key}: {np.round(off, 1)}", end="")
    assert np.abs(off).max() < tolerance


def test_the_backup_computers_octal_azimuth():
    """Apollo 11 was read +37104 and -70470, a sine of 0.9729 and a cosine of -0.2310."""
    ours = entries("ASCENTPAD, yaw=-13.357")
    assert int(ours["DEDA 047"], 8) == pytest.approx(0o37104, abs=2)
    assert int(ours["DEDA 053"], 8) == pytest.approx(-0o70470, abs=2)


def test_the_backup_computers_minutes():
    """Apollo 17's CSI at 189:01:53.81 and TPI at 190:55:00 were 541.9 and 655.0."""
    header, ours = pad("CSIPAD")["header"], entries("CSIPAD")
    for key, name in (("ignition_get_s", "DEDA 373"), ("tpi_get_s", "DEDA 275")):
        assert float(ours[name]) == pytest.approx((header[key] - 120 * 3600) / 60, abs=0.05)
    later = entries(f"CSIPAD, ags_zero={header['ignition_get_s'] - seconds('9:01:53.81')} s")
    assert later["DEDA 373"] == "+0541.9"


def test_tpi_thrusts_along_the_line_of_sight_as_its_elevation_was_chosen_to():
    header = pad("TPIPAD")["header"]
    assert np.degrees(header["elevation_rad"]) == pytest.approx(26.6, abs=0.3)
    assert header["sight_dv_m_s"] == pytest.approx((header["total_dv_m_s"], 0, 0), abs=0.3)
    assert header["range_m"] / NMI == pytest.approx(15 / np.sin(np.radians(26.6)), rel=0.05)


def test_a_csm_that_makes_tpi_has_its_own_form():
    planning = run(
        "K01, chaser=CSM, csi=125:19:58, cdh=126:17:55, tpi=127:03:31, elevation=208.3\nM70",
        example(),
    )
    text = show(planning, "TPIPAD")["text"]
    assert "ELEV" in text and "DEDA" not in show(planning, "CSIPAD")["text"]
    assert "is no TPI" in refusal("SHOW, TPIPAD, CSM, 1", planning)


def test_the_report_has_them_in_flight_order():
    page = report(example("apollo11"))
    titles = (
        "(TLI): Maneuver PAD", "Map update PAD", "Landmark tracking PAD", "Uplink: landing site",
        "Uplink: landing time", "PDI PAD", "PDI abort PAD", "Lunar surface PAD", "Ascent PAD",
        "CSI PAD", "CDH PAD", "TPI PAD", "(TEI): Maneuver PAD", "ENTRY PAD",
    )  # fmt: skip
    places = [page.index(title) for title in titles]
    assert places == sorted(places)
