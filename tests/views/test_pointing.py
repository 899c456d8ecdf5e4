"""Hovering, clicking and right-clicking on paths, and the timeline."""

import numpy as np
import pytest
from driving import (
    LEFT,
    RIGHT,
    SHIFT,
    by,
    choose,
    click,
    click_at,
    column,
    drag,
    hover,
    on_path,
    pixels,
    point,
    press,
    retype,
    scroll,
    settle,
    spot_of,
    type_line,
)
from PySide6.QtTest import QTest
from support import seconds, separation, show

from workstation.core.schema.units import NMI


def test_hover_reads_time_height_and_range_and_a_click_moves_the_cursor(window):
    workspace, get = window.workspace, seconds("124:40:00")
    workspace.cursor.set_window((get - 600, get + 4000))
    for view in (window.scene.canvas, window.ground_track, window.relative_motion):
        place = on_path(view, get)
        text = hover(window, view, place, SHIFT).split()
        assert seconds(text[1]) == pytest.approx(get, abs=5)
        assert float(text[3]) == pytest.approx(
            show(workspace.planning, "ORBIT, get=124:40:00")["header"]["height_m"] / NMI, abs=0.2
        )
        assert float(text[6]) == pytest.approx(
            separation(workspace.planning, get)[0] / NMI, abs=0.5
        )
        click_at(window, view, place)
        assert workspace.cursor.get == pytest.approx(get, abs=20)
        workspace.cursor.move(get + 1000)
    assert len(workspace.history.past) == 0


def test_the_pointer_snaps_to_sunrise_and_to_burns(planned):
    view, cursor = planned.timeline.ruler, planned.workspace.cursor
    view.bands.find()
    settle(planned)
    sunrise = view.bands.spans.day[1][0]
    place = on_path(view, sunrise) + by(3, 8)
    assert hover(planned, view, place).startswith("Sunrise")
    click_at(planned, view, place)
    assert cursor.get == pytest.approx(sunrise, abs=0.01)
    tpi = spot_of(view, "TPI")
    click_at(planned, view, tpi.place + by(3, 14))
    assert cursor.get == tpi.burn.get


def test_a_right_click_adds_a_burn_whose_handles_are_ready(planned):
    view, get = planned.relative_motion, seconds("124:50:00")
    before = planned.workspace.planning.mission
    click_at(planned, view, on_path(view, get), RIGHT)
    choose(planned, view.pointer.menu, "Add a burn")
    assert column(planned, "Purpose")[0] == "Burn" and planned.workspace.selection == 5
    assert seconds(column(planned, "GETI")[0]) == pytest.approx(get, abs=30)
    pixels(view)
    handle = next(handle for handle in view.handles if handle.name == "Forward")
    drag(planned, view, handle.place, handle.place + 30 * handle.aim)
    assert float(column(planned, "ΔV X")[0]) > 2
    assert separation(planned.workspace.planning, seconds("127:50:00"))[0] < 5
    press(planned, "Ctrl+Z")
    press(planned, "Ctrl+Z")
    assert planned.workspace.planning.mission == before


def test_a_right_click_sends_a_time_to_the_field_that_had_the_focus(window):
    view, field, get = window.timeline.ruler, window.meds.form.fields["cdh"], seconds("126:10:00")
    click(window, field.editor)
    click_at(window, view, on_path(view, get), RIGHT)
    choose(window, view.pointer.menu, "Send")
    assert seconds(field.text()) == pytest.approx(get, abs=130)
    assert window.meds.form.fields["csi"].text() == "125:19:58"


def test_the_timeline_zooms_and_its_window_limits_every_view(planned):
    ruler, cursor = planned.timeline.ruler, planned.workspace.cursor
    cdh = spot_of(ruler, "CDH")
    scroll(ruler, cdh.place, 7)
    start, stop = cursor.window
    assert stop - start < 3000 and spot_of(ruler, "CDH").place == pytest.approx(cdh.place)
    for view in (planned.scene.canvas, planned.ground_track, planned.relative_motion):
        pixels(view)
        times = np.concatenate([line.times for line in view.drawn_lines()])
        assert (times.min(), times.max()) == pytest.approx((start, stop))
        assert [spot.burn.label for spot in view.spots] == ["CDH"]
    drag(planned, ruler, (100, 32), (300, 32))
    assert cursor.get == pytest.approx(ruler.time_at(300))
    QTest.mouseDClick(ruler, LEFT, pos=point((50, 32)))
    assert cursor.window == cursor.span


def test_playback_takes_any_rate_and_stops_at_the_end(window, qtbot):
    cursor, rate = window.workspace.cursor, window.timeline.rate
    retype(rate.lineEdit(), "0\r")
    assert cursor.rate == 300
    retype(rate.lineEdit(), "-54321\r")
    cursor.move(cursor.span[0] + 9000)
    click(window, window.timeline.play)
    qtbot.waitUntil(lambda: not cursor.playing, timeout=60000)
    assert (cursor.rate, cursor.get) == (-54321, cursor.span[0])


def test_real_time_floods_neither_undo_nor_the_log_and_executes_a_burn(planned, qtbot):
    workspace = planned.workspace
    ignition = workspace.planning.flight.maneuvers[0].ignition
    type_line(planned, f"PRESENT, {ignition - 100}s")
    type_line(planned, "K30, chaser=LM, first=128:00:00, second=128:40:00")
    lines = planned.log.toPlainText()
    click(planned, planned.timeline.live)
    qtbot.waitUntil(lambda: workspace.planning.mission.now > ignition - 100, timeout=60000)
    assert len(workspace.history.past) == 1 and planned.log.toPlainText() == lines
    assert workspace.planning.preview and workspace.cursor.get == workspace.planning.mission.now
    type_line(planned, f"PRESENT, {ignition - 0.5}s")
    qtbot.waitUntil(lambda: workspace.planning.mission.now > ignition, timeout=60000)
    click(planned, planned.timeline.live)
    planned.displays.call_up("MPT")
    settle(planned)
    assert column(planned, "Status")[0] == "Executed" and len(workspace.history.past) == 3
