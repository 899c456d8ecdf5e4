"""The slots, the MEDs that fill them, and the attitudes that follow."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import EARTH_ORBIT, SPQ, example, refusal, run, seconds, show

from workstation.core.astro.bodies import ENTRY_HEIGHT, Body
from workstation.core.astro.geography import to_geodetic
from workstation.core.astro.vectors import unit, wrap
from workstation.core.formats import mission_file
from workstation.core.plan.mission import refsmmat
from workstation.core.schema.errors import Refusal

IDENTITY = "1, 0, 0, 0, 1, 0, 0, 0, 1"


def held(planning, slot="CUR", vehicle="CSM"):
    return refsmmat.stored(planning.mission, vehicle, slot)


def test_a_new_current_matrix_moves_the_old_one_to_pcr():
    planning = run(f"{EARTH_ORBIT}\nG01,CSM,,{IDENTITY};\nG00,CSM,MED,CSM,CUR;\nG03,CSM,1:00:00,E;")
    first = held(planning)
    planning = run("G00,CSM,LCV,CSM,CUR;\nG00,CSM,CUR,LEM,MED;", planning)
    assert (first.name, held(planning).name) == ("CUR001", "CUR002")
    assert held(planning, "PCR").rows == first.rows
    assert_allclose(held(planning, "MED", "LM").matrix, planning.flight.path("CSM").at(3600).lvlh)
    assert mission_file.loads(mission_file.dumps(planning.mission)) == planning.mission


def test_a_typed_matrix_is_shown_as_it_was_typed():
    planning = run(f"{EARTH_ORBIT}\nG01, CSM, TLM, 0, 0.6, 0.8, -1, 0, 0, 0, -0.8, 0.6")
    (row,) = show(planning, "REFSMMAT")["rows"]
    assert_allclose(row["x_axis"] + row["z_axis"], (0, 0.6, 0.8, 0, -0.8, 0.6), atol=1e-12)
    # Thirty years of precession lie between the Apollo frame and ICRF.
    assert 0.005 < abs(show(planning, "REFSMMAT, frame=ICRF")["rows"][0]["x_axis"][0]) < 0.008


def test_a_damaged_matrix_does_not_load():
    text = mission_file.dumps(
        run(
            f"{EARTH_ORBIT}\nG01, CSM, MED, {IDENTITY}, ICRF".replace(", ICRF", ", frame=ICRF")
        ).mission
    )
    head, tail = text.split("refsmmats", 1)
    with pytest.raises(Refusal, match="right-handed"):
        mission_file.loads(f"{head}refsmmats{tail.replace('1.0', '-1.0', 1)}")


def test_only_later_burns_follow_a_new_current_matrix():
    def dmts(planning):
        return [show(planning, f"DMT, LM, {n}")["header"] for n in (1, 2)]

    before = run(f"{SPQ}\nM70\nALIGN, LM, LANDING, 124:22:00", example())
    after = run("G11, LM, DMT, 2, DES\nG00, LM, DMT, LM, CUR, 126:00:00", before)
    (csi, cdh), (new_csi, new_cdh) = dmts(before), dmts(after)
    assert new_csi == csi
    assert new_cdh["refsmmat"] != cdh["refsmmat"]
    assert np.abs(wrap(np.array(cdh["imu_rad"]))).max() > 0.1
    assert_allclose(wrap(np.array(new_cdh["imu_rad"])), 0, atol=1e-9)
    assert new_cdh["lvlh_rad"] == cdh["lvlh_rad"]
    get = seconds("127:30:00")
    assert after.flight.path("LM").at(get).key == before.flight.path("LM").at(get).key


def test_the_preferred_and_desired_orientations_point_along_the_burn():
    burn = "M66, vehicle=CSM, get=1:00:00, thruster=SPS, dvx=100, dvy=30, dvz=-40"
    planning = run(
        f"""{EARTH_ORBIT}
        {burn}
        ALIGN, CSM, PREFERRED
        G11, CSM, DMT, 1, DES, U
        G11, CSM, MED, 1, DES, D
    """
    )
    flown = planning.flight.flown("CSM", 1).burn
    thrust, up = unit(flown.dv_vector), unit(flown.before.r)
    preferred, heads_up, heads_down = (
        held(planning, slot).matrix for slot in ("CUR", "DMT", "MED")
    )
    assert_allclose(preferred[1], unit(np.cross(preferred[0], up)), atol=1e-12)
    assert_allclose(heads_up @ thrust, heads_down @ thrust, atol=1e-6)
    assert 3 < np.degrees(np.arccos(heads_up[0] @ thrust)) < 6  # the SPS's trim
    assert heads_up[2] @ up < -0.8 < 0.8 < heads_down[2] @ up


def test_the_entry_orientation_is_level_at_the_interface():
    planning = run(
        f"""{EARTH_ORBIT}
        M66, vehicle=CSM, get=0:20:00, thruster=SPS, dvx=-400, dvy=0, dvz=0
        ALIGN, CSM, ENTRY
    """
    )
    path = planning.flight.path("CSM")
    state = path.at(path.ending(86400).get)
    height = to_geodetic(planning.flight.sky.fixed(Body.EARTH, state.get, state.r))[2]
    assert height == pytest.approx(ENTRY_HEIGHT, abs=1)
    assert_allclose(held(planning).matrix, state.lvlh, atol=1e-4)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("G01, CSM, MED, 1, 0, 0, 0, 1, 0, 0, 0.6, 0.8", "rows 2 and 3"),
        ("G01, CSM, MED, 1, 0, 0, 0, 0.9, 0, 0, 0, 1", "row 2 is not of unit length"),
        ("G01, CSM, MED, 1, 0, 0, 0, 1, 0, 0, 0, -1", "left-handed"),
        ("G00, CSM, TLM, CSM, CUR", "no TLM REFSMMAT"),
        ("G00, GT6, TLM, CSM, CUR", "unknown vehicle"),
        ("G11, CSM, DMT, 1, DES, U", "no maneuver 1"),
        ("ALIGN, CSM, LANDING, 1:00:00", "no landing site"),
        ("SITE, 0, 23\nALIGN, CSM, LANDING, 1:00:00", "not at the Moon"),
    ],
)
def test_refusals(line, says):
    assert says in refusal(f"{EARTH_ORBIT}\n{line}")
