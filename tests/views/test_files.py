"""Files by mouse, and work that must not be lost."""

import os
import subprocess
import sys

import pytest
from driving import click, column, press, settle, type_line
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMessageBox
from samples import texts
from support import SPQ

from workstation import cli
from workstation.core.formats import mission_file
from workstation.core.schema.errors import Refusal
from workstation.models import journal
from workstation.views.crash_recovery import CrashRecovery

Choices = QMessageBox.StandardButton
BURN = "M66, vehicle=LM, get=125:00:00, dvx=5"


@pytest.fixture
def answer(monkeypatch):
    """Answers the next questions with one button, and lists their titles."""
    asked = []

    def choose(button):
        monkeypatch.setattr(
            QMessageBox, "question", lambda _, title, *__: asked.append(title) or button
        )
        return asked

    return choose


def drop(window, file):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(file))])
    how = (
        QPointF(5, 5),
        Qt.DropAction.CopyAction,
        data,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    for event in (QDragEnterEvent(*how), QDropEvent(*how)):
        QApplication.sendEvent(window, event)
    settle(window)


def test_a_dropped_ephemeris_fills_the_import_form_and_a_script_runs(window, tmp_path):
    (tmp_path / "plan.med").write_text(f"{SPQ}\nM70")
    drop(window, tmp_path / "plan.med")
    assert len(column(window, "Purpose")) == 4
    (tmp_path / "capsule.txt").write_text(texts.OEM)
    drop(window, tmp_path / "capsule.txt")
    form = window.meds.form
    click(window, form.button)
    assert "2024-05-09" in form.fields["afresh"].error.text()
    form.fill({"afresh": True})
    click(window, form.button)
    assert window.workspace.planning.mission.title == "CAPSULE"


def test_closing_asks_and_a_file_changed_on_disk_is_not_overwritten(window, tmp_path, answer):
    mission_file.save(window.workspace.planning.mission, file := tmp_path / "a.toml")
    drop(window, file)
    window.file_menu.recent.aboutToShow.emit()
    assert window.file_menu.recent.actions()[0].text() == str(file)
    type_line(window, BURN)
    file.write_text(theirs := file.read_text() + "# edited elsewhere\n")
    asked = answer(Choices.Cancel)
    press(window, "Ctrl+S")
    assert not window.close()
    assert (asked, file.read_text()) == (["Changed on disk", "Unsaved changes"], theirs)


def test_a_plan_is_offered_back_after_the_program_is_killed(window, tmp_path, monkeypatch, answer):
    monkeypatch.setenv("RTCC_STATE_DIR", str(tmp_path))
    program = """if True:
        from PySide6.QtCore import QCoreApplication
        from workstation.core.console.missions import open_mission
        from workstation.models.journal import Journal
        from workstation.models.workspace import Workspace
        application = QCoreApplication()
        workspace = Workspace(open_mission("apollo11-rendezvous"))
        Journal(workspace)
        for minute in range(10, 60):
            line = f"M66, vehicle=LM, get=125:{minute}:00, dvx=0.1"
            workspace.send_text(line, lambda _: print(flush=True))
        application.exec()
    """
    with subprocess.Popen(
        [sys.executable, "-c", program], stdout=subprocess.PIPE, env=os.environ
    ) as editor:
        for _ in range(3):
            editor.stdout.readline()
        assert not journal.find_abandoned()  # its owner is alive
        editor.kill()
    answer(Choices.Open)
    safety = CrashRecovery(window.workspace, window)
    safety.offer_recovery()
    settle(window)
    assert len(column(window, "Purpose")) >= 3
    assert window.isWindowModified()
    assert list(tmp_path.glob("*.toml")) == [safety.journal.file]


def test_an_internal_error_gives_a_report_to_copy_and_keeps_the_mission(window):
    safety, before = CrashRecovery(window.workspace, window), window.workspace.planning.mission
    window.workspace.submit("Faulty", lambda console: (console.run(BURN), 1 / 0))
    type_line(window, "SHOW, ORBIT")
    assert window.crashes.pop() and safety.report.isVisible()
    assert window.displays.page.display.code == "ORBIT"  # the next command still ran
    click(window, safety.report.copy)
    assert all(part in QApplication.clipboard().text() for part in ("Traceback", "ZeroDivision"))
    assert window.workspace.planning.mission is before


def test_the_report_and_a_pad_print_to_pdf(window, tmp_path):
    for line in (SPQ, "M70", "SHOW, PAD, vehicle=LM, maneuver=1"):
        type_line(window, line)
    window.displays.export(tmp_path / "pad.pdf")
    for name in ("plan.pdf", "plan.html"):
        window.file_menu.report(tmp_path / name)
        settle(window)
    assert (tmp_path / "pad.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "plan.pdf").read_bytes().count(b"/Subtype /Image") >= 3
    assert (tmp_path / "plan.html").read_text(encoding="utf-8").count("<pre>") == 4


def test_saving_over_a_read_only_file_asks_first(window, tmp_path, answer):
    mission_file.save(window.workspace.planning.mission, file := tmp_path / "kept.toml")
    file.chmod(0o444)
    drop(window, file)
    type_line(window, BURN)
    asked = answer(Choices.Cancel)
    press(window, "Ctrl+S")
    assert asked == ["Read-only file"] and not mission_file.load(file).maneuvers
    answer(Choices.Yes)
    press(window, "Ctrl+S")
    assert mission_file.load(file).maneuvers and not window.workspace.modified


def test_the_command_with_no_console_shows_its_refusal(qapp, monkeypatch):
    def refuse(words):
        raise Refusal(f"cannot read {words[0]}")

    shown = []
    monkeypatch.setattr(QMessageBox, "critical", lambda *said: shown.append(said[-1]))
    monkeypatch.setattr(cli, "_window", refuse)
    for name, value in (("argv", ["rtcc-window", "a.toml"]), ("stdout", None), ("stderr", None)):
        monkeypatch.setattr(sys, name, value)
    assert cli.windowed() == cli.REFUSED and shown == ["cannot read a.toml"]
