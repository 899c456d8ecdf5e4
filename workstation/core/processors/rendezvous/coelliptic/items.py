"""What a coelliptic sequence can be asked."""

import math

from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning
from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous.pair import Rendezvous
from workstation.core.processors.rendezvous.terminal import Terminal, ToTerminalPhase
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.units import DAY, DEGREE

_CHANGING = {"plane_change": ("CHASER", "TARGET")}
_K05 = "Blank is as in K05."


class _Burns(Rendezvous):
    """A base of its own, so that the form lists these ahead of the terminal phase."""

    csi: float | None = item(
        q.GET,
        "CSI time",
        "Coelliptic sequence initiation: the phasing burn. Blank deletes it.",
        None,
    )
    solve_for: str | None = item(
        Choice({"ELEVATION": "Elevation at TPI", "HEIGHT": "Height at CDH"}),
        "Solve CSI for",
        "For a height, TPI comes when the elevation does. Blank is the height if one is given.",
        None,
    )
    height: float | None = item(
        q.DISTANCE,
        "Height difference",
        f"{c.HEIGHT_HELP} {_K05}",
        None,
        low=-c.FARTHEST,
        high=c.FARTHEST,
        when={"solve_for": ("HEIGHT",)},
    )
    cdh_by: str | None = item(
        Choice({"TIME": "The clock", "APSIS": "An apsis after CSI", "ANGLE": "An angle after CSI"}),
        "CDH timed by",
        "Blank is the clock if a CDH time is given, the apsis if that is, and otherwise the angle.",
        None,
    )
    cdh: float | None = item(
        q.GET,
        "CDH time",
        "Constant delta height: makes the orbits coelliptic.",
        None,
        when={"cdh_by": (None, "TIME")},
    )
    apsis: int | None = item(
        q.INTEGER,
        "Apsis",
        "Which one after CSI; blank is the first.",
        None,
        low=1,
        high=200,
        when={"cdh_by": ("APSIS",)},
    )
    angle: float = item(
        q.ANGLE,
        "Angle",
        "That the chaser travels from CSI to CDH.",
        math.pi,
        low=DEGREE,
        high=100 * math.tau,
        when={"cdh_by": ("ANGLE",)},
    )


class SequenceItems(ToTerminalPhase, _Burns):
    order = (
        "chaser",
        "target",
        "csi",
        "cdh",
        "tpi",
        "elevation",
        "travel",
        "solve_for",
        "height",
        "cdh_by",
        "apsis",
        "angle",
    )

    parallel: bool = item(
        q.FLAG,
        "Parallel to target",
        "CSI and CDH also stop the motion across the target's plane.",
        False,
        rare=True,
        when={"plane_change": ("NONE",)},
    )
    plane_change: str = item(
        Choice({"NONE": "None", "CHASER": "By the chaser", "TARGET": "By the target"}),
        "Plane change",
        "A burn at a common node, so that the planes agree at TPI.",
        "NONE",
        rare=True,
    )
    plane_after: str = item(
        Choice({"CSI": "CSI", "CDH": "CDH"}),
        "After",
        "The burn that the nodes count from, unless a time is given.",
        "CSI",
        rare=True,
        when=_CHANGING,
    )
    plane_time: float | None = item(
        q.GET,
        "Or after time",
        "The time that the nodes count from.",
        None,
        rare=True,
        when=_CHANGING,
    )
    node: int = item(
        q.INTEGER,
        "Common node",
        "Which one after that.",
        1,
        low=1,
        high=32,
        rare=True,
        when=_CHANGING,
    )
    phase_rule: str = item(
        Choice({"NEAREST": "The shorter way", "POSITIVE": "Catch up", "NEGATIVE": "Fall back"}),
        "Phase angle",
        "At CSI the target leads by -180 to 180 deg, by 0 to 360, or by -360 to 0.",
        "NEAREST",
        rare=True,
    )
    recycle: bool = item(
        q.FLAG,
        "Recycle",
        "If the plan fails or breaks a limit, try the other way round the orbit.",
        False,
        rare=True,
    )
    min_periapsis: float | None = item(
        q.DISTANCE, "Lowest periapsis", f"{c.LOWEST_HELP} {_K05}", None, low=0, rare=True
    )
    spacing: float | None = item(
        q.MINUTES,
        "Least spacing",
        f"Between the chaser's burns. {_K05}",
        None,
        low=0,
        high=DAY,
        rare=True,
    )
    max_dv: float | None = item(
        q.SPEED,
        "Most ΔV",
        "Of the whole plan; blank is what each vehicle has left.",
        None,
        low=0,
        rare=True,
    )
    name: str = item(
        Choice({"CDH": "CDH", "NSR": "NSR"}),
        "Name",
        "What the coelliptic burn is called.",
        "CDH",
        rare=True,
    )

    @classmethod
    def in_effect(cls, planning: Planning, given: Items) -> Items:
        request = cls.build(given)
        return super().in_effect(planning, given) | {
            "solve_for": "HEIGHT" if request.for_height else "ELEVATION",
            "cdh_by": request.cdh_rule[0],
            "apsis": 1,
        }

    @property
    def for_height(self) -> bool:
        return self.solve_for == "HEIGHT" if self.solve_for else self.height is not None

    def terminal_for(self, mission: Mission) -> Terminal:
        """With no CSI to bring the elevation on time, TPI waits for it unless told otherwise."""
        timed = self.tpi_by or self.tpi is not None or self.longitude is not None
        if self.for_height or (self.csi is None and not timed):
            stored = c.SequenceConstants.under(self, mission)
            return Terminal(stored.elevation, stored.travel, "ELEVATION", hold=self.hold)
        return self.terminal(mission)

    @property
    def cdh_rule(self) -> tuple[str | None, float]:
        """What times CDH, and its value. A time always wins, so that any CDH can be moved."""
        if self.cdh is not None or self.cdh_by == "TIME":
            return "TIME", self.need("cdh")
        if self.csi is None:
            if self.cdh_by or self.apsis:
                raise Refusal("without CSI, CDH must be given a time", "cdh")
            return None, 0.0
        if self.cdh_by == "APSIS" or (self.apsis and not self.cdh_by):
            return "APSIS", self.apsis or 1
        return "ANGLE", self.angle
