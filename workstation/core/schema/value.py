"""The base of everything that is stored in a mission or entered by a MED."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict

Triple = tuple[float, float, float]


class Value(BaseModel):
    """Frozen, validated, and free of NaN and unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def but(self, **changes: Any) -> Self:
        """A copy with some fields changed."""
        return self.model_copy(update=changes)
