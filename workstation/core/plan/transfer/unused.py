"""Which of the choices for a burn the maneuvers, as they were made, do not follow."""

from collections.abc import Mapping, Sequence
from typing import Any

from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.plan.transfer.choices import MODES
from workstation.core.schema.unused import Unused, listed

# The item that gives each field of a `BurnChoice`, where their names differ.
_ITEMS = {"heads_up": "heads", "computed_trim": "trim", "idle_time": "ten_percent"}


def made_burns(before: Flight, after: Flight) -> list[FlownManeuver]:
    """The burns that a request has added or changed."""
    old = {id(flown.maneuver) for flown in before.maneuvers}
    return [f for f in after.maneuvers if id(f.maneuver) not in old and f.engine]


def unused_choices(chosen: Mapping[str, Any], burns: Sequence[FlownManeuver]) -> Unused:
    """Of the fields of a `BurnChoice`, those that none of the burns follows, by their items."""
    unused = {}
    for name, value in chosen.items():
        reasons = [_why_not(flown, name, value) for flown in burns] or ["no engine is fired"]
        if all(reasons):
            unused[_ITEMS.get(name, name)] = listed(dict.fromkeys(reasons))
    return unused


def _why_not(flown: FlownManeuver, name: str, value: Any) -> str:
    """Empty if the burn follows the choice."""
    firing, guidance, engine = flown.maneuver.firing, flown.maneuver.guidance, flown.engine
    assert engine
    if name in ("ullage", "jets") and engine.jets and value:
        return f"{engine.name} needs no ullage"
    if name in ("idle_time", "throttle") and not engine.idle:
        return f"{engine.name} cannot be throttled"
    if name == "computed_trim" and engine.pivot is None:
        return f"{engine.name} has no gimbals to trim"
    if name == "heads_up" and getattr(guidance, "axes", None):
        return f"{flown.maneuver.label} has its attitude given"
    if name == "guidance":  # DOI's own law steers as the primary external delta-V does
        flown_as = MODES.get(guidance.law, "EP" if guidance.law == "doi" else None)
    else:
        flown_as = getattr(firing, name)
    if flown_as != value:
        return f"{flown.maneuver.label} has its own settings"
    if name == "jets" and not firing.ullage:
        return f"{flown.maneuver.label} has no ullage"
    return ""
