"""The mission: every input and nothing derived. Its file is this value written down."""

from workstation.core.plan.mission.model import Items, Mission, Site, new_mission
from workstation.core.plan.mission.table import (
    Anchor,
    Correction,
    Maneuver,
    Origin,
    PlanTable,
    Purpose,
)

__all__ = [
    "Anchor", "Correction", "Items", "Maneuver", "Mission", "Origin", "PlanTable", "Purpose",
    "Site", "new_mission",
]  # fmt: skip
