"""What the outline tells a new user, and what fits on a small screen."""

import re

from driving import LEFT, click, settle, type_line
from PySide6.QtTest import QSignalSpy, QTest
from support import example

from workstation.views.save_picture import write_page


def reminders(window):
    source = window.outline.source
    return [i for i in source.indexes() if source.node(i).reminder and i.parent().isValid()]


def test_the_reminder_to_brake_leads_to_the_gates_and_then_to_the_docking(planned, qtbot):
    outline, card = planned.outline, planned.card
    qtbot.waitUntil(lambda: bool(reminders(planned)), timeout=60_000)
    assert not any(node.troubles for node in outline.source.nodes)
    place = outline.visualRect(reminders(planned)[0]).center()
    QTest.mouseClick(outline.viewport(), LEFT, pos=place)
    settle(planned)
    assert "ft/s" in card.reminder.text()
    type_line(planned, "UNITS, METRIC")
    qtbot.waitUntil(lambda: "m/s" in card.reminder.text(), timeout=60_000)
    click(planned, card.next_button)
    click(planned, planned.meds.form.button)
    click(planned, planned.meds.form.transfer)
    assert planned.workspace.planning.flight.maneuvers[-1].maneuver.purpose == "STOP"
    qtbot.waitUntil(
        lambda: "Docking" in str([i.data() for i in reminders(planned)]), timeout=60_000
    )
    assert all(trouble.next_step for trouble in planned.troubles.found)
    planned.workspace.select(planned.troubles.found[0].maneuver)
    settle(planned)
    click(planned, card.next_button)
    click(planned, planned.meds.form.button)
    click(planned, planned.meds.form.transfer)
    qtbot.waitUntil(lambda: not reminders(planned), timeout=60_000)
    assert not planned.troubles.found


def test_the_plan_table_scrolls_to_the_chosen_phase(open_window):
    window = open_window(example("apollo11"))
    workspace, table = window.workspace, window.displays.page.table
    workspace.focus.choose(next(p for p in workspace.picture.phases if p.name == "Descent"))
    assert table.source.rows[table.rowAt(0)]["purpose"] == "PDI"


def test_a_burns_row_is_drawn_again_when_its_figure_changes(planned):
    spy = QSignalSpy(planned.outline.source.dataChanged)
    type_line(planned, "UNITS, METRIC")
    assert any(spy.at(number)[0].parent().isValid() for number in range(spy.count()))


def test_the_figures_of_a_pdf_can_be_copied(planned, tmp_path):
    text = "125:19:33.2 -53.5 (CSI) 1969-07-16"
    write_page(tmp_path / "page.pdf", f'<p style="font-family: Inter">{text}</p>')
    maps = re.findall(rb"beginbfrange(.*?)endbfrange", (tmp_path / "page.pdf").read_bytes(), re.S)
    characters = set()
    for line in b"".join(maps).splitlines():  # a range of glyphs, and then their characters
        if codes := [int(code, 16) for code in re.findall(rb"<(\w{4})>", line)]:
            first, last, *given = codes
            run = given if b"[" in line else range(given[0], given[0] + last - first + 1)
            characters |= set(map(chr, run))
    assert set(text) - {" "} <= characters
