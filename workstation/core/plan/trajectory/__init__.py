"""The trajectory update, and the flight that it gives."""

from workstation.core.plan.trajectory.flight import BurnResult, Flight, FlownManeuver
from workstation.core.plan.trajectory.update import fly

__all__ = [
    "BurnResult", "Flight", "FlownManeuver", "fly",
]  # fmt: skip
