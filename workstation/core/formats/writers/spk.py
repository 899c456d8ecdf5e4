"""A trajectory as a SPICE SPK kernel, with a segment of type 9 for each coast and burn."""

import tempfile
from pathlib import Path

from workstation.core.astro.epoch import Epoch
from workstation.core.formats.spice import NAIF_IDS, ephemeris_times_of, toolkit
from workstation.core.formats.writers.ephemeris import DEGREE, SampledLeg, dates_of, one_line
from workstation.core.plan.mission import Mission

_FIRST_ID = -999001  # far from the numbers of real spacecraft


def naif_id(mission: Mission, vehicle: str) -> int:
    """One for each table, so that the kernels of two vehicles can be loaded together."""
    return _FIRST_ID - mission.vehicles.index(vehicle)


def spk(epoch: Epoch, vehicle: str, number: int, legs: list[SampledLeg]) -> bytes:
    spans = [ephemeris_times_of(dates_of(epoch, leg.times)) for leg in legs]
    with toolkit() as spice, tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "path.bsp"
        handle = spice.spkopn(str(file), "RTCC WORKSTATION", 0)
        try:
            for leg, times in zip(legs, spans, strict=True):
                about = NAIF_IDS[leg.body], "J2000", times[0], times[-1], one_line(vehicle)[:40]
                spice.spkw09(handle, number, *about, DEGREE, len(times), leg.states / 1e3, times)
        finally:
            spice.dafcls(handle)
        return file.read_bytes()
