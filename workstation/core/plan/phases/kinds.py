"""The kinds of phase, each with the scene, plots and figures that suit it."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from workstation.core.astro.bodies import Body
from workstation.core.flight.path import Path
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight, FlownManeuver


class PhaseKind(StrEnum):
    ORBIT, RENDEZVOUS = "ORBIT", "RENDEZVOUS"
    TRANSLUNAR, RETURN, ESCAPE = "TRANSLUNAR", "RETURN", "ESCAPE"
    DESCENT, SURFACE, ASCENT, ENTRY = "DESCENT", "SURFACE", "ASCENT", "ENTRY"


class Scene(Enum):
    """The frame that a phase is drawn in, and what the camera takes in."""

    ORBITS = auto()  # inertial, with the whole of the body; between the bodies, rotating with them
    SITE = auto()  # body-fixed, from above the vehicle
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


class Look(NamedTuple):
    name: str
    scene: Scene
    heading: str  # of its plots
    plots: tuple[Plot, ...]  # seen together, and printed
    more: tuple[Plot, ...]  # a click away
    figures: tuple[Figures, ...]


OF_THE_PAIR = (Plot.MOTION, Plot.STRIPS, Plot.APPROACH)  # they need two vehicles that fly apart
_ORBIT = Look(
    "orbit",
    Scene.ORBITS,
    "Map and height",
    (Plot.MAP, Plot.HEIGHT),
    OF_THE_PAIR,
    (Figures.APSIDES,),
)
_DESCENT = Look(
    "Descent",
    Scene.GROUND,
    "Profile",
    (Plot.TERRAIN, Plot.ENGINE),
    (Plot.MAP,),
    (Figures.TOUCHDOWN, Figures.PROPELLANT),
)
_RETURN = Look(
    "Return",
    Scene.ORBITS,
    "Entry",
    (Plot.FOOTPRINT, Plot.CORRIDOR, Plot.LOAD),
    (Plot.MAP, Plot.HEIGHT),
    (Figures.INTERFACE,),
)
LOOKS = {
    PhaseKind.ORBIT: _ORBIT,
    PhaseKind.ESCAPE: _ORBIT._replace(name="Escape", more=()),
    PhaseKind.RENDEZVOUS: Look(
        "Rendezvous",
        Scene.ORBITS,
        "Map and motion",
        (Plot.MAP, Plot.MOTION),
        (Plot.STRIPS, Plot.APPROACH),
        (Figures.APSIDES, Figures.CLOSEST),
    ),
    PhaseKind.TRANSLUNAR: Look(
        "Coast to the Moon",
        Scene.ORBITS,
        "Aim point",
        (Plot.AIM,),
        (Plot.MAP, Plot.HEIGHT),
        (Figures.PERILUNE,),
    ),
    PhaseKind.DESCENT: _DESCENT,
    PhaseKind.SURFACE: Look(
        "On the surface", Scene.SITE, "Map and plane", (Plot.MAP, Plot.PLANE), (), ()
    ),
    PhaseKind.ASCENT: _DESCENT._replace(
        name="Ascent", figures=(Figures.APSIDES, Figures.PROPELLANT)
    ),
    PhaseKind.RETURN: _RETURN,
    PhaseKind.ENTRY: _RETURN._replace(
        name="Entry", scene=Scene.GROUND, figures=(Figures.SPLASHDOWN,)
    ),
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
        return LOOKS[self.kind]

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
        return self.kind in (PhaseKind.ORBIT, PhaseKind.RENDEZVOUS)

    @property
    def dv(self) -> float:
        return sum(flown.burn.dv for flown in self.maneuvers if flown.burn)
