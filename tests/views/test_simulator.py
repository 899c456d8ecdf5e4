"""A pilot drops a save, plans the burn, saves again, and reads the next PAD."""

import os

import pytest
from driving import click, press, settle, type_line
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox
from samples.scenarios import csm, orbiting, p30, scenario
from support import example

from workstation.core.console import catalog
from workstation.core.formats import mission_file

HOUR = 3600


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    how = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(9, 9).toPoint(), *how))
    QApplication.sendEvent(window, QDropEvent(QPointF(9, 9), *how))
    settle(window)


def poll(window, times=2):
    for _ in range(times):
        window.simulator.watch.poll()
        settle(window)


def entry(page, label):
    return next(text for text, name in page.paper.sheet.form.lines if name.startswith(label))


@pytest.fixture
def first_save(tmp_path):
    state = example("apollo11").flight.path("CSM").at(30 * HOUR)
    path = tmp_path / "Apollo 11 0001.scn"
    path.write_text(scenario(30 * HOUR, csm(orbiting(state), p30(31 * HOUR, (3.048, 0, 0)))))
    os.utime(path, (0, 0))
    return path


def test_the_pad_follows_the_flight(window, first_save, monkeypatch):
    workspace = window.workspace
    drop(window, first_save)
    assert window.displays.page.sheet.code == "SCENARIO" and window.meds.form.med.code == "M66"
    press(window, "Ctrl+B")
    page = window.simulator.page
    assert entry(page, "ΔVX") == "+0010.0" and page.countdown.text() == "−1:00:00"
    assert "loaded in P30" in page.notes.text()

    form = window.meds.open(catalog.med_named("MCC"))
    form.fill({"get": 50.0 * HOUR, "height": 150e3})
    click(window, form.button)
    click(window, form.transfer)
    planned, before = workspace.committed, entry(page, "ΔVT")
    assert "MCC" in page.heading.text() and entry(page, "WT") == "+43477"

    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(first_save.parent))
    next(a for a in window.simulator.actions() if "quick-save" in a.text()).trigger()
    poll(window)
    assert workspace.committed.mission is planned.mission  # that save has been taken already

    state = planned.flight.path("CSM").at(49 * HOUR)
    text = scenario(49 * HOUR, csm(orbiting(state.kicked(state.lvlh[0])), sps=0.4))
    second = first_save.with_name("Apollo 11 0002.scn")
    second.write_text(text[:-40])
    poll(window, 4)
    assert workspace.committed.mission is planned.mission  # half written
    second.write_text(text)
    poll(window)
    assert entry(page, "ΔVT") != before and entry(page, "WT") == "+39509"
    assert workspace.cursor.get == pytest.approx(49 * HOUR, abs=0.1)
    assert page.countdown.text().startswith("−0:59") and "worth making" in page.notes.text()
    assert f"{entry(page, 'ΔVX').replace('.', '')}E" in page.keys.text()

    workspace.undo()
    poll(window)
    assert workspace.committed.mission == planned.mission and entry(page, "ΔVT") == before


def test_save_never_goes_to_a_scenario_or_to_another_missions_file(
    open_window, first_save, monkeypatch
):
    own, asked = first_save.with_name("own.toml"), []
    mission_file.save(example().mission, own)
    texts = own.read_text(), first_save.read_text()
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *_: (asked.append(1), (str(first_save), ""))[1]
    )
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Discard)
    window = open_window(name=str(own))
    for line in (
        "MISSION, range_zero=1969-11-14T16:22:00",
        f"IMPORT, file={first_save}, afresh=YES",
    ):
        type_line(window, line)
        press(window, "Ctrl+S")
        assert window.workspace.path is None and window.workspace.modified
        type_line(window, "UNDO")
        assert window.workspace.path == own and not window.workspace.modified
    type_line(window, "REDO")
    assert window.workspace.path is None
    type_line(window, f"OPEN, {first_save}")
    press(window, "Ctrl+S")
    assert len(asked) == 3 and (own.read_text(), first_save.read_text()) == texts
