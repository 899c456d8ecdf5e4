"""The MED that says which programs the onboard computers run."""

from dataclasses import replace

from workstation.core.plan.med import Constants, Reply
from workstation.core.plan.mission import Mission
from workstation.core.plan.mission.programs import USUAL_FLIGHT, ProgramItems, flights
from workstation.core.plan.planning import Planning
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group

_EARLIEST_FRAME = 1900


class Programs(ProgramItems, Constants):
    """Choose the flight programs, which set the Apollo frame's year and the addresses of uplinks,
    and the zero of the computers' clocks. Until then they go by the launch date."""

    code, title, group = "PROGRAM", "Flight programs and clock", Group.CREW
    example = "flight=APOLLO17, clock_zero=-2:40:00"

    def apply(self, planning: Planning) -> Reply:
        if 0 < self.frame_year < _EARLIEST_FRAME:
            raise Refusal("give the frame's year in four figures, or 0", "frame_year")
        reply = super().apply(planning)
        return replace(reply, notes=(f"{describe_programs(reply.planning.mission)}.",))


def describe_programs(mission: Mission) -> str:
    flight = flights()[mission.flight_name or USUAL_FLIGHT]
    ropes = " and ".join(rope.name for rope in flight.ropes.values())
    return f"{flight.title}: {ropes}, in the frame of {mission.epoch.besselian_year}"
