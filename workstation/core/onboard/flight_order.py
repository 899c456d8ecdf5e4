"""Which PADs and uplinks go with a maneuver, in the order in which the crew is given them."""

import contextlib
from collections.abc import Iterator

from workstation.core.astro.bodies import Body
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.onboard.entry.display import EntryDisplay
from workstation.core.onboard.pad import ManeuverPad
from workstation.core.onboard.pads.aborts import DescentAbortPad, SurfacePad
from workstation.core.onboard.pads.lander import AscentPad, DescentPad
from workstation.core.onboard.pads.orbit import LandmarkPad, MapUpdate
from workstation.core.onboard.pads.rendezvous import CdhPad, CsiPad, TpiPad
from workstation.core.onboard.site_loads import LandingTimeLoad, SiteLoad
from workstation.core.plan.displays.dmt import DetailedManeuverTable
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Purpose
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema.errors import Refusal
from workstation.core.schema.sheet import Sheet
from workstation.core.schema.units import HOUR, MINUTE

_OWN_FORMS: dict[str, type[Display]] = {
    pad.purpose: pad for pad in (DescentPad, AscentPad, CsiPad, CdhPad, TpiPad)
}
_BEHIND_THE_MOON = (Purpose.LOI1, "TEI")
_BEFORE_LOSS, _REVOLUTION = 50 * MINUTE, 2 * HOUR


def own_pad(planning: Planning, flown: FlownManeuver) -> Sheet | None:
    """The form for its kind; failing that P30's, or the detailed table."""
    if isinstance(flown.burn, Entered):
        return EntryDisplay(vehicle=flown.vehicle).sheet(planning)
    kinds = (_OWN_FORMS.get(flown.maneuver.purpose), ManeuverPad, DetailedManeuverTable)
    displays = [kind.build(flown.row) for kind in kinds if kind and flown.engine]
    return next(_sheets(planning, displays), None)


def pads_of(planning: Planning, flown: FlownManeuver) -> list[Sheet]:
    before: list[Display] = []
    after: list[Display] = []
    purpose, burn = flown.maneuver.purpose, flown.burn
    if burn and purpose in _BEHIND_THE_MOON and burn.before.body is Body.MOON:
        after = [MapUpdate(vehicle=flown.vehicle, get=burn.begin - _BEFORE_LOSS)]
    if burn and purpose == Purpose.PDI:  # the site is tracked on the revolution before
        before = [
            LandmarkPad(get=burn.begin - _REVOLUTION),
            SiteLoad(),
            LandingTimeLoad(get=burn.end),
        ]
        after = [DescentAbortPad.build(flown.row), SurfacePad.build(flown.row)]
    own = own_pad(planning, flown)
    return [*_sheets(planning, before), *([own] if own else []), *_sheets(planning, after)]


def _sheets(planning: Planning, displays: list[Display]) -> Iterator[Sheet]:
    """Those that apply."""
    for display in displays:
        with contextlib.suppress(Refusal):
            yield display.sheet(planning)
