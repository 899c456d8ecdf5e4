"""Reviewing an approach by mouse: drifts, flight rules and what-ifs."""

import numpy as np
from driving import (
    LEFT,
    RIGHT,
    carry,
    choose,
    click_at,
    coloured,
    column,
    let_go,
    pixels,
    point,
    press,
    settle,
    spot_of,
    take,
    type_line,
)
from PySide6.QtTest import QTest
from support import SPQ, example, run

from workstation.core.processors.flight_rules import rule
from workstation.views import theme
from workstation.views.plots.relative_motion import RelativeMotion
from workstation.views.scene.viewpoints import Viewpoint

HOLDING = f"{SPQ}, hold=1 km\nM70\nHOP, LM, -400 m\nM70"


def red_drifts(window):
    return [t.ghost.name for t in window.workspace.picture.ghosts if t.ghost and t.ghost.hazard]


def redness(view):
    return int(coloured(pixels(view), theme.DARK.warning).sum())


def test_dragging_a_waypoint_turns_a_drift_red(open_window, monkeypatch):
    window = open_window(run(HOLDING, example()))
    view, workspace = window.findChild(RelativeMotion), window.workspace
    press(window, "Ctrl+M")
    assert column(window, "Purpose")[-2:] == ["HOP", "STOP"] and not any(column(window, "Hazard"))
    assert len(workspace.picture.ghosts) == 6 and not red_drifts(window)
    window.displays.call_up("RULES")
    click_at(window, view, view.overlay.room.center().toTuple(), RIGHT)
    choose(window, view.pointer.menu, "Close in")
    view.box.setRange(xRange=(-0.7, 0.3), yRange=(-0.25, 0.25))  # nmi
    before, (waypoint,), checked = redness(view), view.waypoints, []
    assert column(window, "Met")[column(window, "Rule").index("Keep-out sphere")] == "YES"

    review = rule.Review
    monkeypatch.setattr(rule, "Review", lambda *items: checked.append(items) or review(*items))
    take(view, waypoint.place)
    places = [view.to_screen(np.array((ahead / 1852, 0.0))) for ahead in (-300, -120)]
    carry(window, view, places[:1])
    assert not red_drifts(window)
    carry(window, view, places[1:])
    assert red_drifts(window) == ["No STOP"] and redness(view) > before + 100
    assert not checked  # the rules wait for the drag to end
    let_go(window, view, places[1])

    assert column(window, "Met")[column(window, "Rule").index("Keep-out sphere")] == "NO"
    window.scene.canvas.look_from(Viewpoint.TARGET)
    assert redness(window.scene.canvas) > 50
    workspace.undo()
    settle(window)
    assert not red_drifts(window)
    press(window, "Ctrl+M")
    assert not workspace.picture.ghosts


def test_a_click_on_a_broken_rule_goes_to_its_moment(planned, qtbot):
    type_line(planned, "SHOW, RULES")
    table = planned.displays.page.table
    assert (column(planned, "Rule")[0], column(planned, "Met")[0]) == ("Closing speed", "NO")
    assert coloured(pixels(table), theme.DARK.warning).any()
    QTest.mouseClick(
        table.viewport(), LEFT, pos=table.visualRect(table.source.index(0, 0)).center()
    )
    tpf = planned.workspace.planning.flight.maneuvers[-1]
    assert tpf.begin < planned.workspace.cursor.get == table.source.rows[0]["get"] < tpf.end
    moment, band = planned.workspace.cursor.get, planned.timeline.band
    planned.workspace.cursor.move(moment - 3600)
    qtbot.waitUntil(lambda: bool(band.marks()), timeout=60_000)
    assert any(
        "Closing speed" in node.about
        for phase in planned.outline.source.nodes
        for node in phase.children
    )
    QTest.mouseClick(band, LEFT, pos=point((band.marks()[0][1], 8)))
    assert planned.workspace.cursor.get == moment
    type_line(planned, "LIMITS, contact_speed=40")
    assert set(column(planned, "Met")) == {"YES"}
    qtbot.waitUntil(lambda: not band.marks(), timeout=60_000)


def test_a_what_if_is_kept_read_and_adopted_by_mouse(planned):
    view, workspace = planned.findChild(RelativeMotion), planned.workspace
    click_at(planned, view, spot_of(view, "CDH").place, RIGHT)
    choose(planned, view.pointer.menu, "What if it is missed")
    assert column(planned, "Name") == ["No CDH"]
    (ghost,) = workspace.picture.ghosts
    for words in ("Show its plan table", "Adopt"):
        pixels(view)
        click_at(planned, view, view.project(ghost, np.array((ghost.start + 4000,)))[0], RIGHT)
        choose(planned, view.pointer.menu, words)
        if words != "Adopt":
            assert column(planned, "Purpose") == ["CSI"]
            (ghost,) = workspace.picture.ghosts
    assert len(workspace.planning.flight.maneuvers) == 1 and not workspace.picture.ghosts
