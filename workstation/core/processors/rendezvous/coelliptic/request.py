"""The coelliptic sequence's request: CSI and CDH set up the terminal phase."""

from collections.abc import Sequence
from contextlib import suppress

from workstation.core.astro.elements import period_of
from workstation.core.plan.med import Processor, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items, Purpose
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.coelliptic.items import SequenceItems
from workstation.core.processors.rendezvous.coelliptic.planning import solution_of
from workstation.core.processors.rendezvous.constants import SequenceConstants
from workstation.core.processors.rendezvous.match import match_request
from workstation.core.processors.rendezvous.terminal import ToTerminalPhase
from workstation.core.processors.rendezvous.two_impulse import TwoImpulse
from workstation.core.schema.errors import Refusal

_NODE_SHIFT = 600.0  # how much earlier a common node may lie when a plan is solved again


class Coelliptic(SequenceItems):
    """A horizontal CSI sets the phase or the height, and CDH makes the orbits coelliptic for TPI.

    Leave CSI blank for CDH alone, and CDH too for the terminal phase alone.
    """

    code, title = "K01", "Coelliptic sequence (SPQ)"
    slot, display, transfer = Slot.SPQ, "RET", "M70"
    example = "chaser=LM, csi=125:19:58, cdh=126:17:55, tpi=127:03:31, elevation=26.6, travel=130"

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        chaser = chosen_vehicle(planning, given, "chaser")
        csi = next_free_time(planning, chaser)
        half = round(period_of(planning.flight.path(chaser).at(csi)) / 2)
        stored = SequenceConstants.stored(planning.mission)
        times = {"chaser": chaser, "csi": csi, "cdh": csi + half, "tpi": csi + 2 * half}
        return times | {"elevation": stored.elevation, "travel": stored.travel}

    def solve(self, flight: Flight) -> Solution:
        try:
            return solution_of(self, flight)
        except Refusal as refusal:
            if (apsis := self._working_apsis(flight)) is None:
                raise
            cause = str(refusal).partition(";")[0]
            raise Refusal(
                f"{cause}; CDH at a later apsis would work: give apsis={apsis}", "apsis"
            ) from None

    def _working_apsis(self, flight: Flight) -> int | None:
        """The first apsis may come moments after CSI, which leaves that burn no effect."""
        first = self.apsis or 1
        for apsis in (first + 1, first + 2) if self.cdh_by == "APSIS" else ():
            with suppress(Refusal):
                solution_of(self.but(apsis=apsis), flight)
                return apsis
        return None

    def resume_request(self, rest: Sequence[tuple[str, float]]) -> Processor | None:
        times = dict(rest)
        if Purpose.CSI not in times:
            return request_after_phasing(self, rest)
        # A time that was found by a rule goes on being found by it.
        moved = {
            "csi": times[Purpose.CSI],
            "cdh": times.get(self.name),
            "tpi": times.get(Purpose.TPI),
        }
        items = self.given() | {n: get for n, get in moved.items() if getattr(self, n) is not None}
        return Coelliptic.build(items if Purpose.PC in times else items | {"plane_change": "NONE"})


def request_from_csi(
    request: ToTerminalPhase, rest: Sequence[tuple[str, float]]
) -> Processor | None:
    """The request for what is left of the rendezvous that follows an ascent."""
    times = dict(rest)
    if not times.keys() >= {Purpose.CSI, Purpose.CDH, Purpose.TPI}:
        return request_after_phasing(request, rest)
    angles = {n: v for n, v in request.given().items() if n in ("elevation", "travel")}
    burns = {"csi": times[Purpose.CSI], "cdh": times[Purpose.CDH], "tpi": times[Purpose.TPI]}
    return Coelliptic.build(request.vehicles() | angles | burns)


def request_after_phasing(
    request: ToTerminalPhase, rest: Sequence[tuple[str, float]]
) -> Processor | None:
    """The request for a plan's burns after the phasing, each at its time."""
    times = dict(rest)
    if Purpose.TPI not in times:
        return match_request(request, rest)
    if set(times) == {Purpose.TPI, Purpose.TPF}:
        transfer = {
            "first": times[Purpose.TPI],
            "second": times[Purpose.TPF],
            "height": 0.0,
            "phase": 0.0,
        }
        return TwoImpulse.build(request.vehicles() | transfer)
    if not set(times) <= {Purpose.PC, Purpose.CDH, Purpose.NSR, Purpose.TPI, Purpose.TPF}:
        return None
    kept = ("elevation", "travel", "parallel", "min_periapsis", "spacing", "max_dv")
    items = request.vehicles() | {n: v for n, v in request.given().items() if n in kept}
    for name in {Purpose.CDH, Purpose.NSR} & set(times):
        items |= {"cdh": times[name], "name": name}
    if Purpose.PC in times:
        who = getattr(request, "plane_change", "CHASER")
        items |= {"plane_change": who, "plane_time": times[Purpose.PC] - _NODE_SHIFT}
    return Coelliptic.build(items | {"tpi": times[Purpose.TPI]})
