"""Flown maneuver PADs, entered by M66 on the published ignition states.

PADs are from the air-to-ground transcripts, and states from the Apollo 8 and 11 Mission Reports.
"""

from functools import cache

from support import run

APOLLO_11 = """
    MISSION, range_zero=1969-07-16T13:32:00
    SITE, latitude=0.67408, longitude=23.47297, radius=937.17
"""
# Apollo 8's report names no datum for its heights, so Apollo 11's is assumed.
APOLLO_8 = APOLLO_11.replace("1969-07-16T13:32", "1968-12-21T12:51")
DOCKED = "M55, CSM, CL\nM50, CSM, lm=33302"  # the last LM weight read up before LOI

# The set-up; CSM weight; ignition; latitude, longitude, height, speed, path angle, heading; ΔV.
BURNS = {
    "11 LOI-1": (APOLLO_11 + DOCKED, 62710, "75:49:50.4",
                 (-1.57, -169.58, 86.7, 8250.0, -9.99, -62.8), (-2889.7, -394.4, -68.6)),
    "11 LOI-2": (APOLLO_11 + DOCKED, 38320, "80:11:36.8",
                 (-0.02, 170.09, 61.8, 5477.3, -0.49, -66.55), (-140.8, 0.0, -74.3)),
    "11 TEI": (APOLLO_11, 36691, "135:23:42.3",
               (-0.16, 164.02, 52.4, 5376.0, -0.03, -62.77), (3201.1, 681.8, -265.0)),
    "8 LOI-1": (APOLLO_8, 62844, "69:08:20.4",
                (-7.46, -163.98, 76.6, 8391.0, -6.43, -123.79), (-2984.0, 239.0, 105.3)),
    "8 LOI-2": (APOLLO_8, 46427, "73:35:07",
                (-11.61, 160.29, 59.3, 5479.0, -0.03, -110.18), (-135.0, 0.0, 0.0)),
    "8 TEI": (APOLLO_8, 45597, "89:19:16.6",
              (-9.27, 174.78, 60.2, 5342.0, -0.16, -118.59), (3518.6, -151.2, -52.0)),
}  # fmt: skip


def vector(vehicle, get, state):
    names = ("latitude", "longitude", "height", "speed", "path_angle", "heading")
    items = ", ".join(f"{name}={value}" for name, value in zip(names, state, strict=True))
    return f"P13, vehicle={vehicle}, get={get}, body=MOON, north=EARTH, {items}"


@cache
def flown(name):
    """With no ullage: the report's state is that at ignition, after any that there was."""
    setup, weight, get, state, (x, y, z) = BURNS[name]
    burn = f"M66, CSM, {get}, SPS, {x}, {y}, {z}, 0"
    return run(f"{setup}\nM50, CSM, {weight}\n{vector('CSM', get, state)}\n{burn}").flight


def burn_of(name):
    return flown(name).maneuvers[0].burn
