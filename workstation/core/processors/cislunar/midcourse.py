"""The translunar midcourse: one burn that puts the perilune where it is wanted."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.iterator import iterate
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display, Processor, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Plan, Solution, impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import TableTransfer
from workstation.core.processors.cislunar.to_site import SiteAim, aim_at_site
from workstation.core.processors.lunar_geometry.arrival import ORBIT_HEIGHT, USUAL_WAIT, Destination
from workstation.core.processors.lunar_geometry.conics import cheapest_departure, free_return_time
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
    PeriluneTarget,
    aim_goals,
    holding_perilune,
    lunar_approach,
    perilune_goals,
    reach_aim_point,
    reach_perilune,
    tilt_item,
)
from workstation.core.processors.lunar_geometry.site import place_of, site_of
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DEGREE, HOUR, NMI

STEP = 1e-3  # of a velocity, for partial derivatives
_OPTIONS = Choice(
    {"PERILUNE": "To a perilune", "FREE_RETURN": "To a free return", "SITE": "To the landing site"}
)
_TO_PERILUNE: dict[str, tuple[str | None, ...]] = {"option": ("PERILUNE", "FREE_RETURN")}
_TO_SITE = {"option": ("SITE",)}
_LOWEST_APOGEE, _HIGHEST_WAITING = Body.EARTH.radius + 2e6, 2e8  # of an ellipse to leave from
_WHAT = "the midcourse"
_LEAST_LEAD = 600.0  # from the burn to perilune


@dataclass(frozen=True, eq=False, kw_only=True)
class MidcourseSolution(Solution):
    passage: Passage
    site: SiteAim | None = None


class Midcourse(Processor):
    """Correct the coast to the Moon: to a perilune, to a free return, or for a landing.

    For a landing it makes itself, LOI and the burn after that cheapest together.
    """

    code, title, group = "MCC", "Translunar midcourse", Group.LUNAR
    slot, display, transfer = Slot.MCC, "MCC", "M78"
    example = "vehicle=CSM, get=26:45:00, height=60, arrival=75:53:35"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The plan table.", "CSM")
    get: float = item(q.GET, "Time", "Of the burn.")
    option: str = item(_OPTIONS, "Option", "What to aim for.", "PERILUNE")
    height: float | None = item(
        q.DISTANCE,
        "Perilune height",
        "Blank is as in TLIDATA.",
        None,
        low=NMI,
        high=1e7,
        when=_TO_PERILUNE,
    )
    latitude: float | None = item(
        q.FINE_ANGLE,
        "Perilune latitude",
        "North of the Earth-Moon plane; blank is as in TLIDATA.",
        None,
        low=-90 * DEGREE,
        high=90 * DEGREE,
        when=_TO_PERILUNE | {"tilt": (None,)},
    )
    arrival: float | None = item(
        q.GET, "Perilune time", "Blank takes the least fuel.", None, when={"option": ("PERILUNE",)}
    )
    landing: float | None = item(
        q.GET, "Landing time", "Roughly; blank is 27 h after arrival.", None, when=_TO_SITE
    )
    azimuth: float | None = item(
        q.ANGLE,
        "Approach azimuth",
        "Over the site, clockwise from north; blank takes the least fuel.",
        None,
        low=-360 * DEGREE,
        high=360 * DEGREE,
        when=_TO_SITE,
    )
    descent: bool = item(
        q.FLAG, "Descent orbit", "DOI by the docked CSM follows LOI.", False, when=_TO_SITE
    )
    tilt: float | None = tilt_item(when={"option": ("PERILUNE",)})

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = main_vehicle(planning, given)
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle, 6 * HOUR)}

    def solve(self, flight: Flight) -> MidcourseSolution:
        coast, data = flight.coast(self.vehicle, self.get, "get"), DataTable.stored(flight.mission)
        before = coast.at(self.get)
        height = data.height if self.height is None else self.height
        latitude = data.latitude if self.latitude is None else self.latitude
        dv, arrival = self._first_guess(coast, height)

        def fly(dv: Array) -> Coast:
            return Coast(before.kicked(dv), coast.dynamics)

        site = None
        if self.option == "FREE_RETURN":
            dv = free_return(
                _WHAT,
                fly,
                dv,
                STEP / 10,
                (height, latitude, arrival),
                return_height=data.return_height,
                return_inclination=data.return_inclination,
            )
        elif self.option == "SITE":
            place = place_of(site_of(flight.mission))
            landing = arrival + USUAL_WAIT if self.landing is None else self.landing
            wanted = Destination(flight.sky, flight.world.moon_radius, place, landing, self.descent)
            if dv.any():
                dv = reach_perilune(_WHAT, fly, dv, STEP, (ORBIT_HEIGHT, 0.0, arrival))
            site = aim_at_site(before, coast, dv, wanted, self.azimuth)
            dv = site.dv
        else:
            dv = self._to_perilune(fly, dv, PeriluneTarget(height, latitude, self.tilt), arrival)
        impulse = impulse_to(self.vehicle, "MCC", coast, self.get, before.v + dv, "get")
        impulse = replace(impulse, aim=holding_perilune(Perilune.of(impulse.after)))
        passage = Passage.of(impulse.after)
        plan = Plan((impulse,), until=passage.until, marks=passage.marks)
        return MidcourseSolution((plan,), shortage(flight, plan), passage=passage, site=site)

    def _to_perilune(
        self, fly: Callable[[Array], Coast], dv: Array, target: PeriluneTarget, arrival: float
    ) -> Array:
        def measure(dv: Array) -> tuple[float, ...]:
            perilune = Perilune.of(fly(dv))
            if target.tilt is None:
                return perilune.height, perilune.latitude, norm(dv) ** 2 / 2
            return *(perilune.aim_point - target.aim(perilune)), norm(dv) ** 2 / 2

        dv = reach_aim_point(_WHAT, fly, dv, STEP, target.aim, arrival)
        target.check_latitude(Perilune.of(fly(dv)))
        by_latitude = target.tilt is None
        goals = perilune_goals(target.height, target.latitude) if by_latitude else aim_goals(None)
        least = 1e-3 * (1 + norm(dv)) if self.arrival is None else None
        return iterate(_WHAT, measure, dv, STEP, goals, least=least)

    def _first_guess(self, coast: Coast, height: float) -> tuple[Array, float]:
        """No burn, if the coast meets the Moon as it is; else the conic that does."""
        before, natural = coast.at(self.get), lunar_approach(coast, self.get)
        arrival = self.arrival if self.option == "PERILUNE" else None
        if arrival is not None and arrival < self.get + _LEAST_LEAD:
            raise Refusal(
                f"the perilune must come at least 10 min after the burn at {q.GET.say(self.get)}",
                "arrival",
            )
        if natural:
            return np.zeros(3), natural.get if arrival is None else arrival
        apogee = elements_of(before).apoapsis or np.inf
        homeward = before.r @ before.v < 0 and apogee > _HIGHEST_WAITING
        if before.body is Body.MOON or apogee < _LOWEST_APOGEE or homeward:
            raise Refusal(
                f"at {q.GET.say(self.get)} the {self.vehicle} is not on its way to the Moon; "
                "choose a time between injection and perilune, or leave a parking orbit with TLI",
                "get",
            )
        arrivals = self.get + HOUR * np.arange(24.0, 120.0, 4.0)
        if self.option == "FREE_RETURN" and apogee < _HIGHEST_WAITING:
            distance = norm(coast.sky.origin(Body.MOON, self.get + 72 * HOUR)[:3])
            arrival = self.get + free_return_time(distance, height)
        if arrival is not None:
            arrivals = np.array((arrival,))
        return cheapest_departure(coast, np.array((self.get,)), arrivals, height)[1:]


class MidcourseDisplay(Display):
    """The newest translunar midcourse, and where it leads."""

    code, title = "MCC", "Translunar Midcourse"
    group = Group.LUNAR
    header = (
        c.VEHICLE,
        Column("option", "Option", q.TEXT),
        c.GET,
        c.DV,
        c.DV_LVLH,
        Column("tilt", "Tilt", q.ANGLE, "Of the pass: 0 is retrograde, and 90 over the north pole"),
        Column("loi_dv", "ΔV LOI", q.SPEED, "On conics, for a midcourse to the site"),
        Column("second_dv", "ΔV next", q.SPEED, "Of LOI-2 or DOI, on conics"),
        Column("wedge", "Wedge", q.ANGLE, "The plane change at LOI"),
        Column("site_get", "GET site", q.GET, "Of the pass over the site"),
        Column("azimuth", "Azimuth", q.ANGLE, "On that pass"),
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
        if perilune := solved.solution.passage.perilune:
            header["tilt"] = perilune.tilt
        if site := solved.solution.site:
            header |= {
                "loi_dv": site.braking.dv,
                "second_dv": site.braking.second_dv,
                "wedge": site.braking.wedge,
                "site_get": site.destination.landing,
                "azimuth": site.azimuth,
            }
        return Readout(header, solved.solution.passage.rows(), note=" ".join(solved.solution.notes))


class TransferLunar(TableTransfer):
    """Put a midcourse, a lunar orbit insertion or an impact burn on the table as finite burns."""

    code, title = "M78", "Transfer a midcourse or LOI"
    slots, source = (Slot.MCC, Slot.LOI, Slot.IMPACT), "MCC, LOI or IMPACT"
