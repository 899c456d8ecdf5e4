"""What rendezvous plans share: a chaser and a target about one body, and their offsets."""

from dataclasses import dataclass

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import angle_between, norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam, intercept_from, offset_state
from workstation.core.plan.med import Processor
from workstation.core.plan.mission import Items, Purpose
from workstation.core.plan.rules import check_future
from workstation.core.plan.solution import Impulse, Plan, impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, NMI

_MOST_LAPS = 250
COELLIPTIC = (Purpose.NSR, Purpose.CDH)


class Rendezvous(Processor):
    group = Group.RENDEZVOUS

    chaser: str = item(q.VEHICLE, "Chaser", "The vehicle that maneuvers.")
    target: str | None = item(q.VEHICLE, "Target", "Blank is the other vehicle.", None, rare=True)

    def target_name(self, flight: Flight) -> str:
        return self.target or flight.mission.other(self.chaser)

    def paths(self, flight: Flight, get: float, name: str) -> tuple[Coast, Path]:
        """The chaser's coast from its first burn, whose time is the item `name`, and the target."""
        flight.path(self.chaser, "chaser")
        target = self.target_name(flight)
        if target == self.chaser:
            raise Refusal("the chaser and the target must be different vehicles", "target")
        check_future(flight.mission, f"the burn ({name})", get, name)
        chaser, path = flight.coast(self.chaser, get, name), flight.path(target, "target")
        if target in flight.docked_with(self.chaser, get):
            raise Refusal(
                f"the {self.chaser} and the {target} are docked at {hms(get)}; part them with "
                "UNDOCK first, or name another target",
                "target",
            )
        ours, theirs = chaser.at(get).body, path.at(get).body
        if ours is not theirs:
            raise Refusal(
                f"the {self.chaser} is at the {ours.label} and the {target} at the {theirs.label}; "
                "a rendezvous needs both about one body",
                name,
            )
        return chaser, path

    def first_free(self, flight: Flight) -> float:
        """When the chaser's last burn ends, or present time."""
        return max(
            [flight.mission.now, *(f.end for f in flight.track(self.chaser, "chaser").aboard)]
        )

    def vehicles(self) -> Items:
        """The items that another request needs for the same vehicles and hold point."""
        return {name: v for name, v in self.given().items() if name in ("chaser", "target", "hold")}


class Holding(Rendezvous):
    """A rendezvous that may stop short of the target."""

    hold: float = item(
        q.FINE_DISTANCE,
        "Hold point",
        "TPF stops this far behind the target, on its orbit; negative is ahead.",
        0.0,
        low=-1000 * NMI,
        high=1000 * NMI,
        rare=True,
    )


def check_reach(start: State, get: float, name: str) -> None:
    """Refuse a time so far on that the search would only grind, as a mistyped one would be."""
    period = elements_of(start).period
    if period and get > (latest := start.get + _MOST_LAPS * period):
        raise Refusal(
            f"{hms(get)} is over {_MOST_LAPS} revolutions after the first burn; "
            f"give a time before {hms(latest)}",
            name,
        )


def aim_state(
    target: Path, get: float, height: float = 0.0, phase: float = 0.0, hold: float = 0.0
) -> State:
    """Where a transfer ends: at the offsets from the target, and a distance further behind."""
    return offset_state(target, get, height, phase + (hold and hold / target.at(get).radius))


def two_impulses(
    vehicle: str,
    coast: Coast,
    get: float,
    aim: State,
    purposes: tuple[str, str] = (Purpose.TPI, Purpose.TPF),
    timed_by: tuple[str | None, str | None] = (None, None),
    revolutions: int | None = None,
) -> tuple[Impulse, Impulse, float]:
    """The burns that carry a coast to a state and match its velocity, and the miss."""
    before = coast.at(get)
    transfer = intercept_from(coast, get, aim, revolutions)
    arrival = transfer.at(aim.get)
    aim = coast.sky.about(aim, arrival.body)
    return (
        Impulse(vehicle, purposes[0], before, transfer, timed_by[0]),
        impulse_to(vehicle, purposes[1], transfer, aim.get, aim.v, timed_by[1]),
        norm(arrival.r - aim.r),
    )


def cautions(plan: Plan) -> tuple[str, ...]:
    """A note if the last transfer leaves both vehicles' planes, as it must near a half turn."""
    first, second = plan.impulses[-2:]
    ours, theirs = first.before.normal, second.after.origin.normal
    turn = angle_between(ours, first.after.origin.normal)
    if turn < 5 * angle_between(ours, theirs) + 0.1 * DEGREE:
        return ()
    return (
        f"{first.purpose} turns the plane by {q.ANGLE.say(turn)}, because the transfer is close to "
        "180 or 360 deg. A few minutes more or less would cost much less.",
    )


@dataclass(frozen=True, eq=False)
class CountedPlan(Plan):
    """A plan whose burns are placed on a maneuver line."""

    m_line: float | None = None  # the count nearest the rendezvous
    counts: tuple[float | None, ...] = ()  # of each impulse


@dataclass(frozen=True)
class Offsets:
    height: float  # of the target's orbit above the chaser
    phase: float  # by which the target leads
    wedge: float  # between the planes
    elevation: float


def offsets_at(chaser: Path, target: Path, get: float) -> Offsets:
    ours = chaser.at(get)
    theirs, above = target.at(get, ours.body), abeam(target, ours)
    return Offsets(
        above.radius - ours.radius,
        float(relative.phase(ours.vector, theirs.vector)),
        float(relative.wedge(ours.vector, above.vector)),
        float(relative.elevation(ours.vector, theirs.vector)),
    )
