"""The plot of a sweep: the axis that varies most is x, and the others make curves or panels."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Block, join, pick, row_count
from ..orbits.grid import Grid
from ..report.chart import DISTINCT_LOOKS, Chart, Curve, Panel
from ..solving.rows import Solver, solved_blocks
from .axes import (
    Groups,
    axis_label,
    axis_values,
    branches,
    combinations,
    gaps,
    groups,
    input_axes,
    located,
    panel_groups,
    varying_axes,
)

_MOST_CURVES = 500
_CLOUD = "orbits"


def sweep_chart(
    cells: Block, grid: Grid, columns: Sequence[str], reference: Block | None = None
) -> Chart:
    """A row of panels for each of `columns`, and a column of panels for each body."""
    cells = located(cells, grid.elements)
    x, *others = varying_axes(cells, grid)
    alone = "J2" if (cells["order"] == 2).all() else "harmonics"
    alone += " and C22" * grid.model.with_c22 + ", third bodies" * grid.model.third_body
    panels = panel_groups(cells, [])
    lines = [_lines(part, x, others, grid) for _, part in panels]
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
                curves += _reference_curves(own, x, y, others, grid)
            spans = gaps(axis_values(part, x), part[y])
            row.append(Panel(axis_label(x), axis_label(y), curves, title, spans))
            title = ""
    return Chart(rows)


def _lines(cells: Block, x: str, axes: list[str], grid: Grid) -> Groups:
    """Orbits that form no sweep, or too many sweeps to tell apart, are one cloud of points."""
    unnamed = [axis for axis in input_axes(grid) if axis not in (x, *axes)]
    count = combinations(cells, axes)
    if count > _MOST_CURVES or combinations(cells, [*axes, *unnamed]) > count:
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
    reference: Block, x: str, y: str, others: list[str], grid: Grid
) -> list[Curve]:
    if not row_count(reference):
        return []
    lines = _lines(reference, x, [axis for axis in others if axis != "order"], grid)
    return [
        Curve(*branches(axis_values(cells, x), cells[y]), "J2 only", "reference")
        for label, cells in lines
        if label != _CLOUD and len(lines) <= DISTINCT_LOOKS
    ]


def against_j2(
    grids: list[Grid], solver: Solver, columns: Sequence[str]
) -> Callable[[Block], Chart]:
    """A sweep's chart, with the answer under J2 alone for reference unless it is in the table."""

    def chart(cells: Block) -> Chart:
        models = [grid.model for grid in grids]
        plain = {}
        for grid in grids:
            model = replace(
                grid.model, degree=2, with_c22=False, third_body=False, j2_squared=False
            )
            if model not in models:
                plain[model.body.name] = replace(grid, model=model)
        blocks = list(solved_blocks(list(plain.values()), solver))
        reference = located(join(blocks), grids[0].elements) if blocks else None
        if reference:  # the cells may be a slice of the table
            shown = [np.isin(reference[name], cells[name]) for name in grids[0].elements]
            reference = pick(reference, np.all(shown, axis=0))
        return sweep_chart(cells, grids[0], columns, reference)

    return chart
