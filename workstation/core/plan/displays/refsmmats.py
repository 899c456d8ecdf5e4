"""The stored REFSMMATs."""

from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.rtcc_frames import axes_of
from workstation.core.astro.vectors import Array
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import REFSMMAT
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Mission, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice, Quantity
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Column, Readout

ELEMENT = Quantity("", {"": 1.0}, ("", 8), ("", 8))
FRAME = Choice({"NBY": "Apollo: nearest Besselian year", "ICRF": "ICRF (J2000)"})


def matrix_text(mission: Mission, title: str, matrix: Array) -> str:
    rows = matrix @ apollo_axes(mission.epoch).T
    lines = (" ".join(f"{element:+z.8f}" for element in row) for row in rows)
    return "\n".join((f"{title}, frame of {mission.epoch.besselian_year}.0", *lines))


class Refsmmats(Display):
    """What each slot holds: the platform's three axes, by rows."""

    code, title, group = "REFSMMAT", "Stored REFSMMATs", Group.ALIGNMENT
    header = (Column("frame", "Frame", q.TEXT, "Of the components"),)
    columns = (
        c.VEHICLE,
        REFSMMAT,
        Column("get", "GET", q.GET, "When it was stored; a current matrix holds from then"),
        Column("source", "Source", q.TEXT),
        *(Column(f"{a.lower()}_axis", a, ELEMENT, f"The platform's {a} axis", XYZ) for a in XYZ),
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank lists them all.", None)
    slot: str | None = item(refsmmat.SLOT, "Slot", "Blank lists them all.", None)
    frame: str = item(FRAME, "Axes", "The frame of the components.", "NBY")

    def read(self, planning: Planning) -> Readout:
        mission, axes = planning.mission, axes_of(planning.flight.sky, self.frame)
        vehicles = [mission.table(self.vehicle).vehicle] if self.vehicle else mission.vehicles
        rows = [
            {"vehicle": vehicle, "refsmmat": held.name, "get": held.get, "source": held.source}
            | dict(zip(("x_axis", "y_axis", "z_axis"), held.matrix @ axes.T, strict=True))
            for vehicle in vehicles
            for slot in ([self.slot] if self.slot else refsmmat.SLOTS)
            for held in mission.refsmmats
            if (held.vehicle, held.slot) == (vehicle, slot)
        ]
        note = "" if rows else "No REFSMMAT is stored. Make one with ALIGN, G01, G03 or G11."
        return Readout({"frame": self.frame}, rows, note=note)
