"""The table of solutions for lunar orbit insertion."""

from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import norm, wrap
from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items
from workstation.core.processors.cislunar.capture import crossrange
from workstation.core.processors.cislunar.insertion import Insertion
from workstation.core.processors.cislunar.loi import Inserted
from workstation.core.schema import quantities as q
from workstation.core.schema.sheet import Column, Readout


class InsertionPlanning(Display):
    """The solutions for lunar orbit insertion. Those over the site come first, cheapest first."""

    code, title = "LOI", "LOI Planning"
    header = (c.VEHICLE, c.STATUS)
    columns = (
        Column("plan", "Plan", q.INTEGER),
        Column("kind", "Kind", q.TEXT),
        Column("get", "GET LOI-1", q.GET, "Of the first impulse"),
        Column("height", "H burn", q.DISTANCE, "Height of the first impulse"),
        Column("dv", "ΔV LOI-1", q.SPEED, "Of the first impulse"),
        c.DV_LVLH,
        Column("wedge", "Wedge", q.ANGLE, "The plane change"),
        Column("true_anomaly", "f", q.ANGLE, "On the new orbit; negative has the perilune ahead"),
        c.HA,
        c.HP,
        Column("second_get", "GET LOI-2", q.GET, "Of the second impulse"),
        Column("second_dv", "ΔV LOI-2", q.SPEED, "Of the second impulse"),
        Column("site_get", "GET site", q.GET, "Of the pass over the site"),
        Column("azimuth", "Azimuth", q.ANGLE, "On that pass"),
        Column("crossrange", "Crossrange", q.DISTANCE, "Of the site, right of the track"),
    )

    def read(self, desk: Desk) -> Readout:
        solved = desk.solutions.get("LOI")
        if not solved:
            return Readout(note="No insertion. Compute one with LOI.")
        assert isinstance(solved.solution, Inserted)
        rows = [
            _row(insertion) | {"plan": number, "choice": ("LOI", number)}
            for number, insertion in enumerate(solved.solution.insertions, 1)
        ]
        header = {
            "vehicle": solved.plan().impulses[0].vehicle,
            "status": solved.status(desk.mission),
        }
        return Readout(header, rows, note=" ".join(solved.solution.notes))


def _row(insertion: Insertion) -> Items:
    burns = {impulse.purpose: impulse for impulse in insertion.plan.impulses}
    row = c.apsis_heights(insertion.plan.impulses[0].apsides) | {"kind": insertion.kind}
    if first := burns.get("LOI1"):
        row |= {
            "get": first.get,
            "height": first.before.radius - first.after.dynamics.world.moon_radius,
            "dv": norm(first.dv),
            "dv_lvlh": first.dv_lvlh,
            "wedge": insertion.wedge,
            "true_anomaly": wrap(elements_of(first.after.origin).true_anomaly),
        }
    if second := burns.get("LOI2"):
        row |= {"second_get": second.get, "second_dv": norm(second.dv)}
    if passing := insertion.overflight:
        row |= {
            "site_get": passing.state.get,
            "azimuth": wrap(passing.azimuth),
            "crossrange": crossrange(passing),
        }
    return row
