"""The New Mission dialog: a date and two orbits."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget
from shiboken6 import isValid

from workstation.core.console import lines
from workstation.core.plan.desk import Desk
from workstation.core.plan.med import Med
from workstation.core.plan.meds.quick_start import TwoOrbits
from workstation.core.schema.errors import Refusal
from workstation.models.workspace import Answer, Workspace
from workstation.views.forms.form import Form
from workstation.views.widgets import column


class NewMissionDialog(QDialog):
    def __init__(
        self, workspace: Workspace, may_leave: Callable[[], bool], parent: QWidget
    ) -> None:
        super().__init__(parent, modal=True)
        self.workspace, self._may_leave = workspace, may_leave
        self.form = Form(workspace, TwoOrbits, self._create)
        self.form.button.setAutoDefault(False)  # Return in a field submits already
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("New mission")
        self.setLayout(column(self.form))
        self.resize(400, 440)

    def _create(self, request: Med, answer: Answer) -> None:
        def make(desk: Desk) -> Desk:
            return request.apply(desk).desk

        if self._may_leave():
            self.workspace.log("echo", lines.spell(request))
            self.workspace.begin(make, None, lambda refusal: self._answered(answer, refusal))

    def _answered(self, answer: Answer, refusal: Refusal | None) -> None:
        if isValid(self):  # it may have been closed meanwhile
            answer(refusal) if refusal else self.accept()
