"""The searchable list of MEDs, above the chosen one's form."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QHeaderView,
    QLineEdit,
    QSplitter,
    QStackedWidget,
    QTreeWidget,
    QTreeWidgetItem,
)

from workstation.core.console import catalog
from workstation.core.plan.med import Display, Med
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.models import glossary
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.forms.form import Form
from workstation.views.widgets import column, row, widget_of


class MedPanel(QSplitter):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.workspace = workspace
        self.search = QLineEdit(
            placeholderText="Find a MED by name or code", clearButtonEnabled=True
        )
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._open_first_match)
        self.tree = QTreeWidget(columnCount=2)
        self.tree.setIndentation(8)
        self.tree.setHeaderHidden(True)
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.tree.header().resizeSection(1, 78)
        self.tree.currentItemChanged.connect(self._chosen)
        self._entries = self._list_meds()
        self._forms: dict[type[Med], Form] = {}
        self._stack = QStackedWidget()
        self.addWidget(widget_of(column(row(self.search, margins=(8, 2, 8, 6)), self.tree)))
        self.addWidget(self._stack)
        self.setStretchFactor(1, 1)
        self.setSizes([220, 480])
        self.setChildrenCollapsible(False)
        workspace.opened.connect(self._start)
        workspace.time_offered.connect(self._take_time)
        theme.current.changed.connect(self._recolour)
        self._recolour()
        self._start()

    @property
    def form(self) -> Form:
        form = self._stack.currentWidget()
        assert isinstance(form, Form)
        return form

    def form_of(self, med: type[Med]) -> Form:
        if med not in self._forms:
            self._forms[med] = Form(self.workspace, med)
            self._stack.addWidget(self._forms[med])
        return self._forms[med]

    def open(self, med: type[Med]) -> Form:
        self._stack.setCurrentWidget(self.form_of(med))
        if med in self._entries:
            self.tree.setCurrentItem(self._entries[med])
        return self._forms[med]

    def _list_meds(self) -> dict[type[Med], QTreeWidgetItem]:
        groups: dict[str, QTreeWidgetItem] = {}
        entries = {}
        for med in catalog.everything():
            if med.group.value not in groups:
                group = groups[med.group.value] = QTreeWidgetItem(self.tree, [med.group.value])
                group.setFlags(Qt.ItemFlag.ItemIsEnabled)
                group.setExpanded(True)
            entry = entries[med] = QTreeWidgetItem(groups[med.group.value], [med.title, med.code])
            entry.setToolTip(0, glossary.tooltip(med.title, f"{med.title}. {med.description()}"))
        return entries

    def _recolour(self) -> None:
        for entry in self._entries.values():
            entry.setForeground(1, theme.colour("muted"))
            if group := entry.parent():
                group.setForeground(0, theme.colour("accent"))

    def _take_time(self, get: float) -> None:
        try:
            self.workspace.note(f"{self.form.take_time(get)}: {q.GET.show(get)}")
        except Refusal as refusal:
            self.workspace.report(refusal)

    def _start(self) -> None:
        """A mission opens on the form that it has filled in, or else on a vector's."""
        for form in self._forms.values():
            form.reset()
        planning = self.workspace.planning
        preset = [code for code in planning.mission.presets if code in catalog.meds()]
        self.open(catalog.med_named([*preset, "M66" if planning.flight.flying else "P13"][0]))

    def _chosen(self, entry: QTreeWidgetItem | None) -> None:
        for med, listed in self._entries.items():
            if listed is entry:
                self.open(med)
                if issubclass(med, Display) and not any(
                    d.required for d in med.declared().values()
                ):
                    self.workspace.display_wanted.emit(med.code)

    def _filter(self, text: str) -> None:
        for med, entry in self._entries.items():
            about = f"{med.code} {getattr(med, 'med', '')} {med.title} {med.description()}".lower()
            entry.setHidden(not all(word in about for word in text.lower().split()))
        for group in map(self.tree.topLevelItem, range(self.tree.topLevelItemCount())):
            if group:
                group.setHidden(
                    all(e.isHidden() for e in self._entries.values() if e.parent() is group)
                )

    def _open_first_match(self) -> None:
        shown = [med for med, entry in self._entries.items() if not entry.isHidden()]
        exact = [med for med in shown if med.code == self.search.text().strip().upper()]
        for med in (exact or shown)[:1]:
            self.open(med).button.setFocus()
