"""The settings that set-up MEDs keep in a mission, each as the validated request itself."""

from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, PlainSerializer

from workstation import core
from workstation.core.schema.discovery import subclasses_in
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.request import Request


class Setting(Request):
    instants: ClassVar[tuple[str, ...]] = ()  # times that keep their UTC when range zero moves
    shapes_solutions: ClassVar[bool] = True  # whether a change of it makes a solution stale
    # Items that name the vehicle that it is about. It goes when that vehicle does.
    subjects: ClassVar[tuple[str, ...]] = ("vehicle", "chaser")

    def later_by(self, shift: float) -> Self:
        return self.but(**{n: get + shift for n, get in self.given().items() if n in self.instants})


@cache
def _kinds() -> dict[str, type[Setting]]:
    return {kind.code: kind for kind in subclasses_in(core, Setting) if "code" in vars(kind)}


def _from_items(stored: Any) -> Any:
    def build(code: str, items: Any) -> Any:
        if code not in _kinds():
            raise unknown("setting", code, _kinds())
        return _kinds()[code].build(items) if isinstance(items, dict) else items

    try:
        return {c: build(c, v) for c, v in stored.items()} if isinstance(stored, dict) else stored
    except Refusal as refusal:
        raise ValueError(str(refusal)) from None


# By the MED's code. A file holds the items that were entered.
Settings = Annotated[
    dict[str, Setting],
    BeforeValidator(_from_items),
    PlainSerializer(lambda stored: {code: setting.given() for code, setting in stored.items()}),
]
