"""The items of K00."""

from typing import Any, Literal

from workstation.core.processors.rendezvous import constants as c
from workstation.core.processors.rendezvous.pair import Rendezvous
from workstation.core.processors.rendezvous.terminal import ToTerminalPhase
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import TYPED, Context, Kind
from workstation.core.schema.request import item
from workstation.core.schema.spelling import tidy
from workstation.core.schema.units import FOOT, System

MOST_PLANS = 7

Entry = float | Literal["NONE"] | None


class _Count(Kind):
    """A maneuver-line count, or NONE for no burn."""

    def parse(self, text: str, context: Context = TYPED) -> Any:
        if tidy(text) in ("none", "no"):
            return "NONE"
        try:
            return q.NUMBER.parse(text)
        except Refusal:
            raise Refusal(f"'{text[:60]}' should be a count such as 1.5, or NONE") from None

    def spell(self, value: Any, system: System = System.IMPERIAL) -> str:
        return value if isinstance(value, str) else q.NUMBER.spell(value)


def _count(label: str, about: str) -> Any:
    return item(_Count(), label, f"{about} Blank schedules it, and NONE leaves it out.", None)


def _time(burn: str, about: str = "In place of its count.") -> Any:
    return item(q.GET, f"{burn} time", about, None, rare=True)


class _Burns(Rendezvous):
    """A base of its own, so that the form lists these ahead of the terminal phase."""

    nc1: Entry = _count("NC1 count", "The phasing burn.")
    nh: Entry = _count("NH count", "The height burn.")
    nsr: float | None = item(
        q.NUMBER, "NSR count", "The coelliptic burn; blank is M - 1.", None, low=-1000, high=12000
    )
    npc: Entry = _count("NPC count", "The plane change, at the common node within 0.25 of it.")
    m: int | None = item(
        q.INTEGER,
        "M",
        "The count nearest the rendezvous. Blank is NSR + 1, or else the first cheap one.",
        None,
        low=-1000,
        high=12000,
    )
    plans: int = item(
        q.INTEGER, "Plans", "Each meets a revolution later.", MOST_PLANS, low=1, high=MOST_PLANS
    )
    height: float | None = item(
        q.DISTANCE, "Height at NSR", f"{c.HEIGHT_HELP} Blank is as in K05.", None
    )


class DockingItems(ToTerminalPhase, _Burns):
    mode: int = item(
        q.INTEGER,
        "Mode",
        "1 phases at the apoapsis end, and falls back to 2, which phases at the periapsis end.",
        1,
        low=1,
        high=2,
        rare=True,
    )
    laps: int | None = item(
        q.INTEGER,
        "Laps to gain",
        "Added to the phase angle, taken within ±180 deg; blank suits the orbits.",
        None,
        low=-100,
        high=100,
        rare=True,
    )
    min_periapsis: float | None = item(
        q.DISTANCE,
        "Lowest periapsis",
        f"{c.LOWEST_HELP} Blank is K05's if that is set; else 80 nmi at the Earth and 5 at the "
        "Moon, or a little under the chaser's own if that is lower.",
        None,
        low=0,
        rare=True,
    )
    limit: float = item(
        q.SPEED, "Largest burn", "Up to and including TPI.", 1000 * FOOT, low=0, rare=True
    )
    max_dv: float | None = item(
        q.SPEED, "Most ΔV", "Of a plan; blank is what the chaser has left.", None, low=0, rare=True
    )
    spacing: float | None = item(
        q.MINUTES, "Least spacing", "Between burns; blank is as in K05.", None, low=0, rare=True
    )
    threshold: float | None = item(
        q.GET, "Start", "No burn comes earlier; blank is after the chaser's last.", None, rare=True
    )
    nc1_time: float | None = _time("NC1")
    nh_time: float | None = _time("NH")
    nsr_time: float | None = _time("NSR")
    npc_time: float | None = _time("NPC", "The burn is at the nearest common node.")
