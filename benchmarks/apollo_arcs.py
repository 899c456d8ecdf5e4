"""The coasts between the Mission Reports' states in lunar orbit (not shipped), on L1 and GRAIL."""

import tomllib

import numpy as np

from benchmarks.flown_arcs import FOLDER
from workstation.core.console import missions, scripts

SITE_RADII = {"apollo11": 1735.64, "apollo12": 1736.0}  # km; the reports' heights count from these


def _coast(flight: dict, radius: float, row: dict, field: str):
    script = f"""
        MISSION, range_zero={flight["range_zero_utc"]}
        SITE, 0, 0, radius={radius} km
        FORCES, moon={field}
        P13, vehicle=CSM, get={row["get"]}, body=MOON, latitude={row["latitude_deg"]}, \
            longitude={row["longitude_deg"]}, height={row["altitude_nmi"]}, \
            speed={row["velocity_fps"]}, path_angle={row["flight_path_angle_deg"]}, \
            heading={row["heading_deg"]}, north={row["heading_north"]}
    """
    planning = scripts.result_of(missions.blank_planning(), script)
    return planning.mission.now, planning.flight.path("CSM")


def report() -> None:
    files = [FOLDER.parent / "flown" / f"{name}.toml" for name in SITE_RADII]
    if not all(file.exists() for file in files):
        return
    print("\n| Flight | From | Hours | Miss on L1, km | On GRAIL |\n|---|---|---|---|---|")
    for file in files:
        flight, radius = tomllib.loads(file.read_text("utf-8")), SITE_RADII[file.stem]
        rows = {row["event"]: row for row in flight["state"] if row["body"] == "moon"}
        for event, row in rows.items():
            if not (end := rows.get(row.get("derived", {}).get("coast_to"))):
                continue
            stop, truth = _coast(flight, radius, end, "L1")
            misses = []
            for field in ("L1", "GRAIL"):
                start, path = _coast(flight, radius, row, field)
                misses.append(f"{np.linalg.norm(path.at(stop).r - truth.at(stop).r) / 1e3:.1f}")
            hours = f"{(stop - start) / 3600:.1f}"
            print("|", " | ".join((flight["mission"], event, hours, *misses)), "|")
