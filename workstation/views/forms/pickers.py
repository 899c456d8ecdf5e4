"""Gives a form's times and places a button that picks them from the flight or from a map."""

import contextlib
from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from workstation.core.astro.bodies import Body
from workstation.core.console.tasks import Situation
from workstation.core.plan.med import Med
from workstation.core.plan.meds.setup import LandingSite
from workstation.core.plan.meds.stations import StationEntry
from workstation.core.processors.cislunar.impact import LunarImpact
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group
from workstation.models.workspace import Workspace
from workstation.views.forms.field import Field
from workstation.views.forms.place_picker import PlacePicker
from workstation.views.forms.time_picker import TimePicker

_ON_EARTH = (Group.LAUNCH, Group.ENTRY, Group.LUNAR)  # a lunar flight's place is its splashdown


class Pickers(QObject):
    picked = Signal(dict)  # items

    def __init__(
        self, workspace: Workspace, med: type[Med], fields: Mapping[str, Field], form: QWidget
    ) -> None:
        super().__init__(form)
        self.workspace, self._med, self._fields, self._form = workspace, med, fields, form
        self.time = TimePicker(workspace, form)
        self.place: PlacePicker | None = None  # the one opened last
        for name, field in fields.items():
            if field.item.kind is q.GET:
                field.offer_picking("clock", "Pick from coming events, or on a path")
                field.pick_wanted.connect(partial(self._pick_time, name))
            elif field.item.kind is q.LONGITUDE:
                north = fields.get(name.replace("longitude", "latitude"))
                pair = (north if north and north.item.kind is q.LATITUDE else None, field)
                for each in filter(None, pair):
                    each.offer_picking("pin", "Pick on a map")
                    each.pick_wanted.connect(partial(self._pick_place, *pair))

    def _vehicle(self) -> str:
        named = self._value("vehicle") or self._value("chaser")
        vehicles = self.workspace.planning.mission.vehicles
        return named if named in vehicles else self.workspace.picture.subject

    def _body(self) -> Body:
        if self._med in (LandingSite, LunarImpact):
            return Body.MOON
        if named := self._value("body"):
            return Body(named)
        if self._med.group in _ON_EARTH or self._med is StationEntry:
            return Body.EARTH
        get = self._value("get")
        get = self.workspace.cursor.get if get is None else get
        state = Situation(self.workspace.planning, self._vehicle(), get).state
        return state.body if state else Body.EARTH

    def _value(self, name: str) -> Any:
        with contextlib.suppress(Refusal, KeyError):
            return self._fields[name].value(self.workspace.context)
        return None

    def _pick_time(self, name: str) -> None:
        editor = self._fields[name].editor
        self.time.offer(self._vehicle(), lambda get: self.picked.emit({name: get}), editor)

    def _pick_place(self, north: Field | None, east: Field) -> None:
        def take(latitude: float, longitude: float) -> None:
            if self._med is LandingSite:  # its radius is then suggested from the terrain
                self._fields["radius"].touched = False
            items = {north.item.name: latitude} if north else {}
            self.picked.emit(items | {east.item.name: longitude})

        old: Any = self._value(north.item.name) if north else None, self._value(east.item.name)
        start = None if None in old else old
        self.place = PlacePicker(self.workspace, self._body(), self._vehicle(), start, self._form)
        self.place.picked.connect(take)
        self.place.show()
