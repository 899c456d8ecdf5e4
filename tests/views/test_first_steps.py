"""The gallery, the tour, a mission's units, the paper PAD, and help under the pointer."""

import numpy as np
import pytest
from driving import LEFT, by, click, column, drag, pixels, press, settle, spot_of, type_line
from PySide6.QtCore import QEvent
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from workstation.core.console import catalog, missions
from workstation.core.onboard.stars import stars
from workstation.core.schema.sheet import cells
from workstation.core.schema.units import System
from workstation.models import glossary
from workstation.views.gallery import picture_file
from workstation.views.scene.star_field import star_rows
from workstation.views.scene.viewpoints import Viewpoint


def test_the_gallery_opens_an_example_and_a_recent_file(window, tmp_path):
    window.workspace.save(tmp_path / "mine.toml")
    window.workspace.open(tmp_path / "mine.toml")
    settle(window)
    press(window, "Ctrl+Shift+O")
    click(window, window.menus.examples.gallery.cards["apollo7"])
    assert "Apollo 7" in window.windowTitle()
    window.menus.examples.show_gallery()
    recent = window.menus.examples.gallery.recent
    QTest.mouseClick(recent.viewport(), LEFT, pos=recent.visualItemRect(recent.item(0)).center())
    settle(window)
    assert window.workspace.path == tmp_path / "mine.toml"


def test_every_example_has_a_picture():
    assert [n for n in missions.examples() if not picture_file(n).exists()] == [], (
        "run scripts/pictures"
    )


def test_the_tour_waits_for_what_it_asks_and_can_do_it_too(window):
    tour, ruler = window.menus.examples.tour, window.timeline.ruler
    tour.start()
    settle(window)
    click(window, tour.next)
    assert tour.title.text() == "Compute a rendezvous"
    click(window, window.meds.form.button)
    for title in ("Make it the plan", "Keep it solved"):
        assert tour.title.text() == title and window.rect().contains(tour.geometry())
        click(window, tour.next)
    assert tour.title.text() == "Drag a burn"
    start = spot_of(ruler, "CSI").place
    drag(window, ruler, start, start + by(15))
    assert tour.title.text() == "Read the result"
    click(window, tour.next)
    click(window, tour.next)
    assert not tour.isVisible() and window.meds.tasks.isVisible()
    assert column(window, "Purpose") == ["CSI", "CDH", "TPI", "TPF"]


def test_a_mission_remembers_its_units(window, tmp_path):
    workspace = window.workspace
    press(window, "Ctrl+U")
    workspace.save(tmp_path / "metric.toml")
    press(window, "Ctrl+U")
    assert workspace.system is System.IMPERIAL
    workspace.saved = workspace.committed.mission
    for name, system in (
        (tmp_path / "metric.toml", System.METRIC),
        (missions.DEFAULT_EXAMPLE, System.IMPERIAL),
        ("iss-rendezvous", System.METRIC),
    ):
        workspace.open(name)
        settle(window)
        assert workspace.system is system
        assert window.menus.metric.isChecked() == (system is System.METRIC)


def test_a_pad_is_shown_once_as_its_paper_form(planned):
    type_line(planned, "SHOW, PAD, LM, 1")
    page = planned.displays.page
    assert page.paper.isVisible() and not (page.fields.isVisible() or page.text.isVisible())
    sheet = page.paper.sheet
    assert ("+00125", "HR  GETI  N33") in sheet.form.lines
    assert all(sheet.rect().contains(entry.united(name)) for entry, name in sheet.places)
    assert sheet.height() <= page.paper.height()  # nothing to scroll to, on the smallest screen


def test_displays_are_grouped_by_subject():
    subjects = {code: display.group.value for code, display in catalog.displays().items()}
    assert "Displays" not in subjects.values()
    assert subjects["RET"] == "Rendezvous" and subjects["DESCENT"].startswith("Lunar descent")


def test_every_heading_is_explained():
    bare = {
        (code, cell.label)
        for code, display in catalog.displays().items()
        for cell in cells((*display.header, *display.columns))
        if cell.column.label and not glossary.heading_tooltip(cell.label, cell.column)
    }
    assert not bare, "give the column a help, or enter its label in resources/headings.toml"


def test_an_abbreviation_in_the_log_is_explained_under_the_pointer(window):
    type_line(window, "K05, elevation=27")
    log = window.log
    cursor = log.document().find("K05")
    cursor.setPosition(cursor.position() - 1)
    point = log.cursorRect(cursor).center()
    event = QHelpEvent(QEvent.Type.ToolTip, point, log.viewport().mapToGlobal(point))
    QApplication.sendEvent(log.viewport(), event)
    assert "DKI and SPQ constants" in QToolTip.text()


def test_the_star_field_has_apollos_stars_and_is_drawn_where_they_are(window):
    field = star_rows()[:, :3].astype(float)
    for star in stars():  # MIT's catalogue of 1969; they have moved by under an arcminute
        assert np.linalg.norm(field - star.direction, axis=1).min() == pytest.approx(0, abs=3e-4)
    canvas = window.scene.canvas
    canvas.look_from(Viewpoint.MOON)
    canvas.camera = canvas.camera.zoomed(30)
    picture, drawing = pixels(canvas), canvas.drawing
    seen = 1e12 * field[:600] @ (drawing.view.axes @ drawing.frame.axes_at(drawing.get)).T
    places = drawing.view.to_screen(seen[seen[:, 2] > 0]).astype(int)
    x, y = places[((places > 0) & (places < drawing.view.size)).all(axis=1)].T
    assert x.size > 5 and np.median(picture[y, x]) > 60 > 3 * np.median(picture)
