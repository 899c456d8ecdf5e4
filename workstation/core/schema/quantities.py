"""The kinds that MEDs and displays share."""

from workstation.core.schema import units
from workstation.core.schema.kinds import (
    Angle,
    Choice,
    CircleAngle,
    Date,
    Duration,
    Flag,
    Integer,
    Kind,
    Quantity,
    Time,
    Word,
)

DISTANCE = Quantity("m", units.LENGTHS, ("nmi", 1), ("km", 1))
FINE_DISTANCE = Quantity("m", units.LENGTHS, ("nmi", 3), ("km", 3))
LENGTH = Quantity("m", units.LENGTHS, ("ft", 0), ("m", 1))
SPEED = Quantity("m_s", units.SPEEDS, ("ft/s", 1), ("m/s", 2))
FINE_SPEED = Quantity("m_s", units.SPEEDS, ("ft/s", 3), ("m/s", 3))
ACCELERATION = Quantity("m_s2", units.ACCELERATIONS, ("ft/s²", 2), ("m/s²", 3))
LOAD = Quantity("g", {"g": 1.0}, ("g", 2), ("g", 2))
MASS = Quantity("kg", units.MASSES, ("lb", 1), ("kg", 1))
AREA = Quantity("m2", units.AREAS, ("ft²", 1), ("m²", 2))
FORCE = Quantity("n", units.FORCES, ("lbf", 1), ("N", 0))
NUMBER = Quantity("", {"": 1.0}, ("", 2), ("", 2))
SHARE = Quantity("", {"%": 0.01}, ("%", 1), ("%", 1))
FINE_NUMBER = Quantity("", {"": 1.0}, ("", 6), ("", 6))

ANGLE = Angle("rad", units.ANGLES, ("deg", 2), ("deg", 2))
FINE_ANGLE = Angle("rad", units.ANGLES, ("deg", 3), ("deg", 3))
CIRCLE_ANGLE = CircleAngle("rad", units.ANGLES, ("deg", 2), ("deg", 2))
FINE_CIRCLE_ANGLE = CircleAngle("rad", units.ANGLES, ("deg", 3), ("deg", 3))
LATITUDE = Angle("rad", units.ANGLES, ("deg", 2), ("deg", 2), "ns")
LONGITUDE = Angle("rad", units.ANGLES, ("deg", 2), ("deg", 2), "ew")
ANGLE_RATE = Quantity("rad_s", units.ANGLE_RATES, ("deg/min", 3), ("deg/min", 3))

GET = Time()
INTERVAL = Time(instant=False, decimals=0)
SECONDS = Duration("s", units.DURATIONS, ("s", 1), ("s", 1))
MINUTES = Duration("s", units.DURATIONS, ("min", 1), ("min", 1))
UTC = Date()

TEXT = Kind()
INTEGER = Integer()
FLAG = Flag()
WORD = Word()
VEHICLE = Word({"LEM": "LM"})
THRUSTER = Word()
BODY = Choice({"EARTH": "Earth", "MOON": "Moon"}, {"E": "EARTH", "M": "MOON"})
