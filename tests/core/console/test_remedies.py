"""A remedy that a message offers works when it is tried, exactly as it is written."""

import math
import re

import pytest
from descent_cases import docked_orbit
from moonshot import LUNAR_ORBIT, OUTBOUND, parked, start
from support import EARTH_ORBIT, SPQ, check_wording, example, refusal, run

from workstation.core.astro.iterator import equal, nil, within
from workstation.core.console import catalog
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal

_N = r"(-?[\d.:]*\d)"
_BURN = "M66, CSM, 1:00:00, SPS, 200\n"
_ORBITS = "ORBITS, 1969-03-03T16:00:00, target_periapsis=160, chaser_periapsis="
_DKI = "K00, chaser=GEMINI6, plans=1, "
_ABORT = "RTE, get=28:00:00, entry=70:00:00, "
_APSIS = "K01, chaser=LM, csi=125:19:58, tpi=127:03:31, cdh_by=APSIS"
_GPM = "K20, vehicle=CSM, get=1:00:00, "
_TEI = "RTE, get=134:30:00, "

# Where, the lines that are refused, the remedy in the message, and the lines that follow it.
REMEDIES = [
    (
        "gemini6a",
        _DKI + "m=3, limit=70",
        rf"M = {_N}, with NSR at {_N}, would",
        _DKI + "limit=70, m={}, nsr={}",
    ),
    ("apollo11-rendezvous", _APSIS, r"give (apsis=\d)", _APSIS + ", {}"),
    (
        "apollo11-rendezvous",
        "M66, LM, 126:09:00, dvx=0.2\nGEMINI, chaser=LM, tpi=126:10:00",
        rf"make TPI {_N} or later",
        "M66, LM, 126:09:00, dvx=0.2\nGEMINI, chaser=LM, tpi={}",
    ),
    ("apollo11-rendezvous", "M70", r"compute one with .*(K01)", SPQ.replace("K01", "{}") + "\nM70"),
    (OUTBOUND, _ABORT + "route=FLYBY", r"give (route=\w+)", _ABORT + "{}"),
    (LUNAR_ORBIT, _TEI + "dv_limit=1000", rf"cheapest takes {_N}", _TEI + "dv_limit={}"),
    (LUNAR_ORBIT, "DEORBIT, get=131:00:00", r"use (\w+)", "{}, get=131:00:00"),
    (EARTH_ORBIT, "RTE, get=3:00:00", r"use (\w+)", "{}, get=3:00:00"),
    (
        EARTH_ORBIT,
        _BURN + "M62, CSM, 1, F\nM62, CSM, 1, D",
        r"with (M62\S+)",
        _BURN + "M62, CSM, 1, F\n{}\nM62, CSM, 1, D",
    ),
    (
        EARTH_ORBIT,
        _BURN + "M60, CSM, 1, dvx=9",
        r"with (PRESENT)",
        _BURN + "{}, 2:00:00\nM60, CSM, 1, dvx=9",
    ),
    (
        EARTH_ORBIT,
        "M55, CSM, CS\nM66, CSM, 1h, BV, 2",
        r"give (frame=\w+)",
        "M55, CSM, CS\nM66, CSM, 1h, BV, 2, {}",
    ),
    (EARTH_ORBIT, "VEHICLE, CSM, 900", r"give (replaces=\w+)", "VEHICLE, CSM, 900, {}"),
    (EARTH_ORBIT, _ORBITS + "50", rf"more than {_N}", _ORBITS + "{}"),
    (
        EARTH_ORBIT,
        _GPM + "code=HAO, apoapsis=50",
        rf"at least {_N}",
        _GPM + "code=HAO, apoapsis={}",
    ),
    (
        EARTH_ORBIT,
        _GPM + "code=HOT, opposite=-9000",
        rf"at least {_N}",
        _GPM + "code=HOT, opposite={}",
    ),
    (
        EARTH_ORBIT,
        _BURN + "K20, vehicle=CSM, code=HOA, get=0:59:00, opposite=150",
        rf"a time after {_N}",
        _BURN + "K20, vehicle=CSM, code=HOA, get={}, opposite=150",
    ),
    (
        EARTH_ORBIT + "M55, CSM, CL",
        "DEORBIT, get=3:00:00\nM74\nENTRY",
        r"UNDOCK and (configuration=\w+)",
        "UNDOCK, CSM, 2:00:00, {}\nDEORBIT, get=3:00:00\nM74\nENTRY",
    ),
    (docked_orbit(), "K16, LM, 1, 5, 104:05:30", r"use sequence (\d)", "K16, LM, 1, {}, 104:05:30"),
]


@pytest.mark.parametrize(("where", "lines", "offer", "remedy"), REMEDIES, ids=range(len(REMEDIES)))
def test_the_remedy_works(where, lines, offer, remedy):
    planning = start(where) if "MISSION" in where else example(where)
    message = refusal(lines, planning)
    offered = re.search(offer, message)
    assert offered, message
    run(remedy.format(*offered.groups()), planning)


def test_no_rendezvous_is_offered_that_would_break_the_same_limit():
    message = refusal(_DKI + "m=4, nsr=3, limit=30", example("gemini6a"))
    assert "would work" not in message and "the largest burn" in message


def test_an_early_abort_needs_no_route():
    """It enters before the Moon would be reached."""
    script = "TLI\nM75\nUNDOCK, CSM, 3:06:39, C\nRTE, get=4:10:00, longitude=-25, entry=13:32:00"
    (home,) = run(script, parked()).latest.solution.homecomings
    assert home.perilune is None and home.entry.get < 24 * 3600


def limited_items():
    for med in catalog.everything():
        for item in med.declared().values():
            yield from (
                (item, upper) for upper in (0, 1) if (item.low, item.high)[upper] is not None
            )


def test_every_limit_can_be_typed_as_it_is_read():
    for item, upper in limited_items():
        limit = (item.low, item.high)[upper]
        item.check(item.kind.parse(item.kind.say_limit(limit, upper)))


@pytest.mark.parametrize("beyond", [1e-5, 1.0])
def test_no_value_reads_as_the_limit_that_it_breaks(beyond):
    for item, upper in limited_items():
        limit = (item.low, item.high)[upper]
        step = 1 if item.kind is q.INTEGER else beyond * max(abs(limit), 1.0)
        with pytest.raises(Refusal) as caught:
            item.check(limit + step if upper else limit - step)
        check_wording(str(caught.value))


@pytest.mark.parametrize("value", [-15.6, 4.0, 123.0, math.inf])
def test_a_search_that_is_lost_gives_no_angle_of_several_turns(value):
    goals = (
        equal("longitude", q.LONGITUDE, 3.0, 1e-4),
        nil("line", q.FINE_ANGLE, 1e-4),
        within("inclination", q.ANGLE, 0.0, 0.7, 1e-4),
    )
    for goal in goals:
        angles = re.findall(r"(-?[\d.]+) deg", goal.complaint(value))
        assert all(abs(float(angle)) <= 360 for angle in angles)
