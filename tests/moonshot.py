"""What the tests of the lunar processors share: starting points, and measures of a flown path.

The measures use the event search and plain geometry, not the processors' own.
"""

import math
from functools import cache

import numpy as np
from support import run

from workstation.core.astro.bodies import Body
from workstation.core.flight import events
from workstation.core.flight.coast import Coast
from workstation.core.schema.units import DAY, FOOT, NMI

# Apollo 11 at insertion (SP-4029), with the weights of the flight evaluation report.
SETUP = """
    MISSION, range_zero=1969-07-16T13:32:00
    SITE, latitude=0.67408, longitude=23.47297, radius=937.17
    M55, vehicle=CSM, configuration=CSL, vent_start=0:12:38
    M50, vehicle=CSM, csm=63481, lm=33290, sivb=198761
    TLIDATA, height=60, latitude=0.26206
"""
INSERTION = {
    "latitude": 32.5027,
    "longitude": -52.6941,
    "height": 99.831,
    "speed": 25567.9,
    "path_angle": 0.012,
    "heading": 88.848,
}
# The "MCC-2 cutoff" and "Ascent stage jettison" rows of the Apollo 11 Mission Report, table 7-II.
OUTBOUND = """
    MISSION, range_zero=1969-07-16T13:32:00
    SITE, latitude=0.67408, longitude=23.47297, radius=937.17
    M55, vehicle=CSM, configuration=CL
    M50, vehicle=CSM, csm=62710, lm=33302
    P13, vehicle=CSM, get=26:45:01.8, datum=GEODETIC, latitude=6.0, longitude=-11.17, \
        height=109477.2, speed=5010.0, path_angle=76.88, heading=120.87
"""
LUNAR_ORBIT = """
    MISSION, range_zero=1969-07-16T13:32:00
    SITE, latitude=0.67408, longitude=23.47297, radius=937.17
    M50, vehicle=CSM, csm=36965.7
    P13, vehicle=CSM, get=130:09:31.2, body=MOON, latitude=1.1, longitude=41.85, height=61.6, \
        speed=5335.9, path_angle=0.15, heading=-97.81, north=EARTH
"""


def parked(**errors):
    vector = ", ".join(f"{k}={v + errors.get(k, 0.0):.6f}" for k, v in INSERTION.items())
    return run(f"{SETUP}\nP13, vehicle=CSM, get=0:11:49.33, {vector}")


@cache
def start(script):
    return run(script)


def last_end(planning):
    return planning.flight.maneuvers[-1].end


def perilune(planning):
    """Time, height in nmi, and degrees north of the plane of the Moon's orbit, as flown."""
    path, since = planning.flight.path("CSM"), last_end(planning)
    passes = events.crossings(events.apsis(path, Body.MOON), since, since + 5 * DAY, events.RISING)
    state = min((path.at(get, Body.MOON) for get, _ in passes), key=lambda s: s.radius)
    moon = planning.flight.sky.origin(Body.MOON, state.get)
    pole = np.cross(moon[:3], moon[3:])
    latitude = math.degrees(math.asin(state.r @ pole / state.radius / np.linalg.norm(pole)))
    return state.get, (state.radius - planning.flight.world.moon_radius) / NMI, latitude


def path_angle(state):
    return math.degrees(math.asin(state.r @ state.v / state.radius / state.speed))


def entry(planning):
    """The state in which the last coast reaches entry interface."""
    coast = planning.flight.coast("CSM", last_end(planning))
    ending = coast.ending(last_end(planning) + 9 * DAY)
    assert ending.reason == "reaches entry interface"
    return coast.at(ending.get)


def return_height(planning):
    """In nmi above the ellipsoid, where the path, flown on in a vacuum, descends at 6.52 deg."""
    state = entry(planning)
    coast = Coast(state, planning.flight.coast("CSM", last_end(planning)).dynamics.through_ground())
    states = [coast.at(state.get + t) for t in np.linspace(-30, 30, 61)]
    radius = np.interp(-6.52, [path_angle(s) for s in states], [s.radius for s in states])
    return (radius - state.radius + 400_000 * FOOT) / NMI


def off_steep_line(state):
    """Degrees from the contingency line, whose points from 34,000 ft/s up are written out here."""
    speeds = np.arange(34_000, 38_001, 500)
    angles = (6.21, 6.29, 6.36, 6.43, 6.48, 6.55, 6.61, 6.66, 6.74)
    assert speeds[0] < state.speed / FOOT < speeds[-1]
    return path_angle(state) + np.interp(state.speed / FOOT, speeds, angles)
