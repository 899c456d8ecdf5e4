"""MEET's chart and the waypoints of a route, by mouse."""

import numpy as np
import pytest
from driving import (
    LEFT,
    RIGHT,
    by,
    carry,
    choose,
    click,
    click_at,
    drag,
    hover,
    pixels,
    point,
    settle,
    take,
)
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from support import SPQ, example, run, show

from workstation.core.console import catalog
from workstation.views.plots.relative_motion import RelativeMotion

HOLDING = f"{SPQ}, hold=1 km\nM70"


def closed_in(open_window, script):
    """The window, and its relative-motion plot about the target."""
    window = open_window(run(script, example()))
    view = window.findChild(RelativeMotion)
    click_at(window, view, view.overlay.room.center().toTuple(), RIGHT)
    choose(window, view.pointer.menu, "Close in")
    view.box.setRange(xRange=(-0.7, 0.4), yRange=(-0.3, 0.3))  # nmi
    pixels(view)
    return window, view


def stops(window):
    rows = show(window.workspace.committed, "PROX")["rows"]
    return np.array([(r["ahead_m"], r["above_m"]) for r in rows if r["purpose"] == "STOP"])


def pixel_of(view, ahead, above):
    return view.to_screen(np.array((ahead, above)) / 1852)


def test_a_click_on_meets_chart_draws_that_plan_and_transfer_takes_it(window):
    form = window.meds.open(catalog.med_named("MEET"))
    click(window, form.button)
    (chart,) = window.displays.page.charts.plots
    pixels(chart)
    place = chart.overlay.to_screen(np.array(chart.choices["MEET", 2]))
    QTest.mouseClick(chart.viewport(), LEFT, pos=point(place + by(3, 3)))
    settle(window)
    second = [impulse.purpose for impulse in window.workspace.planning.latest.plan(2).impulses]
    assert [burn.label for burn in window.workspace.picture.burns] == second != ["TPI", "TPF"]
    click(window, form.transfer)
    assert [m.purpose for m in window.workspace.planning.mission.maneuvers] == second


def test_a_dragged_waypoint_takes_the_approach_with_it_in_one_step(open_window):
    window, view = closed_in(open_window, f"{HOLDING}\nHOP, LM, -300 m\nM70\nFINAL, LM, 1\nM70")
    workspace, (waypoint,) = window.workspace, view.waypoints
    before = workspace.planning
    assert "behind: drag to move it" in hover(window, view, waypoint.place)
    drag(window, view, waypoint.place, pixel_of(view, 0, -200) + by(2))  # it snaps to the R-bar
    assert len(workspace.script) == 1 and "ahead=0," in workspace.script[0]
    assert stops(window)[0] == pytest.approx((0, -200), abs=8)
    docking = show(workspace.planning, "PROX")["rows"][-1]
    assert docking["above_m"] < 0 and docking["ahead_m"] == pytest.approx(0, abs=0.1)
    assert run(workspace.script[0], before).mission == workspace.planning.mission
    workspace.undo()
    settle(window)
    assert workspace.planning.mission == before.mission


def test_escape_calls_the_drag_off(open_window):
    window, view = closed_in(open_window, f"{HOLDING}\nHOP, LM, -300 m\nM70")
    before = window.workspace.planning
    take(view, view.waypoints[0].place)
    carry(window, view, [pixel_of(view, 400, 0)])
    assert "ahead" in view.pointer.readout.text and window.workspace.planning is not before
    QTest.keyClick(view.viewport(), Qt.Key.Key_Escape)
    assert window.workspace.planning is before


def test_a_previewed_waypoint_is_dragged_too(open_window):
    window, view = closed_in(open_window, f"{HOLDING}\nHOP, LM, -300 m")
    drag(window, view, view.waypoints[0].place, pixel_of(view, -600, 0))
    assert window.workspace.planning.preview.request.ahead == pytest.approx(-600, abs=8)


def test_waypoints_are_added_before_the_approach_and_deleted(open_window):
    window, view = closed_in(open_window, HOLDING)
    for place, then in (((-500, 0), "FINAL, LM, 1\nM70"), ((0, 250), "SHOW, PROX")):
        click_at(window, view, pixel_of(view, *place), RIGHT)
        choose(window, view.pointer.menu, "Add a waypoint")
        window.workspace.send_text(then)
        settle(window)
        window.workspace.cursor.set_window(None)
        view.box.setRange(xRange=(-0.7, 0.4), yRange=(-0.3, 0.3))
        pixels(view)
    assert stops(window) == pytest.approx(np.array(((-500, 0), (0, 250))), abs=10)
    assert window.workspace.planning.mission.maneuvers[-1].purpose == "DO"
    click_at(window, view, view.waypoints[0].place, RIGHT)
    choose(window, view.pointer.menu, "Delete this waypoint")
    assert stops(window) == pytest.approx(np.array(((0, 250),)), abs=10)
