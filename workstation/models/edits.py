"""Gestures and keys as the requests that they stand for."""

from collections.abc import Callable
from typing import Any

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.console import catalog
from workstation.core.flight.path import Path
from workstation.core.plan import editing, rules
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight, Flown
from workstation.core.plan.med import Med, Processor
from workstation.core.plan.meds.editing import AdjustBurn, MoveBurn, Withdraw
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.sheet import Cell
from workstation.models.picture import BurnMark, Key
from workstation.models.workspace import Answer, Workspace

_COMPONENTS = ("dvx", "dvy", "dvz")


def why_fixed(desk: Desk, burn: BurnMark) -> str:
    """Empty if the burn can be dragged."""
    if not burn.maneuver:
        free = burn.impulse and burn.impulse.timed_by
        return "" if free else f"the solution sets the time of {burn.label}; transfer it first"
    try:
        rules.check_changeable(desk.mission, *burn.maneuver)
    except Refusal as refusal:
        return str(refusal)
    return ""


def has_handles(desk: Desk, burn: BurnMark) -> bool:
    if not burn.maneuver or why_fixed(desk, burn):
        return False
    return editing.components(desk.flight.flown(*burn.maneuver)) is not None


def components(desk: Desk, burn: BurnMark) -> Array:
    found = editing.components(desk.flight.flown(*burn.maneuver)) if burn.maneuver else None
    return np.zeros(3) if found is None else found


def unburned(desk: Desk, burn: BurnMark) -> Path:
    """The path that a burn is made from, which has the apsides and nodes to move it to."""
    if burn.maneuver and (outcome := desk.flight.flown(*burn.maneuver).outcome):
        return outcome.setup.path
    earlier = desk.preview.plan().impulses if desk.preview else ()
    coasts = [i.after for i in earlier if i.vehicle == burn.vehicle and i.get < burn.get]
    return coasts[-1] if coasts else desk.flight.path(burn.vehicle)


def moving(desk: Desk, burn: BurnMark, get: float) -> Med:
    """A burn that is only previewed moves by computing its solution for the new time."""
    if burn.maneuver:
        return MoveBurn.build(_naming(burn.maneuver) | {"get": get})
    request = desk.preview and desk.preview.request
    assert isinstance(request, Med) and burn.impulse
    return request.build(request.given() | {str(burn.impulse.timed_by): get})


def adjusting(burn: BurnMark, axis: int, value: float) -> Med:
    assert burn.maneuver
    return AdjustBurn.build(_naming(burn.maneuver) | {_COMPONENTS[axis]: value})


def successor(before: Flight, key: Key, after: Flight) -> Key | None:
    """The maneuver that one has become, though a move may have changed its number."""
    old = before.flown(*key).maneuver
    others = [f.maneuver for f in before.tracks[key[0]].maneuvers if f.number != key[1]]

    def same(flown: Flown) -> bool:
        new = flown.maneuver
        if old.origin and old.origin.get is not None and new.origin:
            return (new.origin.serial, new.origin.step) == (old.origin.serial, old.origin.step)
        return new.purpose == old.purpose and new not in others

    fitting = [flown for flown in after.tracks[key[0]].maneuvers if same(flown)]
    best = min(fitting, key=lambda flown: abs(flown.number - key[1]), default=None)
    return (key[0], best.number) if best else None


def shift(workspace: Workspace, **amount: float) -> None:
    _on_selected(workspace, lambda named: MoveBurn.build(named | amount))


def nudge(workspace: Workspace, axis: int, units: float) -> None:
    change = {_COMPONENTS[axis]: units * q.SPEED.size(workspace.system), "add": True}
    _on_selected(workspace, lambda named: AdjustBurn.build(named | change))


def toggle_frozen(workspace: Workspace) -> None:
    if key := workspace.selection:
        action = "U" if workspace.desk.flight.flown(*key).maneuver.frozen else "F"
        workspace.send(catalog.med_named("M62").build(_naming(key) | {"action": action}))


def delete(workspace: Workspace) -> None:
    if key := workspace.selection:
        workspace.select(None)
        workspace.send(Withdraw.build(_naming(key)))


def reopen(workspace: Workspace) -> None:
    if workspace.selection:
        workspace.reopen_wanted.emit(workspace.selection)


def add_burn(workspace: Workspace, vehicle: str, get: float) -> None:
    """With no delta-V yet. It is selected, so that its handles are there to pull."""

    def select(refusal: Refusal | None) -> None:
        for flown in () if refusal else workspace.desk.flight.track(vehicle).maneuvers:
            if flown.maneuver.ignition == get:
                workspace.select((vehicle, flown.number))

    items = {"vehicle": vehicle, "get": get} | dict.fromkeys(_COMPONENTS, 0.0)
    workspace.send(catalog.med_named("M66").build(items), select)


def type_in(workspace: Workspace, key: Key, cell: Cell, text: str) -> None:
    code, *names = cell.column.edit
    try:
        value = cell.column.kind.parse(text, workspace.context)
        request = catalog.med_named(code).build(_naming(key) | {names[cell.part or 0]: value})
    except Refusal as refusal:
        workspace.log("error", str(refusal))
    else:
        workspace.send(request, _following(workspace, key))


def form_of(flown: Flown) -> tuple[type[Med], dict[str, Any]]:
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


def replacing(flown: Flown, request: Med) -> list[Med]:
    """Take a reopened maneuver's plan off the table, and put a request's in its place."""
    steps: list[Med] = [Withdraw(vehicle=flown.vehicle, maneuver=flown.number, plan=True), request]
    if isinstance(request, Processor) and request.transfer and flown.maneuver.origin:
        steps.append(catalog.med_named(request.transfer).build(flown.maneuver.origin.transfer))
    return steps


def _naming(key: Key) -> dict[str, Any]:
    return {"vehicle": key[0], "maneuver": key[1]}


def _on_selected(workspace: Workspace, make: Callable[[dict[str, Any]], Med]) -> None:
    if key := workspace.selection:
        workspace.send(make(_naming(key)), _following(workspace, key))


def _following(workspace: Workspace, key: Key) -> Answer:
    """Keep a maneuver selected through an edit."""
    before = workspace.desk.flight

    def answered(refusal: Refusal | None) -> None:
        if not refusal and workspace.selection == key:
            workspace.select(successor(before, key, workspace.desk.flight) or key)

    return answered
