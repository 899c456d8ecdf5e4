"""Units of measure, each as its size in SI."""

import math
from enum import Enum

FOOT = 0.3048
INCH = 0.0254
NMI = 1852.0
POUND = 0.45359237
G0 = 9.80665
LBF = POUND * G0
DEGREE = math.pi / 180
MINUTE = 60.0
HOUR = 3600.0
DAY = 86400.0
EARTH_RADIUS_UNIT = 6378165.0

LENGTHS = {
    "m": 1.0,
    "km": 1e3,
    "ft": FOOT,
    "in": INCH,
    "nmi": NMI,
    "nm": NMI,
    "mi": 5280 * FOOT,
    "er": EARTH_RADIUS_UNIT,
}
SPEEDS = {
    "m/s": 1.0,
    "km/s": 1e3,
    "ft/s": FOOT,
    "fps": FOOT,
    "er/h": EARTH_RADIUS_UNIT / HOUR,
    "er/hr": EARTH_RADIUS_UNIT / HOUR,
}
ANGLES = {"deg": DEGREE, "°": DEGREE, "rad": 1.0, "mrad": 1e-3, "arcsec": DEGREE / 3600}
ANGLE_RATES = {"deg/s": DEGREE, "deg/min": DEGREE / MINUTE, "deg/h": DEGREE / HOUR, "rad/s": 1.0}
DURATIONS = {"s": 1.0, "sec": 1.0, "m": MINUTE, "min": MINUTE, "h": HOUR, "hr": HOUR, "d": DAY}
MASSES = {"kg": 1.0, "t": 1e3, "lb": POUND, "lbs": POUND, "lbm": POUND}
AREAS = {"m²": 1.0, "m2": 1.0, "ft²": FOOT**2, "ft2": FOOT**2, "sqft": FOOT**2}
FORCES = {"N": 1.0, "kN": 1e3, "lbf": LBF}
ACCELERATIONS = {"m/s²": 1.0, "m/s2": 1.0, "ft/s²": FOOT, "ft/s2": FOOT, "g": G0}


class System(Enum):
    """The units that displays and forms show."""

    IMPERIAL = "imperial"
    METRIC = "metric"
