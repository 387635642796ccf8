"""Charts drawn with Matplotlib, the same bytes every time."""

import io
import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from ..notices import LunarorbWarning, warn
from .chart import Chart, Panel

logging.getLogger("matplotlib").setLevel(logging.ERROR)  # its font cache is no news to a user

import matplotlib.style  # noqa: E402
from matplotlib.figure import Figure  # noqa: E402

from .drawing.looks import TYPE_PT, Legend, style  # noqa: E402
from .drawing.maps import shared_scales  # noqa: E402
from .drawing.names import Marks, write_names  # noqa: E402
from .drawing.panels import draw_panel  # noqa: E402
from .drawing.words import add_caption, add_legend, wrapped  # noqa: E402

_MM_PER_INCH = 25.4
_SMALLEST_TYPE_PT = 8.0
_LEAST_WIDTH_IN, _PANEL_WIDTH_IN, _NARROWEST_PANEL_IN = 6.0, 3.7, 2.1
_LETTERS_PER_INCH = 13
_MOST_STACKED = 4


def _usual_width_in(rows: list[list[Panel]]) -> float:
    return max(_LEAST_WIDTH_IN, _PANEL_WIDTH_IN * max(map(len, rows)))


def _type_pt(chart: Chart) -> float:
    if not chart.width_mm:
        return TYPE_PT
    share = chart.width_mm / _MM_PER_INCH / _usual_width_in(chart.rows)
    return min(max(round(2 * TYPE_PT * share) / 2, _SMALLEST_TYPE_PT), TYPE_PT)


@contextmanager
def _own_style(chart: Chart) -> Iterator[None]:
    """Whatever the user's matplotlibrc says."""
    with matplotlib.style.context(["default", style(_type_pt(chart))]):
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
    with _own_style(chart), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        figure = draw(chart)
        figure.draw_without_rendering()
        figure.set_layout_engine(None)  # laid out once, for every kind
        for kind, file in files.items():
            figure.savefig(file, format=kind, dpi=300, metadata=metadata[kind])
    for warning in (each for each in caught if each.category is LunarorbWarning):
        warn(str(warning.message))
    if any("missing from" in str(warning.message) for warning in caught):
        warn("the figure's font lacks some characters of your text; they show as boxes")
    return {kind: file.getvalue() for kind, file in files.items()}


def draw(chart: Chart) -> Figure:
    type_pt, rows = _type_pt(chart), _arranged(chart)
    rows = _labelled_once(rows) if chart.width_mm else rows
    width_in = chart.width_mm / _MM_PER_INCH if chart.width_mm else _usual_width_in(rows)
    letters, columns = round(width_in * _LETTERS_PER_INCH * TYPE_PT / type_pt), max(map(len, rows))
    panels = [panel for row in rows for panel in row]
    series_count = max((curve.series for p in panels for curve in p.curves), default=0) + 1
    scales = shared_scales(panel.heat_map for panel in panels if panel.heat_map)
    reasons = sorted({flag.label for p in panels for flag in p.flags if flag.style == "missing"})
    with _own_style(chart):
        figure = Figure((width_in, 4.2), layout="constrained")
        share_y: Any = chart.share_y and ("row" if columns > 1 else "all")
        heights_in = [_height_in(row[0], len(rows), width_in / columns, type_pt) for row in rows]
        ratios = heights_in if len(rows) > 1 else None
        grid = figure.subplots(
            len(rows), columns, squeeze=False, sharey=share_y, height_ratios=ratios
        )
        legend: Legend = {}
        named: dict[Any, list[Marks]] = {}
        for some, row in zip(rows, grid, strict=True):
            for panel, axes in zip(some, row, strict=False):
                panel = _fitted(panel, letters // columns, type_pt)
                entries, marks = draw_panel(axes, panel, series_count, scales, reasons)
                legend |= entries
                named |= {axes: marks} if any(len(each.names) for each in marks) else {}
            for axes in row[len(some) :]:
                axes.set_visible(False)
        caption_pt = 11 if chart.is_the_papers and type_pt == TYPE_PT else min(type_pt, 10)
        line_count: float = add_caption(figure, chart, caption_pt)
        line_count += add_legend(figure, chart, legend, letters)
        if not chart.is_the_papers or chart.width_mm or not chart.captioned:
            line_count += sum(1.2 + bool(row[0].title) + 1.1 * row[0].shows_x_label for row in rows)
            figure.set_figheight(sum(heights_in) + 0.15 + line_count * 1.35 * type_pt / 72)
        if named:
            figure.draw_without_rendering()
            for axes, marks in named.items():
                write_names(axes, marks)
    return figure


def _arranged(chart: Chart) -> list[list[Panel]]:
    """Panels that would be too narrow go under each other. A title that all share is dropped."""
    rows = chart.rows
    if chart.is_the_papers:
        rows = [[panel.with_node_in_radians() for panel in row] for row in rows]
    elif len({panel.title for panel in chart.panels} - {""}) == 1:
        rows = [[panel._replace(title="") for panel in row] for row in rows]
    if not chart.width_mm:
        return rows
    fitting = max(int(chart.width_mm / _MM_PER_INCH / _NARROWEST_PANEL_IN), 1)
    if len(chart.panels) > _MOST_STACKED + 2 * (not rows[0][0].title):
        fitting = max(fitting, 2)
    if fitting >= max(map(len, rows)):
        return rows
    panels = [
        panel._replace(title=panel.title or top.title)
        for row in rows
        for panel, top in zip(row, rows[0], strict=False)
    ]
    return [panels[start : start + fitting] for start in range(0, len(panels), fitting)]


def _labelled_once(rows: list[list[Panel]]) -> list[list[Panel]]:
    """Without the label of x where the panel below has the same."""
    return [
        [
            panel._replace(shows_x_label=k >= len(below) or below[k].x_label != panel.x_label)
            for k, panel in enumerate(row)
        ]
        for row, below in zip(rows, [*rows[1:], []], strict=True)
    ]


def _fitted(panel: Panel, letters: int, type_pt: float) -> Panel:
    """With its words wrapped to its size, and safe from mathtext."""
    upright = 32 if type_pt == TYPE_PT else 20
    return panel._replace(
        title="\n".join(wrapped(panel.title, max(letters - 6, 16))),
        x_label="\n".join(wrapped(panel.x_label, max(letters - 4, 20))),
        y_label="\n".join(wrapped(panel.y_label, upright)),
    )


def _height_in(panel: Panel, row_count: int, width_in: float, type_pt: float) -> float:
    """Of the frame, for a panel that is so wide with its labels."""
    if panel.is_map:
        return (width_in - (7 if panel.relief else 4.5) * type_pt / 72) / 2
    if row_count == 1:
        return min(max(2.7, 0.42 * width_in), 0.62 * width_in)
    return min((1.75 if row_count < 4 else 1.4) * type_pt / TYPE_PT, 0.7 * width_in)
