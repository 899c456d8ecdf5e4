"""The coelliptic sequence: CSI and CDH set up the terminal phase."""

import math

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.elements import period_of
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, wrap
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam, coelliptic_velocity
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.solution import Impulse, Mark, Plan, Solution, impulse_to
from workstation.core.processors.rendezvous.pair import Rendezvous, two_impulses
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE

_PHASE_TOLERANCE = 1e-8


class Coelliptic(Rendezvous):
    """Solve a horizontal CSI so that, after CDH, the target has the elevation angle at TPI."""

    code, title = "K01", "Coelliptic sequence (SPQ)"
    slot, display, transfer = "SPQ", "RET", "M70"
    example = "chaser=LM, csi=125:19:58, cdh=126:17:55, tpi=127:03:31, elevation=26.6, travel=130"

    csi: float = item(q.GET, "CSI time", "Coelliptic sequence initiation: the phasing burn.")
    cdh: float = item(q.GET, "CDH time", "Constant delta height: makes the orbits coelliptic.")
    tpi: float = item(q.GET, "TPI time", "Terminal phase initiation: starts the intercept.")
    elevation: float = item(
        q.ANGLE,
        "Elevation at TPI",
        "Of the target above the chaser's horizontal; over 180 for a chaser above.",
        26.6 * DEGREE,
        low=0,
        high=math.tau,
    )
    travel: float = item(
        q.ANGLE,
        "Travel angle",
        "Of the target, from TPI to TPF.",
        130 * DEGREE,
        low=DEGREE,
        high=math.tau,
    )

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        chaser = chosen_vehicle(desk, given, "chaser")
        csi = next_free_time(desk, chaser)
        half = round(period_of(desk.flight.path(chaser).at(csi)) / 2)
        return {"chaser": chaser, "csi": csi, "cdh": csi + half, "tpi": csi + 2 * half}

    def solve(self, flight: Flight) -> Solution:
        for earlier, later in (("csi", "cdh"), ("cdh", "tpi")):
            if getattr(self, later) <= getattr(self, earlier):
                raise Refusal(
                    f"{later.upper()} must come after {earlier.upper()} at "
                    f"{hms(getattr(self, earlier))}",
                    later,
                )
        chaser, target = self.paths(flight, self.csi, "csi")
        csi, cdh = self._phased(chaser, target)
        at_tpi = target.at(self.tpi)
        arrival = self.tpi + self.travel / math.tau * period_of(at_tpi)
        tpi, tpf, miss = two_impulses(
            self.chaser, cdh.after, self.tpi, target.at(arrival), timed_by=("tpi", None)
        )
        line = Mark("Maneuver line", csi.before.body, csi.before.r, line=True)
        plan = Plan(
            (csi, cdh, tpi, tpf), miss, self.chaser, self.target_name(flight), marks=(line,)
        )
        return Solution((plan,))

    def _burns(self, chaser: Coast, target: Path, dv: float) -> tuple[Impulse, Impulse]:
        phasing = chaser.kicked(self.csi, np.array((dv, 0.0, 0.0)))
        at_cdh = phasing.at(self.cdh)
        velocity = coelliptic_velocity(at_cdh, abeam(target, at_cdh))
        return (
            Impulse(self.chaser, "CSI", chaser.at(self.csi), phasing, "csi"),
            impulse_to(self.chaser, "CDH", phasing, self.cdh, velocity, "cdh"),
        )

    def _phased(self, chaser: Coast, target: Path) -> tuple[Impulse, Impulse]:
        start = chaser.at(self.csi)
        theirs = target.at(self.tpi, start.body)

        def lead(dv: Array, coast: Coast) -> float:
            ours = self._burns(coast, target, dv[0])[1].after.at(self.tpi)
            wanted = relative.phase_for_elevation(ours.radius, theirs.radius, self.elevation)
            seen = -relative.phase(theirs.vector, ours.vector)
            return float(wrap(seen - wanted)) / _PHASE_TOLERANCE

        trial = Coast(start, chaser.dynamics.through_ground())
        rough = solve(lambda dv: lead(dv, trial), 0.0, 1e-2)
        fit = solve(lambda dv: lead(dv, chaser), rough.x, 1e-2) if rough.met else rough
        if not fit.met:
            raise Refusal(
                "no CSI burn gives that elevation at TPI; allow more time before TPI", "tpi"
            )
        csi, cdh = self._burns(chaser, target, fit.x[0])
        seen = float(relative.elevation(cdh.after.at(self.tpi).vector, theirs.vector))
        if abs(wrap(seen - self.elevation)) > 0.1 * DEGREE:
            side = "below" if seen < math.pi else "above"
            angles = "0 to 180" if seen < math.pi else "180 to 360"
            raise Refusal(
                f"an elevation of {q.ANGLE.say(self.elevation)} cannot be reached: with these "
                f"times the chaser arrives {side} the target, where it sees {angles} deg; "
                "give such an angle, or move TPI",
                "elevation",
            )
        return csi, cdh
