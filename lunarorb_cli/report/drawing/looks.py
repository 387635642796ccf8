"""Type, colours, dashes and markers."""

from typing import Any

import matplotlib
import numpy as np

from ..chart import DISTINCT_LOOKS, FEW_POINTS, Curve
from ..headings import one_line

Legend = dict[str, Any]
"""Matplotlib's handles, by label."""

TYPE_PT = 10.5
HATCHED: dict[str, Any] = {"facecolor": "0.95", "edgecolor": "0.6", "hatch": "///", "linewidth": 0}
# Each series differs in its dashes as well as its colour, so that it can be told apart in grey.
_COLOURS = ("#d1342c", "#123f94", "#2f9e5b", "#000000", "#e69500", "#7b3294", "#3aa6c9", "#7a5230")
_DASHES = (
    (), (5, 2), (6, 1.5, 1, 1.5), (1, 1.3), (10, 2), (5, 1.5, 1, 1.5, 1, 1.5), (2.5, 2.5),
    (10, 2, 3, 2),
)  # fmt: skip
_MARKERS = "osD^vP<>"
_SIZES = ("linewidth", "markersize", "markeredgewidth")
_STYLE = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],  # both ship with Matplotlib
    "mathtext.fontset": "stix",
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


def style(type_pt: float) -> dict[str, Any]:
    sizes = {"font.size": type_pt, "axes.titlesize": type_pt + 0.5}
    if type_pt < TYPE_PT:
        sizes |= {"axes.linewidth": 0.6, "axes.titlepad": 4, "axes.labelpad": 2.5}
        sizes |= {"legend.handlelength": 2.6, "legend.columnspacing": 1.2}
        sizes |= {"legend.labelspacing": 0.3, "legend.handletextpad": 0.5}
        for tick in ("xtick.major", "ytick.major"):
            sizes |= {f"{tick}.size": 2.5, f"{tick}.width": 0.6, f"{tick}.pad": 2}
    return _STYLE | sizes


def scale() -> float:
    """Lines and marks shrink with the type."""
    return matplotlib.rcParams["font.size"] / TYPE_PT


def plain(text: str) -> str:
    """Text that mathtext leaves alone."""
    return one_line(text).replace("$", r"\$")


def colour(series: int, series_count: int) -> Any:
    if series_count > DISTINCT_LOOKS:
        return matplotlib.colormaps["viridis"](0.9 * series / series_count)
    return _COLOURS[series]


def look(curve: Curve, series_count: int, crowded: bool) -> dict[str, Any]:
    """Keywords for `plot`."""
    found = _guide(curve) or _of_data(curve, series_count, crowded)
    return found | {key: found[key] * scale() for key in _SIZES if key in found}


def _guide(curve: Curve) -> dict[str, Any]:
    if curve.style == "reference":
        line = {"color": "0.45", "linewidth": 0.9, "dashes": (1, 2), "zorder": 1.8}
    elif curve.style == "limit":
        line = {"color": "black", "linewidth": 1.0, "dashes": (8, 3)}
    else:
        return {}
    if curve.joined and len(np.unique(curve.x)) > 1:
        return line
    size = 14 if len(curve.x) <= FEW_POINTS else 5
    return {"color": line["color"], "linestyle": "", "marker": "_", "markersize": size}


def _of_data(curve: Curve, series_count: int, crowded: bool) -> dict[str, Any]:
    k, is_shade = curve.series, series_count > DISTINCT_LOOKS
    found = {"color": colour(k, series_count), "marker": "o", "markersize": 2}
    if not is_shade:
        found |= {"marker": _MARKERS[k], "markersize": 4}
    if curve.style == "trace":
        return {"color": found["color"], "linewidth": 0.7 if len(curve.x) < 5000 else 0.25}
    if curve.style == "mark":
        edge = {"markeredgecolor": "white", "markeredgewidth": 0.4}
        return found | edge | {"linestyle": "", "markersize": 7, "zorder": 3}
    if curve.style == "rings":
        size = {"markersize": 3.5 if crowded else 7, "markeredgewidth": 0.4 if crowded else 0.8}
        return found | size | {"linestyle": "", "markerfacecolor": "none"}
    if curve.style == "dots" or not curve.joined:
        diameter = 1.0 if len(curve.x) > 5000 else 2.4 if crowded else 4.5
        return found | {"linestyle": "", "markersize": diameter, "markeredgewidth": 0}
    drawn = np.pad(np.isfinite(curve.y), 1)
    lone = drawn[1:-1] & ~drawn[:-2] & ~drawn[2:]
    marked = np.full(len(lone), len(np.unique(curve.x[drawn[1:-1]])) <= FEW_POINTS) | lone
    found |= {"markevery": marked} if marked.any() else {"marker": ""}
    dashes = () if is_shade else _DASHES[k]
    return found | {"linewidth": 1.4, "linestyle": (0, dashes) if dashes else "-"}
