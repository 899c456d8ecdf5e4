"""The injection processor's request, and the MEDs that put its burn on the table."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import angle_between
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.injection import Injection
from workstation.core.flight.powered import Burn
from workstation.core.plan.med import Med, Processor, Reply
from workstation.core.plan.mission import Items, Maneuver, Purpose
from workstation.core.plan.mission.launch import launch_of
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Impulse, Plan, Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import TableTransfer
from workstation.core.processors.lunar_geometry.injection_data import PRESETTINGS, DataTable
from workstation.core.processors.lunar_geometry.passage import Passage, main_vehicle, shortage
from workstation.core.processors.lunar_geometry.perilune import PeriluneTarget, tilt_item
from workstation.core.processors.tli import searches
from workstation.core.processors.tli.own_engine import inject
from workstation.core.processors.tli.polynomial import Cutoff
from workstation.core.processors.tli.restart import Aim, Restart
from workstation.core.processors.tli.searches import hypersurface, target_vector
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import FOOT, HOUR, NMI

OPTIONS = Choice(
    {
        "1": "Hypersurface",
        "2": "Free return",
        "3": "Given delta-V",
        "4": "Given apogee",
        "5": "Given perilune, with no free return",
    }
)
_AIMED: dict[str, tuple[str | None, ...]] = {"option": ("2", "5")}
_SETTLING = 600.0  # from the last maneuver to the earliest injection
_BOTH_PASSED = 3 * HOUR  # after the earliest ignition, when opportunities count from present time


@dataclass(frozen=True, eq=False, kw_only=True)
class InjectionSolution(Solution):
    threshold: float
    restart: Restart
    aim: Aim
    guidance: Injection
    burn: Burn
    polynomial: Cutoff | None
    passage: Passage


@dataclass(frozen=True, eq=False, kw_only=True)
class OwnInjection(Solution):
    """By the spacecraft's engine: an impulse, which the transfer makes finite."""

    threshold: float
    passage: Passage


class TranslunarInjection(Processor):
    """Leave for the Moon: on the stored hypersurface, a free return, an ellipse, or to a perilune.

    This is the S-IVB's second burn. With no S-IVB, options 2 and 5 use the spacecraft's own engine,
    from any ellipse.
    """

    code, title, group = "TLI", "Translunar injection", Group.LUNAR
    slot, display, transfer = Slot.TLI, "TLI", "M75"
    example = "vehicle=CSM, option=2, opportunity=1"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The table that holds the S-IVB.", "CSM")
    option: str = item(
        OPTIONS, "Option", "Option 1 flies the presettings, and option 2 the data table.", "2"
    )
    opportunity: int = item(
        q.INTEGER, "Opportunity", "The second is a revolution after the first.", 1, low=1, high=2
    )
    ignition: float | None = item(
        q.GET, "Ignition", "Blank is the opportunity's own.", None, when={"option": ("3", "4")}
    )
    dv: float | None = item(
        q.SPEED,
        "Delta-V",
        "What the stage can give.",
        None,
        low=500 * FOOT,
        high=2e4 * FOOT,
        when={"option": ("3",)},
    )
    apogee: float | None = item(
        q.DISTANCE,
        "Apogee",
        "Its height.",
        None,
        low=400 * NMI,
        high=3e5 * NMI,
        when={"option": ("4",)},
    )
    arrival: float | None = item(
        q.GET,
        "Perilune time",
        "For a free return it is a first guess. In options 3 and 4 it points the ellipse, if "
        "there is no ignition time.",
        None,
        when={"option": ("2", "3", "4", "5")},
    )
    height: float | None = item(
        q.DISTANCE,
        "Perilune height",
        "Blank is the data table's.",
        None,
        low=NMI,
        high=1e7,
        when=_AIMED,
    )
    latitude: float | None = item(
        q.FINE_ANGLE,
        "Perilune latitude",
        "North of the Earth-Moon plane; blank is the data table's.",
        None,
        low=-math.pi / 2,
        high=math.pi / 2,
        when=_AIMED | {"tilt": (None,)},
    )
    tilt: float | None = tilt_item(when={"option": ("5",)})
    threshold: float | None = item(
        q.GET,
        "Threshold",
        "The opportunities count from it. Blank is the data table's, or for the spacecraft's own "
        "engine the end of its last maneuver.",
        None,
        rare=True,
        when={"option": ("2", "3", "4", "5")},
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        option = "1" if planning.mission.setting(PRESETTINGS[1]) else "2"
        ellipse = {"3": {"dv": 9000 * FOOT}, "4": {"apogee": 4000 * NMI}}
        ellipse["5"] = {"arrival": planning.mission.now + 80 * HOUR}
        items = {"vehicle": main_vehicle(planning, given), "option": option}
        return items | ellipse.get(given.get("option", ""), {})

    def solve(self, flight: Flight) -> Solution:
        mission, data = flight.mission, DataTable.stored(flight.mission)
        start = data.earliest if mission.now < data.earliest + _BOTH_PASSED else mission.now
        if self.option == "1":
            return self._from_presettings(flight, data)
        start = start if self.threshold is None else self.threshold
        if self.option in _AIMED["option"]:
            return self._to_the_moon(flight, start, data)
        timed = self.ignition
        start = start if timed is None else timed
        restart = Restart.of(flight, self.vehicle, start, data.shift(self.opportunity), "ignition")
        if timed is None:
            guess = searches.first_guess(
                restart.parking, start, self.opportunity, data, self.arrival
            )
            timed = guess[0].ignition
        if self.option == "3":
            aim = searches.to_delta_v(restart, timed, self.need("dv"), data)
        else:
            aim = searches.to_apogee(restart, timed, self.need("apogee"), data)
        solution = self._solution(start, restart, aim, restart.guidance(aim))
        idle = () if self.ignition is None else ("arrival", "threshold")
        return replace(solution, unused=dict.fromkeys(idle, "ignition is given"))

    def _to_the_moon(self, flight: Flight, start: float, data: DataTable) -> Solution:
        data = data.but(**{n: v for n, v in self.given().items() if n in ("height", "latitude")})
        free = self.option == "2"
        target = PeriluneTarget(
            data.height, data.latitude, None if free else self.tilt, self.arrival
        )
        if (since := self._own_engine_from(flight, start)) is not None:
            coast = flight.coast(self.vehicle, since, "threshold")
            home = data if free else None
            impulse = inject(self.vehicle, coast, since, self.opportunity, target, home)
            passage, items = Passage.of(impulse.after), self.given() | {"threshold": since}
            plan = Plan((impulse,), until=passage.until, marks=passage.marks, items=items)
            return OwnInjection((plan,), shortage(flight, plan), threshold=since, passage=passage)
        restart = Restart.of(flight, self.vehicle, start, data.shift(self.opportunity), "threshold")
        if free:
            aim = searches.to_free_return(restart, start, self.opportunity, data, self.arrival)
        else:
            self.need("arrival")
            aim = searches.to_perilune(restart, start, self.opportunity, data, target)
        return self._solution(start, restart, aim, restart.guidance(aim))

    def _own_engine_from(self, flight: Flight, start: float) -> float | None:
        """The threshold, if the spacecraft is in Earth orbit with no S-IVB, and so burns itself."""
        ends = [flight.mission.now, *(flown.end for flown in flight.track(self.vehicle).aboard)]
        last = max(ends) + _SETTLING
        for since in (last, start) if self.threshold is None else (start,):
            if "S" in flight.stack(self.vehicle, since).letters:
                return None
            if (path := flight.path(self.vehicle)).covers(since):
                state = path.at(since)
                if state.body is Body.EARTH and (elements_of(state).apoapsis or math.inf) < 3e8:
                    return since
        return None

    def _from_presettings(self, flight: Flight, data: DataTable) -> InjectionSolution:
        med = PRESETTINGS[self.opportunity]
        if not flight.mission.setting(med):
            raise Refusal(
                f"the mission has no presettings for opportunity {self.opportunity}; enter them "
                f"with {med.code}, or use option 2",
                "option",
            )
        presettings = med.stored(flight.mission)
        start = presettings.need("earliest")
        restart = Restart.of(flight, self.vehicle, start, data.shift(self.opportunity), "vehicle")
        target = target_vector(presettings, flight.sky, launch_of(flight.mission, self.vehicle))
        ignition, guidance = hypersurface(presettings, restart.parking, target, restart.shift)
        delta = math.asin(target @ restart.parking.at(ignition).normal)
        aim = Aim(ignition, guidance.c3, delta, angle_between(target, np.array(guidance.perigee)))
        return self._solution(start, restart, aim, guidance)

    def _solution(
        self, start: float, restart: Restart, aim: Aim, guidance: Injection
    ) -> InjectionSolution:
        burn = restart.burn(aim.ignition, guidance)
        try:
            polynomial = restart.polynomial(aim)
            notes = polynomial.warnings
        except Refusal:  # option 1 only compares with it
            polynomial, notes = None, ("The target is out of the polynomial burn's range.",)
        after = restart.after(burn)
        maneuver = Maneuver(
            ignition=aim.ignition, purpose=Purpose.TLI, firing=restart.firing, guidance=guidance
        )
        # The impulse is only drawn: it joins the two coasts in the middle of the burn.
        middle = (burn.ignition + burn.end) / 2
        joined = Coast(after.at(middle if after.covers(middle) else burn.end), after.dynamics)
        before = restart.parking.at(joined.origin.get, Body.EARTH)
        timed_by = "ignition" if self.option in ("3", "4") else None
        impulse = Impulse(self.vehicle, Purpose.TLI, before, joined, timed_by, maneuver=maneuver)
        passage = Passage.of(after)
        return InjectionSolution(
            plans=(Plan((impulse,), until=passage.until, marks=passage.marks),),
            notes=notes,
            threshold=start,
            restart=restart,
            aim=aim,
            guidance=guidance,
            burn=burn,
            polynomial=polynomial,
            passage=passage,
        )


class AddInjection(Med):
    """Put the launch vehicle's own injection on the table: option 1 and its transfer at once."""

    code, title, group = "M68", "Add the preset injection", Group.TABLE
    example = "CSM, 1"

    vehicle: str = item(q.VEHICLE, "Table", "The table that holds the S-IVB.", "CSM")
    opportunity: int = item(q.INTEGER, "Opportunity", "First or second.", 1, low=1, high=2)

    def apply(self, planning: Planning) -> Reply:
        request = TranslunarInjection(
            vehicle=self.vehicle, option="1", opportunity=self.opportunity
        )
        solved = request.apply(planning)
        reply = TransferInjection().apply(solved.planning)
        return replace(reply, notes=solved.notes + reply.notes)


class TransferInjection(TableTransfer):
    """Put the injection on the table: the steered J-2 burn, or the spacecraft's own."""

    code, title = "M75", "Transfer the injection"
    slots, source = (Slot.TLI,), "TLI"
