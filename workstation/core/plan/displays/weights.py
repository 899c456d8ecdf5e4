"""The weights, areas and propellant that were entered for a time or a maneuver."""

from collections.abc import Iterator

from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Correction, Items, Mission
from workstation.core.plan.mission.stacking import correction_time
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout


class WeightChanges(Display):
    """What M50, M51 and M49 have changed along the plan."""

    code, title, group = "WEIGHTS", "Weight Changes", Group.VEHICLES
    columns = (
        c.VEHICLE,
        Column("get", "From", q.GET, "When the figure takes over"),
        Column("after", "After", q.TEXT, "The maneuver that it follows"),
        Column("part", "Of", q.TEXT, "The stage or the tank"),
        Column("mass", "Weight", q.MASS),
        Column("area", "Area", q.AREA),
        Column("propellant", "Propellant", q.MASS),
    )

    def read(self, planning: Planning) -> Readout:
        mission, rows = planning.mission, []
        for table in mission.tables:
            for entry in table.corrections:
                flown = planning.flight.with_id(entry.after)
                when = {
                    "vehicle": table.vehicle,
                    "get": flown.end if flown else correction_time(mission, entry),
                    "after": flown and flown.name,
                }
                rows += [when | figure for figure in _figures(mission, entry)]
        note = "" if rows else "No changes. Enter one with M50, M51 or M49, and get= or maneuver=."
        return Readout({}, sorted(rows, key=lambda row: row["get"]), note=note)


def _figures(mission: Mission, entry: Correction) -> Iterator[Items]:
    names = {stage.letter: stage.name for stage in mission.stages} | {"L": "LM"}
    yield from ({"part": names.get(k, k), "mass": mass} for k, mass in entry.masses.items())
    yield from ({"part": names.get(k, k), "area": area} for k, area in entry.areas.items())
    yield from ({"part": tank, "propellant": load} for tank, load in entry.propellant.items())
