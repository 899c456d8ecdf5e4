"""The displays that are called up, as tabs, with copy and export."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QTabBar, QTabWidget, QToolButton

from workstation.core.console import catalog
from workstation.core.formats.files import write_atomically
from workstation.core.formats.writers.page import page as html_page
from workstation.core.schema.errors import Refusal
from workstation.core.schema.render import as_csv, as_text
from workstation.core.schema.request import Group
from workstation.models.workspace import Workspace
from workstation.views.save_picture import write_page
from workstation.views.tables.calendar_page import CalendarPage
from workstation.views.tables.page import DisplayPage
from workstation.views.widgets import action, row, tool, widget_of

_PDF = "PDF (*.pdf)"
_FORMATS = f"CSV (*.csv);;Text (*.txt);;{_PDF};;HTML (*.html)"


class DisplayTabs(QTabWidget):
    form_wanted = Signal(object, dict)  # a MED, and items to fill in

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(documentMode=True, tabsClosable=True, movable=True)
        self.workspace = workspace
        self.pages: dict[str, DisplayPage] = {}
        self.tabBar().setDrawBase(False)
        self.tabCloseRequested.connect(self.removeTab)
        add = tool("Displays", "Call up another display")
        add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        add.setMenu(self._menu())
        options = tool("Options", "Open this display's form", self._options)
        self.copy_button = tool("Copy", "Copy this display as text", self.copy)
        self.export_button = tool(
            "Export", "Save this display as CSV, text, PDF or HTML", self._ask_export
        )
        self.enlarge = tool("Enlarge", "Give the displays most of the window, or give it back")
        self.enlarge.setCheckable(True)
        buttons = row(add, options, self.copy_button, self.export_button, self.enlarge, spacing=0)
        self._corner = widget_of(buttons)
        self.setCornerWidget(self._corner)
        workspace.display_wanted.connect(self.call_up)
        workspace.file_read.connect(self._close_all)
        self.call_up("MPT")
        for side in QTabBar.ButtonPosition:
            self.tabBar().setTabButton(0, side, None)

    @property
    def page(self) -> DisplayPage:
        page = self.currentWidget()
        assert isinstance(page, DisplayPage)
        return page

    def call_up(self, code: str) -> DisplayPage:
        if code not in self.pages:
            kind = CalendarPage if code == "WINDOWS" else DisplayPage
            self.pages[code] = kind(self.workspace, catalog.display_named(code))
            self.pages[code].picked.connect(self._picked)
        page = self.pages[code]
        if self.indexOf(page) < 0:
            self.addTab(page, page.display.title.replace("&", "&&"))
        self.setCurrentWidget(page)
        return page

    def copy(self) -> None:
        if self.page.sheet:
            QApplication.clipboard().setText(as_text(self.page.sheet, self.workspace.system))

    def export(self, path: Path) -> None:
        if not (sheet := self.page.sheet):
            return
        extension, system = path.suffix.lower(), self.workspace.system
        try:
            if extension in (".pdf", ".html"):
                write_page(path, html_page(self.workspace.planning.mission.title, [sheet], system))
            elif extension == ".txt":
                write_atomically(path, as_text(sheet, system) + "\n")
            else:  # the byte-order mark makes spreadsheets read Δ as UTF-8
                write_atomically(path, as_csv(sheet, system).encode("utf-8-sig"))
        except Refusal as refusal:
            self.workspace.report(refusal)
        else:
            self.workspace.note(f"Wrote {path}.")

    def _close_all(self) -> None:
        """They were called up for the last mission."""
        table = self.call_up("MPT")
        for number in reversed(range(self.count())):
            if self.widget(number) is not table:
                self.removeTab(number)

    def _menu(self) -> QMenu:
        menu, groups = QMenu(self), dict[str, QMenu]()
        for code, display in catalog.displays().items():
            name = display.group.value
            if name not in groups:
                groups[name] = menu.addMenu(name)
            action(groups[name], display.title, partial(self.call_up, code))
        return menu

    def _options(self) -> None:
        self.form_wanted.emit(self.page.display, {})

    def _picked(self, code: str, items: dict[str, float]) -> None:
        self.form_wanted.emit(catalog.med_named(code), items)

    def _ask_export(self) -> None:
        for_crew = self.page.display.group is Group.CREW
        printed = for_crew or (self.page.sheet and self.page.sheet.readout.text)
        suggested = f"{self.page.display.code.lower()}.{'pdf' if printed else 'csv'}"
        name, _ = QFileDialog.getSaveFileName(
            self, "Export the display", suggested, _FORMATS, _PDF if printed else ""
        )
        if name:
            self.export(Path(name))
