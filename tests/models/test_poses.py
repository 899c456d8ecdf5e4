"""How the vehicles are joined and turned through a lunar mission."""

from functools import cache

import numpy as np
import pytest
from support import example

from workstation.core.astro.vectors import angle_between, unit
from workstation.models.picture import picture_of
from workstation.models.poses import pose_of
from workstation.models.shapes import shape_named


@cache
def picture(name="apollo11"):
    return picture_of(example(name))


def burn(purpose):
    return next(f for f in picture().flight.maneuvers if f.maneuver.purpose == purpose)


def pose(vehicle, get, name="apollo11"):
    trace = next(trace for trace in picture(name).traces if trace.vehicle == vehicle)
    return pose_of(picture(name), trace, state := trace.path.at(get)), state


def nose(found, letter):
    return (
        next(piece for piece in found.pieces if piece.stage.letter == letter).axes[0] @ found.axes
    )


@pytest.mark.parametrize(
    ("names", "length", "width"),  # m, as published; the LM's width is across its footpads
    [
        (["command_module"], 3.3, 3.9),
        (["ascent_stage", "descent_stage"], 6.4, 9.4),
        (["station"], None, 109),
    ],
)
def test_shapes_have_their_size(names, length, width):
    sizes = np.ptp(np.vstack([shape_named(name).corners[:, :3] for name in names]), axis=0)
    assert sizes[1] == pytest.approx(width, rel=0.02)
    assert length is None or sizes[0] == pytest.approx(length, rel=0.02)


def test_the_stack_is_joined_as_the_plan_says():
    def letters(vehicle, get):
        return "".join(sorted({piece.stage.letter for piece in pose(vehicle, get)[0].pieces}))

    assert letters("CSM", 3600) == "CS" and letters("CSM", 3.5 * 3600) == "ACDS"
    assert (
        letters("LM", burn("PDI").end - 60) == "AD"
        and letters("LM", burn("ASCENT").begin + 60) == "A"
    )
    docked, _ = pose("CSM", 30 * 3600)
    assert nose(docked, "C") @ nose(docked, "A") == pytest.approx(-1)


@pytest.mark.parametrize(
    ("vehicle", "letter", "purpose"),
    [("CSM", "C", "LOI1"), ("LM", "D", "PDI"), ("LM", "A", "ASCENT")],
)
def test_a_burning_vehicle_points_where_it_is_pushed(vehicle, letter, purpose):
    found, state = pose(vehicle, get := burn(purpose).ignition + 200)
    before, after = (picture().path(vehicle).at(get + step) for step in (-2, 2))
    pushed = (after.v - before.v) / 4 + state.body.mu * state.r / state.radius**3
    assert np.degrees(angle_between(nose(found, letter), pushed)) < 3  # the engine's gimbal trim
    assert found.plume.piece.stage.letter == letter and not found.plume.jets
    assert pose(vehicle, burn(purpose).end + 5)[0].plume is None


def test_between_burns_it_tracks_the_target_or_holds_the_vertical():
    found, state = pose("LM", get := burn("TPI").end + 600)
    target, theirs = pose("CSM", get)
    assert nose(found, "A") == pytest.approx(unit(theirs.r - state.r), abs=1e-9)
    assert target.axes == pytest.approx(theirs.lvlh)
    landed, state = pose("LM", 110 * 3600)
    assert nose(landed, "D") == pytest.approx(unit(state.r))


def test_the_ports_meet_at_docking_with_no_jump():
    get, name = picture("iss-rendezvous").flight.maneuvers[-1].ignition, "iss-rendezvous"
    (chaser, ours), (target, theirs) = (pose(v, get - 1e-3, name) for v in ("CAPSULE", "STATION"))
    assert ours.r + chaser.port == pytest.approx(theirs.r + target.port, abs=0.15)
    docked, _ = pose("STATION", get + 1e-3, name)
    assert docked.port == pytest.approx(target.port, abs=0.3)
