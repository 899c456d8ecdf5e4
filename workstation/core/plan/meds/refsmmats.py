"""MEDs that fill the REFSMMAT slots."""

from abc import abstractmethod
from typing import Any

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.rtcc_frames import axes_of
from workstation.core.astro.vectors import Array
from workstation.core.plan import attitudes
from workstation.core.plan.displays.refsmmats import ELEMENT, FRAME
from workstation.core.plan.med import Med, Reply, chosen_vehicle
from workstation.core.plan.mission import Items, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms

_ELEMENTS = tuple(row + column for row in "xyz" for column in "xyz")
_SQUARE = 1e-5  # admits a matrix that is typed to six places


def slot_item(default: str) -> Any:
    return item(refsmmat.SLOT, "Into slot", "Where it is stored.", default)


class SlotEntry(Med):
    """Stores one matrix in one slot."""

    group = Group.ALIGNMENT

    vehicle: str = item(q.VEHICLE, "Vehicle", "Whose slot is filled.")
    slot: str = slot_item("MED")
    since: float | None = item(
        q.GET,
        "Holds from",
        "Maneuvers from then on use a new current matrix. Blank is present time.",
        None,
        low=-1e7,
        high=1e8,
        rare=True,
    )

    @abstractmethod
    def made(self, planning: Planning) -> tuple[Array, str]:
        """The matrix, and a few words on how it was made."""

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given)}

    def begins(self, planning: Planning) -> float:
        return planning.mission.now if self.since is None else self.since

    def apply(self, planning: Planning) -> Reply:
        planning.mission.table(self.vehicle)
        matrix, source = self.made(planning)
        since = self.begins(planning)
        mission = refsmmat.store(planning.mission, self.vehicle, self.slot, matrix, since, source)
        note = (
            f"{self.vehicle} {refsmmat.required(mission, self.vehicle, self.slot).name}: {source}"
        )
        note += f"; current from {hms(since, 0)}." if self.slot == "CUR" else "."
        return Reply(planning.with_mission(mission), (note,), "REFSMMAT")


class CopyMatrix(SlotEntry):
    """Copy a REFSMMAT to another slot or vehicle. Copying it to CUR makes it the current one."""

    code, title = "G00", "REFSMMAT: copy"
    order = ("from_vehicle", "from_slot", "vehicle", "slot", "since")
    example = "CSM, CUR, LM, MED"

    from_vehicle: str = item(q.VEHICLE, "From vehicle", "Whose matrix is copied.")
    from_slot: str = item(refsmmat.SLOT, "From slot", "Where it is now.")
    slot: str = slot_item("CUR")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        held = planning.mission.refsmmats
        theirs = [r for r in held if r.vehicle == given.get("from_vehicle", r.vehicle)]
        vehicle = theirs[-1].vehicle if theirs else chosen_vehicle(planning, given, "from_vehicle")
        slot = theirs[-1].slot if theirs else "LCV"
        to = planning.mission.other(vehicle) if slot == "CUR" else vehicle
        return {"from_vehicle": vehicle, "from_slot": slot, "vehicle": to}

    def made(self, planning: Planning) -> tuple[Array, str]:
        planning.mission.table(self.from_vehicle, "from_vehicle")
        source = self.from_vehicle, self.from_slot, self.begins(planning)
        held = refsmmat.required(planning.mission, *source, item="from_slot")
        return held.matrix, held.source or f"{held.vehicle} {held.name}"


def _element(name: str) -> Any:
    about = f"The {name[1]} component of the platform's {name[0]} axis."
    return item(ELEMENT, name, about, low=-1, high=1)


class EnterMatrix(SlotEntry):
    """Type a REFSMMAT by rows. It takes the reference frame to the platform."""

    code, title = "G01", "REFSMMAT: enter"
    order = ("vehicle", "slot", *_ELEMENTS)
    example = "CSM, MED, 1, 0, 0, 0, 1, 0, 0, 0, 1"

    xx: float = _element("XX")
    xy: float = _element("XY")
    xz: float = _element("XZ")
    yx: float = _element("YX")
    yy: float = _element("YY")
    yz: float = _element("YZ")
    zx: float = _element("ZX")
    zy: float = _element("ZY")
    zz: float = _element("ZZ")
    frame: str = item(FRAME, "Axes", "The frame of the components.", "NBY", rare=True)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        held = refsmmat.current(planning.mission, vehicle)
        axes = axes_of(planning.flight.sky, given.get("frame", "NBY"))
        rows = np.eye(3) if held is None else (held @ axes.T).round(8)
        return {"vehicle": vehicle} | dict(zip(_ELEMENTS, rows.ravel().tolist(), strict=True))

    def made(self, planning: Planning) -> tuple[Array, str]:
        typed = np.reshape([getattr(self, name) for name in _ELEMENTS], (3, 3))
        errors = np.abs(typed @ typed.T - np.eye(3))
        if errors.max() > _SQUARE:
            i, j = divmod(int(errors.argmax()), 3)
            fault = f"row {i + 1} is not of unit length"
            if i != j:
                fault = f"rows {i + 1} and {j + 1} are not at right angles"
            raise Refusal(
                f"the matrix is not orthogonal: {fault}, by {errors.max():.1g}; "
                "check the signs, and give six places or more",
                _ELEMENTS[3 * i],
            )
        if np.linalg.det(typed) < 0:
            raise Refusal("the matrix is left-handed; check the order and signs of its rows", "zx")
        left, _, right = np.linalg.svd(typed)  # the nearest exact rotation
        return left @ right @ axes_of(planning.flight.sky, self.frame), "Typed"


class LocalVertical(SlotEntry):
    """A REFSMMAT along the local vertical axes at one time: X forward, Y right and Z down."""

    code, title = "G03", "REFSMMAT: local vertical"
    order = ("vehicle", "get", "body", "slot")
    example = "CSM, 125:00:00, M"

    get: float = item(q.GET, "Time", "When the platform is level.")
    body: str | None = item(q.BODY, "Body", "Whose vertical; blank is the governing body.", None)
    slot: str = slot_item("LCV")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given), "get": planning.mission.now}

    def made(self, planning: Planning) -> tuple[Array, str]:
        state = planning.flight.path(self.vehicle).at(
            self.get, Body(self.body) if self.body else None
        )
        return state.lvlh, f"Local vertical at {hms(self.get, 0)}"


class ManeuverMatrix(SlotEntry):
    """Store the REFSMMAT of a maneuver. The desired one makes its gimbal angles zero."""

    code, title = "G11", "REFSMMAT: for a maneuver"
    order = ("vehicle", "slot", "maneuver", "refsmmat", "heads")
    example = "LM, DMT, 1, DES, U"

    slot: str = slot_item("DMT")
    maneuver: int = item(q.INTEGER, "Maneuver", "Its number in the table.")
    refsmmat: str = item(attitudes.SLOT_OR_DESIRED, "Matrix", "DES, or a slot to copy.", "DES")
    heads: str | None = item(
        attitudes.HEADS, "Heads", "Blank is as planned.", None, when={"refsmmat": ("DES",)}
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return attitudes.suggested_maneuver(planning, given)

    def made(self, planning: Planning) -> tuple[Array, str]:
        flown = planning.flight.flown(self.vehicle, self.maneuver)
        name, matrix = attitudes.platform_for(planning.mission, flown, self.refsmmat, self.heads)
        return matrix, f"{'Desired' if name == 'DES' else name} for {flown.name}"


class LmManeuverMatrix(ManeuverMatrix):
    """G11 under the code that the RTCC used for the LM."""

    code, title = "G21", "REFSMMAT: for an LM maneuver"
