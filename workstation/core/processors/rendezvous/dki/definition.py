"""K10: where the maneuver line lies, and how it is counted."""

import math
from dataclasses import replace

from workstation.core.astro.elements import elements_of, period_of
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.flight.maneuver_line import Line, Place
from workstation.core.plan.med import Constants, Reply, chosen_vehicle
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning, Slot, Solved
from workstation.core.plan.solution import Mark, Plan, Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.constants import SequenceConstants
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item

_DEFINITIONS = Choice(
    {
        "APOAPSIS": "Chaser's apoapsis",
        "TIME": "A time",
        "LATITUDE": "Latitude argument",
        "ELAPSED": "Target's elapsed time",
        "TARGET": "Target's apoapsis",
    }
)
_RELOCATIONS = Choice(
    {
        "NONE": "Leave it there",
        "APSIDES": "To the apsides",
        "OPTIMUM": "To the cheapest NSR",
    }
)
_RAY = 1.25  # of the orbit's radius, which keeps the counts clear of the burns' labels
_PLACING = ("by", "get", "argument", "elapsed")


def free_from(flight: Flight, vehicle: str, before: float = math.inf) -> float:
    """When planning can begin: after present time, and the vectors and burns before a time."""
    flight.path(vehicle, "chaser")
    times = [anchor.get for anchor in flight.mission.table(vehicle).anchors]
    times += [flown.end for flown in flight.track(vehicle).aboard]
    return max([flight.mission.now, *(get for get in times if get <= before)])


class ManeuverLine(Constants):
    """Define the line that a DKI plan's burns are counted on, or relocate the present one."""

    code, title, group = "K10", "Maneuver line", Group.RENDEZVOUS
    example = "chaser=LM, by=APOAPSIS, count=1"
    instants = ("get",)

    chaser: str | None = item(q.VEHICLE, "Chaser", "The vehicle whose crossings count.", None)
    by: str | None = item(
        _DEFINITIONS,
        "Defined by",
        "Blank follows from the item that is given, and is otherwise the apoapsis.",
        None,
    )
    get: float | None = item(
        q.GET,
        "Time",
        "Of the line, or from which it is sought; blank is when the chaser is next free.",
        None,
        when={"by": (None, "APOAPSIS", "TIME", "LATITUDE", "TARGET")},
    )
    count: float = item(
        q.NUMBER, "Count", "There; each later crossing adds 1.", 1.0, low=-1000, high=10000
    )
    argument: float | None = item(
        q.ANGLE,
        "Argument of latitude",
        "From the ascending node on the body's equator.",
        None,
        low=-math.tau,
        high=math.tau,
        when={"by": ("LATITUDE",)},
    )
    elapsed: float | None = item(
        q.INTERVAL,
        "Elapsed time",
        "From the target's first vector.",
        None,
        when={"by": ("ELAPSED",)},
    )
    relocate: str = item(
        _RELOCATIONS, "Relocate", "The count changes by 0.5 if the ends change over.", "NONE"
    )
    target: str | None = item(q.VEHICLE, "Target", "Blank is the other vehicle.", None, rare=True)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        stored = cls.stored(planning.mission).given()
        chaser = chosen_vehicle(planning, stored | given, "chaser")
        return stored if stored.get("chaser") == chaser else {"chaser": chaser, "by": "APOAPSIS"}

    @classmethod
    def of(cls, mission: Mission, chaser: str) -> "ManeuverLine":
        """The stored definition if it is this chaser's, else its next apoapsis as count 1."""
        stored = cls.stored(mission)
        return stored if stored.chaser == chaser else cls(chaser=chaser)

    @property
    def method(self) -> str:
        implied = (("argument", "LATITUDE"), ("elapsed", "ELAPSED"), ("get", "TIME"))
        return self.by or next((by for name, by in implied if name in self.given()), "APOAPSIS")

    def apply(self, planning: Planning) -> Reply:
        chaser = self.chaser or self.suggest(planning, {})["chaser"]
        planning = planning.with_mission(self.but(chaser=chaser).edit(planning.flight))
        stored = self.stored(planning.mission)
        target = stored.target or planning.mission.other(chaser)
        start = stored.place(planning.flight, target)
        plan = Plan((), 0.0, chaser, target, marks=line_marks(start, start.count, start.count + 3))
        solved = Solved(stored, Solution((plan,)), planning.flight)
        return Reply(planning.with_solution(Slot.LINE, solved), (), "LINE")

    def edit(self, flight: Flight) -> Mission:
        """A new place replaces the old definition whole; a count or a relocation amends it."""
        chaser, given = self.need("chaser"), self.given()
        anew = any(name in given for name in _PLACING)
        merged = self.build(given if anew else self.of(flight.mission, chaser).given() | given)
        items = merged.given() | {"by": merged.method}
        if merged.method not in ("TIME", "ELAPSED"):  # so that the line stays as time runs on
            items.setdefault("get", free_from(flight, chaser))
        return flight.mission.with_setting(self.build(items))

    def place(self, flight: Flight, target: str, after: float | None = None) -> Place:
        """The chaser's free flight where the line is defined, seeking from `after` by default."""
        chaser = self.need("chaser")
        if self.method == "ELAPSED":
            flight.path(target, "target")
            vectors = flight.mission.table(target).anchors
            get = (vectors[0].get if vectors else 0.0) + self.need("elapsed")
        elif self.method == "TIME" or self.get is not None:
            get = self.need("get")
        else:
            get = free_from(flight, chaser) if after is None else after
        flight.path(chaser, "chaser")
        coast = flight.coast(chaser, get, "get")
        period_of(coast.at(get))
        here = Line.through(flight.world, coast.at(get), self.count).start(coast)
        here = _recount(flight, self._sought(flight, coast, here, target), self.count)
        return self._relocate(flight, coast, here, target)

    def _sought(self, flight: Flight, coast: Coast, here: Place, target: str) -> Place:
        if self.method == "APOAPSIS":
            return here.at_time(_highest(coast, here.get))
        if self.method == "TARGET":
            theirs = flight.coast(target, here.get, "get")
            count = here.line.count_of(theirs.at(_highest(theirs, here.get), here.line.body), 0.0)
            return here.at_count(here.count + (count - here.count) % 1)
        if self.method == "LATITUDE":
            for passes in range(3):  # the node wobbles about the mean one that counts follow
                left = (self.need("argument") - latitude_argument(here)) / math.tau
                here = here.at_count(here.count + (math.remainder(left, 1) if passes else left % 1))
        return here

    def _relocate(self, flight: Flight, coast: Coast, here: Place, target: str) -> Place:
        """To the nearer end of the new line, which counts whole if it is the apoapsis end."""
        if self.relocate == "NONE":
            return here
        if self.relocate == "APSIDES":
            top = here.at_time(_highest(coast, here.get)).count
        else:
            top = _optimum(flight, here, target)
        shift = math.remainder(top - here.count, 0.5)
        at_top = abs(math.remainder(top - here.count - shift, 1.0)) < 0.25
        count = math.floor(self.count + shift + (0.5 if at_top else 0.0)) + (0 if at_top else 0.5)
        return _recount(flight, here.at_count(here.count + shift), count)


def latitude_argument(place: Place) -> float:
    axes = place.path.sky.axes(place.line.body, place.get)
    return elements_of(place.state, axes).latitude_argument


def _recount(flight: Flight, place: Place, count: float) -> Place:
    return replace(place, line=Line.through(flight.world, place.state, count), count=count)


def _highest(coast: Coast, after: float) -> float:
    top = apsides(coast.at(after), coast.dynamics).apoapsis
    if not top or not top.state:
        raise Refusal(
            "the orbit has no apoapsis in its next revolution; define the line by a time", "by"
        )
    return top.state.get


def _optimum(flight: Flight, here: Place, target: str) -> float:
    """Where the chaser climbs as the coelliptic orbit does, so that NSR is horizontal.

    Of the two such counts, the apoapsis end is the one with the smaller height difference.
    """
    path, ours = flight.path(target, "target"), here.mean_ellipse()
    theirs = here.line.start(path).mean_ellipse()
    wanted = theirs.lowered(SequenceConstants.stored(flight.mission).height)
    root = ours.count_of_equal_climb(wanted)
    return min((root, root + 0.5), key=lambda n: abs(theirs.radius(n) - ours.radius(n)))


def line_marks(place: Place, first: float, last: float) -> tuple[Mark, ...]:
    """The line's two ends as they lie near a place, each with its counts in a span."""
    marks = []
    for end in (0.0, 0.5):
        counts = [n + end for n in range(math.ceil(first - end), math.floor(last - end) + 1)]
        words = [f"{count:g}" for count in counts]
        if len(words) > 4:
            words[2:-1] = ["…"]
        state = place.at_count(math.floor(place.count - end) + end).state
        label = f"N = {', '.join(words)}" if words else "Maneuver line"
        marks.append(Mark(label, state.body, _RAY * state.r, line=True))
    return tuple(marks)
