"""Against the flown entries and their PADs, and a second implementation of the guidance.

That one was written for this project from the same documents. It catches slips in coding, and is
no outside authority.
"""

import numpy as np
import pytest
from descent_cases import (
    APOLLO11_TARGET,
    APOLLO12_INTERFACE,
    apollo11_interface,
    last_burn,
    planning_of,
)
from support import run, seconds, show

from workstation.core.astro.attitude import imu_angles
from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import direction, from_geodetic, latitude_longitude
from workstation.core.astro.vectors import rotate, unit
from workstation.core.flight.guidance.entry import capsule, huntest, memory, phases
from workstation.core.onboard.checks import in_sextant
from workstation.core.onboard.entry.programs import entry_axes, horizon_axes
from workstation.core.onboard.stars import star_named
from workstation.core.onboard.view import view_from
from workstation.core.schema.units import DEGREE, FOOT, NMI

# The printed longitude, 179.89 W, is 3.3 degrees from where the tracking vectors lead.
APOLLO8_INTERFACE = """
    MISSION, range_zero=1968-12-21T12:51:00
    P13, vehicle=CSM, get=146:46:12.8, latitude=20.89, longitude=176.81, height=400000 ft, \
         speed=36221, path_angle=-6.5, heading=121.57, datum=GEODETIC
"""
FROM_ORBIT = """
    MISSION, range_zero=1969-07-16T13:32:00
    P13, vehicle=CSM, get=100:00:00, latitude=30, longitude=-100, height=400000 ft, \
         speed=25800, path_angle=-2, heading=87, datum=GEODETIC
"""
LUNAR = apollo11_interface()
# nmi. The lateral logic lets 43 nmi of cross range stand at circular speed, which a long up-control
# may leave no time to fly out. Anything much worse is a failure of the ranging.
WORST_MISS = 50
LETTERS = {memory.HUNTEST: "H", memory.UPCONTROL: "U", memory.BALLISTIC: "B", memory.FINAL: "F"}


def entered(start, latitude, longitude, more=""):
    return run(f"ENTRY, CSM, {latitude}, {longitude}, mass=12095.5{more}", planning_of(start))


@pytest.mark.parametrize(
    ("start", "latitude", "longitude", "peak", "splashdown"),
    [
        (apollo11_interface("65.8"), 13.32, -169.17, 6.51, "195:18:35"),
        (APOLLO12_INTERFACE, -15.81, -165.17, 6.57, "244:36:25"),
    ],
    ids=("apollo11", "apollo12"),
)
def test_flown_entries(start, latitude, longitude, peak, splashdown):
    planning = run(f"{start}\nENTRY, vehicle=CSM, latitude={latitude}, longitude={longitude}")
    header, end = show(planning, "ENTRY")["header"], last_burn(planning).burnout
    target = from_geodetic(latitude * DEGREE, longitude * DEGREE, 0.0)
    miss = np.linalg.norm(planning.flight.sky.fixed(Body.EARTH, end.get, end.r) - target)
    assert miss < 2 * NMI
    assert header["miss_m"] == pytest.approx(miss, abs=5)
    assert header["peak_g"] == pytest.approx(peak, abs=0.4)
    assert end.get == pytest.approx(seconds(splashdown), abs=45)


@pytest.mark.parametrize(
    ("start", "target", "to_go", "vio", "pitch", "star"),
    [
        (LUNAR, (13.32, -169.17), 1404.5, 36275, 152, (45, 18.9, 27.7)),
        (apollo11_interface(path_angle=-6.55), (11.02, -172.03), 1187.5, 36275, 153, None),
        (APOLLO8_INTERFACE, (8.13, -165.03), 1216.6, 36301, 152, None),
    ],
    ids=("apollo11-final", "apollo11-first", "apollo8"),
)
def test_entry_pads(start, target, to_go, vio, pitch, star):
    planning = entered(start, *target)
    header = show(planning, "ENTRY")["header"]
    assert header["range_to_go_m"] == pytest.approx(to_go * NMI, abs=10 * NMI)
    assert header["vio_m_s"] == pytest.approx(vio * FOOT, abs=10 * FOOT)
    assert header["threshold_get_s"] - header["interface_get_s"] == pytest.approx(28, abs=2)
    pad = pad_of(planning)
    assert float(pad["RTGO EMS"]) == pytest.approx(to_go, abs=10)
    assert float(pad["P 0.05 G"]) == pytest.approx(pitch, abs=1)
    if star:
        state = last_burn(planning).path.at(header["threshold_get_s"])
        axes = entry_axes(state, planning.flight.sky.pole(Body.EARTH, state.get), lift_up=True)
        seen = in_sextant(view_from(planning.flight.sky, state), axes, star_named(str(star[0])))
        assert np.degrees(seen[1:]) == pytest.approx(star[1:], abs=0.5)


def pad_of(planning):
    return {line[13:]: line[:11].strip() for line in show(planning, "ENTRY")["text"].splitlines()}


def test_the_horizon_checks_of_apollo_11s_final_pad():
    """Pitch 267 at 17 minutes to go, and 298 at 30, in the air-to-ground transcript."""
    planning = entered(LUNAR, 13.32, -169.17)
    pad, interface = pad_of(planning), last_burn(planning).before
    assert (pad["GET HOR CK"], pad["P HOR CK"]) == ("194:46:06", "267")
    axes = horizon_axes(planning.flight.path("CSM").at(seconds("194:33:06")))
    assert imu_angles(axes @ interface.lvlh.T)[1] / DEGREE % 360 == pytest.approx(298, abs=1)


@pytest.mark.parametrize(
    ("start", "target", "begins", "ends"),
    [
        (LUNAR, (13.32, -169.17), 17, 231),
        (apollo11_interface(path_angle=-6.55), (11.02, -172.03), 18, 218),
        (APOLLO8_INTERFACE, (8.13, -165.03), 25, 215),
    ],
    ids=("apollo11-final", "apollo11-first", "apollo8"),
)
def test_the_pads_blackouts(start, target, begins, ends):
    pad = pad_of(entered(start, *target))
    ours = [seconds(f"0:{pad[label]}") for label in ("RET BBO", "RET EBO")]
    assert ours[0] == pytest.approx(begins, abs=10)
    assert ours[1] == pytest.approx(ends, abs=15)


# Target, further items, peak g, seconds to 24,000 ft, and the phases with their starts.
# fmt: off
LUNAR_ROWS = [
    (13.30, -169.15, "", 6.44, 568, "H78 U108 F192"),
    (13.32, -169.17, "", 6.44, 558, "H78 U106 F196"),
    (13.32, -169.17, ", lad=0.27, lod=0.207", 6.44, 549, "H78 U106 F202"),
    (13.32, -169.17, ", aerodynamics=MACH", 6.52, 554, "H78 U110 F192"),
    (7.94, -175.53, "", 6.90, 418, "H78 F128"),
    (9.04, -174.26, "", 6.44, 463, "H78 F128"),
    (11.06, -171.89, "", 6.44, 522, "H78 F128"),
    (12.21, -172.89, "", 6.44, 521, "H78 F128"),
    (9.91, -170.90, "", 6.44, 525, "H78 F128"),
    (12.31, -170.40, "", 6.44, 550, "H78 U116 F192"),
    (13.39, -169.09, "", 6.44, 560, "H78 U106 F196"),
    (16.58, -165.09, "", 6.44, 664, "H78 U104 F274"),
    (18.66, -162.35, "", 6.44, 726, "H78 U100 B252 F330"),
    (23.68, -155.20, "", 6.33, 867, "U78 B218 F432"),
]
ORBITAL_ROWS = [
    (29.05, -77.04, "", 7.55, 494, "B132 F166"),
    (28.79, -75.16, "", 5.60, 547, "B132 F166"),
    (28.51, -73.29, "", 4.10, 586, "B132 F166"),
    (28.20, -71.43, "", 2.88, 620, "B132 F166"),
    (27.87, -69.59, "", 3.63, 648, "B132 F166"),
    (27.13, -65.93, "", 2.75, 734, "B132 F166"),
]
# Seconds, height, speed, climb rate and range to go, toward 13.32 N 169.17 W.
HISTORY = [
    (30, 290743, 36276, -3181, 1403.4), (60, 211336, 35470, -1977, 1223.8),
    (78, 186961, 32839, -671, 1121.0), (90, 184474, 30518, 219, 1057.8),
    (106, 188476, 28081, 20, 980.3), (150, 195048, 23570, 311, 795.1),
    (250, 224430, 20185, 3, 447.9), (350, 159700, 16332, -1271, 143.2),
]
# fmt: on


@pytest.mark.parametrize("row", LUNAR_ROWS + ORBITAL_ROWS, ids=lambda row: f"{row[0]}{row[2]}")
def test_rows_of_the_second_implementation(row):
    latitude, longitude, more, peak, duration, starts = row
    entry = last_burn(
        entered(LUNAR if row in LUNAR_ROWS else FROM_ORBIT, latitude, longitude, more)
    )
    modes, times = entry.log[:, capsule.MODE], entry.log[:, capsule.GET] - entry.begin
    ours = [(LETTERS[m], times[modes == m][0]) for m in LETTERS if m in modes]
    assert [letter for letter, _ in ours] == [word[0] for word in starts.split()]
    assert [t for _, t in ours] == pytest.approx([int(w[1:]) for w in starts.split()], abs=4.1)
    assert entry.miss < 2 * NMI
    assert entry.peak_load == pytest.approx(peak, abs=0.1)
    assert times[modes == capsule.DROGUES][0] == pytest.approx(duration, abs=5)


def test_history_of_the_second_implementation():
    entry = last_burn(entered(LUNAR, 13.32, -169.17))
    assert (entry.memory.ka, entry.memory.d0) == pytest.approx((46.1, 128.4), abs=0.1)
    for time, height, speed, climb, to_go in HISTORY:
        row, state = entry.log[round(time / capsule.STEP)], entry.path.at(entry.begin + time)
        assert row[capsule.HEIGHT] / FOOT == pytest.approx(height, abs=300)
        assert state.speed / FOOT == pytest.approx(speed, abs=30)
        assert -state.lvlh[2] @ state.v / FOOT == pytest.approx(climb, abs=10)
        assert row[capsule.RANGE] * memory.ATK == pytest.approx(to_go, abs=1)


def guidance_at(v, rdot, d, ld, to_go):
    g = memory.initial_memory(0.3, 0.18)
    g.v, g.rdot, g.d, g.ld, g.theta = v, rdot, d, ld, to_go / memory.ATK
    g.vsq = (v / memory.VSAT) ** 2
    return g


@pytest.mark.parametrize(("inputs", "values", "ranges", "long_by"), [
    ((28000, 20, 138, -0.27, 980),
     (27133.3, 139.355, 0.0899105, 29813.9, -5.87180e-4, 121.731, 4.82213, 21916.1, 33.6117, 0,
      0.0216696),
     (0, 532.13, 212.19, 246.05, -2.17), 8.19),
    ((32000, -600, 200, 0.3, 2300),
     (30000, 190.584, 0.100586, 33355.0, -4.74691e-4, 102.850, 4.03540, 22927.2, 6, 0.0221018,
      0.0341874),
     (575.28, 602.91, 394.76, 90.23, 54.45), -582.38),
])  # fmt: skip
def test_single_huntest_passes(inputs, values, ranges, long_by):
    g = guidance_at(*inputs)
    assert huntest.plan_pull_up(g) == memory.UPCONTROL
    ours = g.v1, g.a0, g.alp, g.fact1, g.fact2, g.dhook, g.ahookdv, g.vl, g.q7, g.gammal, g.gammal1
    assert ours == pytest.approx(values, rel=1e-5)
    assert huntest.predicted_ranges(g) == pytest.approx(ranges, abs=0.01)
    assert sum(huntest.predicted_ranges(g)) - inputs[-1] == pytest.approx(long_by, abs=0.01)
    searched = guidance_at(*inputs)
    assert huntest.hunt(searched) == memory.UPCONTROL
    assert (searched.lewd > 0.15) == (long_by < -25)


def test_single_final_phase_pass():
    g = guidance_at(16000, -1200, 125, 0, 145)
    g.mode, g.gonepast = memory.FINAL, False
    phases.guide(g)
    assert phases.final_range(g) == pytest.approx(151.107, abs=1e-3)
    assert g.ld == pytest.approx(0.12802, abs=1e-5)


def test_p61_ten_minutes_out():
    """The second implementation ran the interface state back on a conic."""
    script = f"{LUNAR}\nFORCES, earth=POINT, third_bodies=NO, drag=NO\n{APOLLO11_TARGET}"
    header = show(run(script), "P61, get=194:53:05.7")["header"]
    assert header["peak_g"] == pytest.approx(6.49, abs=0.01)
    assert header["interface_speed_m_s"] / FOOT == pytest.approx(36194.4, abs=0.2)
    assert header["interface_path_angle_rad"] / DEGREE == pytest.approx(-6.48, abs=0.002)
    assert header["range_to_go_m"] / NMI == pytest.approx(1423.3, abs=0.3)
    assert header["vio_m_s"] / FOOT == pytest.approx(36274.2, abs=0.2)
    assert header["time_from_entry_s"] == pytest.approx(-627.9, abs=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "ends", "count"),
    [
        (LUNAR, ((9.04, -174.26), (23.68, -155.2)), 57),
        (FROM_ORBIT, ((29.05, -77.04), (27.13, -65.93)), 25),
    ],
    ids=("lunar", "orbital"),
)
def test_every_range_lands(start, ends, count):
    """Targets on the great circle between the nearest and the farthest row."""
    near, far = (direction(*np.radians(end)) for end in ends)
    targets = np.degrees(latitude_longitude(np.linspace(near, far, count))).T
    misses = [last_burn(entered(start, *target)).miss / NMI for target in targets]
    print(f"median {np.median(misses):.2f}, worst {max(misses):.2f} nmi")
    assert np.median(misses) < 1.5
    assert np.percentile(misses, 90) < 5


@pytest.mark.parametrize(
    ("path_angle", "target", "more"),
    [
        (-6.128357, (16.966092, -163.808820), "0.308727, density=0.984659, lad=0.27, lod=0.207"),
        (-6.801546, (15.255955, -167.483038), "0.295507, density=0.899435, lad=0.27, lod=0.207"),
        (-6.819753, (14.600861, -167.673942), "0.288777, density=1.046342"),
    ],
    ids=("no exit", "false root", "far false root"),
)
def test_a_search_for_the_pull_up_that_runs_away_begins_again(path_angle, target, more):
    """With the flight program's search alone, these miss by 1,482, 103 and 125 nmi."""
    planning = entered(apollo11_interface(path_angle=path_angle), *target, f", lift_to_drag={more}")
    assert last_burn(planning).miss / NMI < WORST_MISS


@pytest.mark.slow
@pytest.mark.parametrize("seed", [11, 12, 13])
@pytest.mark.parametrize(
    ("count", "ranges", "angles", "gains", "theirs"),
    [
        (100, (1150, 1350), (6.2, 6.8), "", 0),
        (150, (1200, 2000), (6.1, 6.9), "", 12),
        (150, (1200, 2000), (6.1, 6.9), ", lad=0.27, lod=0.207", 10),
    ],
    ids=("short", "long", "long-flight-gains"),
)
def test_dispersed_entries_land(count, ranges, angles, gains, theirs, seed):
    """The second implementation had medians under 1 nmi, and `theirs` runs beyond 5 nmi."""
    start, along = (direction(*np.radians(place)) for place in ((-3.19, 171.96), (11.06, -171.89)))
    left = unit(np.cross(start, along))
    draw, misses = np.random.default_rng(seed).uniform, []
    for _ in range(count):
        arc, aside = np.array((draw(*ranges), draw(-30, 30))) * NMI / Body.EARTH.radius
        target = np.degrees(latitude_longitude(rotate(start, left, arc) + aside * left))
        air = f", lift_to_drag={draw(0.28, 0.32)}, density={draw(0.85, 1.15)}{gains}"
        planning = entered(apollo11_interface(path_angle=-draw(*angles)), *target, air)
        misses.append(last_burn(planning).miss / NMI)
    lost = sum(miss > 5 for miss in misses)
    print(f"median {np.median(misses):.2f}, worst {max(misses):.2f} nmi, {lost} beyond 5")
    assert np.median(misses) < 1.5
    assert max(misses) < WORST_MISS
    assert lost - theirs <= 2 * np.sqrt(lost + theirs)  # two sigma, for two counts of rare events
