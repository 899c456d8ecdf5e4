"""Which guesses to solve and fly, and which of their plans are worth having."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from workstation.core.astro.vectors import norm
from workstation.core.flight.closest_approach import nearest_pass
from workstation.core.plan.mission import Origin
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import BurnChoice, transfer_plan
from workstation.core.processors.rendezvous import limits
from workstation.core.processors.rendezvous.dki.planner import DockingPlan
from workstation.core.processors.rendezvous.meet.search import Guess, Method, Search
from workstation.core.processors.rendezvous.pair import CountedPlan, aim_state
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

CLOSED = 50.0  # m from the aim point, after the last finite burn
_SAVING = 0.02  # the share of the cost that a later plan must save
_SOONER = 0.2  # the share of the time that a dearer plan must save, if it is to be solved
_DEAREST, _ALWAYS_SHOWN = 5.0, 60.0  # times the cheapest plan's cost, and m/s over it
_MOST_SOLVED, _MOST_FAILED = 12, 4  # guesses, once there is a plan; the second is for each method
_MOST_TRIED = 40


@dataclass(frozen=True, eq=False)
class MeetPlan(CountedPlan):
    """Another processor's plan. Its `miss` is that of the finite burns."""

    method: Method = Method.TWO_IMPULSE
    intrusion: float | None = None  # the least range, if it crosses the sphere to a hold point

    @property
    def arrival(self) -> float:
        return self.impulses[-1].get


def choose_plans(search: Search, guesses: Sequence[Guess], latest: float) -> list[MeetPlan]:
    """Cheapest first. If there is none, the refusal is that of the most promising guess."""

    def merit(guess: Guess) -> float:
        return guess.dv * (1 + _SAVING * (guess.arrival - search.start) / (latest - search.start))

    plans: list[MeetPlan] = []
    refusals: list[Refusal] = []
    failed = Counter[Method]()
    for guess in sorted(guesses, key=merit):
        if len(plans) >= _MOST_SOLVED or len(plans) + len(refusals) >= _MOST_TRIED:
            break
        if plans and (failed[guess.method] >= _MOST_FAILED or not _promises(search, guess, plans)):
            continue
        progress.report(len(plans) / _MOST_SOLVED, f"Trying a {guess.method.label} plan")
        try:
            plans.append(_solve_and_fly(search, guess, latest))
        except Refusal as refusal:
            refusals.append(refusal)
            failed[guess.method] += 1
    if refusals and not plans:
        raise refusals[0]
    return _worth_having(plans)


def _promises(search: Search, guess: Guess, plans: Sequence[MeetPlan]) -> bool:
    """Whether it may be its method's first plan, or beat each plan in cost or in time."""
    least = min(plan.dv for plan in plans)
    if guess.dv > max(_DEAREST * least, least + _ALWAYS_SHOWN):
        return False
    return all(plan.method is not guess.method for plan in plans) or all(
        guess.dv < (1 - _SAVING) * plan.dv
        or guess.arrival - search.start < (1 - _SOONER) * (plan.arrival - search.start)
        for plan in plans
    )


def _worth_having(plans: Sequence[MeetPlan]) -> list[MeetPlan]:
    """Those that save on every earlier one, and one of each method that would be left out."""
    kept: list[MeetPlan] = []
    for plan in sorted(plans, key=lambda plan: plan.arrival):
        if not kept or plan.dv < (1 - _SAVING) * kept[-1].dv:
            kept.append(plan)
    for plan in sorted(plans, key=lambda plan: plan.dv):
        if all(other.method is not plan.method for other in kept):
            kept.append(plan)
    return sorted(kept, key=lambda plan: plan.dv)


def _solve_and_fly(search: Search, guess: Guess, latest: float) -> MeetPlan:
    request = guess.request
    plan = request.solve(search.flight).plans[0]
    counts = (plan.m_line, plan.counts) if isinstance(plan, CountedPlan) else (None, ())
    for impulse in plan.impulses[:-1]:
        limits.check_periapsis(impulse, search.lowest)
    items = request.given()
    if isinstance(plan, DockingPlan):
        # Times hold as present time moves on, whereas counts need a stored maneuver line.
        timed = request.resume_request([(i.purpose, i.get) for i in plan.impulses])
        items = timed.given() | {"laps": items["laps"]} if timed else items
    flight, end = _fly(search, plan)
    miss = _flown_miss(search, plan, flight, end, latest)
    return MeetPlan(
        plan.impulses,
        miss,
        plan.chaser,
        plan.target,
        marks=plan.marks,
        items=items,
        code=request.code,
        m_line=counts[0],
        counts=counts[1],
        method=guess.method,
        intrusion=_intrusion(search, flight, end),
    )


def _fly(search: Search, plan: Plan) -> tuple[Flight, float]:
    """Transfer the plan to a copy of the table. Also returns the end of its last burn."""
    choices = [BurnChoice()] * len(plan.impulses)
    flight = transfer_plan(search.flight, plan, Origin(code="", items={}), choices)
    burns = flight.track(str(plan.chaser)).maneuvers
    return flight, next(f.end for f in reversed(burns) if (o := f.maneuver.origin) and not o.code)


def _intrusion(search: Search, flight: Flight, end: float) -> float | None:
    """In the last revolution. A plan that is to end inside the sphere has to enter it."""
    keep_out = FlightLimits.stored(flight.mission).keep_out
    if abs(search.vehicles.get("hold", 0.0)) <= keep_out:
        return None
    ours, since = flight.path(search.vehicles["chaser"]), max(end - search.period, search.first)
    nearest = nearest_pass(ours, search.target, since, end)
    return nearest[1] if nearest and nearest[1] < keep_out else None


def _flown_miss(search: Search, plan: Plan, flight: Flight, end: float, latest: float) -> float:
    """Refuse the plan unless it closes in time."""
    aim = aim_state(search.target, end, hold=search.vehicles.get("hold", 0.0))
    miss = norm(flight.path(str(plan.chaser)).at(end, aim.body).r - aim.r)
    if miss > CLOSED:
        raise Refusal(
            f"its burns, of {q.SPEED.say(plan.dv)} in all, are too long for the engine, and end "
            f"{q.LENGTH.say(miss)} from the aim point"
        )
    if end > latest:
        raise Refusal(f"its last burn ends at {hms(end)}")
    return miss
