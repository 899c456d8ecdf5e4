"""The setting that limits a plan table's length."""

from workstation.core.plan.med import Constants
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item


class Capacity(Constants):
    """How many maneuvers a plan table may hold. The RTCC's limit was 15."""

    code, title, group = "CAPACITY", "Table capacity", Group.TABLE
    example = "maneuvers=15"

    maneuvers: int = item(q.INTEGER, "Maneuvers", "In each table.", 100, low=1, high=1000)
