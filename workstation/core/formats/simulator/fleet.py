"""Which of a scenario's vessels matter, and the table that each one gets."""

import re
import string
from collections.abc import Iterator
from dataclasses import dataclass, replace

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import norm
from workstation.core.formats.simulator.save import Block, Craft, Save
from workstation.core.formats.simulator.states import place_of, state_of
from workstation.core.formats.simulator.weights import Weights, weights_of
from workstation.core.schema.errors import Refusal

APOLLO_TABLES = {"C": "CSM", "A": "LM", "S": "SIVB"}  # by the stage that each follows
_MOST_VESSELS = 6
_BOOSTER_IN_SIGHT = 5e7  # m from the pilot; farther off, an S-IVB has been disposed of
_FREE_LETTERS = [letter for letter in string.ascii_uppercase if letter not in "CSADL"]


@dataclass(frozen=True, eq=False)
class Member:
    """A vessel that is taken."""

    vessel: Block
    tables: dict[str, str]  # by the letter of the stage that each follows
    weights: Weights
    state: State | None  # in flight
    place: tuple[float, float] | None  # latitude and longitude, on the ground

    @property
    def table(self) -> str:
        return next(iter(self.tables.values()))

    @property
    def on_the_moon(self) -> bool:
        return self.place is not None and self.vessel.centre == Body.MOON


def fleet_of(save: Save, sky: Sky, has_lm: bool) -> tuple[list[Member], list[str]]:
    """The pilot's ship first; and why each of the others was left out."""
    members: list[Member] = []
    reasons: list[str] = []
    for vessel in _by_importance(save):
        try:
            member = _member(save, vessel, sky, members, has_lm and not save.first(Craft.LM))
        except Refusal as refusal:
            if refusal.item != "object" and vessel.craft is not Craft.OTHER:
                raise
            reasons.append(
                f"{refusal}" if vessel.name in f"{refusal}" else f"{vessel.name}: {refusal}"
            )
        else:
            members.append(member)
    if not members:
        raise Refusal(
            reasons[0] if reasons else "it holds no spacecraft; give a saved flight", "file"
        )
    return members, reasons


def missing_vessels(save: Save, members: list[Member]) -> Iterator[str]:
    """Where the pilot's own ship, or one docked to a vessel that is taken, is not itself taken."""
    taken = {member.vessel.name.upper() for member in members}
    for vessel in save.vessels:
        if save.is_focus(vessel) and vessel.craft is Craft.SCENERY:
            yield (
                f"{vessel.name}, which the pilot is in, is of no class of spacecraft that is "
                f"known ({vessel.kind}); the pilot is taken to fly the {members[0].table}"
            )
    for member in members:
        for name in member.vessel.partners:
            if name.upper() not in taken:
                yield (
                    f"{name} is docked to the {member.table} but is not taken, so burns leave out "
                    "its weight"
                )


def docked_groups(save: Save, members: list[Member]) -> Iterator[list[Member]]:
    """In each, the CSM leads if it is there. On the ground nothing counts as docked."""
    left = sorted(members, key=lambda member: member.vessel.craft.value)
    while left:
        joined = save.docked_to(left[0].vessel) if left[0].state else []
        group = [left[0], *(m for m in left[1:] if m.vessel in joined and m.state)]
        left = [member for member in left if member not in group]
        yield group


def _by_importance(save: Save) -> list[Block]:
    focus = [v for v in save.vessels if save.is_focus(v) and v.craft is not Craft.SCENERY]
    docked = save.docked_to(focus[0]) if focus else []
    return sorted(
        (vessel for vessel in save.vessels if vessel.craft is not Craft.SCENERY),
        key=lambda v: (v not in focus, v.craft.value, v not in docked, v.landed),
    )


def _member(save: Save, vessel: Block, sky: Sky, taken: list[Member], lm_stowed: bool) -> Member:
    def leave_out(why: str) -> Refusal:
        return Refusal(f"{vessel.name} {why}", "object")

    if len(taken) == _MOST_VESSELS:
        raise leave_out(f"is beyond the first {_MOST_VESSELS} vessels")
    used = {letter for member in taken for letter in member.weights}
    if vessel.craft is Craft.OTHER:
        letter = next(letter for letter in _FREE_LETTERS if letter not in used)
        weights: Weights = {letter: None}
        tables = {letter: _table_name(vessel, taken, letter)}
    else:
        weights = weights_of(vessel, lm_stowed and "A" not in used)
        tables = {letter: APOLLO_TABLES[letter] for letter in weights if letter in APOLLO_TABLES}
    if used & set(weights):
        raise leave_out("is a second vehicle of its kind")
    member = Member(vessel, tables, weights, None, None)
    if vessel.landed:
        spent = vessel.craft is Craft.SIVB or list(weights) == ["A"]
        bystander = vessel.craft is Craft.OTHER and taken
        if spent or bystander or vessel.centre not in tuple(Body):
            raise leave_out(f"is down on the surface ({vessel.centre.title()})")
        placed = "POS" in vessel.keys or vessel.centre == Body.MOON
        return replace(member, place=place_of(vessel) if placed else None)
    only = state_of(save, vessel)
    state = State(save.get(sky.epoch), only.body, only.states[0, :3], only.states[0, 3:])
    ours = next((m.state for m in taken if m.state), state)
    if (
        vessel.craft is Craft.SIVB
        and norm(sky.about(state, ours.body).r - ours.r) > _BOOSTER_IN_SIGHT
    ):
        raise leave_out("is far from the spacecraft")
    return replace(member, state=state)


def _table_name(vessel: Block, taken: list[Member], letter: str) -> str:
    name = re.sub(r"[^A-Z0-9_-]+", "_", vessel.name.upper()).strip("_")[:16] or "VESSEL"
    used = {"LEM", *APOLLO_TABLES.values(), *(t for m in taken for t in m.tables.values())}
    return f"{name[:14]}_{letter}" if name in used else name
