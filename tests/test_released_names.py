"""What the last release documented is still there. The sample lists its MEDs and displays."""

import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

from workstation.core.console import catalog, reference

RELEASED = json.loads((Path(__file__).parent / "samples" / "released-names.json").read_text())
PYTHON = {
    "api": {
        "Refusal": (),
        "new_mission": ("range_zero",),
        "open_mission": ("name",),
        "Mission.apply": ("self", "code", "executor"),
        "Mission.run": ("self", "script"),
        "Mission.show": ("self", "display"),
        "Mission.sample": ("self", "vehicle", "times", "body"),
        "Mission.save": ("self", "path"),
        "Mission.vehicles": (),
        "Mission.span": (),
        "Mission.notes": (),
    },
    "core.plan.live": {"retarget": ("flight", "since", "rough")},
    "core.plan.covariance": {
        "BurnErrors": ("scale", "pointing", "residual", "local_vertical"),
        "carry": ("flight", "vehicle", "start", "w", "times", "errors"),
        "diagonal": ("position", "velocity"),
        "rms": ("w",),
    },
    "core.flight.analytic.brouwer": {
        "Zonals": ("mu", "radius", "j2", "j3", "j4"),
        "mean_elements": ("field", "r", "v"),
        "osculating": ("field", "mean"),
    },
}


@pytest.mark.parametrize("heading", RELEASED)
def test_a_released_med_keeps_its_items_in_order_and_its_json_keys(heading):
    med = {reference.heading(med): med for med in catalog.everything()}[heading]
    released, items = RELEASED[heading], med.declared()
    assert list(items)[: len(released["items"])] == released["items"]
    for name, words in released.get("choices", {}).items():
        assert [items[name].kind.parse(word) for word in words] == words
    for part, attribute in (("header", "header"), ("rows", "columns")):
        assert set(released.get(part, ())) <= {c.key for c in getattr(med, attribute, ())}


@pytest.mark.parametrize("module", PYTHON)
def test_a_released_import_keeps_its_arguments(module):
    for name, arguments in PYTHON[module].items():
        found = import_module(f"workstation.{module}")
        for part in name.split("."):
            found = getattr(found, part)
        if arguments:
            assert tuple(inspect.signature(found).parameters)[: len(arguments)] == arguments
