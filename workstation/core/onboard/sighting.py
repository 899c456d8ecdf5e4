"""The alignment programs, P51 to P54."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from workstation.core.astro.attitude import Gimbals, gimbal_matrix, gimbals_of, torquing_angles
from workstation.core.astro.geography import direction
from workstation.core.astro.vectors import Array
from workstation.core.onboard import marks, optics
from workstation.core.onboard.marks import Mark
from workstation.core.onboard.pointing import AtAttitude, command_module, turn
from workstation.core.onboard.view import View, best_pair, view_from
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import IMU, RPY, TURN, lock_note
from workstation.core.plan.displays.refsmmats import matrix_text
from workstation.core.plan.mission import Items, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Angle, Choice
from workstation.core.schema.request import item
from workstation.core.schema.sheet import XYZ, Column, Readout
from workstation.core.schema.units import ANGLES, DEGREE
from workstation.core.schema.unused import Unused

_PROGRAM = Choice(
    {
        "P51": "P51 Find the orientation",
        "P52": "P52 Realign",
        "P53": "P53 Find it, backup sight",
        "P54": "P54 Realign, backup sight",
    }
)
_SOURCE = Choice({"SIMULATED": "Simulated", "TYPED": "Typed"})
_ARCSECONDS = Angle("rad", ANGLES, ("arcsec", 1), ("arcsec", 1))
_REALIGN, _BACKUP, _SEXTANT = ("P52", "P54"), ("P53", "P54"), ("P51", "P52")
_TYPED, _SIMULATED = {"marks": ("TYPED",)}, {"marks": ("SIMULATED",)}
_PLANET = {"PLANET", "00", "0"}
_OPTICS = _TYPED | {"program": _SEXTANT}
_STAR = "An octal code, a name, SUN, EARTH, MOON or PLANET. Blank picks the best pair."
_DRIFT = "How far the platform has really turned from its REFSMMAT, about this axis."
_MARK_ITEMS = [f"{name}{n}" for n in "12" for name in ("shaft", "trunnion", "roll", "pitch", "yaw")]
_ACCEPTED = {False: 0.03 * DEGREE, True: 0.7 * DEGREE}  # the star-angle difference, by backup


def _to_simulate(name: str) -> Any:
    """An item of the attitude, which typed marks have no use for."""
    it = AtAttitude.declared()[name]
    when = {**(it.when or {}), **_SIMULATED}
    return item(it.kind, it.label, it.help, it.default, low=it.low, high=it.high, when=when)


@dataclass(frozen=True, eq=False)
class Alignment:
    marks: tuple[Mark, Mark]
    present: Array  # the platform as the marks found it
    new: Array  # the REFSMMAT when the program ends


class Sighting(AtAttitude):
    """Find or realign the platform from two marks. To keep the result, use ALIGN with MARKS."""

    code, title, med = "SIGHTING", "Platform alignment, P51 to P54", "MARKS"
    button, order = "Compute", ("program", "marks", "star1", "star2")
    example = "program=P51, drift_x=0.1, drift_y=-0.2, drift_z=0.05"
    header = (
        c.VEHICLE,
        Column("program", "Program", q.TEXT),
        Column("star_angle_difference", "Star angle difference", q.FINE_ANGLE, "Noun 05"),
        Column("torquing", "Torque", q.FINE_ANGLE, "Noun 93; applied in the order Y, Z, X", XYZ),
        Column("new_imu", "New IMU", TURN, "Gimbal angles afterwards, at the last mark", RPY),
    )
    columns = (Column("star", "Star", q.TEXT), c.GET, optics.SHAFT, optics.TRUNNION, IMU)

    get: float | None = item(q.GET, "Time", "Of the first mark; blank is present time.", None)
    frame: str = _to_simulate("frame")
    roll: float | None = _to_simulate("roll")
    pitch: float = _to_simulate("pitch")
    yaw: float = _to_simulate("yaw")
    program: str = item(_PROGRAM, "Program", "P53 and P54 use a fixed sight.", "P52")
    marks: str = item(_SOURCE, "Marks", "Made up from the attitude, or as read.", "SIMULATED")
    star1: str | None = item(q.WORD, "First star", _STAR, None)
    star2: str | None = item(q.WORD, "Second star", _STAR, None)
    desired: str | None = item(
        refsmmat.SLOT,
        "Align to",
        "The slot of the orientation wanted; blank is the present REFSMMAT.",
        None,
        when={"program": _REALIGN},
    )
    drift_x: float = turn("Drift X", _DRIFT, when=_SIMULATED)
    drift_y: float = turn("Drift Y", _DRIFT, when=_SIMULATED)
    drift_z: float = turn("Drift Z", _DRIFT, when=_SIMULATED)
    noise: float = item(
        _ARCSECONDS, "Noise", "Of each mark, 1σ an axis.", 0.0, low=0, high=0.1, when=_SIMULATED
    )
    seed: int = item(q.INTEGER, "Seed", "Of the noise.", 1, low=0, rare=True, when=_SIMULATED)
    shaft1: float | None = turn("Shaft 1", "At the first mark.", None, when=_OPTICS)
    trunnion1: float | None = turn("Trunnion 1", "At the first mark.", None, when=_OPTICS)
    roll1: float | None = turn("Roll 1", "The outer gimbal at the first mark.", None, when=_TYPED)
    pitch1: float | None = turn("Pitch 1", "The inner gimbal then.", None, when=_TYPED)
    yaw1: float | None = turn("Yaw 1", "The middle gimbal then.", None, when=_TYPED)
    shaft2: float | None = turn("Shaft 2", "At the second mark.", None, when=_OPTICS)
    trunnion2: float | None = turn("Trunnion 2", "At the second mark.", None, when=_OPTICS)
    roll2: float | None = turn("Roll 2", "Blank is as at the first mark.", None, when=_TYPED)
    pitch2: float | None = turn("Pitch 2", "Blank is as at the first mark.", None, when=_TYPED)
    yaw2: float | None = turn("Yaw 2", "Blank is as at the first mark.", None, when=_TYPED)
    get2: float | None = item(q.GET, "Second mark", "Blank is as the first.", None, rare=True)
    sight_shaft: float = turn(
        "Sight shaft", "The backup sight's equivalent angle.", when={"program": _BACKUP}
    )
    sight_trunnion: float = turn(
        "Sight trunnion",
        "The default is along +X.",
        optics.COAS_TRUNNION,
        when={"program": _BACKUP},
    )
    right_ascension: float | None = turn("Planet RA", "ICRF, in degrees.", None, rare=True)
    declination: float | None = item(q.LATITUDE, "Planet dec", "ICRF.", None, rare=True)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = given.get("vehicle") or command_module(planning.mission)
        return {"program": "P52" if refsmmat.stored(planning.mission, vehicle) else "P51"}

    def faces_sky(self) -> bool:
        return True

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if not self.noise:
            unused.setdefault("seed", "there is no noise")
        if not {self.star1, self.star2} & _PLANET:
            unused |= dict.fromkeys(("right_ascension", "declination"), "neither mark is on PLANET")
        return unused

    def read(self, planning: Planning) -> Readout:
        done, backup = self.solve(planning), self.program in _BACKUP
        difference = marks.star_angle_difference(*done.marks)
        header: dict[str, Any] = {
            "vehicle": self.subject(planning)[0],
            "program": self.program,
            "star_angle_difference": difference,
        }
        notes = ["ALIGN with orientation MARKS stores this REFSMMAT."]
        if difference > _ACCEPTED[backup]:
            notes.insert(0, "The star angle difference is large: check the stars and mark again.")
        if self.program in _REALIGN:
            after = gimbals_of(gimbal_matrix(done.marks[1].gimbals) @ done.present @ done.new.T)
            header |= {"torquing": torquing_angles(done.present, done.new), "new_imu": after}
            header["near_lock"] = after.near_lock
        header["near_lock"] = header.get("near_lock") or any(
            m.gimbals.near_lock for m in done.marks
        )
        if any(mark.trunnion > optics.MOST_TRUNNION for mark in done.marks) and not backup:
            notes.insert(0, "A mark lies beyond the trunnion's reach.")
        for mark in done.marks:
            if body := self._view(planning, mark.get).hidden_by(mark.known, unless=mark.name):
                notes.insert(0, f"{mark.name} is hidden by the {body}.")
        rows = [vars(mark) | {"star": mark.name, "imu": mark.gimbals} for mark in done.marks]
        text = matrix_text(planning.mission, "New REFSMMAT", done.new)
        return Readout(header, rows, text=text, note=" ".join((lock_note(header), *notes)).strip())

    def solve(self, planning: Planning) -> Alignment:
        mission, (vehicle, get) = planning.mission, self.subject(planning)
        both = self._typed(planning) if self.marks == "TYPED" else self._simulated(planning)
        present = marks.present_platform(*both)
        if self.program not in _REALIGN:
            return Alignment(both, present, present)
        wanted = refsmmat.required(mission, vehicle, self.desired or self.refsmmat, get, "desired")
        return Alignment(both, present, wanted.matrix)

    def _view(self, planning: Planning, get: float) -> View:
        return view_from(
            planning.flight.sky, planning.flight.path(self.subject(planning)[0]).at(get)
        )

    def _sighted(self, planning: Planning, number: int, word: str) -> tuple[float, str, Array]:
        get = self.get2 if number == 2 and self.get2 is not None else self.subject(planning)[1]
        view = self._view(planning, get)
        if word in _PLANET:
            place = direction(self.need("declination"), self.need("right_ascension"))
            return get, "Planet", view.apparent(place)
        return get, *view.find(word, f"star{number}")

    def _fixed_sight(self) -> tuple[float, float] | None:
        return (self.sight_shaft, self.sight_trunnion) if self.program in _BACKUP else None

    def _typed(self, planning: Planning) -> tuple[Mark, Mark]:
        def mark(n: int) -> Mark:
            sighted = self._sighted(planning, n, self.need(f"star{n}"))
            sight = self._fixed_sight() or (self.need(f"shaft{n}"), self.need(f"trunnion{n}"))
            given = self.given()
            angles = (given.get(f"{a}{n}", self.need(f"{a}1")) for a in ("roll", "pitch", "yaw"))
            return Mark(*sighted, sight[0], sight[1], Gimbals(*angles))

        return mark(1), mark(2)

    def _simulated(self, planning: Planning) -> tuple[Mark, Mark]:
        if typed := next((name for name in _MARK_ITEMS if name in self.given()), None):
            raise Refusal(f"{typed} belongs to a typed mark; add marks=TYPED", "marks")
        (vehicle, get), axes = self.subject(planning), self.axes(planning)
        # With no alignment at all, the crew begin by caging the gimbals to zero.
        held = refsmmat.stored(planning.mission, vehicle, self.refsmmat, get)
        drift = gimbal_matrix(Gimbals(self.drift_x, self.drift_y, self.drift_z))
        platform = drift @ (held.matrix if held else axes)
        if self.star1 or self.star2:
            words = self.need("star1"), self.need("star2")
        elif pair := best_pair(self._view(planning, get).usable_stars(), optics.SHAFT_AXIS @ axes):
            words = pair[0].code, pair[1].code
        else:
            raise Refusal(
                "no pair of stars is usable in the viewing cone; turn the vehicle, or name two",
                "star1",
            )
        errors = np.random.default_rng(self.seed).normal(0, self.noise, (2, 3))
        first, second = (
            marks.simulate_mark(
                *self._sighted(planning, n, word), axes, platform, error, self._fixed_sight()
            )
            for n, word, error in zip((1, 2), words, errors, strict=True)
        )
        return first, second
