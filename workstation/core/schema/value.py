"""The base of everything that is stored in a mission or entered by a MED."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError

from workstation.core.schema.errors import Refusal

Triple = tuple[float, float, float]


class Value(BaseModel):
    """Frozen, validated, and free of NaN and unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def but(self, **changes: Any) -> Self:
        """A copy with some fields changed, and validated. A bad value is refused."""
        kept = {name: getattr(self, name) for name in self.model_fields_set}
        try:
            return type(self)(**kept | changes)
        except ValidationError as error:
            fault = error.errors()[0]
            name = ".".join(map(str, fault["loc"])) or type(self).__name__
            if fault["type"] == "extra_forbidden":
                raise TypeError(f"{type(self).__name__} has no field {name}") from None
            raise Refusal(f"{name}: {fault['msg']}", name) from None
