"""Writing the report: each phase's plots are drawn afresh, on white and at twice the size."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImage

from workstation.core.console.exporting import report
from workstation.core.formats.writers.page import PICTURE_SIZE
from workstation.core.plan.phases import Phase, Plot, Scene
from workstation.core.processors.overview.charts import CHARTS
from workstation.core.processors.overview.traced import TracedChart
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.models.worker import Job
from workstation.models.workspace import Workspace
from workstation.views import theme
from workstation.views.paper.paths import FlatPaths
from workstation.views.plots.against_time import HeightPlot
from workstation.views.plots.flight_plot import FlightPlot
from workstation.views.plots.ground_track import GroundTrack
from workstation.views.plots.pair_plot import Approach
from workstation.views.plots.phase_chart import TracedPlot
from workstation.views.plots.relative_motion import RelativeMotion
from workstation.views.save_picture import write_page
from workstation.views.widgets import sentence

_SHARPNESS = 2
_MOST_PICTURES = 4  # on a phase's page
_OF_PATHS: dict[Plot, Callable[[Workspace], FlightPlot]] = {
    Plot.MAP: GroundTrack,
    Plot.HEIGHT: HeightPlot,
    Plot.MOTION: RelativeMotion,
    Plot.APPROACH: Approach,
}


def write_report(workspace: Workspace, path: Path) -> None:
    """Of the plan as it stands, whatever the window shows."""
    if path.suffix.lower() not in (".pdf", ".html", ".htm"):
        raise Refusal("end the report's name with .pdf or .html")
    _Report(workspace, path).go_on()


class _Report:
    """One job for each picture, so that the window answers between them and Cancel ends it."""

    def __init__(self, workspace: Workspace, path: Path) -> None:
        self.workspace, self.path = workspace, path
        self.copy = Workspace(replace(workspace.committed, solutions={}))
        self.copy.set_system(workspace.system)
        phases = self.copy.picture.phases
        self.pictures: dict[Phase, dict[str, bytes]] = {phase: {} for phase in phases}
        self._wanted = [(phase, plot) for phase in phases for plot in _printed(phase)]
        self._done = 0

    def go_on(self) -> None:
        if self._done < len(self._wanted):
            job = Job("Report", self._read, self._draw, self._failed)
        else:
            page = partial(report, self.copy.planning, self.copy.system, self.pictures)
            job = Job("Report", page, self._write, self._failed)
        self.workspace.worker.submit(job)

    def _read(self) -> TracedChart | str | None:
        progress.report(self._done / len(self._wanted))
        phase, plot = self._wanted[self._done]
        try:
            return CHARTS[plot](self.copy.planning.flight, phase) if plot in CHARTS else None
        except Refusal as refusal:
            return sentence(str(refusal))

    def _draw(self, chart: TracedChart | str | None) -> None:
        phase, plot = self._wanted[self._done]
        self.copy.focus.choose(phase)
        self.copy.cursor.move((phase.start + phase.stop) / 2)
        with theme.on_paper():
            if plot is None:
                paths = FlatPaths(self.copy, phase)
                self.pictures[phase][paths.title] = _png_of(paths)
            elif chart is None:
                self.pictures[phase][plot.value] = _png_of(_OF_PATHS[plot](self.copy))
            else:
                view = TracedPlot()
                view.show_traced(chart, self.copy.system)
                self.pictures[phase][plot.value] = _png_of(view)
        self._done += 1
        self.go_on()

    def _write(self, html: str) -> None:
        try:
            write_page(self.path, html)
        except Refusal as refusal:
            self._failed(refusal)
        else:
            self.workspace.note(f"Wrote {self.path}.")

    def _failed(self, error: Exception) -> None:
        raise error


def _printed(phase: Phase) -> list[Plot | None]:
    """None is the picture of the paths, which stands for the scene."""
    listed = [plot for page in phase.look.pages if not page.of_pair for plot in page.plots]
    plots = [plot for plot in listed if plot in CHARTS or plot in _OF_PATHS]
    return [*[None] * (phase.look.scene is Scene.ORBITS), *plots][:_MOST_PICTURES]


def _png_of(view: FlightPlot | TracedPlot) -> bytes:
    if isinstance(view, FlightPlot):
        view.prepare_for_paper()
    view.thicken_lines(_SHARPNESS)
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    view.resize(*PICTURE_SIZE)
    view.show()
    image = QImage(QSize(*PICTURE_SIZE) * _SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    for _ in range(2):  # the axes take their widths from a painting, and the plot moves over
        view.plotItem.layout.activate()
        view.render_to(image)
    view.hide()
    view.deleteLater()
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())
