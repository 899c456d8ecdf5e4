"""The translunar midcourse: one burn that puts the perilune where it is wanted."""

from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.iterator import iterate
from workstation.core.astro.lambert import lambert
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display, Processor, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Plan, Solution, impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import TableTransfer
from workstation.core.processors.lunar_geometry.free_return import free_return
from workstation.core.processors.lunar_geometry.injection_data import DataTable
from workstation.core.processors.lunar_geometry.passage import (
    EVENT_COLUMNS,
    Passage,
    main_vehicle,
    shortage,
)
from workstation.core.processors.lunar_geometry.perilune import (
    Perilune,
    lunar_approach,
    perilune_goals,
    reach_perilune,
)
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DEGREE, HOUR, NMI

STEP = 1e-3  # of a velocity, for partial derivatives
_OPTIONS = Choice({"PERILUNE": "To a perilune", "FREE_RETURN": "To a free return"})
_LEAST_LEAD = 600.0  # from the burn to perilune


@dataclass(frozen=True, eq=False, kw_only=True)
class MidcourseSolution(Solution):
    passage: Passage


class Midcourse(Processor):
    """Correct the coast to the Moon: to a perilune's height, latitude and time, or to a free
    return."""

    code, title, group = "MCC", "Translunar midcourse", Group.LUNAR
    slot, display, transfer = Slot.MCC, "MCC", "M78"
    example = "vehicle=CSM, get=26:45:00, height=60, arrival=75:53:35"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The plan table.", "CSM")
    get: float = item(q.GET, "Time", "Of the burn.")
    option: str = item(_OPTIONS, "Option", "What to aim for.", "PERILUNE")
    height: float | None = item(
        q.DISTANCE, "Perilune height", "Blank is as in TLIDATA.", None, low=NMI, high=1e7
    )
    latitude: float | None = item(
        q.FINE_ANGLE,
        "Perilune latitude",
        "North of the Earth-Moon plane; blank is as in TLIDATA.",
        None,
        low=-45 * DEGREE,
        high=45 * DEGREE,
    )
    arrival: float | None = item(
        q.GET, "Perilune time", "Blank takes the least fuel.", None, when={"option": ("PERILUNE",)}
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = main_vehicle(planning, given)
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle, 6 * HOUR)}

    def solve(self, flight: Flight) -> MidcourseSolution:
        coast, data = flight.coast(self.vehicle, self.get, "get"), DataTable.stored(flight.mission)
        before = coast.at(self.get)
        height = data.height if self.height is None else self.height
        latitude = data.latitude if self.latitude is None else self.latitude
        dv, arrival = self._first_guess(coast)

        def fly(dv: Array) -> Coast:
            return Coast(before.kicked(dv), coast.dynamics)

        def measure(dv: Array) -> tuple[float, ...]:
            perilune = Perilune.of(fly(dv))
            return perilune.height, perilune.latitude, norm(dv) ** 2 / 2

        what, target = "the midcourse", (height, latitude, arrival)
        if self.option == "FREE_RETURN":
            dv = free_return(
                what,
                fly,
                dv,
                STEP / 10,
                target,
                return_height=data.return_height,
                return_inclination=data.return_inclination,
            )
        else:
            dv = reach_perilune(what, fly, dv, STEP, target)
            least = 1e-3 * (1 + norm(dv)) if self.arrival is None else None
            dv = iterate(what, measure, dv, STEP, perilune_goals(height, latitude), least=least)
        impulse = impulse_to(self.vehicle, "MCC", coast, self.get, before.v + dv, "get")
        planned = Perilune.of(impulse.after)

        def aim(after: Coast) -> Array:
            # A free return magnifies the miss, so it is held to a metre.
            flown = Perilune.of(after)
            return np.append(flown.aim_point - planned.aim_point, 100 * (flown.get - planned.get))

        passage = Passage.of(impulse.after)
        plan = Plan((replace(impulse, aim=aim),), until=passage.until, marks=passage.marks)
        return MidcourseSolution(plans=(plan,), notes=shortage(flight, plan), passage=passage)

    def _first_guess(self, coast: Coast) -> tuple[Array, float]:
        """No burn, if the coast meets the Moon as it is; else the conic to the Moon's centre."""
        before, natural = coast.at(self.get), lunar_approach(coast, self.get)
        arrival = self.arrival if self.option == "PERILUNE" else None
        if arrival is not None and arrival < self.get + _LEAST_LEAD:
            raise Refusal(
                f"the perilune must come at least 10 min after the burn at {q.GET.say(self.get)}",
                "arrival",
            )
        if natural:
            return np.zeros(3), natural.get if arrival is None else arrival
        conic = elements_of(before)
        if before.body is Body.MOON or (conic.apoapsis or np.inf) < 1e8 or before.r @ before.v < 0:
            raise Refusal(
                f"at {q.GET.say(self.get)} the {self.vehicle} is not on its way to the Moon; "
                "choose a time between injection and perilune",
                "get",
            )

        def conic_dv(get: float) -> Array:
            moon = coast.sky.origin(Body.MOON, get)[:3]
            return lambert(before.body.mu, before.r, moon, get - self.get)[0] - before.v

        if arrival is None:
            times = self.get + HOUR * np.arange(24.0, 120.0, 4.0)
            arrival = float(min(times, key=lambda get: norm(conic_dv(get))))
        return conic_dv(arrival), arrival


class MidcourseDisplay(Display):
    """The newest translunar midcourse, and where it leads."""

    code, title = "MCC", "Translunar Midcourse"
    header = (
        c.VEHICLE,
        Column("option", "Option", q.TEXT),
        c.GET,
        c.DV,
        c.DV_LVLH,
        c.STATUS,
    )
    columns = EVENT_COLUMNS

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.MCC)
        if not solved:
            return Readout(note="No midcourse. Compute one with MCC.")
        assert isinstance(solved.solution, MidcourseSolution) and isinstance(
            solved.request, Midcourse
        )
        (impulse,) = solved.plan().impulses
        header = {
            "vehicle": impulse.vehicle,
            "option": solved.request.option,
            "get": impulse.get,
            "dv": norm(impulse.dv),
            "dv_lvlh": impulse.dv_lvlh,
            "status": solved.status(planning.mission),
        }
        return Readout(header, solved.solution.passage.rows(), note=" ".join(solved.solution.notes))


class TransferLunar(TableTransfer):
    """Put a translunar midcourse or a lunar orbit insertion on the table as finite burns."""

    code, title = "M78", "Transfer a midcourse or LOI"
    slots, source = (Slot.MCC, Slot.LOI), "MCC or LOI"
