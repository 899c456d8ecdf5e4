"""Block data: the aborts that a crew keeps on paper, for use if the radio fails."""

from collections.abc import Iterator

from workstation.core.astro.bodies import Body
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.mission import Items, Purpose
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.aborts.chart import SpanItems
from workstation.core.processors.aborts.home_table import ENTRY_GET, LATITUDE, LONGITUDE
from workstation.core.processors.aborts.modes import Mode
from workstation.core.processors.aborts.remembered import remembered
from workstation.core.processors.aborts.timeline import revolution, sample_times, search_at
from workstation.core.processors.aborts.tradeoff import MID_PACIFIC
from workstation.core.processors.lunar_geometry.perilune import lunar_approach
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DAY, HOUR, MINUTE


class BlockData(SpanItems, SlowDisplay):
    """P37's direct aborts on the way out, each for the soonest landing that the propellant allows,
    and a TEI for each revolution of the Moon. Each burn is an impulse."""

    code, title, group = "BLOCKS", "Block data", Group.CREW
    example = "longitude=-165, hours=25/35, stop=80:00:00"
    order = ("longitude", "hours", "start", "stop")
    columns = (
        Column("block", "Block", q.TEXT),
        c.GET,
        c.DV,
        LONGITUDE,
        ENTRY_GET,
        LATITUDE,
        c.DV_LVLH,
        Column("remark", "Remark", q.TEXT),
    )

    longitude: float = item(q.LONGITUDE, "Landing longitude", "East positive.", MID_PACIFIC)
    hours: str = item(q.WORD, "P37 at", "Hours after TLI, as 5/25/35.", "5/25/35/44/53")
    trip: float = item(
        q.INTERVAL,
        "TEI's trip",
        "The landing nearest this long after, or the soonest that the propellant allows.",
        60 * HOUR,
        low=DAY,
        high=6 * DAY,
    )

    def read(self, planning: Planning) -> Readout:
        return remembered(self, planning.flight, self.compute)

    def compute(self, plan: Flight) -> Readout:
        vehicle, span, rows = self.crew_vehicle(plan), self.span(plan), []
        direct = dict(self._p37(plan, vehicle, *span))
        blocks = [(name, items) for name, items in direct.items() if items]
        blocks += self._tei(plan, vehicle, *span)
        for number, (name, items) in enumerate(blocks):
            with progress.as_step(number / len(blocks), name):
                rows.append({"block": name} | self._solve(plan, items))
        note = "Each burn is an impulse, with its ΔV in local vertical axes."
        if not rows:
            note = f"The {vehicle} is neither on its way to the Moon nor in lunar orbit."
        elif "hours" in self.given() and (missing := [n for n in direct if not direct[n]]):
            note += (
                f" There is no block for {', '.join(missing)}: P37 needs a time in the span shown, "
                "on the coast out and short of the Moon's sphere of influence."
            )
        return Readout(rows=rows, note=note)

    def _p37(
        self, plan: Flight, vehicle: str, start: float, stop: float
    ) -> Iterator[tuple[str, Items]]:
        """The hours count from the last TLI or, with none on the table, from the first vector."""
        injections = [f for f in plan.track(vehicle).aboard if f.maneuver.purpose == Purpose.TLI]
        name, zero = next(
            (("TLI", f.ignition) for f in reversed(injections)), ("Start", plan.span[0])
        )
        for word in self.hours.split("/"):
            try:
                hours = q.NUMBER.parse(word)
            except Refusal:
                raise Refusal(
                    f"'{word}' is no number of hours; write them as 5/25/35", "hours"
                ) from None
            get = MINUTE * ((zero + hours * HOUR) // MINUTE)
            items: Items = {}  # if there can be no block then
            if start <= get - self.delay <= stop and not plan.maneuver_at(vehicle, get):
                coast = plan.coast(vehicle, get)
                if coast.at(get).body is Body.EARTH and lunar_approach(coast, get):
                    items = {"get": get - self.delay, "mode": Mode.DIRECT.value}
            yield f"{name}{hours:+g}", items

    def _tei(
        self, plan: Flight, vehicle: str, start: float, stop: float
    ) -> Iterator[tuple[str, Items]]:
        """Revolutions count from the first in lunar orbit, whatever span is shown."""
        states = map(plan.path(vehicle).at, sample_times(plan, vehicle, plan.span[0], stop))
        times = [state.get for state in states if state.body is Body.MOON and revolution(state)]
        for number, get in enumerate(times[1:], 1):
            if start <= get < stop - 1:
                yield (
                    f"TEI {number}",
                    {"get": get, "mode": Mode.TEI.value, "entry": get + self.trip},
                )

    def _solve(self, plan: Flight, items: Items) -> Items:
        try:
            search = search_at(plan, longitude=self.longitude, **self.means_items(), **items)[1]
        except Refusal as refusal:
            return {"remark": str(refusal), "warning": True}
        if not (homes := [way.home for way in search.ways()]):
            if search.too_dear and "entry" in items:
                slower = self._solve(plan, {n: v for n, v in items.items() if n != "entry"})
                return {"remark": "Slower, for want of ΔV"} | slower
            return {"remark": search.why_not(), "warning": True}
        home = min(homes, key=lambda each: (each.dv > search.means.spendable, each.entry.get))
        latitude, longitude = home.entry.landing(home.range)
        return {
            "get": home.impulse.get,
            "moment": home.impulse.get,
            "dv": home.dv,
            "dv_lvlh": home.impulse.dv_lvlh,
            "landing_latitude": latitude,
            "landing_longitude": longitude,
            "entry_get": home.entry.get,
        }
