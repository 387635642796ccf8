"""The plot of a sweep: the axis that varies most is x, and the others make curves or panels."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from .. import limits
from ..arrays import Block, Floats, join, pick, row_count
from ..errors import InputError
from ..report.chart import DISTINCT_LOOKS, Chart, Curve, HeatMap, Panel
from ..report.headings import heading, name_and_unit, value_label
from ..scenario.grid import Case
from .rows import Solver, solved_blocks

_AXES = ("node_deg", "i_deg", "altitude_km", "e", "argp_deg", "anomaly_deg", "order")
_NAMES = {"i": "inclination", "e": "eccentricity", "min altitude": "lowest altitude"}
MOST_PANELS = 12
_MOST_CURVES = 500
_CLOUD = "orbits"

Groups = list[tuple[str, Block]]


def axis_label(column: str) -> str:
    name, unit = name_and_unit(column)
    return heading(_NAMES.get(name, name), "rad" if column == "node_deg" else unit)


def axis_values(cells: Block, column: str) -> Floats:
    return np.radians(cells[column]) if column == "node_deg" else cells[column].astype(float)


def _inputs(case: Case) -> list[str]:
    given = {"order", *("altitude_km" if name == "a_km" else name for name in case.elements)}
    return [axis for axis in _AXES if axis in given]


def varying_axes(cells: Block, case: Case) -> list[str]:
    """Those with the most values first, leaving out any that merely follows the first.

    If nothing varies, one axis that does not.
    """
    bodies = [part for _, part in groups(cells, ["body"])]

    def count(*columns: str) -> int:
        return max(len(_distinct(part, columns)[0]) for part in bodies)

    axes = sorted(_inputs(case), key=lambda a: (a == "order", -count(a)))
    x = next((axis for axis in axes if count(axis) > 1), None)
    x = x or next(axis for axis in axes if axis != "node_deg")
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
    return groups(cells, ["body", *axes], MOST_PANELS)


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
    panels = panel_groups(cells, [])
    lines = [_lines(part, x, others, case) for _, part in panels]
    series = list(dict.fromkeys(label for each in lines for label, _ in each))
    rows: list[list[Panel]] = [[] for _ in columns]
    for (title, part), own_lines in zip(panels, lines, strict=True):
        if len(panels) > 1 and len(series) > DISTINCT_LOOKS:  # each panel starts the looks afresh
            own_lines = [(f"{title}: {label}", each) for label, each in own_lines]
        looks = series if own_lines[0][0] in series else [label for label, _ in own_lines]
        for row, y in zip(rows, columns, strict=True):
            curves = list(_curves(own_lines, x, y, looks, alone))
            if reference is not None and x != "order":
                own = pick(reference, reference["body"] == part["body"][0])
                curves += _reference_curves(own, x, y, others, case)
            spans = gaps(axis_values(part, x), part[y])
            row.append(Panel(axis_label(x), axis_label(y), curves, title, spans))
            title = ""
    return Chart(rows)


def _lines(cells: Block, x: str, axes: list[str], case: Case) -> Groups:
    """Orbits that form no sweep, or too many sweeps to tell apart, are one cloud of points."""
    unnamed = [axis for axis in _inputs(case) if axis not in (x, *axes)]
    count = len(_distinct(cells, axes)[0])
    if count > _MOST_CURVES or len(_distinct(cells, [*axes, *unnamed])[0]) > count:
        return [(_CLOUD, cells)]
    return groups(cells, axes)


def _curves(lines: Groups, x: str, y: str, looks: list[str], alone: str) -> Iterator[Curve]:
    named = set(np.linspace(0, len(lines) - 1, DISTINCT_LOOKS).round())
    for k, (label, cells) in enumerate(lines):
        if label.endswith(_CLOUD):
            yield Curve(axis_values(cells, x), cells[y], label, "dots", looks.index(label))
        else:
            path = branches(axis_values(cells, x), cells[y])
            yield Curve(*path, (label or alone) if k in named else "", "line", looks.index(label))


def _reference_curves(
    reference: Block, x: str, y: str, others: list[str], case: Case
) -> list[Curve]:
    if not row_count(reference):
        return []
    lines = _lines(reference, x, [axis for axis in others if axis != "order"], case)
    return [
        Curve(*branches(axis_values(cells, x), cells[y]), "J2 only", "reference")
        for label, cells in lines
        if label != _CLOUD and len(lines) <= DISTINCT_LOOKS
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
