"""What reading and writing SPICE kernels share. SpiceyPy is optional."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import erfa
import numpy as np

from workstation.core.astro import standard_frames
from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY

NAIF_IDS = {Body.EARTH: 399, Body.MOON: 301}
_ONE_AT_A_TIME = threading.Lock()  # the toolkit has global state


@contextmanager
def toolkit() -> Iterator[Any]:
    """The `spiceypy` module, with its errors turned into refusals."""
    try:
        import spiceypy
    except ImportError:
        raise Refusal("an SPK needs SpiceyPy; run pip install spiceypy", "file") from None
    with _ONE_AT_A_TIME:
        try:
            yield spiceypy
        except spiceypy.utils.exceptions.SpiceyError as error:
            said = " ".join(f"{error.short} {error.long}".split())[:200]
            raise Refusal(f"SPICE cannot use the SPK: {said}", "file") from None


def tt_of(ephemeris_times: Array) -> Array:
    """From seconds of TDB after J2000."""
    days, seconds = np.divmod(ephemeris_times, DAY)
    return standard_frames.to_tt("TDB", erfa.DJ00 + days, seconds / DAY)


def ephemeris_times_of(tt: Array) -> Array:
    day, fraction = tt.T
    return (day - erfa.DJ00) * DAY + (fraction * DAY + erfa.dtdb(day, fraction, 0, 0, 0, 0))
