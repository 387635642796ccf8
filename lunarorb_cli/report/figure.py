"""Charts drawn with Matplotlib, the same bytes every time."""

import io
import logging
import math
import textwrap
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import numpy as np

from ..notices import warn
from .chart import DISTINCT_LOOKS, Chart, Curve, HeatMap, Panel
from .headings import one_line

logging.getLogger("matplotlib").setLevel(logging.ERROR)  # its font cache is no news to a user

import matplotlib.style  # noqa: E402
from matplotlib.axes import Axes  # noqa: E402
from matplotlib.colors import ListedColormap  # noqa: E402
from matplotlib.figure import Figure  # noqa: E402
from matplotlib.patches import Patch  # noqa: E402
from matplotlib.ticker import FuncFormatter, MultipleLocator  # noqa: E402

# Each series differs in its dashes as well as its colour, so that it can be told apart in grey.
_COLOURS = ("#d1342c", "#123f94", "#2f9e5b", "#000000", "#e69500", "#7b3294", "#3aa6c9", "#7a5230")
_DASHES = (
    (), (5, 2), (6, 1.5, 1, 1.5), (1, 1.3), (10, 2), (5, 1.5, 1, 1.5, 1, 1.5), (2.5, 2.5),
    (10, 2, 3, 2),
)  # fmt: skip
_MARKERS = "osD^vP<>"
_FEW_POINTS = 12
_MOST_VECTOR_POINTS = 20_000
_GUIDES = ("reference", "limit")
_STYLE = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],  # both ship with Matplotlib
    "mathtext.fontset": "stix",
    "font.size": 10.5,
    "axes.titlesize": 11,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.limits": (-3, 6),
    "axes.formatter.useoffset": False,
    "grid.color": "0.9",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.4,
    "legend.frameon": False,
    "legend.handlelength": 3.2,
    "agg.path.chunksize": 20_000,
    "pdf.fonttype": 42,  # journals refuse Type 3
    "svg.hashsalt": "lunarorb",
}
_EMPTY: dict[str, Any] = {"facecolor": "0.95", "edgecolor": "0.6", "hatch": "///", "linewidth": 0}


@contextmanager
def _own_style() -> Iterator[None]:
    """Whatever the user's matplotlibrc says."""
    with matplotlib.style.context(["default", _STYLE]):
        yield


def pictures(chart: Chart, kinds: Iterable[str]) -> dict[str, bytes]:
    """The figure's file in each of png, pdf and svg that is asked for."""
    fingerprint = chart.fingerprint()
    metadata: dict[str, dict[str, Any]] = {
        "png": {"Software": None, "Description": fingerprint},
        "pdf": {"CreationDate": None, "Creator": "lunarorb", "Subject": fingerprint},
        "svg": {"Date": None, "Creator": "lunarorb", "Description": fingerprint},
    }
    files = {kind: io.BytesIO() for kind in kinds}
    with _own_style(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        figure = draw(chart)
        figure.draw_without_rendering()
        figure.set_layout_engine(None)  # laid out once, for every kind
        for kind, file in files.items():
            figure.savefig(file, format=kind, dpi=300, metadata=metadata[kind])
    if any("missing from" in str(warning.message) for warning in caught):
        warn("the figure's font lacks some characters of your text; they show as boxes")
    return {kind: file.getvalue() for kind, file in files.items()}


def draw(chart: Chart) -> Figure:
    rows, columns = len(chart.rows), max(map(len, chart.rows))
    width_in = max(6.0, 3.7 * columns)
    height_in = 1.2 + (3.0 if rows == 1 else 2.1 * rows)
    with _own_style():
        figure = Figure((width_in, height_in), layout="constrained")
        grid = figure.subplots(rows, columns, squeeze=False, sharey=chart.share_y and "row")
        every = [c for row in chart.rows for panel in row for c in panel.curves]
        series_count = max((curve.series for curve in every), default=0) + 1
        legend: dict[str, Any] = {}
        for panels, row in zip(chart.rows, grid, strict=True):
            for panel, axes in zip(panels, row, strict=False):
                legend = legend | _draw_panel(axes, panel, series_count)
            for axes in row[len(panels) :]:
                axes.set_visible(False)
        _add_words(figure, chart, legend, round(width_in * 13))
    return figure


def _add_words(figure: Figure, chart: Chart, legend: dict[str, Any], width: int) -> None:
    lines = [*textwrap.wrap(chart.title, width)[:3], *textwrap.wrap(chart.caption, width)[:4]]
    figure.suptitle("\n".join(map(_plain, lines)), fontsize=11)
    if legend:
        fitting = max(1, width // (max(map(len, legend)) + 9))
        columns = math.ceil(len(legend) / math.ceil(len(legend) / fitting))
        last = {c.label for row in chart.rows for p in row for c in p.curves if c.style in _GUIDES}
        legend = dict(sorted(legend.items(), key=lambda entry: entry[0] in last))
        labels = [_plain(label) for label in legend]
        box = figure.legend(legend.values(), labels, loc="outside lower center", ncols=columns)
        for line in box.get_lines():
            line.set_markersize(5)


def _plain(text: str) -> str:
    """Text that mathtext leaves alone."""
    return one_line(text).replace("$", r"\$")


def _draw_panel(axes: Axes, panel: Panel, series_count: int) -> dict[str, Any]:
    """Returns the legend's entries."""
    legend: dict[str, Any] = {}
    crowded = any(np.isfinite(curve.y).sum() > 4 * _FEW_POINTS for curve in panel.curves)
    for curve in panel.curves:
        (line,) = axes.plot(curve.x, curve.y, **_look(curve, series_count, crowded))
        line.set_rasterized(curve.style == "dots" and len(curve.x) > _MOST_VECTOR_POINTS)
        if curve.label:
            legend.setdefault(curve.label, line)
    for start, stop in panel.gaps:
        legend[panel.gap_label] = axes.axvspan(start, stop, zorder=0.6, **_EMPTY)
    if panel.heat_map:
        legend |= _draw_heat_map(axes, panel.heat_map)
        if np.isnan(panel.heat_map.values).any():
            legend[panel.gap_label] = Patch(**_EMPTY)
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label, title=_plain(panel.title))
    if panel.log_y and any((curve.y > 0).any() for curve in panel.curves):
        axes.set_yscale("log", nonpositive="mask")
    if panel.curves and not any(np.isfinite(curve.y).any() for curve in panel.curves):
        axes.set_yticks([])
    if panel.lowest_y and axes.get_ylim()[0] < panel.lowest_y:
        axes.set_ylim(panel.lowest_y, 3 * max(float(np.nanmax(curve.y)) for curve in panel.curves))
    if panel.equal_scales:
        axes.set_aspect("equal", adjustable="datalim")
        axes.locator_params(nbins=5)
    elif crowded and not (panel.log_y or panel.padded):
        axes.margins(x=0)
    for label, axis, view in (
        (panel.x_label, axes.xaxis, axes.get_xlim()),
        (panel.y_label, axes.yaxis, axes.get_ylim()),
    ):
        span = abs(view[1] - view[0])
        if label.endswith("(rad)") and span > 0.49 * math.pi:
            axis.set_major_locator(MultipleLocator(math.pi / 2 * math.ceil(span / (4.5 * math.pi))))
            axis.set_major_formatter(FuncFormatter(_multiple_of_pi))
        elif label.endswith("(deg)") and 100 < span < 220:
            axis.set_major_locator(MultipleLocator(30))
    return legend


def _multiple_of_pi(angle_rad: float, _position: int) -> str:
    top, bottom = Fraction(round(2 * angle_rad / math.pi), 2).as_integer_ratio()
    numerator = {0: "0", 1: "π", -1: "-π"}.get(top, f"{top}π").replace("-", "\N{MINUS SIGN}")
    return numerator if bottom == 1 else f"{numerator}/2"


def _look(curve: Curve, series_count: int, crowded: bool) -> dict[str, Any]:
    if curve.style == "reference":
        look = {"color": "0.45", "linewidth": 0.9, "dashes": (1, 2), "zorder": 1.8}
        return look | ({"marker": "_", "markersize": 14} if len(curve.x) == 1 else {})
    if curve.style == "limit":
        return {"color": "black", "linewidth": 1.0, "dashes": (8, 3)}
    k = curve.series % DISTINCT_LOOKS
    look = {"color": _COLOURS[k], "marker": _MARKERS[k], "markersize": 4}
    if series_count > DISTINCT_LOOKS:
        shade = matplotlib.colormaps["viridis"](0.9 * curve.series / series_count)
        look, k = {"color": shade, "marker": "o", "markersize": 2}, 0
    if curve.style == "trace":
        return {"color": look["color"], "linewidth": 0.5}
    if curve.style == "mark":
        return look | {"linestyle": "", "markersize": 7}
    if curve.style == "dots":
        return look | {"linestyle": "", "markersize": 2.2 if crowded else 4, "markeredgewidth": 0}
    if curve.style == "rings":
        size = {"markersize": 3.5 if crowded else 7, "markeredgewidth": 0.4 if crowded else 0.8}
        return look | size | {"linestyle": "", "markerfacecolor": "none"}
    drawn = np.pad(np.isfinite(curve.y), 1)
    lone = drawn[1:-1] & ~drawn[:-2] & ~drawn[2:]
    marked = np.full(len(lone), len(np.unique(curve.x[drawn[1:-1]])) <= _FEW_POINTS) | lone
    look |= {"markevery": marked} if marked.any() else {"marker": ""}
    return look | {"linewidth": 1.4, "linestyle": (0, _DASHES[k]) if _DASHES[k] else "-"}


def _draw_heat_map(axes: Axes, heat_map: HeatMap) -> dict[str, Any]:
    x, y, values, label, beyond_label = heat_map
    axes.grid(False)
    axes.patch.set(**_EMPTY)
    cells: dict[str, Any] = {"shading": "nearest", "rasterized": True}
    if np.isfinite(values).any():
        mesh = axes.pcolormesh(x, y, np.ma.masked_invalid(values), **cells)
        axes.figure.colorbar(mesh, ax=axes, label=label)
    beyond = np.ma.masked_equal(np.isinf(values).astype(float), 0)
    axes.pcolormesh(x, y, beyond, cmap=ListedColormap(["white"]), **cells)
    return {beyond_label: Patch(facecolor="white", edgecolor="0.3")} if beyond.count() else {}
