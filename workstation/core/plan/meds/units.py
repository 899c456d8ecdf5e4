"""The units that a mission is shown in."""

from workstation.core.plan.med import Constants
from workstation.core.plan.mission import Mission
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import System


class Units(Constants):
    """What the window shows this mission in. A typed line's bare numbers stay imperial."""

    code, title, group = "UNITS", "Units", Group.MISSION
    example, shapes_solutions = "METRIC", False

    system: str = item(
        Choice({"IMPERIAL": "nmi, ft/s and lb", "METRIC": "km, m/s and kg"}),
        "Units",
        "Of forms, displays, plots and reports.",
        "IMPERIAL",
    )


def units_of(mission: Mission, otherwise: System = System.IMPERIAL) -> System:
    chosen = mission.setting(Units)
    return System[chosen.system] if chosen else otherwise
