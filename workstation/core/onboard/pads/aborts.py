"""The PADs of a landing that is given up: in the descent, and from the surface."""

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import latitude_longitude
from workstation.core.flight import events
from workstation.core.flight.guidance.lander.descent import Landing
from workstation.core.onboard.pads.entries import Clock, OfPurpose, on_paper
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.mission import Purpose
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.plan.what_ifs.aside import apply_request
from workstation.core.processors.aborts.descent import DescentAbort
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import HOUR, MINUTE

_PHASING = "BOOST"  # the small burn that raises the perilune, where a revolution is waited


def _time(name: str, label: str, help: str) -> Column:
    return Column(f"{name}_get", label, q.GET, help)


class _AbortPad(OfPurpose, SlowDisplay):
    group = Group.CREW
    purpose, planned_by = Purpose.PDI, "K16 and M86"


def _burn_times(
    planning: Planning, name: str, request: DescentAbort, notes: list[str]
) -> dict[str, float]:
    """By purpose. An abort that cannot be made has none, and a note says why."""
    try:
        solved = apply_request(planning, request)[0].planning.solutions[request.slot]
    except Refusal as refusal:
        notes.append(f"{name}: {refusal}.")
        return {}
    return {impulse.purpose: impulse.get for impulse in solved.plan().impulses}


class DescentAbortPad(_AbortPad):
    """When the rendezvous would come after an early abort of the descent, and after a late one."""

    code, title = "ABORTPAD", "PDI abort PAD"
    header = (
        c.VEHICLE,
        _time("early_phasing", "Early phasing", "Blank if no revolution is waited"),
        _time("early_tpi", "Early TPI", "After the early abort"),
        _time("late_phasing", "Late phasing", "Blank if no revolution is waited"),
        _time("late_tpi", "Late TPI", "After the late abort"),
    )

    early: float = item(q.MINUTES, "Early abort", "Since PDI.", 5 * MINUTE, low=1, high=HOUR)
    late: float = item(q.MINUTES, "Late abort", "Since PDI.", 14 * MINUTE, low=1, high=HOUR)

    def read(self, planning: Planning) -> Readout:
        flown, clock = self.chosen(planning), Clock.of(planning.mission)
        row: dict[str, object] = {"vehicle": flown.vehicle}
        lines, notes = [], ["Each is solved for an abort at that time after PDI."]
        for name, after in (("early", self.early), ("late", self.late)):
            request = DescentAbort(chaser=flown.vehicle, after=after)
            times, label = _burn_times(planning, name, request, notes), f"{after / MINUTE:g} MIN"
            row |= {
                f"{name}_phasing_get": times.get(_PHASING),
                f"{name}_tpi_get": times.get(Purpose.TPI),
            }
            lines += [(clock.time(times.get(_PHASING)), f"PHASING  {label}")] * (_PHASING in times)
            lines.append((clock.time(times.get(Purpose.TPI)), f"TPI  {label}"))
        return on_paper(row, clock.form("PDI ABORT", lines, notes))


class SurfacePad(_AbortPad):
    """The first two chances to lift off: T2, soon after landing, and T3, a revolution on."""

    code, title = "SURFACEPAD", "Lunar surface PAD"
    planned_by = "K16 and M86, or, once landed, find the lift-off times with K15"
    header = (
        c.VEHICLE,
        _time("t2_liftoff", "T2", "The lift-off soon after landing"),
        _time("t2_phasing", "T2 phasing", "The burn that raises the perilune"),
        _time("t2_csi", "T2 CSI", "After T2"),
        _time("t2_tpi", "T2 TPI", "After T2"),
        _time("t3_liftoff", "T3", "The lift-off on the target's next pass"),
        Column(
            "period", "Period", q.INTERVAL, "From one pass of the target over the site to the next"
        ),
        Column(
            "period_and_delay", "P + ΔT", q.INTERVAL, "That, and the time from a pass to lift-off"
        ),
        _time("t3_csi", "T3 CSI", "After T3"),
        _time("t3_tpi", "T3 TPI", "After T3"),
    )

    def read(self, planning: Planning) -> Readout:
        flown, clock = self.chosen(planning), Clock.of(planning.mission)
        row: dict[str, object] = {"vehicle": flown.vehicle}
        lines, notes = [], list[str]()
        for case in ("T2", "T3"):
            times = _burn_times(
                planning, case, DescentAbort(chaser=flown.vehicle, case=case), notes
            )
            burns = {
                "liftoff": Purpose.ASCENT,
                "phasing": _PHASING,
                "csi": Purpose.CSI,
                "tpi": Purpose.TPI,
            }
            for name, purpose in burns.items():
                if (case, name) != ("T3", "phasing"):
                    row[f"{case.lower()}_{name}_get"] = times.get(purpose)
                    lines.append((clock.time(times.get(purpose)), f"{case} {name.upper()}"))
        if Purpose.ASCENT in times and (passes := _passes(planning, flown, times[Purpose.ASCENT])):
            period, delay = passes[1] - passes[0], times[Purpose.ASCENT] - passes[0]
            row |= {"period": period, "period_and_delay": period + delay}
            lines[5:5] = [(hms(period, 0), "P"), (hms(period + delay, 0), "P + ΔT")]
        return on_paper(row, clock.form("LUNAR SURFACE", lines, notes))


def _passes(planning: Planning, flown: FlownManeuver, liftoff: float) -> list[float]:
    """When the target crosses the site's longitude: for that lift-off, and the next time."""
    if not isinstance(flown.burn, Landing):
        return []
    path = planning.flight.free_path(planning.mission.other(flown.vehicle), liftoff)
    meridian = events.longitude(path, Body.MOON, float(latitude_longitude(flown.burn.site)[1]))
    found = [get for get, _ in events.crossings(meridian, liftoff - HOUR / 2, liftoff + 3 * HOUR)]
    return found[:2] if found[1:] else []
