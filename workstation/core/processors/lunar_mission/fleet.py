"""FLEET: the vehicles and the usual timeline of each series of Apollo landings."""

from dataclasses import dataclass
from functools import cache

from workstation.core.flight.engines import Engine
from workstation.core.flight.vehicles import Stage, Tank, apollo_stages
from workstation.core.plan.med import Constants
from workstation.core.plan.mission import Mission, PlanTable
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.launch.constants import LaunchConstants
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DEGREE, G0, HOUR, NMI, POUND
from workstation.resources import load_toml

BOOSTER = "SIVB"
# The Saturn V's flight to orbit, as on Apollo 11 and 17. The arc is inertial.
_SATURN_V = {"powered_time": 710.0, "arc": 26.5 * DEGREE}
_ULLAGE_ENGINES = Engine(
    name="SAPS",
    title="S-IVB auxiliary propulsion",
    tank="SAPS",
    thrust=620.0,
    flow=620 / (290 * G0),
)
_ULLAGE_TANK = Tank(name="SAPS", propellant=300 * POUND, capacity=300 * POUND)


@dataclass(frozen=True)
class Series:
    title: str
    stages: tuple[Stage, ...]
    ascent: dict[str, float]  # K40's items
    wait: float
    stay: float
    linger: float
    descent_orbit: bool  # whether the docked CSM makes DOI
    rendezvous: str  # K15's profile


@cache
def all_series() -> dict[str, Series]:
    def load(stage: Stage, weights: dict[str, float], loads: dict[str, float]) -> Stage:
        tanks = tuple(
            Tank(name=t.name, propellant=loads[t.name] * POUND, capacity=loads[t.name] * POUND)
            if t.name in loads
            else t
            for t in stage.tanks
        )
        return stage.but(mass=weights[stage.letter] * POUND, tanks=tanks)

    return {
        letter: Series(
            entry["title"],
            tuple(load(stage, entry["weights"], entry["tanks"]) for stage in apollo_stages()),
            _SATURN_V | {"insertion_height": entry["parking"] * NMI},
            entry["wait"] * HOUR,
            entry["stay"] * HOUR,
            entry["linger"] * HOUR,
            entry["descent_orbit"],
            entry["rendezvous"],
        )
        for letter, entry in load_toml("fleet.toml").items()
    }


class Fleet(Constants):
    """Apollo's vehicles of one series, fully loaded, and their Saturn V's flight to orbit.

    The series also gives WINDOWS and BUILD their usual timeline.
    """

    code, title, group = "FLEET", "Apollo fleet", Group.VEHICLES
    example = "series=J"

    series: str = item(
        Choice({letter: series.title for letter, series in all_series().items()}),
        "Series",
        "It sets the weights, the propellant and K40's ascent.",
        "G",
    )
    booster: bool = item(
        q.FLAG,
        "Table for the S-IVB",
        f"Adds the table {BOOSTER}, and the engine SAPS that steers the spent stage, for IMPACT.",
        False,
        rare=True,
    )

    def edit(self, flight: Flight) -> Mission:
        mission = super().edit(flight)
        fleet = self.stored(mission)
        series = all_series()[fleet.series]
        own = (s for s in mission.stages if all(s.letter != new.letter for new in series.stages))
        mission = mission.but(stages=(*series.stages, *own))
        if fleet.booster:
            stage = mission.stage("S")
            tanks, engines = (*stage.tanks, _ULLAGE_TANK), (*stage.engines, _ULLAGE_ENGINES)
            mission = mission.with_stage(stage.but(tanks=tanks, engines=engines))
            if all(table.stage != "S" for table in mission.tables):
                table = PlanTable(vehicle=BOOSTER, stage="S", configuration="S")
                mission = mission.but(tables=(*mission.tables, table))
        return mission.with_setting(LaunchConstants.stored(mission).but(**series.ascent))


def series_of(mission: Mission) -> Series:
    return all_series()[Fleet.stored(mission).series]


def launch_constants(mission: Mission) -> LaunchConstants:
    """K40 as it was entered. Its defaults are a Saturn IB's, so blanks are the Saturn V's here."""
    return LaunchConstants.build(
        series_of(mission).ascent | LaunchConstants.stored(mission).given()
    )
