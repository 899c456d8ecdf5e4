"""What a crew has to come home with: an engine, and the stages that go along."""

from dataclasses import dataclass

from workstation.core.astro.bodies import Body
from workstation.core.flight.engines import Engine
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.mission import Mission
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.entry.request import entering
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Request, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, MINUTE

_WITH_LM = Choice({"AUTO": "If its engine is used", "YES": "Yes", "NO": "No"})
_SPENT = 0.95  # of the delta-V, by a soonest return; the rest is for finite thrust and corrections


@dataclass(frozen=True)
class Means:
    stack: Stack  # that makes the burn
    engine: Engine | None
    lets_go: bool  # whether other stages are left behind

    @property
    def most(self) -> float:
        return self.stack.dv_remaining(self.engine) if self.engine else 0.0

    @property
    def spendable(self) -> float:
        return _SPENT * self.most

    @property
    def configuration(self) -> str | None:
        """For the burn, if it changes."""
        return self.stack.configuration if self.lets_go else None


def has_heat_shield(mission: Mission, vehicle: str) -> bool:
    return mission.table(vehicle).stage not in "ADS"


def lander_away(plan: Flight, vehicle: str, get: float) -> str | None:
    """One that is apart from the vehicle at the Moon, and that the plan docks with it later."""
    path = plan.path(vehicle)
    if not path.covers(get) or path.at(get).body is not Body.MOON:
        return None
    later = (flown.end for flown in plan.maneuvers if flown.end > get)
    joining = {name for end in later for name in plan.docked_with(vehicle, end)}
    apart = sorted(joining - set(plan.docked_with(vehicle, get)))
    return next((name for name in apart if not has_heat_shield(plan.mission, name)), None)


class MeansItems(Request):
    """The items that every request for a way home shares."""

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None, rare=True)
    thruster: str | None = item(
        q.THRUSTER, "Engine that works", "Blank is the vehicle's own main engine.", None
    )
    lm: str = item(_WITH_LM, "With the LM", "Or it is let go as the burn begins.", "AUTO")
    delay: float = item(
        q.MINUTES,
        "Time to prepare",
        "Until the middle of the earliest burn.",
        15 * MINUTE,
        low=MINUTE,
        high=5 * DAY,
        rare=True,
    )

    def crew_vehicle(self, flight: Flight) -> str:
        vehicle = flight.mission.table(entering(flight, self.vehicle)).vehicle
        if not has_heat_shield(flight.mission, vehicle):
            raise Refusal(
                f"the {vehicle} has no heat shield; choose the CSM, or meet it first with ABORT",
                "vehicle",
            )
        return vehicle

    def means(self, flight: Flight, get: float) -> Means:
        vehicle = self.crew_vehicle(flight)
        whole = flight.stack(vehicle, get)
        own = whole.module(flight.mission.table(vehicle).stage)
        # An LM that is still on the S-IVB can be neither fired nor taken along.
        docked = own if "S" in whole.letters else whole
        named = (e for s in docked.stages for e in s.engines if self.thruster in (e.name, e.alias))
        engine = next(named, None)
        if (self.lm == "YES" and docked.letters == own.letters) or (self.thruster and not engine):
            item, what = (
                ("thruster", self.thruster) if self.thruster and not engine else ("lm", "LM")
            )
            names = ", ".join(e.name for stage in docked.stages for e in stage.engines) or "none"
            raise Refusal(
                f"the {vehicle} has no {what} to use at {hms(get)}; its engines are {names}", item
            )
        borrowed = engine is not None and engine not in own.engines
        if borrowed and self.lm == "NO":
            raise Refusal(f"{self.thruster} is the LM's; keep the LM, or name another engine", "lm")
        stack = docked if borrowed or self.lm == "YES" else own
        if engine:
            stack = stack.keeping(stack.letters - {engine.blocked_by})
        else:
            usable = (e for e in own.engines if e.steerable and e.forward)
            engine = max(usable, key=stack.dv_remaining, default=None)
        return Means(stack, engine, stack.letters != whole.letters)
