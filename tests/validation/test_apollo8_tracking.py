"""The coast model against Apollo 8's tracking.

Authority: Apollo 8 Mission Report, Supplement 1 (trajectory reconstruction). Feet and ft/s in the
mean equator and equinox of Besselian 1969.0.
"""

import numpy as np
import pytest
from support import run

from workstation.core.astro.bodies import Body

VECTORS = [
    ("4:45:54.0", "EARTH", (70091019, -97918184, 19867831), (12397.8139, -7792.4841, -923.1991)),
    (
        "11:55:36.0",
        "EARTH",
        (302861374, -207058139, -14769415),
        (7199.3188, -2702.4160, -1381.9395),
    ),
    (
        "30:14:54.0",
        "EARTH",
        (666799854, -318679170, -96651102),
        (4438.6852, -1123.5181, -1119.1231),
    ),
    (
        "39:56:48.0",
        "EARTH",
        (809579812, -352515502, -134080486),
        (3778.9904, -839.1382, -1029.4210),
    ),
    ("61:06:36.0", "MOON", (-20405119, 105321032, 77025485), (1029.2933, -3195.7242, -2363.1685)),
    ("69:33:00.0", "MOON", (-650030, -5141146, -3331757), (-5368.4799, 88.2801, 552.1538)),
    ("75:48:06.0", "MOON", (-221948, -5066114, -3323217), (-5327.1747, -62.7835, 453.7341)),
    ("89:47:36.0", "MOON", (-4514872, -9673074, -6183341), (-6064.5240, -3171.9520, -1631.7140)),
    (
        "104:06:24.0",
        "EARTH",
        (1016315147, -181222210, -102269468),
        (-4018.8857, 1284.8048, 843.5569),
    ),
    ("129:25:24.0", "EARTH", (579341113, -51152677, -18621377), (-5984.2664, 1582.0638, 990.5498)),
    ("131:24:42.0", "EARTH", (535391892, -39728269, -11501607), (-6304.2156, 1608.4861, 999.4594)),
    (
        "146:45:52.1",
        "EARTH",
        (-16379410, 11270585, 7948922),
        (-19430.2512, -23956.4296, -18830.7826),
    ),
]
BURN_FREE = [1, 2, 3, 7, 8, 9, 10]  # arcs, by their first vector


def anchored(row):
    get, body, r, v = row
    place = ", ".join(f"{axis}={x} ft" for axis, x in zip("xyz", r, strict=True))
    speed = ", ".join(f"v{axis}={x}" for axis, x in zip("xyz", v, strict=True))
    return run(f"""
        MISSION, range_zero=1968-12-21T12:51:00
        P14, vehicle=CSM, get={get}, body={body}, frame=NBY, {place}, {speed}
    """)


@pytest.mark.parametrize("first", BURN_FREE)
def test_a_burn_free_arc_closes_within_10_km(first):
    tracked = anchored(VECTORS[first + 1]).mission.table("CSM").anchors[0].state
    coasted = anchored(VECTORS[first]).flight.path("CSM").at(tracked.get, Body(tracked.body))
    assert np.linalg.norm(coasted.r - tracked.r) < 10e3
