"""A display's chart, drawn by Matplotlib, which is optional."""

import base64
import io
from html import escape
from typing import TYPE_CHECKING

import numpy as np

from workstation.core.schema.kinds import Quantity, Time
from workstation.core.schema.sheet import Chart, Column, Series
from workstation.core.schema.units import HOUR, System

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLOURS = {
    "chaser": "tab:orange",
    "target": "tab:cyan",
    "accent": "tab:blue",
    "muted": "tab:gray",
    "warning": "tab:red",
}
_STYLES = {"line": "-", "dashed": "--", "points": ".", "names": " "}


class Plot:
    """It shows in a notebook; `figure().savefig(...)` writes it to a file."""

    def __init__(self, chart: Chart, system: System) -> None:
        self._chart = chart
        self._x_label, self._x_size = _axis(chart.x, system)
        self._y_label, self._y_size = _axis(chart.y, system)

    def figure(self) -> "Figure":
        """A new Matplotlib figure."""
        try:
            from matplotlib.figure import Figure
        except ImportError:
            raise ImportError("Plots need Matplotlib: pip install matplotlib") from None
        figure = Figure(figsize=(7, 3.5), layout="constrained")
        self.draw(figure.add_subplot())
        return figure

    def draw(self, axes: "Axes") -> None:
        """On Matplotlib axes of your own."""
        for series in self._chart.series:
            self._draw_series(axes, series)
        for x, label in self._chart.marks:
            place = x / self._x_size
            axes.axvline(place, color=_COLOURS["muted"], linewidth=0.6)
            along = axes.get_xaxis_transform()
            axes.text(place, 0.98, label, transform=along, rotation=90, va="top", fontsize=8)
        axes.set(xlabel=self._x_label, ylabel=self._y_label)
        axes.grid(alpha=0.3)
        if self._chart.equal:
            axes.set_aspect(self._y_size / self._x_size, adjustable="datalim")
        handles, names = axes.get_legend_handles_labels()
        if named := dict(zip(names, handles, strict=True)):
            axes.legend(named.values(), named.keys(), fontsize=8)

    def _draw_series(self, axes: "Axes", series: Series) -> None:
        x = np.asarray(series.x, dtype=float) / self._x_size
        y = np.asarray(series.y, dtype=float) / self._y_size
        colour = _COLOURS[series.role]
        if series.style == "area":
            axes.fill(x, y, color=colour, alpha=0.2, label=series.name)
        else:
            axes.plot(x, y, _STYLES[series.style], color=colour, label=series.name)
        for label, across, up in zip(series.labels, x, y, strict=False):
            if label and np.isfinite(across + up):
                axes.annotate(label, (across, up), (3, 3), textcoords="offset points", fontsize=8)

    def __repr__(self) -> str:
        return f"<Plot of {self._y_label} against {self._x_label}>"

    def _repr_html_(self) -> str:
        self.figure().savefig(picture := io.BytesIO(), format="png")
        data = base64.b64encode(picture.getvalue()).decode()
        return f'<img alt="{escape(repr(self)[1:-1])}" src="data:image/png;base64,{data}">'


def _axis(column: Column, system: System) -> tuple[str, float]:
    """Its label, and the size of its unit."""
    if isinstance(column.kind, Time):
        return f"{column.label} (h)", HOUR
    if isinstance(column.kind, Quantity) and (unit := column.kind.unit(system)):
        return f"{column.label} ({unit})", column.kind.size(system)
    return column.label, 1.0
