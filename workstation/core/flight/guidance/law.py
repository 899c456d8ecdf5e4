"""The base of the guidance laws, and how a mission file names them."""

from abc import abstractmethod
from functools import cache
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, SerializeAsAny

from workstation.core.flight import guidance
from workstation.core.flight.powered import Burn, Setup
from workstation.core.flight.vehicles import Stack
from workstation.core.schema.discovery import subclasses_in
from workstation.core.schema.value import Triple, Value

Axes = tuple[Triple, Triple, Triple]  # the body's X, Y and Z in ICRF


class Guidance(Value):
    """A law with its targets. A subclass gives `law` a default, which names it in files."""

    law: str
    letter: ClassVar[str] = "U"  # in the maneuver's code

    @abstractmethod
    def fly(self, setup: Setup) -> Burn: ...

    def staged(self, stack: Stack) -> Stack:
        """What is left to fly, if the law itself drops a stage at ignition."""
        return stack


@cache
def laws() -> dict[str, type[Guidance]]:
    named = ((law.model_fields["law"], law) for law in subclasses_in(guidance, Guidance))
    return {field.default: law for field, law in named if not field.is_required()}


def _by_name(value: Any) -> Any:
    if isinstance(value, Guidance):
        return value
    name = value.get("law") if isinstance(value, dict) else None
    if not isinstance(name, str) or name not in laws():
        raise ValueError(f"law must be one of {', '.join(laws())}")
    return laws()[name].model_validate(value)


AnyGuidance = Annotated[SerializeAsAny[Guidance], BeforeValidator(_by_name)]
