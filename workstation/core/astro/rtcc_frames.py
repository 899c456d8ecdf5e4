"""The RTCC's five frames for a vector. Each only turns the axes, so velocities stay inertial."""

import numpy as np

from workstation.core.astro.attitude import triad
from workstation.core.astro.bodies import Body
from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross

FRAMES = {
    "ECI": "Earth, Apollo frame",
    "ECT": "Earth, true equator and Greenwich",
    "MCI": "Moon, Apollo frame",
    "MCT": "Moon, selenographic",
    "EMP": "Moon, Earth-Moon plane",
}


def centre_of(frame: str) -> Body:
    return Body.EARTH if frame.startswith("EC") else Body.MOON


def axes_of(sky: Sky, frame: str, get: float) -> Array:
    """As rows in ICRF."""
    if frame.endswith("CI"):
        return apollo_axes(sky.epoch)
    if frame.endswith("CT"):
        return sky.axes(centre_of(frame), get)
    earth = sky.origin(Body.EARTH, get, Body.MOON)
    toward, pole, _ = triad(earth[:3], earth[3:])
    return np.array((toward, cross(pole, toward), pole))
