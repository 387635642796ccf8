"""Heat maps, and the map of a body."""

from collections.abc import Iterable

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.patches import Patch

from ...arrays import Floats
from ..chart import HeatMap, is_stepped
from .looks import HATCHED, Legend

_MOST_LISTED = 7
_BEST = "#fde725"

Scales = dict[str, tuple[Normalize, bool]]
"""By quantity: the range of the colours, and whether any value lies beyond it."""


def shared_scales(heat_maps: Iterable[HeatMap]) -> Scales:
    by_label: dict[str, list[Floats]] = {}
    for each in heat_maps:
        by_label.setdefault(each.label, []).append(each.values.ravel())
    scales = {}
    for label, parts in by_label.items():
        values = np.concatenate(parts)
        if len(finite := values[np.isfinite(values)]):
            low, high = finite.min(), finite.max()
            low, high = (low, high) if high > low else (min(low, 0), high if high > 0 else 1)
            scales[label] = Normalize(low, high), bool(np.isinf(values).any())
    return scales


def draw_heat_map(axes: Axes, heat_map: HeatMap, gap_label: str, scales: Scales) -> Legend:
    """Gaps are hatched, and what lies between the cells is left white."""
    x, y, values, label, beyond_label = heat_map
    axes.grid(False)
    axes.patch.set(**HATCHED)
    (x_edges, columns), (y_edges, rows) = _cells(axes.xaxis, x), _cells(axes.yaxis, y)
    spaced = values[np.ix_(rows, columns)]
    between = (rows < 0)[:, None] | (columns < 0)
    legend: Legend = {}
    if label in scales:
        norm, has_beyond = scales[label]
        # The brightest colour is kept for what lies beyond the scale.
        shades = matplotlib.colormaps["viridis"](np.linspace(0, 0.75 if has_beyond else 1, 256))
        colours = ListedColormap(shades).with_extremes(over=_BEST)
        shown = np.ma.masked_where(between | ~np.isfinite(spaced), spaced)
        mesh = axes.pcolormesh(x_edges, y_edges, shown, cmap=colours, norm=norm, rasterized=True)
        axes.figure.colorbar(mesh, ax=axes, label=label, extend="max" if has_beyond else "neither")
    for where, ink in ((np.isinf(spaced), _BEST), (between, "white")):
        if where.any():
            flat = np.ma.masked_where(~where, where.astype(float))
            axes.pcolormesh(x_edges, y_edges, flat, cmap=ListedColormap([ink]), rasterized=True)
    axes.set(xlim=x_edges[[0, -1]], ylim=y_edges[[0, -1]])
    if np.isinf(values).any():
        legend[beyond_label] = Patch(facecolor=_BEST, edgecolor="0.3", linewidth=0.5)
    if np.isnan(values).any():
        legend[gap_label] = Patch(**HATCHED)
    return legend


def _cells(axis: Axis, values: Floats) -> tuple[Floats, np.ndarray]:
    """The edges along one axis, and the index of each cell's value; -1 between values.

    A short list gets separate tiles, each with its value. In a sweep, a cell is as wide as the
    shorter step beside it, and none reaches past the ends.
    """
    count = len(values)
    if count <= _MOST_LISTED:
        centres, reach = np.arange(float(count)), np.full(count, 0.46)
        axis.set_ticks(centres, [f"{value:.5g}" for value in values])
    elif is_stepped(values):
        middles = (values[1:] + values[:-1]) / 2
        return np.concatenate([values[:1], middles, values[-1:]]), np.arange(count)
    else:
        steps = np.pad(np.diff(values), 1, constant_values=np.inf)
        centres, reach = values, np.minimum(steps[:-1], steps[1:]) / 2
    edges = np.column_stack([centres - reach, centres + reach]).ravel()
    if count > _MOST_LISTED:
        edges = np.maximum.accumulate(edges.clip(values[0], values[-1]))
    return edges, np.column_stack([np.arange(count), np.full(count, -1)]).ravel()[:-1]


def draw_body(axes: Axes, relief: HeatMap | None) -> None:
    if relief:
        greys = ListedColormap(matplotlib.colormaps["gray"](np.linspace(0.3, 1, 256)))
        image = axes.imshow(relief.values, greys, origin="lower", extent=(0, 360, -90, 90))
        bar = axes.inset_axes((1.025, 0, 0.025, 1))
        axes.figure.colorbar(image, cax=bar, label=relief.label)
        axes.grid(False)
    axes.set(xlim=(0, 360), ylim=(-90, 90), aspect="auto")
    axes.set(xticks=range(0, 361, 60), yticks=range(-90, 91, 30))
    for line in axes.lines:
        line.set_clip_on(len(np.asarray(line.get_xdata())) > 1)
