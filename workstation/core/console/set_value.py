"""SET: any value of a mission, by its place in the mission file."""

import json
from typing import Any

from workstation.core.console.missions import check_and_fly
from workstation.core.formats import mission_file
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.request import Group, item


class SetValue(Med):
    """Change a value that has no MED of its own. The plan table's ground rules are not applied."""

    code, title, group = "SET", "Set a value of the mission file", Group.MISSION
    example = "path=tables.0.k_factor, value=1.5"
    remarked = False  # between the lines of an exported script, the plan is half built

    path: str = item(q.TEXT, "Place", "Keys and indices from 0, with dots; + adds to a list.")
    value: str = item(q.TEXT, "Value", "As JSON, in SI; null removes it.")

    def apply(self, planning: Planning) -> Reply:
        try:
            value = json.loads(self.value)
        except (ValueError, RecursionError):
            raise Refusal("the value must be JSON, such as 1.5 or [1, 2, 3]", "value") from None
        mission_file.check_size(value, "the value")
        document = planning.mission.model_dump(mode="json", exclude_none=True)
        put(document, self.path.strip().split("."), value)
        return Reply(check_and_fly(mission_file.validate(document, "the mission"), planning))


def put(document: Any, path: list[str], value: Any) -> None:
    *steps, last = path
    for step in steps:
        document = document[_key(document, step)]
    if last == "+" and isinstance(document, list) and isinstance(value, list):
        document += value
    elif value is None:
        del document[_key(document, last)]
    else:
        document[last if isinstance(document, dict) else _key(document, last)] = value


def _key(node: Any, step: str) -> Any:
    if isinstance(node, dict) and step in node:
        return step
    indices = list(map(str, range(len(node)))) if isinstance(node, list) else []
    if step in indices:
        return int(step)
    raise unknown("place", step, node if isinstance(node, dict) else indices, "path")
