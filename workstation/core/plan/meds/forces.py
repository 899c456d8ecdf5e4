"""FORCES: the choice of gravity fields and of the smaller forces."""

from dataclasses import replace

from workstation.core.astro.earth_rotation import has_ut1, ut1_span
from workstation.core.flight.dynamics import ForceModel
from workstation.core.plan.med import Edit, Reply
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.unused import Unused

_MODELS = Choice({"APOLLO": "As Apollo: quick", "PRECISE": "Precise: slow"})
_EARTH = Choice({"J4": "J2 to J4", "J2": "J2 alone", "POINT": "A point", "EGM96": "EGM96"})
_MOON = Choice({"L1": "Apollo's L1", "J2": "J2 alone", "POINT": "A point", "GRAIL": "GRAIL"})
_FIGURES = Choice({"FISCHER": "Fischer ellipsoid", "SPHERE": "NASSP's sphere"})
_CLOCKS = Choice({"TRUE": "Where they were", "SIMULATOR": "Where Orbiter has them"})
_PRESETS = {
    "APOLLO": ForceModel(),
    "PRECISE": ForceModel(earth="EGM96", moon="GRAIL", sunlight=True, ut1=True),
}
_CUT_FIELDS = {"moon_degree": "moon=GRAIL", "earth_degree": "earth=EGM96"}


class Forces(Edit):
    """Choose the forces that trajectories are flown with. Items left out stay as they are, or as
    the model sets them."""

    code, title, group = "FORCES", "Force model", Group.MISSION
    example = "earth=J2, drag=NO"

    earth: str | None = item(_EARTH, "Earth field", "Its gravity.", None, rare=True)
    moon: str | None = item(_MOON, "Moon field", "Only GRAIL has the mascons.", None, rare=True)
    third_bodies: bool | None = item(
        q.FLAG, "Sun and other body", "Their attraction.", None, rare=True
    )
    drag: bool | None = item(q.FLAG, "Drag", "In the 1976 standard atmosphere.", None, rare=True)
    figure: str | None = item(
        _FIGURES,
        "Earth's figure",
        "The air, entry interface and heights follow it.",
        None,
        rare=True,
    )
    clock: str | None = item(
        _CLOCKS, "Sun and Moon", "Orbiter takes UTC for their time, TDB.", None, rare=True
    )
    moon_degree: int | None = item(
        q.INTEGER, "Moon degree", "To cut GRAIL at; at first 100.", None, low=2, high=100, rare=True
    )
    earth_degree: int | None = item(
        q.INTEGER, "Earth degree", "To cut EGM96 at; at first 70.", None, low=2, high=70, rare=True
    )
    sunlight: bool | None = item(
        q.FLAG, "Solar pressure", "On M51's area and reflectivity, with shadows.", None, rare=True
    )
    ut1: bool | None = item(
        q.FLAG, "UT1", "Turn the Earth as it was measured, and not by UTC.", None, rare=True
    )
    model: str | None = item(
        _MODELS,
        "Model",
        "Apollo's is J2 to J4 and L1. The precise one is EGM96, GRAIL, solar pressure and UT1.",
        None,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        choices = {name: value for name, value in given.items() if name not in _CUT_FIELDS}
        forces = _changed(planning.mission.forces, choices)
        names = [name for name in _PRESETS if _changed(forces, {"model": name}) == forces]
        return forces.entries() | ({"model": names[0]} if names else {})

    def edit(self, flight: Flight) -> Mission:
        return flight.mission.but(forces=_changed(flight.mission.forces, self.given()))

    def apply(self, planning: Planning) -> Reply:
        reply = super().apply(planning)
        old, mission, notes = planning.mission.forces, reply.planning.mission, []
        if mission.forces.ut1 and not old.ut1 and not has_ut1(mission.epoch):
            first, last = ut1_span()
            notes.append(
                f"UT1 is known from {first:%Y-%m-%d} to {last:%Y-%m-%d}, so at this mission's "
                "date it is taken as UTC."
            )
        if self.model and mission.forces != old and any(m.origin for m in mission.maneuvers):
            notes.append("Unless Retarget is on, give REPLAN to solve the burns on these forces.")
        return replace(reply, notes=tuple(notes))

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        used = after.mission.forces.entries()
        return {n: f"that goes with {field}" for n, field in _CUT_FIELDS.items() if n not in used}


def _changed(forces: ForceModel, given: Items) -> ForceModel:
    """A model leaves the simulator's conventions alone, and other items override it."""
    if model := given.get("model"):
        forces = _PRESETS[model].but(figure=forces.figure, clock=forces.clock)
    forces = forces.but(**{n: v for n, v in given.items() if n not in ("model", *_CUT_FIELDS)})
    return forces.but(**{n: given[n] for n in _CUT_FIELDS if n in given and n in forces.entries()})
