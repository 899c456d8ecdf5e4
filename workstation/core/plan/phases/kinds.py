"""The kinds of phase, each with the scene, plots and figures that suit it."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from workstation.core.astro.bodies import Body
from workstation.core.plan.trajectory import FlownManeuver


class PhaseKind(StrEnum):
    ORBIT, RENDEZVOUS = "ORBIT", "RENDEZVOUS"
    TRANSLUNAR, RETURN, ESCAPE = "TRANSLUNAR", "RETURN", "ESCAPE"
    DESCENT, SURFACE, ASCENT, ENTRY = "DESCENT", "SURFACE", "ASCENT", "ENTRY"


class Scene(Enum):
    """The frame that a phase is drawn in, and what the camera takes in."""

    ORBITS = auto()  # inertial, with the whole of the body; between the bodies, rotating with them
    GROUND = auto()  # body-fixed, close to the vehicle's path and from its side


class Plot(Enum):
    MAP = "Ground track"
    LOCAL_MAP = "Map"
    HEIGHT = "Height"
    AIM = "Aim point"
    TERRAIN = "Height over the terrain"
    THROTTLE = "Throttle"
    PROPELLANT = "Propellant"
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
    plots: tuple[Plot, ...]  # the most wanted first
    figures: tuple[Figures, ...]


_POWERED = (Plot.TERRAIN, Plot.LOCAL_MAP, Plot.THROTTLE, Plot.PROPELLANT)
LOOKS = {
    PhaseKind.ORBIT: Look("orbit", Scene.ORBITS, (Plot.MAP, Plot.HEIGHT), (Figures.APSIDES,)),
    PhaseKind.RENDEZVOUS: Look(
        "Rendezvous",
        Scene.ORBITS,
        (Plot.MAP, Plot.MOTION, Plot.STRIPS, Plot.APPROACH),
        (Figures.APSIDES, Figures.CLOSEST),
    ),
    PhaseKind.TRANSLUNAR: Look(
        "Coast to the Moon", Scene.ORBITS, (Plot.AIM, Plot.MAP, Plot.HEIGHT), (Figures.PERILUNE,)
    ),
    PhaseKind.RETURN: Look(
        "Return",
        Scene.ORBITS,
        (Plot.CORRIDOR, Plot.FOOTPRINT, Plot.LOAD, Plot.MAP),
        (Figures.INTERFACE,),
    ),
    PhaseKind.ESCAPE: Look("Escape", Scene.ORBITS, (Plot.MAP, Plot.HEIGHT), (Figures.APSIDES,)),
    PhaseKind.DESCENT: Look(
        "Descent", Scene.GROUND, _POWERED, (Figures.TOUCHDOWN, Figures.PROPELLANT)
    ),
    PhaseKind.SURFACE: Look("On the surface", Scene.ORBITS, (Plot.MAP, Plot.PLANE), ()),
    PhaseKind.ASCENT: Look("Ascent", Scene.GROUND, _POWERED, (Figures.APSIDES, Figures.PROPELLANT)),
    PhaseKind.ENTRY: Look(
        "Entry",
        Scene.GROUND,
        (Plot.FOOTPRINT, Plot.LOAD, Plot.CORRIDOR, Plot.LOCAL_MAP),
        (Figures.SPLASHDOWN,),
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
