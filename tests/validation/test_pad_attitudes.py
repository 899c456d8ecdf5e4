"""Star checks, gimbal angles and signal times against the PADs that were read up in flight.

States are the ignition rows of the Apollo 8 and Apollo 11 mission reports, and PADs are from the
air-to-ground transcripts. The two REFSMMATs are Apollo 11's preflight ones, from MSC Internal Note
69-FM-197, table II. Run with -s to see the figures.
"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pytest
from known_misses import known_miss
from support import example, run, seconds, show

from workstation.core.astro.attitude import Angles, from_imu_angles
from workstation.core.astro.vectors import angle_between, wrap
from workstation.core.flight.pointing import thrust_direction
from workstation.core.onboard.optics import line_of_sight
from workstation.core.onboard.stars import star_named
from workstation.core.plan.attitudes import to_be_gained
from workstation.core.plan.mission import refsmmat
from workstation.core.schema.units import FOOT, NMI

APOLLO_8 = "MISSION, range_zero=1968-12-21T12:51:00\nSITE, 0, 0, 1735.6 km"
APOLLO_11 = "MISSION, range_zero=1969-07-16T13:32:00\nSITE, 0.67408, 23.47297, 937.17"
LANDING = (
    "0.7800517, 0.5765539, 0.24311512, 0.00374215, -0.39283134, 0.91960294, "
    "0.62570309, -0.71642806, -0.3085863"
)
LIFT_OFF = (
    "0.63482512, 0.71274759, 0.29830852, 0.00595964, -0.39058739, 0.92054658, "
    "0.77263288, -0.58260827, -0.2522024"
)
SPS_ZERO = np.array((-2.15, 0.95))  # the gimbal angles that a PAD calls zero trim


@dataclass(frozen=True)
class Pad:
    mission: str
    state: str  # speed, path angle, heading, latitude, longitude, height, time
    weights: tuple[float, float]  # CSM and LM
    trim: tuple[float, float]
    ignition: str
    dv: tuple[float, float, float]
    attitude: tuple[float, float, float]
    star: tuple[str, float, float]


PADS = {
    "8 LOI-1": Pad(
        APOLLO_8, "8391, -6.43, -123.79, -7.46, -163.98, 76.6, 69:08:20.4", (62844, 0),
        (-1.61, 1.29), "69:08:19.52", (-2984, 239, 105.3), (0, 200, 5), ("01", 68.8, 25.9),
    ),
    "8 LOI-2": Pad(
        APOLLO_8, "5479, -0.03, -110.18, -11.61, 160.29, 59.3, 73:35:07", (46427, 0),
        (-0.53, 1.41), "73:35:05.70", (-135, 0, 0), (0, 175, 358), ("02", 311.2, 19.7),
    ),
    "8 TEI": Pad(
        APOLLO_8, "5342, -0.16, -118.59, -9.27, 174.78, 60.2, 89:19:16.6", (45597, 0),
        (-0.4, 1.57), "89:19:15.67", (3518.6, -151.2, -52), (180, 7, 0), ("42", 92.4, 25.3),
    ),
    "11 LOI-1": Pad(
        APOLLO_11, "8250, -9.99, -62.8, -1.57, -169.58, 86.7, 75:49:50.4", (62710, 33302),
        (0.98, -0.19), "75:49:49.65", (-2889.7, -394.4, -68.6), (358, 226, 347),
        ("31", 106.6, 35.8),
    ),
    "11 LOI-2": Pad(
        APOLLO_11, "5477.3, -0.49, -66.55, -0.02, 170.09, 61.8, 80:11:36.8", (38320, 33302),
        (1.66, -0.81), "80:11:36.03", (-140.8, 0, -74.3), (0, 196, 359), ("23", 116, 13.8),
    ),
    "11 TEI": Pad(
        APOLLO_11, "5376, -0.03, -62.77, -0.16, 164.02, 52.4, 135:23:42.3", (36691, 0),
        (-0.61, 0.66), "135:23:41.56", (3201.1, 681.8, -265), (181, 54, 14), ("24", 151.1, 35.7),
    ),
}  # fmt: skip
# The report's heading at Apollo 11's TEI ignition is 5 degrees off: the burn flown from it misses
# the report's own cutoff heading by as much. The "Docking" row, coasted there, gives -67.95.
PRINTED = "11 TEI as printed"
PADS[PRINTED] = PADS["11 TEI"]
PADS["11 TEI"] = replace(PADS[PRINTED], state=PADS[PRINTED].state.replace("-62.77", "-67.95"))


@cache
def before_burn(name):
    pad = PADS[name]
    docked = f"M55, CSM, CL\nM50, CSM, lm={pad.weights[1]}" if pad.weights[1] else ""
    return run(f"""{pad.mission}
        {docked}
        M50, CSM, {pad.weights[0]}
        P13, CSM, {pad.state}, L, MCT, north=EARTH
        PRESENT, get={pad.ignition.split(":")[0]}:00:00
    """)


@cache
def flown(name):
    """All six were flown heads down."""
    pad = PADS[name]
    dv = "dvx={}, dvy={}, dvz={}".format(*pad.dv)
    line = f"M66, vehicle=CSM, get={pad.ignition}, thruster=SPS, {dv}, ullage=0, heads=D"
    return run(line, before_burn(name))


def our_pad(planning, items=""):
    return show(planning, f"PAD, CSM, 1, check=0, {items}")["header"]


_BAD_HEADING = known_miss("the printed heading is 5 deg from what the report's other rows give")
EACH_PAD = [pytest.param(name, marks=[_BAD_HEADING] * (name == PRINTED)) for name in PADS]


def misses(label, ours, theirs):
    """In degrees, of angles in radians from those of a PAD."""
    print(f"\n{label}: ours {np.degrees(ours).round(2)}, PAD {theirs}", end="")
    return np.abs(np.degrees(wrap(np.array(ours) - np.radians(theirs))))


@pytest.mark.parametrize("name", EACH_PAD)
def test_the_star_is_as_far_from_the_burn_as_the_sextant_is_from_the_thrust(name):
    pad = PADS[name]
    burn = to_be_gained(flown(name).flight.flown("CSM", 1))
    in_space = angle_between(burn, star_named(pad.star[0]).direction)
    thrust = thrust_direction(np.eye(3), np.radians(pad.trim + SPS_ZERO))
    in_body = np.degrees(angle_between(thrust, line_of_sight(*np.radians(pad.star[1:]))))
    assert misses(f"{name}, thrust to star", in_space, round(in_body, 2)) < 0.7


@pytest.mark.parametrize("name", EACH_PAD)
def test_our_pad_gives_the_flown_shaft_and_trunnion(name):
    star, *angles = PADS[name].star
    header = our_pad(flown(name), f"star={star}")
    ours = header["shaft_rad"], header["trunnion_rad"]
    misses(f"{name}, star {star} (we choose {our_pad(flown(name))['sextant_star']})", ours, angles)
    apart = np.degrees(angle_between(line_of_sight(*ours), line_of_sight(*np.radians(angles))))
    print(f", {apart:.2f} apart", end="")
    assert apart < 1.0


@pytest.mark.parametrize(
    ("name", "matrix"), [("11 LOI-1", LANDING), ("11 LOI-2", LANDING), ("11 TEI", LIFT_OFF)]
)
def test_gimbal_angles_on_the_published_refsmmat(name, matrix):
    header = our_pad(run(f"G01, CSM, CUR, {matrix}", flown(name)))
    assert misses(f"{name}, attitude", header["fdai_rad"], PADS[name].attitude).max() < 1


@pytest.mark.parametrize("name", ["8 LOI-1", "8 TEI"])
def test_apollo_8s_gimbal_angles_on_the_refsmmat_that_its_loi_2_pad_implies(name):
    axes = flown("8 LOI-2").flight.flown("CSM", 1).burn.axes
    platform = from_imu_angles(Angles(*np.radians(PADS["8 LOI-2"].attitude))).T @ axes
    planning = flown(name)
    planning = planning.with_mission(refsmmat.store(planning.mission, "CSM", "CUR", platform, 0))
    assert misses(f"{name}, attitude", our_pad(planning)["fdai_rad"], PADS[name].attitude).max() < 1


@pytest.mark.parametrize(("get", "matrix"), [("102:45:40", LANDING), ("124:22:00", LIFT_OFF)])
def test_the_landing_site_orientation_is_the_published_one(get, matrix):
    planning = run(f"ALIGN, CSM, LANDING, {get}\nG01, CSM, MED, {matrix}", example())
    ours, theirs = (refsmmat.stored(planning.mission, "CSM", s).matrix for s in ("CUR", "MED"))
    apart = [angle_between(a, b) for a, b in zip(ours, theirs, strict=True)]
    assert misses(f"REFSMMAT of {get}, axes", apart, 0).max() < 0.3


def test_the_rest_of_apollo_11s_loi_pad():
    header = our_pad(run(f"G01, CSM, CUR, {LANDING}", flown("11 LOI-1")), "set_stars=DENEB")
    print(f"\nNoun 42: {(np.array(header['noun_42_m']) / NMI).round(1)}", end="")
    assert header["set_stars"] == "Deneb, Vega"
    assert misses("Align", header["align_rad"], (243, 183, 12)).max() < 1
    assert np.array(header["noun_42_m"]) / NMI == pytest.approx((431.3, -128.2), abs=5)


def test_apollo_11_loses_and_regains_the_signal_when_its_pad_says():
    """The PAD does not name a station. Madrid and Goldstone both had the Moon in view."""
    with_burn, without = (
        show(planning("11 LOI-1"), "CONTACTS, CSM, 75:30:00, 1:00:00, MAD")["header"]
        for planning in (flown, before_burn)
    )
    ours = with_burn["next_los_s"], with_burn["next_aos_s"], without["next_aos_s"]
    late = np.subtract(ours, [seconds(t) for t in ("75:41:23", "76:15:29", "76:05:30")])
    print(f"\nLOS, AOS and AOS without the burn are late by {late.round(1)} s", end="")
    assert np.abs(late).max() < 10


def test_apollo_11s_doi_pad_in_the_lms_own_angles():
    planning = run(f"""{APOLLO_11}
        M50, LM, lm=15272.3 kg
        P13, LM, 5364.9, 0.1, -75.7, -1.12, -140.2, 56.4, 101:36:14, L, MCT, north=EARTH
        PRESENT, get=101:00:00
        G01, LM, CUR, {LANDING}
        M66, vehicle=LM, get=101:36:14.07, thruster=DPS, dvx=-75.8, dvz=9.8, ullage=7.5, heads=D
    """)
    header = show(planning, "PAD, LM, 1")["header"]
    assert misses("DOI, ball", header["fdai_rad"][:2], (0, 293)).max() < 1
    print(f"\nAGS: {(np.array(header['ags_dv_m_s']) / FOOT).round(2)}", end="")
    assert np.array(header["ags_dv_m_s"]) / FOOT == pytest.approx((-75.9, 0, 9), abs=0.15)


def test_apollo_11s_tli_pad_on_the_launch_pad_refsmmat():
    header = show(example("apollo11"), "PAD, CSM, 1")["header"]
    assert misses("TLI", header["fdai_rad"], (179, 71, 1)).max() < 1
