"""Adding, replacing, confirming, freezing and removing maneuvers."""

from collections.abc import Iterable

from workstation.core.plan.med import Constants
from workstation.core.plan.mission import Maneuver, Mission
from workstation.core.plan.mission.present import check_future
from workstation.core.plan.trajectory import Flight, FlownManeuver, fly
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms


def describe_maneuver(mission: Mission, vehicle: str, number: int) -> str:
    maneuver = mission.table(vehicle).maneuver(number)
    return f"{vehicle} maneuver {number} ({maneuver.label}) at {hms(maneuver.ignition)}"


def is_executed(mission: Mission, maneuver: Maneuver) -> bool:
    """Whether present time has passed its ignition."""
    return maneuver.ignition < mission.now


def check_changeable(mission: Mission, vehicle: str, number: int) -> None:
    maneuver, name = (
        mission.table(vehicle).maneuver(number),
        describe_maneuver(mission, vehicle, number),
    )
    if is_executed(mission, maneuver):
        raise Refusal(
            f"{name} has been executed: present time is {hms(mission.now)}; "
            "confirm it with M60, or remove it with M62's history delete"
        )
    if maneuver.frozen:
        raise Refusal(f"{name} is frozen; unfreeze it with M62,{vehicle},{number},U")


def check_executed(mission: Mission, vehicle: str, number: int) -> None:
    if not is_executed(mission, mission.table(vehicle).maneuver(number)):
        raise Refusal(
            f"{describe_maneuver(mission, vehicle, number)} has not been executed: present time is "
            f"{hms(mission.now)}; move that on with PRESENT, or replace the maneuver with M66"
        )


def add_maneuver(flight: Flight, vehicle: str, maneuver: Maneuver) -> Flight:
    """Later maneuvers are kept and flown again."""
    count = len(flight.mission.table(vehicle).maneuvers)
    if count >= Capacity.stored(flight.mission).maneuvers:
        raise Refusal(
            f"there is no room for {maneuver.label} at {hms(maneuver.ignition)}: the {vehicle} "
            f"table is full with {count} maneuvers; delete some with M62, or raise CAPACITY"
        )
    check_future(flight.mission, f"{maneuver.label} ignition", maneuver.ignition, "get")
    return _place_maneuver(flight, flight.mission, vehicle, maneuver)


def replace_maneuver(flight: Flight, vehicle: str, number: int, maneuver: Maneuver) -> Flight:
    """Later maneuvers are kept and flown again. The new one takes its place in order of time."""
    check_future(flight.mission, f"{maneuver.label} ignition", maneuver.ignition, "get")
    return _place_maneuver(flight, _remove_numbers(flight, vehicle, [number]), vehicle, maneuver)


def remove_maneuver(flight: Flight, vehicle: str, *numbers: int) -> Flight:
    """Later maneuvers are kept and flown again."""
    return fly(_remove_numbers(flight, vehicle, numbers), flight)


def delete_from(flight: Flight, vehicle: str, number: int) -> Flight:
    """A maneuver and all after it."""
    count = len(flight.mission.table(vehicle).maneuvers)
    return remove_maneuver(flight, vehicle, number, *range(number + 1, count + 1))


def confirm_maneuver(flight: Flight, vehicle: str, number: int, maneuver: Maneuver) -> Flight:
    """Replace an executed maneuver with what was in fact done."""
    mission, name = flight.mission, describe_maneuver(flight.mission, vehicle, number)
    check_executed(mission, vehicle, number)
    if not is_executed(mission, maneuver):
        raise Refusal(
            f"{name} cannot have started at {hms(maneuver.ignition)}: present time is "
            f"{hms(mission.now)}; move that on with PRESENT",
            "get",
        )
    others = mission.table(vehicle).without(number)
    if sum(m.ignition <= maneuver.ignition for m in others.maneuvers) != number - 1:
        raise Refusal(
            f"{name} would change places with another if it started "
            f"at {hms(maneuver.ignition)}; check the time",
            "get",
        )
    rest = mission.with_table(others)
    return _place_maneuver(flight, rest, vehicle, maneuver, past_frozen=True)


def freeze(mission: Mission, vehicle: str, number: int) -> Mission:
    """A maneuver and all before it."""
    if mission.table(vehicle).maneuver(number).frozen:
        raise Refusal(f"{describe_maneuver(mission, vehicle, number)} is frozen already")
    return _freeze_through(mission, vehicle, number)


def unfreeze(mission: Mission, vehicle: str, number: int) -> Mission:
    """A maneuver and all after it."""
    if not mission.table(vehicle).maneuver(number).frozen:
        raise Refusal(f"{describe_maneuver(mission, vehicle, number)} is not frozen")
    return _freeze_through(mission, vehicle, number - 1)


def _freeze_through(mission: Mission, vehicle: str, last: int) -> Mission:
    table = mission.table(vehicle)
    maneuvers = tuple(m.but(frozen=n <= last) for n, m in enumerate(table.maneuvers, 1))
    return mission.with_table(table.but(maneuvers=maneuvers))


def _remove_numbers(flight: Flight, vehicle: str, numbers: Iterable[int]) -> Mission:
    mission, table, gone = flight.mission, flight.mission.table(vehicle), list(numbers)
    for number in gone:
        check_changeable(mission, vehicle, number)
        _check_after_frozen(flight, flight.flown(vehicle, number))
    kept = tuple(m for number, m in enumerate(table.maneuvers, 1) if number not in gone)
    return mission.with_table(table.but(maneuvers=kept))


def _place_maneuver(
    flight: Flight, mission: Mission, vehicle: str, maneuver: Maneuver, past_frozen: bool = False
) -> Flight:
    flight.path(vehicle)
    table, what = mission.table(vehicle), f"{maneuver.label} at {hms(maneuver.ignition)}"
    after = fly(mission.with_table(table.with_maneuver(maneuver)), flight)
    added = next(flown for flown in after.tracks[vehicle].maneuvers if flown.maneuver is maneuver)
    if not added.burn:
        raise Refusal(f"{what} cannot be flown: {added.fault}")
    if not past_frozen:
        _check_after_frozen(after, added)
    for later in _later_maneuvers(after, added):
        begin = _planned_begin(flight, later)
        if begin < added.end and not later.burn:
            raise Refusal(
                f"{what} would burn until {hms(added.end)}, past the start of {later.name} "
                f"at {hms(begin)}; move either"
            )
    return after


def _later_maneuvers(flight: Flight, flown: FlownManeuver) -> list[FlownManeuver]:
    """The later maneuvers of its own table, and of those that are docked to it before or after."""
    partners = [flown.vehicle, *flight.docked_with(flown.vehicle, flown.end)]
    partners += flight.docked_with(flown.vehicle, flown.begin - 1e-6)
    return [
        other
        for other in flight.maneuvers
        if other.vehicle in partners
        and other is not flown
        and other.maneuver.ignition >= flown.maneuver.ignition
    ]


def _planned_begin(flight: Flight, flown: FlownManeuver) -> float:
    """A maneuver that is overrun is not flown, so its ullage is known only from before."""
    same = (f for f in flight.tracks[flown.vehicle].maneuvers if f.maneuver is flown.maneuver)
    return flown.begin if flown.burn else next(same, flown).begin


def _check_after_frozen(flight: Flight, flown: FlownManeuver) -> None:
    for later in _later_maneuvers(flight, flown):
        if later.maneuver.frozen:
            raise Refusal(
                f"{flown.maneuver.label} at {hms(flown.maneuver.ignition)} comes before the "
                f"frozen {later.vehicle} {later.maneuver.label} at {hms(later.ignition)}; "
                "unfreeze that with M62"
            )


class Capacity(Constants):
    """How many maneuvers a plan table may hold. The RTCC's limit was 15."""

    code, title, group = "CAPACITY", "Table capacity", Group.TABLE
    example = "maneuvers=15"

    maneuvers: int = item(q.INTEGER, "Maneuvers", "In each table.", 100, low=1, high=1000)
