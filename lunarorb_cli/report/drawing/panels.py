"""One panel: its curves, the orbits that have no value, and the range of its axes."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import (
    AutoLocator,
    FuncFormatter,
    MaxNLocator,
    MultipleLocator,
    ScalarFormatter,
)

from ...arrays import Floats
from ..chart import FEW_POINTS, Curve, Panel
from .looks import HATCHED, TYPE_PT, Legend, colour, look, scale
from .maps import Scales, draw_body, draw_heat_map
from .names import Marks

_MOST_VECTOR_POINTS = 20_000
_CROWD = 4 * FEW_POINTS
_FLAG_MARKERS = {"beyond": "^", "missing": "x+12"}
_MOST_FLAG_ROWS = 4
_BAND: dict[str, Any] = {"facecolor": "0.93", "edgecolor": "0.5", "linewidth": 0.4, "zorder": 0.4}
_FLAG_ROW = 0.07
"""Of the height that the data take."""
OFF_SCALE = ", above the scale"


def draw_panel(
    axes: Axes, panel: Panel, series_count: int, scales: Scales, reasons: list[str]
) -> tuple[Legend, list[Marks]]:
    """Returns its entries of the legend, and its marks. `reasons` are those of the missing."""
    crowded = any(np.isfinite(curve.y).sum() > _CROWD for curve in panel.curves)
    legend = _draw_curves(axes, panel, series_count, crowded)
    for start, stop in () if panel.flags else panel.gaps:
        legend[panel.gap_label] = axes.axvspan(start, stop, zorder=0.6, **HATCHED)
    axes.set(xlabel=panel.x_label * panel.shows_x_label, ylabel=panel.y_label, title=panel.title)
    if panel.log_y and any((curve.y > 0).any() for curve in panel.curves):
        axes.set_yscale("log", nonpositive="mask")
    is_fine = all(c.joined for c in panel.curves) and any(
        len(np.unique(c.x)) > _CROWD for c in panel.curves
    )
    if panel.equal_scales:
        axes.set_aspect("equal", adjustable="datalim")
        axes.locator_params(nbins=5)
        axes.margins(0.1)
    elif crowded and is_fine and not (panel.log_y or panel.padded):
        axes.margins(x=0)
    elif any(len(curve.names) for curve in (*panel.curves, *panel.flags)):
        axes.margins(0.1)
    if panel.whole_x:
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
    _fit_y(axes, panel)
    for curve in (c for c in panel.curves if c.style == "limit" and c.label in legend):
        if not (curve.y <= axes.get_ylim()[1]).any():
            legend[curve.label + OFF_SCALE] = legend.pop(curve.label)
    flags = _draw_flags(axes, panel, series_count, reasons, legend)
    if panel.heat_map:
        legend |= draw_heat_map(axes, panel.heat_map, panel.gap_label, scales)
    if panel.is_map:
        draw_body(axes, panel.relief)
    _set_ticks(axes, panel)
    points = [Marks(c.x, c.y, c.names) for c in panel.curves if c.style != "limit"]
    return legend, points + flags


def _draw_curves(axes: Axes, panel: Panel, series_count: int, crowded: bool) -> Legend:
    legend: Legend = {}
    for k, curve in enumerate(panel.curves):
        curve = _broken_at_holes(curve) if curve.style == "line" and curve.joined else curve
        (line,) = axes.plot(curve.x, curve.y, **look(curve, series_count, crowded))
        line.set_rasterized(curve.style == "dots" and len(curve.x) > _MOST_VECTOR_POINTS)
        if _is_hidden(curve, panel.curves[k + 1 :], panel):
            line.set_markersize(line.get_markersize() * (2.0 if curve.style == "dots" else 1.6))
        if label := curve.label if curve.legend is None else curve.legend:
            legend.setdefault(label, line)
    return legend


def _broken_at_holes(curve: Curve) -> Curve:
    """A line with no markers does not cross a step far longer than those on both sides."""
    steps = np.pad(np.diff(curve.x), 1)
    holes = np.flatnonzero(steps[1:-1] > 5 * np.fmax(steps[:-2], steps[2:]))
    if len(curve.x) <= FEW_POINTS or not len(holes) or len(curve.names):
        return curve
    return curve.broken_after(holes)


def _is_hidden(curve: Curve, later: Sequence[Curve], panel: Panel) -> bool:
    """Whether later marks of the same style cover a good part of these."""
    if curve.style not in ("dots", "rings") or panel.log_y or len(later) > FEW_POINTS:
        return False
    if not (rivals := [other for other in later if other.style == curve.style]):
        return False
    near = 0.01 * np.ptp(_data_y(panel)) if len(_data_y(panel)) else 0.0
    # Complex numbers sort by x and then by y.
    theirs = np.sort(np.concatenate([other.x + 1j * other.y for other in rivals]))
    own = curve.x + 1j * curve.y
    closest = theirs[np.searchsorted(theirs, own - 1j * near).clip(max=len(theirs) - 1)]
    return bool(((closest.real == own.real) & (abs(closest - own) <= near)).mean() > 0.2)


def _data_y(panel: Panel) -> Floats:
    values = np.concatenate([[], *(curve.y for curve in panel.curves if curve.style != "limit")])
    return values[np.isfinite(values)]


def _fit_y(axes: Axes, panel: Panel) -> None:
    """The data set the range. A limit widens it only if they keep half of the height."""
    values = _data_y(panel)
    limits = np.concatenate([[], *(curve.y for curve in panel.curves if curve.style == "limit")])
    if panel.curves and not len(values) and not len(limits):
        axes.set_yticks([])
    if panel.lowest_y and axes.get_ylim()[0] < panel.lowest_y:
        axes.set_ylim(panel.lowest_y, 3 * max(float(np.nanmax(curve.y)) for curve in panel.curves))
    if panel.log_y or panel.equal_scales or not len(values):
        return
    low, high = values.min(), values.max()
    is_level = high - low <= 1e-9 * abs(high)  # rounding error is no trend
    if is_level:
        low, high = low - 0.05 * abs(low), high + 0.05 * abs(high) or 1.0
    if (is_level or len(limits)) and high > low:
        high = limits[limits <= 2 * high - low].max(initial=high)
        margin = axes.margins()[1] * (high - low)  # type: ignore[index]
        axes.set_ylim(low - margin, high + margin)


class _TicksWithin(AutoLocator):
    def __init__(self, low: float, high: float) -> None:
        super().__init__()
        self.low, self.high = low, high

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        return [tick for tick in super().tick_values(vmin, vmax) if self.low <= tick <= self.high]


def _draw_flags(
    axes: Axes, panel: Panel, series_count: int, reasons: list[str], legend: Legend
) -> list[Marks]:
    """In bands above and below the scale, where they cannot be read as values."""
    if not panel.flags:
        return []
    view = list(axes.get_ylim())
    step, marks = _FLAG_ROW * (view[1] - view[0]), []
    if len(axes.get_yticks()):
        axes.yaxis.set_major_locator(
            _TicksWithin(view[0], view[1] - step * bool(panel.beyond_tick))
        )
    for end, sense, style in ((0, -1, "missing"), (1, 1, "beyond")):
        if not (flags := [flag for flag in panel.flags if flag.style == style]):
            continue
        series, edge = sorted({flag.series for flag in flags}), view[end]
        rows = len(series) if len(series) <= _MOST_FLAG_ROWS else 1
        view[end] += sense * step * (rows + 0.6 + any(len(flag.names) for flag in flags))
        axes.axhspan(edge, view[end], **_BAND)
        if end and panel.beyond_tick:
            axes.set_yticks([(edge + view[end]) / 2], [panel.beyond_tick], minor=True)
            axes.tick_params(axis="y", which="minor", length=0)
        for flag in flags:
            row = series.index(flag.series) % rows
            y = np.full(len(flag.x), edge + sense * step * (row + 0.8))
            shapes = _FLAG_MARKERS[style]
            shape = shapes[reasons.index(flag.label) % len(shapes) if end == 0 else 0]
            size_pt = scale() * (5.5 if len(flag.x) <= 2 * FEW_POINTS else 3.5)
            ink = colour(flag.series, series_count) if flag.series >= 0 else "0.3"
            axes.scatter(flag.x, y, size_pt**2, color=ink, marker=shape, linewidths=0.8 * scale())
            sample = Line2D([], [], color=ink if series_count == 1 else "0.3", marker=shape, ls="")
            legend.setdefault(flag.label, sample)
            marks.append(Marks(flag.x, y, flag.names))
    axes.set_ylim(view[0], view[1])
    return marks


def _set_ticks(axes: Axes, panel: Panel) -> None:
    """Round angles, unless the ticks have been chosen."""
    for label, axis in ((panel.x_label, axes.xaxis), (panel.y_label, axes.yaxis)):
        is_free = type(axis.get_major_locator()) is AutoLocator
        span = np.ptp(axis.get_view_interval()) * is_free
        formatter = axis.get_major_formatter()
        if isinstance(formatter, ScalarFormatter) and np.abs(axis.get_view_interval()).max() < 0.01:
            formatter.set_useMathText(True)  # a power of ten, in place of 1e-5
        if label.endswith("(rad)") and span > 0.49 * math.pi:
            axis.set_major_locator(MultipleLocator(math.pi / 2 * math.ceil(span / (4.5 * math.pi))))
            axis.set_major_formatter(FuncFormatter(_multiple_of_pi))
        elif label.endswith("(deg)") and 100 < span < 440:
            is_narrow = axes.bbox.width < 14 * scale() * axes.figure.dpi * TYPE_PT / 72
            step_deg = (30 if span < 220 else 90) * (1 + (is_narrow and axis is axes.xaxis))
            axis.set_major_locator(MultipleLocator(step_deg))


def _multiple_of_pi(angle_rad: float, _position: int) -> str:
    top, bottom = Fraction(round(2 * angle_rad / math.pi), 2).as_integer_ratio()
    numerator = {0: "0", 1: "π", -1: "-π"}.get(top, f"{top}π").replace("-", "\N{MINUS SIGN}")
    return numerator if bottom == 1 else f"{numerator}/2"
