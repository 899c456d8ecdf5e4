"""Frames by name, the RTCC's five first. Each only turns the axes: velocities stay inertial."""

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.sky import Sky
from workstation.core.astro.standard_frames import standard_axes
from workstation.core.astro.vectors import Array
from workstation.core.schema.units import DAY

FRAMES = {
    "ECI": "Earth, Apollo frame",
    "ECT": "Earth, true equator and Greenwich",
    "MCI": "Moon, Apollo frame",
    "MCT": "Moon, selenographic",
    "EMP": "Moon, Earth-Moon plane",
}


def centre_of(frame: str) -> Body:
    return Body.EARTH if frame.startswith("EC") else Body.MOON


def axes_of(sky: Sky, frame: str, get: float = 0.0, body: Body = Body.EARTH) -> Array:
    """Any frame by name, as rows in ICRF. EQUATOR is that of `body`, and NBY the Apollo frame."""
    if frame in ("ECI", "MCI", "NBY"):
        return apollo_axes(sky.epoch)
    if frame in ("ECT", "MCT", "EQUATOR"):
        return sky.axes(body if frame == "EQUATOR" else centre_of(frame), get)
    if frame == "EMP":
        return sky.earth_moon_axes(get)
    tt = np.array(((sky.epoch.tt[0], sky.epoch.tt[1] + get / DAY),))
    return standard_axes(frame, tt).reshape(3, 3)
