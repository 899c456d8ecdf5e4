"""One made-up low orbit in each format that is read, and a way to damage a text."""

import re

from sgp4.io import fix_checksum

STATE = [6.5e6, -2e6, 1e5, 1400.5, 4500.25, 6100.0]
_KM = "6500.0 -2000.0 100.0 1.4005 4.50025 6.1"
_KEYS = ("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT")
_META = {
    "OBJECT_NAME": "CAPSULE",
    "CENTER_NAME": "EARTH",
    "REF_FRAME": "ICRF",
    "TIME_SYSTEM": "UTC",
}
_STATE = {"EPOCH": "2024-05-09T01:00:00", **dict(zip(_KEYS, _KM.split(), strict=True))}


def _kvn(keys):
    return "".join(f"{key} = {value}\n" for key, value in keys.items())


def _xml(keys):
    return "".join(f"<{key}>{value}</{key}>" for key, value in keys.items())


OEM = f"""CCSDS_OEM_VERS = 2.0
META_START
{_kvn(_META)}META_STOP
COMMENT With accelerations, and a day of the year
2024-130T01:00:00 {_KM} -0.008 0.002 0.0
2024-130T01:00:10 6513.6 -1954.9 161.0 1.318 4.525 6.098
"""
OEM_XML = f"""<?xml version="1.0" encoding="UTF-8"?>
<oem id="CCSDS_OEM_VERS" version="3.0"><body><segment><metadata>{_xml(_META)}</metadata>
<data><stateVector>{_xml(_STATE)}</stateVector></data></segment></body></oem>
"""
OPM = f"""CCSDS_OPM_VERS = 3.0
{_kvn(_META | _STATE)}MASS = 20000 [kg]
MAN_EPOCH_IGNITION = 2024-05-09T02:00:00
MAN_DURATION = 0 [s]
MAN_REF_FRAME = RTN
MAN_DV_1 = 0.001
MAN_DV_2 = 2 [m/s]
MAN_DV_3 = 0
"""
CSV = f"""UTC,X (km),Y (km),Z (km),vx_km_s,VY [km/s],Z dot (km/s)
2024-05-09 01:00:00,{_KM.replace(" ", ",")}
"""
HORIZONS = """Target body name: Capsule (-1)
Center body name: Earth (399)   {source: DE441}
Center-site name: BODY CENTER
Output units    : KM-S
Reference frame : ICRF
JDTDB
$$SOE
2460439.542467417 = A.D. 2024-May-09 01:01:09.1850 TDB
 X = 6.5E+03 Y =-2.0E+03 Z = 1.0E+02
 VX= 1.4005E+00 VY= 4.50025E+00 VZ= 6.1E+00
$$EOE
"""
TLE = "".join(
    f"{name}\n"
    + fix_checksum(f"1 {number}U 24001A   24130.25000000  .00010000  00000+0  20000-3 0  999")
    + "\n"
    + fix_checksum(f"2 {number}  51.6000 120.0000 0005000  90.0000 270.0000 {motion}    1")
    + "\n"
    for name, number, motion in (
        ("STATION", 90001, "15.50000000"),
        ("SPACE TUG", 90002, "14.50000000"),
    )
)
OMM = """CCSDS_OMM_VERS = 2.0
ORIGINATOR =
OBJECT_NAME = STATION
MEAN_ELEMENT_THEORY = SGP4
EPOCH = 2024-05-09T06:00:00
MEAN_MOTION = 15.5
ECCENTRICITY = .0005
INCLINATION = 51.6
RA_OF_ASC_NODE = 120
ARG_OF_PERICENTER = 90
MEAN_ANOMALY = 270
BSTAR = .2E-3
"""
SCENARIO = r"""BEGIN_ENVIRONMENT
  Date MJD 40422.7969014309
END_ENVIRONMENT
BEGIN_SHIPS
Tower:ProjectApollo\ML
  STATUS Landed Earth
END
Columbia:ProjectApollo\Saturn5
  STATUS Orbiting Moon
  AGC_BEGIN
  AGC_END
  RPOS -551117.071 11125.980 -1761808.296
  RVEL -1555.8849 3.5670 485.8241
  MISSNTIME 365732.28
END
END_SHIPS
"""
GFC = """modelname SMALL
earth_gravity_constant 3.986004415E+14
radius 6378136.3
end_of_head ====
gfc 2 0 -4.84165D-04 0.0
gfc 2 2 2.439e-06 -1.400e-06
gfc 3 0 9.57e-07 0.0
"""
ALL = ("OEM", "OEM_XML", "OPM", "CSV", "HORIZONS", "TLE", "OMM", "SCENARIO", "GFC")
_HOSTILE = (
    "",
    "0",
    "-1",
    "nan",
    "inf",
    "1e308",
    "1e-320",
    "99999999999",
    "é",
    "²",
    '"',
    "=",
    ",",
    "\n",
    "[",
    "1e9",
)


def damaged(text, rng):
    """With a few words replaced, dropped or repeated, or with its end cut off."""
    parts = re.split(r"([\w.+-]+)", text)
    for _ in range(rng.randint(1, 2)):
        place = rng.randrange(1, len(parts), 2)
        parts[place] = rng.choice(
            [*_HOSTILE, rng.choice(parts), parts[place] * 2, parts[place][1:]]
        )
    text = "".join(parts)
    return text[: rng.randrange(len(text))] if rng.random() < 0.1 and text else text
