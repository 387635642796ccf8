"""The plot of `lifetime`: heat maps over two axes, or curves along one."""

import math

import numpy as np

from ..arrays import Block
from ..errors import InputError
from ..numerical.kernel import ESCAPED, FAILED
from ..numerical.propagator import NOTES
from ..orbits.grid import Grid
from ..report.chart import Chart, Panel
from .axes import MOST_PANELS, axis_label, heat_map, located, panel_groups, varying_axes
from .sweeps import sweep_chart

COLUMNS = ("lifetime_days", "min_altitude_km")


def check_panels(grids: list[Grid]) -> None:
    """Before hours of work, not after them."""
    counts = [sorted(axis.count for axis in grid.axes.values()) for grid in grids]
    panels = sum(math.prod(each[:-2]) for each in counts)
    if panels > MOST_PANELS and any(each[-2] > 1 for each in counts):
        raise InputError(
            f"the plot needs {panels:,} maps, above the limit of {MOST_PANELS}; "
            "vary fewer than three axes, or leave the plot out"
        )


def lifetime_chart(cells: Block, grid: Grid, survives: str) -> Chart:
    cells = located(cells, grid.elements)
    axes = varying_axes(cells, grid)
    # A row with a lowest altitude and no lifetime has survived, unless its note says otherwise.
    lost = np.array([any(NOTES[k] in note for k in (ESCAPED, FAILED)) for note in cells["note"]])
    gap_label = "escapes, or no orbit" if lost.any() else "no orbit"
    if len(axes) == 1 or axes[1] == "order":
        lifetimes, heights = sweep_chart(located(cells, COLUMNS[1:]), grid, COLUMNS).rows
        label = survives + ", or escapes" * bool(lost.any())
        return Chart([[panel._replace(gap_label=label) for panel in lifetimes], heights])
    survivors = np.isnan(cells["lifetime_days"]) & np.isfinite(cells["min_altitude_km"]) & ~lost
    cells = cells | {"lifetime_days": np.where(survivors, np.inf, cells["lifetime_days"])}
    x, y = sorted(axes[:2], key=lambda axis: axis != "i_deg")
    x_label, y_label = axis_label(x), axis_label(y)
    rows = []
    for title, part in panel_groups(cells, axes[2:]):
        maps = (heat_map(part, x, y, c)._replace(beyond_label=survives) for c in COLUMNS)
        rows.append([Panel(x_label, y_label, (), title, (), gap_label, each) for each in maps])
    return Chart(rows)
