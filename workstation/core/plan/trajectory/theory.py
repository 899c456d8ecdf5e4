"""The choice of what the processors plan on: the integrator, or the analytic theory of 1967."""

from dataclasses import replace

from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path, Span, Trajectory
from workstation.core.plan.mission.settings import Setting
from workstation.core.plan.trajectory.flight import Flight, Track
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item

ANALYTIC = "ANALYTIC"
ANALYTIC_NOTE = "Solved on the analytic theory; the plan table is still flown on the integrator."


class TheoryItems(Setting):
    processors: str = item(
        Choice(
            {"INTEGRATOR": "The integrator", ANALYTIC: "The analytic theory (AEG)"},
            {"AEG": ANALYTIC},
        ),
        "Processors use",
        "The analytic theory is for comparison with 1967: its plans miss by its error.",
        "INTEGRATOR",
    )


def is_analytic(flight: Flight) -> bool:
    return (flight.mission.setting(TheoryItems) or TheoryItems()).processors == ANALYTIC


def analytic_coast(coast: Coast) -> Coast:
    """The same start, carried by mean elements wherever they hold."""
    world = replace(coast.dynamics.world, analytic=True)
    return Coast(coast.origin, replace(coast.dynamics, world=world))


def planning_flight(flight: Flight) -> Flight:
    """What a processor solves on. Each analytic coast starts from a vector or a real burnout."""
    if not is_analytic(flight):
        return flight

    def converted(path: Path) -> Path:
        return analytic_coast(path) if isinstance(path, Coast) else path

    def planned(track: Track) -> Track:
        if track.trajectory is None:
            return track
        spans = [Span(start, converted(path)) for start, path in track.trajectory.spans]
        return replace(track, trajectory=Trajectory(flight.sky, spans))

    tracks = {vehicle: planned(track) for vehicle, track in flight.tracks.items()}
    return replace(flight, world=replace(flight.world, analytic=True), tracks=tracks)
