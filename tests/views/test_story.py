"""Planning Apollo 11's rendezvous by mouse and keys."""

import numpy as np
import pytest
from driving import click, coloured, column, pixels, press, retype, settle, type_line
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog
from support import SPQ, seconds

from workstation.core.console import lines
from workstation.views.theme import DARK

BURNS = ["CSI", "CDH", "TPI", "TPF"]


def inked_share_of_last_orbit(window):
    """Of the points in sight on the chaser's path after TPF, how many are amber on the screen."""
    canvas = window.scene.canvas
    amber, drawing = coloured(pixels(canvas), DARK.chaser, 70), canvas.drawing
    path = window.workspace.picture.path("LM")
    times = np.linspace(seconds("127:50:00"), seconds("129:40:00"), 600)
    seen = [p for p in drawing.view.to_eye(drawing.frame.trace(path, times)) if drawing.in_sight(p)]
    x, y = drawing.view.to_screen(np.array(seen)).astype(int).T
    return amber[y, x].mean()


def test_compute_transfer_undo_save_and_open(window, tmp_path, monkeypatch):
    form, views = (
        window.meds.form,
        (window.scene.canvas, window.ground_track, window.relative_motion),
    )
    assert form.fields["csi"].text() == "125:19:58"
    assert not form.transfer.isEnabled()

    click(window, form.button)
    assert column(window, "Purpose") == BURNS
    assert lines.parse(window.log.toPlainText()) == lines.parse(SPQ)
    assert 0.3 < inked_share_of_last_orbit(window) < 0.8  # dashed
    previews = [pixels(view) for view in views]

    click(window, form.transfer)
    assert window.displays.page.display.code == "MPT"
    assert column(window, "Purpose") == BURNS
    assert float(column(window, "ΔV")[0]) == pytest.approx(51.5, abs=3)
    assert inked_share_of_last_orbit(window) > 0.85  # solid
    for view, preview in zip(views, previews, strict=True):
        assert (pixels(view) != preview).any(axis=-1).sum() > 200

    press(window, "Ctrl+Z")
    assert not window.workspace.planning.flight.maneuvers
    assert 0.3 < inked_share_of_last_orbit(window) < 0.8
    press(window, "Ctrl+Shift+Z")
    ignitions = column(window, "GETI")

    file = str(tmp_path / "plan.toml")
    for dialog in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, dialog, lambda *_: (file, ""))
    type_line(window, "M62, LM, 4, D")
    press(window, "Ctrl+Z")
    press(window, "Ctrl+S")
    type_line(window, "M62, LM, 1, D")
    window.workspace.saved = window.workspace.committed.mission
    press(window, "Ctrl+O")
    assert column(window, "GETI") == ignitions


def test_an_error_shows_at_its_field_and_clears_the_old_solution(window):
    form, before = window.meds.form, window.workspace.planning.mission
    click(window, form.button)
    retype(form.fields["elevation"].editor, "208")
    click(window, form.button)
    assert "cannot be reached" in form.fields["elevation"].error.text()
    assert not window.displays.page.table.source.rows
    assert window.workspace.planning.mission is before


def test_a_damaged_file_leaves_the_mission_open(window, tmp_path):
    before, file = window.workspace.planning.mission, tmp_path / "cut.toml"
    file.write_text('format = "rtcc-mission"\nversion = 1\n')
    window.workspace.open(file)
    settle(window)
    assert "damaged at range_zero" in window.log.toPlainText()
    assert window.workspace.planning.mission is before


def test_the_typed_line_completes_recalls_and_gives_back_a_refused_line(window):
    line = window.typed_line
    QTest.keyClicks(line, "m66, thru\t")
    assert line.text() == "m66, thruster="
    type_line(window, "SHOW, ORBIT")
    assert window.displays.page.fields.shown["H"] == "10.0 nmi"
    QTest.keyClick(line, Qt.Key.Key_Up)
    assert line.text() == "SHOW, ORBIT"
    type_line(window, "M66, LM, 100:00:00, dvx=5, oops=1")
    assert "oops" in line.text()


def test_a_display_follows_the_cursor_and_is_copied_and_exported(window, tmp_path):
    type_line(window, "SHOW, STATE")
    retype(window.timeline.time, "125:00:00\r")
    settle(window)
    click(window, window.displays.copy_button)
    assert "125:00:00.0" in QApplication.clipboard().text()
    window.displays.export(tmp_path / "state.csv")
    assert "LM,125:00:00.0" in (tmp_path / "state.csv").read_text(encoding="utf-8-sig")


def test_play_moves_the_vehicles_in_all_three_views(window, qtbot):
    views = (window.scene.canvas, window.ground_track, window.relative_motion)
    before, start = [pixels(view) for view in views], window.workspace.cursor.get
    click(window, window.timeline.play)
    qtbot.waitUntil(lambda: window.workspace.cursor.get > start + 300, timeout=60000)
    click(window, window.timeline.play)
    assert all((pixels(view) != old).any() for view, old in zip(views, before, strict=True))
