"""The lunar orbit insertion request and its display."""

from dataclasses import dataclass

from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import norm, wrap
from workstation.core.flight.coast import Coast
from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Display, Processor
from workstation.core.plan.mission import Items
from workstation.core.plan.solution import Solution
from workstation.core.processors.cislunar.insertion import MARGIN, Capture, Insertion, crossrange
from workstation.core.processors.cislunar.midcourse import approach
from workstation.core.processors.cislunar.passage import main_vehicle, shortage
from workstation.core.processors.cislunar.perilune import Perilune
from workstation.core.processors.descent.site import place_of
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DAY, DEGREE, HOUR, NMI

_HIGHEST = 5000 * NMI
_NOMINAL_WAIT = 27 * HOUR  # from arrival to landing


@dataclass(frozen=True, eq=False, kw_only=True)
class Inserted(Solution):
    insertions: tuple[Insertion, ...]


class LunarOrbitInsertion(Processor):
    """Brake into a lunar orbit that will pass over the site, and round it off at a perilune."""

    code, title, group = "LOI", "Lunar orbit insertion", Group.LUNAR
    slot, display, transfer = "LOI", "LOI", "M78"
    example = "vehicle=CSM, apolune=170, perilune=60, landing=102:45:00"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The plan table.", "CSM")
    apolune: float = item(
        q.DISTANCE, "Apolune", "Of the first orbit.", 170 * NMI, low=10 * NMI, high=_HIGHEST
    )
    perilune: float = item(
        q.DISTANCE, "Perilune", "Of the first orbit.", 60 * NMI, low=5 * NMI, high=_HIGHEST
    )
    landing: float | None = item(
        q.GET, "Over the site", "The pass nearest this time; blank is 27 h after arrival.", None
    )
    azimuth: float | None = item(
        q.ANGLE,
        "Azimuth",
        "Over the site, clockwise from north; blank takes the least fuel.",
        None,
        low=-360 * DEGREE,
        high=360 * DEGREE,
    )
    revolutions: int = item(
        q.INTEGER, "Revolutions", "Before LOI-2; 0 leaves it out.", 2, low=0, high=20
    )
    second_apolune: float | None = item(
        q.DISTANCE,
        "Second apolune",
        "After LOI-2; blank is circular.",
        None,
        low=5 * NMI,
        high=_HIGHEST,
        rare=True,
    )
    second_perilune: float | None = item(
        q.DISTANCE,
        "Second perilune",
        "After LOI-2; blank is circular.",
        None,
        low=5 * NMI,
        high=_HIGHEST,
        rare=True,
    )
    threshold: float | None = item(
        q.GET, "Threshold", "A time on the approach; blank finds the approach.", None, rare=True
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return {"vehicle": main_vehicle(desk, given)}

    def solve(self, flight: Flight) -> Inserted:
        capture = self._capture(flight)
        found: list[Insertion] = []
        refusals = []
        for over_site in (True, False) if flight.mission.site else (False,):
            solved = []
            for rising in (False, True):
                try:
                    solved.append(capture.solve(over_site, rising))
                except Refusal as refusal:
                    refusals.append(refusal)
            if not (solved or found):
                raise refusals[0]
            found += sorted(solved, key=lambda insertion: insertion.plan.dv)
        notes = (
            []
            if flight.mission.site
            else ["There is no landing site, so the plane is not changed."]
        )
        reached = found[0].plan.impulses[0].apsides.periapsis.height
        if reached < self.perilune - MARGIN / 2:
            notes.append(
                f"The approach meets that plane low, so the perilune is {q.DISTANCE.say(reached)}."
            )
        plans = tuple(insertion.plan for insertion in found)
        return Inserted(
            plans=plans, notes=(*notes, *shortage(flight, plans[0])), insertions=tuple(found)
        )

    def _approach(self, flight: Flight) -> tuple[Coast, Perilune]:
        """The last coast on the table that leads to the Moon."""
        now, path = flight.mission.now, flight.path(self.vehicle)
        later = [start for start, span in path.spans if start > now and isinstance(span, Coast)]
        for start in [*reversed(later), now] if self.threshold is None else [self.threshold]:
            coast = flight.coast(self.vehicle, start, "threshold")
            if perilune := approach(coast, start):
                return coast, perilune
        raise Refusal(
            f"the {self.vehicle} is not on its way to the Moon; plan TLI or a midcourse first, "
            "or give a threshold on the approach",
            "threshold",
        )

    def _capture(self, flight: Flight) -> Capture:
        if self.apolune < self.perilune + 5 * NMI:
            raise Refusal(
                "the apolune must be at least 5 nmi above the perilune; LOI-2 rounds the orbit",
                "apolune",
            )
        coast, perilune = self._approach(flight)
        if perilune.height < 5 * NMI:
            raise Refusal(
                f"the approach's perilune is {q.DISTANCE.say(perilune.height)}; raise it with MCC"
            )
        landing = perilune.get + _NOMINAL_WAIT if self.landing is None else self.landing
        if not 0 < landing - perilune.get < 30 * DAY:
            raise Refusal(
                f"the pass over the site must come within 30 days after arrival at "
                f"{q.GET.say(perilune.get)}",
                "landing",
            )
        second = None
        if self.second_apolune is not None or self.second_perilune is not None:
            second = self.need("second_apolune"), self.need("second_perilune")
            if not second[1] + MARGIN <= self.perilune <= second[0] - MARGIN:
                raise Refusal(
                    "the second orbit must reach half a mile above and below the first one's "
                    f"perilune of {q.DISTANCE.say(self.perilune)}; leave both blank for a circle",
                    "second_perilune",
                )
        if self.azimuth is not None and not flight.mission.site:
            raise Refusal("an azimuth needs a landing site; enter one with SITE", "azimuth")
        return Capture(
            self.vehicle,
            coast,
            perilune.get,
            (self.apolune, self.perilune),
            self.revolutions,
            second,
            place_of(flight.mission.site) if flight.mission.site else None,
            landing,
            self.azimuth,
        )


class InsertionPlanning(Display):
    """The solutions for lunar orbit insertion. Those over the site come first, cheapest first."""

    code, title = "LOI", "LOI Planning"
    header = (c.VEHICLE, c.STATUS)
    columns = (
        Column("plan", "Plan", q.INTEGER),
        Column("kind", "Kind", q.TEXT),
        Column("get", "GET LOI-1", q.GET, "Of the first impulse"),
        Column("height", "H burn", q.DISTANCE, "Height of the first impulse"),
        Column("dv", "ΔV LOI-1", q.SPEED, "Of the first impulse"),
        c.DV_LVLH,
        Column("wedge", "Wedge", q.ANGLE, "The plane change"),
        Column("true_anomaly", "f", q.ANGLE, "On the new orbit; negative has the perilune ahead"),
        c.HA,
        c.HP,
        Column("second_get", "GET LOI-2", q.GET, "Of the second impulse"),
        Column("second_dv", "ΔV LOI-2", q.SPEED, "Of the second impulse"),
        Column("site_get", "GET site", q.GET, "Of the pass over the site"),
        Column("azimuth", "Azimuth", q.ANGLE, "On that pass"),
        Column("crossrange", "Crossrange", q.DISTANCE, "Of the site, right of the track"),
    )

    def read(self, desk: Desk) -> Readout:
        solved = desk.solutions.get("LOI")
        if not solved:
            return Readout(note="No insertion. Compute one with LOI.")
        assert isinstance(solved.solution, Inserted)
        rows = [
            _row(insertion) | {"plan": number, "choice": ("LOI", number)}
            for number, insertion in enumerate(solved.solution.insertions, 1)
        ]
        header = {
            "vehicle": solved.plan().impulses[0].vehicle,
            "status": solved.status(desk.mission),
        }
        return Readout(header, rows, note=" ".join(solved.solution.notes))


def _row(insertion: Insertion) -> Items:
    first, *later = insertion.plan.impulses
    row = c.apsis_heights(first.apsides) | {
        "kind": insertion.kind,
        "get": first.get,
        "height": first.before.radius - first.after.dynamics.world.moon_radius,
        "dv": norm(first.dv),
        "dv_lvlh": first.dv_lvlh,
        "wedge": insertion.wedge,
        "true_anomaly": wrap(elements_of(first.after.origin).true_anomaly),
    }
    for second in later:
        row |= {"second_get": second.get, "second_dv": norm(second.dv)}
    if passing := insertion.overflight:
        row |= {
            "site_get": passing.state.get,
            "azimuth": wrap(passing.azimuth),
            "crossrange": crossrange(passing),
        }
    return row
