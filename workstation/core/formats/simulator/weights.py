"""The weights of NASSP's vehicles, from their parts and the levels in their tanks."""

import re
from dataclasses import dataclass, field

from workstation.core.formats.readers import values
from workstation.core.formats.simulator.save import Block, Craft
from workstation.core.schema.errors import Refusal

# A Saturn's STAGE: on the pad below the first, then in launch, in orbit, separated, and CM alone.
LIFTED_OFF, IN_ORBIT, SEPARATED, CAPSULE = 11, 21, 30, 40
_QUAD, _CAPSULE_RING, _LM_RCS = 152.5, 55.5, 133.084  # kg in each tank of the jets
_STAGED = 2  # the LM's CONFIGURATION from then on
_SATURN_IB_STAGE = {"S4EMPTYMASS": 12495.0, "S4FUELMASS": 105900.0}  # its saves leave these out
_LM_PARTS = ("DSCEMPTYMASS", "DSCFUEL", "ASCEMPTYMASS", "ASCFUEL")
_STOWED_LM_PARTS = ("LMDSCEMPTY", "LMDSCFUEL", "LMASCEMPTY", "LMASCFUEL")


@dataclass(frozen=True)
class Weight:
    """Of one stage."""

    inert: float
    loads: dict[str, float] = field(default_factory=dict)  # by tank

    @property
    def mass(self) -> float:
        return self.inert + sum(self.loads.values())


Weights = dict[str, Weight | None]  # by the letters of a vessel's stages; None if it is not given


def saturn_stage(vessel: Block) -> float:
    on_the_pad = vessel.landed and vessel.number("MISSNTIME") <= 0
    return vessel.number("STAGE", 0 if on_the_pad else SEPARATED)


def weights_of(vessel: Block, lm_stowed: bool) -> Weights:
    """With `lm_stowed`, the flight has an LM that is no vessel of its own yet."""
    if vessel.craft is Craft.LM:
        return _lunar_module(vessel)
    if vessel.craft is Craft.SIVB:
        parts, levels = _parts(vessel, "EMASS", "FMASS"), _levels(vessel)
        booster = parts and Weight(parts[0], {"J2": parts[1] * levels.get(2, 0.0)})
        stowed = lm_stowed and "LMDSCFUEL" in vessel.keys
        return {"S": booster or None} | (_stowed_lm(vessel) if stowed else {})
    if (stage := saturn_stage(vessel)) >= SEPARATED:
        return {"C": _command_module(vessel, stage)}
    return {"C": _command_module(vessel, stage), "S": _booster(vessel, stage)} | (
        _stowed_lm(vessel) if lm_stowed else {}
    )


def _command_module(vessel: Block, stage: float) -> Weight | None:
    levels = _levels(vessel)
    if stage >= CAPSULE:
        parts = _parts(vessel, "CMMASS")
        return Weight(parts[0] + _CAPSULE_RING * sum(levels.values())) if parts else None
    parts = _parts(vessel, "CMMASS", "SMMASS", "SMFUELLOAD")
    if not parts or (stage >= SEPARATED and not levels):
        return None
    # The SPS's tank is made at separation, and takes the first place.
    jets = [levels.get(n + (stage >= SEPARATED), float(stage < SEPARATED)) for n in range(6)]
    main = levels.get(0, 0.0) if stage >= SEPARATED else 1.0
    loads = {"SPS": parts[2] * main, "CSM_RCS": _QUAD * sum(jets[:4])}
    return Weight(parts[0] + parts[1] + _CAPSULE_RING * sum(jets[4:]), loads)


def _booster(vessel: Block, stage: float) -> Weight | None:
    """Before insertion, what it will have left in orbit is not known."""
    if stage < IN_ORBIT:
        return None
    empty, full = (vessel.number(key, usual) for key, usual in _SATURN_IB_STAGE.items())
    return Weight(empty, {"J2": full * _levels(vessel).get(6, 0.0)})


def _lunar_module(vessel: Block) -> Weights:
    parts, levels = _parts(vessel, *_LM_PARTS), _levels(vessel)
    staged = vessel.number("CONFIGURATION") >= _STAGED
    if not (parts and levels):
        return dict.fromkeys("A" if staged else "AD")
    first, second, third = (levels.get(n, 0.0) for n in range(3))
    if staged:  # the descent tank is gone, and the ascent tank is made
        return {
            "A": Weight(parts[2], {"APS": parts[3] * third, "LM_RCS": _LM_RCS * (first + second)})
        }
    return _whole_lm(parts, first, second + third)


def _stowed_lm(vessel: Block) -> Weights:
    parts = _parts(vessel, *_STOWED_LM_PARTS)
    return _whole_lm(parts, 1.0, 2.0) if parts else dict.fromkeys("AD")


def _whole_lm(parts: list[float], descent: float, jet_tanks: float) -> Weights:
    return {
        "D": Weight(parts[0], {"DPS": parts[1] * descent}),
        "A": Weight(parts[2], {"APS": parts[3], "LM_RCS": _LM_RCS * jet_tanks}),
    }


def _parts(vessel: Block, *keys: str) -> list[float]:
    """Their masses, or none if any is missing."""
    if not vessel.keys.keys() >= set(keys):
        return []
    masses = [vessel.number(key) for key in keys]
    for key, mass in zip(keys, masses, strict=True):
        if not 0 <= mass < 1e7 or masses[0] < 100:
            raise Refusal(f"{vessel.name} {key}: {mass:g} is not such a part's mass in kg")
    return masses


def _levels(vessel: Block) -> dict[int, float]:
    """The share in each tank. Empty ones are left out."""
    levels = {}
    for word in vessel.keys.get("PRPLEVEL", []):
        found = re.fullmatch(r"(\d{1,3}):(.+)", word)
        if not found or not 0 <= (level := values.number(found[2], "PRPLEVEL")) < 1.01:
            raise Refusal(f"{vessel.name} PRPLEVEL: '{word[:20]}' is not a level such as 0:0.75")
        levels[int(found[1])] = level
    return levels
