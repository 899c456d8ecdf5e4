"""The WINDOWS display, as a calendar or as its table."""

from workstation.core.plan.med import Display
from workstation.core.processors.lunar_mission.build import Build
from workstation.models.workspace import Workspace
from workstation.views.tables.calendar import LaunchCalendar
from workstation.views.tables.page import DisplayPage
from workstation.views.widgets import tool


class CalendarPage(DisplayPage):
    def __init__(self, workspace: Workspace, display: type[Display]) -> None:
        self.calendar, self.as_table = LaunchCalendar(), tool("Table", "Every figure of every day")
        super().__init__(workspace, display)
        self.as_table.setCheckable(True)
        self.as_table.setParent(self)
        self.as_table.toggled.connect(lambda _: self._draw())
        self._layout.addWidget(self.calendar, 1)
        self.calendar.chosen.connect(lambda number: workspace.send(Build(plan=number)))

    def resizeEvent(self, _: object) -> None:
        self.as_table.adjustSize()
        self.as_table.move(self.width() - self.as_table.width() - 4, 2)

    def _draw(self) -> None:
        super()._draw()
        if self.calendar.parent():
            filled = bool(self.sheet and self.sheet.readout.rows)
            shown = filled and not self.as_table.isChecked()
            self.as_table.setVisible(filled)
            self.as_table.raise_()
            self.calendar.setVisible(shown)
            if shown:
                self._parts.hide()
                self.calendar.show_sheet(self.sheet, self.workspace.system)
