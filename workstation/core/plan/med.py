"""The kinds of MED: edits, stored constants, processors and displays."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from workstation.core.plan import theory
from workstation.core.plan.desk import Desk, Solved
from workstation.core.plan.flight import Flight
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.solution import Solution
from workstation.core.schema.request import Group, Request
from workstation.core.schema.sheet import Column, Readout, Sheet


@dataclass(frozen=True, eq=False)
class Reply:
    desk: Desk
    notes: tuple[str, ...] = ()  # for the message log
    display: str | None = None  # the code of the display to bring up


class Med(Request):
    """The catalog lists every subclass that has a `code` of its own."""

    button: ClassVar[str] = "Enter"  # of its form

    @abstractmethod
    def apply(self, desk: Desk) -> Reply: ...

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        """Values that suit the mission, for a form to open with. Typed lines do not use them.

        `given` holds the items already chosen, such as the vehicle.
        """
        return {}


class Edit(Med):
    """Gives a new mission."""

    @abstractmethod
    def edit(self, flight: Flight) -> Mission | Flight: ...

    def apply(self, desk: Desk) -> Reply:
        edited = self.edit(desk.flight)
        if isinstance(edited, Flight):
            return Reply(replace(desk, flight=edited))
        return Reply(desk.with_mission(edited))


class Constants(Edit):
    """Stores its items in the mission. An item that is left out keeps its stored value."""

    @classmethod
    def stored(cls, mission: Mission) -> Self:
        return cls.build(mission.constants.get(cls.code, {}))

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        return cls.stored(desk.mission).given()

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        merged = self.build(self.stored(mission).given() | self.given())
        return mission.but(constants=mission.constants | {self.code: merged.given()})


class Processor(Med):
    """Computes a solution, and leaves the mission alone."""

    button = "Compute"
    slot: ClassVar[str]  # where its solution is kept; processors may share one
    display: ClassVar[str]  # the code of the display that shows it
    transfer: ClassVar[str | None] = None  # the code of the MED that transfers it

    @abstractmethod
    def solve(self, flight: Flight) -> Solution: ...

    def solution(self, flight: Flight) -> Solution:
        """`solve`, on the theory that the mission has chosen."""
        found = self.solve(theory.planning_flight(flight))
        return (
            replace(found, notes=(*found.notes, theory.ANALYTIC_NOTE))
            if theory.is_analytic(flight)
            else found
        )

    def resumed(self, rest: Sequence[tuple[str, float]]) -> "Processor | None":
        """The request for what is left of a plan whose earlier burns are fixed, if there is one.

        `rest` holds the purpose and impulse time of each burn that is still to be solved.
        """
        return None

    def apply(self, desk: Desk) -> Reply:
        solved = Solved(self, self.solution(desk.flight), desk.flight)
        return Reply(desk.with_solution(self.slot, solved), solved.solution.notes, self.display)


class Display(Med):
    """A page of results. Its items are its options, and `SHOW, CODE` calls it up."""

    button = "Show"
    group = Group.DISPLAYS
    med: ClassVar[str | None] = None  # the RTCC's own code for calling it up, such as U20
    header: ClassVar[tuple[Column, ...]] = ()
    columns: ClassVar[tuple[Column, ...]] = ()

    @abstractmethod
    def read(self, desk: Desk) -> Readout: ...

    def sheet(self, desk: Desk) -> Sheet:
        return Sheet(self.code, self.title, self.header, self.columns, self.read(desk))

    def apply(self, desk: Desk) -> Reply:
        self.read(desk)
        return Reply(replace(desk, displays={**desk.displays, self.code: self}), (), self.code)


def chosen_vehicle(desk: Desk, given: Items, name: str = "vehicle") -> Any:
    """The vehicle that a form has chosen, or else the chaser."""
    return given[name] if given.get(name) in desk.mission.vehicles else desk.pair[0]


def next_free_time(desk: Desk, vehicle: str, margin: float = 600.0) -> float:
    """A round time a little after present time and the vehicle's last burn.

    If the plan runs to the end of the flight, it is the first such time between burns.
    """
    now, track = desk.mission.now, desk.flight.track(vehicle)
    ends = [now, *(flown.end for flown in track.aboard if flown.end > now)]
    times = [60.0 * round((end + margin) / 60) for end in ends]
    if not track.trajectory or track.trajectory.covers(times[-1]):
        return times[-1]
    free = (t for t in times if not any(f.begin <= t <= f.end for f in track.aboard))
    return next(free, times[-1])
