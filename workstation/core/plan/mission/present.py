"""Present time, before which nothing can be planned."""

from workstation.core.plan.mission.model import Mission
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms


def check_future(mission: Mission, what: str, get: float, item: str | None = None) -> None:
    if get < mission.now:
        raise Refusal(
            f"{what} at {hms(get)} is in the past: present time is {hms(mission.now)}; "
            "choose a later time, or set present time with PRESENT",
            item,
        )
