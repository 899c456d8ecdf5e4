"""The launch windows as a calendar: each day's opportunities, and the one under the pointer."""

from collections import defaultdict
from datetime import date, timedelta
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QWidget,
)

from workstation.core.schema.sheet import Readout, Row, Sheet
from workstation.core.schema.units import DEGREE, System
from workstation.views import theme
from workstation.views.plots.chart import ChartPlot
from workstation.views.tables.fields import HeaderFields
from workstation.views.widgets import column, label, row, sentence, widget_of

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_BRIEFLY = {
    "Sun low": "Low",
    "Sun high": "High",
    "Sun ahead": "Glare",
    "No route": "None",
    "Too long": "Long",
}
_IN_THE_HEADING = ("plan", "liftoff_utc", "ocean", "feasible", "verdict", "why")
_STYLE = """
QFrame#day {{ background: {base}; border-radius: 4px; }}
QPushButton {{ background: transparent; color: {muted}; border: 1px solid transparent;
    border-radius: 3px; padding: 0 1px; text-align: left; }}
QPushButton[feasible="true"] {{ background: {accent}; color: {base}; font-weight: 600; }}
QPushButton:checked, QPushButton:focus {{ border-color: {text}; }}
"""


class LaunchCalendar(QSplitter):
    """It draws the WINDOWS display's sheet."""

    chosen = Signal(int)  # the number of a feasible opportunity

    def __init__(self) -> None:
        super().__init__(childrenCollapsible=False)
        self.buttons: dict[int, QPushButton] = {}
        self._sheet: Sheet | None = None
        self._system, self._shown = System.IMPERIAL, 0
        self._days = QScrollArea(widgetResizable=True)
        self.heading, self.verdict = label(kind="heading"), label(wrap=True)
        self.figures, self.chart = HeaderFields(), ChartPlot()
        self.chart.setMinimumSize(110, 90)
        words = column(self.heading, self.verdict, margins=(10, 4, 10, 2), spacing=2)
        self.details = QSplitter(childrenCollapsible=False)
        self.details.addWidget(self.figures)
        self.details.addWidget(self.chart)
        side = column(words, self.details)
        side.setStretch(1, 1)
        self.addWidget(self._days)
        self._side = widget_of(side)
        self.addWidget(self._side)
        self.setSizes([6000, 4000])
        self.details.setSizes([3000, 2000])

    def show_sheet(self, sheet: Sheet | None, system: System) -> None:
        self._sheet, self._system, self.buttons = sheet, system, {}
        rows = sheet.readout.rows if sheet else ()
        days: dict[date, list[Row]] = defaultdict(list)
        for each in rows:
            days[each["liftoff_utc"].date()].append(each)
        grid = QGridLayout()
        grid.setSpacing(2)
        for place, name in enumerate(_WEEKDAYS if days else ()):
            grid.addWidget(label(name, "muted"), 0, place, Qt.AlignmentFlag.AlignCenter)
            grid.setColumnStretch(place, 1)
        if days:
            first = min(days)
            for count in range((max(days) - first).days + 1):
                day = first + timedelta(count)
                week, weekday = divmod(first.weekday() + count, 7)
                grid.addWidget(self._cell(day, days[day], day == first), week + 1, weekday)
        page = widget_of(column(grid, None, margins=(4, 2, 4, 2)))
        page.setStyleSheet(_STYLE.format(**vars(theme.current.theme)))
        self._days.setWidget(page)
        usual = next((each["plan"] for each in rows if each["feasible"]), min(len(rows), 1))
        same = sheet and self._shown in self.buttons and rows[self._shown - 1]["feasible"]
        self.show_opportunity(self._shown if same else usual)

    def show_opportunity(self, number: int) -> None:
        self._shown = number
        self._side.setVisible(bool(number))
        if not (self._sheet and number):
            return
        sheet, shown = self._sheet, self._sheet.readout.rows[number - 1]
        for other, button in self.buttons.items():
            button.setChecked(other == number)
        self.heading.setText(_heading(shown))
        why = sentence(shown["why"] or "feasible. Click it to plan the whole mission")
        theme.styled(self.verdict, "note" if shown["feasible"] else "error").setText(why)
        listed = (each for each in sheet.columns if each.name not in _IN_THE_HEADING)
        # The margins decide between days, so they go where a small screen needs no scrolling.
        figures = tuple(sorted(listed, key=lambda each: not each.name.endswith("_left")))
        self.figures.show_fields(
            Sheet(sheet.code, sheet.title, figures, (), Readout(shown)), self._system
        )
        self.figures.setMinimumWidth(self.figures.column_width())
        self.figures.fit(brief=False)
        self.chart.show_chart(shown["chart"], self._system)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Enter, QEvent.Type.FocusIn):
            self.show_opportunity(watched.property("plan"))
        return False

    def _cell(self, day: date, rows: list[Row], first: bool) -> QWidget:
        number = label(f"{day.day}\n{day:%b}" if first or day.day == 1 else str(day.day), "muted")
        number.setAlignment(Qt.AlignmentFlag.AlignTop)
        cell = QFrame()
        cell.setObjectName("day")
        cell.setLayout(
            row(
                number,
                column(*map(self._button, rows), None, spacing=1),
                margins=(2, 1, 1, 1),
                spacing=2,
            )
        )
        cell.layout().setStretch(1, 1)  # type: ignore[union-attr]
        return cell

    def _button(self, shown: Row) -> QPushButton:
        sun = shown.get("sun_elevation")
        time = f"{shown['liftoff_utc']:%H:%M}"
        if verdict := shown["verdict"]:
            button = _Chip(verdict, _BRIEFLY.get(verdict, verdict.split()[0]))
        else:
            button = _Chip(time if sun is None else f"{time}  {sun / DEGREE:.0f}°", time)
        button.setProperty("plan", shown["plan"])
        button.setProperty("feasible", shown["feasible"])
        button.setAccessibleName(f"{_heading(shown)}: {shown['why'] or 'feasible'}")
        if shown["feasible"]:
            button.setCursor(Qt.CursorShape.PointingHandCursor)
            button.setToolTip("Lift-off in UTC, and the Sun's height at the landing")
        button.installEventFilter(self)
        button.clicked.connect(partial(self._clicked, shown["plan"], shown["feasible"]))
        self.buttons[shown["plan"]] = button
        return button

    def _clicked(self, number: int, feasible: bool, _checked: bool = False) -> None:
        self.show_opportunity(number)
        if feasible:
            self.chosen.emit(number)


class _Chip(QPushButton):
    """It takes the brief wording where the full one has no room."""

    def __init__(self, full: str, brief: str) -> None:
        super().__init__(full, autoDefault=False)
        self.setCheckable(True)
        self._full, self._brief = full, brief
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        fits = self.fontMetrics().horizontalAdvance(self._full) + 5 <= self.width()
        self.setText(self._full if fits else self._brief)


def _heading(shown: Row) -> str:
    moment = shown["liftoff_utc"]
    return f"{moment.day} {moment:%b %Y, %H:%M} UTC, {shown['ocean']} (plan {shown['plan']})"
