"""MEDs that say what a table starts with."""

from workstation.core.flight.vehicles import configuration_of, letters_of
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Edit, chosen_vehicle
from workstation.core.plan.mission import Items, Mission
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import POUND

_LIGHTEST = 2000 * POUND


class Weights(Edit):
    """The weights at the start of the table. Those left out stay as they are."""

    code, title, group = "M50", "Weights", Group.VEHICLES
    example = "vehicle=LM, lm_ascent=5928.6"

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")
    csm: float | None = item(q.MASS, "CSM", "With its propellant.", None, low=_LIGHTEST, high=1e7)
    sivb: float | None = item(q.MASS, "S-IVB", "The stage alone.", None, low=_LIGHTEST, high=1e7)
    lm: float | None = item(q.MASS, "LM", "Both stages together.", None, low=_LIGHTEST, high=1e7)
    lm_ascent: float | None = item(
        q.MASS, "LM ascent stage", "With its propellant.", None, low=_LIGHTEST, high=1e7
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        mass = {stage.letter: stage.mass for stage in desk.mission.stages}
        weights = {"csm": mass["C"], "sivb": mass["S"], "lm_ascent": mass["A"]}
        return weights | {"vehicle": chosen_vehicle(desk, given), "lm": mass["A"] + mass["D"]}

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        mission.table(self.vehicle)
        ascent = self.lm_ascent or mission.stage("A").mass
        if self.lm is not None and self.lm <= ascent:
            raise Refusal(
                f"the whole LM must outweigh its ascent stage, {q.MASS.say(ascent)}; "
                "for the ascent stage alone give lm_ascent",
                "lm",
            )
        masses = {
            "C": self.csm,
            "S": self.sivb,
            "A": self.lm_ascent,
            "D": self.lm and self.lm - ascent,
        }
        for letter, mass in masses.items():
            if mass:
                mission = mission.with_stage(mission.stage(letter).weighing(mass))
        return mission


class Configuration(Edit):
    """The stages that a table starts with. A vehicle with no vector of its own rides along."""

    code, title, group = "M55", "Configuration", Group.VEHICLES
    example = "vehicle=LM, configuration=A"

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")
    configuration: str | None = item(
        q.WORD, "Configuration", "Letters: C CSM, S S-IVB, L whole LM, A ascent, D descent.", None
    )
    vent_start: float | None = item(
        q.GET, "Venting starts", "When the S-IVB's continuous vent opens.", None, rare=True
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        table = desk.mission.table(chosen_vehicle(desk, given))
        return {name: getattr(table, name) for name in cls.declared()}

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        table = mission.table(self.vehicle).but(**self.given())
        stages = [mission.stage(letter) for letter in letters_of(table.configuration)]
        if not stages:
            raise Refusal("a configuration needs at least one letter, such as C", "configuration")
        letters = configuration_of(stage.letter for stage in stages)
        return mission.with_table(table.but(configuration=letters))
