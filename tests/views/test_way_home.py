"""The tutorial's way home for Apollo 13, and the abort chart, by mouse."""

import pytest
from driving import LEFT, RIGHT, choose, click, click_at, on_path, point, settle, type_line
from PySide6.QtTest import QTest
from support import example, seconds

from workstation.core.schema.units import HOUR
from workstation.views.plots.plot import tick_step


def find_way_home(window, get, **typed):
    view = window.timeline.ruler
    click_at(window, view, on_path(view, seconds(get), "CSM"), RIGHT)
    choose(window, view.pointer.menu, "Find the way home")
    form = window.meds.form
    for name, text in typed.items():
        form.fill({name: form.med.declared()[name].kind.parse(text)})
    click(window, form.button)
    return form, window.workspace.planning.latest.solution.ways


def keep_and_adopt(window, form, number):
    type_line(window, f"CHOOSE, HOME, {number}")
    click(window, form.transfer)
    type_line(window, "ADOPT")


def test_the_reader_brings_apollo_13_home(open_window):
    window = open_window(example("apollo13"))
    form, ways = find_way_home(window, "61:00:00", thruster="DPS")
    assert ways[-1].way.mode == "FLYBY"
    keep_and_adopt(window, form, len(ways))
    form, ways = find_way_home(window, "72:00:00", thruster="DPS", longitude="-165", mode="PC2")
    keep_and_adopt(window, form, 1)
    *_, pc2, _, entry = window.workspace.planning.flight.maneuvers
    assert (pc2.maneuver.purpose, pc2.engine.name) == ("PC+2", "DPS")
    assert entry.end == pytest.approx(seconds("142:54:41"), abs=HOUR / 6)


def test_a_click_on_the_chart_solves_that_point(open_window):
    window = open_window(example("apollo11"))
    type_line(window, "SHOW, ABORTS, thruster=C1, start=135:00:00, stop=135:40:00")
    assert "No way home" in window.displays.page.note.text()
    plot = window.displays.page.charts.plots[0]
    assert plot.width() > 0.45 * window.displays.page.width()
    request, place = plot.requests[-1]
    QTest.mouseClick(plot.viewport(), LEFT, pos=point(plot.overlay.to_screen(place)))
    settle(window)
    assert window.workspace.planning.latest.request.get == request.get
    assert window.displays.page.display.code == "HOME"


def test_a_whole_flight_has_times_on_a_narrow_axis():
    assert tick_step(260 * HOUR, 330) <= 260 * HOUR / 2
