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
    panels = []
    if are_named and varying:
        x, *others = varying
        for title, part in axes.panel_groups(cells, others):
            curves = []
            for k, (_, each) in enumerate(
                axes.groups(part, ["revolutions", "turns"], _MOST_CURVES)
            ):
                path = axes.branches(axes.axis_values(each, x), each["altitude_km"])
                label = f"{each['revolutions'][0]:.0f}/{each['turns'][0]:.0f}"
                curves.append(Curve(*path, label if k < DISTINCT_LOOKS else "", "line", k))
            panels.append(Panel(axes.axis_label(x), _ALTITUDE, curves, title))
        return Chart(axes.in_rows(panels))
    for title, part in axes.panel_groups(cells, varying):
        days, altitude_km = part["cycle_days"], part["altitude_km"]
        if np.ptp(part["turns"]):
            curve = Curve(days, altitude_km, "", "dots")
            panels.append(Panel("length of the cycle (days)", _ALTITUDE, [curve], title))
        else:
            curve = Curve(part["revolutions"], altitude_km, "", "dots")
            turns = f"{part['turns'][0]:.0f} turn{'s' * int(part['turns'][0] > 1)}"
            panels.append(Panel(f"revolutions in {turns}", _ALTITUDE, [curve], title))
    return Chart(axes.in_rows(panels))
