"""Return to Earth: transearth injection, transearth midcourse, and direct or flyby aborts."""

import math
from dataclasses import dataclass

from workstation.core.astro.bodies import EARTH_RATE, Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.plan.med import Processor, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.lunar_geometry.entry_interface import LINE, LUNAR_RANGE
from workstation.core.processors.lunar_geometry.passage import main_vehicle, shortage
from workstation.core.processors.lunar_geometry.perilune import lunar_approach
from workstation.core.processors.return_to_earth.guesses import first_guess
from workstation.core.processors.return_to_earth.targeting import Return, ReturnProblem
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DAY, DEGREE, FOOT, HOUR, NMI

_ROUTES = Choice({"AUTO": "Automatic", "DIRECT": "Direct", "FLYBY": "Round the Moon"})
_TURN = math.tau / EARTH_RATE
_LOWEST_APOGEE = 1.2e7  # radius; below it the burn is a deorbit
_SHORTEST = 900.0


@dataclass(frozen=True, eq=False, kw_only=True)
class ReturnSolution(Solution):
    homecomings: tuple[ReturnProblem, ...]

    @classmethod
    def of(cls, flight: Flight, found: list[ReturnProblem]) -> "ReturnSolution":
        plans = tuple(home.plan for home in found)
        return cls(plans=plans, notes=shortage(flight, plans[0]), homecomings=tuple(found))


class ReturnToEarth(Processor):
    """One burn to the entry target line: from lunar orbit (TEI), on the way home, or as an abort
    on the way out. With a landing longitude there is a solution for each day."""

    code, title, group = "RTE", "Return to Earth", Group.LUNAR
    slot, display, transfer = Slot.RTE, "RTE", "M74"
    example = "vehicle=CSM, get=134:30:00, longitude=-172, entry=195:00:00"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The plan table.", "CSM")
    get: float = item(
        q.GET, "Time", "Of the burn; in lunar orbit, a revolution is searched from it."
    )
    longitude: float | None = item(q.LONGITUDE, "Landing longitude", "Blank lands anywhere.", None)
    entry: float | None = item(
        q.GET, "Entry time", "With a longitude, the nearest; blank takes the least fuel.", None
    )
    route: str = item(
        _ROUTES, "Route", "Of an abort; automatic goes round the Moon if it is ahead.", "AUTO"
    )
    dv_limit: float | None = item(
        q.SPEED, "Delta-V to spend", "Asks for the soonest return within it.", None, low=FOOT
    )
    search: bool = item(
        q.FLAG, "Search", "In lunar orbit; NO burns at the very time given.", True, rare=True
    )
    line: str = item(LINE, "Target line", "Entry angle against speed.", "STEEP", rare=True)
    range: float = item(
        q.DISTANCE,
        "Entry range",
        "From entry interface to landing.",
        LUNAR_RANGE,
        low=0,
        high=5000 * NMI,
        rare=True,
    )
    inclination: float = item(
        q.ANGLE,
        "Inclination",
        "The greatest.",
        40 * DEGREE,
        low=DEGREE,
        high=89 * DEGREE,
        rare=True,
    )
    speed: float = item(
        q.SPEED, "Entry speed", "The greatest.", 37_500 * FOOT, low=26_000 * FOOT, rare=True
    )
    perilune: float = item(
        q.DISTANCE, "Perilune", "The lowest.", 40 * NMI, low=NMI, high=1e7, rare=True
    )
    longest: float = item(
        q.INTERVAL,
        "Longest trip",
        "From the burn, or from a perilune on the way, to entry.",
        110 * HOUR,
        low=HOUR,
        high=7 * DAY,
        rare=True,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = main_vehicle(planning, given)
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle, HOUR)}

    def solve(self, flight: Flight) -> ReturnSolution:
        search, leaves = self._search(flight.coast(self.vehicle, self.get, "get"))
        latest = leaves + self.longest
        if self.entry is not None and not leaves + _SHORTEST < self.entry < leaves + 7 * DAY:
            raise Refusal(
                f"entry must come between 15 min and 7 days after {q.GET.say(leaves)}", "entry"
            )
        x = first_guess(search, self.entry, latest)
        times = (leaves, latest) if self.entry is None else (self.entry, self.entry)
        if self.longitude is None:
            return ReturnSolution.of(
                flight, [search.homecoming(search.exactly(x, times, None, self.dv_limit))]
            )
        if self.entry is None:
            x = search.exactly(x, times)
        found = self._days(search, x, leaves, latest)
        if self.dv_limit is None:
            return ReturnSolution.of(flight, sorted(found, key=lambda home: norm(home.impulse.dv)))
        if not (able := [home for home in found if norm(home.impulse.dv) <= self.dv_limit]):
            least = min(norm(home.impulse.dv) for home in found)
            raise Refusal(f"that longitude takes at least {q.SPEED.say(least)}", "dv_limit")
        return ReturnSolution.of(flight, sorted(able, key=lambda home: home.entry.get))

    def _days(self, search: Return, x: Array, leaves: float, latest: float) -> list[ReturnProblem]:
        """The landings at the longitude: the nearest to the entry time, or else each day's."""
        entry, longitude = search.homecoming(x).entry, self.need("longitude")
        wait = math.remainder(entry.landing(self.range)[1] - longitude, math.tau) / EARTH_RATE
        days = [0] if self.entry is not None else range(7, -8, -1)
        found, refusals = [], []
        for get in (entry.get + wait + day * _TURN for day in days):
            if self.entry is None and not leaves + _SHORTEST < get < latest:
                continue
            try:
                near = x if abs(get - entry.get) < HOUR else first_guess(search, get, latest)
                found.append(search.homecoming(search.exactly(near, (get, get), longitude)))
            except Refusal as refusal:
                refusals.append(refusal)
                if found:  # a sooner one would be harder still
                    break
        if not found:
            raise next(
                iter(refusals),
                Refusal("no trip that short lands there; allow a longer one", "longest"),
            )
        return found

    def _search(self, coast: Coast) -> tuple[Return, float]:
        """The search that suits the vehicle's place, and the time from which the trip counts."""
        state = coast.at(self.get)
        conic, lunar = elements_of(state), state.body is Body.MOON
        orbiting = lunar and conic.apoapsis is not None and conic.apoapsis < 3e7
        if not lunar and (conic.apoapsis or math.inf) < _LOWEST_APOGEE:
            raise Refusal(
                f"at {q.GET.say(self.get)} the {self.vehicle} is in a low Earth orbit; use DEORBIT",
                "get",
            )
        ahead = None if orbiting else lunar_approach(coast, self.get)
        if self.route == "FLYBY" and not (ahead or lunar):
            raise Refusal("the Moon is not on the way; use the direct route, or MCC", "route")
        flyby = ahead if self.route != "DIRECT" else None
        outbound = ahead is not None or (not lunar and state.r @ state.v > 0)
        search = Return(
            vehicle=self.vehicle,
            purpose="TEI" if orbiting else "RTE" if outbound else "MCC",
            coast=coast,
            get=self.get,
            until=self.get + conic.period if orbiting and self.search and conic.period else None,
            line=self.line,
            range=self.range,
            inclination=self.inclination,
            speed=self.speed,
            perilune=self.perilune if ahead else None,
            direct=ahead is not None and not flyby,
        )
        return search, flyby.get if flyby else self.get
