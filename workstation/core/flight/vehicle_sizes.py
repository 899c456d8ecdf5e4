"""Which of `resources/shapes.toml` a stage has, and so how far its docking port stands out."""

from functools import cache
from typing import Any

from workstation.core.flight.vehicles import Stack, Stage
from workstation.resources import load_toml

_LIGHTEST_STATION = 50e3  # kg


@cache
def shape_data() -> dict[str, Any]:
    return load_toml("shapes.toml")


def shapes_of(stage: Stage) -> list[tuple[str, float]]:
    """Each name with its scale. A vehicle of the user's is a capsule or a station, by weight."""
    if own := [name for name, entry in shape_data().items() if entry.get("stage") == stage.letter]:
        return [(name, 1.0) for name in own]
    name = "station" if stage.dry_mass >= _LIGHTEST_STATION else "capsule"
    return [(name, (stage.dry_mass / shape_data()[name]["dry_mass"]) ** (1 / 3))]


def port_distance(stack: Stack, letter: str) -> float:
    """From the centre of the vehicle that has this stage, which is what its path follows."""
    shapes = (shape for stage in stack.module(letter).stages for shape in shapes_of(stage))
    return max(float(shape_data()[name]["centre"]) * scale for name, scale in shapes)
