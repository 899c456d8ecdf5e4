"""The Descent Planning Table."""

from typing import Any

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import angle_between, norm
from workstation.core.flight.guidance.lander.descent import Landing
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Impulse
from workstation.core.processors.descent import profile
from workstation.core.processors.descent.planning import DescentPlanning, DescentSolution
from workstation.core.processors.descent.powered import PoweredImpulse
from workstation.core.processors.lunar_geometry.site import place_of, site_of, sun_elevation
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout

_PURPOSES = (
    "PC plane change; PCC with circularization; ASH apsis shift; ASP with a plane change; CIA and "
    "CIR circularization; HO1 and HO2 Hohmann transfer; PPC plane change before lift-off; DOI "
    "descent orbit insertion; PDI powered descent"
)


class DescentPlanningTable(Display):
    """The newest descent plan: its impulses, and the powered descent that follows them."""

    code, title = "DESCENT", "Descent Planning Table"
    group = Group.DESCENT
    header = (
        Column("mode", "Mode", q.INTEGER),
        Column("sequence", "Sequence", q.INTEGER),
        Column("vector_get", "GETV", q.GET, "When the plan leaves the trajectory"),
        Column("vector_utc", "GMTV", q.UTC, "The same, in UTC"),
        Column("lm_mass", "LM weight", q.MASS, "Before DOI"),
        Column("site_latitude", "Site lat", q.FINE_ANGLE, "The landing site's latitude"),
        Column("site_longitude", "Site long", q.FINE_ANGLE, "The landing site's longitude"),
        Column("azimuth", "Azimuth", q.ANGLE, "Of the orbit over the site, from north"),
        Column("azimuth_mode", "Azimuth is", q.TEXT, "Given in K17, or left free"),
        Column(
            "pass_get", "Pass", q.GET, "When the orbit, with no powered descent, passes the site"
        ),
        Column("cross_range", "Cross range", q.FINE_DISTANCE, "Of the site, right of that orbit"),
        Column("ignition_get", "PDI", q.GET, "Powered descent initiation"),
        Column("ignition_angle", "PDI angle", q.ANGLE, "Central angle from ignition to the site"),
        Column("touchdown_get", "Touchdown", q.GET),
        profile.DURATION,
        Column("descent_dv", "Descent ΔV", q.SPEED),
        profile.PROPELLANT,
        profile.MISS,
        Column(
            "sun_elevation", "Sun", q.ANGLE, "Its elevation at the site, at touchdown or the pass"
        ),
        c.STATUS,
    )
    columns = (
        Column("purpose", "Purpose", c.PURPOSE.kind, _PURPOSES),
        c.VEHICLE,
        Column("threshold_get", "GETTH", q.GET, "The threshold: the burn's earliest time"),
        Column("get", "GETIG", q.GET, "The time of the impulse"),
        Column("longitude", "LIG", q.LONGITUDE, "The longitude of the impulse"),
        c.DV,
        c.DV_LVLH,
        c.HA,
        c.HP,
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.DESCENT)
        request, solution = (solved.request, solved.solution) if solved else (None, None)
        if not (
            solved
            and isinstance(request, DescentPlanning)
            and isinstance(solution, DescentSolution)
        ):
            return Readout(note="No plan. Compute one with K16.")
        mission, sky, over_site = solved.flight.mission, solved.flight.sky, solution.over_site
        site, impulses = site_of(mission), solved.plan().impulses
        rows = [
            _row(sky, impulse) | {"threshold_get": threshold}
            for impulse, threshold in zip(impulses, solution.thresholds, strict=True)
            if not isinstance(impulse, PoweredImpulse) or request.mode == "6"
        ]
        header: dict[str, Any] = {
            "mode": int(request.mode),
            "sequence": request.sequence,
            "vector_get": request.threshold,
            "vector_utc": mission.epoch.utc_at(request.threshold),
            "lm_mass": None if request.mode == "7" else solution.lander.stack.mass,
            "site_latitude": site.latitude,
            "site_longitude": site.longitude,
            "azimuth": over_site.azimuth,
            "azimuth_mode": "Given" if solution.azimuth_given else "Free",
            "pass_get": over_site.state.get,
            "cross_range": over_site.cross_range * site.radius,
            "ignition_get": solution.ignition,
            "touchdown_get": solution.touchdown,
            "status": solved.status(planning.mission),
        }
        if solution.descent and isinstance(landing := solution.descent.burn, Landing):
            start = sky.fixed(Body.MOON, landing.ignition, landing.before.r)
            header |= profile.summary(landing) | {
                "ignition_angle": angle_between(start, landing.site),
                "touchdown_get": landing.end,
                "descent_dv": landing.dv,
            }
        when = header["touchdown_get"] or over_site.state.get
        header["sun_elevation"] = sun_elevation(sky, place_of(site), when)
        return Readout(header, rows, note=" ".join(solution.notes))


def _row(sky: Sky, impulse: Impulse) -> dict[str, Any]:
    row = {
        "purpose": impulse.purpose,
        "vehicle": impulse.vehicle,
        "get": impulse.get,
        "longitude": latitude_longitude(sky.fixed(Body.MOON, impulse.get, impulse.before.r))[1],
        "dv_lvlh": impulse.dv_lvlh,
    }
    if isinstance(impulse, PoweredImpulse):
        return row | {"dv": impulse.burn.dv}
    return row | c.apsis_heights(impulse.apsides) | {"dv": norm(impulse.dv)}
