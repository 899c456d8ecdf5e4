"""Those of a phase's plots that are charts of figures, and not pictures of the paths."""

from collections.abc import Callable

from workstation.core.plan.phases import Phase, Plot
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.overview import aim_chart, entry_charts, lander_charts
from workstation.core.processors.overview.traced import TracedChart

# Each refuses, with the reason, where it has nothing to draw.
CHARTS: dict[Plot, Callable[[Flight, Phase], TracedChart]] = {
    Plot.AIM: aim_chart.aim_chart,
    Plot.TERRAIN: lander_charts.terrain_chart,
    Plot.ENGINE: lander_charts.engine_chart,
    Plot.PLANE: lander_charts.plane_chart,
    Plot.CORRIDOR: entry_charts.corridor_chart,
    Plot.FOOTPRINT: entry_charts.footprint_chart,
    Plot.LOAD: entry_charts.load_chart,
}
SLOW = (Plot.FOOTPRINT, Plot.LOAD)  # they fly many entries, and so wait for a drag to end
