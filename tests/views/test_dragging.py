"""Dragging burns with real mouse events, judged by the mission and by undo."""

import numpy as np
import pytest
from driving import (
    LEFT,
    SHIFT,
    by,
    carry,
    click,
    click_at,
    column,
    drag,
    let_go,
    mouse,
    on_path,
    pixels,
    point,
    press,
    retype,
    settle,
    spot_of,
    take,
    type_line,
)
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLineEdit
from support import EARTH_ORBIT, run, seconds, separation

from workstation.core.schema.units import FOOT


def flown(window, number, vehicle="LM"):
    return window.workspace.planning.flight.flown(vehicle, number)


def miss(window):
    planning = window.workspace.planning
    return separation(planning, planning.flight.maneuvers[-1].end + 1)[0]


def last_line(window):
    return window.log.toPlainText().splitlines()[-1]


def test_a_burn_follows_the_pointer_in_every_view_as_one_step_of_undo(planned):
    workspace = planned.workspace
    before, wanted = workspace.planning.mission, flown(planned, 2).ignition + 420
    ruler = planned.timeline.ruler
    for view in (planned.scene.canvas, planned.ground_track, planned.relative_motion, ruler):
        drag(planned, view, spot_of(view, "CDH").place, on_path(view, wanted))
        assert flown(planned, 2).ignition == pytest.approx(wanted, abs=100)  # it may have snapped
        assert miss(planned) < 5
        assert len(workspace.history.past) == 1
        assert run(last_line(planned), type(workspace.planning).of(before)).mission == (
            workspace.planning.mission
        )
        press(planned, "Ctrl+Z")
        assert workspace.planning.mission == before


def test_tables_and_readings_follow_a_drag_and_escape_calls_it_off(planned):
    workspace, view = planned.workspace, planned.timeline.ruler
    before, sizes, start = (
        workspace.planning.mission,
        column(planned, "ΔV"),
        spot_of(view, "CSI").place,
    )
    take(view, start)
    carry(planned, view, [start + by(10), start + by(25)])
    assert all(new != old for new, old in zip(column(planned, "ΔV"), sizes, strict=True))
    assert all(word in view.pointer.readout.text for word in ("HA", "HP", "Closest"))
    assert workspace.committed.mission is before and len(workspace.history.past) == 0
    QTest.keyClick(view, Qt.Key.Key_Escape)
    let_go(planned, view, start + by(25))
    assert workspace.planning.mission == before and len(workspace.history.past) == 0
    assert column(planned, "ΔV") == sizes


def test_a_drag_past_the_next_burn_says_why_and_keeps_the_last_good_time(planned):
    view = planned.timeline.ruler
    start, beyond = spot_of(view, "CSI").place, spot_of(view, "TPI").place
    take(view, start)
    carry(planned, view, [start + by(20)])
    good = flown(planned, 1).ignition
    carry(planned, view, [beyond])
    assert "would come after CDH" in view.pointer.readout.warning
    let_go(planned, view, beyond)
    assert flown(planned, 1).ignition == pytest.approx(good, abs=5)


def test_without_retarget_the_later_burns_stay(planned):
    press(planned, "Ctrl+R")
    view, later = planned.timeline.ruler, flown(planned, 3).maneuver.guidance
    start = spot_of(view, "CSI").place
    drag(planned, view, start, start + by(20))
    assert flown(planned, 3).maneuver.guidance == later and miss(planned) > 1000
    press(planned, "Ctrl+Shift+R")
    assert miss(planned) < 5


def test_each_handle_changes_its_own_component(planned):
    canvas, workspace = planned.scene.canvas, planned.workspace
    before, old = workspace.planning.mission, np.array(flown(planned, 2).maneuver.guidance.dv)
    click_at(planned, canvas, spot_of(canvas, "CDH").place)
    for name, sense in (("Forward", (1, 0, 0)), ("Left", (0, -1, 0)), ("Up", (0, 0, -1))):
        pixels(canvas)
        handle = next(handle for handle in canvas.handles if handle.name == name)
        drag(planned, canvas, handle.place, handle.place + 30 * handle.aim)
        change = flown(planned, 2).maneuver.guidance.dv - old
        assert change == pytest.approx(0.71 * np.array(sense), abs=0.05)
        assert miss(planned) < 5 and len(workspace.history.past) == 1
        press(planned, "Ctrl+Z")
        assert workspace.planning.mission == before


def test_a_dragged_burn_snaps_to_apoapsis_unless_shift_is_held(open_window):
    window = open_window(run(f"{EARTH_ORBIT}\nM66, vehicle=CSM, get=0:14:00, dvx=5"))
    view, coast = window.timeline.ruler, flown(window, 1, "CSM").result.setup.path
    times = np.arange(1500.0, 5000)
    radii = np.linalg.norm(coast.sample(times, coast.at(1500).body)[:, :3], axis=1)
    apsis = times[np.flatnonzero(np.diff(np.sign(np.diff(radii))))[0] + 1]
    start, end = spot_of(view, "Burn").place, on_path(view, apsis, "CSM") + by(3)
    drag(window, view, start, end)
    assert flown(window, 1, "CSM").ignition == pytest.approx(apsis, abs=1)
    press(window, "Ctrl+Z")
    drag(window, view, start, end, SHIFT)
    assert flown(window, 1, "CSM").ignition - 840 == pytest.approx((apsis - 840) / 10, rel=0.05)


@pytest.mark.parametrize(
    ("line", "word"), [("M62, LM, 1, F", "frozen"), ("PRESENT, 125:30:00", "executed")]
)
def test_frozen_and_executed_burns_do_not_move_and_say_so(planned, line, word):
    type_line(planned, line)
    view, before = planned.relative_motion, planned.workspace.planning.mission
    start = spot_of(view, "CSI").place
    take(view, start)
    carry(planned, view, [start - by(30)])
    assert word in view.pointer.readout.warning
    let_go(planned, view, start - by(30))
    assert planned.workspace.planning.mission is before and not view.handles


def test_keys_step_the_selected_burn(planned):
    view = planned.relative_motion
    click_at(planned, view, spot_of(view, "TPF").place)
    ignition = flown(planned, 4).ignition
    for keys in ("Right", "Right", "Shift+Left"):
        press(view, keys)
    assert flown(planned, 4).ignition == pytest.approx(ignition + 19, abs=0.15)
    old = np.array(flown(planned, 4).maneuver.guidance.dv)
    for keys in ("W", "Shift+R", "A"):
        press(view, keys)
    assert (flown(planned, 4).maneuver.guidance.dv - old) / FOOT == pytest.approx((1, -1, -0.1))
    press(view, "Ctrl+Right")
    assert flown(planned, 4).ignition - ignition == pytest.approx(seconds("1:54:00"), abs=300)
    press(view, "Del")
    assert column(planned, "Purpose") == ["CSI", "CDH", "TPI"]
    assert len(planned.workspace.history.past) == 8


def test_a_dashed_burn_is_dragged_by_computing_again(window):
    click(window, window.meds.form.button)
    view = window.timeline.ruler
    start = spot_of(view, "CSI").place
    drag(window, view, start, start + by(20))
    csi = window.workspace.planning.preview.plan().impulses[0].get
    assert csi > seconds("125:24:00")
    assert seconds(window.meds.form.fields["csi"].text()) == pytest.approx(csi)
    assert len(window.workspace.history.past) == 0


def double_click_cell(window, row, label):
    table = window.displays.page.table
    index = table.source.index(row, [cell.label for cell in table.source.cells].index(label))
    place = table.visualRect(index).center()
    QTest.mouseClick(table.viewport(), LEFT, pos=place)
    QTest.mouseDClick(table.viewport(), LEFT, pos=place)
    settle(window)
    return next((e for e in table.findChildren(QLineEdit) if e.isVisible()), None)


def test_times_and_components_are_typed_in_the_table(planned):
    for label, text in (("GETI", "125:22:00"), ("ΔV Z", "1 m/s"), ("ΔV X", "fast")):
        retype(double_click_cell(planned, 0, label), text + "\r")
        settle(planned)
    assert column(planned, "GETI")[0] == "125:22:00.0"
    assert flown(planned, 1).maneuver.guidance.dv[2] == 1
    assert "not a number" in last_line(planned)
    assert miss(planned) < 5 and len(planned.workspace.history.past) == 2


def test_a_plan_is_reopened_in_its_form_and_replaced(planned):
    type_line(planned, "MOVE, LM, 1, by=120")
    planned.meds.search.setText("M62")
    QTest.keyClick(planned.meds.search, Qt.Key.Key_Return)
    before = planned.workspace.planning.mission
    double_click_cell(planned, 2, "Purpose")
    form = planned.meds.form
    assert (form.med.code, form.button.text()) == ("K01", "Replace")
    assert seconds(form.fields["csi"].text()) == pytest.approx(seconds("125:21:58"), abs=3)
    retype(form.fields["travel"].editor, "140")
    click(planned, form.button)
    assert column(planned, "Purpose") == ["CSI", "CDH", "TPI", "TPF"]
    assert flown(planned, 4).ignition > before.table("LM").maneuvers[3].ignition + 150
    press(planned, "Ctrl+Z")
    assert planned.workspace.planning.mission == before


def test_a_direct_burn_is_reopened_as_it_now_stands(window):
    type_line(window, "M66, vehicle=LM, get=125:00:00, dvx=5")
    type_line(window, "MOVE, LM, 1, by=60")
    type_line(window, "ADJUST, LM, 1, dvz=3")
    view = window.timeline.ruler
    QTest.mouseDClick(view, LEFT, pos=point(spot_of(view, "Burn").place))
    form = window.meds.form
    assert [form.fields[name].text() for name in ("get", "dvx", "dvz")] == ["125:01:00", "5", "3"]
    retype(form.fields["dvx"].editor, "7\r")
    settle(window)
    assert (column(window, "ΔV X"), column(window, "ΔV Z")) == (["7.0"], ["3.0"])


def test_a_quick_drag_ends_where_it_was_let_go_though_no_trial_was_drawn(planned):
    view, wanted = planned.timeline.ruler, seconds("125:26:00")
    start, end = spot_of(view, "CSI").place, on_path(view, wanted)
    drag(planned, view, start, end)
    slowly = planned.workspace.planning.mission
    press(planned, "Ctrl+Z")
    take(view, start)
    for place in np.linspace(start, end, 9):
        mouse(view, QEvent.Type.MouseMove, place)
    let_go(planned, view, end)
    assert planned.workspace.planning.mission == slowly
    assert len(planned.workspace.history.past) == 1 and not planned.workspace.dragging


def test_plain_keys_belong_to_the_views_and_backspace_deletes(planned):
    planned.workspace.select(flown(planned, 4).maneuver.id)
    before = planned.workspace.planning.mission
    for other in (planned.plots.tabBar(), planned.centre.findChild(QComboBox), planned.log):
        other.setFocus()
        for keys in ("Right", "W", "Z", "Backspace"):
            press(planned, keys)
    assert planned.workspace.planning.mission is before
    planned.timeline.ruler.setFocus()
    press(planned, "Backspace")
    assert column(planned, "Purpose") == ["CSI", "CDH", "TPI"]
