"""The plot of a sweep: the axis that varies most is x, and the others make curves or panels."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from .. import limits
from ..arrays import Block, Floats, join, pick, row_count
from ..errors import InputError
from ..report.chart import Chart, Curve, HeatMap, Panel
from ..report.headings import heading, name_and_unit, value_label
from ..scenario.grid import Case
from .rows import Solver, solved_blocks

_AXES = ("node_deg", "i_deg", "altitude_km", "e", "argp_deg", "anomaly_deg", "order")
_NAMES = {"i": "inclination", "e": "eccentricity", "min altitude": "lowest altitude"}
_MOST_PANELS = 12
_MOST_CURVES = 500
_LEGEND_ENTRIES = 8

Groups = list[tuple[str, Block]]


def axis_label(column: str) -> str:
    name, unit = name_and_unit(column)
    return heading(_NAMES.get(name, name), "rad" if column == "node_deg" else unit)


def axis_values(cells: Block, column: str) -> Floats:
    return np.radians(cells[column]) if column == "node_deg" else cells[column].astype(float)


def varying_axes(cells: Block, case: Case) -> list[str]:
    """Those with the most values first, leaving out any that merely follows the first.

    If nothing varies, one axis that does not.
    """
    inputs = [*case.elements, "order", *(["altitude_km"] if "a_km" in case.elements else [])]
    bodies = [part for _, part in groups(cells, ["body"])]

    def count(*columns: str) -> int:
        return max(len(_distinct(part, columns)[0]) for part in bodies)

    axes = sorted((a for a in _AXES if a in inputs), key=lambda a: (a == "order", -count(a)))
    x = next((axis for axis in axes if count(axis) > 1), axes[0])
    return [x, *(axis for axis in axes if axis != x and count(x, axis) > count(x))]


def _distinct(cells: Block, columns: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
    """The first row of each combination of values, and the combination of each row."""
    codes = np.zeros(row_count(cells), dtype=int)
    for column in columns:
        values = cells[column].astype(str) if cells[column].dtype == object else cells[column]
        distinct, which = np.unique(values, return_inverse=True)
        codes = np.unique(codes * len(distinct) + which, return_inverse=True)[1]
    return np.unique(codes, return_index=True, return_inverse=True)[1:]


def groups(cells: Block, columns: Sequence[str], most: int | None = None) -> Groups:
    """The rows for each combination of values, with its label, in the order of the table."""
    firsts, which = _distinct(cells, columns)
    if most and len(firsts) > most:
        raise InputError(
            f"the plot needs {len(firsts):,} curves or panels for {' and '.join(columns)}, "
            f"above the limit of {most}; give fewer values"
        )
    return [
        (
            ", ".join(value_label(column, cells[column][first]) for column in columns),
            pick(cells, which == which[first]),
        )
        for first in np.sort(firsts)
    ]


def panel_groups(cells: Block, axes: Sequence[str]) -> Groups:
    return groups(cells, ["body", *axes], _MOST_PANELS)


def in_rows(panels: list[Panel], width: int = 3) -> list[list[Panel]]:
    width = 2 if len(panels) == 4 else width
    return [panels[start : start + width] for start in range(0, len(panels), width)]


def located(cells: Block, axes: Sequence[str]) -> Block:
    """Without the rows that came from a file with no value on these axes."""
    cells = pick(cells, np.all([np.isfinite(cells[axis]) for axis in axes], axis=0))
    if not row_count(cells):
        raise InputError("no row holds an orbit, so there is nothing to plot")
    return cells


def gaps(x: Floats, y: Floats) -> list[tuple[float, float]]:
    """The spans of x with no y at all, reaching halfway to the next value."""
    distinct = np.unique(x)
    empty = np.pad(~np.isin(distinct, x[np.isfinite(y)]), 1).astype(int)
    edges = np.concatenate([distinct[:1], (distinct[1:] + distinct[:-1]) / 2, distinct[-1:]])
    return list(zip(edges[np.diff(empty) > 0], edges[np.diff(empty) < 0], strict=True))


def branches(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """One path through several y for each x. It breaks wherever their number changes."""
    distinct = np.unique(x)
    order = np.lexsort((y, x))
    order = order[np.isfinite(y[order])]
    place = np.searchsorted(distinct, x[order])
    counts = np.bincount(place, minlength=len(distinct))
    paths = np.full((max(counts.max(), 1), len(distinct)), np.nan)
    paths[np.arange(len(order)) - (counts.cumsum() - counts)[place], place] = y[order]
    breaks = np.append(np.flatnonzero(np.diff(counts)) + 1, len(distinct))
    path_x = np.tile(np.insert(distinct, breaks, np.nan), len(paths))
    return path_x[:-1], np.insert(paths, breaks, np.nan, axis=1).ravel()[:-1]


def heat_map(cells: Block, x: str, y: str, column: str) -> HeatMap:
    (xs, at_x), (ys, at_y) = (np.unique(axis_values(cells, a), return_inverse=True) for a in (x, y))
    if len(xs) * len(ys) > limits.HELD_ROWS:
        raise InputError(f"the orbits form no grid over {x} and {y}, so there is no map to draw")
    values = np.full((len(ys), len(xs)), np.nan)
    values[at_y, at_x] = cells[column]
    return HeatMap(xs, ys, values, axis_label(column))


def sweep_chart(
    cells: Block, case: Case, columns: Sequence[str], reference: Block | None = None
) -> Chart:
    """A row of panels for each of `columns`, and a column of panels for each body."""
    cells = located(cells, case.elements)
    x, *others = varying_axes(cells, case)
    alone = "J2" if (cells["order"] == 2).all() else "harmonics"
    alone += " and C22" * case.model.with_c22 + ", third bodies" * case.model.third_body
    series: dict[str, int] = {}
    rows: list[list[Panel]] = [[] for _ in columns]
    for title, part in panel_groups(cells, []):
        lines = _lines(part, others)
        for label, _ in lines:
            series.setdefault(label, len(series))
        for row, y in zip(rows, columns, strict=True):
            curves = list(_curves(lines, x, y, series, alone))
            if reference is not None and x != "order":
                own = pick(reference, reference["body"] == part["body"][0])
                curves += _reference_curves(own, x, y, others)
            spans = gaps(axis_values(part, x), part[y])
            row.append(Panel(axis_label(x), axis_label(y), curves, title, spans))
            title = ""
    return Chart(rows)


def _lines(cells: Block, axes: list[str]) -> Groups:
    """Too many curves to tell apart become one cloud of points."""
    too_many = len(_distinct(cells, axes)[0]) > _MOST_CURVES
    return [("orbits", cells)] if too_many else groups(cells, axes)


def _curves(lines: Groups, x: str, y: str, series: dict[str, int], alone: str) -> Iterator[Curve]:
    named = set(np.linspace(0, len(lines) - 1, _LEGEND_ENTRIES).round())
    for k, (label, cells) in enumerate(lines):
        if label == "orbits":
            yield Curve(axis_values(cells, x), cells[y], label, "dots")
        else:
            shown = (label or alone) if k in named else ""
            yield Curve(*branches(axis_values(cells, x), cells[y]), shown, "line", series[label])


def _reference_curves(reference: Block, x: str, y: str, others: list[str]) -> list[Curve]:
    if not row_count(reference):
        return []
    lines = _lines(reference, [axis for axis in others if axis != "order"])
    return [
        Curve(*branches(axis_values(cells, x), cells[y]), "J2 only", "reference")
        for label, cells in lines
        if label != "orbits" and len(lines) <= _LEGEND_ENTRIES
    ]


def against_j2(
    cases: list[Case], solver: Solver, columns: Sequence[str]
) -> Callable[[Block], Chart]:
    """A sweep's chart, with the answer under J2 alone for reference unless it is in the table."""

    def chart(cells: Block) -> Chart:
        models = [case.model for case in cases]
        plain = {}
        for case in cases:
            model = replace(
                case.model, degree=2, with_c22=False, third_body=False, j2_squared=False
            )
            if model not in models:
                plain[model.body.name] = replace(case, model=model)
        blocks = list(solved_blocks(list(plain.values()), solver))
        reference = located(join(blocks), cases[0].elements) if blocks else None
        return sweep_chart(cells, cases[0], columns, reference)

    return chart
