"""Matrices that take ICRF to the axes of the Moon, the Earth and the Apollo frame."""

import erfa
import numpy as np

from workstation.core.astro.epoch import Epoch
from workstation.core.astro.vectors import Array

# IAU 2009 rotation of the Moon, in degrees. Each row is an argument (phase, rate a day) with its
# amplitudes in the pole's right ascension, the pole's declination and the prime meridian.
_LIBRATIONS = np.array([
    (125.045, -0.0529921, -3.8787, 1.5419, 3.5610),
    (250.089, -0.1059842, -0.1204, 0.0239, 0.1208),
    (260.008, 13.0120009, 0.0700, -0.0278, -0.0642),
    (176.625, 13.3407154, -0.0172, 0.0068, 0.0158),
    (357.529, 0.9856003, 0.0, 0.0, 0.0252),
    (311.589, 26.4057084, 0.0072, -0.0029, -0.0066),
    (134.963, 13.0649930, 0.0, 0.0009, -0.0047),
    (276.617, 0.3287146, 0.0, 0.0, -0.0046),
    (34.226, 1.7484877, 0.0, 0.0, 0.0028),
    (15.134, -0.1589763, -0.0052, 0.0008, 0.0052),
    (119.743, 0.0036096, 0.0, 0.0, 0.0040),
    (239.961, 0.1643573, 0.0, 0.0, 0.0019),
    (25.053, 12.9590088, 0.0043, -0.0009, -0.0044),
])  # fmt: skip


def moon_axes(days: Array) -> Array:
    """Selenographic axes at days of TDB from J2000."""
    phase, rate, in_ascension, in_declination, in_meridian = _LIBRATIONS.T
    arguments = np.radians(phase + rate * days[:, None])
    sines, centuries = np.sin(arguments), days / 36525
    ascension = 269.9949 + 0.0031 * centuries + sines @ in_ascension
    declination = 66.5392 + 0.0130 * centuries + np.cos(arguments) @ in_declination
    meridian = 38.3213 + 13.17635815 * days - 1.4e-12 * days**2 + sines @ in_meridian
    node = erfa.rz(np.radians(90 + ascension), np.eye(3))
    return np.asarray(erfa.rz(np.radians(meridian), erfa.rx(np.radians(90 - declination), node)))


def apollo_axes(epoch: Epoch) -> Array:
    """The mean equator and equinox of the flight program's Besselian year."""
    return np.asarray(erfa.pmat06(*erfa.epb2jd(epoch.besselian_year)))
