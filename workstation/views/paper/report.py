"""Writing the report: each phase's plots are drawn afresh, on white and at twice the size."""

from collections.abc import Callable, Iterator
from contextlib import suppress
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
from workstation.views.plots import plot as plots
from workstation.views.plots.against_time import HeightPlot
from workstation.views.plots.flight_plot import FlightPlot
from workstation.views.plots.ground_track import GroundTrack
from workstation.views.plots.pair_plot import Approach
from workstation.views.plots.phase_chart import TracedPlot
from workstation.views.plots.relative_motion import RelativeMotion
from workstation.views.save_picture import write_page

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
    """One job for each phase, so that the window answers between them and Cancel ends it."""

    def __init__(self, workspace: Workspace, path: Path) -> None:
        self.workspace, self.path = workspace, path
        self.copy = Workspace(replace(workspace.committed, solutions={}))
        self.copy.set_system(workspace.system)
        self.pictures: dict[Phase, dict[str, bytes]] = {}

    def go_on(self) -> None:
        copy = self.copy
        if phase := next((p for p in copy.picture.phases if p not in self.pictures), None):
            job = Job(
                "Report", partial(self._read, phase), partial(self._draw, phase), self._failed
            )
        else:
            page = partial(report, copy.planning, copy.system, self.pictures)
            job = Job("Report", page, self._write, self._failed)
        self.workspace.worker.submit(job)

    def _read(self, phase: Phase) -> dict[Plot, TracedChart]:
        progress.report(len(self.pictures) / len(self.copy.picture.phases))
        charts = {}
        for plot in filter(CHARTS.__contains__, _printed(phase)):
            with suppress(Refusal):  # the phase's figures say why there is none
                charts[plot] = CHARTS[plot](self.copy.planning.flight, phase)
        return charts

    def _draw(self, phase: Phase, charts: dict[Plot, TracedChart]) -> None:
        self.copy.focus.choose(phase)
        self.copy.cursor.move((phase.start + phase.stop) / 2)
        with theme.on_paper():
            views = list(self._views(phase, charts))[:_MOST_PICTURES]
            self.pictures[phase] = {title: _png_of(view) for title, view in views}
        self.go_on()

    def _views(
        self, phase: Phase, charts: dict[Plot, TracedChart]
    ) -> Iterator[tuple[str, plots.Plot]]:
        if phase.look.scene is Scene.ORBITS:
            paths = FlatPaths(self.copy, phase)
            yield paths.title, paths
        for plot in _printed(phase):
            if plot in charts:
                view = TracedPlot()
                view.show_traced(charts[plot], self.copy.system)
                yield plot.value, view
            elif plot in _OF_PATHS:
                yield plot.value, _OF_PATHS[plot](self.copy)

    def _write(self, html: str) -> None:
        try:
            write_page(self.path, html)
        except Refusal as refusal:
            self._failed(refusal)
        else:
            self.workspace.note(f"Wrote {self.path}.")

    def _failed(self, error: Exception) -> None:
        raise error


def _printed(phase: Phase) -> list[Plot]:
    return [plot for page in phase.look.pages if not page.of_pair for plot in page.plots]


def _png_of(view: plots.Plot) -> bytes:
    if isinstance(view, FlightPlot):
        view.prepare_for_paper()
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    view.resize(*PICTURE_SIZE)
    view.show()
    image = QImage(QSize(*PICTURE_SIZE) * _SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    for _ in range(3):  # the axes take their widths from a painting, and the plot moves over
        view.plotItem.layout.activate()
        view.render_to(image)
    view.hide()
    view.deleteLater()
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())
