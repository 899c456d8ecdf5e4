"""Finding declarations, so that adding one needs no list to be edited."""

import importlib
import pkgutil
from types import ModuleType
from typing import Any


def subclasses_in(package: ModuleType, base: type) -> list[Any]:
    """Import every module of a package, and list the descendants of `base` that they declare."""
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)
    found: list[Any] = [base]
    for parent in found:
        found += [child for child in parent.__subclasses__() if child not in found]
    return [child for child in found[1:] if child.__module__.startswith(package.__name__)]
