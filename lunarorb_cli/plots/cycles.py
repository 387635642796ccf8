"""The plot of `repeat`: each cycle's altitude against its length, or along a sweep."""

import numpy as np

from ..arrays import Block
from ..orbits.grid import Grid
from ..report.chart import DISTINCT_LOOKS, Chart, Curve, Panel
from . import axes

_ALTITUDE = "altitude (km)"
_MOST_CURVES = 500


def cycles_chart(cells: Block, grid: Grid, are_named: bool) -> Chart:
    cells = axes.located(cells, ["altitude_km"])
    varying = [x for x in axes.varying_axes(cells, grid) if axes.combinations(cells, [x]) > 1]
    if are_named and varying:
        parts = axes.panel_groups(cells, varying[1:])
        return Chart(axes.in_rows([_sweep(*part, varying[0]) for part in parts]))
    return Chart(axes.in_rows([_points(*part) for part in axes.panel_groups(cells, varying)]))


def _sweep(title: str, cells: Block, x: str) -> Panel:
    curves = []
    for k, (_, each) in enumerate(axes.groups(cells, ["revolutions", "turns"], _MOST_CURVES)):
        path = axes.branches(axes.axis_values(each, x), each["altitude_km"])
        label = f"{each['revolutions'][0]:.0f}/{each['turns'][0]:.0f}"
        curves.append(Curve(*path, label if k < DISTINCT_LOOKS else "", "line", k))
    return Panel(axes.axis_label(x), _ALTITUDE, curves, title)


def _points(title: str, cells: Block) -> Panel:
    """Cycles of one length are told apart by their revolutions."""
    turns = cells["turns"]
    x, label = "cycle_days", "length of the cycle (days)"
    if not np.ptp(turns):
        x, label = "revolutions", f"revolutions in {turns[0]:.0f} turn{'s' * int(turns[0] > 1)}"
    curve = Curve(cells[x], cells["altitude_km"], "", "dots")
    return Panel(label, _ALTITUDE, [curve], title, padded=True)
