"""Gestures, keys and buttons as the commands that they stand for."""

from dataclasses import dataclass, replace
from typing import Any

from workstation.core.astro.vectors import Array
from workstation.core.console import catalog
from workstation.core.console.scripts import Console
from workstation.core.flight.path import Path
from workstation.core.plan import rules
from workstation.core.plan.live import editing
from workstation.core.plan.live.followers import FOLLOWS, followers_of
from workstation.core.plan.live.origins import processors
from workstation.core.plan.med import Med, Processor
from workstation.core.plan.meds.editing import AdjustBurn, MoveBurn, Withdraw
from workstation.core.plan.meds.maneuvers import DirectInput
from workstation.core.plan.meds.upkeep import EditTable
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.plan.transfer import ChoosePlan, Transfer, next_serial
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.sheet import Cell
from workstation.models.picture import BurnMark
from workstation.models.workspace import Reference, Workspace

_COMPONENTS = ("dvx", "dvy", "dvz")


@dataclass(frozen=True)
class Gesture:
    """A request about a maneuver, whose row is filled in only when its turn comes."""

    med: type[Med]
    items: Items
    subject: Reference | None = None

    def request(self, workspace: Workspace, planning: Planning) -> Med:
        row = workspace.find(self.subject, planning).row if self.subject else {}
        return self.med.build(row | self.items)

    def send(self, workspace: Workspace) -> None:
        workspace.submit(self.med.title, lambda c: c.send(self.request(workspace, c.planning)))


def why_fixed(planning: Planning, burn: BurnMark) -> str:
    """Empty if the burn can be dragged."""
    if not (flown := planning.flight.with_id(burn.maneuver)):
        free = burn.impulse and burn.impulse.timed_by
        return "" if free else f"the solution sets the time of {burn.label}; transfer it first"
    try:
        rules.check_changeable(planning.mission, flown.vehicle, flown.number)
    except Refusal as refusal:
        return str(refusal)
    return ""


def components(planning: Planning, burn: BurnMark) -> Array | None:
    """None if it has no handles to pull."""
    flown = planning.flight.with_id(burn.maneuver)
    return editing.components(flown) if flown and not why_fixed(planning, burn) else None


def path_before(planning: Planning, burn: BurnMark) -> Path:
    """The path that a burn is made from, which has the apsides and nodes to move it to."""
    if (flown := planning.flight.with_id(burn.maneuver)) and flown.result:
        return flown.result.setup.path
    earlier = planning.preview.plan().impulses if planning.preview else ()
    coasts = [i.after for i in earlier if i.vehicle == burn.vehicle and i.get < burn.get]
    return coasts[-1] if coasts else planning.flight.path(burn.vehicle)


def move_gesture(planning: Planning, burn: BurnMark, subject: Reference, get: float) -> Gesture:
    """A burn that is only previewed moves by computing its solution for the new time."""
    if burn.maneuver:
        return Gesture(MoveBurn, {"get": get}, subject)
    request = planning.preview and planning.preview.request
    assert isinstance(request, Med) and burn.impulse
    return Gesture(type(request), request.given() | {str(burn.impulse.timed_by): get})


def adjust_gesture(subject: Reference, axis: int, value: float, **items: bool) -> Gesture:
    return Gesture(AdjustBurn, {_COMPONENTS[axis]: value, **items}, subject)


def shift(workspace: Workspace, **amount: float) -> None:
    Gesture(MoveBurn, amount, workspace.selected).send(workspace)


def nudge(workspace: Workspace, axis: int, units: float) -> None:
    step = units * q.SPEED.size(workspace.system)
    adjust_gesture(workspace.selected, axis, step, add=True).send(workspace)


def delete(workspace: Workspace) -> None:
    Gesture(Withdraw, {}, workspace.selected).send(workspace)


def toggle_frozen(workspace: Workspace) -> None:
    subject = workspace.selected

    def command(console: Console) -> None:
        flown = workspace.find(subject, console.planning)
        console.send(EditTable.build(flown.row | {"action": "U" if flown.maneuver.frozen else "F"}))

    workspace.submit(EditTable.title, command)


def add_burn(workspace: Workspace, vehicle: str, get: float) -> None:
    """With no delta-V yet. It is selected, so that its handles are there to pull."""
    subject = workspace.selected = workspace.refer(None)

    def command(console: Console) -> None:
        console.send(DirectInput(vehicle=vehicle, get=get, dvx=0.0, dvy=0.0, dvz=0.0))
        # The mission may be one that was opened since the click.
        subject.id, subject.opening = console.planning.last_id, workspace.refer(None).opening

    workspace.submit(DirectInput.title, command, lambda _: workspace.selection_changed.emit())


def type_in(workspace: Workspace, id: int, cell: Cell, text: str) -> None:
    (code, *names), subject, context = cell.column.edit, workspace.refer(id), workspace.context

    def command(console: Console) -> None:
        value = cell.column.kind.parse(text, replace(context, get_of=console.get_of))
        gesture = Gesture(catalog.med_named(code), {names[cell.part or 0]: value}, subject)
        console.send(gesture.request(workspace, console.planning))

    workspace.submit(cell.label, command)


def choose_plan(workspace: Workspace, slot: Slot, number: int) -> None:
    """A row of the solution that is on show."""

    def command(console: Console) -> None:
        latest = console.planning.latest
        if not (latest and (latest.request.code, latest.chosen) == (code, number)):
            console.send(ChoosePlan(solution=code, plan=number))

    if solved := workspace.planning.solutions.get(slot):
        code = solved.request.code
        workspace.submit(ChoosePlan.title, command)


def transfer(console: Console, med: type[Processor], **items: Any) -> None:
    """Name the solution and its plan in the line, so that it can mean no other."""
    solved = console.planning.solutions[console.planning.slot_of(med.code)]
    taker = catalog.med_named(str(med.transfer))
    named = {"solution": med.code, "plan": solved.chosen} | items
    console.send(taker.build(named if issubclass(taker, Transfer) else {}))


def form_of(flown: FlownManeuver) -> tuple[type[Med], dict[str, Any]]:
    """The MED that made a maneuver, and its items as the maneuver now stands."""
    maneuver, origin = flown.maneuver, flown.maneuver.origin
    med = catalog.med_named(origin.code if origin else "M66")
    items = {n: v for n, v in (origin.items if origin else {}).items() if n != "replace"}
    if issubclass(med, Processor):
        return med, items
    items |= {"get": maneuver.ignition} if "get" in med.declared() else {}
    if med.code == "M66" and (not origin or origin.held):
        if (dv := editing.components(flown)) is None:
            raise Refusal(f"{flown.name} was not made by a form")
        engine = {"vehicle": flown.vehicle, "thruster": maneuver.firing.thruster}
        items = {n: v for n, v in items.items() if not med.declared()[n].when and n != "form"}
        items |= engine | dict(zip(_COMPONENTS, dv.tolist(), strict=True))
    return med, items


def replacing_request(flown: FlownManeuver, changes: Items) -> Med:
    """The request that made a maneuver, with some items changed."""
    med, items = form_of(flown)
    if changes:
        items = {name: value for name, value in (items | changes).items() if value is not None}
        whole = {name: item.default for name, item in med.declared().items()} | items
        items = {n: v for n, v in items.items() if med.declared()[n].applies(whole)}
    return med.build(items)


def replace_plan(console: Console, flown: FlownManeuver, changes: Items) -> None:
    """Take a maneuver's plan off the table, and put its request back with some items changed."""
    request, origin = replacing_request(flown, changes), flown.maneuver.origin
    med = type(request)
    later = followers_of(console.planning.mission, origin) if origin else []
    with console.one_step("Replace"):
        console.send(Withdraw.build(flown.row | {"plan": True}))
        console.send(request)
        if issubclass(med, Processor) and med.transfer and origin:
            count = len(console.planning.solutions[med.slot].solution.plans)
            if origin.plan > count:
                console.notes.append(f"There is no plan {origin.plan} now; plan {count} was taken.")
            transfer(console, med, **origin.transfer | {"plan": min(origin.plan, count)})
        for leg in {burn.origin.serial: burn.origin for burn in later}.values():
            kind, newest = processors()[leg.code], next_serial(console.planning.mission) - 1
            console.send(kind.build(leg.items | {FOLLOWS: newest}))
            transfer(console, kind, **leg.transfer)
