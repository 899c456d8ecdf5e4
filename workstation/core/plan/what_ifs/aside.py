"""Planning beside the plan: a request with a vector time, and the transfer that keeps its result.

Both are applied to the flight that branches off, so no processor or transfer knows of what-ifs.
"""

from dataclasses import replace

from workstation.core.plan.med import Med, Processor, Reply
from workstation.core.plan.mission import Maneuver, Mission
from workstation.core.plan.planning import Aside, Planning, Solved, Status
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import Transfer, next_serial
from workstation.core.plan.what_ifs.branches import (
    Branch,
    fly_what_if,
    keep,
    what_if_from,
    with_maneuvers_of,
)
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import SHARE
from workstation.core.schema.spelling import hms
from workstation.core.schema.unused import Unused

_SLACK = 1.0  # s by which a burn that is asked for at the vector time may come before it


def apply_request(planning: Planning, request: Med) -> tuple[Reply, Unused]:
    """To the plan, or beside it. Also returns the items that had no effect."""
    if isinstance(request, Processor) and (branch := _branch_for(planning, request)):
        return _solve_aside(planning, request, branch)
    if isinstance(request, Transfer):
        solved = planning.solutions[request.chosen_plan(planning)[0]]
        if solved.aside:
            return _keep_solution(planning, request, solved)
    reply = request.apply(planning)
    unused = request.unused_items(planning, reply.planning)
    if isinstance(request, Transfer):
        unused["name"] = "only a solution with a vector time is kept as a what-if"
    return reply, unused


def _branch_for(planning: Planning, request: Processor) -> Branch | None:
    """None for a request that starts from the plan itself."""
    if (get := request.vector_time(planning.flight)) is None:
        return None
    what_if = what_if_from(planning.flight, request.subject(planning), get, request.code)
    branch = fly_what_if(planning.flight, what_if)
    whole = branch.flight.mission.tables == planning.mission.tables
    return None if whole and request.vector is None else branch


def _solve_aside(planning: Planning, request: Processor, branch: Branch) -> tuple[Reply, Unused]:
    own, there = request.from_vector(planning.flight), replace(planning, flight=branch.flight)
    reply = own.apply(there)
    solved = reply.planning.solutions[request.slot]
    for impulse in (i for plan in solved.solution.plans for i in plan.impulses[:1]):
        if impulse.get < branch.start - _SLACK:
            raise Refusal(
                f"{impulse.purpose} at {hms(impulse.get)} would come before the vector time; "
                "give an earlier vector, or a later burn",
                "vector",
            )
    aside = Aside(branch.what_if, branch.start, planning.mission, own)
    if cautions := request.cautions(planning.flight):
        solution = replace(solved.solution, notes=(*cautions, *solved.solution.notes))
        solved = replace(solved, solution=solution)
    result = planning.with_solution(request.slot, replace(solved, request=request, aside=aside))
    notes = (_left_out(planning.flight, branch), *cautions, *reply.notes)
    return Reply(result, notes, reply.display), own.unused_items(there, reply.planning)


def _left_out(plan: Flight, branch: Branch) -> str:
    made, what_if = {maneuver.id for maneuver in branch.flight.mission.maneuvers}, branch.what_if
    gone = [flown.maneuver.label for flown in plan.maneuvers if flown.maneuver.id not in made]
    said = [f"Planned from the {what_if.vehicle}'s trajectory at {hms(branch.start)}"]
    if stopped := what_if.missed and plan.with_id(what_if.missed):
        said = [f"Planned with {stopped.maneuver.label} stopped at {SHARE.say(what_if.done)}"]
    if gone:
        said.append(f"without {gone[0]}" + f" and {len(gone) - 1} more" * (len(gone) > 1))
    return f"{', '.join(said)}. The plan is untouched: a transfer keeps this as a what-if."


def _keep_solution(planning: Planning, transfer: Transfer, solved: Solved) -> tuple[Reply, Unused]:
    request, notes = solved.request, []
    assert isinstance(request, Processor) and solved.aside
    if solved.status(planning.mission) is Status.STALE:
        again = apply_request(planning, request)[0].planning
        planning = again.with_choice(request.slot, min(solved.chosen, _plan_count(again, request)))
        reply, unused = apply_request(planning, transfer)
        notes.append(f"The trajectory had changed, so {request.code} was solved again.")
        return replace(reply, notes=(*notes, *reply.notes)), unused
    there = replace(planning, flight=solved.flight).with_solution(
        request.slot, replace(solved, request=solved.aside.request, aside=None)
    )
    reply = transfer.apply(there)
    done = reply.planning.solutions[request.slot]
    plan, serial = done.plan(), next_serial(planning.mission)
    if not plan.impulses:
        raise Refusal(f"this {request.code} plan has no burn to keep")
    first = plan.impulses[0]
    name = transfer.name or f"{plan.title or first.purpose} at {hms(first.get, 0)}"
    whole = transfer.complete_what_if(reply.planning.flight, first.vehicle)
    flown = _with_serial(whole.mission, solved.flight.mission, serial)
    what_if = with_maneuvers_of(solved.aside.what_if.but(name=name), solved.flight.mission, flown)
    mission = keep(planning.mission, what_if)
    if len(mission.what_ifs) == len(planning.mission.what_ifs):
        notes.append(f"It replaces the what-if '{name}'.")
    notes.append(f"Kept beside the plan as the what-if '{name}'. ADOPT makes it the plan.")
    kept = planning.with_choice(request.slot, done.chosen).with_mission(mission)
    unused = transfer.unused_items(there, reply.planning)
    return Reply(kept, (*reply.notes, *notes), "WHATIFS"), unused


def _plan_count(planning: Planning, request: Processor) -> int:
    return max(len(planning.solutions[request.slot].solution.plans), 1)


def _with_serial(mission: Mission, before: Mission, serial: int) -> Mission:
    """The branch knows nothing of the serials that the rest of the plan has taken."""

    def stamped(maneuver: Maneuver) -> Maneuver:
        if not maneuver.origin or maneuver in before.maneuvers:
            return maneuver
        return maneuver.but(origin=maneuver.origin.but(serial=serial))

    tables = (table.but(maneuvers=tuple(map(stamped, table.maneuvers))) for table in mission.tables)
    return mission.but(tables=tuple(tables))
