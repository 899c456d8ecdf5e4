"""Data that ships with the program: vehicles, gravity fields, textures and examples."""

import tomllib
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent


def load_toml(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / name).read_text(encoding="utf-8"))
