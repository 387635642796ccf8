"""The plot of `frozen`: each family of roots, along the axis that varies most."""

import numpy as np

from ..arrays import Block
from ..orbits.grid import Grid
from ..report.chart import Chart, Curve, Panel, Style
from . import axes

_LABELS = {"e": "frozen eccentricity", "i_deg": "frozen inclination (deg)"}


def frozen_chart(cells: Block, grid: Grid, y: str) -> Chart:
    """`y` is the column that was solved for."""
    cells = axes.located(cells, grid.elements)
    x, *others = axes.varying_axes(cells, grid)
    panels = []
    for title, part in axes.panel_groups(cells, others):
        along = axes.axis_values(part, x)
        curves = []
        for series, argp_deg in enumerate((90, 270)):
            for stable in (True, False):
                chosen = (part["argp_deg"] == argp_deg) & (part["stable"] == stable)
                if chosen.any():
                    label = f"argp = {argp_deg}°, {'stable' if stable else 'unstable'}"
                    style: Style = "dots" if stable else "rings"
                    curves.append(Curve(along[chosen], part[y][chosen], label, style, series))
        if y == "e":
            distinct, first = np.unique(along, return_index=True)
            impact_e = np.maximum(part["altitude_km"] / part["a_km"], 0)[first]
            curves.append(Curve(distinct, impact_e, "impact limit", "limit"))
        spans = axes.gaps(along, part[y])
        panels.append(Panel(axes.axis_label(x), _LABELS[y], curves, title, spans))
    return Chart(axes.in_rows(panels))
