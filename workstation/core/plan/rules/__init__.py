"""The ground rules of the plan tables. Each edit gives a new mission, or is refused."""

from workstation.core.plan.mission.present import check_future
from workstation.core.plan.rules.anchoring import set_anchor
from workstation.core.plan.rules.maneuvers import (
    Capacity,
    add_maneuver,
    check_changeable,
    check_executed,
    confirm_maneuver,
    delete_from,
    describe_maneuver,
    freeze,
    is_executed,
    remove_maneuver,
    replace_maneuver,
    unfreeze,
)

__all__ = [
    "Capacity",
    "add_maneuver",
    "check_changeable",
    "check_executed",
    "check_future",
    "confirm_maneuver",
    "delete_from",
    "describe_maneuver",
    "freeze",
    "is_executed",
    "remove_maneuver",
    "replace_maneuver",
    "set_anchor",
    "unfreeze",
]  # fmt: skip
