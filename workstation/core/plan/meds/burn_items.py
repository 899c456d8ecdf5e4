"""The items that say how a burn is run, which direct inputs and transfers share."""

from typing import Any

from workstation.core.plan.choices import BurnChoice
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Request, item

GUIDANCE = Choice(
    {
        "EP": "Primary external ΔV",
        "EA": "AGS external ΔV",
        "I": "Fixed inertial",
        "M": "Manual attitude hold",
    },
    {"E": "EP", "EXTERNAL": "EP", "AGS": "EA", "INERTIAL": "I", "MANUAL": "M"},
)
HEADS = Choice({"U": "Up", "D": "Down"}, {"UP": "U", "DOWN": "D"})
TRIM = Choice({"C": "Computed", "S": "System"}, {"COMPUTED": "C", "SYSTEM": "S"})
JETS = Choice({"4": "Four", "2": "Two"})
TRIM_HELP = "Through the centre of gravity, or the stored angles."
LONGEST_ULLAGE = 600.0


def check_ullage(seconds: float | None, name: str = "ullage") -> float | None:
    if seconds and not 1 < seconds <= LONGEST_ULLAGE:
        raise Refusal(
            f"ullage must be 0, or longer than 1 s and at most {q.SECONDS.say(LONGEST_ULLAGE)}",
            name,
        )
    return seconds


class BurnItems(Request):
    thruster: str | None = item(q.THRUSTER, "Thruster", "Blank suits the burn's size.", None)
    guidance: str | None = item(GUIDANCE, "Guidance", "Blank suits the burn.", None, rare=True)
    ullage: float | None = item(
        q.SECONDS,
        "Ullage",
        "RCS thrust before a main engine's ignition; 0 is none. Blank is the engine's usual time.",
        None,
        low=0,
        high=LONGEST_ULLAGE,
    )
    jets: str | None = item(JETS, "Ullage jets", "Blank is four.", None, rare=True)
    heads: str | None = item(HEADS, "Heads", "Up or down; blank is up.", None, rare=True)
    trim: str | None = item(TRIM, "Trim", f"{TRIM_HELP} Blank is computed.", None, rare=True)
    ten_percent: float | None = item(
        q.SECONDS,
        "DPS time at 10 %",
        "Until throttle-up; blank is 26 s. A short burn stays at 10 % unless this is negative.",
        None,
        low=-3600,
        high=3600,
        rare=True,
    )
    throttle: float | None = item(
        q.FINE_NUMBER,
        "DPS throttle",
        "The share of rated thrust; blank is 0.925.",
        None,
        low=0.1,
        high=1,
        rare=True,
    )

    def chosen(self) -> dict[str, Any]:
        """The fields of a `BurnChoice` that were given."""
        fields = {
            "thruster": self.thruster,
            "guidance": self.guidance,
            "ullage": check_ullage(self.ullage),
            "jets": self.jets and int(self.jets),
            "heads_up": self.heads and self.heads == "U",
            "computed_trim": self.trim and self.trim == "C",
            "idle_time": self.ten_percent,
            "throttle": self.throttle,
        }
        return {name: value for name, value in fields.items() if value is not None}

    def choice(self) -> BurnChoice:
        return BurnChoice(**self.chosen())
