"""The Python interface. It loads no Qt; docs/python.md describes it."""

from workstation.api.mission import Mission, new_mission, open_mission
from workstation.api.plots import Plot
from workstation.api.tables import Table
from workstation.api.values import Elements, Maneuver, State
from workstation.core.schema.errors import Refusal

__all__ = [
    "Elements",
    "Maneuver",
    "Mission",
    "Plot",
    "Refusal",
    "State",
    "Table",
    "new_mission",
    "open_mission",
]
