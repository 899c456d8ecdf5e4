"""The kinds of phase, each with the scene, plots and figures that suit it."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from workstation.core.astro.bodies import Body
from workstation.core.flight.path import Path
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight, FlownManeuver


class PhaseKind(StrEnum):
    ORBIT, RENDEZVOUS, PROXIMITY = "ORBIT", "RENDEZVOUS", "PROXIMITY"
    TRANSLUNAR, RETURN, ESCAPE = "TRANSLUNAR", "RETURN", "ESCAPE"
    DESCENT, SURFACE, ASCENT, ENTRY = "DESCENT", "SURFACE", "ASCENT", "ENTRY"


class Scene(Enum):
    """The frame that a phase is drawn in, and what the camera takes in."""

    ORBITS = auto()  # inertial, with the whole of the body; between the bodies, rotating with them
    TARGET = auto()  # the target's local vertical
    SITE = auto()  # inertial, from above the vehicle
    GROUND = auto()  # body-fixed, close to the vehicle's path and from its side


class Plot(Enum):
    MAP = "Map"
    HEIGHT = "Height"
    AIM = "Aim point"
    TERRAIN = "Height over the terrain"
    ENGINE = "Throttle and propellant"
    PLANE = "Distance from the orbit's plane"
    MOTION = "Relative motion"
    STRIPS = "Strip charts"
    APPROACH = "Approach"
    CORRIDOR = "Entry corridor"
    FOOTPRINT = "Footprint"
    LOAD = "Load"


class Figures(Enum):
    """What a planner asks of a maneuver in a phase."""

    APSIDES, CLOSEST, PERILUNE, INTERFACE = auto(), auto(), auto(), auto()
    TOUCHDOWN, PROPELLANT, SPLASHDOWN = auto(), auto(), auto()


class Page(NamedTuple):
    """Plots that are seen together."""

    title: str
    plots: tuple[Plot, ...]
    of_pair: bool = False  # only for two vehicles that fly apart


class Look(NamedTuple):
    name: str
    scene: Scene
    pages: tuple[Page, ...]  # the first is shown at once, and printed
    figures: tuple[Figures, ...]


def _alone(plot: Plot, of_pair: bool = False) -> Page:
    return Page(plot.value, (plot,), of_pair)


_OVER_GROUND = Page("Map and height", (Plot.MAP, Plot.HEIGHT))
_APART = (Page("Motion", (Plot.MOTION, Plot.APPROACH), True), _alone(Plot.STRIPS, True))
_MEETING = (
    Page("Map and motion", (Plot.MAP, Plot.MOTION)),
    _alone(Plot.STRIPS),
    _alone(Plot.APPROACH),
)
_CLOSE = (Page("Motion", (Plot.MOTION, Plot.APPROACH)), _alone(Plot.STRIPS), _OVER_GROUND)
_POWERED = (Page("Profile", (Plot.TERRAIN, Plot.ENGINE)), _alone(Plot.MAP))
_ENTERING = (Page("Entry", (Plot.FOOTPRINT, Plot.CORRIDOR, Plot.LOAD)), _OVER_GROUND)
_STANDING = (Page("Map and plane", (Plot.MAP, Plot.PLANE)),)
_FROM_LOW_ORBIT = 3600.0  # s; a return so short may lie wholly behind the Earth
LOOKS = {
    PhaseKind.ORBIT: Look("orbit", Scene.ORBITS, (_OVER_GROUND, *_APART), (Figures.APSIDES,)),
    PhaseKind.ESCAPE: Look("Escape", Scene.ORBITS, (_OVER_GROUND,), (Figures.APSIDES,)),
    PhaseKind.RENDEZVOUS: Look(
        "Rendezvous", Scene.ORBITS, _MEETING, (Figures.APSIDES, Figures.CLOSEST)
    ),
    PhaseKind.PROXIMITY: Look("Close to the target", Scene.TARGET, _CLOSE, (Figures.CLOSEST,)),
    PhaseKind.TRANSLUNAR: Look(
        "Coast to the Moon", Scene.ORBITS, (_alone(Plot.AIM), _OVER_GROUND), (Figures.PERILUNE,)
    ),
    PhaseKind.DESCENT: Look(
        "Descent", Scene.GROUND, _POWERED, (Figures.TOUCHDOWN, Figures.PROPELLANT)
    ),
    PhaseKind.SURFACE: Look("On the surface", Scene.SITE, _STANDING, ()),
    PhaseKind.ASCENT: Look("Ascent", Scene.GROUND, _POWERED, (Figures.APSIDES, Figures.PROPELLANT)),
    PhaseKind.RETURN: Look("Return", Scene.ORBITS, _ENTERING, (Figures.INTERFACE,)),
    PhaseKind.ENTRY: Look("Entry", Scene.GROUND, _ENTERING, (Figures.SPLASHDOWN,)),
}


@dataclass(frozen=True, eq=False)
class Phase:
    """It begins with the burn that brings it about: TLI is the first of the coast to the Moon."""

    kind: PhaseKind
    vehicle: str  # the one whose doings it is named for
    body: Body  # that it is at, or is bound for
    start: float
    stop: float
    target: str | None = None  # of a rendezvous
    maneuvers: tuple[FlownManeuver, ...] = ()
    plan: Plan | None = None  # if it is that of a solution, which is not on the table yet

    def path(self, flight: Flight) -> Path:
        """Its vehicle's, with the solution flown."""
        if not self.plan:
            return flight.path(self.vehicle)
        otherwise = flight.flying.get(self.vehicle, self.plan.impulses[0].after)
        return self.plan.path(self.vehicle, otherwise)

    @property
    def look(self) -> Look:
        if self.kind is PhaseKind.RETURN and self.stop - self.start < _FROM_LOW_ORBIT:
            return LOOKS[self.kind]._replace(scene=Scene.SITE)
        return LOOKS[self.kind]

    @property
    def settled(self) -> float:
        """When the burn that brings it about is over; its start, if there is none or it is one."""
        first = next(iter(self.maneuvers), None)
        opens = first and first.begin == self.start and first.end < self.stop
        return first.end if first and opens else self.start

    @property
    def name(self) -> str:
        if self.kind is PhaseKind.ORBIT:
            return f"{'Lunar' if self.body is Body.MOON else 'Earth'} {self.look.name}"
        return self.look.name

    @property
    def span(self) -> tuple[float, float]:
        return self.start, self.stop

    @property
    def in_orbit(self) -> bool:
        return self.kind in (PhaseKind.ORBIT, PhaseKind.RENDEZVOUS, PhaseKind.PROXIMITY)

    @property
    def dv(self) -> float:
        return sum(flown.burn.dv for flown in self.maneuvers if flown.burn)
