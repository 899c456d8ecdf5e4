"""MEDs that say what the vehicles weigh and hold, and what a table starts with."""

from typing import Any

from workstation.core.flight.vehicles import Stage
from workstation.core.plan.med import Edit, chosen_vehicle
from workstation.core.plan.meds.docking import docking_angle_item
from workstation.core.plan.mission import Correction, Items, Mission
from workstation.core.plan.mission.stacking import checked_configuration
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import FOOT, POUND

_WEIGHTS = {"csm": "C", "sivb": "S", "lm_ascent": "A"}
_AREAS = _WEIGHTS | {"lm_descent": "D"}
_TANKS = ("sps", "csm_rcs", "j2", "aps", "lm_rcs", "dps")


def _weight(label: str, help: str) -> Any:
    return item(q.MASS, label, help, None, low=2000 * POUND, high=1e7)


def _area(label: str) -> Any:
    return item(q.AREA, label, "For drag.", None, low=0, high=2000 * FOOT**2)


def _load(label: str) -> Any:
    return item(q.MASS, label, "Usable propellant.", None, low=0, high=1e7)


def _time() -> Any:
    about = "They hold from then on; blank is present time."
    return item(q.GET, "Time", about, None, rare=True)


def stages_at(flight: Flight, get: float) -> dict[str, Stage]:
    """Each stage as it is at a time, in whichever vehicle has it."""
    flying = (stage for name in flight.tracks for stage in flight.stack(name, get).stages)
    return {stage.letter: stage for stage in (*flight.mission.stages, *flying)}


class _Figures(Edit):
    group = Group.VEHICLES

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")

    def time(self, mission: Mission, get: float | None) -> float:
        if get is not None and get > mission.now:
            raise Refusal(
                f"{hms(get)} is in the future: present time is {hms(mission.now)}; "
                "give figures for a time that has passed",
                "get",
            )
        return mission.now if get is None else get

    def corrected(self, flight: Flight, correction: Correction) -> Mission:
        """A stage that has not maneuvered starts with the figures; others take them in flight."""
        mission, get = flight.mission, correction.get
        tables = [mission.table(self.vehicle), *mission.tables]
        for letter, stage in stages_at(flight, get).items():
            own = Correction(
                get=get,
                masses={k: v for k, v in correction.masses.items() if k == letter},
                areas={k: v for k, v in correction.areas.items() if k == letter},
                propellant={k: v for k, v in correction.propellant.items() if stage.holds(k)},
            )
            if not (own.masses or own.areas or own.propellant):
                continue
            if stage.gauging(own.propellant).dry_mass <= 0:
                raise Refusal(
                    f"the {stage.name} weighs {q.MASS.say(stage.mass)} at {hms(get)}, and cannot "
                    "hold that much propellant; check the units, or enter its weight with M50"
                )
            holders = (t.vehicle for t in tables if letter in flight.stack(t.vehicle, get).letters)
            holder = next(holders, None)
            if holder and any(flown.ignition < get for flown in flight.tracks[holder].aboard):
                table = mission.table(holder)
                entries = sorted((*table.corrections, own), key=lambda entry: entry.get)
                mission = mission.with_table(table.but(corrections=tuple(entries)))
            else:
                mission = mission.with_stage(own.apply_to(mission.stage(letter)))
        return mission


class Weights(_Figures):
    """The weights at present time, which before any maneuver are those that the table starts with.
    Those left out stay as they are. Propellant follows the weight, unless M49 has given it."""

    code, title = "M50", "Weights"
    example = "vehicle=LM, lm_ascent=5928.6"

    csm: float | None = _weight("CSM", "With its propellant.")
    sivb: float | None = _weight("S-IVB", "The stage alone.")
    lm: float | None = _weight("LM", "Both stages together.")
    lm_ascent: float | None = _weight("LM ascent stage", "With its propellant.")
    get: float | None = _time()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        mass = {
            k: stage.mass for k, stage in stages_at(planning.flight, planning.mission.now).items()
        }
        weights: Items = {name: mass.get(letter) for name, letter in _WEIGHTS.items()}
        weights["lm"] = mass["A"] + mass["D"] if {"A", "D"} <= mass.keys() else None
        known = {name: weight for name, weight in weights.items() if weight}
        return known | {"vehicle": chosen_vehicle(planning, given)}

    def edit(self, flight: Flight) -> Mission:
        get, given = self.time(flight.mission, self.get), self.given()
        masses = {letter: given[name] for name, letter in _WEIGHTS.items() if name in given}
        for letter in (*masses, *("AD" if self.lm else "")):
            flight.mission.stage(letter)
        if self.lm:
            ascent = self.lm_ascent or stages_at(flight, get)["A"].mass
            if self.lm <= ascent:
                raise Refusal(
                    f"the whole LM must outweigh its ascent stage, {q.MASS.say(ascent)}; "
                    "for the ascent stage alone give lm_ascent",
                    "lm",
                )
            masses["D"] = self.lm - ascent
        return self.corrected(flight, Correction(get=get, masses=masses))


class Areas(_Figures):
    """Areas for drag, of which a stack has its largest, and the multiplier of the air's density."""

    code, title = "M51", "Areas and K-factor"
    example = "CSM, 129.4"

    csm: float | None = _area("CSM")
    sivb: float | None = _area("S-IVB")
    lm_ascent: float | None = _area("LM ascent stage")
    lm_descent: float | None = _area("LM descent stage")
    k_factor: float | None = item(
        q.NUMBER, "K-factor", "Multiplies the density, for the whole table.", None, low=-30, high=30
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        stages, vehicle = (
            stages_at(planning.flight, planning.mission.now),
            chosen_vehicle(planning, given),
        )
        areas = {name: stages[letter].area for name, letter in _AREAS.items() if letter in stages}
        return areas | {"vehicle": vehicle, "k_factor": planning.mission.table(vehicle).k_factor}

    def edit(self, flight: Flight) -> Mission:
        given = self.given()
        areas = {letter: given[name] for name, letter in _AREAS.items() if name in given}
        mission = self.corrected(flight, Correction(get=flight.mission.now, areas=areas))
        if self.k_factor is None:
            return mission
        return mission.with_table(mission.table(self.vehicle).but(k_factor=self.k_factor))


class Propellant(_Figures):
    """The usable propellant at present time. It sets the delta-V remaining, and no weight."""

    code, title = "M49", "Propellant"
    example = "CSM, 12000"

    sps: float | None = _load("SPS")
    csm_rcs: float | None = _load("CSM RCS")
    j2: float | None = _load("J-2")
    aps: float | None = _load("APS")
    lm_rcs: float | None = _load("LM RCS")
    dps: float | None = _load("DPS")
    get: float | None = _time()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        stages = planning.flight.stack(vehicle, planning.mission.now).stages
        loads = {tank.name.lower(): tank.propellant for stage in stages for tank in stage.tanks}
        return {name: loads[name] for name in _TANKS if name in loads} | {"vehicle": vehicle}

    def edit(self, flight: Flight) -> Mission:
        loads = {name.upper(): load for name, load in self.given().items() if name in _TANKS}
        get = self.time(flight.mission, self.get)
        return self.corrected(flight, Correction(get=get, propellant=loads))


class Configuration(Edit):
    """The stages that a table starts with. If one is another table's, the two start docked."""

    code, title, group = "M55", "Configuration", Group.VEHICLES
    example = "vehicle=LM, configuration=A"

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")
    configuration: str | None = item(
        q.WORD, "Configuration", "Letters: C CSM, S S-IVB, L whole LM, A ascent, D descent.", None
    )
    vent_start: float | None = item(
        q.GET, "Venting starts", "When the S-IVB's continuous vent opens.", None, rare=True
    )
    docking_angle: float | None = docking_angle_item()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        table = planning.mission.table(chosen_vehicle(planning, given))
        return {name: getattr(table, name) for name in cls.declared()}

    def edit(self, flight: Flight) -> Mission:
        table = flight.mission.table(self.vehicle).but(**self.given())
        letters = checked_configuration(flight.mission, table.configuration)
        return flight.mission.with_table(table.but(configuration=letters))
