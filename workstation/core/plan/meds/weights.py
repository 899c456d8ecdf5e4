"""MEDs that say what the vehicles weigh and hold, and what a table starts with."""

import math
from abc import abstractmethod
from dataclasses import replace
from typing import Any, ClassVar

from workstation.core.flight.vehicles import MOST_REFLECTIVITY, letters_of
from workstation.core.plan.med import Edit, Reply, chosen_vehicle
from workstation.core.plan.meds.docking import docking_angle_item
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.mission.stacking import (
    checked_configuration,
    starting_groups,
    starting_stack,
)
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules.figures import (
    Moment,
    cancel_figures,
    enter_figures,
    is_gone,
    stages_at,
)
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import FOOT, POUND
from workstation.core.schema.unused import Unused

_WEIGHTS = {"csm": "C", "sivb": "S", "lm_ascent": "A"}
_AREAS = _WEIGHTS | {"lm_descent": "D"}
_TANKS = ("sps", "csm_rcs", "j2", "aps", "lm_rcs", "dps")


def _weight(label: str, help: str) -> Any:
    return item(q.MASS, label, help, None, low=2000 * POUND, high=1e7)


def _area(label: str) -> Any:
    return item(q.AREA, label, "For drag and sunlight.", None, low=0, high=2000 * FOOT**2)


def _load(label: str) -> Any:
    return item(q.MASS, label, "Usable propellant.", None, low=0, high=1e7)


def _time() -> Any:
    about = "They hold from then on, in the past or the future; blank is present time."
    return item(q.GET, "Time", about, None, rare=True)


def _after() -> Any:
    about = "In place of a time: they hold from its end, wherever it is moved to."
    return item(q.INTEGER, "After maneuver", about, None, low=1, rare=True)


def _cancel() -> Any:
    about = "Take back those that were entered for that time or maneuver."
    return item(q.FLAG, "Cancel", about, False, rare=True)


class _Figures(Edit):
    group = Group.VEHICLES
    part: ClassVar[str]  # the field of a `Correction` that it fills

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")

    @abstractmethod
    def stages_named(self, flight: Flight, get: float) -> dict[str, str]:
        """The letters of the stages that each of the items given is about."""

    @abstractmethod
    def figures(self, flight: Flight, get: float) -> dict[str, float]: ...

    def moment(self, flight: Flight) -> Moment:
        given = self.given()
        flight.track(self.vehicle)
        if "maneuver" not in given:
            return Moment(given.get("get", flight.mission.now), named="get" in given)
        if "get" in given:
            raise Refusal("give a time or a maneuver, but not both", "maneuver")
        flown = flight.flown(self.vehicle, given["maneuver"])
        return Moment(math.nextafter(flown.end, math.inf), flown.maneuver.id, named=True)

    def edit(self, flight: Flight) -> Mission:
        moment, given = self.moment(flight), self.given()
        if not given.get("cancel"):
            figures = self.figures(flight, moment.get)
            return enter_figures(flight, self.vehicle, moment, self.part, figures)
        if self.stages_named(flight, moment.get):
            raise Refusal("give figures or cancel=YES, but not both", "cancel")
        return cancel_figures(flight.mission, moment, self.part)

    def apply(self, planning: Planning) -> Reply:
        reply, get = super().apply(planning), self.moment(planning.flight).get
        loads = {name.upper(): load for name, load in self.given().items() if name in _TANKS}
        before, notes = stages_at(planning.flight, get), []
        for letter, stage in stages_at(reply.planning.flight, get).items():
            old = {tank.name: tank.propellant for tank in before[letter].tanks} | loads
            notes += [
                f"The {stage.name} is too light for the {tank.name} load that was entered, which "
                f"is now {q.MASS.say(tank.propellant)}."
                for tank in stage.tanks
                if tank.gauged and tank.propellant < old[tank.name] and self.part == "masses"
            ]
        return replace(reply, notes=tuple(notes))

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        moment = self.moment(before.flight)
        named = self.stages_named(before.flight, moment.get)
        unused = {
            name: f"no table has that stage at {hms(moment.get)}"
            for name, letters in named.items()
            if all(is_gone(before.flight, letter, moment) for letter in letters)
        }
        if not (named or self.given().get("cancel")):
            unused |= dict.fromkeys(("get", "maneuver"), "no figure is given for a stage")
        return unused


class Weights(_Figures):
    """The weights from present time on, or from another time or a maneuver. Those left out stay as
    they were entered. Propellant follows the weight, unless M49 has given it."""

    code, title = "M50", "Weights"
    example = "vehicle=LM, lm_ascent=5928.6"
    part = "masses"

    csm: float | None = _weight("CSM", "With its propellant.")
    sivb: float | None = _weight("S-IVB", "The stage alone.")
    lm: float | None = _weight("LM", "Both stages together.")
    lm_ascent: float | None = _weight("LM ascent stage", "With its propellant.")
    get: float | None = _time()
    maneuver: int | None = _after()
    weight: float | None = item(
        q.MASS,
        "Own vehicle",
        "The table's, as for one of your own.",
        None,
        low=1,
        high=1e8,
        rare=True,
    )
    cancel: bool = _cancel()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        mass = {
            k: stage.mass for k, stage in stages_at(planning.flight, planning.mission.now).items()
        }
        weights: Items = {name: mass.get(letter) for name, letter in _WEIGHTS.items()}
        weights["lm"] = mass["A"] + mass["D"] if {"A", "D"} <= mass.keys() else None
        known = {name: weight for name, weight in weights.items() if weight}
        return known | {"vehicle": chosen_vehicle(planning, given)}

    def _letters(self, flight: Flight, get: float) -> dict[str, str]:
        stage = flight.mission.table(self.vehicle).stage
        own = flight.stack(self.vehicle, get).module(stage).configuration
        named = _WEIGHTS | {"lm": "L", "weight": own}
        return {name: letter for name, letter in named.items() if name in self.given()}

    def stages_named(self, flight: Flight, get: float) -> dict[str, str]:
        return {n: letter.replace("L", "D") for n, letter in self._letters(flight, get).items()}

    def figures(self, flight: Flight, get: float) -> dict[str, float]:
        letters = self._letters(flight, get)
        if len(set(letters.values())) < len(letters):
            raise Refusal(f"the {self.vehicle}'s weight is given twice; give it once", "weight")
        masses = {letter: getattr(self, name) for name, letter in letters.items()}
        for letter in letters_of("".join(masses)):
            flight.mission.stage(letter)
        if "L" not in masses:
            return masses
        if masses["L"] <= (ascent := masses.get("A", stages_at(flight, get)["A"].mass)):
            raise Refusal(
                f"the whole LM must outweigh its ascent stage, {q.MASS.say(ascent)}; "
                "for the ascent stage alone give lm_ascent",
                "lm",
            )
        return masses

    def apply(self, planning: Planning) -> Reply:
        reply, get = super().apply(planning), self.moment(planning.flight).get
        if self.lm is not None or self.lm_ascent is None:
            return reply
        return replace(reply, notes=(*reply.notes, *_whole_lm_note(reply.planning.flight, get)))


def _whole_lm_note(flight: Flight, get: float) -> list[str]:
    """An ascent stage's weight alone changes either the whole LM's or the descent stage's."""
    for vehicle in flight.tracks:
        stack = flight.stack(vehicle, get)
        if {"A", "D"} <= stack.letters:
            whole, descent = (q.MASS.say(stack.keeping(part).mass) for part in ("AD", "D"))
            return [f"The whole LM weighs {whole}, and its descent stage {descent}; lm= sets that."]
    return []


class Areas(_Figures):
    """Areas for drag, of which a stack has its largest, and the multiplier of the air's density."""

    code, title = "M51", "Areas and K-factor"
    example = "CSM, 129.4"
    part = "areas"

    csm: float | None = _area("CSM")
    sivb: float | None = _area("S-IVB")
    lm_ascent: float | None = _area("LM ascent stage")
    lm_descent: float | None = _area("LM descent stage")
    k_factor: float | None = item(
        q.NUMBER, "K-factor", "Multiplies the density, for the whole table.", None, low=-30, high=30
    )
    get: float | None = _time()
    maneuver: int | None = _after()
    area: float | None = item(
        q.AREA,
        "Own vehicle",
        "The table's, as for one of your own.",
        None,
        low=0,
        high=1e6,
        rare=True,
    )
    cancel: bool = _cancel()
    reflectivity: float | None = item(
        q.NUMBER,
        "Reflectivity",
        "Cr, for solar pressure on the table's stages, at all times; at first 1.3.",
        None,
        low=0,
        high=MOST_REFLECTIVITY,
        rare=True,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        stages, vehicle = (
            stages_at(planning.flight, planning.mission.now),
            chosen_vehicle(planning, given),
        )
        areas = {name: stages[letter].area for name, letter in _AREAS.items() if letter in stages}
        return areas | {"vehicle": vehicle, "k_factor": planning.mission.table(vehicle).k_factor}

    def stages_named(self, flight: Flight, get: float) -> dict[str, str]:
        named = _AREAS | {"area": flight.mission.table(self.vehicle).stage}
        return {name: letter for name, letter in named.items() if name in self.given()}

    def figures(self, flight: Flight, get: float) -> dict[str, float]:
        letters = self.stages_named(flight, get)
        if len(set(letters.values())) < len(letters):
            raise Refusal(f"the {self.vehicle}'s area is given twice; give it once", "area")
        return {letter: getattr(self, name) for name, letter in letters.items()}

    def edit(self, flight: Flight) -> Mission:
        mission = super().edit(flight)
        if self.reflectivity is not None:
            for letter in letters_of(mission.table(self.vehicle).configuration):
                stage = mission.stage(letter)
                mission = mission.with_stage(stage.but(reflectivity=self.reflectivity))
        if self.k_factor is None:
            return mission
        return mission.with_table(mission.table(self.vehicle).but(k_factor=self.k_factor))


class Propellant(_Figures):
    """The usable propellant, now or at another time. It sets the ΔV remaining, and no weight."""

    code, title = "M49", "Propellant"
    example = "CSM, 12000"
    part = "propellant"

    sps: float | None = _load("SPS")
    csm_rcs: float | None = _load("CSM RCS")
    j2: float | None = _load("J-2")
    aps: float | None = _load("APS")
    lm_rcs: float | None = _load("LM RCS")
    dps: float | None = _load("DPS")
    get: float | None = _time()
    maneuver: int | None = _after()
    cancel: bool = _cancel()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        stages = planning.flight.stack(vehicle, planning.mission.now).stages
        loads = {tank.name.lower(): tank.propellant for stage in stages for tank in stage.tanks}
        return {name: loads[name] for name in _TANKS if name in loads} | {"vehicle": vehicle}

    def stages_named(self, flight: Flight, get: float) -> dict[str, str]:
        return {
            name: "".join(
                stage.letter for stage in flight.mission.stages if stage.holds(name.upper())
            )
            for name in _TANKS
            if name in self.given()
        }

    def figures(self, flight: Flight, get: float) -> dict[str, float]:
        loads = {name.upper(): load for name, load in self.given().items() if name in _TANKS}
        for stage in stages_at(flight, get).values():
            if stage.gauging(loads).dry_mass <= 0:
                raise Refusal(
                    f"the {stage.name} weighs {q.MASS.say(stage.mass)} at {hms(get)}, and cannot "
                    "hold that much propellant; check the units, or enter its weight with M50"
                )
        return loads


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

    def apply(self, planning: Planning) -> Reply:
        reply, old = super().apply(planning), planning.mission.table(self.vehicle)
        # The form opens with the table's own values, which are no request.
        changed = {name for name, value in self.given().items() if value != getattr(old, name)}
        notes = (
            f"{self.code}: {name}= is kept, but has no effect for now: {why}."
            for name, why in self._idle_items(reply.planning.mission).items()
            if name in changed
        )
        return replace(reply, notes=tuple(notes))

    def _idle_items(self, mission: Mission) -> Unused:
        """Not unused, since a later docking or configuration may bring them into play."""
        group = next(g for g in starting_groups(mission) if mission.table(self.vehicle) in g)
        stages = list(starting_stack(mission, group).stages)
        for maneuver in (m for table in group for m in table.maneuvers if m.configuration):
            stages += map(mission.stage, letters_of(maneuver.configuration or ""))
        unused = {}
        if (host := group[0].vehicle) != self.vehicle:
            shared = f"the {self.vehicle} starts docked, and the {host}'s table holds that"
            unused = dict.fromkeys(("vent_start", "docking_angle"), shared)
        if not any(stage.vent for stage in stages):
            unused["vent_start"] = f"the {self.vehicle} has no stage that vents"
        if len({stage.module for stage in stages}) < 2:
            unused["docking_angle"] = f"nothing is docked to the {self.vehicle}"
        return unused
