"""Our prediction along burn-free arcs of NASA's Artemis I and ISS ephemerides (not shipped)."""

import os
from functools import partial
from pathlib import Path

import numpy as np

from workstation.api import new_mission

FOLDER = Path(os.environ.get("RTCC_SAMPLES") or Path(__file__).parents[2] / "shared" / "formats")
HOUR = 3600.0
ARTEMIS, ISS = "oem/artemis1-orion-asflown-first-16-days.oem", "oem/iss-nasa-2023-04.oem"
# The file, the vehicle, and each arc's start and length in hours from the file's first state.
# Within these arcs no step of the file departs from a coast by more than 2 cm/s.
ARCS = [
    (
        ARTEMIS,
        "weight=26500 kg",
        "Artemis I",
        [(11, 14), (45, 21), (160, 23), (206, 22), (297, 20)],
    ),
    # The ISS file's own mass, and its area times its drag coefficient over our coefficient of 2.
    (ISS, "weight=447206 kg, area=3929 m2", "ISS", [(0, 1.5), (0, 6), (0, 24), (150, 24)]),
]


def report() -> None:
    if not FOLDER.is_dir():
        print("\nSet RTCC_SAMPLES to a folder with the Artemis I and ISS ephemerides to fly them.")
        return
    print("\n| Ephemeris | From hour | For hours | Miss |\n|---|---|---|---|")
    for file, vehicle, name, arcs in ARCS:
        mission = new_mission("1969-07-16").run(f"VEHICLE, name=CSM, replaces=CSM, {vehicle}")
        imported = partial(
            mission.apply("IMPORT", vehicle="CSM", file=FOLDER / file).apply, "IMPORT"
        )
        for start, length in arcs:
            first, last = start * HOUR + 1, (start + length) * HOUR + 1
            ours, truth = (
                imported(vehicle="CSM", file=FOLDER / file, get=get).sample("CSM", last)
                for get in (first, last)
            )
            miss = np.linalg.norm((ours - truth)[0, :3])
            print(f"| {name} | {start} | {length} | {miss / 1e3:.2f} km |")
