"""MEDs that put a burn on the table by hand."""

from typing import Any, Self

from workstation.core.flight.guidance.fixed import Unpowered
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.thrust import Firing
from workstation.core.plan import rules
from workstation.core.plan.med import Edit, chosen_vehicle, next_free_time
from workstation.core.plan.meds.described import FRAME, MEASURE, DescribedBurn
from workstation.core.plan.meds.docking import CONFIGURATION_HELP, docking_angle_item, purpose_of
from workstation.core.plan.mission import Items, Maneuver, Mission, Origin
from workstation.core.plan.mission.settings import Setting
from workstation.core.plan.mission.stacking import checked_configuration
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import next_serial
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import FOOT
from workstation.core.schema.unused import Unused


class DirectInput(DescribedBurn, Edit):
    """Put a burn on the table: as the external delta-V of a P30 PAD, as other components, or as
    a size or duration with an attitude. It may also dock, undock or stage."""

    code, title, group = "M66", "Direct input of a burn", Group.TABLE
    order = ("vehicle", "get", "thruster", "dvx", "dvy", "dvz", "ullage")
    example = "vehicle=CSM, get=129:00:00, thruster=SPS, dvx=66.5, dvy=-1.8, dvz=180.5"

    get: float = item(q.GET, "Ignition", "The GET of ignition.")
    purpose: str | None = item(q.WORD, "Purpose", "Its name on the table.", None, rare=True)
    configuration: str | None = item(q.WORD, "Configuration", CONFIGURATION_HELP, None, rare=True)
    docking_angle: float | None = docking_angle_item()
    replace: int | None = item(
        q.INTEGER, "Replace", "The number of a maneuver; 0 is none.", None, low=0, rare=True
    )
    delete_later: bool = item(
        q.FLAG, "Delete later burns", "Otherwise they are flown again.", False, rare=True
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle), "dvx": 10 * FOOT}

    def _in_full(self, mission: Mission) -> Self:
        """With the burn that M40 has stored, if it has none of its own."""
        if self.sized or self.configuration:
            return self
        if not (stored := mission.setting(StoredBurn)):
            raise Refusal("M66 needs dvx, dvy and dvz, or dv, or duration", "dvx")
        return self.build(stored.burn() | self.given())

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = self._in_full(before.mission).unused_in(before.flight, after.flight)
        return unused | ({} if self.configuration else {"docking_angle": "nothing docks"})

    def edit(self, flight: Flight) -> Flight:
        if (full := self._in_full(mission := flight.mission)) is not self:
            return full.edit(flight)
        rules.check_future(mission, f"{self.purpose or 'Burn'} ignition", self.get, "get")
        table = mission.table(self.vehicle)
        gone = {self.replace} if self.replace else set()
        if self.delete_later:
            gone |= {n for n, m in enumerate(table.maneuvers, 1) if m.ignition >= self.get}
        if gone:
            flight = rules.remove_maneuver(flight, self.vehicle, *sorted(gone))
        return rules.add_maneuver(flight, self.vehicle, self._maneuver(flight))

    def _maneuver(self, flight: Flight) -> Maneuver:
        configuration = self.configuration and checked_configuration(
            flight.mission, self.configuration
        )
        firing: Firing = Firing()
        guidance: Guidance = Unpowered()
        if self.sized:
            firing, guidance = self.described(flight, self.get, self.choice(), configuration)
        if self.purpose and not (self.purpose.isalnum() and len(self.purpose) <= 8):
            raise Refusal("a purpose is up to eight letters and digits, such as MCC2", "purpose")
        items = {k: v for k, v in self.given().items() if k not in ("replace", "delete_later")}
        return Maneuver(
            ignition=self.get,
            purpose=self.purpose or purpose_of(flight.stack(self.vehicle, self.get), configuration),
            firing=firing,
            guidance=guidance,
            configuration=configuration,
            docking_angle=self.docking_angle if configuration else None,
            origin=Origin(code=self.code, items=items, serial=next_serial(flight.mission)),
        )


class StoredBurn(Setting, Edit):
    """The burn that M66 takes when it is given no size of its own."""

    code, title, group = "M40", "Burn for direct input", Group.TABLE
    example = "P2, 66.5, -1.8, 180.5"

    form: str = item(
        Choice(
            {
                "P1": "Size, measure and duration",
                "P2": "External ΔV components",
                "P3": "IMU components",
                "P4": "Local vertical components",
            }
        ),
        "Form",
        "What the other three items are.",
    )
    first: str = item(q.TEXT, "First", "ΔV X; for P1 the size.", "")
    second: str = item(q.TEXT, "Second", "ΔV Y; for P1 MAG, DVC or XBT.", "")
    third: str = item(q.TEXT, "Third", "ΔV Z; for P1 the duration, used if there is no size.", "")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return (planning.mission.setting(cls) or cls(form="P2", first="10")).given()

    def burn(self) -> dict[str, Any]:
        """As items of M66."""
        if self.form != "P1":
            parts = (q.SPEED.parse(text or "0") for text in (self.first, self.second, self.third))
            return dict(
                zip(("dvx", "dvy", "dvz"), parts, strict=True), frame=FRAME.parse(self.form)
            )
        if self.first:
            return {"dv": q.SPEED.parse(self.first), "measure": MEASURE.parse(self.second or "MAG")}
        return {"duration": q.SECONDS.parse(self.third or "0")}

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        if self.form != "P1":
            return {}
        return {"third": "the size is given"} if self.first else {"second": "no size is given"}

    def edit(self, flight: Flight) -> Mission:
        DirectInput.check_items(self.burn())
        return flight.mission.with_setting(self)
