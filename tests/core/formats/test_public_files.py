"""Public files from other tools. They are not shipped: these tests skip without their folder."""

import os
from pathlib import Path

import numpy as np
import pytest
from support import refusal, run

FOLDER = Path(os.environ.get("RTCC_SAMPLES") or Path(__file__).parents[4] / "shared" / "formats")
REFUSED = {
    "mgs-": "centred on Mars",
    "tod-mrt": "MRT",
    "artemis2": "positions only",
    "ceres": "centred on Sun",
    "moon-1970": "Barycenter",
    "moon-from": "site on the Moon",
    "moon-tdb": "outside the Earth-Moon system",
}
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="set RTCC_SAMPLES to the public files")


def imported(name, items=""):
    return run(f"IMPORT, vehicle=CSM, file={FOLDER / name}{items}")


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*/*")), ids=lambda file: file.name)
def test_each_file_is_an_orbit_or_is_refused_for_the_true_reason(file):
    if reasons := [why for start, why in REFUSED.items() if file.name.startswith(start)]:
        assert reasons[0] in refusal(f"IMPORT, vehicle=CSM, file={file}")
    else:
        flight = imported(file).flight
        assert flight.path("CSM").covers(flight.mission.now + 7200)


def test_the_inertial_and_earth_fixed_copies_of_the_iss_agree():
    paths = [
        imported(f"oem/iss-{f}.oem", ", use=PATH").flight.path("CSM") for f in ("gcrf", "itrf2014")
    ]
    for get in np.linspace(1, 86400, 50):
        assert np.linalg.norm(paths[0].at(get).r - paths[1].at(get).r) < 1  # m
