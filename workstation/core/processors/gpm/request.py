"""The general purpose maneuver's MEDs."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Self

from workstation.core.astro.bodies import State
from workstation.core.astro.geography import to_spherical
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.plan.med import Processor, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.rules import check_future
from workstation.core.plan.solution import Impulse, Plan, Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.gpm import changes, codes, points
from workstation.core.processors.gpm.goals import BurnPoint
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Kind
from workstation.core.schema.request import Group, Item, item
from workstation.core.schema.units import DEGREE, FOOT, NMI

_CODE = Item(
    q.WORD,
    "Code",
    "The change and the point as one word, such as HBT; typed in place of them.",
    rare=True,
    name="code",
)
_FARTHEST = 1e9


def _for(changes: str, kind: Kind, label: str, help: str, default: Any = None, **more: Any) -> Any:
    return item(kind, label, help, default, when={"change": tuple(changes.split())}, **more)


class GeneralPurposeManeuver(Processor):
    """One burn that changes heights, the plane or the node, at a point that you name."""

    code, title, group = "K20", "General purpose maneuver (GPM)", Group.ORBIT
    slot, display, transfer = Slot.GPM, "GPM", "M65"
    example = "vehicle=CSM, code=HBT, get=128:30:00, apoapsis=80, periapsis=50"
    opens_on: ClassVar[str] = "HB"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The vehicle that maneuvers.")
    change: str = item(
        Choice(codes.CHANGES), "Change", "What to change: a code's first two letters."
    )
    point: str = item(Choice(codes.POINTS), "At", "Where to burn: a code's last letter.")
    get: float = item(q.GET, "Time", "Of the impulse, or the threshold that its point follows.")
    longitude: float | None = item(
        q.LONGITUDE, "Longitude", "Of the burn.", None, when={"point": ("L",)}
    )
    height: float | None = item(
        q.DISTANCE, "Height", "Of the burn.", None, low=0, high=_FARTHEST, when={"point": ("H",)}
    )
    apoapsis: float | None = _for(
        "HB HA", q.DISTANCE, "Apoapsis", "Greatest height after the burn.", high=_FARTHEST
    )
    periapsis: float | None = _for(
        "HB HP", q.DISTANCE, "Periapsis", "Least height after the burn.", high=_FARTHEST
    )
    opposite: float | None = _for(
        "HO NH AH", q.DISTANCE, "Height 180° on", "Half-way round from the burn.", high=_FARTHEST
    )
    dh: float | None = _for(
        "HA HP HO NH AH", q.DISTANCE, "or change it by", "In place of the new height itself.",
        low=-_FARTHEST, high=_FARTHEST,
    )  # fmt: skip
    wedge: float | None = _for(
        "PC", q.ANGLE, "Wedge angle", "Between the planes; positive turns left.",
        low=-math.pi, high=math.pi,
    )  # fmt: skip
    node: float | None = _for(
        "NS NH", q.ANGLE, "Node shift", "Of the ascending node, positive eastward.",
        low=-math.pi, high=math.pi,
    )  # fmt: skip
    dv: float | None = _for("FC", q.SPEED, "ΔV", "The size of the impulse.", low=0, high=2e4)
    pitch: float = _for(
        "FC", q.ANGLE, "Pitch", "Above the local horizontal.", 0.0, low=-math.pi, high=math.pi
    )
    yaw: float = _for("FC", q.ANGLE, "Yaw", "Right of forward.", 0.0, low=-math.tau, high=math.tau)

    # Every MED has a `code` of its own, so the maneuver's is an item without a field behind it.
    @classmethod
    def declared(cls) -> Mapping[str, Item]:
        items = super().declared()
        return {"vehicle": items["vehicle"], "code": _CODE, "get": items["get"], **items}

    @classmethod
    def build(cls, values: Mapping[str, Any]) -> Self:
        values = dict(values)
        if code := values.pop("code", None):
            for name, letters in zip(("change", "point"), codes.split(code), strict=True):
                if values.setdefault(name, letters) != letters:
                    raise Refusal(f"{code} does not have {name}={values[name]}; give one", "code")
        elif "change" not in values and "vehicle" in values:
            raise Refusal(f"{cls.code} needs code=. {_CODE.help}", "code")
        return super().build(values)

    @property
    def maneuver_code(self) -> str:
        return self.change + self.point

    @classmethod
    def in_effect(cls, planning: Planning, given: Items) -> Items:
        return {"code": given["change"] + given["point"]} if {"change", "point"} <= {*given} else {}

    @classmethod
    def open_choices(cls, given: Items) -> dict[str, Sequence[str]]:
        return {"point": tuple(codes.places(given["change"]))} if "change" in given else {}

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        if given.get("code") in codes.CODES:
            given = dict(zip(("change", "point"), codes.split(given["code"]), strict=True)) | given
        vehicle, change = chosen_vehicle(planning, given), given.get("change", cls.opens_on)
        point = given.get("point", codes.places(change)[0])
        get = given.get("get", next_free_time(planning, vehicle))
        values = {"vehicle": vehicle, "change": change, "point": point}
        values |= {"get": get, "wedge": DEGREE, "node": DEGREE, "dv": 50 * FOOT}
        if (path := planning.flight.flying.get(vehicle)) and path.covers(get):
            state, coast = path.at(get), planning.flight.coast(vehicle, get)
            top, bottom = apsides(state, coast.dynamics).heights
            top = state.radius - planning.flight.world.datum(state.body) if top is None else top
            higher = NMI * math.ceil(top / NMI + 20)
            values |= {
                "longitude": DEGREE * round(to_spherical(coast.sky, state).longitude / DEGREE + 5),
                "height": NMI * round((top + max(bottom, 0)) / 2 / NMI, 1),
            }
            if "dh" not in given:
                lower = NMI * math.floor(bottom / NMI - 1)
                values |= {"apoapsis": higher, "periapsis": lower, "opposite": higher}
        return values

    def solve(self, flight: Flight) -> Solution:
        codes.check(self.change, self.point)
        check_future(flight.mission, "the burn", self.get, "get")
        coast = flight.coast(self.vehicle, self.get, "get")
        start, refusals = coast.at(self.get), []
        for times in self._times(coast, start):
            plans: list[Plan] = []
            for get in times:
                try:
                    plans += self._plans(flight, BurnPoint(coast, coast.at(get)), start)
                except Refusal as refusal:
                    refusals.append(refusal)
            if plans:
                return Solution(tuple(plans))
        raise refusals[0]

    def _times(self, coast: Coast, start: State) -> list[list[float]]:
        """Sets of burn times, to be tried in order."""
        match self.point, self.change:
            case "T", _:
                return [[self.get]]
            case ("A", _) | ("O", "HP"):
                return [points.at_apsis(coast, start, highest=True)]
            case ("P", _) | ("O", "HA"):
                return [points.at_apsis(coast, start, highest=False)]
            case "L", _:
                return [points.at_longitude(coast, start, self.need("longitude"))]
            case "H", _:
                return [points.at_height(coast, start, self.need("height"))]
            case "E", _:
                return [points.at_equator(coast, start)]
            case "O", "NS":
                changes.old_node(BurnPoint(coast, start))
                return [points.for_node_shift(coast, start, self.need("node"))]
        high, low = self._apsides()
        return points.for_apsides(coast, start, low, high)

    def _plans(self, flight: Flight, point: BurnPoint, start: State) -> list[Plan]:
        at = point.state
        for flown in flight.track(self.vehicle).aboard:
            if start.get < flown.end and flown.begin < at.get:
                raise Refusal(
                    f"{flown.name} comes before that point; give a time after "
                    f"{q.GET.say_limit(flown.end, upper=False)}",
                    "get",
                )
        if at.body is not start.body:
            raise Refusal(f"that point is at the {at.body.label}; give a time nearer to it", "get")
        options = self._options(point)
        if self.maneuver_code == "HBO":
            del options[1:]
        timed_by = "get" if self.point == "T" else None
        return [
            Plan((Impulse(self.vehicle, self.maneuver_code, at, o.after, timed_by, o.aim),), o.miss)
            for o in options
        ]

    def _options(self, point: BurnPoint) -> list[changes.Option]:
        turn = changes.turn_for_node(point, self.need("node")) if self.change[0] == "N" else None
        match self.change:
            case "HB":
                return changes.both_apsides(point, *self._apsides())
            case "HA" | "HP":
                highest = self.change == "HA"
                height, name = self._new_height(point, "apoapsis" if highest else "periapsis")
                return [changes.one_apsis(point, height, highest, name)]
            case "HO" | "NH" | "AH":
                height, name = self._new_height(point, "opposite")
                climb = 0.0 if self.change == "AH" else point.speeds[1]
                return [changes.opposite_height(point, height, climb, turn, name)]
            case "CR":
                return [changes.circularize(point)]
            case "FC":
                return [changes.flight_controller(point, self.need("dv"), self.pitch, self.yaw)]
        if turn is None:
            return [changes.plane_change(point, self.need("wedge"))]
        return [changes.plane_change(point, turn, node=True)]

    def _apsides(self) -> tuple[float, float]:
        high, low = self.need("apoapsis"), self.need("periapsis")
        if high < low:
            raise Refusal(
                f"the apoapsis must be at least {q.DISTANCE.say(low)}, the periapsis", "apoapsis"
            )
        return high, low

    def _new_height(self, point: BurnPoint, name: str) -> tuple[float, str]:
        """The height that is asked for, outright or as a change, and the item that gave it."""
        if self.dh is None:
            return self.need(name), name
        if getattr(self, name) is not None:
            raise Refusal(f"give {name} or dh, and leave the other blank", "dh")
        top, bottom = apsides(point.state, point.coast.dynamics).heights
        if name == "periapsis":
            return bottom + self.dh, "dh"
        if top is None:
            raise Refusal(f"an open orbit has no such height to change; give {name} itself", "dh")
        old = (
            top
            if name == "apoapsis"
            else point.height_after(Coast(point.state, point.coast.dynamics), math.pi)
        )
        return old + self.dh, "dh"
