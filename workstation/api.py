"""The Python interface. It loads no Qt; docs/python.md describes it."""

from concurrent.futures import Executor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from workstation.core.astro.bodies import Body
from workstation.core.console import catalog, lines, missions, scripts
from workstation.core.formats import mission_file
from workstation.core.plan.med import Med
from workstation.core.plan.planning import Planning
from workstation.core.processors.dispersions import sharing
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.render import as_json

__all__ = ["Mission", "Refusal", "new_mission", "open_mission"]


@dataclass(frozen=True)
class Mission:
    """A mission with its last solutions. It never changes: a request gives a new one."""

    _planning: Planning = field(repr=False)
    notes: tuple[str, ...] = ()  # the messages of the request that made it

    @property
    def vehicles(self) -> list[str]:
        return self._planning.mission.vehicles

    @property
    def span(self) -> tuple[float, float]:
        """Seconds of GET, from the first vector to a revolution after the last burn."""
        return self._planning.flight.span

    def apply(self, code: str, /, *, executor: Executor | None = None, **items: Any) -> "Mission":
        """Apply a MED. A number is in SI, and a string is read as in a typed line.

        `executor` flies the runs of DISPERSE, in place of this machine's cores.
        """
        med = catalog.med_named(code.upper())
        with sharing.using(executor):
            reply = scripts.apply(self._planning, med.build(self._values(med, items)))
        return Mission(reply.planning, reply.notes)

    def run(self, script: str) -> "Mission":
        """Apply typed lines."""
        result = Mission(self._planning)
        for step in scripts.run(self._planning, script):
            result = Mission(step.reply.planning, result.notes + step.reply.notes)
        return result

    def show(self, display: str, /, **items: Any) -> dict[str, Any]:
        """A display, as `rtcc run --json` prints it."""
        med = catalog.display_named(display.upper())
        return as_json(med.build(self._values(med, items)).sheet(self._planning))

    def sample(self, vehicle: str, times: ArrayLike, body: str = "EARTH") -> NDArray[np.float64]:
        """A row of ICRF position (m) and velocity (m/s) about a body for each GET (s)."""
        gets = np.ravel(np.asarray(times, dtype=float))
        if not np.isfinite(gets).all():
            raise Refusal("times must be finite seconds of GET")
        path = self._planning.flight.path(q.VEHICLE.parse(vehicle))
        return path.sample(gets, Body(q.BODY.parse(body)))

    def save(self, path: str | Path) -> None:
        mission_file.save(self._planning.mission, Path(path))

    def _values(self, med: type[Med], items: dict[str, Any]) -> dict[str, Any]:
        for name in items.keys() - med.declared().keys():
            raise unknown(f"{med.code} item", name, med.declared())
        texts = {name: str(value) for name, value in items.items() if isinstance(value, str | Path)}
        numbers = {name: v for name, v in items.items() if name not in texts and v is not None}
        return numbers | lines.read_items(med, texts, scripts.context_of(self._planning))


def open_mission(name: str | Path) -> Mission:
    """A mission file, or an example by its name."""
    return Mission(missions.open_mission(name))


def new_mission(range_zero: str) -> Mission:
    """An empty mission at a UTC date and time."""
    return Mission(missions.blank_planning()).apply("MISSION", range_zero=range_zero)
