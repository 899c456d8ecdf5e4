"""Perigee adjust: the burn from an attitude fixed on the horizon, its display and its transfer."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array
from workstation.core.flight.apsides import apsides, next_apsis
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.fixed import FixedInertial
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.pointing import thrust_direction
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display, Processor, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items, Maneuver
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.rules import check_future
from workstation.core.plan.solution import Plan, Solution
from workstation.core.plan.trajectory import BurnResult, Flight
from workstation.core.plan.transfer import BurnChoice, GuidedImpulse, Transfer, other_plane
from workstation.core.processors.gpm.goals import ALLOWED, HEIGHT_TOLERANCE, level_and_climb
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import DISTANCE
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout, Row
from workstation.core.schema.units import DEGREE, NMI

_SLOT, _BURNS = Slot.PERIGEE, 6
PURPOSE = "PADJ"


@dataclass(frozen=True)
class HorizonBurn:
    vehicle: str
    ignition: float
    periapsis: float  # a height
    angle: float  # of the body's X axis above the forward horizon

    def pitch(self, flight: Flight, state: State) -> float:
        return self.angle - math.acos(min(1.0, flight.world.datum(state.body) / state.radius))

    def solve(self, flight: Flight, choice: BurnChoice) -> tuple[Maneuver, BurnResult]:
        """Sized as a finite burn, heads down, on the full force model."""
        if ending := flight.path(self.vehicle).ending(self.ignition):
            raise Refusal(f"the vehicle {ending}")
        state = flight.coast(self.vehicle, self.ignition).at(self.ignition)
        datum, pitch = flight.world.datum(state.body), self.pitch(flight, state)
        if (height := state.radius - datum) <= self.periapsis:
            raise Refusal(f"at {DISTANCE.say(height)} the vehicle is below that periapsis")
        if (guess := conic_size(state, pitch, datum + self.periapsis)) is None:
            raise Refusal("no burn at this attitude lifts the periapsis so far")
        own, choice = flight.mission.table(self.vehicle).stage, replace(choice, heads_up=False)
        firing = choice.firing(flight.stack(self.vehicle, self.ignition), own, guess)
        setup = flight.setup(self.vehicle, firing, self.ignition)
        c, s = math.cos(pitch), math.sin(pitch)
        axes = np.array(((c, 0, -s), (0, -1, 0), (-s, 0, -c))) @ state.lvlh
        plane = other_plane(flight, self.vehicle, self.ignition)

        def law(dv: float) -> Guidance:
            if choice.guidance in (None, "I"):
                return FixedInertial(axes=axes.tolist(), dv=dv)
            return choice.gaining(setup, dv * thrust_direction(axes, setup.gimbals), plane)

        def miss(x: Array) -> float:
            burn = law(abs(x[0])).fly(setup)
            if burn.fault or not (ends := BurnResult(setup, burn).apsides):
                raise Refusal(burn.fault)
            return (ends.periapsis.height - self.periapsis) / HEIGHT_TOLERANCE

        fit = solve(miss, guess, 1e-2)
        if abs(short := fit.misses[0] * HEIGHT_TOLERANCE) > ALLOWED:
            nearest = DISTANCE.say(self.periapsis + short)
            raise Refusal(
                f"{firing.thruster} gives at most {nearest}; burn nearer apoapsis, or harder"
            )
        guidance = law(abs(fit.x[0]))
        maneuver = Maneuver(
            ignition=self.ignition, purpose=PURPOSE, firing=firing, guidance=guidance
        )
        return maneuver, BurnResult(setup, guidance.fly(setup))


@dataclass(frozen=True, eq=False, kw_only=True)
class PerigeeSolution(Solution):
    header: Row
    rows: tuple[Row, ...]  # one for each time, with a burn or without


class PerigeeAdjust(Processor):
    """Six burns, a step apart, each of which raises periapsis from the horizon attitude."""

    code, title, group = "K28", "Perigee adjust", Group.ORBIT
    slot, display, transfer = _SLOT, "PERIGEE", "M64"
    example = "vehicle=LM, get=125:00:00, step=4, periapsis=25"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The vehicle that maneuvers.")
    get: float = item(q.GET, "First ignition", "The threshold time.")
    step: float = item(q.MINUTES, "Step", "Between ignitions.", 300.0, low=1, high=1e5)
    periapsis: float = item(q.DISTANCE, "Periapsis", "Least height afterwards.", low=0, high=1e9)
    thruster: str | None = item(q.THRUSTER, "Thruster", "Blank suits each burn's size.", None)
    angle: float = item(
        q.ANGLE, "Horizon angle", "Of the X axis above the horizon: the line on the window.",
        31.7 * DEGREE, low=-math.pi, high=math.pi, rare=True,
    )  # fmt: skip

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        get = next_free_time(planning, vehicle)
        coast = planning.flight.coast(vehicle, get)
        top, bottom = apsides(coast.at(get), coast.dynamics).heights
        rise = min(20 * NMI, ((top or math.inf) - bottom) / 3)
        wanted = NMI * round(max(0, bottom + rise) / NMI, 1)
        get = max(get, 60 * round(next_apsis(coast, coast.at(get), highest=True).get / 60 - 12))
        return {"vehicle": vehicle, "get": get, "periapsis": wanted}

    def solve(self, flight: Flight) -> Solution:
        check_future(flight.mission, "the first ignition", self.get, "get")
        coast = flight.coast(self.vehicle, self.get, "get")
        if self.thruster:
            flight.stack(self.vehicle, self.get).engine(self.thruster)
        now = apsides(coast.at(self.get), coast.dynamics)
        if self.periapsis <= now.periapsis.height:
            raise Refusal(
                f"the periapsis is {q.DISTANCE.say(now.periapsis.height)} already; "
                "ask for more, or lower it with K20",
                "periapsis",
            )
        plans: list[Plan] = []
        rows: list[Row] = []
        for count in range(_BURNS):
            burn = HorizonBurn(
                self.vehicle, self.get + count * self.step, self.periapsis, self.angle
            )
            try:
                plan, row = self._planned(flight, burn)
            except Refusal as refusal:
                rows.append({"ignition_get": burn.ignition, "remark": str(refusal)})
            else:
                plans.append(plan)
                rows.append(row | {"plan": len(plans), "choice": (_SLOT, len(plans))})
        if not plans:
            raise Refusal(
                f"none of the six times gives a burn (first: {rows[0]['remark']}); "
                "choose times near apoapsis, and a periapsis well below it",
                "get",
            )
        header = c.apsis_heights(now) | {
            "vehicle": self.vehicle,
            "threshold_get": self.get,
            "step": self.step,
            "wanted_height": self.periapsis,
        }
        return PerigeeSolution(tuple(plans), header=header, rows=tuple(rows))

    def _planned(self, flight: Flight, aimed: HorizonBurn) -> tuple[Plan, dict[str, Any]]:
        maneuver, result = aimed.solve(flight, BurnChoice(self.thruster))
        burn, before = result.burn, result.setup.state
        dynamics = burn.stack.dynamics(flight.world)
        # To be drawn as an impulse, the new orbit is run back to ignition.
        after = Coast(Coast(burn.burnout, dynamics.through_ground()).at(before.get), dynamics)

        def make(flown: Flight, choice: BurnChoice) -> list[Maneuver]:
            chosen = replace(choice, thruster=choice.thruster or self.thruster)
            return [aimed.solve(flown, chosen)[0]]

        timed_by = "get" if aimed.ignition == self.get else None
        impulse = GuidedImpulse(self.vehicle, PURPOSE, before, after, timed_by, make=make)
        return Plan((impulse,)), c.apsis_heights(result.apsides) | {
            "ignition_get": before.get,
            "thruster": maneuver.firing.thruster,
            "dv": burn.dv,
            "duration": burn.cutoff - burn.ignition,
            "pitch": aimed.pitch(flight, before),
            "true_anomaly": elements_of(before).true_anomaly,
            "height": before.radius - flight.world.datum(before.body),
        }


class PerigeeAdjustDisplay(Display):
    """The six perigee adjust burns. Select a row to draw and transfer that one."""

    code, title = "PERIGEE", "Perigee Adjust"
    group = Group.ORBIT
    header = (
        c.VEHICLE,
        Column("threshold_get", "Threshold", q.GET, "The first ignition"),
        Column("step", "Step", q.INTERVAL, "Between ignitions"),
        c.HA,
        c.HP,
        Column("wanted_height", "HP wanted", q.DISTANCE, "The periapsis that each burn gives"),
        c.STATUS,
    )
    columns = (
        Column("plan", "Plan", q.INTEGER),
        Column("ignition_get", "GETI", q.GET, "Time of ignition"),
        Column("thruster", "Thruster", q.TEXT),
        c.DV,
        Column("duration", "Burn", q.SECONDS, "From ignition to cutoff"),
        Column("pitch", "Pitch", q.ANGLE, "Of the X axis above the horizontal at ignition"),
        Column("true_anomaly", "TA", q.CIRCLE_ANGLE, "True anomaly at ignition"),
        Column("height", "H", q.DISTANCE, "Height at ignition"),
        c.HA,
        c.HP,
        Column("remark", "Remark", q.TEXT, "Why a time has no burn"),
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(_SLOT)
        if not (solved and isinstance(solution := solved.solution, PerigeeSolution)):
            return Readout(note="No burns. Compute them with K28.")
        return Readout(
            {**solution.header, "status": solved.status(planning.mission)}, solution.rows
        )


class TransferPerigeeAdjust(Transfer):
    """Put one perigee adjust burn on the table: heads down, and held inertially by default."""

    code, title = "M64", "Transfer a perigee adjust"
    slots, source = (_SLOT,), "K28"
    example = "plan=1"


def conic_size(state: State, pitch: float, periapsis: float) -> float | None:
    """The least impulse at a pitch that gives a periapsis radius: a root of a quadratic."""
    (level, climb), r, mu = level_and_climb(state), state.radius, state.body.mu
    # At periapsis the speed is h over the radius, and energy is kept on the way there.
    gain, cosine, sine = (r / periapsis) ** 2 - 1, math.cos(pitch), math.sin(pitch)
    roots = np.roots(
        (
            gain * cosine**2 - sine**2,
            2 * (gain * level * cosine - climb * sine),
            gain * level**2 - climb**2 - 2 * mu * (1 / periapsis - 1 / r),
        )
    )
    return min((float(x.real) for x in roots if not x.imag and x.real > 0), default=None)
