"""Published states for descent, ascent and entry (Apollo 11 and 12 Mission Reports)."""

from functools import cache

from support import run

APOLLO11 = """
    MISSION, range_zero=1969-07-16T13:32:00
    SITE, latitude=0.67408, longitude=23.47297, radius=937.17
    M50, vehicle=LM, lm=15272.3 kg, lm_ascent=10776.6
"""
APOLLO12 = """
    MISSION, range_zero=1969-11-14T16:22:00
    SITE, latitude=-3.01239, longitude=-23.42157, radius=1736 km
"""
APOLLO11_SEPARATION = APOLLO11 + (
    "P13, vehicle=LM, get=100:39:52.9, body=MOON, latitude=0.99, longitude=31.86, height=62.7, "
    "speed=5332.7, path_angle=-0.13, heading=-106.89, north=EARTH\n"
)
APOLLO12_SEPARATION = APOLLO12 + (
    "P13, vehicle=LM, get=108:24:36.8, body=MOON, latitude=-6.61, longitude=-7.44, height=59.2, "
    "speed=5350, path_angle=-0.18, heading=305.17, north=EARTH\n"
)
# The LM on the site, and the CSM coasted back from docking.
APOLLO11_STAY = APOLLO11 + (
    "P13, vehicle=CSM, get=128:03:00, body=MOON, latitude=1.18, longitude=67.31, height=60.6, "
    "speed=5341.5, path_angle=0.16, heading=-87.63, north=EARTH\n"
    "SURFACE, vehicle=LM, get=122:00:00\n"
)
APOLLO12_INTERFACE = """
    MISSION, range_zero=1969-11-14T16:22:00
    P13, vehicle=CSM, get=244:22:19.1, latitude=-13.8, longitude=173.52, height=65.8, \
         speed=36116, path_angle=-6.48, heading=98.16, datum=GEODETIC
"""
APOLLO11_TARGET = "ENTRY, vehicle=CSM, latitude=13.32, longitude=-169.17"


def apollo11_interface(height="400000 ft", path_angle=-6.48):
    return f"""
        MISSION, range_zero=1969-07-16T13:32:00
        P13, vehicle=CSM, get=195:03:05.7, latitude=-3.19, longitude=171.96, height={height}, \
             speed=36194.4, path_angle={path_angle}, heading=50.18, datum=GEODETIC
    """


def docked_orbit(latitude=-6.0, height=56.0, speed=5390.0, path_angle=-0.4, heading=284.0):
    """An invented orbit, of 54 by 83 nmi unless changed, that misses Apollo 12's site."""
    return APOLLO12 + (
        "M55, vehicle=CSM, configuration=CL\nM50, vehicle=CSM, csm=42000\n"
        f"P13, vehicle=CSM, get=104:00:00, body=MOON, latitude={latitude}, longitude=-7.44, "
        f"height={height}, speed={speed}, path_angle={path_angle}, heading={heading}\n"
    )


planning_of = cache(run)


def last_burn(planning):
    return planning.flight.maneuvers[-1].burn
