"""The sky as the optics see it in one attitude."""

import math
from collections.abc import Sequence

import numpy as np

from workstation.core.astro.attitude import triad
from workstation.core.astro.vectors import Array, angle_between, norm, perpendicular
from workstation.core.onboard.optics import SEXTANT_BASE, SHAFT, SHAFT_AXIS, TRUNNION, optics_angles
from workstation.core.onboard.pointing import AtAttitude
from workstation.core.onboard.stars import Star, stars
from workstation.core.onboard.view import VIEWING_CONE, best_pair, view_from
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import IMU, LVLH, lock_note
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import item
from workstation.core.schema.sheet import Chart, Column, Readout, Role, Series
from workstation.core.schema.units import DEGREE

_AROUND = np.linspace(0, math.tau, 241)
_ROLES: dict[str, Role] = {"Earth": "target", "Moon": "muted", "Sun": "warning"}


class SkyChart(AtAttitude):
    """The stars, the Sun, Earth and Moon about the shaft axis, and the best pair to align on."""

    code, title = "SKY", "Sky chart and star selection"
    example = "frame=LVLH, roll=180"
    header = (
        c.VEHICLE,
        c.GET,
        Column("pair", "Star", q.TEXT, "The widest usable pair in the viewing cone", ("1", "2")),
        Column("separation", "Apart", q.ANGLE, "The angle between the pair"),
        IMU,
        LVLH,
    )
    columns = (
        Column("star", "Star", q.TEXT, "Octal code and name"),
        Column("magnitude", "Mag", q.NUMBER, "Visual magnitude"),
        SHAFT,
        TRUNNION,
        Column("remark", "Remark", q.TEXT),
    )

    field: float = item(
        q.ANGLE,
        "Chart radius",
        "From the shaft axis.",
        90 * DEGREE,
        low=40 * DEGREE,
        high=170 * DEGREE,
        rare=True,
    )

    def faces_sky(self) -> bool:
        return True

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        state, axes = planning.flight.path(vehicle).at(get), self.axes(planning)
        view, header = view_from(planning.flight.sky, state), self.attitude_header(planning)
        usable = view.usable_stars()
        pair = best_pair(usable, SHAFT_AXIS @ axes) or ()

        def remark(star: Star, trunnion: float) -> str | None:
            if body := view.hidden_by(star.direction):
                return f"Hidden by the {body}"
            return "Chosen" if star in pair else "In the cone" if trunnion <= VIEWING_CONE else None

        seen = {star: axes @ view.apparent(star.direction) for star in stars()}
        angles = {star: optics_angles(sight) for star, sight in seen.items()}
        shown = sorted((s for s in seen if angles[s][1] <= self.field), key=lambda s: angles[s][1])
        rows = [
            {
                "star": str(star),
                "magnitude": star.magnitude,
                "shaft": angles[star][0],
                "trunnion": angles[star][1],
                "remark": remark(star, angles[star][1]),
            }
            for star in shown
        ]
        series = [self._circle(SHAFT_AXIS, VIEWING_CONE, "Optics", "accent", dashed=True)]
        for disc in view.discs:
            centre, role = axes @ disc.direction, _ROLES[disc.name]
            series += [
                self._circle(centre, disc.radius, "", role),
                self._circle(centre, disc.cone, "", role, dashed=True),
                self._points({disc.name: _label_place(centre, disc.radius)}, role),
            ]
        groups: Sequence[tuple[Role, list[Star]]] = (
            ("muted", [star for star in shown if star not in usable]),
            ("accent", [star for star in shown if star in usable and star not in pair]),
            ("chaser", list(pair)),
        )
        series += [self._points({str(s): seen[s] for s in group}, role) for role, group in groups]
        marks = {"+X": np.array((1.0, 0.0, 0.0))}
        for name, path in planning.flight.flying.items():
            if path.covers(get) and norm(offset := path.at(get, state.body).r - state.r) > 1:
                marks[name] = axes @ offset
        series.append(self._points(marks, "target"))
        note = "No pair of stars is usable in the viewing cone. Choose another attitude."
        if pair:
            series.append(Series(*self._projected([seen[s] for s in pair]), "Pair", "chaser"))
            apart = angle_between(*(star.direction for star in pair))
            header |= {"pair": [str(star) for star in pair], "separation": apart}
            note = lock_note(header)
        chart = Chart(
            Column("right", "Toward +Y", q.ANGLE),
            Column("up", "Toward +X", q.ANGLE),
            [each for each in series if np.isfinite(each.x).any()],
            equal=True,
        )
        return Readout(header, rows, [chart], note=note)

    def _projected(self, sights: Sequence[Array] | Array) -> tuple[Array, Array]:
        """Azimuthal equidistant, as seen looking out: the radius is the trunnion angle."""
        x, y, z = SEXTANT_BASE @ np.reshape(sights, (-1, 3)).T
        shaft, trunnion = np.arctan2(y, x), np.arctan2(np.hypot(x, y), z)
        radius = np.where(trunnion <= self.field, trunnion, np.nan)
        return radius * np.sin(shaft), radius * np.cos(shaft)

    def _points(self, sights: dict[str, Array], role: Role) -> Series:
        inside = {k: v for k, v in sights.items() if optics_angles(v)[1] < self.field}
        x, y = self._projected(list(inside.values()))
        return Series(x, y, role=role, style="points", labels=list(inside))

    def _circle(
        self, centre: Array, radius: float, name: str, role: Role, dashed: bool = False
    ) -> Series:
        off, along = math.sin(radius), np.full_like(_AROUND, math.cos(radius))
        ring = np.column_stack((along, off * np.cos(_AROUND), off * np.sin(_AROUND)))
        x, y = self._projected(ring @ triad(centre, perpendicular(centre)))
        return Series(x, y, name, role, "dashed" if dashed else "line")


def _label_place(centre: Array, radius: float) -> Array:
    """The centre of a small disc. A large one is named on its limb, which may be all that shows."""
    beyond = angle_between(centre, SHAFT_AXIS) - radius
    if radius < 10 * DEGREE or beyond <= 0:
        return centre
    return SHAFT_AXIS * math.sin(radius) + centre * math.sin(beyond)
